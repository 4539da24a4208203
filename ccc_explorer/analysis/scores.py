"""How alike two partitions are. Labels are whole numbers, one per node."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering, check_result
from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError


class Overlaps(NamedTuple):
    """The non-empty cells of the contingency table."""

    first: Ints  # each cell's label in the first partition
    second: Ints  # and in the second
    counts: Ints  # of its nodes
    cell_of: Ints  # for each node


def overlaps(first: Ints, second: Ints) -> Overlaps:
    """Count the nodes that each cluster of the first partition shares with each of the second."""
    if len(first) != len(second):
        raise InputError("The two clusterings have different numbers of nodes. Compare results of one graph.")
    width = int(second.max(initial=0)) + 1
    cells, cell_of, counts = np.unique(
        first.astype(np.int64) * width + second, return_inverse=True, return_counts=True
    )
    return Overlaps(cells // width, cells % width, counts, cell_of)


def f_measure(result: Clustering) -> float | None:
    """Score how well a result recovers the ground truth of its graph.

    Each true group G takes the cluster C with the best F-score, 2 |G ∩ C| / (|G| + |C|). These scores are
    averaged, weighted by |G|. Nodes of unknown group are left out.

    Parameters
    ----------
    result : Clustering

    Returns
    -------
    float or None
        At most 1, which is a perfect match. None if the graph has no ground truth.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> cliques = ccc.generate("anava", seed=1, n=12, k=2, p=0)
    >>> ccc.f_measure(ccc.cluster(cliques, "pivot", seed=0))
    1.0

    References
    ----------
    Bonchi et al. 2015, Chromatic Correlation Clustering, §5.1.
    """
    check_result(result)
    truth = result.graph.ground_truth
    if truth is None:
        return None
    known = truth >= 0
    if not known.any():
        return None
    truth = truth[known]
    labels = result.labels[known]
    groups, clusters, counts, _ = overlaps(truth, labels)
    group_sizes = np.bincount(truth)
    cluster_sizes = np.bincount(labels)
    scores = 2 * counts / (group_sizes[groups] + cluster_sizes[clusters])
    best = np.zeros(len(group_sizes))
    np.maximum.at(best, groups, scores)
    return float(best @ group_sizes / len(truth))


def adjusted_rand_index(first: Ints, second: Ints) -> float:
    """Agreement on pairs: 1 for equal partitions, and about 0 for unrelated ones."""

    def pairs(sizes: Ints) -> int:
        return int((sizes * (sizes - 1) // 2).sum())

    both = pairs(overlaps(first, second).counts)
    a = pairs(np.bincount(first))
    b = pairs(np.bincount(second))
    if a == b == both:
        return 1.0
    chance = a * b / pairs(np.array(len(first)))
    return (both - chance) / ((a + b) / 2 - chance)


def grouped_differently(first: Ints, second: Ints) -> Ints:
    """A mask of the nodes that would have to move, once clusters are matched by their largest overlaps."""
    table = overlaps(first, second)
    matched = np.zeros(len(table.counts), bool)
    taken_first = set()
    taken_second = set()
    for cell in np.argsort(-table.counts, kind="stable").tolist():
        if table.first[cell] not in taken_first and table.second[cell] not in taken_second:
            matched[cell] = True
            taken_first.add(table.first[cell])
            taken_second.add(table.second[cell])
    return ~matched[table.cell_of]
