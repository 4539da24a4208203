"""From tables to a graph, with a note on everything that is merged, dropped or ignored."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from ccc_core.conversion import NO_WEIGHTS
from ccc_core.graph import ColoredGraph, check_size, graph_from_indices
from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError
from ccc_core.support.wording import count, listing, look_alike_note, look_alikes

from .. import vocabulary
from ..numerals import POINT, read_numbers
from ..table import Table
from .columns import Part, as_list, is_direction, position
from .entries import Tally, entries_of

MAX_CHECKED = 50_000  # longer lists were not typed by hand


class Built(NamedTuple):
    """A graph, and what became of the rows that it was built from."""

    graph: ColoredGraph
    tallies: list[Tally]  # one for each part


def build_graph(
    parts: Sequence[Part],
    node_tables: Sequence[Table] = (),
    truth: str | bool | None = None,
    color_names: Mapping[str, str] | None = None,
) -> Built:
    """Make one graph of the parts' edges and the tables of nodes.

    `truth` names the node attribute that holds the ground truth; None guesses it, False takes none.
    """
    notes: list[str] = []
    encodings = _Encodings()
    parts = [
        part._replace(tables=replace(part.tables, edges=encodings.unified(part.tables.edges)))
        for part in parts
    ]
    listed = [
        encodings.unified(table)
        for table in (*node_tables, *(part.tables.nodes for part in parts))
        if table is not None
    ]
    if encodings.merged:
        notes.append(f"Took as one what is encoded in two equal ways: {listing(encodings.merged)}.")
    for table in node_tables:
        if len(table) and table.lines[0] > 2:
            notes.append(f"The nodes of the node table begin on {table.where([0])}.")
    attributes = _attributes(listed, notes)
    ids: dict[str, int] = {node: place for place, node in enumerate(attributes.index)}
    colors: dict[str, int] = {}
    names: dict[str, str] = {}
    edges = []
    tallies = []
    for part in parts:
        entries = entries_of(part)
        tallies.append(entries.tally)
        own_notes = [*part.tables.notes, *_column_notes(part), *entries.notes]
        node_ids = _numbered(entries.nodes, ids)
        color_ids = _numbered(entries.colors, colors)
        check_size(len(ids), len(entries.u), len(colors))
        edges.append(([node_ids[entries.u], node_ids[entries.v], color_ids[entries.color]], entries.weights))
        names |= _names_beside_edges(part)
        notes += [f"{part.color}: {note}" for note in own_notes] if len(parts) > 1 else own_notes
    if not ids:
        raise InputError(
            "The file holds no nodes or edges. It needs one row per edge: source, target and color."
        )
    if node_tables and len(ids) > len(attributes):
        unlisted = list(ids)[len(attributes) :]
        notes.append(
            f"The node table lacks {count(len(unlisted), 'node')} that edges name: {listing(unlisted)}."
        )
    column = vocabulary.find(list(attributes.columns), vocabulary.NAME_NAMES)
    if column is not None:
        names |= attributes.iloc[:, column].dropna().to_dict()
        attributes = attributes.drop(columns=attributes.columns[column])
    truth_attribute = truth_column(attributes, truth)
    if truth_attribute and truth is None:
        notes.append(f"The node attribute {truth_attribute!r} is taken as the ground truth.")
    notes += _look_alikes("ids", ids) + _look_alikes("colors", colors)
    u, v, color = np.concatenate([ends for ends, _ in edges], axis=1)
    weights = [own for _, own in edges if own is not None]
    if 0 < len(weights) < len(edges):
        notes.append(f"{NO_WEIGHTS}, because only some of the files have them.")
    graph = graph_from_indices(
        list(ids),
        _renamed(list(colors), color_names or {}, notes),
        u,
        v,
        color,
        weights=np.concatenate(weights) if len(weights) == len(edges) else None,
        names=[names.get(node, node) for node in ids] if names else None,
        attributes=attributes.reset_index(drop=True).reindex(range(len(ids))),
        truth_attribute=truth_attribute,
        notes=notes,
    )
    return Built(graph, tallies)


class _Encodings:
    """Unicode can write é in two ways. The first that a name comes in stands for both."""

    def __init__(self) -> None:
        self.first: dict[str, str] = {}
        self.merged: dict[str, None] = {}

    def unified(self, table: Table) -> Table:
        """The table with each text in the encoding in which it first came."""
        if "".join(table.texts).isascii():
            return table
        texts = [self.first.setdefault(unicodedata.normalize("NFC", text), text) for text in table.texts]
        changed = [new for old, new in zip(table.texts, texts, strict=True) if old != new]
        if not changed:
            return table
        self.merged |= dict.fromkeys(changed)
        fields = {"header": table.header, "unit": table.unit, "notation": table.notation}
        return Table.coded(table.cells, texts, table.lines, **fields)


def _renamed(colors: list[str], names: Mapping[str, str], notes: list[str]) -> list[str]:
    """The colors, renamed by a list of layers or to the words in a term of PSI-MI.

    Such a term is psi-mi:"MI:0915"(physical association).
    """
    unnamed = [color for color in colors if color not in names]
    if names and unnamed:
        notes.append(f"The list of layers lacks {listing(unnamed)}.")
    new = [names.get(color) or re.sub(r'^psi-mi:"?MI:\d+"?\((.+)\)$', r"\1", color) for color in colors]
    uses = Counter(new)
    return [name if uses[name] == 1 else f"{name} ({color})" for color, name in zip(colors, new, strict=True)]


def _look_alikes(noun: str, texts: Collection[str]) -> list[str]:
    """A note on the texts that differ only in case or spacing, if there are any."""
    groups = look_alikes(texts) if len(texts) <= MAX_CHECKED else []
    return [look_alike_note(noun, groups)] if groups else []


def _attributes(tables: list[Table], notes: list[str]) -> pd.DataFrame:
    """The node tables as one frame, indexed by id. Where they disagree, the first counts."""
    merged = pd.DataFrame()
    for table in tables:
        check_size(nodes=len(table))
        ids = table.cells[:, 0]
        repeated = pd.Series(ids).duplicated().to_numpy() & (ids > 0)
        notes += table.report(ids == 0, "Dropped", "node with no id", "nodes with no id")
        notes += table.report(repeated, "Ignored", "repeated node id")
        frame = table.rows(~repeated & (ids > 0)).to_frame()
        _settle_numbers(table, frame, notes)
        frame = frame.set_index(frame.columns[0])
        frame = frame.where(frame != "")
        order = merged.index.append(frame.index).unique()
        merged = merged.combine_first(frame).reindex(order) if len(merged) else frame
    return merged


def _settle_numbers(table: Table, frame: pd.DataFrame, notes: list[str]) -> None:
    """Rewrite 1,750 as 1.75 in the frame, where only the file shows that it has decimals. It stays text."""
    for column, name in enumerate(table.columns[1:], 1):
        guess = table.notation_guess(column) if table.is_numeric(column) else None
        if guess is None:
            continue
        notes += table.notation_notes(column)
        if guess.decimal != POINT:
            numbers = read_numbers(frame[name].tolist(), guess.decimal)
            plain = [np.format_float_positional(number, trim="-") for number in numbers]
            frame[name] = frame[name].where(np.isnan(numbers), plain)


def truth_column(attributes: pd.DataFrame, truth: str | bool | None) -> str | None:
    """The attribute that `truth` names, or that is named like a ground truth if it is None."""
    names = list(attributes.columns)
    if isinstance(truth, str):
        if not names:
            raise InputError(f"The nodes have no attribute {truth!r}. Give a node table that has it.")
        return names[position(names, truth)]
    column = None if truth is False else vocabulary.find(names, vocabulary.TRUTH_NAMES)
    return None if column is None or attributes[names[column]].isna().all() else names[column]


def _numbered(names: list[str], numbers: dict[str, int]) -> Ints:
    """Each name's number, going on from the numbers already given."""
    if not numbers:
        numbers.update(zip(names, range(len(names)), strict=True))
        return np.arange(len(names), dtype=np.int32)
    return np.array([numbers.setdefault(name, len(numbers)) for name in names], np.int32)


def _column_notes(part: Part) -> list[str]:
    """Notes on which columns were used, and which were ignored."""
    table = part.tables.edges
    source, target, color, weight, _, other_layer = part.columns
    used = [source, target, *as_list(color)]
    names = [repr(table.columns[column]) for column in used]
    unused = [c for c in range(len(table.columns)) if c not in used and table.cells[:, c].any()]
    notes = []
    if color is None and part.color is None:
        notes.append("No color column is used, so all edges have one color.")
    elif set(unused) - {weight} or not table.header:
        origin = listing(names[2:], 9) or "the name of the file or sheet"
        notes.append(f"The ends are {names[0]} and {names[1]}; the color is from {origin}.")
    if part.color_separator:
        notes.append(f"Split the colors at {part.color_separator!r}.")
    directions = [column for column in unused[:200] if is_direction(table, column)]
    says_directed = any(text.lower() == "directed" for c in directions for text in table.distinct(c))
    if part.tables.directed or says_directed:
        notes.append("Ignored the direction of the edges.")
    if ignored := [repr(table.columns[c]) for c in unused if c not in (*directions, weight, other_layer)]:
        notes.append(f"Ignored the {'column' if len(ignored) == 1 else 'columns'} {listing(ignored)}.")
    return notes


def _names_beside_edges(part: Part) -> dict[str, str]:
    """Names from columns such as 'Official Symbol Interactor A' and 'B'."""
    table = part.tables.edges
    ends = part.columns[:2]
    pairs = vocabulary.paired_columns(table.header or ())
    if not any(pair[:2] == ends for pair in pairs):
        return {}
    for word in ("symbol", "name", "label"):
        for pair in pairs:
            if word in pair.shared and pair[:2] != ends:
                nodes, names = (table.texts[table.cells[:, list(two)].ravel()] for two in (ends, pair[:2]))
                return {node: name for node, name in zip(nodes, names, strict=True) if name not in ("", "-")}
    return {}
