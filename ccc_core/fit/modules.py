"""Groups that are denser than their surroundings, by the Louvain method (Blondel et al. 2008)."""

from __future__ import annotations

import numpy as np
from scipy.sparse import csr_array

from ..support.arrays import Floats, Ints
from ..support.kernels import Kernel

MAX_SWEEPS = 20
SWEEPS_EXPECTED = 5


def strengths_between(strengths: csr_array, labels: Ints) -> csr_array:
    """The summed strength between each two groups of a symmetric matrix. The diagonal is left empty."""
    arcs = strengths.tocoo()
    ones, others = labels[arcs.row], labels[arcs.col]
    apart = ones != others
    size = int(labels.max(initial=-1)) + 1
    return csr_array((arcs.data[apart], (ones[apart], others[apart])), shape=(size, size))


def strengths_within(strengths: csr_array, labels: Ints) -> csr_array:
    """The matrix without the entries between groups."""
    arcs = strengths.tocoo()
    inside = labels[arcs.row] == labels[arcs.col]
    return csr_array((arcs.data[inside], (arcs.row[inside], arcs.col[inside])), shape=strengths.shape)


def volumes_of(strengths: csr_array) -> Floats:
    """The sum of the positive strengths in each row."""
    arcs = strengths.tocoo()
    return np.bincount(arcs.row, arcs.data.clip(0), strengths.shape[0]).astype(float)


def modules_within(strengths: csr_array, labels: Ints) -> Ints:
    """Split each group by the modularity that it has as a graph of its own. The labels count from 0."""
    inside = strengths_within(strengths, labels)
    volumes = volumes_of(inside)
    totals = np.bincount(labels, volumes)[labels]
    return modules(inside, volumes / np.sqrt(np.where(totals > 0, totals, 1)))


def modules(strengths: csr_array, masses: Floats) -> Ints:
    """Labels from 0 that seek the highest sum, over the pairs in a group, of strength − mass · mass."""
    labels = np.arange(len(masses))
    while True:
        # Move whole groups, and then single nodes again, which mends what was joined too early.
        count = int(labels.max(initial=-1)) + 1
        totals = np.bincount(labels, masses).astype(float)
        joined = _moved(strengths_between(strengths, labels), totals, np.arange(count))
        if joined.max(initial=-1) + 1 == count:
            return labels
        labels = _moved(strengths, masses, joined[labels])


def _moved(strengths: csr_array, masses: Floats, labels: Ints) -> Ints:
    """The labels after `move_to_best`, counted from 0."""
    labels = labels.astype(np.int64)
    starts, neighbors = strengths.indptr.astype(np.int64), strengths.indices.astype(np.int64)
    move = move_to_best.sized(SWEEPS_EXPECTED * (len(neighbors) + len(masses)))
    move(starts, neighbors, strengths.data.astype(float), masses.astype(float), labels)
    return np.unique(labels, return_inverse=True)[1]


@Kernel
def move_to_best(starts: Ints, neighbors: Ints, strengths: Floats, masses: Floats, labels: Ints) -> None:
    """Move each node to the neighboring group where it gains most, until none moves.

    starts, neighbors, strengths: the rows of a symmetric matrix. masses: (n,). labels: (n,), below n.
    """
    n = len(labels)
    totals = np.zeros(n)  # the mass of each group
    for v in range(n):
        totals[labels[v]] += masses[v]
    pulls = np.zeros(n)  # the strength between one node and each group
    for _ in range(MAX_SWEEPS):
        has_moved = False
        for v in range(n):
            for arc in range(starts[v], starts[v + 1]):
                pulls[labels[neighbors[arc]]] += strengths[arc]
            best = labels[v]
            totals[best] -= masses[v]
            best_gain = pulls[best] - masses[v] * totals[best]
            for arc in range(starts[v], starts[v + 1]):
                group = labels[neighbors[arc]]
                gain = pulls[group] - masses[v] * totals[group]
                if pulls[group] > 0 and gain > best_gain + 1e-9:
                    best = group
                    best_gain = gain
                pulls[group] = 0.0
            has_moved = has_moved or best != labels[v]
            labels[v] = best
            totals[best] += masses[v]
        if not has_moved:
            break
