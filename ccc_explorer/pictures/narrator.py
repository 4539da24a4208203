"""Turn events into frames for the player: what changed, the sentence that says why, and the cost so far."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ccc_core.adjacency import color_sets
from ccc_core.algorithms.entry import Line
from ccc_core.clustering import COLOR_JOINER, Clustering, bill_of, in_brief
from ccc_core.support.wording import count, figure, lower_figure
from ccc_core.trace import Event, Replay, Step, listing_of

from . import layout
from .decisive_pairs import EvidenceFinder
from .names import isolated
from .network import ColorSets

Frame = dict[str, Any]
SILENT = {Step.PLACE, Step.PAINT, Step.CONSIDER, Step.PRIMARY, Step.WEIGHT, Step.COORDINATES}
PIVOTS = {Step.PIVOT, Step.PIVOT_EDGE}
MILESTONES = {
    Step.CLOSE,
    Step.CLASSIFY,
    Step.REDUCE,
    Step.RELAX,
    Step.EMBED,
    Step.START,
    Step.SNAPSHOT,
    Step.COMBINE,
    Step.REGROUP,
    Step.BOUND,
    Step.FINISH,
}
FINISH = "Done: {clusters}, at a cost of {cost}."
UNFINISHED = {
    Step.RELAX: "The run was cut short, so this step may not have ended.",
    Step.FINISH: "Cut short, with {clusters}, at a cost of {cost}.",
}


class Narrator:
    """Replays a run's events, and makes the player's frames of them.

    A cost is settled once its cluster is finished or, if the algorithm never finishes clusters one by one,
    once both nodes are placed.
    """

    def __init__(self, result: Clustering, lines: tuple[Line, ...], sets: ColorSets) -> None:
        n = result.graph.n_nodes
        self.result = result
        self.graph = result.graph
        self.sets = sets
        self.listing = listing_of(result)
        # By step: its line of the pseudocode with its sentence, and what it rests on.
        self.says = {
            step: (place, text) for place, line in enumerate(lines) for step, text in line.says.items()
        }
        self.grounds = {step: line.grounds for line in lines for step in line.says}
        self.closes = Step.CLOSE in self.says  # the algorithm finishes its clusters one by one
        self.cools = Step.WANDER in self.says  # it has a temperature

        self.state = Replay(result.graph, result.model, result.prices)
        self.finder = EvidenceFinder(result.graph)
        self.coordinates = np.zeros(n, complex)
        self.done = np.zeros(n, bool)  # whether each node's cluster is finished
        self.cost = [0, 0, 0]  # inter, intra and color, as far as they are settled
        self.paint = np.full(n, -1)  # the colors of each node's cluster
        self.stale = False  # whether `cost` and `paint` lag behind the state
        self.shown = np.tile([-1, -1, 0], (n, 1))  # each node's cluster, paint and done in the last frame
        self.pending: Frame = {}  # what silent events have left for the next frame

    def color_names(self, color_set: int) -> list[str]:
        """Return the names of the colors in one of the graph's color sets, or none for -1."""
        return [self.graph.colors[c] for c in color_sets(self.graph)[1][color_set]] if color_set >= 0 else []

    def apply(self, event: Event) -> None:
        """Replay an event, and keep what the next frame must show of it."""
        self.state.apply(event)
        self.finder.follow(event)
        step = event.step
        if step == Step.CLOSE:
            self.done |= self.state.labels == event.cluster
        elif step in (Step.FINISH, Step.POLISH):
            self.done[:] = True
        elif step == Step.CONSIDER:
            score = "" if math.isnan(event.value) else figure(event.value)
            self.pending.setdefault("candidates", []).append([event.node, score])
        elif step == Step.PRIMARY:
            paint = self.sets(self.color_names(event.color))
            self.pending.setdefault("primary", []).append([event.node, paint])
        elif step == Step.WEIGHT:
            weight = [
                event.node,
                event.other,
                self.sets(self.color_names(event.color)),
                round(event.value, 2),
            ]
            self.pending.setdefault("weights", []).append(weight)
        elif step == Step.REDUCE:
            self.pending["reduced"] = True
        elif step == Step.COORDINATES:
            self.coordinates[event.node] = complex(event.value, event.limit)
        elif step == Step.EMBED:
            points = layout.by_coordinates(self.coordinates).round(1).tolist()
            self.pending["places"] = [[point.real, point.imag] for point in points]
            self.pending["axes"] = [
                "pattern 1",
                "pattern 2" if self.coordinates.imag.any() else "no pattern 2",
            ]
        self.stale |= not self.closes or step in (Step.CLOSE, Step.FINISH, Step.POLISH)

    def settle(self) -> None:
        """Bring the settled cost and the nodes' colors up to date."""
        graph = self.graph
        labels = self.state.labels
        current = self.state.clustering()
        placed = (labels >= 0) | self.done
        inside, costs = bill_of(current).per_edge()
        u, v = graph.sources, graph.targets
        if self.closes:
            nodes = self.done
            settled = self.done[u] | self.done[v]
        else:
            nodes = placed
            settled = placed[u] & placed[v]
        intra = bill_of(current).per_cluster.intra[np.unique(current.labels[nodes])]
        parts = costs[settled & ~inside], intra, costs[settled & inside]
        self.cost = [round(part.sum().item(), 6) for part in parts]
        shared = current.cluster_colors[: int((current.sizes > 1).sum())]
        cluster_paints = np.array([*map(self.sets, shared), -1])  # the last is for all lone nodes
        paints = cluster_paints[np.minimum(current.labels, len(shared))]
        self.paint = np.where(self.done, paints, -1) if self.closes else paints
        self.stale = False

    def frame(self, event: Event) -> Frame:
        """Return the frame for the event that was applied last, with all changes since the frame before."""
        before = sum(self.cost)
        if self.stale:
            self.settle()
        change = round(sum(self.cost) - before, 5)
        labels = self.state.labels
        paint = self.paint.copy()
        members = (labels == event.cluster) & (labels >= 0)
        own = self.color_names(self.state.colors.get(event.cluster, -1))
        if self.closes:
            growing = (labels >= 0) & ~self.done
            paint[growing] = self.sets(own) if members.any() else self.shown[growing, 1]
        now = np.column_stack([labels, paint, self.done])
        changed = np.flatnonzero((now != self.shown).any(axis=1))
        self.shown = now
        named: Sequence[str] = self.color_names(event.color) or own
        if not named and members.any() and paint[members][0] >= 0:
            named = list(self.sets.ids)[paint[members][0]]
        line, template = self.says.get(event.step, (-1, FINISH))
        if self.result.stopped and event.step in UNFINISHED:
            template = UNFINISHED[event.step]
        evidence = self.finder.evidence(self.grounds.get(event.step), event, labels)
        if evidence.drawn:
            self.pending["evidence"] = evidence.drawn
        size = int(members.sum())
        others = size - int(members[event.node]) if event.node >= 0 else 0
        trend = "rises" if change > 0 else "falls"
        write_value = lower_figure if event.step == Step.RELAX else figure
        write_limit = lower_figure if event.step in (Step.RELAX, Step.BOUND) else figure
        text = template.format(
            ties=count(len(evidence.ties), "edge"),
            gaps=count(len(evidence.gaps), "missing edge"),
            away=count(len(evidence.away), "edge"),
            worth=figure(event.value + len(evidence.gaps)),
            share=figure(event.limit / max(others, 1)),
            node=isolated(self.graph.names[event.node]) if event.node >= 0 else "",
            other=isolated(self.graph.names[event.other]) if 0 <= event.other < len(labels) else "",
            color=COLOR_JOINER.join(map(isolated, named)) or "none",
            size=count(size, "node"),
            whither=f"in with {count(size - 1, 'other')}" if size > 1 else "out to be alone",
            change=f"{trend} by {figure(abs(change))}" if change else "stays the same",
            value=write_value(event.value),
            limit=write_limit(event.limit),
            clusters=in_brief(self.result),
            cost=figure(self.result.priced.total),
        )
        if event.step == Step.CLOSE and size == 1:
            text = f"{isolated(self.graph.names[int(members.argmax())])} stays alone."
        if event.step == Step.CLOSE and self.listing:
            line, sentence = self.listing.remarks[int(event.value)]
            text = sentence or text
        frame = {
            "step": event.step.name,
            "node": event.node,
            "other": event.other,
            "line": line,
            "text": text,
            "cost": self.cost,
            "changes": np.column_stack([changed, now[changed]]).tolist(),
            **self.pending,
        }
        if self.cools and event.step in (Step.WANDER, Step.REGROUP, Step.SNAPSHOT):
            frame["temperature"] = round(event.limit, 2)
        reshapes = not self.closes and event.step in (Step.PIVOT, Step.MERGE)
        frame["milestone"] = event.step in MILESTONES or reshapes
        self.pending = {}
        return frame
