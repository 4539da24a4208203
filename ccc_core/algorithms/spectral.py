"""Spectral recovery of planted clusters (Bonchi et al. 2015, Appendix A)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import scipy

from ..adjacency import parts_of, plain_matrix
from ..graph import ColoredGraph
from ..support.arrays import Floats, Ints
from ..support.errors import InputError
from ..support.parameters import Parameter
from ..trace import Step
from .entry import BONCHI, BOTH_MODELS, Algorithm, Line, Run, Solution

MAX_NODES = 20_000
MAX_DENSE_NODES = 1_500
FIRST_GUESS = 64  # how many eigenvalues of a large component are computed at first
MAX_K = 500
ITERATIONS = 16


class Axis(NamedTuple):
    """An eigenvector of one component."""

    value: float
    nodes: Ints
    vector: Floats


def _orthonormal(vectors: Floats) -> Floats:
    """An orthonormal basis of the columns' span. A QR decomposition would hold up a stop for seconds."""
    squares, rotation = scipy.linalg.eigh(vectors.T @ vectors, driver="evd")
    kept = squares > 1e-10 * squares[-1]
    return vectors @ (rotation[:, kept] / np.sqrt(squares[kept]))


def _largest_first(values: Floats, vectors: Floats, count: int) -> tuple[Floats, Floats]:
    """The last `count` of the ascending eigenvalues and of their vectors, in reverse."""
    values = values[::-1]
    vectors = vectors[:, ::-1]
    return values[:count], vectors[:, :count]


def _leading_eigenvectors(matrix: scipy.sparse.csr_array, count: int, run: Run) -> tuple[Floats, Floats]:
    """The `count` largest eigenvalues, largest first, and their eigenvectors as columns.

    Large graphs use subspace iteration, which can be seeded and stopped.
    """
    n = matrix.shape[0]
    if n <= MAX_DENSE_NODES:
        values, vectors = scipy.linalg.eigh(matrix.toarray(), driver="evd")
        return _largest_first(values, vectors, count)

    def times(basis: Floats) -> Floats:
        """matrix @ basis, a few columns at a time, so that a stop is seen."""
        blocks = np.array_split(basis, basis.shape[1] // 32 + 1, axis=1)
        return np.hstack([block if run.monitor.stopped else matrix @ block for block in blocks])

    basis = run.rng.standard_normal((n, count + 20))
    for iteration in range(ITERATIONS):
        run.monitor.report(iteration / ITERATIONS, "Finding eigenvectors")
        basis = _orthonormal(times(basis) + basis)
        if run.monitor.stopped:
            return np.zeros(count), basis
    values, vectors = scipy.linalg.eigh(basis.T @ times(basis))
    values, vectors = _largest_first(values, vectors, count)
    return values, basis @ vectors


def _far_apart(vectors: Floats, run: Run) -> list[int]:
    """Pick k nodes whose coordinates, the rows of (n, k) `vectors`, point in far different directions.

    They are the pivots of a QR decomposition. LAPACK's could not be stopped.
    """
    k = vectors.shape[1]
    lengths = (vectors**2).sum(axis=1)  # squared, of what the axes so far leave of each row
    axes = np.zeros((k, k))
    chosen: list[int] = []
    for index in range(k):
        if run.monitor.stopped:
            break
        node = int(lengths.argmax())
        chosen.append(node)
        rest = vectors[node] - (axes @ vectors[node]) @ axes
        axes[index] = rest / np.linalg.norm(rest)
        lengths -= (vectors @ axes[index]) ** 2
    return chosen


def _count_groups(matrix: scipy.sparse.csr_array, run: Run) -> int:
    """How many eigenvalues of a component stand out from those of a random graph as dense; at least 1.

    Entries are divided by the degrees first, or a small group would drown in the noise of a large one.
    """
    n = matrix.shape[0]
    degrees = matrix.sum(axis=1)
    mean = degrees.mean()
    scale = 1 / np.sqrt(degrees)
    noise = 2 * np.sqrt(max((mean - 1) * (1 - mean / (n - 1)), 0)) / mean
    scaled = scipy.sparse.csr_array(matrix * scale * scale[:, None])
    count = n if n <= MAX_DENSE_NODES else FIRST_GUESS
    while True:
        values, _ = _leading_eigenvectors(scaled, count, run)
        k = max(1, int(np.count_nonzero(values > noise + 1e-9)))
        if k <= count / 2 or count >= min(MAX_K, n) or run.monitor.stopped:
            return k
        count = min(3 * count, MAX_K)


def _directions(vectors: Floats, run: Run) -> Ints:
    """Each node's group: which of k directions its row of (n, k) `vectors` is nearest; -1: none.

    Pivoted QR picks k nodes that lie far apart, and a rotation turns each onto an axis.
    """
    vectors = np.ascontiguousarray(vectors)
    representatives = _far_apart(vectors, run)
    if run.monitor.stopped:
        return np.full(len(vectors), -1)
    left, _, right = scipy.linalg.svd(vectors[representatives].T)
    affinity = np.abs(vectors @ left @ right)
    return np.where(affinity.max(axis=1) > 1e-9, affinity.argmax(axis=1), -1)


def _record_coordinates(n: int, axes: list[Axis], run: Run) -> None:
    """Record where each node lies along the two leading eigenvectors of all components."""
    places = np.zeros((2, n))
    leading = sorted(axes, key=lambda axis: -axis.value)
    for row, (_, nodes, vector) in zip(places, leading, strict=False):
        farthest = np.abs(vector).argmax()
        row[nodes] = vector * np.sign(vector[farthest])  # the sign is arbitrary, so it is fixed
    for node, (across, up) in enumerate(places.T):
        run.record(Step.COORDINATES, node, value=across, limit=up)
    run.record(Step.EMBED)


def spectral(graph: ColoredGraph, run: Run, k: int | None) -> Solution:
    """Group the nodes by their direction in the k leading eigenvectors, ignoring colors.

    With no k, each connected component is grouped alone, into as many groups as stand out from its noise.
    """
    n = graph.n_nodes
    matrix = plain_matrix(graph)
    if k is not None and k > n:
        raise InputError(
            f"k is {k:,}, but the graph has only {n:,} nodes. Ask for at most that many clusters."
        )
    labels = np.full(n, -1)
    kept = 0  # eigenvectors so far, and so the next free label
    largest = 0.0  # eigenvalue
    axes: list[Axis] = []
    parts = parts_of(graph) if k is None else np.zeros(n, int)
    for part in np.unique(parts[graph.sources]):
        if run.monitor.stopped:
            break
        nodes = np.flatnonzero(parts == part)
        rows = matrix[nodes]
        own = rows[:, nodes]
        values, vectors = _leading_eigenvectors(own, k or _count_groups(own, run), run)
        directions = _directions(vectors, run)
        labels[nodes] = np.where(directions < 0, -1, kept + directions)
        kept += vectors.shape[1]
        largest = max(largest, values[0])
        axes += [Axis(value, nodes, vector) for value, vector in zip(values[:2], vectors.T, strict=False)]
    run.record(Step.RELAX, value=kept, limit=largest)
    if run.tracing and axes:
        _record_coordinates(n, axes, run)
    run.record_clusters(labels)
    return Solution(labels)


ENTRIES = (
    Algorithm(
        name="spectral",
        title="Spectral recovery",
        function=spectral,
        description="Recovers planted groups from the leading eigenvectors, ignoring colors and cost. Unlike "
        "McSherry's procedure, it does not split the graph in halves or group by a distance threshold: it "
        "projects the whole graph and groups by pivoted QR.",
        paper=f"{BONCHI}, Appendix A",
        guarantee="None; the paper's recovery theorem is for McSherry's procedure",
        running_time="O(km + k²n) per iteration",
        models=BOTH_MODELS,
        heuristic=False,
        size_limit=f"{MAX_NODES:,} nodes",
        too_large=lambda graph: f"the limit is {MAX_NODES:,} nodes" if graph.n_nodes > MAX_NODES else None,
        parameters=(
            Parameter(
                "k",
                "Clusters",
                int,
                None,
                f"Left empty: as many as stand out from the noise in each connected component, up to {MAX_K} "
                f"in one of over {MAX_DENSE_NODES:,} nodes. Nodes that no eigenvector touches stay alone.",
                1,
                MAX_K,
            ),
        ),
        pseudocode=(
            Line(
                "find the strongest patterns in the edges",
                {
                    Step.RELAX: "A pattern, or eigenvector, gives each node a number, and similar ones to "
                    "nodes with the same neighbors. Patterns kept: {value}."
                },
            ),
            Line(
                "use each node's numbers as coordinates",
                {
                    Step.EMBED: "The nodes move to their first two coordinates, across and up; a missing one "
                    "is 0. Nodes that would overlap are nudged apart."
                },
            ),
            Line(
                "group by direction; color by majority",
                {
                    Step.CLOSE: "Seen from where the axes cross, and by all coordinates, one direction holds "
                    "{size}. Their most frequent color is {color}."
                },
            ),
        ),
    ),
)
