"""Pictures that do not show every node: the clusters alone, or a part. Each says what it leaves out."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import breadth_first_order

from ccc_core.adjacency import degrees_of, plain_matrix
from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph, subgraph
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.wording import count

from ..analysis.cluster_profiles import short_names
from ..analysis.connections import connections_of, tie_graph
from . import layout
from .bands import bands
from .discs import Points
from .looks import AS_PUBLISHED, ATTRIBUTE, Looks, cluster_hues, edge_palette, settled
from .matrix_looks import unshown_in_matrix
from .names import isolated, with_leaders_isolated
from .network import (
    MAX_EDGES,
    MAX_NODES,
    ColorSets,
    Panel,
    Picture,
    about_cluster,
    assemble,
    call_cluster,
    cluster_facts,
    cluster_title,
    fits,
    graph_picture,
    result_picture,
)
from .palette import Palette

MAX_DISCS, MAX_BLOCKS, GRID = 300, 2_000, 200
PART_NODES, PART_EDGES, NEIGHBORS = 300, 6_000, 40


def picture_of(
    result: Clustering,
    palette: Palette,
    looks: Looks | None = None,
    opened: int | None = None,
    node: int | None = None,
    origin: Clustering | None = None,
) -> Picture:
    """Return the picture that suits a result's size and the looks.

    It shows the `opened` cluster, with `node` in it; else all nodes if they fit; else the clusters.
    """
    looks = (looks or Looks()).on(result.graph)
    among_nodes = replace(looks, view="cluster") if looks.view in ("clusters", "springs") else looks
    if opened is not None:
        return result_picture(result, palette, among_nodes, *surroundings(result, opened, node))
    has_clusters = result.sizes.max(initial=0) > 1
    if fits(result.graph) and not (looks.view == "clusters" and has_clusters):
        return result_picture(result, palette, among_nodes, origin=origin)
    if looks.view == "matrix":
        return block_matrix(result, palette, looks, origin)
    if has_clusters:
        return clusters_picture(result, palette, looks, origin)
    return result_picture(result, palette, among_nodes, *some_part(result.graph))


def with_marks(picture: Picture, marked: Ints, name: str) -> Picture:
    """Return the picture with a ring around the nodes of a mask, which the legend calls `name`."""
    if picture["view"] in ("clusters", "blocks", "matrix"):
        return picture
    for item in picture["panels"][0]["nodes"]:
        item["marked"] = bool(marked[item["ref"]])
    return picture | {"mark": name}


def preview(graph: ColoredGraph, palette: Palette, looks: Looks) -> Picture:
    """Return the picture of a graph with no clustering, or of a part if it is too large."""
    nodes, note = (None, "") if fits(graph) else some_part(graph)
    return graph_picture(graph, palette, nodes, note, looks)


def _within_budget(
    graph: ColoredGraph, nodes: Ints, most: int = PART_NODES, most_edges: int = PART_EDGES
) -> Ints:
    """As many of the nodes, from the front, as stay within both limits."""
    nodes = nodes[:most]
    rows = plain_matrix(graph)[nodes]
    to_earlier_nodes = sparse.tril(rows[:, nodes]).sum(axis=1)
    edges = np.cumsum(to_earlier_nodes)
    return nodes[edges <= most_edges]


def some_part(graph: ColoredGraph) -> tuple[Ints, str]:
    """Return the nodes around one fairly well connected node, and a note that says so."""
    degrees = degrees_of(graph)
    by_degree = np.argsort(degrees, kind="stable")
    start = int(by_degree[len(degrees) * 3 // 4])
    near = breadth_first_order(plain_matrix(graph), start, return_predecessors=False)[:PART_NODES]
    fillers = np.setdiff1d(np.arange(min(2 * PART_NODES, len(degrees))), near)
    nodes = _within_budget(graph, np.append(near, fillers))
    share = f"{len(nodes):,} of {graph.n_nodes:,} nodes"
    return nodes, f"Too large to draw whole: these are {share}, around {isolated(graph.names[start])}."


def surroundings(result: Clustering, cluster: int, node: int | None) -> tuple[Ints, str]:
    """Return a cluster's nodes and its closest neighbors, as many as can be drawn, and a note on them."""
    graph = tie_graph(result)
    members = np.flatnonzero(result.labels == cluster)
    links = np.bincount(plain_matrix(graph)[members].indices, minlength=graph.n_nodes)
    members = members[np.lexsort((-links[members], members != node))]
    links[members] = 0
    closest = np.argsort(-links, kind="stable")[: min(NEIGHBORS, np.count_nonzero(links))]
    nodes = _within_budget(graph, np.append(members, closest), MAX_NODES, MAX_EDGES)
    called = call_cluster(result, cluster)
    note = f"{called}, with its {count(len(members), 'node')}"
    if len(nodes) < len(members):
        note = f"{called}: the {len(nodes):,} of its {len(members):,} nodes with most edges in it"
    elif len(nodes) > len(members):
        neighbors = count(int(np.count_nonzero(links)), "neighbor")
        note += f" and the {len(nodes) - len(members):,} best connected of its {neighbors}"
    return np.sort(nodes), f"{note}. The rest of the graph is left out."


def _as_nodes(result: Clustering, points: Points, sizes: Floats, sets: ColorSets) -> Panel:
    """Return a panel in which the largest clusters are the nodes, one for each point."""
    nodes = [
        {
            "id": label,
            "ref": label,
            "cluster": label,
            "members": int(result.sizes[label]),
            "label": f"#{label + 1} {with_leaders_isolated(short_names(result)[label], result, label)}",
            "title": f"{cluster_title(result, label)}\n{cluster_facts(result, label)}",
            "paint": sets(result.cluster_colors[label]),
            "x": point.real,
            "y": point.imag,
            "size": size,
        }
        for label, (point, size) in enumerate(zip(points.round(1).tolist(), sizes.tolist(), strict=True))
    ]
    facts = [
        {"cluster": label, "number": str(label + 1), "about": about_cluster(result, label)}
        for label in range(len(nodes))
    ]
    return {"nodes": nodes, "clusters": facts}


def clusters_panel(
    result: Clustering, looks: Looks, sets: ColorSets, origin: Clustering | None = None
) -> tuple[Panel, str]:
    """Return a panel with a disc per cluster and bands between them, and a note on what it leaves out."""
    connections = connections_of(result)
    shared = int((result.sizes > 1).sum())
    shown = min(shared, MAX_DISCS)
    among = np.flatnonzero(connections.others < shown)
    radii = 70 * np.sqrt(result.sizes[:shown] / result.sizes[0]).clip(0.16)
    points = layout.by_connections(
        connections.ones[among], connections.others[among], connections.counts[among], 1.25 * radii + 30
    )
    panel = _as_nodes(result, points, radii.round(1), sets) | {"connections": bands(result, among, sets)}
    if looks.color == "cluster":
        for item, hue in zip(panel["nodes"], cluster_hues(result, origin), strict=False):
            item["hue"] = hue
    left_out = {
        "weaker connection": len(among) - len(panel["connections"]),
        "smaller cluster": shared - shown,
        "lone node": result.n_clusters - shared,
    }
    words = ", ".join(count(number, what) for what, number in left_out.items() if number)
    return panel, f"Not drawn: {words}." if words else ""


def clusters_legend(looks: Looks) -> dict[str, object]:
    """Return the keys that a picture of discs needs for its view and its legend."""
    hues = {"hues": {"title": "Hue: cluster", "entries": [], "byCluster": True}}
    return {"view": "clusters", "sizes": "nodes", **(hues if looks.color == "cluster" else {})}


def looks_of_clusters(looks: Looks, result: Clustering) -> Looks:
    """Return the settled looks for a picture of discs. A cluster has no attributes to be colored by."""
    is_own = looks.color in ("relation", "cluster")
    return settled(Looks(color=looks.color if is_own else ""), result.graph, result)


def clusters_picture(
    result: Clustering, palette: Palette, looks: Looks, origin: Clustering | None = None
) -> Picture:
    """Return the picture with a disc for each of the largest clusters."""
    sets = ColorSets()
    unshown = " Open one to see Color by, which needs its nodes." if looks.color.startswith(ATTRIBUTE) else ""
    looks = looks_of_clusters(looks, origin or result)
    panel, left_out = clusters_panel(result, looks, sets, origin)
    note = f"Each disc is a cluster.{unshown} {left_out}"
    return assemble([panel], [], sets, edge_palette(palette, looks), note=note, **clusters_legend(looks))


def block_matrix(
    result: Clustering, palette: Palette, looks: Looks = AS_PUBLISHED, origin: Clustering | None = None
) -> Picture:
    """The whole matrix in a coarse grid. A cell shows the share of its pairs that are joined."""
    graph = tie_graph(result)
    sets = ColorSets()
    n = result.graph.n_nodes
    side = min(GRID, n)
    order = np.lexsort((-degrees_of(graph), result.labels))
    bins = np.argsort(order) * side // n  # each node's row of the grid
    u = bins[graph.sources]
    v = bins[graph.targets]
    widths = np.bincount(bins)
    cells, edges = np.unique(np.minimum(u, v) * side + np.maximum(u, v), return_counts=True)
    rows, columns = np.divmod(cells, side)
    pairs = np.where(rows == columns, widths[rows] * (widths[rows] - 1) / 2, widths[rows] * widths[columns])
    shares = edges / pairs
    shades = np.ceil(8 * np.sqrt(shares / shares.max(initial=1e-12))) / 8
    lengths = result.sizes[result.sizes > 1][:MAX_BLOCKS] * 20 * side / n
    panel = _as_nodes(result, (np.cumsum(lengths) - lengths / 2 - 10) * (1 + 1j), lengths / 2, sets)
    grid = {"side": side, "cells": list(zip(rows.tolist(), columns.tolist(), shades.tolist(), strict=True))}
    note = (
        f"All {n:,} nodes, about {n / side:,.0f} to a row. The stronger a cell, the more of its pairs are "
        f"joined, up to {shares.max(initial=0):.1%}."
    )
    note += unshown_in_matrix(looks, is_condensed=True)
    more: dict[str, object] = {"view": "blocks", "grid": grid, "note": note}
    if looks.color == "cluster":
        more["hues"] = clusters_legend(looks)["hues"]
        palette = {}
        for item, hue in zip(panel["nodes"], cluster_hues(result, origin), strict=False):
            item["hue"] = hue
    return assemble([panel], [], sets, palette, **more)


def drawable_part(graph: ColoredGraph) -> tuple[ColoredGraph, str]:
    """Return the graph on `some_part`, and its note."""
    nodes, note = some_part(graph)
    return subgraph(graph, nodes), note
