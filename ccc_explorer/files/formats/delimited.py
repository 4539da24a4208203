"""Delimited text, cut into cells. The judge then finds what the cells mean."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from ccc_core.support.errors import InputError
from ccc_core.support.wording import count

from ..table import FOLD, Table, check_cells, is_ragged
from ..vocabulary import names_ends

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": "spaces"}
# A spreadsheet would run these as formulas, so our CSV files put an apostrophe before them.
FORMULA = re.compile(r"'*[=+\-@\t\r]")


def split_text(text: str, separator: str | None = None) -> tuple[Table, str, list[str]]:
    """Cut text into cells. Returns the table, the separator that was given or found, and notes."""
    if declared := re.match(r'"?sep=(.)"?\n', text):
        separator = separator or declared[1]
        text = text[declared.end() - 1 :]
    sample = text[:200_000].split("\n")[:300]
    separator = separator or _find_separator(sample)
    if len(separator) != 1 or separator in '"\n\r' or not separator.isascii():
        raise InputError(f"The separator is {separator!r}. Give one character, such as a comma.")
    width = max(len(_split_line(line, separator)) for line in sample)
    try:
        table = _split_fast(text, separator, max(width, 1))
    except InputError:
        raise
    except ValueError:  # the rows are ragged, or a quote is never closed
        table = _split_slowly(text, separator)
    table, notes = _tidied(table)
    quoted = re.findall(r'(?m)^"([#%](?:[^"]|"")*)"', text) if '"#' in text or '"%' in text else ()
    table = replace(table, quoted=frozenset(name.replace('""', '"').strip() for name in quoted))
    return table, separator, notes


def _has_stray_quotes(text: str, separator: str) -> bool:
    """Whether the quotes in the text are plain characters.

    Files with tabs are often written with no quoting at all. Then every line is a full row.
    """
    if separator != "\t" or '"' not in text:
        return False
    lines = [line for line in text.split("\n") if line.strip()]
    return len({line.count("\t") for line in lines}) == 1 and any(line.count('"') % 2 for line in lines)


def _split_line(line: str, separator: str) -> list[str]:
    line = line.replace("\t", " ").strip() if separator == " " else line
    try:
        return next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return line.split(separator)


def _find_separator(sample: list[str]) -> str:
    """The separator that cuts these lines into the most believable table."""
    lines = [line for line in sample if line.strip() and not line.startswith(("# ", "%"))]

    def merit(separator: str) -> tuple[Any, ...]:
        rows = [_split_line(line, separator) for line in lines]
        rows = [row for row in rows if len(row) > 1]
        if not rows:
            return (False,)
        width, typical = Counter(map(len, rows)).most_common(1)[0]
        named = any(map(names_ends, rows[:10]))
        usable = (
            len(rows) >= len(lines) / 2 or (named and separator != " ") or (separator == "\t" and width > 2)
        )
        # Names often hold spaces, and seldom tabs.
        return usable, separator != " ", named, separator == "\t", round(typical / len(lines), 1), width

    return max(SEPARATORS, key=merit)


def _split_fast(text: str, separator: str, width: int) -> Table:
    """Cut the text with pandas. Raises ValueError if its rows are too uneven for that."""
    height = text.count("\n") + 1
    if width > 2 * FOLD and is_ragged(height, width, text.count(separator) + height):
        raise ValueError
    check_cells(height - 1, width)
    frame = pd.read_csv(
        # The made-up first line keeps pandas from taking the cells of a wide first row as an index.
        io.BytesIO(b"x\n" + text.encode(errors="replace")),
        sep=r"\s+" if separator == " " else separator,
        names=range(width),
        dtype=object,
        na_filter=False,
        skip_blank_lines=False,
        skipinitialspace=separator != " ",
        low_memory=False,
        quoting=csv.QUOTE_NONE if _has_stray_quotes(text, separator) else csv.QUOTE_MINIMAL,
    )
    cells, texts = pd.factorize(frame.to_numpy().ravel("F"))
    cells = cells.reshape(frame.shape, order="F")[1:]
    return Table.coded(cells, texts, np.arange(1, len(cells) + 1))


def _split_slowly(text: str, separator: str) -> Table:
    """Cut the text with the csv module, which takes rows of any length."""
    lines = text.split("\n")
    if separator == " ":
        lines = [line.replace("\t", " ").strip() for line in lines]
    end = "\0"  # it comes back as a row of its own unless an open quote swallows it
    reader = csv.reader([f"{line}\n" for line in [*lines, end]], delimiter=separator, skipinitialspace=True)
    rows = []
    start = 1
    try:
        for row in reader:
            if row and end in row[-1] and row != [end]:
                raise csv.Error
            rows.append(row)
            start = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"Line {start} opens a quote that is never closed, or has a huge cell. Mend it."
        ) from None
    return Table.of_ragged_rows(rows[:-1], range(1, len(rows)))


def _tidied(table: Table) -> tuple[Table, list[str]]:
    """The table with true line numbers and without the apostrophes that guard formulas, and notes on both."""
    notes = []
    joined = "\0".join(table.texts)
    if "\n" in joined:
        breaks_in_text = np.array([text.count("\n") for text in table.texts])
        breaks = breaks_in_text[table.cells].sum(axis=1)
        table = replace(table, lines=table.lines + np.cumsum(breaks) - breaks)
        notes += table.report(breaks > 0, "A quoted cell runs over several lines in", "row")
    if "\0'" in joined:
        texts = [text[1:] if text[:1] == "'" and FORMULA.match(text) else text for text in table.texts]
        if guarded := sum(old != new for old, new in zip(table.texts, texts, strict=True)):
            table = Table.coded(table.cells, texts, table.lines)
            notes.append(f"Took the spreadsheet's guarding apostrophe off {count(guarded, 'name')}.")
    return table, notes
