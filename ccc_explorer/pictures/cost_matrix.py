"""Two results as matrices in which ink stands for cost, at any size of graph."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ccc_core.clustering import Clustering, bill_of
from ccc_core.cost import HAMMING, node_masses
from ccc_core.support.arrays import Floats, Ints

from ..analysis.losses import foes_inside
from ..analysis.scores import overlaps

MAX_ROWS = 330  # each needs a pixel; beyond that, nodes share rows
KEPT_INK = 0.9  # the share of each result's cost that must show, where the dearest cells cannot be darker
BOTH, ONLY_HERE = "both", "only_here"


class Matrix(NamedTuple):
    """A symmetric matrix of nodes, of which several may share a row."""

    rows: Ints  # (n,) each node's row; -1 if it is left out
    cells: dict[str, Floats]  # by kind of pair, (side, side) the sum over each cell's pairs

    @property
    def total(self) -> Floats:
        """(side, side) the sum over all kinds."""
        return np.sum(list(self.cells.values()), axis=0)


def _rows(result: Clustering, other: Clustering, nodes: Ints) -> Ints:
    """The rows of these nodes, sorted by their clusters and within those by the other's. Others get -1."""
    order = nodes[np.lexsort((other.labels[nodes], result.labels[nodes]))]
    per_row = -(-len(nodes) // MAX_ROWS)
    rows = np.full(len(result.labels), -1)
    rows[order] = np.arange(len(nodes)) // per_row
    return rows


def _over_edges(result: Clustering, rows: Ints, values: Floats) -> Floats:
    """The sum of a value over the edges of each cell."""
    u, v = rows[result.graph.sources], rows[result.graph.targets]
    shown = (u >= 0) & (v >= 0)
    side = rows.max() + 1
    half = np.bincount(u[shown] * side + v[shown], values[shown], side * side).reshape(side, side)
    return (half + half.T).astype(float)


def _over_pairs(labels: Ints, rows: Ints, factors: Floats) -> Floats:
    """The sum, over each cell's pairs that share a label, of the product of their two nodes' factors."""
    shown = rows >= 0
    by_label = sparse.csr_array((factors[shown], (labels[shown], rows[shown])))
    with_itself = np.bincount(rows[shown], factors[shown] ** 2)
    return (by_label.T @ by_label).toarray() - np.diag(with_itself)


def cost_matrix(result: Clustering, other: Clustering, nodes: Ints) -> Matrix:
    """What a result pays among these nodes, by the kinds of `losses`. Each pair stands in it twice."""
    graph = result.graph
    bill = bill_of(result)
    rows = _rows(result, other, nodes)
    inside, costs = bill.per_edge()
    foes = foes_inside(result)
    masses = node_masses(graph, result.prices)
    if result.model == HAMMING:
        rates = bill.per_missing_pair(np.arange(graph.n_nodes), np.arange(graph.n_nodes))
    else:
        rates = np.full(graph.n_nodes, result.prices.missing)
    factors = masses * np.sqrt(rates)
    # Charge every pair in a cluster as missing, and take that back for its ties and foes.
    charges = factors[graph.sources] * factors[graph.targets]
    not_missing = _over_edges(result, rows, charges * ((inside & bill.ties) | foes))
    missing = _over_pairs(result.labels, rows, factors) - not_missing
    cells = {
        "cut": _over_edges(result, rows, costs * ~inside),
        "missing": np.where(missing > 1e-9, missing, 0),
        "foes": _over_edges(result, rows, bill.per_missing_pair(graph.sources, graph.targets) * foes),
        "wrong_color": _over_edges(result, rows, costs * inside),
    }
    return Matrix(rows, cells)


def company_matrix(result: Clustering, other: Clustering, nodes: Ints) -> Matrix:
    """The pairs that a result holds together among these nodes, by whether the other does too."""
    rows = _rows(result, other, nodes)
    ones = np.ones(len(rows))
    both = _over_pairs(overlaps(result.labels, other.labels).cell_of, rows, ones)
    return Matrix(rows, {BOTH: both, ONLY_HERE: _over_pairs(result.labels, rows, ones) - both})


def full_ink(matrices: Sequence[Matrix]) -> float:
    """The value at which a cell is darkest, for matrices that stand side by side.

    It is as low as it can be, so that single pairs show. But each matrix keeps nearly all of its ink, and one
    with a larger sum has more ink.
    """
    totals = [matrix.total for matrix in matrices]
    sums = np.array([total.sum() for total in totals])
    level = max(total.max() for total in totals)
    if not level:
        return 1.0
    while True:
        inks = np.array([total.clip(max=0.8 * level).sum() for total in totals])
        if (inks < KEPT_INK * sums).any() or (np.argsort(inks) != np.argsort(sums)).any():
            return float(level)
        level *= 0.8
