"""The decision in a traced run that made a cluster."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.trace import Event, Replay, Step

from .connections import tie_graph

Pivot = tuple[int, ...]  # a node, or the two ends of an edge
PIVOT_STEPS = (Step.PIVOT, Step.PIVOT_EDGE)
# While these are recorded, a clustering is only partly written down.
_UNFINISHED_STEPS = (Step.PLACE, Step.PAINT)


class Decision(NamedTuple):
    """The events that made a cluster."""

    events: range  # their places in the trace: from a pivot to its cluster's end, or else a single one
    label: int  # of the cluster that they made; -1 if they made none
    pivots: tuple[Pivot, ...] = ()  # if the first event is a pivot: all of the run's up to that one


def decision_of(result: Clustering, label: int, has_pivots: bool) -> Decision:
    """Find the decision from which on a cluster of a traced result has just its members.

    If the algorithm `has_pivots`, the decision begins with the pivot before it. No decision makes a node that
    was always alone, so that gets the one of the cluster with most of its neighbors, or else the run's end.
    """
    events = list(result.trace or ())
    place = _completed_at(result, label)
    if place is None:
        rival = cluster_of_neighbors(result, int(np.argmax(result.labels == label)))
        if rival is None:
            return Decision(range(len(events) - 1, len(events)), -1)
        return decision_of(result, rival, has_pivots)
    earlier = sum(event.step in PIVOT_STEPS for event in events[: place + 1])
    if not has_pivots or not earlier or events[place].step == Step.POLISH:
        return Decision(range(place, place + 1), label)
    return pivot_decision(result, earlier)._replace(label=label)


def pivot_decision(result: Clustering, number: int) -> Decision:
    """The decision that begins with a traced run's pivot of that number, from 1, or with its last."""
    events = list(result.trace or ())
    starts = [at for at, event in enumerate(events) if event.step in PIVOT_STEPS][:number]
    end = next((at for at in range(starts[-1], len(events)) if events[at].step == Step.CLOSE), starts[-1])
    pivots = tuple(_pivot_of(events[at]) for at in starts)
    return Decision(range(starts[-1], end + 1), int(result.labels[pivots[-1][0]]), pivots)


def _pivot_of(event: Event) -> Pivot:
    """The node of a pivot's event, or its two nodes in ascending order."""
    return tuple(sorted({event.node, event.other} - {-1}))


def _completed_at(result: Clustering, label: int) -> int | None:
    """The place of the event from which on a cluster stays as it ends. None if it was always so."""
    members = np.flatnonzero(result.labels == label)
    state = Replay(result.graph, result.model, result.prices)
    place = None
    was_complete = len(members) == 1
    for at, event in enumerate(result.trace or ()):
        state.apply(event)
        if event.step in _UNFINISHED_STEPS:
            continue
        own = state.labels[members[0]]
        company = np.flatnonzero(state.labels == own) if own >= 0 else members[:1]
        is_complete = np.array_equal(company, members)
        if is_complete and not was_complete:
            place = at
        was_complete = is_complete
    return place


def cluster_of_neighbors(result: Clustering, node: int) -> int | None:
    """The cluster of two or more that holds most of a node's neighbors, or None if none holds any."""
    graph = tie_graph(result)
    neighbors = np.append(graph.targets[graph.sources == node], graph.sources[graph.targets == node])
    labels = result.labels[neighbors]
    labels = labels[result.sizes[labels] > 1]
    return int(np.bincount(labels).argmax()) if len(labels) else None
