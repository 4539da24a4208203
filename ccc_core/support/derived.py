"""What is computed from an immutable object is kept with it, and dies with it."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, TypeVar


class KeepsDerived:
    """A graph or a result. Functions marked `computed_once` keep their answers about it here."""

    @cached_property
    def _derived(self) -> dict[str, Any]:
        return {}


Owner = TypeVar("Owner", bound=KeepsDerived)
Value = TypeVar("Value")


def computed_once(function: Callable[[Owner], Value]) -> Callable[[Owner], Value]:
    """Make a function of one graph or result keep its answer with that object.

    It is like `cached_property`, for a function outside the class, so that the public classes do not grow.
    """
    name = f"{function.__module__}.{function.__name__}"

    @wraps(function)
    def recall(owner: Owner) -> Value:
        if name not in owner._derived:
            owner._derived[name] = function(owner)
        return owner._derived[name]

    return recall
