"""How an algorithm tells what it decides. The animation replays these events, so it shows the real run."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..support.arrays import Floats, Ints
from ..support.kernels import with_kernel_methods
from ..support.monitor import Monitor, stop_flag
from ..trace import Event, Step


@with_kernel_methods
class Log(NamedTuple):
    """Room for the events of a run, and its stop flag. Kernels can call the methods.

    Nodes are positions, clusters have the algorithm's own numbers, and a color is a color set id; -1 means
    none. A `score` is what a node achieved, and `against` is what that was compared with.
    """

    rows: Floats  # (capacity + 1, 7) an `Event` per row, after row 0 with their count; no rows: no recording
    stop_flag: Ints  # (1,) the monitor's

    def is_stopped(self) -> bool:
        """Whether the run has been asked to stop."""
        return self.stop_flag[0]

    def is_on(self) -> bool:
        """Whether events are recorded."""
        return len(self.rows) > 0

    def add(
        self, step: Step, node: int, other: int, cluster: int, color: int, value: float, limit: float
    ) -> None:
        """Record an event, given as the fields of `Event`.

        Past the capacity an event is only counted, and the caller runs again with more room.
        """
        rows = self.rows
        if len(rows):
            row = int(rows[0, 0]) + 1
            rows[0, 0] = row
            if row < len(rows):
                rows[row, 0] = step.value
                rows[row, 1] = node
                rows[row, 2] = other
                rows[row, 3] = cluster
                rows[row, 4] = color
                rows[row, 5] = value
                rows[row, 6] = limit

    def tries_edge(self, u: int, v: int, color: int, score: float) -> None:
        """Record that the edge u–v, in a color, was scored as a possible pivot."""
        self.add(Step.TRY_EDGE, u, v, -1, color, score, 0.0)

    def considers(self, node: int, cluster: int, score: float = np.nan) -> None:
        """Record that a node is a candidate for a cluster, with its score if it has one."""
        self.add(Step.CONSIDER, node, -1, cluster, -1, score, 0.0)

    def pivots_on(self, node: int, color: int, candidates: int = 0) -> None:
        """Record that a node starts the cluster that has its number, and how many may join."""
        self.add(Step.PIVOT, node, -1, node, color, candidates, 0.0)

    def pivots_on_edge(self, u: int, v: int, cluster: int, color: int, candidates: int = 0) -> None:
        """Record that u and v start a cluster, and how many may join."""
        self.add(Step.PIVOT_EDGE, u, v, cluster, color, candidates, 0.0)

    def admits(self, node: int, to: int, via: int = -1, score: float = 0, against: float = 0) -> None:
        """Record that a node joins the cluster `to`, thanks to the member `via` if given."""
        self.add(Step.JOIN, node, via, to, -1, score, against)

    def admits_later(self, node: int, to: int, via: int = -1, score: float = 0, against: float = 0) -> None:
        """Like `admits`, in an algorithm's second phase."""
        self.add(Step.GROW, node, via, to, -1, score, against)

    def admits_on_trial(self, node: int, to: int) -> None:
        """Record that a node joins the cluster `to`, and may yet be dropped."""
        self.add(Step.SAMPLE, node, -1, to, -1, 0.0, 0.0)

    def rejects(self, node: int, cluster: int, score: float, against: float) -> None:
        """Record that a node is turned down by a cluster."""
        self.add(Step.REJECT, node, -1, cluster, -1, score, against)

    def rejects_later(self, node: int, cluster: int, via: int, score: float, against: float) -> None:
        """Like `rejects`, in an algorithm's second phase, for a neighbor of the member `via`."""
        self.add(Step.PASS, node, via, cluster, -1, score, against)

    def drops(self, node: int, cluster: int, gain: float) -> None:
        """Record that a node leaves a cluster and is free again. `gain` is what it gained there."""
        self.add(Step.LEAVE, node, -1, cluster, -1, gain, 0.0)

    def moves(self, node: int, to: int, gain: float) -> None:
        """Record that a node changes to the cluster `to`, which lowers the cost by `gain`."""
        self.add(Step.MOVE, node, -1, to, -1, gain, 0.0)

    def polishes(self, node: int, to: int, gain: float) -> None:
        """Like `moves`, in the polish after an algorithm."""
        self.add(Step.POLISH, node, -1, to, -1, gain, 0.0)

    def merges(self, cluster: int, into: int, gain: float) -> None:
        """Record that all nodes of a cluster go into another, and what that gains."""
        self.add(Step.MERGE, into, cluster, into, -1, gain, 0.0)

    def closes(self, cluster: int, color: int = -1) -> None:
        """Record that a cluster is finished, with its color; -1: its cheapest."""
        self.add(Step.CLOSE, -1, -1, cluster, color, 0.0, 0.0)


def new_log(capacity: int, monitor: Monitor | None = None) -> Log:
    """An empty log with room for `capacity` events, which stops with the monitor. At 0 it records nothing."""
    n_rows = capacity + 1 if capacity else 0
    return Log(np.zeros((n_rows, len(Event._fields))), stop_flag(monitor or Monitor()))


def count_events(log: Log) -> int:
    """The number of events given to a log that is on, including those that found no room."""
    return int(log.rows[0, 0])
