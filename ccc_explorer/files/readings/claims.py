"""How strong a claim each column of an edge table has to hold the ends, the color or the weight."""

from __future__ import annotations

from collections.abc import Collection
from enum import Enum
from itertools import combinations

import numpy as np

from ccc_core.support.errors import InputError

from .. import vocabulary
from ..options import Options
from ..table import Table
from .cells import are_lists
from .columns import (
    filled_columns,
    has_decimals,
    headings,
    is_amount,
    is_direction,
    is_flag,
    is_index,
    is_signed,
    is_switch,
    lists_all_pairs,
    overlap,
    positions,
    scores_in,
)

Ends = tuple[int, int]
ColorColumns = int | tuple[int, ...] | None
# Ends have penalties, and the lowest wins.
DESCRIBES_EDGES = 3  # for an end under a heading such as weight or date
OUT_OF_PLACE = 2  # for ends that are not the first likely columns, and share no names
NAMED_ALIKE = -2  # for headings such as u and v
MOST_ENDS = 4  # pairs that are tried for sharing values


class Claim(float, Enum):
    """How strong a column's claim is to be the color. The highest wins, and a lead of 2 is clear."""

    EVIDENCE_SCORES = 16  # the protein database STRING's coexpression, textmining and so on, together
    BEST_NAMED = 13  # of several named like a color, the one with the surest name
    NAMED = 10  # relation, type, layer
    FLAGS = 9.5  # a column of 0 and 1 for each relation, together
    WORDED = 7  # words that repeat, under an unknown heading
    SIGNS = 6.5  # a weight that is sometimes negative
    PAINT = 4.5  # values such as #ff0000
    CONSTANT = 2.5  # the same word in every row
    FAINT = 1.5  # a column called name whose values repeat
    NEUTRAL = 0  # as good as no color at all, so the user is asked
    CODES = -3  # a few numbers under an unknown heading: only offered


def named_ends(table: Table) -> list[vocabulary.Pair]:
    """The pairs of columns that are named like ends, such as source and target.

    Flags such as from_all and to_all are left out.
    """
    pairs = vocabulary.paired_columns(headings(table))
    pairs.sort(key=lambda pair: not table.distinct(pair.first) or not table.distinct(pair.second))
    return [
        pair
        for pair in pairs
        if not (pair.shared - set(vocabulary.NODE_WORDS) and all(is_flag(table, end) for end in pair[:2]))
    ]


def end_penalties(table: Table, given: Options) -> dict[Ends, float]:
    """The few pairs of columns that may be the ends, with their penalties.

    Their contents are left to the judge.
    """
    sources = positions(table, given.source)
    targets = positions(table, given.target)
    if sources and targets:
        return {(sources[0], targets[0]): 0}
    taken = positions(table, given.color) + positions(table, given.weight)

    def fits(u: int, v: int) -> bool:
        return sources in ([], [u]) and targets in ([], [v]) and u not in taken and v not in taken

    named = [pair for pair in named_ends(table) if fits(*pair[:2])]
    if named and named[0].names_nodes:
        return {named[0][:2]: 0}
    filled = filled_columns(table)
    described = {c for c in filled if vocabulary.is_description(table.columns[c])}
    pairs = [(u, v) if fits(u, v) else (v, u) for u, v in combinations(filled, 2) if fits(u, v) or fits(v, u)]
    if not pairs:
        raise InputError(
            "The table has no two columns of nodes. Give one row per edge: source, target and color."
        )
    plainest = min(pairs, key=lambda pair: len(described.intersection(pair)))
    penalties: dict[Ends, float] = {plainest: DESCRIBES_EDGES * len(described.intersection(plainest))}
    for u, v in sorted(pairs, key=lambda pair: -overlap(table, *pair))[:MOST_ENDS]:
        share_names = overlap(table, u, v) > 0 and not table.is_numeric(u)  # numbers meet by chance
        penalty = DESCRIBES_EDGES * len(described & {u, v}) + (0 if share_names else OUT_OF_PLACE)
        penalties.setdefault((u, v), penalty)
    alike = [pair[:2] for pair in named] + [pair for pair in twin_columns(table) if pair in pairs]
    return penalties | dict.fromkeys(alike[:1], NAMED_ALIKE)


def twin_columns(table: Table) -> list[Ends]:
    """The pairs of columns that have one heading for nodes, as in layer, node, node."""
    names = headings(table)
    named = [c for c in table.leading_columns if vocabulary.plain(names[c]) in vocabulary.NODE_WORDS]
    return [(u, v) for u, v in combinations(named, 2) if names[u] == names[v]]


def layered_ends(table: Table) -> list[Ends]:
    """The ends, if the table has a layer beside each."""
    return [ends for ends in ((0, 2), (1, 3)) if layer_columns(table, ends)]


def layer_columns(table: Table, ends: Ends) -> tuple[int, ...]:
    """The two columns of layers if each end has one, as in layer_from and layer_to or `u layer v layer`."""
    cells = table.cells
    if not any(headings(table)):
        return _layers_by_values(table, ends)
    found = tuple(c for c, name in enumerate(headings(table)) if "layer" in vocabulary.words(name))
    names = [headings(table)[column] for column in found]
    is_pair = len(found) == 2 and (names[0] == names[1] or vocabulary.paired_columns(names, ()))
    return found if is_pair and (cells[:, found[0]] == cells[:, found[1]]).any() else ()


def _layers_by_values(table: Table, ends: Ends) -> tuple[int, ...]:
    """The two columns of layers beside these ends, in a table with no headings."""
    cells = table.cells
    if cells.shape[1] not in (4, 5) or ends not in ((0, 2), (1, 3)) or not len(table):
        return ()
    layers = tuple(column for column in range(4) if column not in ends)
    stays_in_layer = cells[:, layers[0]] == cells[:, layers[1]]
    stays_at_node = cells[:, ends[0]] == cells[:, ends[1]]
    if not stays_in_layer.any() or (stays_in_layer | stays_at_node).mean() <= 0.8:
        return ()
    # With links of both sorts, nodes and layers could trade places. Only their numbers tell them apart.
    n_layers, n_nodes = (len(np.unique(cells[:, list(two)])) for two in (layers, ends))
    return () if (stays_at_node & ~stays_in_layer).any() and n_layers > n_nodes else layers


def begins_with_layers(table: Table) -> bool:
    """Whether a table of numbers with no headings is surely `layer u v [w]`, and not `u v w`."""
    width = table.cells.shape[1]
    cells = table.cells
    if table.header or width > 4 or not all(map(table.is_numeric, range(width))) or has_decimals(table, 2):
        return False
    layers, sources, targets = map(table.distinct, range(3))
    are_few = 2 * len(layers) <= len(sources | targets) and len(layers) <= min(len(sources), len(targets))
    if not are_few or (cells[:, 1] == cells[:, 2]).mean() >= 0.02:
        return False
    if (cells[:, 0] == cells[:, 1]).any():  # as `u v w`, it would have self-loops
        return True
    are_very_few = 4 * len(layers) <= min(len(sources), len(targets))
    return width == 4 and are_very_few and 2 * len(sources & targets) > len(targets)


def likely_weight(table: Table, used: Collection[int]) -> int | None:
    """The column that is not `used` and most likely holds the weights, or None."""
    free = [c for c in table.leading_columns if c not in used and not is_index(table, c)]
    if not any(headings(table)):
        return free[0] if len(free) == 1 and free[0] > min(used) and table.is_numeric(free[0]) else None
    last_words = {c: vocabulary.words(table.columns[c])[-1:] for c in free}
    named = (c for word in vocabulary.WEIGHTS for c in free if last_words[c] == (word,))
    return next((c for c in named if not np.isnan(table.sample().numbers(c)).all()), None)


def may_tell_ties(table: Table, ends: Ends, column: int) -> bool:
    """Whether a column may say which pairs are tied: a switch that is named so, or is beside every pair."""
    name = vocabulary.plain(table.columns[column])
    if name in ("color", "colour") or not is_switch(table, column):
        return False
    if not table.header and (column < max(ends) or column in layer_columns(table, ends)):
        return False
    if vocabulary.names_color(name) and table.is_numeric(column):  # it may as well count kinds from 0
        signs = is_flag(table, column), lists_all_pairs(table, *ends)
        if name == "tie":
            return any(signs)
        return name in vocabulary.TIES_OR_KINDS and all(signs)
    return not set(name.split("_")).isdisjoint(vocabulary.PRESENCE) or lists_all_pairs(table, *ends)


def may_be_memberships(table: Table, u: int, v: int) -> bool:
    """Whether more speaks for members and groups than that two columns share no id."""
    names = headings(table)
    if (u, v) in twin_columns(table):
        return False
    others = [c for c in filled_columns(table) if c not in (u, v) and not vocabulary.is_description(names[c])]
    most = max(len(table.distinct(u)), len(table.distinct(v)))
    if any(len(table.distinct(column)) > most and not has_decimals(table, column) for column in others):
        return True
    if not any(names):
        others = [column for column in others if not table.is_numeric(column)]
    return len(others) > 1 or vocabulary.names_memberships(names[u], names[v])


def color_claims(table: Table, ends: Ends) -> dict[ColorColumns, float]:
    """The claims to be the color.

    They are by column, or by a tuple of columns that give the colors together. None stands for one color.
    """
    if layers := layer_columns(table, ends):
        return {layers[0]: Claim.BEST_NAMED}
    taken = {*ends, *about_nodes(table, ends)}
    free = [c for c in filled_columns(table) if c not in taken and not is_direction(table, c)]
    claims = {column: claim for column in free if (claim := _claim(table, ends, column)) is not None}
    if named := [column for column, claim in claims.items() if claim is Claim.NAMED]:
        claims[min(named, key=lambda c: vocabulary.color_rank(table.columns[c]))] = Claim.BEST_NAMED
    constant = (table.columns[column] for column, claim in claims.items() if claim is Claim.CONSTANT)
    if any(vocabulary.plain(name) in vocabulary.SURE_COLORS for name in constant):
        # Our own exports name the relation, and their paint only shows the clusters.
        claims = {column: claim for column, claim in claims.items() if claim is not Claim.PAINT}
    joint = _evidence_scores(table, free) or _one_per_relation(table, ends, free) | _waves(table, claims)
    found: list[tuple[ColorColumns, float]] = [(None, Claim.NEUTRAL), *claims.items(), *joint.items()]
    return dict(found)


def about_nodes(table: Table, ends: Ends) -> set[int]:
    """The pairs of columns that describe the two ends.

    Examples are source_type and target_type, or type1 and type2 beside node1 and node2.
    """
    first, second = (set(vocabulary.words(table.columns[end])) for end in ends)
    marks_first_end = first - second
    columns = set[int]()
    for pair in vocabulary.paired_columns(headings(table), ()):
        marks_first_of_pair = set(vocabulary.words(table.columns[pair.first])) - pair.shared
        if pair.clear or marks_first_end & marks_first_of_pair:
            columns |= {pair.first, pair.second}
    return columns


def _claim(table: Table, ends: Ends, column: int) -> Claim | None:
    """One column's claim to be the color. None if it cannot be."""
    name = headings(table)[column]
    values = table.distinct(column)
    if name == vocabulary.DRAWN or all(text.startswith(("#", "rgb")) for text in values):
        return Claim.PAINT if len(values) > 1 else Claim.NEUTRAL
    repeats = len(table) < 10 or len(values) < 0.8 * len(table) or are_lists(values)
    is_borne_out = repeats and not _is_measure(table, column)
    if vocabulary.names_color(name) and (is_borne_out or not vocabulary.is_vague_color(name)):
        if may_tell_ties(table, ends, column):
            return Claim.NEUTRAL
        return Claim.NAMED if len(values) > 1 else Claim.CONSTANT
    if is_amount(table, column):
        return _claim_of_numbers(table, ends, column, is_borne_out)
    if vocabulary.plain(name) == "name" and 1 < len(values) <= len(table) / 3:
        return Claim.FAINT
    holds_records = any(text.startswith("{") and ":" in text for text in values)
    if vocabulary.is_aside(name) or vocabulary.names_weight(name) or holds_records or not repeats:
        return None
    return Claim.WORDED if len(values) > 1 else Claim.CONSTANT


def _is_measure(table: Table, column: int) -> bool:
    """Whether a column holds fractions, or a copy of the weights as Gephi writes into Label."""
    weights = (
        c for c in table.leading_columns if vocabulary.plain(table.columns[c]) in vocabulary.WEIGHT_WORDS
    )
    return has_decimals(table, column) or any(table.distinct(c) == table.distinct(column) for c in weights)


def _claim_of_numbers(table: Table, ends: Ends, column: int, may_be_codes: bool) -> Claim | None:
    """The claim of a column of numbers or flags to be the color. None if it cannot be."""
    name = headings(table)[column]
    is_weight = column == likely_weight(table, ends)
    if is_weight and is_signed(table, column):
        return None if "color" in headings(table) else Claim.SIGNS
    if vocabulary.is_aside(name):
        return None
    if is_signed(table, column):
        return Claim.NEUTRAL
    is_few = 1 < len(table.distinct(column)) <= 20
    if not (may_be_codes and is_few) or vocabulary.is_description(name) or vocabulary.names_weight(name):
        return None
    return Claim.CODES if name or is_weight else Claim.NEUTRAL


def _evidence_scores(table: Table, free: list[int]) -> dict[tuple[int, ...], float]:
    """The joint claim of the score columns of the protein database STRING, if there are several."""
    named = (c for c in free if vocabulary.plain(table.columns[c]) in vocabulary.STRING_CHANNELS)
    columns = tuple(column for column in named if table.is_numeric(column))
    return {columns: Claim.EVIDENCE_SCORES} if len(columns) > 1 else {}


def _one_per_relation(table: Table, ends: Ends, free: list[int]) -> dict[tuple[int, ...], float]:
    """The joint claims of columns of counts, or of flags such as 0 and 1. One must be off in some rows."""
    names = headings(table)
    found = dict[tuple[int, ...], float]()
    counts = [c for c in free if names[c] and is_amount(table, c) and not is_signed(table, c)]
    counts = [
        c for c in counts if not vocabulary.is_aside(names[c]) and not vocabulary.is_description(names[c])
    ]
    flags = [column for column in counts if is_flag(table, column)]
    for columns in (counts, flags):
        if len(columns) > 1 and any(is_switch(table, column) for column in columns):
            is_always_tied = np.any([scores_in(table, column) > 0 for column in columns], axis=0).all()
            is_clear = columns == flags and (is_always_tied or lists_all_pairs(table, *ends))
            found[tuple(columns)] = Claim.FLAGS if is_clear else Claim.NEUTRAL
    return found


def _waves(table: Table, claims: dict[int, Claim]) -> dict[tuple[int, ...], float]:
    """The joint claim of columns such as relation_2019 and relation_2020.

    It clearly beats the best of them.
    """
    names = headings(table)
    worded = [
        c for c, claim in claims.items() if names[c] and claim >= Claim.CONSTANT and not is_amount(table, c)
    ]
    if not worded:
        return {}
    best = max(worded, key=claims.__getitem__)
    stem = vocabulary.stem(names[best])
    waves = tuple(c for c in worded if vocabulary.stem(names[c]) == stem and names[c] != stem)
    return {waves: claims[best] + 3} if len(waves) > 1 else {}
