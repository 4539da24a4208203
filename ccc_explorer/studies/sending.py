"""Pack work for another machine, together with the user's own modules that it uses."""

from __future__ import annotations

import inspect
import io
import pickle
import sys
import threading
from typing import Any

from ccc_core.running.annotations import with_text_annotations
from ccc_core.running.own import MistakeError, in_words
from ccc_core.running.own_modules import own_modules

_lock = threading.Lock()  # cloudpickle's list of modules is shared by the whole process


def packed(work: object) -> bytes:
    """The work as bytes. Left to itself, Dask sends only the name of an imported function."""
    import cloudpickle

    with _lock:
        names = own_modules().keys() - cloudpickle.list_registry_pickle_by_value()
        modules = [sys.modules[name] for name in names if sys.modules[name].__name__ == name]
        for module in modules:
            cloudpickle.register_pickle_by_value(module)
        try:
            return _pickled(work)
        except Exception:  # a module holds a lock or an open file, say; the workers may have their own copy
            pass
        finally:
            for module in modules:
                cloudpickle.unregister_pickle_by_value(module)
        try:
            return _pickled(work)
        except Exception as error:
            raise MistakeError(
                f"Your function cannot be sent to Dask's workers ({in_words(error)}). Make that object "
                "inside the function, or run without a scheduler."
            ) from error


def _pickled(work: object) -> bytes:
    """As `cloudpickle.dumps`, which from Python 3.14 on fails at an annotation that it cannot evaluate."""
    import cloudpickle

    class Pickler(cloudpickle.Pickler):
        def reducer_override(self, value: Any) -> Any:
            """Take the value apart as cloudpickle does, but a function with such annotations as its copy."""
            try:
                return super().reducer_override(value)
            except (NameError, AttributeError):
                if not inspect.isfunction(value):
                    raise
                return super().reducer_override(with_text_annotations(value))

    file = io.BytesIO()
    Pickler(file).dump(work)
    return file.getvalue()


def unpacked(data: bytes) -> Any:
    """The work that `packed` was given, on the worker."""
    try:
        return pickle.loads(data)
    except (ImportError, AttributeError) as error:
        raise MistakeError(
            f"A Dask worker lacks code that could not be sent ({in_words(error)}). Install it on every "
            "worker, or run without a scheduler."
        ) from None
