"""How words and numbers are written for people.

A number is written by `figure`, the values of a scale by `figures`, and a bound by `lower_figure` or
`upper_figure`. The viewer's `ui/figures.js` writes what `figure` does by default.
"""

import math
import unicodedata
from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Decimal

SMALLEST = 1e-6  # below it, and from LARGEST on, an exponent is easier to read than the zeros
LARGEST = 1e15
FLOAT_DIGITS = 15
SOLVER_ERROR = 1e-8  # as a share of a bound
LEAST_ERROR = 1e-12  # the limits of that error, whatever the bound
MOST_ERROR = 1e-4
SETTING_DIGITS = 6


def count(number: float, noun: str, plural: str = "") -> str:
    """A number with its noun: '1 edge', '1,200 edges'. Give `plural` if it is not the noun with an s."""
    if number != 1:
        noun = plural or noun + "s"
    return f"{number:,.0f} {noun}"


def listing(items: Iterable[object], limit: int = 6) -> str:
    """The items as part of a sentence: 'a, b and c', or 'a, b and 4 more' past the limit."""
    words = [str(item) for item in items]
    if len(words) > limit:
        words[limit - 1 :] = [f"{len(words) - limit + 1:,} more"]
    parts = [", ".join(words[:-1]), *words[-1:]]
    return " and ".join(part for part in parts if part)


def shortened(text: str, most: int) -> str:
    """The text in at most `most` characters, ending in '…' if it was cut."""
    return text if len(text) <= most else f"{text[: most - 1]}…"


def figure(value: float, decimals: int = 2, digits: int = 0) -> str:
    """One number, with up to `decimals` places, or more if it takes them to show `digits` significant digits.

    >>> figure(1200), figure(10 / 3), figure(0.00123), figure(0.00123, digits=2), figure(54_512.3, 0, 3)
    ('1,200', '3.33', '0', '0.0012', '54,512')
    """
    return _written(value, decimals, digits, ROUND_HALF_UP)


def setting_figure(value: float) -> str:
    """A number that was chosen, such as a price, with the digits that it takes to choose it again."""
    return figure(value, digits=SETTING_DIGITS)


def lower_figure(bound: float, decimals: int = 2, digits: int = 0) -> str:
    """Like `figure`, but rounded down, so that "at least this" stays true."""
    return _written_bound(bound, decimals, digits, ROUND_FLOOR)


def upper_figure(bound: float, decimals: int = 2, digits: int = 0) -> str:
    """Like `figure`, but rounded up, so that "at most this" stays true."""
    return _written_bound(bound, decimals, digits, ROUND_CEILING)


def figures(values: Iterable[float]) -> list[str]:
    """The values of one scale, with three digits or as many as tell them apart.

    A scale that stays below 10,000 has no separator, since it may be one of years.

    >>> figures([2001.8, 2002.3]), figures([950, 54_512.3])
    (['2001.8', '2002.3'], ['950', '54,512'])
    """
    values = list(values)
    for digits in range(3, FLOAT_DIGITS + 1):
        texts = [figure(value, 0, digits) for value in values]
        if len(set(texts)) == len(set(values)):
            break
    may_be_years = all(abs(value) < 10_000 for value in values)
    return list(map(ungrouped, texts)) if may_be_years else texts


def ungrouped(text: str) -> str:
    """A figure without its separators, as `float` and the command line read it."""
    return text.replace(",", "")


def _written_bound(bound: float, decimals: int, digits: int, rounding: str) -> str:
    """Round a bound in the given way. One of 16 that a solver gives as 15.99999998 stays 16."""
    nearest = figure(bound, decimals, digits)
    error = min(max(SOLVER_ERROR * abs(bound), LEAST_ERROR), MOST_ERROR)
    if abs(float(ungrouped(nearest)) - bound) <= error:
        return nearest
    return _written(bound, decimals, digits, rounding)


def _written(value: float, decimals: int, digits: int, rounding: str) -> str:
    """Round a number in the given way, and write it without trailing zeros."""
    if not math.isfinite(value):
        return str(value)
    number = Decimal(f"{value:.{FLOAT_DIGITS}g}")
    if abs(value) >= LARGEST:
        decimals = max(digits, 3) - 1 - number.adjusted()
    elif digits:
        decimals = max(decimals, digits - 1 - number.adjusted())
    number = number.quantize(Decimal(1).scaleb(-decimals), rounding).normalize()
    is_extreme = number and not SMALLEST <= abs(float(number)) < LARGEST
    return f"{number:e}" if is_extreme else f"{number:z,f}"


def look_alikes(texts: Iterable[str]) -> list[list[str]]:
    """Groups that differ only in case, spacing, a final period or how a letter is encoded: often slips."""
    groups: dict[str, list[str]] = {}
    for text in texts:
        key = "".join(unicodedata.normalize("NFKC", text).casefold().split()).rstrip(".")
        groups.setdefault(key, []).append(text)
    return [group for group in groups.values() if len(group) > 1]


def look_alike_note(what: str, groups: Iterable[Iterable[str]]) -> str:
    """The note on ids or colors that look alike."""
    return f"These {what} look alike, but are kept apart: {spellings(groups)}. Preparation can merge them."


def spellings(groups: Iterable[Iterable[str]]) -> str:
    """Groups of look-alikes as part of a sentence: 'Ana' / 'ana' and 'Bo' / 'bo'."""
    return listing((" / ".join(map(repr, group)) for group in groups), 4)
