"""The immutable edge-colored graph, with names kept apart from indices."""

from __future__ import annotations

import hashlib
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from . import conversion
from .conversion import NO_WEIGHTS
from .former_names import FormerNames
from .identity import ids_of, is_hashable, is_missing, whole
from .support.arrays import Floats, Ints
from .support.derived import KeepsDerived, computed_once
from .support.errors import InputError
from .support.wording import count, listing

if TYPE_CHECKING:
    import networkx as nx


MAX_NODES = 5_000_000
MAX_EDGES = 30_000_000
MAX_COLORS = 100_000
AnyGraph: TypeAlias = "ColoredGraph | nx.Graph | Mapping[Any, nx.Graph]"


def check_size(nodes: int = 0, edges: int = 0, colors: int = 0) -> None:
    """Refuse a graph past the limits, before its memory is spent."""
    for size, limit, noun in (
        (nodes, MAX_NODES, "nodes"),
        (edges, MAX_EDGES, "edges"),
        (colors, MAX_COLORS, "colors"),
    ):
        if size > limit:
            raise InputError(f"The graph has {size:,} {noun}; the limit is {limit:,}. Use a smaller graph.")


@dataclass(frozen=True, eq=False, repr=False)
class ColoredGraph(KeepsDerived):
    """An undirected graph whose edges each have one or more colors.

    Build one with `from_edges`, `from_pandas`, `from_networkx` or `read_graph`. Node ids and colors are
    text. Edge e joins nodes[sources[e]] and nodes[targets[e]], with sources[e] < targets[e]; its colors are
    color_ids[color_starts[e]:color_starts[e + 1]], in the order first listed. An *entry* is one color of one
    edge, and so one place in `color_ids`.

    >>> graph = ColoredGraph.from_edges([("a", "b", "red"), ("b", "a", "blue"), ("b", "c", "red")])
    >>> graph.n_nodes, graph.n_edges, graph.n_colors, graph.n_multi_color_edges
    (3, 2, 2, 1)
    """

    nodes: tuple[str, ...]
    colors: tuple[str, ...]
    sources: Ints
    targets: Ints
    color_starts: Ints
    color_ids: Ints
    times_listed: Ints  # beside color_ids: how often the input gave that color for that pair
    names: tuple[str, ...]  # what people see; unlike ids, names may repeat
    attributes: pd.DataFrame = field(default_factory=pd.DataFrame)  # row i belongs to nodes[i]
    truth_attribute: str | None = None
    notes: tuple[str, ...] = ()  # what was merged, dropped or ignored on the way in
    weights: Floats | None = None  # beside color_ids, summed over repeats; they count only at weighted prices
    _objects: tuple[Any, ...] | None = None  # beside nodes: what a Python user gave for each
    _former: FormerNames = field(default_factory=FormerNames)

    @classmethod
    def from_edges(cls, edges: Iterable[Any], nodes: Iterable[Any] = ()) -> ColoredGraph:
        """Build a graph from (source, target, color) rows.

        In place of the color may stand a list of colors, or a dict with "color" and maybe "weight". `nodes`
        adds isolated nodes and fixes the order. Self-loops are dropped and repeats merged, as the graph's
        `notes` then say.

        >>> graph = ColoredGraph.from_edges([("a", "b", ["red", "blue"])], nodes=["c"])
        >>> graph.nodes, graph.colors
        (('c', 'a', 'b'), ('red', 'blue'))
        """
        return _built(conversion.of_edges(edges, nodes))

    @classmethod
    def from_pandas(
        cls,
        edges: pd.DataFrame,
        source: str = "source",
        target: str = "target",
        color: str | None = "color",
        nodes: pd.DataFrame | None = None,
        truth_attribute: str | None = None,
        weight: str | None = None,
    ) -> ColoredGraph:
        """Build a graph from a DataFrame with one row per edge and color.

        `source`, `target`, `color` and `weight` name its columns. A cell may hold a list of colors, and
        `color=None` gives all edges one color. `nodes` has the node ids in its index or in a column, and its
        other columns become node attributes. `truth_attribute` names the one with the known groups.

        >>> edges = pd.DataFrame({"from": ["a", "b"], "to": ["b", "c"], "kind": ["red", "blue"]})
        >>> ColoredGraph.from_pandas(edges, "from", "to", color="kind")
        <ColoredGraph: 3 nodes, 2 edges, 2 colors>
        """
        return _built(conversion.of_frame(edges, source, target, color, nodes, weight), truth_attribute)

    @classmethod
    def from_networkx(
        cls,
        graph: nx.Graph | Mapping[Any, nx.Graph],
        color: str | None = "color",
        truth_attribute: str | None = None,
        weight: str | None = None,
    ) -> ColoredGraph:
        """Build a graph from any networkx graph, or from a dict with one for each color.

        The edge attribute `color` holds a color or a list of them. Without it, a multigraph's keys are the
        colors; if those are numbers, ask for them with color="key". `color=None` gives a single graph one
        color. `weight` names an edge attribute, and `truth_attribute` the node attribute with the known
        groups. Directions are dropped.

        >>> import networkx as nx
        >>> ColoredGraph.from_networkx({"red": nx.path_graph(3), "blue": nx.cycle_graph(3)})
        <ColoredGraph: 3 nodes, 3 edges, 2 colors>
        """
        return _built(conversion.of_network(graph, color, weight), truth_attribute)

    def to_pandas(self, weights: bool = False) -> pd.DataFrame:
        """The edges as a DataFrame, with one row per edge and color.

        Its columns are source, target and color; with `weights`, also weight if the graph has any.

        >>> ColoredGraph.from_edges([("a", "b", ["red", "blue"])]).to_pandas().values.tolist()
        [['a', 'b', 'red'], ['a', 'b', 'blue']]
        """
        nodes = np.array(self.nodes, object)
        colors = np.array(self.colors, object)
        u, v = entry_ends(self)
        frame = pd.DataFrame({"source": nodes[u], "target": nodes[v], "color": colors[self.color_ids]})
        return frame.assign(weight=self.weights) if weights and self.weights is not None else frame

    def node_frame(self) -> pd.DataFrame:
        """The node attributes, indexed by node id."""
        return self.attributes.set_axis(pd.Index(self.nodes, name="node"))

    def to_networkx(self, weights: bool = False) -> nx.MultiGraph:
        """The graph as a networkx multigraph, with the node attributes.

        A pair gets one edge for each of its colors, in the attribute `color`. With `weights`, the edges also
        have a `weight` if the graph has any.

        >>> list(ColoredGraph.from_edges([("a", "b", "red")]).to_networkx().edges(data="color"))
        [('a', 'b', 'red')]
        """
        import networkx as nx

        graph = nx.MultiGraph()
        for node, row in self.node_frame().to_dict("index").items():
            graph.add_nodes_from([(node, {name: one for name, one in row.items() if not is_missing(one)})])
        rows = self.to_pandas(weights).to_dict("records")
        graph.add_edges_from((row.pop("source"), row.pop("target"), row) for row in rows)
        return graph

    @property
    def n_nodes(self) -> int:
        """The number of nodes, isolated ones included."""
        return len(self.nodes)

    @property
    def n_edges(self) -> int:
        """The number of joined pairs, however many colors each has."""
        return len(self.sources)

    @property
    def n_colors(self) -> int:
        """The number of distinct edge colors."""
        return len(self.colors)

    @cached_property
    def n_multi_color_edges(self) -> int:
        """The number of edges that have more than one color."""
        return int((np.diff(self.color_starts) > 1).sum())

    @cached_property
    def edges_per_color(self) -> dict[str, int]:
        """Each color with its number of edges. An edge counts for each of its colors.

        >>> ColoredGraph.from_edges([("a", "b", ["red", "blue"]), ("b", "c", "red")]).edges_per_color
        {'red': 2, 'blue': 1}
        """
        counts = np.bincount(self.color_ids, minlength=self.n_colors)
        return dict(zip(self.colors, counts.tolist(), strict=True))

    @cached_property
    def ground_truth(self) -> Ints | None:
        """A group number for each node, -1 where it is unknown; None if the graph has no ground truth."""
        return None if self.truth_attribute is None else self.groups_by(self.truth_attribute)

    def groups_by(self, attribute: str) -> Ints:
        """Number the nodes by their value of an attribute; -1 where they have none."""
        if not is_hashable(attribute) or attribute not in self.attributes.columns:
            known = listing(self.attributes.columns) or "none"
            raise InputError(f"The nodes have no attribute {attribute!r}. They have: {known}.")
        values = self.attributes[attribute]
        text = values.astype(str)
        return pd.factorize(text.where(values.notna() & (text != "")))[0]

    def index(self, node: Any) -> int:
        """The position in `nodes` of a node, given by its id or as the user's own object.

        Raises an `InputError` if the graph has no such node.

        >>> graph = ColoredGraph.from_edges([(10, 20, "red")])
        >>> graph.index(20), graph.index("20")
        (1, 1)
        """
        position = find_node(self, node)
        if position is None:
            raise InputError(f"The graph has no node {node!r}. Its ids begin {listing(self.nodes[:3])}.")
        return position

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ColoredGraph) and fingerprint(self) == fingerprint(other)

    def __hash__(self) -> int:
        return hash(fingerprint(self))

    def _repr_html_(self) -> str:
        """A notebook's picture. The package forwards the request, since the core draws nothing."""
        return sys.modules["ccc_core"].notebook_view(self)

    def __repr__(self) -> str:
        sizes = count(self.n_nodes, "node"), count(self.n_edges, "edge"), count(self.n_colors, "color")
        return f"<ColoredGraph: {', '.join(sizes)}>"


def as_graph(graph: AnyGraph) -> ColoredGraph:
    """The graph as a `ColoredGraph`, converted if it is networkx's. Public functions begin with this."""
    return graph if isinstance(graph, ColoredGraph) else _built(conversion.of_bare_network(graph))


def _built(listed: conversion.Listed, truth_attribute: str | None = None) -> ColoredGraph:
    """The graph of a user's listed edges, with notes on the self-loops and repeats among them."""
    if truth_attribute is not None and str(truth_attribute) not in listed.attributes.columns:
        raise InputError(f"The nodes have no attribute {truth_attribute!r}. Name one that they have.")
    u, v = listed.ends.T
    graph = graph_from_indices(
        ids_of(listed.nodes),
        listed.colors,
        u,
        v,
        listed.color_ids,
        attributes=listed.attributes,
        truth_attribute=None if truth_attribute is None else str(truth_attribute),
        weights=listed.weights,
    )
    loops = int((u == v).sum())
    repeats = len(u) - loops - len(graph.color_ids)
    notes = []
    if loops:
        notes.append(f"Dropped {count(loops, 'self-loop')}.")
    if repeats:
        notes.append(f"Merged {count(repeats, 'repeated or reversed edge')}.")
    return replace(graph, notes=(*notes, *listed.notes), _objects=tuple(listed.nodes))


def graph_from_indices(
    nodes: Sequence[str],
    colors: Sequence[str],
    sources: ArrayLike,
    targets: ArrayLike,
    color_ids: ArrayLike,
    *,
    times_listed: ArrayLike | None = None,
    weights: Floats | None = None,
    names: Sequence[str] | None = None,
    attributes: pd.DataFrame | None = None,
    truth_attribute: str | None = None,
    notes: Iterable[str] = (),
) -> ColoredGraph:
    """Build a graph from rows of positions in `nodes` and `colors`. Every graph begins here.

    `sources`, `targets`, `color_ids`, `times_listed` and `weights` have one value per row. Self-loops and
    unused colors are dropped, and repeats in either direction are merged.
    """
    u, v, color = (np.asarray(array, np.int32) for array in (sources, targets, color_ids))
    check_size(len(nodes), len(u), len(colors))
    times = np.ones(len(u), np.int32) if times_listed is None else np.asarray(times_listed, np.int32)
    proper = u != v
    if not proper.all():
        u, v, color, times = u[proper], v[proper], color[proper], times[proper]
    # One number for each pair, whatever its direction. Sorting by it brings a pair's entries together.
    pair = np.minimum(u, v).astype(np.int64) * len(nodes) + np.maximum(u, v)
    order = np.argsort(pair, kind="stable")
    pair, color, times = pair[order], color[order], times[order]
    if weights is not None:
        weights = weights[proper]
        weights = weights[order]
    if not _run_starts(pair).all():  # some pair has several rows: merge those of one color
        kept, merged_into = _first_of_each(pair * len(colors) + color)
        pair, color = pair[kept], color[kept]
        times = np.bincount(merged_into, times).astype(np.int32)
        weights = None if weights is None else np.bincount(merged_into, weights).astype(float)
    starts = np.flatnonzero(_run_starts(pair))
    low, high = np.divmod(pair[starts], max(len(nodes), 1))
    used = np.bincount(color, minlength=len(colors)) > 0
    number_among_used = np.cumsum(used) - 1
    ids = tuple(nodes)
    if attributes is None:
        attributes = pd.DataFrame(index=range(len(ids)))
    return ColoredGraph(
        ids,
        tuple(name for name, is_used in zip(colors, used, strict=True) if is_used),
        _frozen(low),
        _frozen(high),
        _frozen(np.append(starts, len(pair))),
        _frozen(number_among_used[color]),
        _frozen(times),
        names=ids if names is None else tuple(names),
        attributes=attributes.reset_index(drop=True),
        truth_attribute=truth_attribute,
        notes=tuple(notes),
        weights=weights,
    )


def _first_of_each(keys: Ints) -> tuple[Ints, Ints]:
    """The places where a key first stands, in order; and for every place, which of those has its key."""
    _, first, key_number = np.unique(keys, return_index=True, return_inverse=True)
    return np.sort(first), _ranks(first)[key_number]


def _ranks(values: ArrayLike) -> Ints:
    """Where each value would stand if they were sorted."""
    order = np.argsort(values)
    ranks = np.empty_like(order)
    ranks[order] = np.arange(len(order))
    return ranks


def why_no_weights(graph: ColoredGraph) -> str:
    """The message for a user who asks for the weights of a graph that has none."""
    why = " ".join(note for note in graph.notes if NO_WEIGHTS in note)
    remedy = "Do not ask for them, or open a file with a column named weight."
    return f"This graph has no weights. {why or remedy}"


def pair_weights(graph: ColoredGraph) -> Floats:
    """The sum of each edge's weights over its colors."""
    if graph.weights is None:
        raise InputError(why_no_weights(graph))
    return np.bincount(entry_edges(graph), graph.weights, graph.n_edges).astype(float)


def subgraph(graph: ColoredGraph, nodes: Ints | None = None, entries: Ints | None = None) -> ColoredGraph:
    """The subgraph on the given node positions, in their order. `entries` is a mask of those to keep."""
    nodes = np.arange(graph.n_nodes) if nodes is None else nodes
    position = np.full(graph.n_nodes, -1)
    position[nodes] = np.arange(len(nodes))
    u, v = (position[ends] for ends in entry_ends(graph))
    keep = (u >= 0) & (v >= 0)
    if entries is not None:
        keep &= entries
    part = graph_from_indices(
        [graph.nodes[node] for node in nodes],
        graph.colors,
        u[keep],
        v[keep],
        graph.color_ids[keep],
        times_listed=graph.times_listed[keep],
        weights=None if graph.weights is None else graph.weights[keep],
        names=[graph.names[node] for node in nodes],
        attributes=graph.attributes.iloc[nodes],
        truth_attribute=graph.truth_attribute,
        notes=graph.notes,
    )
    return with_objects_of(graph, nodes, replace(part, _former=graph._former))


def in_sorted_order(graph: ColoredGraph) -> ColoredGraph:
    """The graph with its nodes and colors sorted, so that the order of a file's rows plays no part.

    It keeps only the edges and their weights. Colors are sorted by their names before any rename.
    """
    node_ranks = _ranks(np.array(graph.nodes, object))
    color_ranks = _ranks(np.array(list(map(graph._former.color, graph.colors)), object))
    u, v = (node_ranks[ends] for ends in entry_ends(graph))
    color_ids = color_ranks[graph.color_ids]
    order = np.argsort(color_ids, kind="stable")
    weights = None if graph.weights is None else graph.weights[order]
    colors = sorted(graph.colors, key=graph._former.color)
    made = graph_from_indices(
        sorted(graph.nodes), colors, u[order], v[order], color_ids[order], weights=weights
    )
    return replace(made, _former=graph._former)


def former_names(graph: ColoredGraph) -> FormerNames:
    """What the graph's colors, attributes and values were called before any rename."""
    return graph._former


def with_first_colors(graph: ColoredGraph) -> ColoredGraph:
    """The graph with only the first color of each edge, which gets the whole weight of its pair.

    Nodes, edges and colors keep their numbers, even a color that is left unused.
    """
    if not graph.n_multi_color_edges:
        return graph
    first = graph.color_starts[:-1]
    return replace(
        graph,
        color_starts=_frozen(np.arange(graph.n_edges + 1)),
        color_ids=_frozen(graph.color_ids[first]),
        times_listed=_frozen(graph.times_listed[first]),
        weights=None if graph.weights is None else pair_weights(graph),
    )


@computed_once
def entry_edges(graph: ColoredGraph) -> Ints:
    """The edge of each entry."""
    return np.repeat(np.arange(graph.n_edges, dtype=np.int32), np.diff(graph.color_starts))


def entry_ends(graph: ColoredGraph) -> tuple[Ints, Ints]:
    """The source and the target of each entry's edge."""
    return graph.sources[entry_edges(graph)], graph.targets[entry_edges(graph)]


@computed_once
def node_positions(graph: ColoredGraph) -> dict[str, int]:
    """Each node id with its position in `graph.nodes`."""
    return {node: position for position, node in enumerate(graph.nodes)}


def is_from_python(graph: ColoredGraph) -> bool:
    """Whether the graph was built from a user's Python objects, and still holds them."""
    return graph._objects is not None


def own_nodes(graph: ColoredGraph) -> tuple[Any, ...]:
    """The nodes as the user gave them. Those of a file are their ids."""
    return graph._objects or graph.nodes


def with_objects_of(graph: ColoredGraph, nodes: Ints, part: ColoredGraph) -> ColoredGraph:
    """The part that was made of these nodes of the graph, with the user's objects for them."""
    if graph._objects is None:
        return part
    return replace(part, _objects=tuple(graph._objects[node] for node in nodes))


@computed_once
def _own_positions(graph: ColoredGraph) -> dict[Any, int]:
    """Each node, as the user gave it, with its position."""
    return {node: position for position, node in enumerate(own_nodes(graph))}


def find_node(graph: ColoredGraph, node: Any) -> int | None:
    """A node's position, or None if the graph has no such node.

    It is found by equality, or else by its text, so that 1 and 1.0 both find the id 1 of a file.
    """
    if is_hashable(node) and node in _own_positions(graph):
        return _own_positions(graph)[node]
    positions = node_positions(graph)
    if str(node) in positions:
        return positions[str(node)]
    return positions.get(str(whole(node)))


@computed_once
def fingerprint(graph: ColoredGraph) -> str:
    """A digest of the content, so that equal graphs share cached results."""
    digest = hashlib.sha256(ascii((graph.nodes, graph.colors, graph.names, graph.truth_attribute)).encode())
    for array in (graph.sources, graph.targets, graph.color_starts, graph.color_ids, graph.times_listed):
        digest.update(array.tobytes())
    if graph.weights is not None:
        digest.update(graph.weights.tobytes())
    if len(graph.attributes.columns):
        digest.update(graph.attributes.to_csv(index=False).encode(errors="backslashreplace"))
    if graph._former:
        digest.update(ascii(graph._former).encode())
    return digest.hexdigest()


def _run_starts(values: Ints) -> Ints:
    """A mask of the places where a sorted array changes value."""
    starts = np.ones(len(values), bool)
    starts[1:] = values[1:] != values[:-1]
    return starts


def _frozen(values: Ints) -> Ints:
    """The values as a read-only array of int32."""
    frozen = values.astype(np.int32, copy=False)
    frozen.flags.writeable = False
    return frozen
