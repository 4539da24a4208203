"""How alike two partitions are. Labels are whole numbers, one per node."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering, check_result
from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError


class Overlaps(NamedTuple):
    """The non-empty cells of the contingency table."""

    first: Ints
    second: Ints
    counts: Ints
    cell_of: Ints  # for each node


def overlaps(first: Ints, second: Ints) -> Overlaps:
    if len(first) != len(second):
        raise InputError("The two clusterings have different numbers of nodes. Compare results of one graph.")
    width = int(second.max(initial=0)) + 1
    cells, cell_of, counts = np.unique(
        first.astype(np.int64) * width + second, return_inverse=True, return_counts=True
    )
    return Overlaps(cells // width, cells % width, counts, cell_of)


def f_measure(result: Clustering) -> float | None:
    """The best F-score of each true group, averaged by size (Bonchi et al. 2015, §5.1); 1 is a perfect match.

    Nodes of unknown group are left out. Without a ground truth it is None.
    """
    check_result(result)
    truth = result.graph.ground_truth
    if truth is None or not (known := truth >= 0).any():
        return None
    truth, labels = truth[known], result.labels[known]
    groups, clusters, counts, _ = overlaps(truth, labels)
    sizes, best = np.bincount(truth), np.zeros(truth.max() + 1)
    np.maximum.at(best, groups, 2 * counts / (sizes[groups] + np.bincount(labels)[clusters]))
    return float(best @ sizes / len(truth))


def adjusted_rand_index(first: Ints, second: Ints) -> float:
    """Agreement on pairs: 1 for equal partitions, and about 0 for unrelated ones."""

    def pairs(sizes: Ints) -> int:
        return int((sizes * (sizes - 1) // 2).sum())

    both, a, b = pairs(overlaps(first, second).counts), pairs(np.bincount(first)), pairs(np.bincount(second))
    if a == b == both:
        return 1.0
    chance = a * b / pairs(np.array(len(first)))
    return (both - chance) / ((a + b) / 2 - chance)


def grouped_differently(first: Ints, second: Ints) -> Ints:
    """A mask of the nodes that would have to move, once clusters are matched by their largest overlaps."""
    table = overlaps(first, second)
    matched, taken_first, taken_second = np.zeros(len(table.counts), bool), set(), set()
    for cell in np.argsort(-table.counts, kind="stable").tolist():
        if table.first[cell] not in taken_first and table.second[cell] not in taken_second:
            matched[cell] = True
            taken_first.add(table.first[cell])
            taken_second.add(table.second[cell])
    return ~matched[table.cell_of]
