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

N_BEST = 3  # the search steps on from so many of the best clusterings
TRIALS = (24, 44)  # the limit on their number lies between these
WORK = 4e5  # trials times edges, which sets that limit
TRIAL_EFFORT = Effort(24, 16, (0, 8), 1e6)
VIEW_EFFORT = Effort(16, 16, (0, 1), 1e5)
CONVINCING = 3.0  # nats: odds of 20 to 1
NO_STRUCTURE = (
    "No groups were found that stand out from chance. The prices are those of the best attempt, "
    "so do not read much into these clusters."
)


class Trial(NamedTuple):
    """The clustering found at some prices, and how well it describes the graph."""

    result: Clustering
    saved: float  # see `nats_saved`


def try_prices(graph: ColoredGraph, prices: Prices, monitor: Monitor, effort: Effort = TRIAL_EFFORT) -> Trial:
    """Anneal briefly at these prices, always with the same seed, and measure the nats saved."""
    run = Run(np.random.default_rng(0), monitor=Quiet(monitor), prices=prices)
    result = clustering_of(graph, anneal_with(graph, run, effort).labels, SINGLE_SATISFY, prices=prices)
    return Trial(result, nats_saved(result))


def _score(trial: Trial) -> float:
    """What trials are ranked by: the nats saved, if they convince.

    Where nothing convinces, one large cluster would lose least, and that is no attempt at finding
    groups. There, what counts is the share of its own length that a clustering earns back.
    """
    if trial.saved > CONVINCING:
        return round(trial.saved, 6)
    length = partition_length(trial.result)
    return round((trial.saved + length) / (length + CONVINCING), 6)


@computed_once
def _fits(graph: ColoredGraph) -> Store:
    """The graph's store for its fit."""
    return {}


def fit(graph: ColoredGraph, monitor: Monitor) -> Trial:
    """The best trial of the search, whose result holds the fitted prices.

    It has its own seed, so all runs on a graph share their prices. A stop gives the best so far.
    """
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
    """Try the guesses, then the prices that the best clusterings suggest, and then single steps."""
    if not graph.n_edges:
        return try_prices(graph, PAPERS, monitor)
    tried: dict[Prices, Trial] = {}
    most = int(np.clip(WORK / graph.n_edges, *TRIALS))

    def visit(prices: Prices) -> None:
        if prices not in tried and len(tried) < most and not (monitor.stopped and tried):
            monitor.report(len(tried) / most, "Fitting the prices to the graph")
            tried[prices] = try_prices(graph, prices, monitor)

    for prices in guesses(graph):
        visit(prices)
    viewed = [try_prices(graph, view, monitor, VIEW_EFFORT) for view in views(graph) if not monitor.stopped]
    for trial in [_best_trial(tried), *sorted(viewed, key=_score, reverse=True)[:2]]:
        visit(suggested_by(trial.result))
    while len(tried) < most and not monitor.stopped:
        step = next((one for one in _steps(tried) if one not in tried), None)
        if step is None:
            break
        visit(step)
    return _best_trial(tried)


@computed_once
def _next_prices(result: Clustering) -> list[Prices]:
    return list(steps_from(result))


def _steps(tried: dict[Prices, Trial]) -> Iterator[Prices]:
    """The prices next to each of the best few clusterings, since the best may be only a local optimum."""
    firsts = {_score(trial): trial for trial in reversed(tried.values())}  # the first of equals
    for score in sorted(firsts, reverse=True)[:N_BEST]:
        yield from _next_prices(firsts[score].result)


def _best_trial(tried: dict[Prices, Trial]) -> Trial:
    """The trial with the highest score.

    Of equals, it prefers those whose clusters suggest the very worths that they were found with. Of
    those it takes the middle one by the price of a missing edge, which a small change is least likely
    to upset.
    """
    best = max(map(_score, tried.values()))
    equals = [trial for trial in tried.values() if _score(trial) == best]
    confirmed = [trial for trial in equals if trial.result.prices.colors == worths_in(trial.result)]
    ordered = sorted(confirmed or equals, key=lambda trial: trial.result.prices.missing)
    return ordered[len(ordered) // 2]
