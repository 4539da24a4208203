"""Round the cluster LP: draw its clusters in proportion to their fractions.

If the clusters that hold both u and v have the fraction y, the first one drawn that holds either holds both
with chance y / (2 − y) ≤ y, and parts them with chance 2(1 − y) / (2 − y) ≤ 2(1 − y). So each pair costs at
most twice what it does in the LP, in expectation, whatever the model and the prices.
"""

from __future__ import annotations

from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..algorithms.entry import FREE, Algorithm, Line, Run, Solution
from ..clustering import clustering_of
from ..cost import Prices
from ..graph import ColoredGraph
from ..support.arrays import Floats, Ints
from ..support.derived import computed_once
from ..support.monitor import Monitor
from ..support.sharing import Store, shared
from ..trace import Step
from .exact import ON_THE_CLUSTER_LP, annealed_program


class Fractional(NamedTuple):
    """A solution of the cluster LP: how much it takes of each cluster, and the shares that prove it."""

    fractions: dict[tuple[int, ...], float]  # by members
    shares: Floats  # no cluster saves more than those of its members
    alone: float  # the cost of leaving every node alone
    stopped: bool

    @property
    def bound(self) -> float:
        """A cost that no clustering goes below, even if the solve was stopped."""
        return max(self.alone - float(self.shares.sum()), 0.0)


@computed_once
def _solutions(graph: ColoredGraph) -> Store:
    """The graph's store of solutions, by model and prices."""
    return {}


def solve_cluster_lp(
    graph: ColoredGraph, model: str, prices: Prices, time_limit: float, monitor: Monitor
) -> Fractional:
    """Solve the program, or recall its solution: it serves every seed."""
    run = Run(np.random.default_rng(0), model, monitor=monitor, prices=prices)
    return shared(
        _solutions(graph),
        (model, prices),
        lambda: _solve(graph, run, time_limit),
        lambda solution: not solution.stopped,
        time_limit=time_limit,
    )


def _solve(graph: ColoredGraph, run: Run, time_limit: float) -> Fractional:
    program = annealed_program(graph, run, time_limit)
    program.relax(spare=time_limit / 20, fully=True)
    fractions = program.fractions()
    stopped = not program.is_solved.all() or program.out_of_time()
    return Fractional(fractions, program.shares, float(program.alone.sum()), stopped)


def _record_fractions(graph: ColoredGraph, run: Run, solution: Fractional) -> None:
    """Record, for each pair and color, the fraction of the clusters that hold it, and then the bound."""
    pairs: dict[tuple[int, int, int], float] = defaultdict(float)
    for members, fraction in solution.fractions.items():
        labels = np.where(np.isin(np.arange(graph.n_nodes), members), 0, FREE)
        alone = clustering_of(graph, labels, run.model, prices=run.prices)
        color = graph.colors.index(alone.cluster_colors[0][0])
        for u, v in combinations(members, 2):
            pairs[u, v, color] += fraction
    for (u, v, color), fraction in pairs.items():
        run.record(Step.WEIGHT, u, v, color=color, value=fraction)
    run.record(Step.RELAX, value=solution.bound, limit=len(solution.fractions))


def draw_clusters(n: int, fractions: dict[tuple[int, ...], float], run: Run) -> Ints:
    """Label n nodes by drawing clusters by their fractions. Each takes its members that are still free.

    What the clusters leave of a node is its fraction of being alone.
    """
    labels = np.full(n, FREE)
    left = np.ones(n)
    for members, fraction in fractions.items():
        left[list(members)] -= fraction
    singles = [((int(v),), left[v]) for v in np.flatnonzero(left > 1e-6)]
    options = [*fractions.items(), *singles]
    # Waiting times put the options in the order of their first draws.
    waits = run.rng.exponential(size=len(options)) / [fraction for _, fraction in options]
    for place in np.argsort(waits):
        members, fraction = options[place]
        free = [v for v in members if labels[v] == FREE]
        if free:
            first = free[0]
            labels[free] = first
            for v in free[1:]:
                run.record(Step.CONSIDER, v, cluster=first, value=np.nan)
            run.record(Step.PIVOT, first, cluster=first, value=fraction, limit=len(members))
            for v in free[1:]:
                run.record(Step.JOIN, v, cluster=first)
            run.record(Step.CLOSE, cluster=first)
    return labels


def cluster_lp(graph: ColoredGraph, run: Run, time_limit: float = 60.0) -> Solution:
    """Solve the cluster LP, and draw one clustering from its fractions."""
    solution = solve_cluster_lp(graph, run.model, run.prices, time_limit, run.monitor)
    if run.tracing:
        _record_fractions(graph, run, solution)
    labels = draw_clusters(graph.n_nodes, solution.fractions, run)
    return Solution(labels, lower_bound=solution.bound, stopped=solution.stopped)


ENTRIES = (
    Algorithm(
        name="cluster_lp",
        title="Cluster LP",
        function=cluster_lp,
        description="Takes fractions of whole clusters, so as to save the most, and then draws clusters by "
        "those fractions. Its LP is the strongest here, and often has no fractions at all.",
        paper="The LP: Lee, Fan and Lee, arXiv 2507.15417, and Abbasi et al., arXiv 2510.13446",
        guarantee="At most 2 times the optimum, in expectation, if it ends within its time limit",
        **ON_THE_CLUSTER_LP,
        pseudocode=(
            Line(
                "solve the LP for fractions of clusters",
                {
                    Step.RELAX: "A linear program (LP) takes fractions of clusters, here of {limit}. The "
                    "thicker a pair, the more of them hold it. The LP costs {value}, and no clustering "
                    "costs less."
                },
            ),
            Line("while a node is free:"),
            Line(
                "  draw a cluster, by the fractions",
                {
                    Step.PIVOT: "A cluster of {limit} with the fraction {value} is drawn. {node} is in it, "
                    "and free."
                },
            ),
            Line("  take its free members", {Step.JOIN: "{node} is in it too, and free."}),
            Line(
                "  give them their cheapest color", {Step.CLOSE: "The {color} cluster of {size} is finished."}
            ),
        ),
    ),
)
