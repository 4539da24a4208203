"""Search small graphs for the one on which an algorithm does worst, against the optimum or a rival.

A graph is a *coloring*: for each pair of nodes, 0 for no edge or else a color from 1. The search changes it a
little at a time. Its best score is too high, being picked for its luck, so the winner is measured anew.
"""

from __future__ import annotations

import math
import string
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import combinations, product
from statistics import fmean

import numpy as np

from ccc_core.graph import ColoredGraph, graph_from_indices
from ccc_core.running.settings import AlgorithmChoice, Settings
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.errors import InputError
from ccc_core.support.kernels import working_clock
from ccc_core.support.monitor import Monitor, Quiet
from ccc_core.support.parameters import SEED, Parameter

COLOR_NAMES = ("blue", "orange", "green", "violet", "red", "brown")
NODES = Parameter("n", "Nodes", int, 7, "The most nodes that the graph may have.", 3, 10)
COLORS = Parameter("colors", "Colors", int, 3, "The most colors that it may have.", 1, len(COLOR_NAMES))
SECONDS = Parameter("time_limit", "Seconds", float, 20.0, "For the search and the measuring.", 0.1, 86_400)
# The shares of the time by which each phase ends. The rest is for the last measuring.
SEARCHED, CHOSEN, SHARPENED, SIMPLIFIED = 0.55, 0.68, 0.8, 0.9
# A comparison goes by stages: the seeds, and the share of the other's score that is needed to go on.
STAGES = ((6, 0.75), (20, 0.88), (64, 0.94), (400, 1.0))
FEWEST_FRESH, MOST_FRESH = 30, 4_000  # seeds
FINALISTS = 64  # graphs among which the winner is chosen
PATIENCE = 60  # changes without a clear gain, before a new start
SLACK = 0.98  # of a graph's score, that a changed or a simpler one must reach
LEAST_COST = 0.25  # stands for a rival's 0, so that scores stay finite
FRESH = 2**31  # the first seed that the search never uses


@dataclass(frozen=True, eq=False)
class HardGraph:
    """The worst graph that was found. A worse one may exist."""

    graph: ColoredGraph
    costs: Floats = field(repr=False)  # of the algorithm, on fresh seeds
    rival_costs: Floats = field(repr=False)

    @property
    def ratio(self) -> float:
        """The mean cost over the rival's."""
        own = float(self.costs.mean())
        rival = float(self.rival_costs.mean())
        if rival:
            return own / rival
        return math.inf if own else 1.0

    @property
    def margin(self) -> float:
        """Half the width of the ratio's 95% confidence interval."""
        rival = float(self.rival_costs.mean())
        if not rival:
            return 0.0
        own_variance = self.costs.var() / len(self.costs)
        rival_variance = self.ratio**2 * self.rival_costs.var() / len(self.rival_costs)
        return 1.96 * math.sqrt(own_variance + rival_variance) / rival

    def __repr__(self) -> str:
        return f"<HardGraph: ratio {self.ratio:.2f} ± {self.margin:.2f} on {self.graph!r}>"


def worst_case(
    algorithm: AlgorithmChoice,
    against: AlgorithmChoice = "exact",
    n: int = 7,
    colors: int = 3,
    seed: int = 0,
    time_limit: float = 20,
    *,
    monitor: Monitor | None = None,
) -> HardGraph:
    """Search for the small graph on which an algorithm's mean cost is highest beside that of a rival.

    The graph is simplified until no node, edge or color can go without lowering the ratio, and then measured
    on fresh seeds. How far the search gets depends on the machine's speed, so a worse graph may exist.

    Parameters
    ----------
    algorithm, against
        Each is given as to `compare`. "exact" stands for the optimum.
    n : int
        The most nodes, from 3 to 10.
    colors : int
        The most colors, from 1 to 6.
    seed : int
    time_limit : float
        In seconds, for the search and the measuring.
    monitor : Monitor, optional
        It shows the progress, and can stop the search.

    Returns
    -------
    HardGraph
        The `graph`, the `ratio` of the mean costs, and the `margin` of its 95% confidence interval.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> found = ccc.worst_case("pivot", n=5, time_limit=5)  # doctest: +SKIP
    >>> found.graph.to_pandas()  # doctest: +SKIP
    """
    search = _Search(algorithm, against, SECONDS.check(time_limit), monitor or Monitor(), SEED.check(seed))
    search.explore(NODES.check(n), COLORS.check(colors))
    worst = search.sharpened(search.winner(), colors)
    simplest = search.simplified(worst, worst)
    return search.measured(_graph_of(_renumbered(simplest)))


def measured(graph: ColoredGraph, algorithm: Settings, against: Settings, monitor: Monitor) -> HardGraph:
    """Measure anew a graph that an earlier search has found."""
    return _Search(algorithm, against, 1.5, monitor, 0).measured(graph)


class _Search:
    """One search: the two sides, the clock, and the costs on every graph that was tried."""

    def __init__(
        self,
        algorithm: AlgorithmChoice,
        against: AlgorithmChoice,
        seconds: float,
        monitor: Monitor,
        seed: int,
    ) -> None:
        self.sides = Settings.of_choice(algorithm), Settings.of_choice(against)
        if any(side.at_cost_of(Settings()) != side for side in self.sides):
            raise InputError(
                "Hard graphs are searched at the papers' cost. Leave out the prices and the model."
            )
        self.seconds = seconds
        self.monitor = monitor
        self.rng = np.random.default_rng(seed)
        self.start = working_clock()
        self.first_seed = int(self.rng.integers(FRESH // 2))
        self.seen: dict[bytes, tuple[Ints, list[float], list[float]]] = {}  # each side's costs so far

    def has_time(self, share: float, doing: str) -> bool:
        """Report the progress, and say whether less than that share of the time is spent, with no stop."""
        spent = (working_clock() - self.start) / self.seconds
        self.monitor.report(spent, doing)
        return spent < share and not self.monitor.stopped

    def costs(self, side: Settings, graph: ColoredGraph, seeds: Ints, monitor: Monitor) -> list[float]:
        """One side's cost for each seed. An error is told which graph caused it."""
        try:
            return side.costs(graph, seeds.tolist(), monitor)
        except InputError as error:
            edges = ", ".join(f"{u}{v} {color}" for u, v, color in graph.to_pandas().to_numpy())
            error.args = (f"{error} The graph had {graph.n_nodes} nodes, and the edges: {edges or 'none'}.",)
            raise

    def score(self, coloring: Ints, runs: int) -> float:
        """The ratio over the first seeds. All graphs get the same ones, so that a small change shows."""
        _, own, rival = self.seen.setdefault(coloring.tobytes(), (coloring, [], []))
        if len(own) < runs:
            graph = _graph_of(coloring)
            seeds = self.first_seed + np.arange(len(own), runs)
            own += self.costs(self.sides[0], graph, seeds, Quiet(self.monitor))
            if self.sides[1].algorithm != "exact":
                rival += self.costs(self.sides[1], graph, seeds, Quiet(self.monitor))
            elif not rival:
                rival.append(optimum(coloring))
        return fmean(own[:runs]) / max(fmean(rival[:runs]), LEAST_COST)

    def reaches(self, other: Ints, current: Ints, share: float, stages: int) -> bool:
        """Whether `other` scores that share of the current graph. A few seeds turn most graphs down."""
        for stage, (runs, leniency) in enumerate(STAGES[:stages], 1):
            needed = share if stage == stages else leniency
            if self.score(other, runs) < needed * self.score(current, runs):
                return False
        return True

    def explore(self, n: int, colors: int) -> None:
        """Climb from random starts, by quick looks: many starts find more than one careful climb."""
        current = _start(self.rng, n, colors)
        idle = 0
        self.score(current, STAGES[0][0])
        while self.has_time(SEARCHED, f"Searching: {len(self.seen):,} graphs tried"):
            if idle > PATIENCE:
                current = _start(self.rng, n, colors)
                idle = 0
            other = _changed(self.rng, current, colors)
            idle = idle + 1
            if self.reaches(other, current, SLACK, 2):
                if self.reaches(other, current, 1.05, 2):  # a clear gain
                    idle = 0
                current = other

    def winner(self) -> Ints:
        """The worst graph so far. Half of the finalists drop out with each doubling of the runs."""
        runs = min(STAGES[1][0], max(len(own) for _, own, _ in self.seen.values()))
        finalists = [coloring for coloring, own, _ in self.seen.values() if len(own) >= runs]
        finalists = sorted(finalists, key=lambda one: -self.score(one, runs))[:FINALISTS]
        while len(finalists) > 1 and self.has_time(CHOSEN, "Choosing among the worst"):
            runs *= 2
            finalists = sorted(finalists, key=lambda one: -self.score(one, runs))[: len(finalists) // 2]
        return finalists[0]

    def sharpened(self, coloring: Ints, colors: int) -> Ints:
        """Try every change of one pair, and keep those that raise the score.

        Each gets many seeds, since a small gain does not show in a few.
        """
        for (u, v), color in product(combinations(range(len(coloring)), 2), range(colors + 1)):
            other = coloring.copy()
            other[u, v] = other[v, u] = color
            if self.has_time(SHARPENED, "Sharpening") and self.reaches(other, coloring, 1.02, len(STAGES)):
                coloring = other
        return coloring

    def simplified(self, coloring: Ints, worst: Ints) -> Ints:
        """Take out nodes, colors and edges, as long as the score stays near that of `worst`."""
        for simpler in _simpler(coloring):
            if self.has_time(SIMPLIFIED, "Simplifying") and self.reaches(simpler, worst, SLACK, len(STAGES)):
                return self.simplified(simpler, worst)
        return coloring

    def measured(self, graph: ColoredGraph) -> HardGraph:
        """Run both sides on seeds that the search never used.

        A stop shortens this, but the runs themselves are whole.
        """
        own = list[float]()
        rival = list[float]()
        is_exact = self.sides[1].algorithm == "exact"
        while len(own) < FEWEST_FRESH or (
            len(own) < MOST_FRESH and self.has_time(1, "Measuring on fresh seeds")
        ):
            seeds = FRESH + len(own) + np.arange(10)
            own += self.costs(self.sides[0], graph, seeds, Monitor())
            if not (is_exact and rival):
                rival += self.costs(self.sides[1], graph, seeds[:1] if is_exact else seeds, Monitor())
        return HardGraph(graph, np.array(own), np.array(rival))


def _start(rng: np.random.Generator, n: int, colors: int) -> Ints:
    """A random coloring: one, two or three cliques, under more or less noise."""
    groups = rng.integers(rng.integers(1, 4), size=n)
    coloring = np.where(groups[:, None] == groups, groups % colors + 1, 0)
    noise = rng.random((n, n)) < rng.choice([0.05, 0.2, 0.6])
    upper = np.triu(np.where(noise, rng.integers(colors + 1, size=(n, n)), coloring), 1)
    return (upper + upper.T).astype(np.int8)


def _changed(rng: np.random.Generator, coloring: Ints, colors: int) -> Ints:
    """A copy in which one pair has changed, or a node has become the twin of another."""
    changed = coloring.copy()
    u, v = rng.choice(len(coloring), 2, replace=False)
    if rng.random() < 0.3:
        changed[u], changed[:, u] = coloring[v], coloring[v]
        changed[u, u] = 0
    changed[u, v] = changed[v, u] = (changed[u, v] + rng.integers(1, colors + 1)) % (colors + 1)
    return changed


def _simpler(coloring: Ints) -> Iterator[Ints]:
    """Each coloring that has one node, one color or one edge less."""
    if len(coloring) > 2:
        for node in range(len(coloring)):
            yield np.delete(np.delete(coloring, node, 0), node, 1)
    for kept, merged in combinations(np.unique(coloring[coloring > 0]), 2):
        yield np.where(coloring == merged, kept, coloring)
    for u, v in zip(*np.nonzero(np.triu(coloring)), strict=True):
        without = coloring.copy()
        without[u, v] = without[v, u] = 0
        yield without


def _renumbered(coloring: Ints) -> Ints:
    """The coloring with its colors numbered by use, the commonest first."""
    uses = np.bincount(coloring.ravel())[1:]
    ranks = np.argsort(np.argsort(-uses, kind="stable"))
    new_numbers = np.append(0, ranks + 1)
    return new_numbers[coloring]


def _graph_of(coloring: Ints) -> ColoredGraph:
    u, v = np.nonzero(np.triu(coloring))
    names = list(string.ascii_uppercase[: len(coloring)])
    return graph_from_indices(names, COLOR_NAMES, u, v, coloring[u, v] - 1)


def optimum(coloring: Ints) -> int:
    """The least cost of a coloring.

    It is found by a recursion over the sets of nodes, which at this size is far quicker than the solver. A
    cluster saves its edges, and again those of its color, less its pairs.
    """
    members, splits = _subsets(len(coloring))
    inside = [
        ((members @ (coloring == color)) * members).sum(axis=1) / 2 for color in range(1, coloring.max() + 1)
    ]
    sizes = members.sum(axis=1)
    saves = np.sum(inside, axis=0) + np.max(inside or [0], axis=0) - sizes * (sizes - 1) / 2
    best = np.zeros(len(members))  # for each set, the most that a partition of it saves
    for node, (parts, rests, starts) in enumerate(splits):
        best[2**node : 2 ** (node + 1)] = np.maximum.reduceat(saves[parts] + best[rests], starts)
    return int(np.count_nonzero(coloring) // 2 - best[-1])


@cache
def _subsets(n: int) -> tuple[Floats, list[tuple[Ints, Ints, Ints]]]:
    """The members of every set of n nodes, and the ways to split each set. A set is a number's bits.

    members: (2**n, n), 1 where the set has the node.
    splits: for each node, (parts, rests, starts) of the sets whose last node it is. A part is a cluster with
    that node, its rest is what remains of the set, and `starts` says where each set's splits begin.
    """
    splits = []
    for node in range(n):
        sets = np.arange(2**node)
        is_subset = (sets[:, None] & sets) == sets
        whole, part = np.nonzero(is_subset)
        splits.append((part + 2**node, whole - part, np.searchsorted(whole, sets)))
    members = (np.arange(2**n)[:, None] >> np.arange(n)) & 1
    return members.astype(float), splits
