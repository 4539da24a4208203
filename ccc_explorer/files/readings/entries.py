"""The edges that a table holds once its columns are known, with a note on each row that is left out."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ccc_core.conversion import NO_WEIGHTS, ONLY_COLOR, WEIGHT_RULE, are_weights, weight_fault
from ccc_core.graph import check_size
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.errors import InputError

from .. import vocabulary
from ..table import Table
from .cells import are_lists, items_of
from .columns import Columns, Part, amounts_in, as_list, is_amount, is_flag, lists_all_pairs, scores_in

SIGNS = np.array(["positive", "negative"], object)


class Tally(NamedTuple):
    """What became of a table's rows."""

    rows: int
    nodes: int
    edges: int  # a pair counts once for each of its colors
    colors: int
    dropped: int  # they lack an end or a color, join a node to itself, or join two layers
    colorless: int  # of those dropped
    untied: int  # they say that there is no tie
    couplings: int  # they join a node to itself in another layer
    merged: int


class Entries(NamedTuple):
    """The edges of a table: `u`, `v`, `color` and `weights` have one item for each edge and color."""

    nodes: list[str]
    colors: list[str]
    u: Ints
    v: Ints
    color: Ints
    weights: Floats | None
    notes: list[str]
    tally: Tally


def entries_of(part: Part) -> Entries:
    """Turn a part's rows into entries, with notes and a tally of those that are dropped or merged."""
    table = part.tables.edges
    columns = part.columns
    ends = table.cells[:, columns[:2]]
    is_open = (ends[:, 0] == 0) | (ends[:, 1] == 0)
    notes = table.report(is_open, "Dropped", "row that lacks an end", "rows that lack an end")
    open_ends = ends[is_open]
    lone = open_ends[open_ends > 0] if part.keeps_lone_ends else ends[:0, 0]
    table = table.rows(~is_open)
    places, nodes = pd.factorize(np.concatenate([table.cells[:, columns[:2]].ravel(), lone]))
    u, v = places[: 2 * len(table)].reshape(-1, 2).T
    is_kept = _within_layers(table, columns, notes)
    couplings = int((~is_kept & (u == v)).sum())
    is_untied = _says_no_tie(table, columns) & is_kept if part.tables.is_table else np.zeros(len(table), bool)
    notes += table.report(is_untied, "Skipped", "row that states no tie", "rows that state no tie")
    is_kept = is_kept & ~is_untied
    if not is_kept.all():
        table = table.rows(is_kept)
        u = u[is_kept]
        v = v[is_kept]
    rows, color, colors, weights = _colors(table, part, notes)
    check_size(len(nodes), len(rows), len(colors))
    colorless = np.bincount(rows, minlength=len(table)) == 0
    if isinstance(columns.color, tuple) and is_amount(table, columns.color[0]):
        notes += table.report(colorless, "Skipped", "row that states no tie", "rows that state no tie")
        untied = int(colorless.sum() + is_untied.sum())
        without_color = 0
    else:
        notes += table.report(colorless, "Dropped", "edge with no color", "edges with no color")
        untied = int(is_untied.sum())
        without_color = int(colorless.sum())
    notes += table.report((u == v) & ~colorless, "Dropped", "self-loop")
    used_rows = int(((u != v) & ~colorless).sum())
    if weights is None:
        weights = _weights(table, rows, columns, notes)
        if weights is not None:
            weights /= np.bincount(rows)[rows]  # a row with several colors counts once
    u, v = u[rows], v[rows]
    pairs = np.minimum(u, v) * len(nodes) + np.maximum(u, v)
    repeats = _repeats(pairs * len(colors) + color) & (u != v)
    notes += replace(table, lines=table.lines[rows]).report(repeats, "Merged", "repeated or reversed edge")
    tally = Tally(
        rows=len(is_open),
        nodes=len(nodes),
        edges=int(((u != v) & ~repeats).sum()),
        colors=len(colors),
        dropped=len(is_open) - used_rows - untied - couplings,
        colorless=without_color,
        untied=untied,
        couplings=couplings,
        merged=int(repeats.sum()),
    )
    return Entries(table.texts[nodes].tolist(), colors, u, v, color, weights, notes, tally)


def _repeats(keys: Ints) -> Ints:
    """A mask of the keys that came before. Sorting first spares most files the hashing."""
    ordered = np.sort(keys)
    later = ordered[1:]
    twice = later[later == ordered[:-1]]
    if not len(twice):
        return np.zeros(len(keys), bool)
    repeated = np.array(pd.Index(keys).isin(twice))
    repeated[repeated] = pd.Index(keys[repeated]).duplicated()
    return repeated


def _within_layers(table: Table, columns: Columns, notes: list[str]) -> Ints:
    """A mask of the rows whose two ends are in one layer. The others get a note."""
    if columns.other_layer is None:
        return np.ones(len(table), bool)
    across = table.cells[:, as_list(columns.color)[0]] != table.cells[:, columns.other_layer]
    own = table.cells[:, columns.source] == table.cells[:, columns.target]
    links = "link of a node to itself across layers", "links of a node to itself across layers"
    notes += table.report(across & own, "Dropped", *links)
    notes += table.report(across & ~own, "Dropped", "edge between two layers", "edges between two layers")
    return ~across


def _says_no_tie(table: Table, columns: Columns) -> Ints:
    """A mask of the rows that state no tie, by a weight of 0 or a color such as 'none'.

    It is never all of them: then the word or the 0 means something else.
    """
    untied = np.zeros(len(table), bool)
    if columns.weight is not None:
        amounts = table.numbers(columns.weight)
        is_box = is_flag(table, columns.weight) and not vocabulary.names_weight(table.columns[columns.weight])
        if is_box:
            ticks = scores_in(table, columns.weight)
            if ticks.any():
                amounts = ticks
        if 4 * np.isnan(amounts).sum() < len(table):  # else it is a remark on some edges
            untied = amounts == 0
    if isinstance(columns.color, int) and not table.is_numeric(columns.color):
        cells = table.cells[:, columns.color]
        words = {code: table.texts[code] for code in pd.unique(cells)}
        denials = [code for code, word in words.items() if vocabulary.denies_a_tie(word)]
        vague = [code for code, word in words.items() if word.lower() in vocabulary.VAGUE_DENIALS]
        if vague and lists_all_pairs(table, *columns[:2]):
            denials += vague
        untied = untied | np.isin(cells, denials)
    return untied & ~untied.all()


def _colors(table: Table, part: Part, notes: list[str]) -> tuple[Ints, Ints, list[str], Floats | None]:
    """Each entry's row and color, the colors' names, and the entries' weights if the colors give them."""
    columns = as_list(part.columns.color)
    weights = None
    if not columns:
        return np.arange(len(table)), np.zeros(len(table), int), [part.color or ONLY_COLOR], None
    if part.columns.color == part.columns.weight and (table.numbers(columns[0]) < 0).any():
        numbers = table.numbers(columns[0])
        rows = np.flatnonzero(~np.isnan(numbers))
        codes = (numbers[rows] < 0).astype(int)
        names = SIGNS
        weights = abs(numbers[rows])
        notes.append(f"The signs of {table.columns[columns[0]]!r} are the colors, and its sizes the weights.")
    elif isinstance(part.columns.color, tuple) and not _are_words(table, columns):
        scores = np.column_stack([scores_in(table, column) for column in columns])
        rows, codes = np.nonzero(scores > 0)
        names = np.array([table.columns[column] for column in columns], object)
        if not part.columns.insists and (scores[rows, codes] != 1).any():
            weights = scores[rows, codes]
    else:
        listed = _listed_colors(table, columns, part.color_separator)
        rows = listed.lines
        codes = listed.cells[:, 0]
        names = listed.texts
    color, distinct = pd.factorize(codes)
    if weights is not None and not are_weights(weights).all():
        notes.append(f"{NO_WEIGHTS}: {_bad_weights(table, rows, weights)}")
        weights = None
    elif weights is not None:
        notes += [note for column in columns for note in table.notation_notes(column)]
    return rows, color, names[distinct].tolist(), weights


def _are_words(table: Table, columns: list[int]) -> bool:
    """Whether several columns hold only words, as opposed to scores, among which a word is a slip."""
    return len(columns) > 1 and all(np.isnan(amounts_in(table, column)).all() for column in columns)


def _listed_colors(table: Table, columns: list[int], separator: str | None) -> Table:
    """A row for each color in those cells. Its line is the row that it comes from."""
    rows = np.repeat(np.arange(len(table)), len(columns))
    listed = Table(table.cells[:, columns].reshape(-1, 1), table.texts, rows)
    if are_lists(listed.distinct(0)):
        listed = listed.split(0, items_of)
    if separator:
        listed = listed.split(0, lambda text: text.split(separator))
    return listed.rows(listed.cells[:, 0] > 0)


def _weights(table: Table, rows: Ints, columns: Columns, notes: list[str]) -> Floats | None:
    """The weight of each of these rows, or None.

    Bad weights get a note, or an error if the user named them.
    """
    if columns.weight is None:
        return None
    is_ticked = is_flag(table, columns.weight) and not table.is_numeric(columns.weight)
    weights = (amounts_in(table, columns.weight) if is_ticked else table.numbers(columns.weight))[rows]
    name = repr(table.columns[columns.weight])
    if not are_weights(weights).all():
        problem = f"in the weight column {name}, {_bad_weights(table, rows, weights)}"
        if columns.insists:
            raise InputError(problem[0].upper() + problem[1:])
        notes.append(f"{NO_WEIGHTS}: {problem}")
        return None
    notes.append(f"The weights are from {name}. They count only at prices that use them.")
    notes += table.notation_notes(columns.weight)
    return weights


def _bad_weights(table: Table, rows: Ints, weights: Floats) -> str:
    """Say where the weights are bad, why, and what to do."""
    bad = ~are_weights(weights)
    return f"a value is {weight_fault(weights[bad])} on {table.where(rows[bad])}. {WEIGHT_RULE}."
