"""How low the cost can go."""

from __future__ import annotations

import math

from .algorithms import ALGORITHMS
from .clustering import SINGLE_SATISFY, check_model
from .errors import InputError
from .graph import ColoredGraph
from .kernels import working_clock
from .monitor import Monitor
from .proof import rounded_up
from .proof.stars import packing_bound
from .proof.triplets import secondary_degrees
from .proof.whole_stars import greedy_bound
from .running import cluster

NO_BOUND = (
    "No lower bound is offered for color sets (the Hamming model). Pick one color per cluster to get one."
)


def lower_bound(
    graph: ColoredGraph,
    time_limit: float = 10,
    *,
    model: str = SINGLE_SATISFY,
    monitor: Monitor | None = None,
) -> int:
    """A cost that no clustering goes below. More time gives a higher bound.

    A small graph goes to the exact solver, so its bound is usually the optimum. On a large one, stars and bad
    triplets are packed: a center with k edges of which no two can both agree forces k − 1 disagreements.

    >>> lower_bound(ColoredGraph.from_edges([("a", "b", "red"), ("a", "c", "red"), ("a", "d", "blue")]))
    2
    """
    check_model(model)
    if model != SINGLE_SATISFY:
        raise InputError(NO_BOUND)
    exact = ALGORITHMS["exact"]
    time_limit = exact.parameters[0].check(time_limit)
    if not exact.too_large(graph):
        return int(cluster(graph, "exact", time_limit=time_limit, monitor=monitor).lower_bound or 0)
    by_color = math.ceil(secondary_degrees(graph).sum() / 2)
    watch, deadline = monitor or Monitor(), working_clock() + time_limit
    whole = greedy_bound(graph, lambda: watch.stopped or working_clock() > deadline)
    left = 0 if watch.stopped else deadline - working_clock()
    return max(by_color, whole, packing_bound(graph, left, watch) if left > 0 else 0)


def gap_in_words(cost: int, bound: float) -> str:
    """'proven optimal', or how far above the optimum a cost can be at most."""
    if cost <= rounded_up(bound):
        return "proven optimal"
    if bound <= 0:
        return f"at most {cost:,} above the best possible"
    return f"at most {math.ceil(1000 * (cost - bound) / bound - 1e-9) / 10:,g}% above the best possible"
