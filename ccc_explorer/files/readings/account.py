"""How well a graph explains the table that it came from.

The judge picks a reading before the graph exists. The account looks at the outcome, whatever the shape of the
file: what was guessed, what was dropped or merged, and what was left over.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

from ccc_core.support.wording import listing

from .. import vocabulary
from ..options import LAYERS, Options, Remedy
from ..table import Table
from . import claims
from .columns import as_list, filled_columns, headings, is_direction, is_flag, is_switch, reference
from .entries import Tally
from .judge import Reading


class Account(NamedTuple):
    """The facts on one table that was read with an edge in each row."""

    reading: Reading
    given: Options
    tally: Tally
    guessed_ends: bool  # neither the user nor a clear heading named them
    guessed_color: bool  # which may be the guess that there is none
    guessed_weight: bool
    left_over: list[int]  # the columns that vary and have no role

    @property
    def table(self) -> Table:
        """The table of edges that was read."""
        return self.reading.part.tables.edges

    def name(self, column: int) -> str:
        """A column as a sentence names it."""
        return repr(self.table.columns[column]) if self.table.header else self.table.columns[column]

    def remedy(self, words: str, **changes: Any) -> Remedy:
        """The reading with some options changed. It names no more than it must, so other doubts stay."""
        options = _settled(self.reading) if self.guessed_ends else self.given
        return Remedy(words, replace(options, **changes))

    def color_by(self, *columns: int) -> Remedy:
        """The reading in which those columns give the colors."""
        names = [reference(self.table, column) for column in columns]
        words = f"Color by {listing(map(self.name, columns), 4)}"
        color = names[0] if len(names) == 1 else names
        if self.reading.part.columns.weight in columns:
            return self.remedy(words, color=color, weight=False)
        return self.remedy(words, color=color)


def confirmation(reading: Reading) -> Remedy:
    """The options that give the same graph and leave no doubt."""
    return Remedy("The reading is right", _settled(reading))


def _settled(reading: Reading) -> Options:
    """The reading's options, with its columns named even where its layout implies them."""
    if reading.options.layout != LAYERS:
        return reading.options
    return replace(reading.options, layout=None, source=1, target=2, color=0)


def account_of(reading: Reading, tally: Tally, given: Options) -> Account:
    """Gather which roles were guessed, and which columns have none."""
    table = reading.part.tables.edges
    columns = reading.part.columns
    names = headings(table)
    ends = columns[:2]
    colors = as_list(columns.color)
    has_named_ends = any(pair[:2] == ends for pair in claims.named_ends(table))
    has_named_color = len(colors) > 1 or any(_is_clear_color(names[column]) for column in colors)
    has_named_weight = columns.weight is not None and _is_clear_weight(names[columns.weight])
    used = {*ends, *colors, columns.weight, columns.other_layer, *claims.about_nodes(table, ends)}
    varied = [c for c in filled_columns(table) if c not in used and _varies(table, c)]
    return Account(
        reading,
        given,
        tally,
        guessed_ends=not has_named_ends,
        guessed_color=given.color is None
        and not (has_named_color and tally.colors > 1)
        and not has_layers(reading),
        guessed_weight=given.weight is None and columns.weight is not None and not has_named_weight,
        left_over=[column for column in varied if not is_direction(table, column)],
    )


def has_layers(reading: Reading) -> bool:
    """Whether the table has the form of a multilayer list, which says where its color is."""
    return reading.part.columns.other_layer is not None or reading.options.layout == LAYERS


def _is_clear_color(name: str) -> bool:
    return vocabulary.names_color(name) and not vocabulary.is_vague_color(name)


def _is_clear_weight(name: str) -> bool:
    return vocabulary.names_weight(name) or vocabulary.plain(name) == "tie"


def _varies(table: Table, column: int) -> bool:
    """Whether a column has two values, or a value and blanks as a column of ticks has."""
    return len(table.distinct(column)) > 1 or (is_flag(table, column) and is_switch(table, column))
