"""What a run did, as a list of events that can be replayed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from .clustering import Clustering, clustering_of_sets
from .cost import PAPERS, Prices
from .graph import ColoredGraph
from .support.arrays import Floats


class Step(IntEnum):
    """The kinds of event. Each comment names the fields that the replay and the picture use."""

    # These change the clustering.
    PIVOT = 1  # node starts cluster
    PIVOT_EDGE = 2  # node and other start cluster
    JOIN = 3  # node enters cluster, thanks to other if given
    GROW = 4  # the same, in an algorithm's second phase
    SAMPLE = 5  # node enters cluster on trial
    LEAVE = 6  # node leaves its cluster and is free again
    MOVE = 7  # node changes to cluster
    POLISH = 8  # the same, in the polish after an algorithm
    PLACE = 9  # the same, shown together with the next event
    MERGE = 10  # cluster takes in the cluster numbered other
    RECOLOR = 11  # cluster takes color
    PAINT = 12  # the same, shown together with the next event
    CLOSE = 13  # cluster is finished, with color
    # These explain.
    CONSIDER = 14  # node is a candidate with a value; shown together with the next event
    REJECT = 15  # node is turned down
    PASS = 16  # the same, in an algorithm's second phase
    TRY_EDGE = 17  # the edge from node to other is a candidate pivot
    PRIMARY = 18  # node belongs to color (-1: to none); shown together with the next event
    CLASSIFY = 19  # every node has its color
    REDUCE = 20  # the edges that lack the color of both ends fall away
    WEIGHT = 21  # the pair node, other has the LP value `value` in color; shown together with the next event
    RELAX = 22  # the LP is solved
    START = 23  # a first clustering stands
    SNAPSHOT = 24  # the clustering after a round of work
    COMBINE = 25  # the best parts of several clusterings are put together
    BOUND = 26  # a lower bound is proved
    FINISH = 27  # every node still free stays alone
    # Annealing's, which change the clustering too. Their limit is the temperature.
    WANDER = 28  # node changes to cluster
    REGROUP = 29  # whole clusters have merged
    # These explain too.
    COORDINATES = 30  # node lies at (value, limit); shown together with the next event
    EMBED = 31  # every node has its coordinates


# The events that put their node into their cluster, and those that give their cluster their color.
ENTERING = frozenset(
    {
        Step.PIVOT,
        Step.PIVOT_EDGE,
        Step.JOIN,
        Step.GROW,
        Step.SAMPLE,
        Step.MOVE,
        Step.POLISH,
        Step.PLACE,
        Step.WANDER,
    }
)
COLORING = frozenset({Step.PIVOT, Step.PIVOT_EDGE, Step.RECOLOR, Step.PAINT, Step.CLOSE})


class Event(NamedTuple):
    """One decision. Nodes are positions, and -1 means none.

    `cluster` is the algorithm's own number. `color` is a color set id (see `Adjacency`); a cluster that is
    given none has its cheapest color. `value` and `limit` are the numbers that the decision rested on.
    """

    step: Step
    node: int
    other: int
    cluster: int
    color: int
    value: float
    limit: float


class Remark(NamedTuple):
    """What a user's own function says of a cluster. The event that closes it has the remark's number."""

    line: int  # of its source, from 0; -1: unknown
    sentence: str


class Listing(NamedTuple):
    """A user's own function, as the player shows it."""

    title: str
    lines: tuple[str, ...]
    remarks: list[Remark]


class Replay:
    """The clustering as it stands after the events applied so far."""

    def __init__(self, graph: ColoredGraph, model: str, prices: Prices = PAPERS) -> None:
        self.graph = graph
        self.model = model
        self.prices = prices
        self.labels = np.full(graph.n_nodes, -1)
        self.colors: dict[int, int] = {}

    def apply(self, event: Event) -> None:
        """Change the labels and colors as the event says. One that only explains changes nothing."""
        if event.step in ENTERING:
            self.labels[event.node] = event.cluster
        if event.step == Step.PIVOT_EDGE:
            self.labels[event.other] = event.cluster
        elif event.step == Step.LEAVE:
            self.labels[event.node] = -1
        elif event.step == Step.MERGE:
            self.labels[self.labels == event.other] = event.cluster
        if event.step in COLORING:
            self.colors[event.cluster] = event.color

    def clustering(self) -> Clustering:
        """The present state as a result, in which each free node is alone."""
        sets = np.full(self.labels.max(initial=-1) + 1, -1)
        for cluster, color in self.colors.items():
            if cluster < len(sets):
                sets[cluster] = color
        return clustering_of_sets(self.graph, self.labels, sets, self.model, self.prices)


@dataclass(frozen=True, eq=False)
class Trace:
    """The events of one run, in order. Iterating over it gives each as an `Event`."""

    graph: ColoredGraph
    model: str
    _rows: Floats
    _prices: Prices = PAPERS
    _listing: Listing | None = None

    def __len__(self) -> int:
        return len(self._rows)

    def __iter__(self) -> Iterator[Event]:
        for step, node, other, cluster, color, value, limit in self._rows.tolist():
            yield Event(Step(int(step)), int(node), int(other), int(cluster), int(color), value, limit)

    def replay(self) -> Clustering:
        """The clustering that the events alone lead to."""
        state = Replay(self.graph, self.model, self._prices)
        for event in self:
            state.apply(event)
        return state.clustering()


def listing_of(result: Clustering) -> Listing | None:
    """The source and remarks of the user's function that made a traced result; otherwise None."""
    return result.trace._listing if isinstance(result.trace, Trace) else None
