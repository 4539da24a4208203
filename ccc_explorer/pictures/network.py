"""The picture of a graph or a result: nodes with their places and clusters, and edges with their colors."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import Any

import numpy as np

from ccc_core.adjacency import color_sets, degrees_of
from ccc_core.clustering import Clustering, bill_of
from ccc_core.cost import HAMMING, edge_prices
from ccc_core.graph import ColoredGraph, subgraph
from ccc_core.support.arrays import Ints
from ccc_core.support.wording import count, figure, listing, shortened

from ..analysis.cluster_profiles import cluster_names, color_words, leading_first, short_names, traits
from ..analysis.connections import tie_graph
from ..analysis.graph_facts import coordinate_columns
from . import layout
from .bands import bands_among_nodes
from .discs import Points
from .looks import (
    AS_PUBLISHED,
    Looks,
    choices,
    edge_palette,
    node_hues,
    node_labels,
    node_sizes,
    node_symbols,
    settled,
    size_examples,
)
from .matrix_looks import in_matrix, unshown_in_matrix, with_names
from .names import isolated, with_leaders_isolated
from .palette import HUES, RARE, Palette, natural_order

Picture = dict[str, Any]  # viewer/src/picture.d.ts describes it
Panel = dict[str, Any]
Items = list[dict[str, Any]]
MAX_NODES, MAX_EDGES = 5_000, 50_000
MAX_SPRING_NODES, MAX_SPRING_EDGES = 500, 1_000  # as far as a pull stays smooth; see benchmarks/springs.py
MATRIX_CELL, LISTED_MEMBERS = 20, 60
LONGEST_NAME = 40  # of a cluster, inside a sentence
NAMED_FROM = 100  # nodes; in a smaller picture all of them are named, and say what a cluster is
_OPTIONS = {
    "physics": False,
    "autoResize": False,
    "layout": {"improvedLayout": False, "randomSeed": 0},
    "nodes": {"shape": "dot", "borderWidth": 1.5, "chosen": False},
    "interaction": {"zoomSpeed": 0.6, "dragNodes": False, "selectable": False},
}


def fits(graph: ColoredGraph) -> bool:
    """Whether the graph is small enough to be drawn whole."""
    return graph.n_nodes <= MAX_NODES and graph.n_edges <= MAX_EDGES


def fits_springs(graph: ColoredGraph) -> bool:
    """Whether the graph is small enough for vis-network's physics."""
    return graph.n_nodes <= MAX_SPRING_NODES and graph.n_edges <= MAX_SPRING_EDGES


class ColorSets:
    """Numbers the sets of color names that edges and clusters have."""

    def __init__(self) -> None:
        self.ids: dict[tuple[str, ...], int] = {}

    def __call__(self, names: Sequence[str]) -> int:
        """Return the number of this set of colors, or -1 if it is empty."""
        return self.ids.setdefault(tuple(sorted(names)), len(self.ids)) if names else -1


def assemble(
    panels: Sequence[Panel], edges: Items, sets: ColorSets, palette: Palette, **more: Any
) -> Picture:
    """Return a picture of panels that stand side by side, with the same edges. `more` are further keys."""
    used = {name for names in sets.ids for name in names}
    names = natural_order([name for name in palette if name in used]) + sorted(used - set(palette))
    place = {name: number for number, name in enumerate(names)}
    return {
        "panels": [{"title": "", **panel} for panel in panels],
        "edges": edges,
        "options": _OPTIONS,
        "colors": [
            {"name": name, "hue": palette.get(name, RARE), "rare": name not in palette} for name in names
        ],
        "sets": [sorted(place[name] for name in names) for names in sets.ids],
        **more,
    }


def centered(picture: Picture) -> Picture:
    """Return a picture of one panel with its nodes around 0, which is where vis-network pulls them."""
    panel = picture["panels"][0]
    points = np.array([complex(node["x"], node["y"]) for node in panel["nodes"]])
    if len(points):
        points -= points.mean()
    places = zip(panel["nodes"], points.round(1).tolist(), strict=True)
    nodes = [node | {"x": point.real, "y": point.imag} for node, point in places]
    return picture | {"panels": [panel | {"nodes": nodes}]}


def edge_items(graph: ColoredGraph, sets: ColorSets) -> Items:
    """Return the graph's edges as a picture holds them, each with the number of its set of colors."""
    edge_sets, members = color_sets(graph)
    ids = {
        own: sets([graph.colors[color] for color in members[own]]) for own in np.unique(edge_sets).tolist()
    }
    ends = zip(graph.sources.tolist(), graph.targets.tolist(), edge_sets.tolist(), strict=True)
    return [{"from": u, "to": v, "set": ids[own]} for u, v, own in ends]


def foes_in(result: Clustering, nodes: Ints | None = None) -> Picture:
    """The picture's hostile pairs, among all nodes or the given ones, if there are any."""
    graph = result.graph
    prices = edge_prices(result.graph, result.prices)
    shown = np.arange(graph.n_nodes) if nodes is None else nodes
    ids = np.full(graph.n_nodes, -1)
    ids[shown] = np.arange(len(shown))
    hostile = prices < 0
    ends = np.sort([ids[graph.sources[hostile]], ids[graph.targets[hostile]]], axis=0).tolist()
    foes = [
        {"from": u, "to": v, "price": price}
        for u, v, price in zip(*ends, prices[hostile].tolist(), strict=True)
        if u >= 0
    ]
    return {"foes": foes} if foes else {}


def node_items(graph: ColoredGraph, points: Points, nodes: Ints | None = None) -> Items:
    """Return the graph's nodes as a picture holds them, at these points and with their tooltips.

    `ref` is the node's position in the whole graph, of which `graph` may be the part on `nodes`.
    """
    refs = range(graph.n_nodes) if nodes is None else nodes.tolist()
    shown = graph.attributes.iloc[:, :6]
    details = shown.astype(str).where(shown.notna(), "").to_numpy(object).tolist()
    items = []
    columns = [isolated(str(column)) for column in shown.columns]
    for place, (ref, point) in enumerate(zip(refs, points.round(1).tolist(), strict=True)):
        name = graph.names[place]
        node = graph.nodes[place]
        lines = [isolated(name) if name == node else f"{isolated(name)} (id {isolated(node)})"]
        facts = zip(columns, details[place], strict=True)
        lines += [f"{key}: {isolated(value[:80])}" for key, value in facts if value]
        items.append(
            {
                "id": place,
                "ref": ref,
                "label": name,
                "title": "\n".join(lines),
                "x": point.real,
                "y": point.imag,
                "size": layout.NODE_SIZE,
            }
        )
    return items


def clustered(items: Items, result: Clustering, sets: ColorSets) -> Panel:
    """Return a panel of these nodes, each with its cluster, and the tags of those clusters."""
    described = []
    describe = cache(partial(describe_cluster, result))
    labels = result.labels[[item["ref"] for item in items]].tolist()
    for item, label in zip(items, labels, strict=True):
        size = int(result.sizes[label])
        paint = sets(result.cluster_colors[label])
        title = f"{item['title']}\n{describe(label) if size > 1 else 'Alone'}"
        described.append(item | {"cluster": label, "members": size, "paint": paint, "title": title})
    return {"nodes": described, "clusters": cluster_tags(result, labels)}


def cluster_tags(result: Clustering, labels: Iterable[int]) -> Items:
    """Return what is written on the regions of these clusters. Among many hues, the color is spelled out."""
    tags = []
    graph = result.graph
    for label in sorted(label for label in set(labels) if result.sizes[label] > 1):
        tag = {"cluster": label, "number": str(label + 1)}
        if label in result.names:
            tag["named"] = True
        if label in result.names or graph.n_nodes >= NAMED_FROM:
            tag["caption"] = with_leaders_isolated(short_names(result)[label], result, label)
        elif graph.n_colors > len(HUES):
            tag["caption"] = color_words(result, label)
        tags.append(tag)
    return tags


def cluster_title(result: Clustering, label: int) -> str:
    """Return a cluster's name, as the first line of a card or a tooltip."""
    return isolated(with_leaders_isolated(cluster_names(result)[label], result, label))


def about_cluster(result: Clustering, label: int) -> list[str]:
    """Return the title and the paragraphs of a cluster's card."""
    edges, inter, intra, color = (part[label] for part in bill_of(result).per_cluster)
    size = int(result.sizes[label])
    names = [isolated(result.graph.names[node]) for node in leading_first(result)[label][:LISTED_MEMBERS]]
    apart = [trait.words for trait in traits(result).get(label, ())][:3]
    return [
        cluster_title(result, label),
        f"{cluster_facts(result, label)}. {2 * edges / (size * (size - 1)):.0%} of its pairs are joined.",
        *([f"Set apart by {listing(apart)}."] if apart else []),
        f"It pays {figure(inter / 2)} inter, {figure(intra)} intra and {figure(color)} color.",
        ", ".join(names) + (f" and {size - len(names):,} more" if size > len(names) else ""),
    ]


def with_details(panel: Panel, result: Clustering) -> Panel:
    """Add what the viewer needs to answer a click by itself."""
    shares = np.column_stack(list(bill_of(result).per_node().values())).round(3).tolist()
    return {
        "nodes": [item | {"pays": shares[item["ref"]]} for item in panel["nodes"]],
        "clusters": [tag | {"about": about_cluster(result, tag["cluster"])} for tag in panel["clusters"]],
    }


def call_cluster(result: Clustering, label: int) -> str:
    """Return "Cluster 2", or "#2 Partners" if the user has named it."""
    if label in result.names:
        return f"#{label + 1} {isolated(shortened(result.names[label], LONGEST_NAME))}"
    return f"Cluster {label + 1}"


def _size_and_color(result: Clustering, label: int) -> str:
    colors = isolated(color_words(result, label))
    return f"{count(result.sizes[label], 'node')}{', ' + colors if colors else ''}"


def describe_cluster(result: Clustering, label: int) -> str:
    """Return what a cluster is called, its size and its color, as in "Cluster 2: 5 nodes, red"."""
    return f"{call_cluster(result, label)}: {_size_and_color(result, label)}"


def cluster_facts(result: Clustering, label: int) -> str:
    """Return the same by its number alone, to stand under its name."""
    return f"Cluster {label + 1}: {_size_and_color(result, label)}"


def apply_looks(
    items: Items,
    graph: ColoredGraph,
    looks: Looks,
    result: Clustering | None,
    origin: Clustering | None = None,
) -> dict[str, Any]:
    """Give the nodes their settled looks. Returns what the legend must say of them."""
    sizes = node_sizes(graph, looks).tolist()
    labels = node_labels(graph, looks)
    symbols, symbol_names = node_symbols(graph, looks)
    hued = node_hues(graph, looks, result, origin)
    for item in items:
        node = item["ref"]
        item |= {"size": sizes[node], "label": labels[node]}
        if symbols[node] >= 0:
            item["symbol"] = int(symbols[node])
        if hued:
            item["hue"] = hued[0][node]
    legend: dict[str, Any] = {"hues": hued[1]} if hued else {}
    if looks.size != "same":
        legend["sizes"] = "edges" if looks.size == "degree" else choices(graph)["size"][looks.size]
        legend["sizeExamples"] = size_examples(graph, looks, np.array([item["ref"] for item in items], int))
    if symbol_names:
        legend |= {"symbols": symbol_names, "shapes": choices(graph)["shape"][looks.shape]}
    return legend


def graph_picture(
    graph: ColoredGraph,
    palette: Palette,
    nodes: Ints | None = None,
    note: str = "",
    looks: Looks = AS_PUBLISHED,
) -> Picture:
    """Return the picture of a graph with no clustering, or of its part on the given nodes."""
    part = graph if nodes is None else subgraph(graph, nodes)
    sets = ColorSets()
    looks = settled(looks, graph)
    sizes = node_sizes(graph, looks)[slice(None) if nodes is None else nodes]
    items = node_items(part, layout.by_graph(part, sizes), nodes)
    legend = apply_looks(items, graph, looks, None)
    palette = edge_palette(palette, looks) if "hues" in legend else palette
    return assemble(
        [{"nodes": items}], edge_items(part, sets), sets, palette, view="graph", note=note, **legend
    )


def _ties_among(result: Clustering, nodes: Ints | None) -> ColoredGraph:
    """Return the graph of the result's ties, among all nodes or the given ones."""
    return tie_graph(result) if nodes is None else subgraph(tie_graph(result), nodes)


def positions(
    result: Clustering,
    looks: Looks,
    nodes: Ints | None = None,
    origin: Clustering | ColoredGraph | None = None,
) -> Points:
    """Return where the nodes stand in the view of these looks, which must be settled.

    A result that was edited from an `origin` keeps its nodes near their old places.
    """
    graph = _ties_among(result, nodes)
    shown = np.s_[:] if nodes is None else nodes
    labels = result.labels[shown]
    sizes = node_sizes(result.graph, looks)[shown]
    if looks.view == "matrix":
        order = np.lexsort((-degrees_of(graph), labels))
        rows = np.argsort(order)
        return rows * MATRIX_CELL * (1 + 1j)
    if looks.view == "place":
        return layout.by_place(graph, *coordinate_columns(result.graph) or ())[0]
    if looks.view == "graph":
        return layout.by_graph(graph, sizes)
    near = None
    if isinstance(origin, Clustering):
        near = layout.by_cluster(graph, origin.labels[shown], sizes)
    elif origin is not None:
        axes = coordinate_columns(origin)
        near = 1.6 * layout.by_place(origin, *axes)[0] if axes else layout.by_graph(origin)
    return layout.by_cluster(graph, labels, sizes, near)


def result_picture(
    result: Clustering,
    palette: Palette,
    looks: Looks = AS_PUBLISHED,
    nodes: Ints | None = None,
    note: str = "",
    origin: Clustering | ColoredGraph | None = None,
) -> Picture:
    """Return the picture of a result, with every node or the given ones."""
    graph = _ties_among(result, nodes)
    sets = ColorSets()
    earlier = origin if isinstance(origin, Clustering) else None
    if looks.view == "matrix":
        note = (note + unshown_in_matrix(looks)).strip()
        looks = in_matrix(looks)
    looks = settled(looks, result.graph, earlier or result)
    if looks.view == "place":
        _, lost = layout.by_place(graph, *coordinate_columns(result.graph) or ())
        if lost:
            note += f" Without coordinates, and so beside their neighbors: {count(lost, 'node')}."
    items = node_items(graph, positions(result, looks, nodes, origin), nodes)
    more = apply_looks(items, result.graph, looks, result, earlier)
    panel = with_details(clustered(items, result, sets), result)
    if looks.view == "matrix":
        panel["clusters"] = with_names(panel["clusters"], result)
    if looks.view == "cluster" and nodes is None:
        panel["connections"] = bands_among_nodes(result, sets)
    more |= {"view": looks.view, "clustered": True, "hamming": result.model == HAMMING, "note": note}
    more |= foes_in(result, nodes)
    if isinstance(origin, ColoredGraph) and coordinate_columns(origin):
        more["upright"] = True
    return assemble([panel], edge_items(graph, sets), sets, edge_palette(palette, looks), **more)
