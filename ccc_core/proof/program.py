"""The linear program of Anava et al. 2015, §2.2, on HiGHS, with rows and columns added as they are needed.

z[v, c] says that node v has color c, and y[u, v, c] that u and v share a cluster of color c. An edge costs 1
less the y of its colors; a non-edge costs all its y. A column that was never added is 0. For a center v and
two leaves, a triangle row says y[v, u] + y[v, w] − y[u, w] ≤ z[v].
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np
import scipy

from ..graph import ColoredGraph, entry_edges
from ..support.arrays import Floats, Ints
from ..support.errors import InputError
from .solver import Solver, Status

TOLERANCE = 1e-6
ITERATIONS_PER_CALL = 500  # keeps a call short enough to stop


class Program:
    """The linear program of one graph. `tighten` solves it, and raises `bound` as it goes.

    `strong` puts z[v] on the right of a triangle row, where the papers have 1.
    """

    def __init__(self, graph: ColoredGraph, strong: bool, out_of_time: Callable[[], bool]) -> None:
        self.graph = graph
        self.strong = strong
        self.out_of_time = out_of_time
        self.bound = 0.0
        self._solver = Solver(out_of_time)
        self._highs = self._solver.highs
        self._solver.set(presolve="off", simplex_iteration_limit=ITERATIONS_PER_CALL)
        self._highs.changeObjectiveOffset(graph.n_edges)
        self._joined = set(zip(graph.sources.tolist(), graph.targets.tolist(), strict=True))
        self._costs: list[float] = []  # by column
        # The rows that HiGHS has not got yet: columns, their factors, and the lower and upper limit.
        self._pending: list[tuple[list[int], list[float], float, float]] = []
        self._is_triangle = np.zeros(0, bool)  # by row
        # By color: the nodes that it touches, and the column of each pair of them. The diagonal holds z.
        self.nodes: list[Ints] = []
        self._columns: list[Ints] = []
        node_columns: list[list[int]] = [[] for _ in graph.nodes]
        for color in range(graph.n_colors):
            edges = entry_edges(graph)[graph.color_ids == color]
            nodes, ends = np.unique([graph.sources[edges], graph.targets[edges]], return_inverse=True)
            self.nodes.append(nodes)
            self._columns.append(np.full((len(nodes),) * 2, -1, np.int32))
            for place, node in enumerate(nodes):
                node_columns[node].append(self._column(color, place, place, 0))
            for a, b in ends.reshape(2, -1).T:
                self._column(color, a, b, -1)
        # Each node's z add up to 1.
        self._pending += [(row, [1.0] * len(row), 1, 1) for row in node_columns if row]
        self.values = np.zeros(len(self._costs) + 1)  # the last one stands for every absent column
        self._flush()

    def matrix(self, color: int) -> Floats:
        """The current y among nodes[color], with z on the diagonal."""
        return self.values[self._columns[color]]

    def tighten(self) -> bool:
        """Solve and add violated rows until there are none. Returns False if time ran out."""
        before = -1.0
        while self._solve_relaxed():
            if self.bound > before + 0.01:  # only while the bound rises, so that rows cannot cycle
                self._drop_slack_triangles()
            before = self.bound
            if not self._add_violated():
                return not self.out_of_time()
        return False

    def _solve_relaxed(self) -> bool:
        """Solve with the rows that there are, and keep the bound and the values. False if time ran out."""
        while not self.out_of_time():
            status = self._solver.run()
            if status == Status.kOptimal:
                self.bound = max(self.bound, self._highs.getObjectiveValue())
                self.values = np.append(self._highs.getSolution().col_value, 0)
                return True
            if status is None:
                break
            if status != Status.kIterationLimit:
                raise InputError(
                    "The solver HiGHS failed: it finds no solution where one exists. Pick Annealing."
                )
        return False

    def _column(self, color: int, a: int, b: int, cost: float | None = None) -> int:
        """The column of the places a and b in nodes[color]. It is added if it is new.

        Unless a cost is given, a non-edge costs 1, and an edge of other colors 0.
        """
        columns = self._columns[color]
        if columns[a, b] < 0:
            if cost is None:
                nodes = self.nodes[color]
                pair = tuple(sorted((int(nodes[a]), int(nodes[b]))))
                cost = 0 if pair in self._joined else 1
            new = len(self._costs)
            self._costs.append(cost)
            columns[a, b] = columns[b, a] = new
            if a != b:  # y is at most the z of either end
                self._pending += [([new, columns[end, end]], [1, -1], -math.inf, 0) for end in (a, b)]
        return columns[a, b]

    def _add_violated(self) -> bool:
        """Add triangle rows that the values violate. False if there are none, or if time ran out."""
        found = []
        for color in range(len(self.nodes)):
            y = self.matrix(color)
            for center in range(len(y)):
                if self.out_of_time():
                    return False
                pairs = _violating_leaves(y, center, y[center, center] if self.strong else 1)
                found += [(color, center, *pair) for pair in pairs]
        triangles = []
        for color, center, a, b in found:
            own = self._columns[color][center]
            row = [own[a], own[b], self._column(color, a, b)]
            if self.strong:
                triangles.append(([*row, own[center]], [1.0, 1.0, -1.0, -1.0], -math.inf, 0.0))
            else:
                triangles.append((row, [1.0, 1.0, -1.0], -math.inf, 1.0))
        self._pending += triangles
        self._flush()
        self._is_triangle[len(self._is_triangle) - len(triangles) :] = True
        return bool(found)

    def _flush(self) -> None:
        """Hand the new columns and the pending rows to HiGHS."""
        costs = np.array(self._costs[self._highs.getNumCol() :], float)
        self._highs.addCols(len(costs), costs, np.zeros_like(costs), np.ones_like(costs), 0, [], [], [])
        self.values = np.append(self.values, np.zeros(len(self._costs) + 1 - len(self.values)))
        if self._pending:
            rows, signs, lows, highs = zip(*self._pending, strict=True)
            starts = np.cumsum([0, *map(len, rows)])
            entries = np.concatenate(rows), np.concatenate(signs)
            self._highs.addRows(len(rows), lows, highs, starts[-1], starts[:-1], *entries)
            self._is_triangle = np.append(self._is_triangle, np.zeros(len(rows), bool))
            self._pending = []

    def _drop_slack_triangles(self) -> None:
        """Delete the triangle rows that are far from tight."""
        slack = (0.0 if self.strong else 1.0) - np.array(self._highs.getSolution().row_value)
        dropped = np.flatnonzero(self._is_triangle & (slack > 0.3))
        self._highs.deleteRows(len(dropped), dropped)
        self._is_triangle = np.delete(self._is_triangle, dropped)

    def pair_values(self) -> Iterator[tuple[int, int, int, float]]:
        """(u, v, color, y) for each positive y."""
        for color, nodes in enumerate(self.nodes):
            y = scipy.sparse.coo_array(np.triu(self.matrix(color), 1))
            for a, b, value in zip(y.row, y.col, y.data, strict=True):
                if value > TOLERANCE:
                    yield int(nodes[a]), int(nodes[b]), color, min(float(value), 1.0)


def _violating_leaves(y: Floats, center: int, limit: float) -> list[tuple[int, ...]]:
    """For each leaf, the other leaf of its most violated row, if any is. The worst come first."""
    near = np.flatnonzero(y[center] > TOLERANCE)
    near = near[near != center]
    if len(near) < 2:
        return []
    gains = y[center, near] - y[np.ix_(near, near)]
    np.fill_diagonal(gains, -np.inf)
    partners = near[gains.argmax(axis=1)]
    totals = y[center, near] + gains.max(axis=1)
    worst = [row for row in np.argsort(-totals, kind="stable") if totals[row] > limit + 10 * TOLERANCE]
    pairs = [tuple(sorted((int(near[row]), int(partners[row])))) for row in worst]
    return list(dict.fromkeys(pairs))  # each only once
