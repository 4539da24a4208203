"""What a run would have become with another pivot at one of its decisions."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import dropwhile, islice

import numpy as np

from ccc_core.adjacency import color_sets
from ccc_core.clustering import Clustering
from ccc_core.cost import PAPERS
from ccc_core.graph import ColoredGraph, entry_edges, entry_ends, subgraph
from ccc_core.running.settings import Settings
from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError
from ccc_core.support.monitor import Monitor
from ccc_core.trace import Event, Replay, Step

from .decisions import PIVOT_STEPS, Decision, Pivot, pivot_decision

MAX_TRIED = 40  # other pivots that are run unasked
TRIED_SIZE = 90_000  # the limit on their number times the nodes and edges


@dataclass(frozen=True)
class _Joined:
    """The events of one run up to a decision, and those of another from there on."""

    original: Clustering
    events: tuple[Event, ...]

    def __len__(self) -> int:
        return len(self.events)

    def __iter__(self) -> Iterator[Event]:
        return iter(self.events)

    def replay(self) -> Clustering:
        """The clustering that the events alone lead to."""
        state = Replay(self.original.graph, self.original.model, self.original.prices)
        for event in self.events:
            state.apply(event)
        return state.clustering()


def labels_before(result: Clustering, decision: Decision) -> Ints:
    """Each node's cluster just before a decision, by the algorithm's own numbers. A free node has -1."""
    state = Replay(result.graph, result.model, result.prices)
    for event in islice(result.trace or (), decision.events.start):
        state.apply(event)
    return state.labels


def _free_entries(result: Clustering, decision: Decision) -> Ints:
    """A mask of the entries that were left at a decision: both ends are free, and no reduction took them."""
    graph = result.graph
    u, v = entry_ends(graph)
    is_free = labels_before(result, decision) < 0
    left = is_free[u] & is_free[v]
    if any(event.step == Step.REDUCE for event in islice(result.trace or (), decision.events.start)):
        primary = _primary_colors(result)
        left &= (primary[u] == graph.color_ids) & (primary[v] == graph.color_ids)
    return left


def _primary_colors(result: Clustering) -> Ints:
    """The color that a run assigned to each node, or -1 for none. All have 0 if the run assigns no colors."""
    primary = np.zeros(result.graph.n_nodes, int)
    for event in result.trace or ():
        if event.step == Step.PRIMARY:
            primary[event.node] = event.color
    return primary


def other_pivots(result: Clustering, decision: Decision) -> list[Pivot]:
    """The nodes or edges that could have been a decision's pivot instead. Its cluster's come first."""
    graph = result.graph
    taken = decision.pivots[-1]
    if len(taken) == 1:
        is_free = labels_before(result, decision) < 0
        ends = np.flatnonzero(is_free & (_primary_colors(result) >= 0))[:, None]
    else:
        edges = np.unique(entry_edges(graph)[_free_entries(result, decision)])
        ends = np.column_stack([graph.sources[edges], graph.targets[edges]])
    members = (result.labels[ends] == decision.label).sum(axis=1)
    ranked = map(tuple, ends[np.argsort(-members, kind="stable")].tolist())
    return [pivot for pivot in ranked if pivot != taken]


def with_other_pivot(
    result: Clustering, settings: Settings, decision: Decision, pivot: Pivot, monitor: Monitor | None = None
) -> Clustering:
    """Keep a traced run up to a decision, take one of its `other_pivots` there, and run on with no polish."""
    settings = replace(settings, polish=False)
    pivots = (*decision.pivots[:-1], pivot)
    again = _run(result.graph, settings, pivots, monitor)
    taken = pivot_decision(again, len(pivots))
    is_alike = np.array_equal(labels_before(again, taken), labels_before(result, decision))
    if is_alike and taken.pivots == pivots:
        return again
    if len(pivot) == 1:
        raise InputError(f"{settings.entry.title} cannot take that pivot here. Pick another.")
    # An algorithm that draws as it goes makes other clusters even from the same pivots. So give it only
    # the edges that were left.
    left = subgraph(result.graph, entries=_free_entries(result, decision))
    rest = _run(left, replace(settings, prices=PAPERS), (pivot,), monitor)
    earlier = tuple(islice(result.trace or (), decision.events.start))
    trace = _Joined(result, (*earlier, *_later_events(rest, result.graph)))
    joined = replace(trace.replay(), trace=trace, stopped=rest.stopped)
    return replace(joined, algorithm=rest.algorithm, parameters=rest.parameters, seed=rest.seed)


def costs_of_other_pivots(
    result: Clustering, settings: Settings, decision: Decision, monitor: Monitor
) -> dict[Pivot, float]:
    """What the run costs with each of the first `other_pivots`, cheapest first. A slow run tries none."""
    if not settings.entry.heuristic:
        return {}
    most = min(MAX_TRIED, TRIED_SIZE // (result.graph.n_nodes + result.graph.n_edges))
    costs = {}
    for pivot in other_pivots(result, decision)[:most]:
        if monitor.stopped:
            break
        with suppress(InputError):  # it says why when the user picks that pivot
            costs[pivot] = with_other_pivot(result, settings, decision, pivot).priced.total
    return dict(sorted(costs.items(), key=lambda item: item[1]))


def _run(
    graph: ColoredGraph, settings: Settings, pivots: tuple[Pivot, ...], monitor: Monitor | None
) -> Clustering:
    """A traced run that begins with these pivots."""
    ids = [tuple(graph.nodes[node] for node in pivot) for pivot in pivots]
    given = [pivot if len(pivot) == 2 else pivot[0] for pivot in ids]
    return settings.run(graph, trace=True, pivots=given, monitor=monitor)


def _later_events(rest: Clustering, graph: ColoredGraph) -> Iterator[Event]:
    """The events of a run on some of a graph's edges, from its first pivot on, in the graph's numbers."""
    own_sets, all_sets = color_sets(rest.graph)[1], color_sets(graph)[1]
    ids = {frozenset(graph.colors[color] for color in colors): own for own, colors in enumerate(all_sets)}
    for event in dropwhile(lambda event: event.step not in (*PIVOT_STEPS, Step.CONSIDER), rest.trace or ()):
        if event.cluster >= 0:  # the earlier clusters have numbers below that of the nodes
            event = event._replace(cluster=event.cluster + graph.n_nodes)
        if event.color >= 0:
            event = event._replace(color=ids[frozenset(rest.graph.colors[c] for c in own_sets[event.color])])
        yield event
