"""A colored partition of a graph, and what it costs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from .errors import InputError
from .graph import ColoredGraph, Ints
from .wording import count

if TYPE_CHECKING:
    from .trace import Trace

SINGLE_SATISFY = "single_satisfy"
HAMMING = "hamming"
MODELS = {SINGLE_SATISFY: "One color per cluster", HAMMING: "A set of colors per cluster (Hamming)"}
COLOR_JOINER = " + "


@dataclass(frozen=True)
class Cost:
    """Disagreements: edges between clusters, non-edges inside them, and edges inside of another color."""

    inter: int
    intra: int
    color: int

    @property
    def total(self) -> int:
        return self.inter + self.intra + self.color


class ClusterCosts(NamedTuple):
    """Arrays with one entry per cluster. A cut edge counts in `inter` at both of its clusters."""

    edges: Ints
    inter: Ints
    intra: Ints
    color: Ints


def check_model(model: str) -> None:
    if model not in MODELS:
        raise InputError(f"There is no cost model {model!r}. Pick {SINGLE_SATISFY!r} or {HAMMING!r}.")


@dataclass(frozen=True, eq=False, repr=False)
class Clustering:
    """The result of an algorithm, with the settings that made it.

    `labels` numbers the clusters from 0, largest first. Tables and pictures number them from 1.

    >>> graph = ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "red"), ("c", "d", "blue")])
    >>> Clustering.from_labels(graph, [0, 0, 0, 1]).cost
    Cost(inter=1, intra=1, color=0)
    """

    graph: ColoredGraph
    labels: Ints
    _color_keys: Ints  # ascending; cluster * n_colors + color for each color of each cluster
    model: str = SINGLE_SATISFY
    algorithm: str | None = None  # None if made by hand or elsewhere
    parameters: Mapping[str, Any] = field(default_factory=dict)
    seed: int | None = None
    seconds: float = 0.0  # without compilation
    lower_bound: float | None = None
    stopped: bool = False  # cut short by a time limit or by the user
    unpolished: Clustering | None = None  # set by polish=True
    trace: Trace | None = None  # set by trace=True

    @classmethod
    def from_labels(
        cls,
        graph: ColoredGraph,
        labels: Sequence[Any] | Ints,
        colors: Mapping[Any, str | Sequence[str]] | None = None,
        model: str = SINGLE_SATISFY,
    ) -> Clustering:
        """Score a partition given as one label per node; a node labelled None stays alone.

        `colors` maps a label to its color, or to several under the Hamming model. Every other cluster
        gets its cheapest color.
        """
        check_model(model)
        codes, distinct = pd.factorize(pd.Series(labels))
        if len(codes) != graph.n_nodes:
            raise InputError(f"Got {count(len(codes), 'label')} for {graph.n_nodes:,} nodes. Give one each.")
        color_ids = {name: color for color, name in enumerate(graph.colors)}
        clusters, chosen = [], []
        for cluster, label in enumerate(distinct if colors else ()):
            given = (colors or {}).get(label, ())
            names = [given] if isinstance(given, str) else list(given)
            if len(names) > 1 and model != HAMMING:
                raise InputError(f"Cluster {label} has several colors. Give one, or use the Hamming model.")
            for name in names:
                if name not in color_ids:
                    raise InputError(f"Cluster {label} has the color {name!r}. Use a color of the graph.")
                clusters.append(cluster)
                chosen.append(color_ids[name])
        return cls._build(graph, codes, model, np.array(clusters, int), np.array(chosen, int))

    @classmethod
    def _from_sets(cls, graph: ColoredGraph, labels: Ints, sets: Ints | None, model: str) -> Clustering:
        """Build from a kernel's output: label i has the color set sets[i], or its best if that is -1."""
        if sets is None:
            return cls._build(graph, labels, model)
        colored = np.flatnonzero(sets[: labels.max(initial=-1) + 1] >= 0)
        starts = graph._adjacency.set_starts
        first, lengths = starts[sets[colored]], np.diff(starts)[sets[colored]]
        entries = np.repeat(first - np.cumsum(lengths) + lengths, lengths) + np.arange(lengths.sum())
        return cls._build(
            graph, labels, model, np.repeat(colored, lengths), graph._adjacency.set_colors[entries]
        )

    @classmethod
    def _build(
        cls,
        graph: ColoredGraph,
        labels: Ints,
        model: str,
        colored: Ints | None = None,
        colors: Ints | None = None,
    ) -> Clustering:
        """Renumber the labels (-1: alone). Label colored[i] keeps colors[i]; the rest get their best."""
        n, width = graph.n_nodes, max(graph.n_colors, 1)
        top = int(labels.max(initial=-1)) + 1
        labels = np.where(labels < 0, top + np.arange(n), labels)
        sizes = np.bincount(labels, minlength=top)
        first = np.full(len(sizes), n)
        np.minimum.at(first, labels, np.arange(n))
        used = np.flatnonzero(sizes)
        used = used[np.argsort(first[used] - sizes[used] * n)]
        rank = np.full(len(sizes), -1)
        rank[used] = np.arange(len(used))
        labels = rank[labels]
        labels.flags.writeable = False
        keys = _cheapest_colors(graph, labels, sizes[used], model)
        if colored is not None and colors is not None:
            shared = sizes[colored] > 1
            clusters = rank[colored[shared]]
            keys = np.union1d(keys[~np.isin(keys // width, clusters)], clusters * width + colors[shared])
        return cls(graph, labels, keys, model)

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.labels)

    @property
    def n_clusters(self) -> int:
        """The number of clusters, singletons included."""
        return len(self.sizes)

    @cached_property
    def cluster_colors(self) -> list[tuple[str, ...]]:
        """The color names of each cluster. A singleton has none."""
        return [tuple(self.graph.colors[color] for color in colors) for colors in self._color_ids]

    @cached_property
    def _color_ids(self) -> list[tuple[int, ...]]:
        colors: list[tuple[int, ...]] = [()] * self.n_clusters
        for key in self._color_keys.tolist():
            cluster, color = divmod(key, self.graph.n_colors)
            colors[cluster] += (color,)
        return colors

    @cached_property
    def _set_sizes(self) -> Ints:
        clusters = self._color_keys // max(self.graph.n_colors, 1)
        return np.maximum(np.bincount(clusters, minlength=self.n_clusters), 1)

    def _edge_costs(self) -> tuple[Ints, Ints]:
        """For each edge: whether it lies inside a cluster, and what it costs."""
        graph = self.graph
        cluster = self.labels[graph.sources]
        inside = cluster == self.labels[graph.targets]
        entries = np.flatnonzero(inside[graph._color_edges])
        edges = graph._color_edges[entries]
        agrees = np.isin(cluster[edges] * graph.n_colors + graph.color_ids[entries], self._color_keys)
        matches = np.bincount(edges[agrees], minlength=graph.n_edges)
        if self.model == SINGLE_SATISFY:
            return inside, 1 - matches
        return inside, np.diff(graph.color_starts) + np.where(
            inside, self._set_sizes[cluster] - 2 * matches, 1
        )

    @cached_property
    def _cluster_costs(self) -> ClusterCosts:
        inside, costs = self._edge_costs()
        u, v = self.labels[self.graph.sources], self.labels[self.graph.targets]
        cut = costs * ~inside

        def total(clusters: Ints, weights: Ints) -> Ints:
            return np.bincount(clusters, weights, self.n_clusters).astype(np.int64)

        edges = total(u, inside)
        missing = self.sizes * (self.sizes - 1) // 2 - edges
        intra = missing * (self._set_sizes + 1) if self.model == HAMMING else missing
        return ClusterCosts(edges, total(u, cut) + total(v, cut), intra, total(u, costs - cut))

    @cached_property
    def cost(self) -> Cost:
        _, inter, intra, color = self._cluster_costs
        return Cost(int(inter.sum()) // 2, int(intra.sum()), int(color.sum()))

    def to_frame(self) -> pd.DataFrame:
        """One row per node: its id, its cluster and that cluster's color ('' for a singleton)."""
        colors = np.array([COLOR_JOINER.join(names) for names in self.cluster_colors], object)
        return pd.DataFrame(
            {"node": self.graph.nodes, "cluster": self.labels + 1, "color": colors[self.labels]}
        )

    def cluster_frame(self) -> pd.DataFrame:
        """One row per cluster. Two clusters share a cut edge's cost, so the cost columns add up."""
        edges, inter, intra, color = self._cluster_costs
        pairs = self.sizes * (self.sizes - 1) // 2
        return pd.DataFrame(
            {
                "cluster": np.arange(self.n_clusters) + 1,
                "color": [COLOR_JOINER.join(names) for names in self.cluster_colors],
                "size": self.sizes,
                "density": edges / np.where(pairs > 0, pairs, np.nan),
                "inter": inter / 2,
                "intra": intra,
                "wrong_color": color,
            }
        )

    def _repr_html_(self) -> str:
        # Imported here because pictures depend on clusterings, not the other way round.
        from .viz.export import notebook_html

        return notebook_html(self)

    def __repr__(self) -> str:
        return f"<Clustering: {count(self.n_clusters, 'cluster')}, cost {self.cost.total:,}>"


def _cheapest_colors(graph: ColoredGraph, labels: Ints, sizes: Ints, model: str) -> Ints:
    """Color keys: the most frequent color and, under Hamming, all on more than half of the pairs."""
    width = graph.n_colors
    if not width:
        return np.zeros(0, np.int64)
    cluster = labels[graph.sources]
    entries = np.flatnonzero((cluster == labels[graph.targets])[graph._color_edges])
    keys = cluster[graph._color_edges[entries]] * width + graph.color_ids[entries]
    keys, counts = np.unique(keys, return_counts=True)
    clusters, colors = np.divmod(keys, width)
    # One maximum finds the largest count and, among equals, the first color.
    best = np.full(int((sizes > 1).sum()), width - 1)
    np.maximum.at(best, clusters, counts * width + width - 1 - colors)
    chosen = np.arange(len(best)) * width + width - 1 - best % width
    if model == HAMMING:
        return np.union1d(chosen, keys[4 * counts > (sizes * (sizes - 1))[clusters]])
    return chosen
