"""The optimum: anneal first, then prove that nothing is cheaper, or find what is."""

from __future__ import annotations

from typing import Any

import numpy as np

from ..adjacency import parts_of
from ..algorithms.entry import BOTH_MODELS, Algorithm, Line, Run, Solution
from ..clustering import clustering_of
from ..cost import HAMMING, PAPERS, SINGLE_SATISFY, Prices
from ..graph import ColoredGraph, subgraph
from ..proof.clusters import ClusterProgram
from ..proof.gains import MAX_COLOR_SETS, color_choices
from ..proof.stars import packing_bound, rebalance
from ..proof.whole_stars import greedy_bound
from ..support.kernels import working_clock
from ..support.monitor import Quiet
from ..support.parameters import Parameter
from ..trace import Step
from .anneal import anneal

MAX_EDGES = 20_000
MAX_PRICED_NODES = 500  # in one component, at prices other than the papers'
MAX_COPIED_EDGES = 5_000_000  # each choice of colors has its own copy of the edges among its nodes
PACK_FROM_EDGES = 1_000  # from here on, packing stars is worth the wait for its compiler
OVERTIME = 0.1  # seconds for a quick bound, since annealing may have left no time for any
TIME_LIMIT = Parameter(
    "time_limit", "Time limit (s)", float, 60.0, "How long to try for a proof.", 0.001, 86_400
)


def too_large(graph: ColoredGraph) -> str | None:
    """Why the graph is too large for the cluster LP at any cost, or None."""
    if graph.n_edges > MAX_EDGES:
        return f"the limit is {MAX_EDGES:,} edges"
    nodes = np.minimum(2 * np.bincount(graph.color_ids), graph.n_nodes)  # that each color can touch
    if np.minimum(nodes**2 // 2, graph.n_edges).sum() > 5 * MAX_COPIED_EDGES:
        return "its edges have too many colors each"
    return None


def too_large_at(graph: ColoredGraph, model: str, prices: Prices | str) -> str | None:
    """Why the graph is too large for the cluster LP under this model and these prices, or None."""
    if prices != PAPERS and np.bincount(parts_of(graph)).max(initial=0) > MAX_PRICED_NODES:
        return f"at prices other than the papers', the limit is {MAX_PRICED_NODES} nodes in one component"
    most = min(MAX_COPIED_EDGES // max(graph.n_edges, 1), MAX_COLOR_SETS)
    if model == HAMMING and (graph.n_colors > most or len(color_choices(graph)) > most):
        return f"its clusters could have more than {most:,} sets of colors"
    if prices != PAPERS and graph.n_colors * graph.n_edges > MAX_COPIED_EDGES:
        return f"at prices other than the papers', edges times colors can be {MAX_COPIED_EDGES:,} at most"
    return None


def annealed_program(
    graph: ColoredGraph, run: Run, time_limit: float, annealing_share: float = 1
) -> ClusterProgram:
    """The cluster LP, with the clusters of the default annealing to start from. It reports its progress.

    Unless told otherwise, annealing may take all the time, or the run could lose to it under the same limit.
    """
    deadline = working_clock() + time_limit
    quiet = Run(run.rng, run.model, monitor=run.monitor, prices=run.prices)
    first = anneal(graph, quiet, time_limit=annealing_share * time_limit)

    def seconds_left() -> float:
        if not run.monitor.stopped:
            run.monitor.report(1 - (deadline - working_clock()) / time_limit, run.monitor.message)
        return deadline - working_clock()

    start = clustering_of(graph, first.labels, run.model, prices=run.prices)
    return ClusterProgram(start, run.monitor, seconds_left)


def _pack_stars(program: ClusterProgram, seconds: float, from_edges: int) -> None:
    """Raise the bounds of the unsolved components with at least `from_edges` edges, by packing stars.

    They share the seconds by their edges. Stars are quick on large dense clusters, where the search for
    columns is slow.
    """
    is_wanted = program.is_open & ~program.is_solved & (program.alone >= from_edges)
    edges = np.where(is_wanted, program.alone, 0)  # with every node alone, each edge costs 1
    for part in np.flatnonzero(edges):
        if not program.out_of_time():
            piece = subgraph(program.graph, np.flatnonzero(program.parts == part))
            share = edges[part] / edges.sum()
            bound = packing_bound(piece, seconds * share, Quiet(program.monitor), program.costs[part])
            program.ceilings[part] = min(program.ceilings[part], edges[part] - bound)


def exact(graph: ColoredGraph, run: Run, time_limit: float = 60.0, annealing_share: float = 1) -> Solution:
    """The cheapest clustering or, if time runs out, the best one found, with the bound reached.

    The first annealing may take `annealing_share` of the time.
    """
    program = annealed_program(graph, run, time_limit, annealing_share)
    has_stars = run.model == SINGLE_SATISFY and run.prices == PAPERS

    def show(step: Step, bound: float) -> None:
        run.record_places(program.best.labels)
        run.record(step, value=program.best.priced.total, limit=bound)

    show(Step.START, program.bounds.sum())
    if has_stars:
        _pack_stars(program, min(time_limit / 20, 1.5), PACK_FROM_EDGES // (3 if rebalance.ready else 1))
        program.relax(spare=time_limit / 4)
        _pack_stars(program, program.seconds_left(), 0)
    program.relax()
    show(Step.RELAX, program.bounds.sum())
    program.branch()
    is_open = bool(program.is_open.any()) or not program.is_precise
    bound = program.bounds.sum()
    if is_open and has_stars:
        end = working_clock() + OVERTIME
        bound = max(bound, greedy_bound(graph, lambda: run.monitor.stopped or working_clock() > end))
        is_open = bool(bound < program.best.cost.total)
    show(Step.BOUND, bound)
    if program.unit:
        bound = int(bound)
    elif is_open:
        bound = float(bound)
    else:
        bound = float(program.best.priced.total)
    return Solution(program.best.labels, lower_bound=bound, stopped=is_open)


ON_THE_CLUSTER_LP: dict[str, Any] = {
    "running_time": "Exponential at worst",
    "models": BOTH_MODELS,
    "heuristic": False,
    "priced": True,
    "size_limit": f"{MAX_EDGES:,} edges",
    "too_large": too_large,
    "too_large_at": too_large_at,
    "parameters": (TIME_LIMIT,),
}
ENTRIES = (
    Algorithm(
        name="exact",
        title="Exact",
        function=exact,
        description="Finds the cheapest clustering and proves it, with the cluster LP. At its time limit "
        "it returns the best clustering found and the bound reached.",
        paper="This project",
        guarantee="Optimal, if it ends within its time limit",
        **ON_THE_CLUSTER_LP,
        pseudocode=(
            Line(
                "anneal to get a good clustering",
                {Step.START: "Annealing finds a clustering that costs {value}."},
            ),
            Line(
                "prove a cost that none can beat",
                {Step.RELAX: "A lower bound proves that no clustering costs less than {limit}."},
            ),
            Line(
                "try case after case until the two meet",
                {Step.BOUND: "The best clustering costs {value}, and none can cost less than {limit}."},
            ),
        ),
    ),
)
