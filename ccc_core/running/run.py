"""Run a registered algorithm on a graph."""

from __future__ import annotations

import warnings
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from ..adjacency import adjacency
from ..algorithms.entry import Algorithm, Run
from ..algorithms.log import count_events, new_log
from ..clustering import Clustering, clustering_of_sets
from ..cost import AUTO, PAPERS, SINGLE_SATISFY, Prices, check_model
from ..graph import AnyGraph, ColoredGraph, as_graph, with_first_colors
from ..identity import is_collection
from ..search.polish import polished
from ..support.arrays import Ints
from ..support.errors import InputError
from ..support.monitor import Monitor
from ..support.parameters import SEED, resolve
from ..support.sharing import solo_clock
from ..support.wording import listing
from ..trace import Listing, Step, Trace
from .own import Function
from .registry import DEFAULT, by_name, find_algorithm


def cluster(
    graph: AnyGraph,
    algorithm: str | Function = DEFAULT,
    seed: int = 0,
    *,
    model: str = SINGLE_SATISFY,
    polish: bool = False,
    trace: bool = False,
    pivots: Iterable[Any] = (),
    monitor: Monitor | None = None,
    first_colors: bool = False,
    prices: Prices | str = PAPERS,
    **parameters: Any,
) -> Clustering:
    """Split the graph into one-colored clusters with few disagreements.

    The cost is inter + intra + color: edges between clusters, non-edges inside a cluster, and edges inside
    that lack its color. `ALGORITHMS` describes each algorithm and its `parameters`. The graph may
    be one of networkx; `result.to_dict()` and `result.communities()` then hold its nodes. The algorithm
    may be your own function of a networkx graph and a `random.Random`, which yields or returns sets of nodes.

    `polish` then moves single nodes until no move helps. `trace` records every decision. `pivots` are nodes,
    or pairs of them, that a pivot algorithm takes first. `monitor` shows progress and can stop the run.
    With `first_colors`, the algorithm sees only the first color of each edge; the cost counts them all.
    `prices` are `Prices`, or "auto" to fit them to the graph; `result.priced` is the cost at them.
    `result.seconds` is what the run would take alone, with the fit and any LP that it shares with others.

    >>> graph = ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "red"), ("a", "c", "blue")])
    >>> cluster(graph, "pivot", seed=0).cost
    Cost(inter=0, intra=0, color=1)
    """
    graph = as_graph(graph)
    entry = find_algorithm(algorithm)
    prices = checked_prices(prices)
    check_model(model, prices)
    seed = SEED.check(seed)
    values = resolve(entry.title, entry.parameters, parameters)
    seen = with_first_colors(graph) if first_colors else graph
    if reason := entry.refusal(seen, model, prices):
        raise InputError(reason)
    chosen = _pivot_positions(graph, entry, pivots)
    monitor = monitor or Monitor()
    for each in (graph, seen):
        adjacency(each)  # part of having a graph, so no run is charged for it
    if isinstance(prices, Prices):
        notes = _unknown_color_notes(graph, prices)
        fit_seconds = 0.0
    else:  # "auto"
        prices, notes, fit_seconds = _fitted(graph, monitor)
    for note in notes:
        warnings.warn(note, stacklevel=2)
    capacity = 4096 + 8 * (graph.n_nodes + graph.n_edges) if trace else 0
    while True:
        run = Run(np.random.default_rng(seed), model, new_log(capacity, monitor), monitor, chosen, prices)
        result = _run(graph, seen, entry, run, values, seed, polish, fit_seconds)
        result = replace(result, notes=notes)
        if not trace:
            return result
        if count_events(run.log) <= capacity:
            return replace(result, trace=_trace_of(graph, entry, run))
        capacity = 2 * count_events(run.log)  # the log ran over, so the same run is made again with more room


def _trace_of(graph: ColoredGraph, entry: Algorithm, run: Run) -> Trace:
    """The events of a finished run, with the source to show if the algorithm is the user's own."""
    source = tuple(line.text for line in entry.pseudocode)
    shown = Listing(entry.title, source, run.remarks) if entry.own else None
    events = run.log.rows[1 : count_events(run.log) + 1].copy()
    return Trace(graph, run.model, events, run.prices, shown)


def _unknown_color_notes(graph: ColoredGraph, prices: Prices) -> tuple[str, ...]:
    """A note if the prices give a worth to a color that the graph lacks."""
    unknown = [name for name in prices.colors or () if name not in graph.colors]
    if unknown:
        known = f"Its colors are {listing(graph.colors)}."
        return (f"This graph has no color {listing(unknown)}, so that worth was not used. {known}",)
    return ()


def _fitted(graph: ColoredGraph, monitor: Monitor) -> tuple[Prices, tuple[str, ...], float]:
    """The prices, notes on them, and the seconds that the fit took."""
    from ..fit.fitting import fit, notes_on  # only now, since it needs much of scipy

    start = solo_clock()
    fitted = fit(graph, monitor)
    notes = () if monitor.stopped else notes_on(fitted)
    return fitted.result.prices, notes, solo_clock() - start


def checked_prices(prices: Any) -> Prices | str:
    """`Prices` or 'auto', from what a user gave. 'papers' becomes `PAPERS`, and all else is refused."""
    if not isinstance(prices, Prices | str) or (isinstance(prices, str) and prices not in (AUTO, "papers")):
        raise InputError(f"prices is {prices!r}. It must be 'papers', 'auto' or ccc.Prices(...).")
    return PAPERS if prices == "papers" else prices


def _run(
    graph: ColoredGraph,
    seen: ColoredGraph,
    entry: Algorithm,
    run: Run,
    values: dict[str, Any],
    seed: int,
    polish: bool,
    fit_seconds: float,
) -> Clustering:
    """Run the algorithm on `seen`, score its labels on `graph`, and polish them if that is asked for."""
    start = solo_clock()
    solution = entry.function(seen, run if entry.priced else replace(run, prices=PAPERS), **values)
    # A bound holds only for the graph and the prices that the algorithm saw.
    bound_applies = seen is graph and (entry.priced or run.prices == PAPERS)

    def described(result: Clustering, unpolished: Clustering | None = None) -> Clustering:
        return replace(
            result,
            algorithm=entry.name,
            parameters={name: by_name(value) for name, value in values.items()},
            seed=seed,
            seconds=fit_seconds + solo_clock() - start,
            lower_bound=solution.lower_bound if bound_applies else None,
            stopped=solution.stopped or run.monitor.stopped,
            unpolished=unpolished,
        )

    result = described(clustering_of_sets(graph, solution.labels, solution.colors, run.model, run.prices))
    if polish:
        # Where our algorithm was asked for k clusters, the polish must not change their number.
        keeps_count = values.get("k") is not None and not entry.own
        result = described(polished(result, run, keep_count=keeps_count), result)
    run.record(Step.FINISH)
    return result


def _pivot_positions(graph: ColoredGraph, entry: Algorithm, pivots: Iterable[Any]) -> Ints:
    """The positions of the user's pivots among the nodes or, if the algorithm pivots on edges, the edges."""
    if not is_collection(pivots):
        raise InputError(f"pivots is {pivots!r}. Give a list of them, even of one.")
    pivots = list(pivots)
    if pivots and entry.pivot is None:
        raise InputError(f"{entry.title} has no pivots to choose. Pick Pivot or Chromatic Balls.")
    if entry.pivot != "edge":
        return np.array([graph.index(node) for node in pivots], np.int64)
    edges = []
    for pair in pivots:
        if is_collection(pair):
            pair = tuple(pair)
        if not is_collection(pair) or len(pair) != 2:
            raise InputError(f"{entry.title} pivots on edges. Give each as a pair of node ids, not {pair!r}.")
        u, v = sorted(map(graph.index, pair))
        found = np.flatnonzero((graph.sources == u) & (graph.targets == v))
        if not len(found):
            raise InputError(f"{pair[0]} and {pair[1]} are not joined. Pick an edge as the pivot.")
        edges.append(found[0])
    return np.array(edges, np.int64)
