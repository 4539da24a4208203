"""The columns of an edge table, and what can be seen in one."""

from __future__ import annotations

from collections.abc import Sequence
from numbers import Integral
from typing import NamedTuple

import numpy as np
import pandas as pd

from ccc_core.support.arrays import Floats
from ccc_core.support.errors import InputError
from ccc_core.support.wording import listing

from .. import vocabulary
from ..table import MISSING, Table, Tables


class Columns(NamedTuple):
    """Which column of an edge table has which role."""

    source: int
    target: int
    color: int | tuple[int, ...] | None  # a tuple: a column of scores per color, or several of colors
    weight: int | None = None  # if it is the color too, the colors are its signs
    insists: bool = False  # the user named the weight column, so a bad weight is an error
    other_layer: int | None = None  # where each end has a layer: the target's


class Part(NamedTuple):
    """One file as edges. `color` names their color if it has no column for that."""

    tables: Tables
    columns: Columns
    color: str | None = None
    color_separator: str | None = None
    keeps_lone_ends: bool = False


def as_list(color: int | tuple[int, ...] | None) -> list[int]:
    """No column, one or several, as a list."""
    if color is None:
        return []
    return list(color) if isinstance(color, tuple) else [color]


def position(names: Sequence[str], column: object) -> int:
    """The place of the column that a user gave by name or by number. An unknown one is refused."""
    folded = [name.casefold() for name in names]
    if column in names:
        return names.index(str(column))
    if isinstance(column, str) and (text := column.lstrip("# ").strip().casefold()) in folded:
        return folded.index(text)
    number = int(column) if isinstance(column, str) and column.isdecimal() and len(column) < 9 else column
    if isinstance(number, Integral) and not isinstance(number, bool) and 0 <= int(number) < len(names):
        return int(number)
    raise InputError(
        f"There is no column {column!r}. Pick one of {listing(names, 15)}, or a position from 0 to "
        f"{len(names) - 1}."
    )


def positions(table: Table, given: object) -> list[int]:
    """The places of the columns in an option, which may name none, one or several."""
    if given is None or given is False:
        return []
    listed = given if isinstance(given, list | tuple) else [given]
    return [position(table.columns, column) for column in listed]


def reference(table: Table, column: int) -> str | int:
    """A column as a user would name it: by its heading, or else by its place."""
    return table.columns[column] if table.header and table.header[column] else column


def headings(table: Table) -> list[str]:
    """Each column's heading. It is empty where there is none, or where a program made one up."""
    names = table.header or [""] * table.cells.shape[1]
    return ["" if vocabulary.is_default(name) else name for name in names]


def is_flag(table: Table, column: int) -> bool:
    """Whether a column holds only marks for yes and no, such as 1 and 0, or TRUE and FALSE."""
    texts = table.distinct(column)
    if not 0 < len(texts) < 9:
        return False
    words = {text.lower() for text in texts - MISSING}
    return words <= vocabulary.MARKS.keys() and not words >= {"x", "y"}


def is_key(table: Table, column: int) -> bool:
    """Whether every row has a value of its own in that column."""
    return (
        len(table) > 0 and bool(table.cells[:, column].all()) and pd.Index(table.cells[:, column]).is_unique
    )


def is_index(table: Table, column: int) -> bool:
    """Whether a column holds the row numbers that pandas and R write under no heading."""
    is_unnamed = table.header is not None and vocabulary.plain(table.header[0]) in vocabulary.INDEX_NAMES
    is_room = table.cells.shape[1] > 2
    return column == 0 and is_unnamed and is_room and table.is_numeric(0) and is_key(table, 0)


def filled_columns(table: Table) -> list[int]:
    """The leading columns that hold something other than row numbers."""
    return [c for c in table.leading_columns if table.distinct(c) and not is_index(table, c)]


def amounts_in(table: Table, column: int) -> Floats:
    """A column as numbers, with 1 and 0 for marks such as TRUE and FALSE, and NaN for all else."""
    amounts = table.numbers(column)
    if np.isnan(amounts).any():
        places, codes = pd.factorize(table.cells[:, column])
        marked = np.array([vocabulary.MARKS.get(text.lower(), np.nan) for text in table.texts[codes]], float)
        amounts = np.where(np.isnan(amounts), marked[places], amounts)
    return amounts


def scores_in(table: Table, column: int) -> Floats:
    """A column as scores. A missing score is 0, and any other text is refused."""
    scores = amounts_in(table, column)
    unread = np.flatnonzero(np.isnan(scores) & (table.cells[:, column] > 0))
    if bad := [row for row in unread if table.texts[table.cells[row, column]] not in MISSING]:
        raise InputError(
            f"The score column {table.columns[column]!r} holds text on {table.where(bad)}. "
            "Use numbers, or TRUE and FALSE there, or give a single color column."
        )
    return np.nan_to_num(scores)


def is_amount(table: Table, column: int) -> bool:
    """Whether a column holds numbers, or marks for yes and no."""
    return is_flag(table, column) or table.is_numeric(column)


def is_switch(table: Table, column: int) -> bool:
    """Whether a column is on in some rows and off in others, so that it may say which pairs are tied."""
    if not is_amount(table, column) or vocabulary.is_aside(table.columns[column]):
        return False
    amounts = amounts_in(table, column)
    if is_flag(table, column):
        return bool((amounts > 0).any() and not (amounts > 0).all())
    return bool((amounts == 0).mean() >= 0.2 and not (amounts < 0).any())


def is_signed(table: Table, column: int) -> bool:
    """Whether a column holds numbers, and some are negative."""
    return table.is_numeric(column) and bool((table.numbers(column) < 0).any())


def has_decimals(table: Table, column: int) -> bool:
    """Whether a column holds numbers, and some are not whole."""
    return table.is_numeric(column) and bool((table.numbers(column) % 1 > 0).any())


def is_direction(table: Table, column: int) -> bool:
    """Whether a column holds words such as 'directed'.

    Most values decide, since a typed one may be a slip.
    """
    if vocabulary.plain(table.columns[column]) in vocabulary.SURE_COLORS:
        return False
    cells = table.cells[:1_000, column]
    marks = [text.lower() in vocabulary.DIRECTIONS for text in table.texts[cells[cells > 0]]]
    return sum(marks) > 0.8 * len(marks)


def overlap(table: Table, u: int, v: int) -> float:
    """The share of two columns' texts that stand in both. The two ends of an edge draw on the same names."""
    first = table.distinct(u)
    second = table.distinct(v)
    return len(first & second) / max(len(first | second), 1)


def are_two_sides(table: Table, u: int, v: int) -> bool:
    """Whether two columns hold ids that never meet, in more rows than chance explains."""
    return (
        len(table) > 3
        and min(len(table.distinct(u)), len(table.distinct(v))) > 1
        and not overlap(table, u, v)
    )


def lists_all_pairs(table: Table, u: int, v: int) -> bool:
    """Whether the rows list nearly every pair of nodes, or every pair across two sides."""
    sources, targets = (table.cells[:, end].astype(np.int64) for end in (u, v))
    pairs = np.minimum(sources, targets) * len(table.texts) + np.maximum(sources, targets)
    listed = len(pd.unique(pairs[sources != targets]))
    sides = len(pd.unique(sources)), len(pd.unique(targets))
    nodes = len(pd.unique(np.concatenate([sources, targets])))
    is_grid = nodes == sum(sides) and min(sides) > 2 and listed == sides[0] * sides[1]
    return is_grid or (nodes > 3 and listed >= 0.95 * nodes * (nodes - 1) / 2)
