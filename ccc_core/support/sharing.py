"""Work that is done once for many runs, and charged to each of them."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from .kernels import working_clock

Value = TypeVar("Value")
Store = dict[Hashable, tuple[Any, float]]  # each value, and the seconds that it took

_local = threading.local()
_lock = threading.Lock()


def _spared_seconds() -> float:
    """The seconds of work that this thread has recalled and not done."""
    return getattr(_local, "spared_seconds", 0.0)


def solo_clock() -> float:
    """The working clock, as it would stand if this thread had done all the work that it recalled."""
    return working_clock() + _spared_seconds()


def shared(
    store: Store,
    key: Hashable,
    work: Callable[[], Value],
    is_finished: Callable[[Value], bool],
    *,
    time_limit: float = math.inf,
    room: float = math.inf,
) -> Value:
    """Do the work and keep its value if it is finished, or recall that and put `solo_clock` forward.

    What took longer than `time_limit` is not recalled, since the caller would not have got it alone.
    Beyond `room` values, the oldest goes.
    """
    known = store.get(key)
    if known is not None:
        value, seconds = known
        if seconds <= time_limit:
            _local.spared_seconds = _spared_seconds() + seconds
            return value
    start = solo_clock()
    value = work()
    if is_finished(value):
        with _lock:
            store[key] = value, solo_clock() - start
            if len(store) > room:
                oldest = next(iter(store))
                del store[oldest]
    return value
