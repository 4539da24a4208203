"""The cluster LP (arXiv 2507.15417 and 2510.13446), by column generation.

It takes fractions of clusters, at most 1 in all on each node, to save the most. Its dual gives each node a
share, such that no cluster saves more than its members' shares. Then no clustering saves more than all the
shares. The solver only proposes shares: what a bound rests on is the search in `pricing.py`.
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
from .cluster_search import NEAR_PER_ROOT, NOISE, Goal, new_finds, new_search, reach_of, search_roots
from .gains import Gains, cut_costs, gains_of
from .solver import Kind, Packed, pack

Columns = dict[tuple[int, ...], float]  # what each cluster saves, by its members
TOLERANCE, SMALLEST_COST = 1e-7, 0.005
FIRST_BUDGET, WORK_PER_SECOND = 1e5, 1e8
FEW_COLUMNS = 30  # a search that was given up, and found fewer, gets a larger budget
INTERPRETED_EDGES = 200  # so few are searched sooner than the kernel is compiled
MAX_LISTED = 60_000


def savings_of(result: Clustering) -> Floats:
    """What each cluster saves, against leaving its nodes alone."""
    alone = at_both_ends(result.graph, cut_costs(result.graph, result.model, result.prices)) / 2
    return np.bincount(result.labels, alone - sum(bill_of(result).per_node().values())).astype(float)


def columns_of(result: Clustering) -> Columns:
    members = np.split(np.argsort(result.labels, kind="stable"), np.cumsum(result.sizes))
    clusters = zip(members, savings_of(result), strict=False)
    return {tuple(own.tolist()): saving for own, saving in clusters if saving > NOISE}


class ClusterProgram:
    """The best clustering known, and a ceiling on what any can save, for each connected component."""

    def __init__(self, start: Clustering, monitor: Monitor, seconds_left: Callable[[], float]) -> None:
        self.graph = graph = start.graph
        self.best, self.monitor, self.seconds_left, self.parts = start, monitor, seconds_left, parts_of(graph)
        self.unit = float(start.prices == PAPERS)  # costs are multiples of it
        self.shares = at_both_ends(graph, cut_costs(graph, start.model, start.prices)) / 2  # always valid
        self.alone = self.by_part(self.shares)
        # A cluster that spans components would be counted in one of them, so it is split.
        self._adopt(
            np.unique(start.labels.astype(int) * len(self.alone) + self.parts, return_inverse=True)[1]
        )
        self.columns, self._gains, self._budget = columns_of(self.best), list[Gains](), FIRST_BUDGET
        halves = np.zeros(graph.n_nodes)
        for gains in gains_of(graph, start.model, start.prices):
            if self.out_of_time():
                break
            self._gains.append(gains)
            halves[gains.nodes] = np.maximum(halves[gains.nodes], reach_of(gains) / 2)
        else:
            self.shares = halves
        self.ceilings = self.by_part(self.shares)
        self.is_solved = self.ceilings <= self.saved + NOISE

    def by_part(self, values: Floats) -> Floats:
        return np.bincount(self.parts, values).astype(float)

    def out_of_time(self, spare: float = 0) -> bool:
        return self.seconds_left() <= spare or self.monitor.stopped

    @property
    def costs(self) -> Floats:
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
        """Weights of very different sizes can leave a cost so small that the tolerance matters."""
        return not 0 < self.best.priced.total < SMALLEST_COST

    @property
    def is_open(self) -> Ints:
        return self.bounds < self.costs

    def relax(self, spare: float = 0, fully: bool = False) -> None:
        """Add clusters until the LP is solved or, unless `fully`, proves the best clustering optimal.

        It also ends when only `spare` seconds are left.
        """
        while (nodes := (~self.is_solved & (self.is_open | fully))[self.parts]).any():
            least, most = lower_figure(self.bounds.sum()), upper_figure(self.costs.sum())
            self.monitor.report(self.monitor.fraction, f"The optimum is from {least} to {most}")
            columns = {members: saving for members, saving in self.columns.items() if nodes[members[0]]}
            if self.out_of_time(spare) or not (solved := self._pack(columns, "central")):
                return
            found, raised = self._price(solved.shares, nodes, 0.0, self._budget, spare)
            is_better = self.by_part(raised) < self.by_part(self.shares)
            self.shares = np.where(is_better[self.parts], raised, self.shares)
            self.ceilings = np.minimum(self.ceilings, self.by_part(self.shares))
            new = {
                own: saving for own, saving in found.items() if saving > self.columns.get(own, 0) + TOLERANCE
            }
            self.columns |= new
            wanted = [
                own[0] for own, saving in new.items() if saving > solved.shares[list(own)].sum() + TOLERANCE
            ]
            is_searched = np.isfinite(self.by_part(raised))
            self.is_solved |= is_searched & (np.bincount(self.parts[wanted], minlength=len(self.alone)) == 0)
            if len(wanted) < FEW_COLUMNS and not is_searched[self.parts[nodes]].all():
                self._budget *= 4

    def fractions(self) -> dict[tuple[int, ...], float]:
        """The clusters that the LP takes, and how much of each. Out of time, those of the best clustering."""
        if self.out_of_time() or not (solved := self._pack(self.columns, "corner")):
            return dict.fromkeys(columns_of(self.best), 1.0)
        return {
            own: part for own, part in zip(self.columns, solved.fractions, strict=True) if part > TOLERANCE
        }

    def branch(self) -> None:
        """Close what the solved LP leaves open.

        A clustering saves the shares less its clusters' slacks, so one that beats the best known has only
        clusters of little slack. They are listed, and an integer program picks among them.
        """
        for part in sorted(np.flatnonzero(self.is_open & self.is_solved), key=self.alone.__getitem__):
            nodes, slack = self.parts == part, 0.0
            total = self.shares[nodes].sum()
            while self.is_open[part] and slack < (enough := total - self.saved[part] - self.unit + 1e-4):
                slack = float(min(max(2 * slack, 0.5), enough))
                listed, raised = self._price(self.shares, nodes, slack, math.inf)
                listed |= {own: saving for own, saving in columns_of(self.best).items() if nodes[own[0]]}
                if np.isinf(raised[nodes]).any() or not (solved := self._pack(listed, "whole")):
                    break
                labels = np.where(nodes, -1, self.best.labels)
                for members in compress(listed, solved.fractions > 0.5):
                    labels[list(members)] = len(labels) + members[0]
                self._adopt(labels)
                self.ceilings[part] = min(self.ceilings[part], max(self.saved[part], total - slack))
            if self.out_of_time():
                return

    def _adopt(self, labels: Ints) -> None:
        self.best = clustering_of(self.graph, labels, self.best.model, prices=self.best.prices)
        saved = self.by_part((savings_of(self.best) / self.best.sizes)[self.best.labels])
        self.saved = saved.round() if self.unit else saved

    def _pack(self, columns: Columns, kind: Kind) -> Packed | None:
        members, savings = np.fromiter(chain(*columns), np.int32), np.array(list(columns.values()))
        entries = np.ones(len(members)), members, np.cumsum([0, *map(len, columns)])
        matrix = scipy.sparse.csc_array(entries, shape=(self.graph.n_nodes, len(columns)))
        return pack(matrix, savings.round() if self.unit else savings, self.out_of_time, kind)

    def _price(
        self, shares: Floats, nodes: Ints, slack: float, budget: float, spare: float = 0
    ) -> tuple[Columns, Floats]:
        """The clusters found among the nodes, and shares that none exceeds: ∞ where that is unproved."""
        columns, shares, given_up = Columns(), np.where(nodes, shares, np.inf), np.zeros(len(nodes), bool)
        search_some = search_roots.sized(self.graph.n_edges * self._budget / FIRST_BUDGET, INTERPRETED_EDGES)
        for gains in self._gains:
            own, roots, search = shares[gains.nodes], len(gains.nodes), new_search(gains)
            finds = new_finds(gains, MAX_LISTED - len(columns) if slack else 2 * NEAR_PER_ROOT * roots)
            while roots:
                if self.out_of_time(spare):
                    return columns, shares + np.inf
                allowed = float(min(budget, (self.seconds_left() - spare) * WORK_PER_SECOND))
                terms = Goal(own, slack, allowed, stop_flag(self.monitor))
                roots = search_some(gains, terms, search, reach_of(gains), finds, roots)
            shares[gains.nodes] = own
            given_up[gains.nodes] |= finds.given_up
            for start, end, saving in zip(
                finds.ends, finds.ends[1:], finds.savings[: finds.used[0]], strict=False
            ):
                members = tuple(sorted(gains.nodes[finds.members[start:end]].tolist()))
                columns[members] = max(columns.get(members, 0), saving)
        return columns, np.where(given_up, np.inf, shares)
