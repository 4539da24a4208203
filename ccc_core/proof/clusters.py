"""The cluster LP (arXiv 2507.15417 and 2510.13446), by column generation.

It takes fractions of clusters, at most 1 in all on each node, to save the most. Its dual gives each node a
share, such that no cluster saves more than its members' shares. Then no clustering saves more than all the
shares. The solver only proposes shares: what a bound rests on is the search in `cluster_search.py`.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import chain, compress

import numpy as np
import scipy

from ..adjacency import parts_of
from ..clustering import Clustering, bill_of, clustering_of
from ..cost import PAPERS, at_both_ends
from ..support.arrays import Floats, Ints
from ..support.monitor import Monitor, stop_flag
from ..support.wording import lower_figure, upper_figure
from .cluster_search import NEAR_PER_ROOT, NOISE, Goal, max_gains_of, new_finds, new_search, search_roots
from .gains import Gains, cut_costs, gains_of
from .solver import Kind, Packed, pack

Columns = dict[tuple[int, ...], float]  # what each cluster saves, by its members
TOLERANCE = 1e-7
SMALLEST_COST = 0.005  # a positive cost below this is too near the tolerance for a proof
FIRST_BUDGET = 1e5  # of work for one root
WORK_PER_SECOND = 1e8
FEW_COLUMNS = 30  # a search that was given up, and found fewer, gets a larger budget
INTERPRETED_EDGES = 200  # so few are searched sooner than the kernel is compiled
MAX_LISTED = 60_000  # clusters for the integer program


def savings_of(result: Clustering) -> Floats:
    """What each cluster saves, against leaving its nodes alone."""
    alone = at_both_ends(result.graph, cut_costs(result.graph, result.model, result.prices)) / 2
    paid = sum(bill_of(result).per_node().values())
    return np.bincount(result.labels, alone - paid).astype(float)


def columns_of(result: Clustering) -> Columns:
    """The clusters of a result that save anything, with their savings."""
    members = np.split(np.argsort(result.labels, kind="stable"), np.cumsum(result.sizes))
    clusters = zip(members, savings_of(result), strict=False)
    return {tuple(own.tolist()): saving for own, saving in clusters if saving > NOISE}


class ClusterProgram:
    """The best clustering known, and a ceiling on what any can save, for each connected component.

    A component is called a part. `alone` (its cost with every node alone), `saved` (by the best
    clustering), `ceilings` and `is_solved` (its LP) are by part. `parts` and `shares` are by node.
    """

    def __init__(self, start: Clustering, monitor: Monitor, seconds_left: Callable[[], float]) -> None:
        self.graph = graph = start.graph
        self.best = start
        self.monitor = monitor
        self.seconds_left = seconds_left
        self.parts = parts_of(graph)
        self.unit = 1.0 if start.prices == PAPERS else 0.0  # costs are multiples of it, unless it is 0
        self.shares = at_both_ends(graph, cut_costs(graph, start.model, start.prices)) / 2  # always valid
        self.alone = self.by_part(self.shares)
        # A cluster that spans components would be counted in one of them, so it is split.
        cluster_and_part = start.labels.astype(int) * len(self.alone) + self.parts
        _, split_labels = np.unique(cluster_and_part, return_inverse=True)
        self._adopt(split_labels)
        self.columns = columns_of(self.best)
        self._budget = FIRST_BUDGET
        # Half of the most that a node can gain is a valid share too, once all choices of colors are seen.
        self._gains: list[Gains] = []
        halves = np.zeros(graph.n_nodes)
        for gains in gains_of(graph, start.model, start.prices):
            if self.out_of_time():
                break
            self._gains.append(gains)
            halves[gains.nodes] = np.maximum(halves[gains.nodes], max_gains_of(gains) / 2)
        else:
            self.shares = halves
        self.ceilings = self.by_part(self.shares)
        self.is_solved = self.ceilings <= self.saved + NOISE

    def by_part(self, values: Floats) -> Floats:
        """Sum a value of each node over each component."""
        return np.bincount(self.parts, values).astype(float)

    def out_of_time(self, spare: float = 0) -> bool:
        """Whether the run was stopped, or has at most `spare` seconds left."""
        return self.seconds_left() <= spare or self.monitor.stopped

    @property
    def costs(self) -> Floats:
        """What each component costs in the best clustering known."""
        return self.alone - self.saved

    @property
    def bounds(self) -> Floats:
        """The least that each component can cost."""
        bounds = np.maximum(self.alone - self.ceilings, 0)
        if self.unit:
            return np.ceil(bounds - 1e-5)
        is_met = (bounds >= self.costs - 5 * TOLERANCE) & self.is_precise
        return np.where(is_met, self.costs, np.maximum(bounds - 5 * TOLERANCE, 0))

    @property
    def is_precise(self) -> bool:
        """Whether the cost is 0, or far above the tolerance. Weights of very different sizes can spoil
        that.
        """
        return not 0 < self.best.priced.total < SMALLEST_COST

    @property
    def is_open(self) -> Ints:
        """For each component, whether its best clustering is not yet proven optimal."""
        return self.bounds < self.costs

    def relax(self, spare: float = 0, fully: bool = False) -> None:
        """Add clusters until the LP is solved or, unless `fully`, proves the best clustering optimal.

        It also ends when only `spare` seconds are left.
        """
        while True:
            is_unfinished = ~self.is_solved & (self.is_open | fully)
            nodes = is_unfinished[self.parts]
            if not nodes.any():
                return
            least, most = lower_figure(self.bounds.sum()), upper_figure(self.costs.sum())
            self.monitor.report(self.monitor.fraction, f"The optimum is from {least} to {most}")

            # The LP over the known clusters proposes shares.
            columns = {members: saving for members, saving in self.columns.items() if nodes[members[0]]}
            solved = None if self.out_of_time(spare) else self._pack(columns, "central")
            if solved is None:
                return

            # The search raises them until they are valid. Each component keeps its lowest valid shares.
            found, raised = self._find_clusters(solved.shares, nodes, 0.0, self._budget, spare)
            is_better = self.by_part(raised) < self.by_part(self.shares)
            self.shares = np.where(is_better[self.parts], raised, self.shares)
            self.ceilings = np.minimum(self.ceilings, self.by_part(self.shares))

            # Add the new clusters. One that saves more than the proposed shares will improve the LP.
            improved_parts = []  # once for each such cluster
            for members, saving in found.items():
                if saving > self.columns.get(members, 0) + TOLERANCE:
                    self.columns[members] = saving
                    if saving > solved.shares[list(members)].sum() + TOLERANCE:
                        improved_parts.append(self.parts[members[0]])

            # A component is solved if a complete search found none.
            is_searched = np.isfinite(self.by_part(raised))
            is_improved = np.zeros(len(self.alone), bool)
            is_improved[improved_parts] = True
            self.is_solved |= is_searched & ~is_improved
            if len(improved_parts) < FEW_COLUMNS and not is_searched[is_unfinished].all():
                self._budget *= 4

    def fractions(self) -> dict[tuple[int, ...], float]:
        """The clusters that the LP takes, and how much of each. Out of time, those of the best clustering."""
        solved = None if self.out_of_time() else self._pack(self.columns, "corner")
        if solved is None:
            return dict.fromkeys(columns_of(self.best), 1.0)
        taken = zip(self.columns, solved.fractions, strict=True)
        return {members: fraction for members, fraction in taken if fraction > TOLERANCE}

    def branch(self) -> None:
        """Find and prove the optimum of each component whose LP is solved but leaves a gap.

        A clustering saves the shares less its clusters' slacks, so one that beats the best known has only
        clusters of little slack. They are listed, and an integer program picks among them.
        """
        for part in sorted(np.flatnonzero(self.is_open & self.is_solved), key=self.alone.__getitem__):
            nodes = self.parts == part
            total = self.shares[nodes].sum()
            slack = 0.0
            while self.is_open[part]:
                # Double the slack, up to the most that a better clustering could have.
                enough = total - self.saved[part] - self.unit + 1e-4
                if slack >= enough:
                    break
                slack = float(min(max(2 * slack, 0.5), enough))
                listed, raised = self._find_clusters(self.shares, nodes, slack, math.inf)
                if np.isinf(raised[nodes]).any():  # the list is incomplete
                    break
                listed |= {own: saving for own, saving in columns_of(self.best).items() if nodes[own[0]]}
                solved = self._pack(listed, "whole")
                if solved is None:
                    break
                # The chosen clusters replace those of this component, under labels that are not in use.
                labels = np.where(nodes, -1, self.best.labels)
                for members in compress(listed, solved.fractions > 0.5):
                    labels[list(members)] = len(labels) + members[0]
                self._adopt(labels)
                self.ceilings[part] = min(self.ceilings[part], max(self.saved[part], total - slack))
            if self.out_of_time():
                return

    def _adopt(self, labels: Ints) -> None:
        """Make these labels the best clustering known, and note what it saves."""
        self.best = clustering_of(self.graph, labels, self.best.model, prices=self.best.prices)
        per_member = savings_of(self.best) / self.best.sizes
        saved = self.by_part(per_member[self.best.labels])
        self.saved = saved.round() if self.unit else saved

    def _pack(self, columns: Columns, kind: Kind) -> Packed | None:
        """Solve the program over these clusters only. None if time runs out."""
        members = np.fromiter(chain(*columns), np.int32)
        starts = np.cumsum([0, *map(len, columns)])
        savings = np.array(list(columns.values()))
        entries = np.ones(len(members)), members, starts
        matrix = scipy.sparse.csc_array(entries, shape=(self.graph.n_nodes, len(columns)))
        return pack(matrix, savings.round() if self.unit else savings, self.out_of_time, kind)

    def _find_clusters(
        self, shares: Floats, nodes: Ints, slack: float, budget: float, spare: float = 0
    ) -> tuple[Columns, Floats]:
        """The clusters found among the nodes, and shares that none exceeds: ∞ where that is unproved.

        `nodes` is a mask. `shares`, `slack` and `budget` are as in `Goal`.
        """
        columns = Columns()
        shares = np.where(nodes, shares, np.inf)  # so no other node can gain enough
        given_up = np.zeros(len(nodes), bool)
        search_some = search_roots.sized(self.graph.n_edges * self._budget / FIRST_BUDGET, INTERPRETED_EDGES)
        for gains in self._gains:
            own_shares = shares[gains.nodes]
            n_roots = len(gains.nodes)
            search = new_search(gains)
            room = MAX_LISTED - len(columns) if slack else 2 * NEAR_PER_ROOT * n_roots
            finds = new_finds(gains, room)
            while n_roots:
                if self.out_of_time(spare):
                    return columns, shares + np.inf
                allowed = float(min(budget, (self.seconds_left() - spare) * WORK_PER_SECOND))
                goal = Goal(own_shares, slack, allowed, stop_flag(self.monitor))
                n_roots = search_some(gains, goal, search, max_gains_of(gains), finds, n_roots)
            shares[gains.nodes] = own_shares
            given_up[gains.nodes] |= finds.given_up
            for slot in range(finds.used[0]):
                found = finds.members[finds.ends[slot] : finds.ends[slot + 1]]
                members = tuple(sorted(gains.nodes[found].tolist()))
                columns[members] = max(columns.get(members, 0), finds.savings[slot])
        return columns, np.where(given_up, np.inf, shares)
