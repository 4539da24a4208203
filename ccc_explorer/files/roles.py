"""Which of several files or sheets hold edges, and which list the nodes or name the layers."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ccc_core.support.errors import InputError

from . import vocabulary
from .options import Options, Unsure
from .readings.columns import is_key, overlap
from .readings.judge import Reading, judged
from .table import Table, Tables


class Source(NamedTuple):
    """A file, or a sheet of one."""

    raw: Tables
    as_list: Callable[[], Table]  # as a table with a row for each node


class Roles(NamedTuple):
    """The files or sheets by what they hold, each by its name."""

    edges: dict[str, Reading | InputError]
    nodes: dict[str, Table]
    layers: dict[str, Table]


def roles_of(sources: dict[str, Source], options: Options, may_be_lists: bool) -> Roles:
    """Sort the sources into edges, lists of nodes and lists of layers.

    Without `may_be_lists`, all are edges.
    """
    roles = Roles({name: _verdict(source, options) for name, source in sources.items()}, {}, {})
    if not may_be_lists or len(sources) < 2:
        return roles
    lists = {name: table for name in sources if (table := _as_list(sources[name], roles.edges[name]))}
    if len(lists) == len(sources):
        # One of them must hold the edges: the longest that can be read so.
        likeliest = max(lists, key=lambda name: (isinstance(roles.edges[name], Reading), len(lists[name])))
        del lists[likeliest]
    ends = set[str]()
    colors = set[str]()
    for name in sources.keys() - lists.keys():
        own_ends, own_colors = _ends_and_colors(roles.edges[name])
        ends = ends | own_ends
        colors = colors | own_colors
    for name, table in lists.items():
        ids = keyed(table, ends).distinct(0)
        lists_colors = len(table.columns) > 1 and colors <= table.distinct(0) and len(table) < 2 * len(colors)
        if lists_colors and len(colors) < len(ends):
            roles.layers[name] = table
        elif 2 * len(ids & ends) >= min(len(ids), len(ends)) > 0 and not _names_others(table, ends):
            roles.nodes[name] = table
        else:
            continue
        del roles.edges[name]
    return roles


def _verdict(source: Source, options: Options) -> Reading | InputError:
    """The source's reading as edges, or the error that stands in its way."""
    try:
        return judged(source.raw, options)
    except InputError as error:
        return error


def _as_list(source: Source, verdict: Reading | InputError) -> Table | None:
    """The source as a list of nodes or layers. None if it surely holds edges, or has no column of ids."""
    if not source.raw.is_table:
        return None
    is_read = False
    if isinstance(verdict, Reading):
        edges = verdict.part.tables.edges
        if any(pair.names_nodes for pair in vocabulary.paired_columns(edges.columns)):
            return None
        is_read = overlap(edges, *verdict.part.columns[:2]) > 0
    try:
        table = source.as_list()
    except InputError:
        return None
    has_key = any(is_key(table, column) for column in table.leading_columns)
    return table if _has_named_ids(table) or (has_key and not is_read) else None


def _has_named_ids(table: Table) -> bool:
    """Whether the first column is named like an id, and seldom repeats a value."""
    is_named = not {"id", "key"}.isdisjoint(vocabulary.words(table.columns[0]))
    is_varied = len(table.distinct(0)) > 0.9 * len(table.sample())
    return is_named and is_varied and not vocabulary.names_ends(table.columns)


def _names_others(table: Table, ends: set[str]) -> bool:
    """Whether a further column names nodes too, as in a list of couples where everyone stands once."""
    rows = keyed(table, ends)
    others = [c for c in rows.leading_columns[1:] if (rows.cells[:, c] != rows.cells[:, 0]).any()]
    is_paired = any(2 * len(rows.distinct(c) & ends) > len(rows.distinct(c)) for c in others)
    return is_paired and not _has_named_ids(table)


def _ends_and_colors(verdict: Reading | InputError) -> tuple[set[str], set[str]]:
    """The node ids and the colors of a reading, or else of the likeliest offer."""
    if isinstance(verdict, Reading):
        table = verdict.part.tables.edges
        u, v, color, *_ = verdict.part.columns
        colors = table.distinct(color) if isinstance(color, int) else ()
        return table.texts_in((u, v)), set(colors)
    graph = verdict.offers[0].graph if isinstance(verdict, Unsure) else None
    return (set(graph.nodes), set(graph.colors)) if graph else (set(), set())


def keyed(table: Table, ends: set[str]) -> Table:
    """A node table, with that column first which holds the ids that the edges use."""
    matches = [len(ends.intersection(table.texts[table.cells[:, c]])) for c in table.leading_columns]
    if not any(matches):  # pandas may have written the ids of one file as 2.0
        for texts in (
            [f"{text}.0" for text in table.texts],
            [text.removesuffix(".0") for text in table.texts],
        ):
            if not ends.isdisjoint(np.array(texts, object)[table.cells[:, 0]]):
                wider, codes = table.with_texts(["", *texts[1:]])
                return replace(wider, cells=np.column_stack([codes[table.cells[:, 0]], table.cells[:, 1:]]))
    better = [c for c, found in enumerate(matches) if found > 2 * matches[0] and is_key(table, c)]
    key = max(better, key=matches.__getitem__, default=0)
    order = [key, *(column for column in range(len(table.columns)) if column != key)]
    table = table.with_columns(order)
    lacks_header = table.columns[0] in ends and table.columns[0] not in table.texts[table.cells[:, 0]]
    if lacks_header:
        table, first = table.with_texts(table.columns)
        cells = np.vstack([first, table.cells])
        lines = np.append(1, table.lines)
        return replace(table, cells=cells, lines=lines, header=("id", *[""] * (len(order) - 1)))
    return table
