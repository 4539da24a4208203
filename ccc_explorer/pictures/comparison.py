"""Several clusterings of one graph in one picture."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple, replace
from typing import Any

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.cost import HAMMING

from ..analysis.connections import tie_graph
from ..analysis.scores import adjusted_rand_index
from . import layout
from .bands import bands_among_nodes
from .discs import Points
from .looks import AS_PUBLISHED, Looks, edge_palette, node_sizes, settled
from .network import (
    ColorSets,
    Panel,
    Picture,
    apply_looks,
    assemble,
    clustered,
    edge_items,
    fits,
    foes_in,
    node_items,
)
from .overview import clusters_legend, clusters_panel, looks_of_clusters
from .palette import Palette

ASPECTS = {1: 1.9, 2: 1.05, 3: 1.4, 4: 2.1}  # by the number of panels; three are tall, and get theirs turned
ALIKE = 0.4  # the adjusted Rand index from which a panel can follow the first


def side_by_side(
    results: Mapping[str, Clustering],
    palette: Palette,
    own_layouts: bool = True,
    note: str = "",
    looks: Looks = AS_PUBLISHED,
) -> Picture:
    """A panel per title, laid out by its own clusters and as near to the first panel as they allow.

    Without `own_layouts`, all panels have the positions of the graph's layout.
    """
    first = next(iter(results.values()))
    sets = ColorSets()
    graph = first.graph
    looks = settled(replace(looks, shape=""), first.graph, first)
    if not fits(graph):
        return _clusters_side_by_side(results, palette, note, looks_of_clusters(looks, first))
    sizes = node_sizes(graph, looks)
    aspect = ASPECTS.get(len(results), 1.0)
    panels = []
    legend: dict[str, Any] = {}
    tied = tie_graph(first)
    for title, result in results.items():
        points = _following(first, result, sizes, aspect) if own_layouts else layout.by_graph(tied, sizes)
        items = node_items(graph, points - points.mean() if len(points) else points)
        legend = apply_looks(items, graph, looks, result, first)
        connections = bands_among_nodes(result, sets) if own_layouts else []
        panels.append(
            _titled(clustered(items, result, sets), title, result, results) | {"connections": connections}
        )
    if looks.color == "cluster":  # each panel has clusters of its own
        legend["hues"] |= {"entries": []}
    legend |= {"clustered": True, "hamming": first.model == HAMMING, "note": note, "compares": own_layouts}
    legend |= foes_in(first)
    view = "cluster" if own_layouts else "graph"
    return assemble(panels, edge_items(tied, sets), sets, edge_palette(palette, looks), view=view, **legend)


def _titled(panel: Panel, title: str, result: Clustering, results: Mapping[str, Clustering]) -> Panel:
    """Return the panel with its title. It has its cost only if all results are priced alike."""
    panel = panel | {"title": f"{title}, cut short" if result.stopped else title}
    is_comparable = all((one.model, one.prices) == (result.model, result.prices) for one in results.values())
    return panel | {"cost": astuple(result.priced)} if is_comparable else panel


def _following(first: Clustering, result: Clustering, sizes: Points, aspect: float) -> Points:
    """Return positions for `result` that stay near those of `first`.

    Following would tear clusters that differ much, so those are only mirrored to face the same way.
    """
    leader = layout.by_cluster(tie_graph(first), first.labels, sizes, aspect=aspect)
    if result is first or not len(leader):
        return leader
    if adjusted_rand_index(first.labels, result.labels) >= ALIKE:
        return layout.by_cluster(tie_graph(result), result.labels, sizes, leader)
    own = layout.by_cluster(tie_graph(result), result.labels, sizes, aspect=aspect)
    own = own - own.mean()
    return max((own, -own, own.conj(), -own.conj()), key=lambda mirrored: np.vdot(leader, mirrored).real)


def _clusters_side_by_side(
    results: Mapping[str, Clustering], palette: Palette, note: str, looks: Looks
) -> Picture:
    """Return a panel for each result, with a disc for each cluster."""
    sets = ColorSets()
    panels = []
    notes = [note, "Too large to draw whole, so each disc is a cluster."]
    for title, result in results.items():
        panel, left_out = clusters_panel(result, looks, sets)
        panels.append(_titled(panel, title, result, results))
        notes[-1] += f" {title[0]}: {left_out}" if left_out else ""
    note = "\n".join(filter(None, notes))
    return assemble(panels, [], sets, edge_palette(palette, looks), note=note, **clusters_legend(looks))
