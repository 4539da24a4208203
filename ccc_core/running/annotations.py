"""Read the signature of a user's function, whether its annotations are objects, text or not yet evaluated."""

from __future__ import annotations

import inspect
import sys
import typing
from collections.abc import Callable, Mapping
from types import FunctionType
from typing import Any, Literal


def arguments_of(function: Callable[..., Any]) -> list[inspect.Parameter]:
    """The function's arguments. Their annotations may use names that only a type checker knows."""
    if sys.version_info >= (3, 14):  # from here on, `signature` evaluates annotations unless told otherwise
        from annotationlib import Format

        signature = inspect.signature(function, annotation_format=Format.FORWARDREF)
    else:
        signature = inspect.signature(function)
    return list(signature.parameters.values())


def evaluated(annotation: Any, names: Mapping[str, Any]) -> Any:
    """What the annotation stands for among the names of its module, or None if that cannot be told."""
    annotation = getattr(annotation, "__forward_arg__", annotation)
    if isinstance(annotation, str):
        try:
            annotation = eval(annotation, {"Literal": Literal, "typing": typing, **names})
        except Exception:  # Python itself lets any text stand as an annotation
            return None
    return getattr(annotation, "__value__", annotation)  # behind an alias, as in `type Order = ...`


def with_text_annotations(function: FunctionType) -> FunctionType:
    """A copy of the function whose annotations are text, so that nothing can fail to evaluate them."""
    copy = FunctionType(
        function.__code__,
        function.__globals__,
        function.__name__,
        function.__defaults__,
        function.__closure__,
    )
    copy.__kwdefaults__ = function.__kwdefaults__
    copy.__dict__.update(function.__dict__)
    if sys.version_info >= (3, 14):
        from annotationlib import Format, get_annotations

        copy.__annotations__ = get_annotations(function, format=Format.STRING)
    return copy
