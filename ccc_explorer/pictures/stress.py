"""Points whose distances follow a graph's paths."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import dijkstra

from ccc_core.support.arrays import Floats, Ints

from .discs import Points, scatter, sums_by

MAX_PAIRS, MIN_PIVOTS = 160_000, 40
ROUNDS, MOMENTUM = 60, 0.8  # without momentum, a long path takes hundreds of rounds to straighten
STEP = 0.75  # of the way to where a node's pulls balance
# Neighbors that are held mostly by each other both step, and overshoot. Their swing grows without end
# unless the step is below (1 + MOMENTUM) / (1 + 2 * MOMENTUM).
STEP_BY_EDGES = 0.6


def embedded(lengths: sparse.csr_array, rows: Ints) -> Points:
    """Return positions for each row of nodes by itself, by stress majorization, with its long axis level.

    `lengths` has the wanted length of each edge. In a large row, a node keeps its distance only to its
    neighbors and to some pivots, which stand for the others (Ortmann, Klimenta and Brandes 2016).
    """
    size = rows.shape[1]
    own = lengths[rows.ravel()][:, rows.ravel()]
    pivots = np.arange(size)
    edges = own.tocoo()
    is_sparse = size**2 > MAX_PAIRS
    if is_sparse:  # picked by id, so that they stay when a cluster gains a node
        pivots = np.argsort(scatter(rows[0]).real)[: max(MAX_PAIRS // size, MIN_PIVOTS)]
    wanted = _path_lengths(own, size, pivots)
    weights = np.divide(1, wanted**2, np.zeros_like(wanted), where=wanted > 0)
    weights *= 1 + (size / len(pivots) - 1) * (wanted / np.median(wanted)).clip(0, 1) ** 2
    edge_weights = 1 / edges.data**2 if is_sparse else np.zeros(len(edges.data))
    edge_totals = np.bincount(edges.row, edge_weights, rows.size).reshape(rows.shape)
    totals = weights.sum(axis=2) + edge_totals
    steps = np.where(edge_totals > 0.75 * totals, STEP_BY_EDGES, STEP).astype(np.float32)
    # Nodes that start on one spot must part, but by less than an edge, or a long path starts in knots.
    jitter = min(0.02 * wanted.mean(), 0.25 * _usual_length(own))
    points = before = _classical(wanted, pivots) + jitter * scatter(np.arange(size))
    forces = weights * wanted
    for _ in range(ROUNDS):
        # Each node steps towards the weighted mean of the places where its pivots and neighbors want it.
        ahead = (points + MOMENTUM * (points - before)).astype(np.complex64)
        anchors = ahead[:, pivots]
        pushes = forces / (np.abs(ahead[:, :, None] - anchors[:, None]) + 1e-3)
        pulled = (weights - pushes) @ np.stack([anchors.real, anchors.imag], axis=2)
        moved = ahead * pushes.sum(axis=2) + pulled[..., 0] + 1j * pulled[..., 1]
        if is_sparse:
            u, v = ahead.ravel()[edges.row], ahead.ravel()[edges.col]
            goals = v + (u - v) * (edges.data / (np.abs(u - v) + 1e-3))
            moved = moved + sums_by(edges.row, edge_weights * goals, rows.size).reshape(rows.shape)
        before = points
        points = (1 - steps) * ahead + steps * moved / totals
    points = (points - points.mean(axis=1, keepdims=True)).astype(complex)
    long_axis = np.angle((points**2).sum(axis=1, keepdims=True)) / 2
    return points * np.exp(-1j * long_axis)


def _usual_length(lengths: sparse.csr_array) -> float:
    """The mean length of an edge, or 1 if there is none."""
    return lengths.data.mean() if lengths.nnz else 1.0


def _path_lengths(lengths: sparse.csr_array, size: int, pivots: Ints) -> Floats:
    """Return shortest paths by row, node and pivot. Where none leads, a length that keeps the two apart."""
    count = lengths.shape[0] // size
    found = dijkstra(lengths, indices=(size * np.arange(count)[:, None] + pivots).ravel())
    found = np.einsum("rprn->rnp", found.reshape(count, len(pivots), count, size))
    longest = np.where(np.isinf(found), 0, found).max(axis=(1, 2), keepdims=True)
    step = _usual_length(lengths)
    return np.ascontiguousarray(np.where(np.isinf(found), 0.7 * longest + step, found), np.float32)


def _classical(wanted: Floats, pivots: Ints) -> Points:
    """Classical scaling, by subspace iteration, at the scale of the wanted distances."""
    squares = wanted.astype(float) ** 2
    squares -= squares.mean(axis=1, keepdims=True)
    squares -= squares.mean(axis=2, keepdims=True)
    basis = np.random.default_rng(0).normal(size=(len(pivots), 2))
    for _ in range(10):
        basis = np.linalg.qr(squares.transpose(0, 2, 1) @ (squares @ basis))[0]
    axes = squares @ basis
    axes /= np.sqrt(np.linalg.norm(axes, axis=1, keepdims=True)) + 1e-9
    points = axes[..., 0] + 1j * axes[..., 1]
    spans = np.abs(points[:, :, None] - points[:, None, pivots]).sum(axis=(1, 2))
    return points * (wanted.sum(axis=(1, 2)) / (spans + 1e-9))[:, None]
