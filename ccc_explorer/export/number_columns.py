"""Which columns of text a workbook holds as numbers. A file's attributes are all read as text."""

from __future__ import annotations

import re

import numpy as np
import pandas as pd

from ..files.numerals import read_numbers, unclear_numbers
from ..files.table import MISSING
from .tables import SHEET_DIGITS

# These read as numbers, but name something: 007, the telephone +4512345678, the room 12E3.
_CODE = re.compile(r"[-+]?0\d.*|\+\d{7,}|\+\d+ .*|\d+[eE]\d+")


def numbers_by_text(column: pd.Series) -> dict[str, float]:
    """The number for each text of a column of numbers, and nothing for any other column.

    A word for a missing value, such as NA, gets no number and may stand among them.
    """
    cells = column.dropna().tolist()
    if not all(isinstance(cell, str) for cell in cells):
        return {}
    texts = [text for text in dict.fromkeys(cells) if text and text not in MISSING]
    if any(map(_is_code, texts)):
        return {}
    numbers = read_numbers(texts)
    stay_apart = len(set(numbers)) == len(texts)  # unlike the sections 1.1 and 1.10
    if not stay_apart or not np.isfinite(numbers).all():
        return {}
    return dict(zip(texts, numbers.tolist(), strict=True))


def _is_code(text: str) -> bool:
    """Whether the text would lose something as a number: its form, or its last digits."""
    whole_part = re.sub(r"([.,]\d*)?([eE].*)?$", "", text)
    is_too_long = sum(map(str.isdecimal, whole_part)) > SHEET_DIGITS
    return is_too_long or bool(_CODE.fullmatch(text))


def notation_note(name: str, numbers: dict[str, float]) -> str | None:
    """How a cell such as 1,200 was read, if its column does not show what the mark means."""
    for text in unclear_numbers(numbers):
        written = f"{numbers[text]:g}"
        if written != text:
            return f"In the column {name!r} of the nodes, {text} was read as {written}."
    return None
