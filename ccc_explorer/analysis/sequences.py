"""Whether names have a natural order, as waves, acts, years and weekdays do."""

from __future__ import annotations

import re
from collections.abc import Sequence

_MONTHS = "january february march april may june july august september october november december"
_WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday"
_OTHER_SCALES = (
    "first second third fourth fifth sixth seventh eighth ninth tenth",
    "one two three four five six seven eight nine ten",
    "before during after",
    "pre mid post",
    "morning noon afternoon evening night",
)
_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_ROMAN = {"x" * (number // 10) + _UNITS[number % 10]: number for number in range(1, 40)}
# By a word: its scale, and its place on that. Months and weekdays may be cut down to three letters.
_PLACES = {
    word[:length]: (scale, place)
    for scale in (_MONTHS, _WEEKDAYS, *_OTHER_SCALES)
    for place, word in enumerate(scale.split())
    for length in range(len(word) if scale in _OTHER_SCALES else 3, len(word) + 1)
}
# After these, a number tells things apart, and says nothing of time.
_CODES = "c l r line route layer color colour type kind relation class category topic group team label"
_YEARS = range(1500, 2200)


def _parsed(name: str) -> tuple[str, tuple[float, ...]]:
    """The words before a name's first number, and its numbers with the weightiest first."""
    stem = []
    numbers: list[float] = []
    for word in re.findall(r"\d{1,15}(?:\.\d{1,15})?|[^\W\d_]+", name.casefold()):
        if word in _PLACES:
            scale, place = _PLACES[word]
            stem.append(scale)
            numbers.insert(0, place)
        elif word[0].isdecimal():
            numbers.append(float(word))
        elif word in _ROMAN:
            numbers.append(_ROMAN[word])
        elif not numbers:
            stem.append(word)
    if len(numbers) > 1 and numbers[-1] in _YEARS and numbers[0] not in _YEARS:
        if len(numbers) > 2 and not stem:  # 3/4/2020 may be in March or in April
            return "", ()
        numbers.insert(0, numbers.pop())
    return " ".join(stem), tuple(numbers)


def in_order(names: Sequence[str]) -> list[str] | None:
    """The names in their natural order, or None if they have none.

    >>> in_order(["Act IX", "Act V"]), in_order(["Wed", "Monday"]), in_order(["work1", "lunch2"])
    (['Act V', 'Act IX'], ['Monday', 'Wed'], None)
    """
    parsed = {name: _parsed(name) for name in names}
    stems = {stem for stem, _ in parsed.values()}
    places = {numbers for _, numbers in parsed.values() if numbers}
    if len(stems) != 1 or len(places) < max(len(names), 2):
        return None
    return sorted(names, key=parsed.__getitem__)


def is_sequence(names: Sequence[str]) -> bool:
    """Whether the names have an order that seems one of time. Line 1 and Line 2 have not, nor 1 and 2."""
    if not in_order(names):
        return False
    stem, numbers = _parsed(names[0])
    is_ordinal = bool(re.search(r"\d(st|nd|rd|th)\b", names[0]))
    return stem not in _CODES.split() if stem else numbers[0] in _YEARS or is_ordinal
