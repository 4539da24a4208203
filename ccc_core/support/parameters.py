"""Typed parameters, from which widgets, command-line options and checks are all built."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np

from .errors import InputError
from .wording import listing


@dataclass(frozen=True)
class Parameter:
    """A value that a user may set: its name, type, default and limits, and the words shown for it.

    A default of None makes the parameter optional; `help` then says what happens without it.
    """

    name: str
    label: str
    kind: type  # int, float, bool or str; or object, for any value
    default: Any
    help: str
    low: float = 0
    high: float = 2**31 - 1
    choices: tuple[str, ...] = ()

    def check(self, value: Any) -> Any:
        """The value as a plain Python one, or an InputError that says what is allowed."""
        if self.kind is object or (value is None and self.default is None):
            return value
        is_flag = isinstance(value, bool | np.bool_)
        if self.kind is bool:
            valid = is_flag
            wanted = "true or false"
        elif self.kind is str:
            valid = isinstance(value, str) and (value in self.choices or not self.choices)
            wanted = f"one of {', '.join(self.choices)}" if self.choices else "text"
        else:
            number = Integral if self.kind is int else Real
            noun = "a whole number" if self.kind is int else "a number"
            valid = isinstance(value, number) and not is_flag and self.low <= self.kind(value) <= self.high
            wanted = noun if self.low < -(2**52) else f"{noun} from {self.low:,} to {self.high:,}"
        if not valid:
            raise InputError(f"{self.name} is {value!r}. It must be {wanted}.")
        return self.kind(value)

    def parse(self, text: str) -> Any:
        """Read the value from a command line or a URL."""
        if self.default is None and text.lower() in ("", "none"):
            return None
        if self.kind is object:
            return _number_or_text(text)
        flags = {"true": True, "1": True, "yes": True, "false": False, "0": False, "no": False}
        try:
            value = flags[text.lower()] if self.kind is bool else self.kind(text)
        except (KeyError, ValueError):
            value = text
        return self.check(value)


def _number_or_text(text: str) -> Any:
    """The text as an int or a float if it is one, and otherwise as it is."""
    for kind in (int, float):
        with suppress(ValueError):
            return kind(text)
    return text


SEED = Parameter("seed", "Seed", int, 0, "The same seed gives the same result.", high=2**32 - 1)
GROUPS = Parameter("groups", "Groups", int, 2, "About so many clusters of two or more nodes.", low=1)


def resolve(owner: str, parameters: Sequence[Parameter], given: Mapping[str, Any]) -> dict[str, Any]:
    """Check the given values and fill in the defaults. `owner` is what a message says takes them."""
    known = [parameter.name for parameter in parameters]
    for name in given:
        if name not in known:
            raise InputError(f"{owner} has no parameter {name!r}. It takes {listing(known, 9) or 'none'}.")
    return {one.name: one.check(given.get(one.name, one.default)) for one in parameters}


def parse_all(parameters: Sequence[Parameter], texts: Mapping[str, str]) -> dict[str, Any]:
    """Read the values of the known names. `resolve` will refuse the others."""
    known = {parameter.name: parameter for parameter in parameters}
    return {name: known[name].parse(text) if name in known else text for name, text in texts.items()}
