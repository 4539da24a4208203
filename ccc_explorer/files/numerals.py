"""Numbers written as text. The whole column decides whether a comma or a point sets off decimals."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable

import numpy as np

from ccc_core.support.arrays import Floats

POINT, COMMA = ".", ","
_SPACERS = " '’\u00a0\u202f"  # these set off thousands in any notation
_PLAIN = re.compile(r"-?\d+(\.\d+)?", re.ASCII)
_EITHER_WAY = re.compile(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)


def _notation(decimal: str, thousands: str) -> re.Pattern[str]:
    """The numbers that can be written with these two marks. India has groups of two digits as well."""
    mark = f"[{thousands}{_SPACERS}]"
    whole = rf"(\d+|[1-9]\d{{0,2}}({mark}\d{{3}})+|[1-9]\d?(,\d\d)+,\d{{3}})"
    return re.compile(rf"[-+]?({whole}([{decimal}]\d*)?|[{decimal}]\d+)([eE][-+]?\d+)?", re.ASCII)


_NOTATIONS = {POINT: _notation(POINT, COMMA), COMMA: _notation(COMMA, POINT)}


def read_numbers(texts: Collection[str], decimal: str = POINT) -> Floats:
    """The numbers of one column, and NaN for other texts.

    A cell such as 1,200 is read in the notation that the other cells show. If they show none, `decimal` is
    the decimal mark.

    >>> read_numbers(["1,200", "950"]).tolist(), read_numbers(["1,200", "0,5"]).tolist()
    ([1200.0, 950.0], [1.2, 0.5])
    """
    marks = [decimal]
    if any(map(_EITHER_WAY.fullmatch, texts)):
        marks = _decimal_marks_shown(texts) or marks
    return np.array([_number(text, marks) for text in texts], float)


def read_number(text: str) -> float:
    """A number that stands in no column, or NaN."""
    return _number(text, [POINT])


def unclear_numbers(texts: Collection[str]) -> list[str]:
    """The cells such as 1,200 whose notation the column does not show."""
    unclear = [text for text in texts if _EITHER_WAY.fullmatch(text)]
    return [] if not unclear or _decimal_marks_shown(texts) else unclear


def _decimal_marks_shown(texts: Iterable[str]) -> list[str]:
    """The marks that some cell can only have been written with."""
    shown = set()
    for text in texts:
        fitting = [mark for mark, notation in _NOTATIONS.items() if notation.fullmatch(text)]
        if len(fitting) == 1:
            shown.add(fitting[0])
    return sorted(shown)


def _number(text: str, decimal_marks: list[str]) -> float:
    """Read one cell. It may stray from its column's notation, since people type both."""
    if POINT in decimal_marks and _PLAIN.fullmatch(text):  # most cells, quickly
        return float(text)
    for mark in sorted(_NOTATIONS, key=lambda mark: (mark not in decimal_marks, mark not in text)):
        if _NOTATIONS[mark].fullmatch(text):
            whole, _, rest = text.rpartition(mark) if text.count(mark) == 1 else (text, "", "")
            digits = re.sub(f"[.,{_SPACERS}]", "", whole)
            return float(f"{digits}.{rest}" if rest else digits)
    return np.nan
