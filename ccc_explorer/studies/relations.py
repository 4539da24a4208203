"""The family by relation: each color on its own edges at its own fitted prices, and all colors together."""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.cost import AUTO
from ccc_core.graph import ColoredGraph, entry_ends, subgraph
from ccc_core.running.settings import Settings

from .families import Plan

ALL, ALL_LABEL = "all", "All colors"  # the key and the label of the member that has every edge
MOST_AT_FIRST, LARGEST_FEW = 11, 5


@dataclass(frozen=True)
class OnColor(Settings):
    """Settings that see only the edges of one color, and the nodes that have one."""

    color: str = ""

    def run(self, graph: ColoredGraph, **options: Any) -> Clustering:
        """Cluster that part of the graph. The result is one of the part."""
        is_own = graph.color_ids == graph.colors.index(self.color)
        nodes = np.union1d(*(ends[is_own] for ends in entry_ends(graph)))
        return super().run(subgraph(graph, nodes, is_own), **options)


def key_of(color: str) -> str:
    """What stands for a color in a link, which may outlast its graph and must not give its names away."""
    return hashlib.sha256(color.encode(errors="backslashreplace")).hexdigest()[:8]


def largest_first(graph: ColoredGraph) -> list[str]:
    """The colors, by falling number of edges."""
    return sorted(graph.colors, key=lambda color: -graph.edges_per_color[color])


def usual_colors(graph: ColoredGraph) -> list[str]:
    """The colors to begin with: all, or the largest few of many."""
    return list(graph.colors) if graph.n_colors <= MOST_AT_FIRST else largest_first(graph)[:LARGEST_FEW]


def by_relation(colors: Sequence[str]) -> Plan:
    """Plan a run for all colors together, and then one for each of these."""
    plan = {ALL_LABEL: {ALL: Settings(prices=AUTO)}}
    for color in colors:
        label = color
        while label in plan:
            label += " (color)"
        plan[label] = {key_of(color): OnColor(prices=AUTO, color=color)}
    return plan
