"""Authors of papers, members of clubs: those who share a group are joined."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

import numpy as np
import pandas as pd

from ccc_core.graph import MAX_COLORS, MAX_EDGES
from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError
from ccc_core.support.wording import count

from .. import vocabulary
from ..options import MEMBERSHIPS, Options, Proposal
from ..table import Table, Tables
from .claims import layered_ends, may_be_memberships, named_ends, twin_columns
from .columns import (
    Columns,
    Part,
    are_two_sides,
    as_list,
    is_amount,
    is_flag,
    is_index,
    is_key,
    overlap,
    positions,
    reference,
    scores_in,
)
from .nominations import UNASKED


def proposals(tables: Tables, given: Options) -> Iterator[Proposal]:
    """The ways in which the table may list members and their groups."""
    table = tables.edges
    options = replace(given, layout=MEMBERSHIPS)
    doubt = "The table may list members and their groups."
    if given.layout == MEMBERSHIPS:
        yield Proposal(given)
    elif tables.two_mode:
        yield Proposal(options, 0, doubt)
    elif _is_matrix(table):
        if len(table.columns) > 2:
            yield Proposal(options, UNASKED, doubt)
    elif not (named_ends(table) or twin_columns(table) or layered_ends(table)):
        worded = [column for column in table.leading_columns[:10] if not table.is_numeric(column)]
        member, group, *_ = _columns(table, options)
        has_groups = are_two_sides(table, member, group) or vocabulary.names_color(table.columns[group])
        if not has_groups or any(overlap(table, *two) for two in combinations(worded, 2)):
            return
        if _is_wide(table):
            yield Proposal(options, UNASKED, doubt)
            return
        for u, v in ((member, group), (group, member)):
            members = table.distinct(u)
            groups = table.distinct(v)
            are_shared = len(groups) < len(table) and may_be_memberships(table, u, v)
            if are_shared or re.search("[;|]", "".join(members)):
                is_odd = len(members) < len(groups) and not vocabulary.names_people(table.columns[u])
                sides = replace(options, source=reference(table, u), target=reference(table, v))
                yield Proposal(sides, UNASKED + 2 if is_odd else UNASKED, doubt)


def describe(part: Part, options: Options) -> str:
    """The reading in words, with its columns of members and of groups."""
    member, group = (repr(part.tables.edges.columns[column]) for column in part.columns[:2])
    return f"the members in {member} are joined if they share a group in {group}"


def _is_matrix(table: Table) -> bool:
    """Whether the table has a row for each member and a column of marks or numbers for each group."""
    rest = table.leading_columns[1:]
    if not table.header or not all(is_amount(table, c) or not table.distinct(c) for c in rest):
        return False
    return all(is_flag(table, c) or not table.distinct(c) for c in rest) or (
        len(rest) > 1 and not table.header[0] and not is_index(table, 0)
    )


def _is_wide(table: Table) -> bool:
    """Whether a row holds a member and all of its groups."""
    if len(table.columns) < 3:
        return False
    return len(set(map(vocabulary.stem, table.header[1:]))) == 1 if table.header else not table.cells.all()


def read(tables: Tables, options: Options) -> Part:
    """The table with a row per membership. A matrix, or a row of groups per member, is turned into that."""
    table = tables.edges
    if tables.is_table and options.target is None and (_is_matrix(table) or _is_wide(table)):
        if _is_matrix(table):
            table, groups = table.with_texts(table.columns[1:])
            rest = range(1, len(table.columns))
            rows, places = np.nonzero(np.column_stack([scores_in(table, column) > 0 for column in rest]))
            cells = groups[places]
        else:
            rows, places = np.nonzero(table.cells[:, 1:])
            cells = table.cells[rows, places + 1]
        members = table.with_cells({"id": table.cells[:, 0]}, np.arange(len(table)))
        listed = table.with_cells({"member": table.cells[rows, 0], "group": cells}, rows)
        tables = replace(tables, edges=listed, nodes=members)
        options = replace(options, source=None)
    return Part(tables, _columns(tables.edges, options))


def _columns(table: Table, options: Options) -> Columns:
    """The roles of the columns.

    The source is the member and the target the group, which is also the color unless another is given.
    """
    members = positions(table, options.source)
    groups = positions(table, options.target)
    colors = positions(table, options.color)
    free = [c for c in table.leading_columns if c not in members + groups + colors and not is_index(table, c)]
    if not members and free:
        named = (c for c in free if set(vocabulary.words(table.columns[c])) & set(vocabulary.PEOPLE))
        members = [next(named, free[0])]
    groups += [column for column in free if column not in members] + colors
    if not members or not groups or members[0] == groups[0]:
        raise InputError(
            "Memberships need two columns: the member as the source, and the group as the target."
        )
    if options.color is None:
        relation = vocabulary.find(table.columns, vocabulary.SURE_COLORS)
        colors = [relation] if relation is not None and len(table.distinct(relation)) > 1 else groups
    return Columns(members[0], groups[0], colors[0] if colors else None)


def _one_member_per_row(part: Part) -> Table:
    """The table with its cells of several members split.

    A bar may be part of an id, so it parts members only where each group has a single row.
    """
    table = part.tables.edges
    member, group, *_ = part.columns
    return table.split(member, re.compile("[;|]" if is_key(table, group) else ";").split)


def _by_group(listed: Table, columns: Columns) -> tuple[Table, Ints]:
    """The complete memberships, each once and sorted by group; and each one's group number."""
    used = [columns.target, *as_list(columns.color), columns.source]
    table = listed.rows(listed.cells[:, used].all(axis=1))
    _, firsts = np.unique(table.cells[:, used], axis=0, return_index=True)
    table = table.rows(firsts)
    starts_group = np.diff(table.cells[:, used[:-1]], axis=0, prepend=-1).any(axis=1)
    return table, np.cumsum(starts_group) - 1


def pairs_to_come(part: Part) -> int:
    """How many pairs `joined` will make. A pair that shares several groups counts for each."""
    _, groups = _by_group(_one_member_per_row(part), part.columns)
    sizes = np.bincount(groups)
    return int((sizes * (sizes - 1) // 2).sum())


def joined(part: Part) -> Part:
    """The edges between all who share a group.

    An edge's weight is the number of groups that its ends share.
    """
    member, group, color, *_ = part.columns
    listed = _one_member_per_row(part)
    table, groups = _by_group(listed, part.columns)
    later = np.searchsorted(groups, groups, "right") - 1 - np.arange(len(groups))  # members of its group
    pairs = int(later.sum())
    if pairs > MAX_EDGES:
        raise InputError(
            f"Joining all who share a group would make {pairs:,} edges; the limit is {MAX_EDGES:,}. "
            f"Drop the largest groups."
        )
    if isinstance(color, int) and len(np.unique(table.cells[:, color])) > MAX_COLORS:
        raise InputError(
            f"Over {MAX_COLORS:,} groups cannot each be a color. Name a column of colors, or none."
        )
    # Pair each row u with each later row v of its group.
    u = np.repeat(np.arange(len(groups)), later)
    first_pairs = np.cumsum(later) - later
    v = u + 1 + np.arange(pairs) - first_pairs[u]
    cells = {"source": table.cells[u, member], "target": table.cells[v, member]}
    if isinstance(color, int):
        cells["color"] = table.cells[u, color]
    counts = pd.DataFrame(cells).assign(row=u).groupby(list(cells), sort=False).row.agg(["first", "size"])
    sizes = counts["size"].to_numpy()
    table, numbers = table.with_texts(map(str, range(sizes.max(initial=0) + 1)))
    columns = {name: counts.index.get_level_values(name).to_numpy() for name in cells}
    columns["weight"] = numbers[sizes]
    once = listed.first_rows(member)
    nodes = listed.with_cells({"id": listed.cells[once, member]}, once)
    if own := part.tables.nodes:  # without the groups, where it lists those too
        only_groups = set(listed.texts[listed.cells[:, group]]) - set(listed.texts[listed.cells[:, member]])
        nodes = own.rows(~np.isin(own.texts[own.cells[:, 0]], list(only_groups)))
        if color == group and own.columns[1:2] == ("label",):
            labels = {node: label for node, label in own.texts[own.cells[:, :2]] if label}
            table, codes = table.with_texts([labels.get(text, text) for text in table.texts])
            columns["color"] = codes[columns["color"]]
    is_complete = part.tables.edges.cells[:, [member, group, *as_list(color)]].min(axis=1) > 0
    notes = [
        *part.tables.notes,
        *part.tables.edges.report(~is_complete, "Dropped", "incomplete membership"),
        f"Joined the {listed.columns[member]!r} that share a {listed.columns[group]!r}, "
        f"in {count(groups.max(initial=-1) + 1, 'group')}.",
    ]
    edges = table.with_cells(columns, counts["first"].to_numpy())
    roles = Columns(0, 1, color=2 if "color" in cells else None, weight=len(cells))
    return Part(Tables(part.tables.format, edges, nodes, notes), roles)
