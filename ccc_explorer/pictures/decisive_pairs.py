"""The pairs that a decision rests on, so that the picture can show what the sentence counts."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

import numpy as np

from ccc_core.adjacency import color_sets
from ccc_core.algorithms.entry import Grounds
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Ints
from ccc_core.trace import Event, Step

MOST_DRAWN = 60  # more would hide the picture
Pair = tuple[int, int]


@dataclass
class Evidence:
    """The pairs that speak for and against one decision."""

    ties: list[Pair] = field(default_factory=list)  # edges that speak for the decision
    gaps: list[Pair] = field(default_factory=list)  # missing edges, which speak against it
    away: list[Pair] = field(default_factory=list)  # edges that it would cut

    @property
    def drawn(self) -> dict[str, list[list[int]]]:
        """The pairs by kind, as a frame holds them. It is empty if there are none, or too many to draw."""
        if not 0 < len(self.ties) + len(self.gaps) + len(self.away) <= MOST_DRAWN:
            return {}
        return {kind: [list(pair) for pair in pairs] for kind, pairs in vars(self).items()}


class EvidenceFinder:
    """Finds the pairs behind each decision, in the graph as the algorithm sees it at that step."""

    def __init__(self, graph: ColoredGraph) -> None:
        self.graph = graph
        self.primary: dict[int, int] = {}  # the color that a reduction gives each node

    @cached_property
    def colors(self) -> list[dict[int, tuple[int, ...]]]:
        """The colors of each edge, as `colors[u][v]`."""
        graph = self.graph
        edge_sets, sets = color_sets(graph)
        colors: list[dict[int, tuple[int, ...]]] = [{} for _ in graph.nodes]
        for u, v, own in zip(graph.sources.tolist(), graph.targets.tolist(), edge_sets.tolist(), strict=True):
            colors[u][v] = colors[v][u] = sets[own]
        return colors

    def follow(self, event: Event) -> None:
        """Take note of an event. After a reduction, the edges that it dropped no longer count."""
        if event.step == Step.PRIMARY:
            self.primary[event.node] = event.color
        elif event.step == Step.REDUCE:
            for u, color in self.primary.items():
                edges = self.colors[u].items()
                self.colors[u] = {
                    v: (color,) for v, own in edges if color == self.primary[v] and color in own
                }

    def evidence(self, grounds: Grounds | None, event: Event, labels: Ints) -> Evidence:
        """Return the pairs that an event rests on. `labels` holds each node's cluster, or -1 for none yet."""
        if grounds is None:
            return Evidence()
        node = event.node
        colors = self.colors
        if grounds == Grounds.TRIANGLES:
            ends = node, event.other
            corners = [w for w in colors[node] if labels[w] < 0 and self._all_have(event.color, w, ends)]
            return Evidence([(end, w) for w in corners for end in ends])
        members = [v for v in np.flatnonzero(labels == event.cluster).tolist() if v != node]
        if grounds == Grounds.COLOR:
            return Evidence(
                [(u, v) for u, v in combinations(members, 2) if self._all_have(event.color, u, (v,))]
            )
        found = Evidence([(node, v) for v in members if v in colors[node]])
        if grounds != Grounds.VOTES:
            found.gaps = [(node, v) for v in members if v not in colors[node]]
        if grounds == Grounds.REACH:
            found.away = [(node, v) for v in colors[node] if labels[v] < 0]
        if grounds == Grounds.GAIN:
            commonest = self._commonest([node, *members])
            found.ties = [(u, v) for u, v in found.ties if commonest in colors[u][v]]
        return found

    def _all_have(self, color: int, node: int, others: tuple[int, ...]) -> bool:
        """Whether the node has an edge of this color to each of the others."""
        return all(color in self.colors[node].get(other, ()) for other in others)

    def _commonest(self, members: list[int]) -> int:
        """Return the commonest color of the edges among the members, or -1 if they have none."""
        counts = Counter(color for u, v in combinations(members, 2) for color in self.colors[u].get(v, ()))
        return max(counts, key=counts.__getitem__, default=-1)
