"""How low the cost can go."""

from __future__ import annotations

import math

import numpy as np

from ..algorithms.entry import Run
from ..cost import PAPERS, SINGLE_SATISFY, Prices, check_model
from ..graph import AnyGraph, as_graph
from ..proof.stars import packing_bound
from ..proof.triplets import secondary_degrees
from ..proof.whole_stars import greedy_bound
from ..support.errors import InputError
from ..support.kernels import working_clock
from ..support.monitor import Monitor
from .exact import ENTRIES, exact

ANNEALING_SHARE = 0.25  # of the time, at most: its clustering only serves the proof here


def lower_bound(
    graph: AnyGraph,
    time_limit: float = 10,
    *,
    model: str = SINGLE_SATISFY,
    monitor: Monitor | None = None,
    prices: Prices = PAPERS,
) -> float:
    """A cost that no clustering goes below. More time gives a higher bound.

    A small graph goes to the exact solver, so its bound is usually the optimum. On a large one, stars and bad
    triplets are packed: a center with k edges of which no two can both agree forces k − 1 disagreements.
    It is a whole number, except at `prices`, where the graph must be one that `exact` takes.

    >>> from ccc_core import ColoredGraph
    >>> lower_bound(ColoredGraph.from_edges([("a", "b", "red"), ("a", "c", "red"), ("a", "d", "blue")]))
    2
    """
    graph = as_graph(graph)
    if not isinstance(prices, Prices):
        raise InputError(f"prices is {prices!r}. Give ccc.Prices(...), or the prices of a result.")
    check_model(model, prices)
    entry = ENTRIES[0]  # the exact solver's
    watch = monitor or Monitor()
    time_limit = entry.parameters[0].check(time_limit)
    refusal = entry.refusal(graph, model, prices)
    if not refusal:
        run = Run(np.random.default_rng(0), model, monitor=watch, prices=prices)
        return exact(graph, run, time_limit, ANNEALING_SHARE).lower_bound or 0
    why_too_large = entry.too_large(graph) or entry.too_large_at(graph, model, prices)
    if prices != PAPERS:
        if not why_too_large:
            raise InputError(refusal)
        raise InputError(
            f"This graph is too large for a bound at prices: {why_too_large}. "
            "Pick the papers' cost to get one."
        )
    if model != SINGLE_SATISFY:
        raise InputError(
            f"This graph is too large for a bound under the Hamming model: {why_too_large}. "
            "Pick one color per cluster to get one."
        )
    by_color = math.ceil(secondary_degrees(graph).sum() / 2)
    deadline = working_clock() + time_limit
    whole = greedy_bound(graph, lambda: watch.stopped or working_clock() > deadline)
    left = 0 if watch.stopped else deadline - working_clock()
    fractional = packing_bound(graph, left, watch) if left > 0 else 0
    return max(by_color, whole, fractional)
