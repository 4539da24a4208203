"""What speaks against a reading, whichever shape proposed it.

An objection has a penalty, and may raise a doubt. A doubt about the ends or the color is silenced where the
user or a clear heading has settled them.
"""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import pandas as pd

from ccc_core.support.wording import count

from .. import vocabulary
from ..options import Options
from ..table import Table
from .claims import may_be_memberships, may_tell_ties, named_ends
from .columns import (
    Part,
    are_two_sides,
    as_list,
    has_decimals,
    headings,
    is_flag,
    is_index,
    is_key,
    is_switch,
    lists_all_pairs,
    overlap,
)
from .entries import Entries

DOUBT = 3.0  # the least that a doubt adds to the penalty
_SYNTAX = re.compile(r"^[\W_]+$|^[{\[<]\W|^\{|[;{=]$")


class Objection(NamedTuple):
    """One thing that speaks against a reading. With a doubt, the reading is not taken without asking."""

    penalty: float
    doubt: str = ""


def objections_to(part: Part, entries: Entries, given: Options) -> Iterator[Objection]:
    """All that speaks against a reading, but for what the user has settled."""
    table = part.tables.edges
    ends = part.columns[:2]
    if not len(table):
        return
    pair = next((pair for pair in named_ends(table) if pair[:2] == ends), None)
    is_told = given.layout is not None or given.source is not None or given.target is not None
    yield from _about_graph(part, entries)
    if not is_told and not (pair and pair.clear):
        yield from _about_nodes(table, part, entries, are_alike=pair is not None)
        yield from _about_further_names(table, part)
    if not is_told and part.tables.is_table:
        yield from _about_lists_of_names(table, part, entries)
    if given.color is None:
        yield from _about_color(table, part, entries)
    if part.tables.is_table and given.weight is None and not given.names_columns:
        yield from _about_ties(table, part, entries)


def _about_graph(part: Part, entries: Entries) -> Iterator[Objection]:
    """Do the two ends draw on the same nodes, and differ in each row? This raises no doubts."""
    if not len(entries.u):
        yield Objection(8)
        return
    yield Objection(-math.log2(max(overlap(part.tables.edges, *part.columns[:2]), 1 / 16)))
    if loops := float((entries.u == entries.v).mean()):
        yield Objection(2 + min(20 * loops, 4))


def _about_nodes(table: Table, part: Part, entries: Entries, are_alike: bool) -> Iterator[Objection]:
    """Do the ends hold something other than nodes? `are_alike` if their headings are a pair."""
    u, v = ends = part.columns[:2]
    for end, other in (ends, ends[::-1]):
        texts = table.distinct(end)
        name = repr(table.columns[end])
        could_be_ids = table.is_numeric(end) and table.is_numeric(other) and not is_flag(table, other)
        is_worded = any(len(text) > 1 for text in texts)
        if len(table) > 2 and is_flag(table, end) and not could_be_ids and (is_worded or len(texts) > 1):
            yield Objection(
                2 * DOUBT, f"{name} holds marks such as {min(texts)!r}, which would become nodes."
            )
        elif 2 * sum(bool(_SYNTAX.search(text[:99])) for text in texts) > len(texts):
            yield Objection(DOUBT, f"The nodes would be bits of syntax, such as {min(texts)[:30]!r}.")
        elif vocabulary.is_description(table.columns[end]) and name.lower() != "'id'":
            yield Objection(DOUBT, f"By its name, {name} holds no nodes.")
        elif has_decimals(table, end):
            yield Objection(2 * DOUBT, f"{name} holds measurements, which would become nodes.")
    if not are_alike and part.columns.other_layer is None and are_two_sides(table, u, v):
        first, second = (repr(table.columns[end]) for end in ends)
        doubt = f"No id of {first} stands in {second}, so they may be members and their groups."
        yield Objection(DOUBT, doubt if may_be_memberships(table, u, v) else "")
    if len(entries.u) > 3 and (entries.u == entries.v).mean() > 0.3:
        yield Objection(DOUBT, "Many edges would join a node to itself.")


def _about_further_names(table: Table, part: Part) -> Iterator[Objection]:
    """Does another column hold nodes too?"""
    if part.columns.other_layer is not None:
        return
    ends = part.columns[:2]
    nodes = table.distinct(ends[0]) | table.distinct(ends[1])
    stems = [vocabulary.stem(headings(table)[end]) for end in ends]
    settled = set(ends)
    for pair in vocabulary.paired_columns(headings(table), ()):
        if pair.names_nodes and set(pair[:2]).isdisjoint(ends):
            settled.update(pair[:2])
    for column in table.leading_columns:
        own = table.distinct(column)
        heading = headings(table)[column]
        same = [table.cells[:, column] == table.cells[:, end] for end in ends]
        if not own or column in settled or is_index(table, column) or any(rows.all() for rows in same):
            continue
        if table.is_numeric(column):  # numbers meet by chance, so it must look like a row for each node
            is_roster = len(table) > 3 and any(is_key(table, one) for one in (column, *ends))
            is_roster &= heading.lower() == "id" or not vocabulary.is_description(heading)
            is_suspect = is_roster and 2 * len(own & nodes) >= max(1.6 * len(own), len(nodes))
            is_suspect &= not any(rows.any() for rows in same)
        else:
            is_suspect = (2 if len(own) > 3 else 3) * len(own & nodes) >= len(own)
        if heading and vocabulary.stem(heading) in stems:  # Friend 2, where Friend 1 is an end
            is_suspect = True
        # Before Friend 1 and Friend 2, a column with a person in each row holds those who were asked.
        if stems[0] == stems[1] != "" and column < min(ends) and is_key(table, column):
            is_suspect |= vocabulary.names_people(heading)
        if is_suspect:
            name = repr(table.columns[column])
            yield Objection(
                2 * DOUBT, f"The column {name} holds names too, so a row may be more than one edge."
            )
            return


def _about_lists_of_names(table: Table, part: Part, entries: Entries) -> Iterator[Objection]:
    """Do the cells of an end name several nodes each?"""
    nodes = set(entries.nodes)
    for end in part.columns[:2]:
        lists = [text for text in table.distinct(end) if "," in text or ";" in text or "|" in text]
        known = [
            text for text in lists if all(piece.strip(" '\"[]") in nodes for piece in re.split("[,;|]", text))
        ]
        if len(known) > 1:
            yield Objection(DOUBT, f"A cell such as {min(known)[:60]!r} may name several nodes.")


def _about_color(table: Table, part: Part, entries: Entries) -> Iterator[Objection]:
    """Is the color often empty, different for every edge, or about the nodes?"""
    column = part.columns.color
    if not isinstance(column, int):
        return
    name = repr(table.columns[column])
    is_named = vocabulary.names_color(headings(table)[column])
    if entries.tally.colorless > max(1, (0.25 if is_named else 0.05) * len(table)):
        lost = entries.tally.colorless / len(table)
        yield Objection(
            DOUBT + 8 * lost, f"{name} is empty for {lost:.0%} of the edges, which would be lost."
        )
    if is_named or column == part.columns.weight:
        return
    if len(entries.colors) == len(table) > 3:
        yield Objection(DOUBT, f"With {name} as the color, every edge would have one of its own.")
    elif table.is_numeric(column) and len(entries.colors) > max(3, len(entries.nodes) / 2):
        yield Objection(DOUBT)
    if headings(table)[column] and len(entries.colors) > 1:
        slips = sorted(_changes_at(table, end, column) for end in part.columns[:2])
        if slips[0] == 0 and 0.2 < slips[1] < math.inf:
            yield Objection(
                DOUBT, f"{name} never differs for one node, so it may describe nodes and not ties."
            )


def _changes_at(table: Table, end: int, column: int) -> float:
    """Of the rows whose node came before, the share with another value in that column."""
    values = pd.Series(table.cells[:, column]).groupby(table.cells[:, end])
    again = len(table) - values.ngroups
    return (values.transform("first") != table.cells[:, column]).sum() / again if again > 5 else math.inf


def _about_ties(table: Table, part: Part, entries: Entries) -> Iterator[Objection]:
    """Could a column change which edges exist, and is it safe to let one do so?"""
    u, v, color, weight, *_ = part.columns
    is_plain = len(entries.colors) < 2 and weight is None
    ignored = [c for c in table.leading_columns if c not in (u, v, weight, part.columns.other_layer)]
    for column in ignored:
        if isinstance(color, tuple) and column in color:
            continue
        may_be_ties = is_plain and column != color and headings(table)[column] and is_switch(table, column)
        if may_be_ties or may_tell_ties(table, (u, v), column):
            yield Objection(DOUBT, f"The column {table.columns[column]!r} may say which pairs are tied.")
            break
    if entries.tally.untied and weight is not None and not lists_all_pairs(table, u, v):
        is_plain_weight = vocabulary.names_weight(table.columns[weight]) or has_decimals(table, weight)
        if not is_plain_weight and not _is_denied(part):
            rows = count(entries.tally.untied, "row")
            yield Objection(DOUBT, f"{table.columns[weight]!r} would leave out {rows} as having no tie.")


def _is_denied(part: Part) -> bool:
    """Whether a color such as 'none' says that some pairs have no tie."""
    table = part.tables.edges
    return any(
        vocabulary.denies_a_tie(text) for c in as_list(part.columns.color) for text in table.distinct(c)
    )
