"""How two groupings agree, against chance, on the nodes that both have. Others have the label ABSENT."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ccc_core.support.arrays import Ints

from .family import ABSENT
from .scores import adjusted_rand_index, overlaps

ALIKE, NESTED, PARTLY, ACROSS, UNCLEAR = "alike", "one is finer", "partly alike", "cut across", "cannot tell"
LITTLE, MUCH, MOST = 0.2, 0.5, 0.7  # on a scale from chance (0) to full agreement (1)
SHUFFLES, FEWEST_SHUFFLES = 99, 5
SHUFFLED_NODES = 500_000  # in all shuffles together. Among many nodes, chance hardly varies.


class Agreement(NamedTuple):
    """The figures for two groupings. Pairs of figures are for the first and for the second."""

    verdict: str
    shared: int  # the nodes that both have
    pairs: tuple[int, int]  # that each holds together, among those
    both: int  # the pairs that both hold together
    rand_index: float  # adjusted
    chance: float  # the highest index that a shuffle reached
    movers: Ints  # the nodes that change company


def _pairs(sizes: Ints) -> int:
    """The number of pairs inside groups of these sizes."""
    return int((sizes * (sizes - 1) // 2).sum())


def agreement(first: Ints, second: Ints) -> Agreement:
    """Judge two groupings by the pairs that both hold together, against shuffles of the second's nodes."""
    nodes = np.flatnonzero((first != ABSENT) & (second != ABSENT))
    first, second = first[nodes], second[nodes]
    pairs = _pairs(np.bincount(first)), _pairs(np.bincount(second))
    both = _pairs(overlaps(first, second).counts)
    all_pairs = len(nodes) * (len(nodes) - 1) // 2
    if min(pairs) == 0 or max(pairs) == all_pairs:
        return Agreement(UNCLEAR, len(nodes), pairs, both, np.nan, np.nan, nodes[:0])
    rng = np.random.default_rng(0)
    shuffles = int(np.clip(SHUFFLED_NODES // len(nodes), FEWEST_SHUFFLES, SHUFFLES))
    luckiest = max(_pairs(overlaps(first, rng.permutation(second)).counts) for _ in range(shuffles))
    expected = pairs[0] * pairs[1] / all_pairs
    index = adjusted_rand_index(first, second)
    chance = (luckiest - expected) / (sum(pairs) / 2 - expected)
    # The share of each one's pairs that the other holds together too, beyond chance: Wallace's indices.
    of_finer, of_coarser = ((both - expected) / (own - expected) for own in sorted(pairs))
    if of_finer < LITTLE:
        verdict = ACROSS if chance < MUCH else UNCLEAR  # among few nodes, groups that are alike could hide
    elif both <= luckiest:
        verdict = UNCLEAR
    elif of_finer >= MOST and of_coarser < MUCH:
        verdict = NESTED
    else:
        verdict = ALIKE if index >= MUCH else PARTLY
    return Agreement(verdict, len(nodes), pairs, both, index, chance, nodes[_changes_company(first, second)])


def _changes_company(first: Ints, second: Ints) -> Ints:
    """A mask of the nodes that keep under half of the smaller of their two companies.

    So a group that only splits, or merges with another, moves nobody. Nor does being alone.
    """
    table = overlaps(first, second)
    kept = table.counts[table.cell_of] - 1
    smaller = np.minimum(np.bincount(first)[first], np.bincount(second)[second]) - 1
    return 2 * kept < smaller
