"""What a file says about a cell such as 1,200, where the column does not show its notation."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from .numerals import COMMA, POINT, read_numbers, unclear_numbers


class Guess(NamedTuple):
    """The decimal mark that is taken for a column, and a cell that depends on it."""

    decimal: str
    example: str
    is_safe: bool

    def words(self, column: str) -> str:
        """The guess as a note."""
        number = read_numbers([self.example], self.decimal)[0]
        return f"Took {self.example!r} in {column} as {number:g}."


class Notation(NamedTuple):
    """What is known of the file that a table comes from."""

    separator: str = ""  # between the cells, if it is delimited text
    decimal: str | None = None  # as the user gave it

    def guess(self, texts: Collection[str]) -> Guess | None:
        """Guess the decimal mark of one column. None if there is no question, as with 1.234 in most files."""
        if self.decimal is None and self.separator != ";" and COMMA not in "".join(texts):
            return None
        unclear = unclear_numbers(texts)
        if not unclear:
            return None
        example = min(unclear)
        if self.decimal is not None:
            return Guess(self.decimal, example, is_safe=True)
        mark, other = (COMMA, POINT) if COMMA in example else (POINT, COMMA)
        # Whoever writes the decimals of 1,200 in full would write those of 950 too.
        has_whole_numbers = any(text.lstrip("+-").isdecimal() for text in texts)
        if has_whole_numbers and any(text.endswith("0") for text in unclear):
            return Guess(other, example, is_safe=mark == COMMA)
        # Files are separated by commas where the decimal mark is a point, and by semicolons elsewhere.
        if mark == COMMA and self.separator == COMMA:
            return Guess(POINT, example, is_safe=False)
        is_round = all(text.endswith("00") for text in unclear)
        if mark == COMMA and is_round and self.separator != ";":
            return Guess(POINT, example, is_safe=False)
        return Guess(mark, example, is_safe=False)
