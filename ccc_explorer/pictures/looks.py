"""What hue, size, shape and label stand for in a picture, as the user chose or as suits the result."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

import numpy as np

from ccc_core.adjacency import degrees_of
from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph, former_names
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.wording import figures

from ..analysis.cluster_profiles import short_names
from ..analysis.connections import commonest, connections_of
from ..analysis.graph_facts import coordinate_columns, numbers_in
from .layout import NODE_SIZE
from .palette import ALL_HUES, HUES, RAMP, RARE, Palette, in_grays, natural_order

ATTRIBUTE = "attribute:"  # before an attribute's name
VIEWS = {
    "cluster": "By cluster",
    "clusters": "Clusters only",
    "graph": "By graph",
    "place": "By place",
    "matrix": "Matrix",
    "springs": "Springs",
}
MAX_CATEGORIES, SYMBOLS, LISTED_CLUSTERS = 16, 8, 12
TEACHING_NODES = 40  # up to here, the colors of edges are what the picture is about
TRUSTED_DIGITS = 12  # of a computed attribute
CAPPING_ROUNDS = 30  # each cap lowers the total, and so the next cap
Legend = dict[str, Any]


@dataclass(frozen=True)
class Looks:
    """The view, and what color, size, label and shape stand for.

    Each is a key of `choices`. An empty color or size is chosen to suit the result.
    """

    view: str = "cluster"
    color: str = ""
    size: str = ""
    label: str = ""
    shape: str = ""

    @classmethod
    def of(cls, texts: Mapping[str, Any]) -> Looks:
        """Return the looks that these texts name, as a link or a workspace holds them."""
        return cls(**{one.name: str(texts[one.name]) for one in fields(cls) if one.name in texts})

    @property
    def texts(self) -> dict[str, str]:
        """What differs from the defaults, as `of` reads it."""
        return {name: text for name, text in asdict(self).items() if text != getattr(Looks, name)}

    def on(self, graph: ColoredGraph) -> Looks:
        """Return these looks without the choices that this graph does not offer."""
        return Looks.of({name: text for name, text in self.texts.items() if text in choices(graph)[name]})


AS_PUBLISHED = Looks(color="relation", size="same")


@computed_once
def choices(graph: ColoredGraph) -> dict[str, dict[str, str]]:
    """For each field of `Looks`, its values and their words."""
    attributes = {ATTRIBUTE + name: name for name in graph.attributes.columns}
    numbers = {key: name for key, name in attributes.items() if _is_numeric(graph, name)}
    return {
        "view": {key: words for key, words in VIEWS.items() if key != "place" or coordinate_columns(graph)},
        "color": {"": "What suits the graph", "relation": "Edge color", "cluster": "Cluster", **attributes},
        "size": {"": "What suits the graph", "same": "All the same", "degree": "Number of edges", **numbers},
        "label": {"": "Name", **attributes},
        "shape": {"": "All round", **attributes},
    }


def _is_numeric(graph: ColoredGraph, attribute: str) -> bool:
    """Whether over nine in ten of the attribute's known values are numbers."""
    known = graph.groups_by(attribute) >= 0
    return bool(known.any() and np.isfinite(numbers_in(graph, attribute)[known]).mean() > 0.9)


def settled(looks: Looks, graph: ColoredGraph, result: Clustering | None = None) -> Looks:
    """Return the looks with an empty color or size replaced by what suits the graph and the result."""
    looks = looks.on(graph)
    degrees = degrees_of(graph)
    has_hubs = graph.n_nodes > TEACHING_NODES and degrees.max() >= max(3.5 * np.median(degrees), 10)
    by_cluster = result is not None and _clusters_share_a_color(result)
    return replace(
        looks,
        color=looks.color or ("cluster" if by_cluster else "relation"),
        size=looks.size or ("degree" if has_hubs else "same"),
    )


def _clusters_share_a_color(result: Clustering) -> bool:
    """Whether nearly all clustered nodes have one edge color, which then cannot tell the clusters apart."""
    shared = int((result.sizes > 1).sum())
    graph = result.graph
    if shared < 2 or (graph.n_colors > 1 and graph.n_nodes <= TEACHING_NODES):
        return False
    kinds = np.unique([str(colors) for colors in result.cluster_colors[:shared]], return_inverse=True)[1]
    nodes = np.bincount(kinds, result.sizes[:shared])
    return bool(nodes.max() >= 0.9 * nodes.sum())


def node_sizes(graph: ColoredGraph, looks: Looks) -> Floats:
    """Return each node's radius. Its area follows the value, between a least and a greatest size."""
    if looks.size == "same" or not graph.n_nodes:
        return np.full(graph.n_nodes, float(NODE_SIZE))
    values = _size_values(graph, looks)
    values = np.nan_to_num(values - min(np.nanmin(values), 0))
    largest = np.clip(NODE_SIZE * (graph.n_nodes / 10) ** 0.28, 22, 60)
    return (14 * np.sqrt(values / (values.mean() or 1))).clip(8, largest).round(1)


def _size_values(graph: ColoredGraph, looks: Looks) -> Floats:
    """Return the number that each node's size stands for, or NaN."""
    if looks.size == "degree":
        return degrees_of(graph).astype(float)
    return numbers_in(graph, _attribute(looks.size))


def size_examples(graph: ColoredGraph, looks: Looks, nodes: Ints) -> list[dict[str, Any]]:
    """Return the least, a middle and the greatest value among these nodes, each with its radius."""
    values = _size_values(graph, looks)
    known = nodes[~np.isnan(values[nodes])]
    _, firsts = np.unique(values[known], return_index=True)
    examples = known[firsts[np.unique([0, len(firsts) // 2, len(firsts) - 1])]] if len(known) else known
    names = figures(values[examples].tolist())
    if _attribute(looks.size) in former_names(graph).values:
        names = [_texts(graph, looks.size)[node] for node in examples]
    radii = node_sizes(graph, looks)[examples].tolist()
    return [{"name": name, "size": radius} for name, radius in zip(names, radii, strict=True)]


def _attribute(choice: str) -> str:
    return choice.removeprefix(ATTRIBUTE)


def _texts(graph: ColoredGraph, choice: str) -> list[str]:
    """Return each node's value of the chosen attribute as text, which is empty if it is unknown."""
    values = graph.attributes[_attribute(choice)]
    return values.astype(str).where(values.notna(), "").tolist()


def node_labels(graph: ColoredGraph, looks: Looks) -> list[str]:
    """Return what is written at each node: its name, or the chosen attribute."""
    return _texts(graph, looks.label) if looks.label else list(graph.names)


def _categories(graph: ColoredGraph, choice: str, most: int) -> tuple[Ints, list[str]]:
    """Each node's place among the commonest values, or -1; and those values."""
    texts = _texts(graph, choice)
    groups = graph.groups_by(_attribute(choice))
    ranked = [group for group, _ in commonest(groups[groups >= 0])[:most]]
    commonest_texts = [texts[int(np.argmax(groups == group))] for group in ranked]
    # A renamed value keeps its place, and so its hue and its shape.
    by_first_name = {former_names(graph).value(_attribute(choice), text): text for text in commonest_texts}
    names = [by_first_name[first] for first in natural_order(list(by_first_name))]
    places = {name: place for place, name in enumerate(names)}
    return np.array([places.get(text, -1) for text in texts], int), names


def _ranges(numbers: Floats, most: int) -> tuple[Ints, list[str]]:
    """Each node's place among ranges that hold about as many nodes each, or -1; and those ranges in words."""
    known = ~np.isnan(numbers)
    # Values that differ only by rounding errors must not be told apart.
    cleaned = [float(f"{number:.{TRUSTED_DIGITS}g}") for number in numbers[known]]
    values, value_of, counts = np.unique(cleaned, return_inverse=True, return_counts=True)
    # A very common value, such as the 0 of a count, fills one range and leaves the rest to the other values.
    weights = counts.astype(float)
    for _ in range(CAPPING_ROUNDS):
        weights = weights.clip(max=weights.sum() / most)
    middles = (weights.cumsum() - weights / 2) / weights.sum()
    _, firsts, range_of = np.unique((most * middles).astype(int), return_index=True, return_inverse=True)
    places = np.full(len(numbers), -1)
    places[known] = range_of[value_of]
    return places, _ranges_in_words(values, firsts)


def _ranges_in_words(values: Floats, firsts: Ints) -> list[str]:
    """As in '0' and '1 to 4'. The values ascend, and `firsts` are the places at which the ranges begin."""
    lasts = np.append(firsts[1:], len(values)) - 1
    if (values % 1).any():
        # Neighboring ranges share an end, as it would take many digits to tell two ends apart.
        has_several = lasts > firsts
        lasts[np.flatnonzero(has_several[:-1])] += 1
    ends = figures([*values[firsts], *values[lasts]])
    lows, highs = ends[: len(firsts)], ends[len(firsts) :]
    return [low if low == high else f"{low} to {high}" for low, high in zip(lows, highs, strict=True)]


def node_symbols(graph: ColoredGraph, looks: Looks) -> tuple[Ints, list[str]]:
    """Return each node's symbol, or -1 for a dot, and the value that each symbol stands for."""
    return _categories(graph, looks.shape, SYMBOLS) if looks.shape else (np.full(graph.n_nodes, -1), [])


def edge_palette(palette: Palette, looks: Looks) -> Palette:
    """Return the hues for edges. Hue means one thing, so where it is the nodes', the edges are gray."""
    return palette if looks.color == "relation" else in_grays(palette)


def node_hues(
    graph: ColoredGraph, looks: Looks, result: Clustering | None, origin: Clustering | None = None
) -> tuple[list[str], Legend] | None:
    """Return each node's hue and their legend, or None where a node has its cluster's edge color.

    An edited result keeps the hues of its `origin`.
    """
    if looks.color.startswith(ATTRIBUTE):
        return _attribute_hues(graph, looks.color)
    if looks.color != "cluster" or result is None:
        return None
    hues = cluster_hues(result, origin)
    shared = int((result.sizes > 1).sum())
    listed = [label for label in range(shared) if shared <= LISTED_CLUSTERS or label in result.names]
    entries = [{"name": f"#{label + 1} {short_names(result)[label]}", "hue": hues[label]} for label in listed]
    title = "Hue: cluster" if shared <= len(HUES) else "Hue: cluster, and hues repeat"
    return [hues[label] for label in result.labels], {"title": title, "entries": entries, "byCluster": True}


def _attribute_hues(graph: ColoredGraph, choice: str) -> tuple[list[str], Legend]:
    """Return each node's hue by an attribute, and their legend. Many numbers are put into ranges."""
    name = _attribute(choice)
    hues = ALL_HUES
    places, names = _categories(graph, choice, MAX_CATEGORIES)
    if choice in choices(graph)["size"] and graph.groups_by(name).max() >= MAX_CATEGORIES:
        places, names = _ranges(numbers_in(graph, name), len(RAMP))
        hues = RAMP
    entries = [{"name": text, "hue": hue} for text, hue in zip(names, hues, strict=False)]
    if (places < 0).any():
        entries.append({"name": "other or unknown", "hue": RARE})
    legend = {"title": f"Hue: {name}", "entries": entries, "byCluster": False}
    return [hues[place] if place >= 0 else RARE for place in places], legend


def cluster_hues(result: Clustering, origin: Clustering | None = None) -> list[str]:
    """Return each cluster's hue, by label. An edited result keeps the hues of its `origin`.

    Once the hues are used up, a cluster takes the one that it has the fewest edges to.
    """
    shared = int((result.sizes > 1).sum())
    connections = connections_of(result)
    names = list(HUES.values())
    chosen = np.full(result.n_clusters, -1)
    if origin is not None:
        earlier = cluster_hues(origin)
        taken = set()
        for pair, _ in commonest(result.labels * origin.n_clusters + origin.labels):
            label, parent = divmod(pair, origin.n_clusters)
            if label < shared and chosen[label] < 0 and parent not in taken and earlier[parent] != RARE:
                chosen[label] = names.index(earlier[parent])
                taken.add(parent)
    ends = np.append(connections.ones, connections.others)
    partners = np.append(connections.others, connections.ones)
    order = np.argsort(ends, kind="stable")
    starts = np.searchsorted(ends[order], np.arange(shared + 1))
    counts = np.tile(connections.counts, 2)
    uses = np.bincount(chosen[chosen >= 0], minlength=len(names))
    for label in np.flatnonzero(chosen[:shared] < 0).tolist():
        own = order[starts[label] : starts[label + 1]]
        clashes = np.bincount(chosen[partners[own]] + 1, counts[own], len(names) + 1)[1:]
        # An unused hue comes first, then the one with the fewest clashes, then the least used.
        ranking = np.lexsort((uses, clashes, uses > 0))
        chosen[label] = ranking[0]
        uses[chosen[label]] += 1
    return [names[hue] if hue >= 0 else RARE for hue in chosen]
