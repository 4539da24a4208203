"""Prices fitted to a graph: those whose clustering describes it most briefly. No ground truth is read.

One search serves all prices. It tries a few guesses and some other views of the graph, reads off the prices
that the best of their clusterings suggest, and then changes one price at a time until no change helps.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..algorithms.entry import Run
from ..clustering import IN_PYTHON, Clustering, clustering_of
from ..cost import PAPERS, SINGLE_SATISFY, Prices
from ..graph import ColoredGraph, in_sorted_order
from ..search.anneal import Effort, anneal_with
from ..support.derived import computed_once
from ..support.monitor import Monitor, Quiet
from ..support.sharing import Store, shared
from .candidates import guesses, steps_from, suggested_by, views, worths_in
from .description import nats_saved, partition_length
from .similarities import TOO_DENSE, least_weight

HILLS = 3
TRIALS, WORK = (24, 44), 4e5  # at least and at most; between those, trials times edges
TRIAL, GLANCE = Effort(24, 16, (0, 8), 1e6), Effort(16, 16, (0, 1), 1e5)
CONVINCING = 3.0  # nats: odds of 20 to 1
NO_STRUCTURE = (
    "No groups were found that stand out from chance. The prices are those of the best attempt, "
    "so do not read much into these clusters."
)


class Trial(NamedTuple):
    result: Clustering
    saved: float  # see `nats_saved`


def try_prices(graph: ColoredGraph, prices: Prices, monitor: Monitor, effort: Effort = TRIAL) -> Trial:
    run = Run(np.random.default_rng(0), monitor=Quiet(monitor), prices=prices)
    result = clustering_of(graph, anneal_with(graph, run, effort).labels, SINGLE_SATISFY, prices=prices)
    return Trial(result, nats_saved(result))


def _merit(trial: Trial) -> float:
    """Where nothing convinces, one large cluster would lose least, and that is no attempt at finding groups.
    There, what counts is the share of its own length that a clustering earns back."""
    if trial.saved > CONVINCING:
        return round(trial.saved, 6)
    length = partition_length(trial.result)
    return round((trial.saved + length) / (length + CONVINCING), 6)


@computed_once
def _fits(graph: ColoredGraph) -> Store:
    return {}


def fit(graph: ColoredGraph, monitor: Monitor) -> Trial:
    """It has its own seed, so all runs on a graph share their prices. A stop gives the best so far."""
    return shared(
        _fits(graph), "fit", lambda: _search(in_sorted_order(graph), monitor), lambda _: not monitor.stopped
    )


def notes_on(fitted: Trial) -> tuple[str, ...]:
    """What to say of a fit that ran to its end: nothing if it convinces, and else why it may not."""
    if fitted.saved > CONVINCING:
        return ()
    least = least_weight(fitted.result.graph)
    if least is None:
        return (NO_STRUCTURE,)
    return (f"{TOO_DENSE}{IN_PYTHON}drop the light edges first, with ccc.min_weight(graph, {least}).",)


def _search(graph: ColoredGraph, monitor: Monitor) -> Trial:
    if not graph.n_edges:
        return try_prices(graph, PAPERS, monitor)
    tried, most = dict[Prices, Trial](), int(np.clip(WORK / graph.n_edges, *TRIALS))

    def visit(prices: Prices) -> None:
        if prices not in tried and len(tried) < most and not (monitor.stopped and tried):
            monitor.report(len(tried) / most, "Fitting the prices to the graph")
            tried[prices] = try_prices(graph, prices, monitor)

    for prices in guesses(graph):
        visit(prices)
    scouted = [try_prices(graph, view, monitor, GLANCE) for view in views(graph) if not monitor.stopped]
    for trial in [_leader(tried), *sorted(scouted, key=_merit, reverse=True)[:2]]:
        visit(suggested_by(trial.result))
    while len(tried) < most and not monitor.stopped:
        step = next((one for one in _steps(tried) if one not in tried), None)
        if step is None:
            break
        visit(step)
    return _leader(tried)


@computed_once
def _neighbors(result: Clustering) -> list[Prices]:
    return list(steps_from(result))


def _steps(tried: dict[Prices, Trial]) -> Iterator[Prices]:
    """From each of the best few clusterings, since the best alone may be a small hill."""
    firsts = {_merit(trial): trial for trial in reversed(tried.values())}
    for merit in sorted(firsts, reverse=True)[:HILLS]:
        yield from _neighbors(firsts[merit].result)


def _leader(tried: dict[Prices, Trial]) -> Trial:
    """Of equals, those whose clusters bear out their worths; of those the middle one, which is the least
    likely to tip over."""
    best = max(map(_merit, tried.values()))
    equals = [trial for trial in tried.values() if _merit(trial) == best]
    equals = [one for one in equals if one.result.prices.colors == worths_in(one.result)] or equals
    return sorted(equals, key=lambda trial: trial.result.prices.missing)[len(equals) // 2]
