"""What programs write into a cell for a missing value, a whole number, a list or a whole edge."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd

from ccc_core.support.wording import listing

from .. import vocabulary
from ..numerals import read_number
from ..table import MISSING, Table, Tables

QUOTED = r""""(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'"""
_LIST = re.compile(rf"(c\(|[\[({{])(?:\s*+(?:{QUOTED})\s*+,?)*+[\])}}]")  # of Python, JSON, numpy or R
_BARE_LIST = re.compile(r"\[[^\[\]]*\]")
_OVER_TIME = re.compile(r"<[\[(].*[\])]>")  # Gephi's <[2001, 2005, work]; [2005, 2009, kin]>
_WHOLE_EDGE = re.compile(r"(.+?) \(([^()]+)\) (.+)")  # Cytoscape's Ada (work) Bo


def are_lists(texts: Collection[str]) -> bool:
    """Whether a column's cells are lists.

    One name in brackets among others may be just a name, so a list without quotes needs all to be so.
    """
    is_marked = any(_LIST.fullmatch(text) or _OVER_TIME.fullmatch(text) for text in texts)
    return is_marked or (bool(texts) and all(map(_BARE_LIST.fullmatch, texts)))


def items_of(text: str) -> list[str]:
    """The items of a cell that holds a list, or else the cell itself. The text is never evaluated."""
    if _LIST.fullmatch(text):
        return [re.sub(r"\\(.)", r"\1", item[1:-1]) for item in re.findall(QUOTED, text)]
    if _OVER_TIME.fullmatch(text):
        return [spell[:-1].split(",", 2)[-1].strip(' "') for spell in re.split(r";\s*", text[1:-1])]
    return text[1:-1].split(",") if _BARE_LIST.fullmatch(text) else [text]


def missing_codes(numbers: Collection[str]) -> set[str]:
    """The code for a missing value: -99 or its like, where no other number is negative or as large."""
    negative = {text for text in numbers if text.startswith("-") and text not in MISSING}
    if len(negative) != 1:
        return set()
    (code,) = negative
    if not re.fullmatch(r"-9+(\.0)?", code):
        return set()
    return set() if any(read_number(text) >= -read_number(code) for text in numbers) else negative


def blanked(table: Table, words: Collection[str], columns: Collection[int]) -> Table:
    """The table with these words made empty cells, in these columns."""
    codes = [code for code, text in enumerate(table.texts) if text in words]
    cells = table.cells.copy()
    for column in columns:
        cells[np.isin(cells[:, column], codes), column] = 0
    return replace(table, cells=cells)


def mended(tables: Tables) -> Tables:
    """Undo what a statistics package does to a column of numbers that has gaps."""
    table = tables.edges
    notes = list(tables.notes)
    numeric = [c for c in table.leading_columns if table.is_numeric(c) and len(table.distinct(c)) > 2]
    worded = (table.distinct(c) for c in table.leading_columns if not table.is_numeric(c))
    codes = (missing_codes(table.distinct(column)) for column in numeric)
    marks: frozenset[str] = frozenset()
    if numeric:  # a mark that also stands among words may be a name
        marks = MISSING.intersection(table.texts).difference(*worded).union(*codes)
    if marks:
        table = blanked(table, marks, numeric)
        if not np.array_equal(table.cells, tables.edges.cells):
            notes.append(f"Took {listing(map(repr, sorted(marks)))} among numbers as an empty cell.")
    plain = [column for column in numeric if all(map(str.isdecimal, table.distinct(column)))]
    for column in numeric:
        if _are_ids_as_decimals(table, column, plain):
            places, used = pd.factorize(table.cells[:, column])
            table, whole = table.with_texts(text.removesuffix(".0") for text in table.texts[used])
            cells = table.cells.copy()
            cells[:, column] = whole[places]
            table = replace(table, cells=cells)
            notes.append(f"Took 2.0 for 2, and so on, in {table.columns[column]!r}.")
    return replace(tables, edges=table, notes=notes)


def _are_ids_as_decimals(table: Table, column: int, plain: list[int]) -> bool:
    """Whether a column writes as 2.0 the ids that one of the `plain` columns writes as 2."""
    texts = table.distinct(column)
    if vocabulary.is_description(table.columns[column]) or not all(text.endswith(".0") for text in texts):
        return False
    return any(text[:-2] in table.distinct(other) for other in plain for text in texts)


def with_ends(table: Table) -> Table:
    """Add source, target and interaction, if a column holds whole edges and none is named as an end."""
    if not table.header or vocabulary.names_ends(table.header):
        return table
    for column in table.leading_columns:
        texts = table.distinct(column)
        if texts and all(len(text) < 500 and _WHOLE_EDGE.fullmatch(text) for text in texts):
            found = [_WHOLE_EDGE.fullmatch(text[:500]) for text in table.texts[table.cells[:, column]]]
            parts = (part for match in found for part in (match.group(1, 3, 2) if match else ("", "", "")))
            wider, codes = table.with_texts(parts)
            header = (*table.header, "source", "target", "interaction")
            return replace(wider, cells=np.hstack([table.cells, codes.reshape(-1, 3)]), header=header)
    return table
