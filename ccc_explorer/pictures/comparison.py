"""Several clusterings of one graph in one picture."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import astuple, replace
from typing import Any

import numpy as np

from ccc_core.adjacency import plain_matrix
from ccc_core.clustering import Clustering
from ccc_core.cost import HAMMING
from ccc_core.graph import subgraph
from ccc_core.support.arrays import Ints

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
    centered,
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
CLEAR_NODES, CLEAR_EDGES = 100, 400  # up to here the viewer draws every disagreement; see model/detail.js
MAX_COMPANIONS = 20  # in a close-up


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


def is_clear(result: Clustering, nodes: Ints | None = None) -> bool:
    """Whether a picture of all nodes, or of the given ones, shows every disagreement among them."""
    graph = tie_graph(result) if nodes is None else subgraph(tie_graph(result), nodes)
    return graph.n_nodes <= CLEAR_NODES and graph.n_edges <= CLEAR_EDGES


def companions(result: Clustering, against: Clustering, label: int) -> Ints:
    """The nodes outside a cluster that the other result puts with its members, most edges to it first."""
    is_member = result.labels == label
    others = np.flatnonzero(np.isin(against.labels, against.labels[is_member]) & ~is_member)
    edges = np.bincount(plain_matrix(tie_graph(result))[is_member].indices, minlength=len(is_member))
    return others[np.argsort(-edges[others], kind="stable")]


def close_up(
    results: Mapping[str, Clustering], palette: Palette, members: Ints, others: Ints, looks: Looks
) -> Picture:
    """A panel per title, with only a cluster's members and some others. Among others, members are ringed."""
    first = next(iter(results.values()))
    nodes = np.union1d(members, others)
    part = subgraph(tie_graph(first), nodes)
    sets = ColorSets()
    # Hue must show the edges' colors, or a wrong color could not be seen.
    looks = settled(Looks(color="relation", size="same", label=looks.label), first.graph)
    panels = []
    for title, result in results.items():
        items = node_items(part, layout.by_cluster(part, result.labels[nodes], aspect=ASPECTS[2]), nodes)
        apply_looks(items, first.graph, looks, result)
        for item in items if len(others) else ():
            item["marked"] = bool(item["ref"] in members)
        panel = clustered(items, result, sets)
        for tag in panel["clusters"]:
            if tag["cluster"] not in result.names:  # a default name may be that of a node that is left out
                tag.pop("caption", None)
        panels.append(panel | {"title": title})
    more = {"view": "cluster", "clustered": True, "hamming": first.model == HAMMING} | foes_in(first, nodes)
    if len(others):
        more["mark"] = "the nodes in question"
    return _centered_panels(assemble(panels, edge_items(part, sets), sets, palette, **more))


def _centered_panels(picture: Picture) -> Picture:
    """Return the picture with each panel's nodes around 0, since the panels share a camera."""
    panels = [centered(picture | {"panels": [panel]})["panels"][0] for panel in picture["panels"]]
    return picture | {"panels": panels}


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
