"""The doubts that the facts of `account.py` leave about a reading, with the options that settle each."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd

from ccc_core.graph import MAX_EDGES
from ccc_core.support.wording import count, listing

from .. import vocabulary
from ..options import EDGES, LAYERS, MEMBERSHIPS, Doubt, Options
from ..table import Table
from . import memberships
from .account import Account, account_of, has_layers
from .columns import (
    are_two_sides,
    as_list,
    has_decimals,
    headings,
    is_signed,
    lists_all_pairs,
    overlap,
    reference,
)
from .entries import Tally
from .judge import Reading

MOST_DROPPED = 0.2  # of the rows, where the headings are clear
MOST_DROPPED_ON_A_GUESS = 0.03
MOST_MERGED = 0.1  # of the rows, where a column that is left over tells them apart
MOST_KINDS = 20  # a column with more values than this seldom holds kinds of tie
MANY_ROWS, HANDFUL = 1_000, 12  # so many rows should make more nodes than this
FEW_CODES = 5  # as many small whole numbers may as well be kinds as weights


def doubts_about(reading: Reading, tally: Tally, given: Options) -> list[Doubt]:
    """What may be wrong with a reading. There are no doubts if the user gave its ends or layout."""
    is_told = given.layout is not None or (given.source is not None and given.target is not None)
    if is_told or not tally.rows:
        return []
    account = account_of(reading, tally, given)
    doubts = [] if given.decimal else list(_about_numbers(account))
    if reading.options.layout in (None, EDGES, LAYERS):  # the columns of other layouts are our own
        doubts += [*_about_nodes(account), *_about_dropped_rows(account, given)]
        if given.color is None:
            doubts += _about_merged_rows(account) or _about_color(account)
    return doubts


def _repeats_few_values(table: Table, column: int) -> bool:
    """Whether a column could hold kinds of tie, or groups."""
    values = len(table.distinct(column))
    return values <= MOST_KINDS and 2 * values <= len(table.sample()) and not has_decimals(table, column)


def _about_numbers(account: Account) -> Iterator[Doubt]:
    """Does a weight such as 1,234 have thousands or decimals?"""
    columns = account.reading.part.columns
    scores = columns.color if isinstance(columns.color, tuple) else ()
    for column in [*as_list(columns.weight), *scores]:
        guess = account.table.notation_guess(column)
        if guess and not guess.is_safe:
            other = "." if guess.decimal == "," else ","
            remedy = account.remedy(f"Take {other!r} as the decimal mark", decimal=other)
            text = f"{guess.words(account.name(column))} The column does not show which is meant."
            yield Doubt(text, [remedy])
            return


def _about_nodes(account: Account) -> Iterator[Doubt]:
    """Do the ends look like the nodes of a graph of that many rows?"""
    table = account.table
    tally = account.tally
    columns = account.reading.part.columns
    ends = f"{account.name(columns.source)} and {account.name(columns.target)}"
    kept = tally.rows - tally.dropped - tally.untied - tally.couplings
    is_collapsed = kept >= MANY_ROWS and tally.nodes <= HANDFUL and kept > 10 * tally.edges
    is_small = kept >= 10 and kept > 2.5 * tally.edges and tally.nodes <= 30  # both directions make 2
    if is_collapsed or (account.guessed_ends and is_small):
        made = f"{count(tally.rows, 'row')} made only {count(tally.nodes, 'node')}"
        yield Doubt(f"{made} and {count(tally.edges, 'edge')}, so {ends} may not be the ends.")
    elif account.guessed_ends and not has_layers(account.reading) and are_two_sides(table, *columns[:2]):
        remedy = account.remedy("Join those who share a group", layout=MEMBERSHIPS, weight=None)
        as_memberships = memberships.read(account.reading.part.tables, remedy.options)
        can_join = 0 < memberships.pairs_to_come(as_memberships) <= MAX_EDGES
        text = f"The ends {ends} are a guess, and share no id. They may be members and their groups."
        yield Doubt(text, [remedy] if can_join else [])
    elif account.guessed_ends and any(headings(table)) and _rivals_of_ends(account):
        others = listing(map(account.name, _rivals_of_ends(account)), 4)
        yield Doubt(f"The ends {ends} are a guess, and {others} could hold the nodes as well.")


def _rivals_of_ends(account: Account) -> list[int]:
    """The columns left over that have more ids than either end, and no heading that says otherwise."""
    table = account.table
    ends = account.reading.part.columns[:2]
    most = max(len(table.distinct(end)) for end in ends)
    return [
        column
        for column in account.left_over
        if most < len(table.distinct(column))
        and (len(table.distinct(column)) < len(table.sample()) or not overlap(table, *ends))
        and not table.is_numeric(column)
        and not vocabulary.is_remark(table.columns[column])
    ]


def _about_dropped_rows(account: Account, given: Options) -> Iterator[Doubt]:
    """Were many rows dropped, or any for a 0 that need not mean "no tie"?"""
    table = account.table
    tally = account.tally
    columns = account.reading.part.columns
    most = MOST_DROPPED_ON_A_GUESS if account.guessed_ends else MOST_DROPPED
    if tally.dropped > max(2, most * tally.rows):
        causes = "they lack an end or a color, or join a node to itself"
        if columns.other_layer is not None:
            causes += " or one layer to another"
        remedies = [account.remedy("Use one color", color=False)] if tally.colorless else []
        yield Doubt(f"{tally.dropped:,} of {count(tally.rows, 'row')} were dropped: {causes}.", remedies)
    if not tally.untied or columns.weight is None or given.weight is not None:
        return
    if account.guessed_weight or not lists_all_pairs(table, *columns[:2]):
        left_out = f"{tally.untied:,} of {count(tally.rows, 'row')} were left out"
        text = f"{left_out}, since {account.name(columns.weight)} was taken to say that they have no tie."
        yield Doubt(text, [account.remedy("Keep those rows", weight=False)])


def _about_merged_rows(account: Account) -> list[Doubt]:
    """Were many rows taken as one edge, although a column of kinds or groups tells them apart?"""
    table = account.table
    columns = account.reading.part.columns
    if account.tally.merged <= max(2, MOST_MERGED * account.tally.rows):
        return []
    colors = [table.cells[:, column] for column in as_list(columns.color)]
    ends = np.sort(table.cells[:, columns[:2]], axis=1)
    edge_numbers = pd.DataFrame(np.column_stack([ends, *colors])).groupby([*range(2 + len(colors))]).ngroup()
    is_forward = table.cells[:, columns.source] == ends[:, 0]
    arcs = 2 * edge_numbers.to_numpy() + is_forward  # two people may answer differently about each other
    n_arcs = len(pd.unique(arcs))
    for column in account.left_over:
        repeats = 4 * len(table.distinct(column)) <= len(table.sample())
        is_measure = has_decimals(table, column) or is_signed(table, column)
        if not repeats or is_measure or vocabulary.is_remark(table.columns[column]):
            continue
        apart = len(pd.unique(arcs * len(table.texts) + table.cells[:, column])) - n_arcs
        if apart > MOST_MERGED * account.tally.rows:
            text = (
                f"{apart:,} rows were merged with others that differ in {account.name(column)}. "
                "It may hold kinds of tie. Or one id may mean another node for each of its values: "
                "then make the ids unique in the file."
            )
            return [Doubt(text, [account.color_by(column)])]
    return []


def _about_color(account: Account) -> list[Doubt]:
    """Could another column be the color, or should this one be none?"""
    table = account.table
    columns = account.reading.part.columns
    colors = as_list(columns.color)
    if len(colors) == 1 and _may_be_presence(table, columns[:2], colors[0]):
        text = f"0 and 1 in {account.name(colors[0])} were taken as two colors. 0 may mean no tie."
        weight = reference(table, colors[0])
        return [Doubt(text, [account.remedy("Leave out the rows of 0", color=False, weight=weight)])]
    if not account.guessed_color:
        return []
    unexplained = [c for c in account.left_over if not vocabulary.is_remark(table.columns[c])]
    kinds = [column for column in unexplained if _repeats_few_values(table, column)]
    if account.tally.colors > 1:
        return _about_guessed_color(account, [column for column in kinds if not _is_alike(account, column)])
    scores = [column for column in unexplained if table.is_numeric(column) and headings(table)[column]]
    if account.guessed_weight and not account.tally.untied and _looks_like_codes(account):
        (weight,) = as_list(columns.weight)
        text = f"The numbers in {account.name(weight)} were taken as weights. They may be kinds of tie."
        return [Doubt(text, [account.color_by(weight)])]
    remedies = [account.color_by(column) for column in kinds[:2]]
    if len(scores) > 1 and columns.weight is None:
        remedies.insert(0, account.color_by(*scores))
    if not remedies:
        return []
    names = listing(map(account.name, unexplained), 4)
    return [Doubt(f"All edges have one color, while the kinds of tie may stand in {names}.", remedies)]


def _about_guessed_color(account: Account, rivals: list[int]) -> list[Doubt]:
    """The doubt about a color under no clear heading, if it has rivals or very many values."""
    tally = account.tally
    columns = account.reading.part.columns
    if columns.color == columns.weight:  # the signs
        return []
    are_many = tally.colors > MOST_KINDS and 10 * tally.colors > tally.edges
    if not rivals and not are_many:
        return []
    name = account.name(as_list(columns.color)[0])
    text = f"The {tally.colors:,} colors are from {name}, which is only a guess."
    remedies = [account.color_by(column) for column in rivals[:2]]
    return [Doubt(text, [*remedies, account.remedy("Use one color", color=False)])]


def _is_alike(account: Account, column: int) -> bool:
    """Whether a column says the same as the color in other words, as a code beside its name does."""
    cells = account.table.sample().cells[:, [column, *as_list(account.reading.part.columns.color)]]
    return len(np.unique(cells, axis=0)) == len(np.unique(cells[:, 0])) == account.tally.colors


def _may_be_presence(table: Table, ends: tuple[int, int], column: int) -> bool:
    """Whether a color of 0 and 1 could as well say which pairs are tied."""
    if table.distinct(column) != {"0", "1"} or not headings(table)[column]:
        return False
    name = vocabulary.plain(table.columns[column])
    return name in vocabulary.TIES_OR_KINDS or (name != "color" and lists_all_pairs(table, *ends))


def _looks_like_codes(account: Account) -> bool:
    """Whether the weights count 1, 2, 3: only a few, or with a row for each of a pair's numbers."""
    table = account.table
    columns = account.reading.part.columns
    values = table.distinct(as_list(columns.weight)[0])
    if not 1 < len(values) <= MOST_KINDS or values != set(map(str, range(1, len(values) + 1))):
        return False
    rows = np.unique(table.sample().cells[:, [*columns[:2], *as_list(columns.weight)]], axis=0)
    return len(values) <= FEW_CODES or len(np.unique(rows[:, :2], axis=0)) < len(rows)
