"""A colored partition of a graph, with the settings that made it."""

from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, Protocol

import numpy as np
import pandas as pd

from .adjacency import adjacency
from .cost import (
    HAMMING,
    PAPERS,
    SINGLE_SATISFY,
    Bill,
    Cost,
    Prices,
    cheapest_colors,
    check_model,
    color_worths,
)
from .graph import AnyGraph, ColoredGraph, as_graph, own_nodes
from .identity import is_collection, kind_of
from .labeling import labels_in_order
from .pins import Pin
from .support.arrays import Ints
from .support.derived import KeepsDerived, computed_once
from .support.errors import InputError
from .support.wording import count, figure

COLOR_JOINER = " + "
IN_PYTHON = " In Python, "  # begins the end of a note, which the app, the command and reports leave out
CUT_SHORT = "This run was cut short, by a stop or at a limit. It shows only what had been found by then."


class Recording(Protocol):
    """The events of a run, as `trace.Trace` holds them."""

    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[Any]: ...
    def replay(self) -> Clustering:
        """The clustering that the events alone lead to."""


class Level(NamedTuple):
    """How a level came from another result. Both numbers count the clusters of two or more."""

    groups: int  # that it was taken to
    origin: int  # that the other result has
    polished: bool  # whether the other result was


@dataclass(frozen=True, eq=False, repr=False)
class Clustering(KeepsDerived):
    """The result of an algorithm, with the settings that made it.

    `labels` numbers the clusters from 0, largest first. Tables and pictures number them from 1.

    >>> graph = ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "red"), ("c", "d", "blue")])
    >>> Clustering.from_labels(graph, [0, 0, 0, 1]).cost
    Cost(inter=1, intra=1, color=0)
    """

    graph: ColoredGraph
    labels: Ints
    _color_keys: Ints  # as in `Bill`
    model: str = SINGLE_SATISFY
    algorithm: str | None = None  # None if made by hand or elsewhere
    parameters: Mapping[str, Any] = field(default_factory=dict)
    seed: int | None = None
    seconds: float = 0.0  # as if it ran alone: with a shared LP or fit, without compilation
    lower_bound: float | None = None
    stopped: bool = False  # cut short by a limit or by the user
    unpolished: Clustering | None = None  # set by polish=True
    trace: Recording | None = None  # set by trace=True
    prices: Prices = PAPERS  # those of `priced` and `lower_bound`
    names: Mapping[int, str] = field(default_factory=dict)  # that the user gave, by label
    notes: tuple[str, ...] = ()  # what to know before trusting it
    pins: tuple[Pin, ...] = ()  # that it was made to obey, as by `refine`
    level: Level | None = None  # set if it joins or splits the clusters that the algorithm found

    @classmethod
    def from_labels(
        cls,
        graph: AnyGraph,
        labels: Iterable[Any],
        colors: Mapping[Any, Any] | None = None,
        model: str = SINGLE_SATISFY,
        prices: Prices = PAPERS,
    ) -> Clustering:
        """Score a partition given as one label per node, as a dict or Series by node, or as a list of sets.

        A node with no label, or with None, stays alone. A Series with pandas' default index goes by position.
        `colors` maps a label to its color, or to several under the Hamming model. Every other cluster
        gets its cheapest color.

        >>> graph = ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "blue")])
        >>> Clustering.from_labels(graph, [{"a", "b"}, {"c"}]).cluster_colors
        [('red',), ()]
        >>> Clustering.from_labels(graph, ["x", "x", "y"], colors={"x": "blue"}).cost
        Cost(inter=1, intra=0, color=1)
        """
        graph = as_graph(graph)
        check_model(model, prices)
        if not isinstance(prices, Prices):
            raise InputError(f"prices is {prices!r}. Give ccc.Prices(...), or the prices of a result.")
        colors = colors.to_dict() if isinstance(colors, pd.Series) else colors
        if colors is not None and not isinstance(colors, Mapping):
            raise InputError(f"colors is {colors!r:.60}. Give a dict from a label to its color.")
        codes, distinct = pd.factorize(labels_in_order(graph, labels))
        color_ids = {name: color for color, name in enumerate(graph.colors)}
        clusters = []
        chosen = []  # beside clusters: a color that the user gave it
        for cluster, label in enumerate(distinct if colors else ()):
            given = (colors or {}).get(label, ())
            names = [str(name) for name in (given if is_collection(given) else [given])]
            if len(names) > 1 and model != HAMMING:
                raise InputError(f"Cluster {label} has several colors. Give one, or use the Hamming model.")
            for name in names:
                if name not in color_ids:
                    raise InputError(f"Cluster {label} has the color {name!r}. Use a color of the graph.")
                if (prices.colors or {}).get(name, 1) <= 0:
                    raise InputError(
                        f"{name!r} has no positive worth, so it is no cluster's color. Pick another."
                    )
                clusters.append(cluster)
                chosen.append(color_ids[name])
        return clustering_of(graph, codes, model, np.array(clusters, int), np.array(chosen, int), prices)

    @cached_property
    def sizes(self) -> Ints:
        """The number of nodes in each cluster, by label, and so largest first."""
        return bill_of(self).sizes

    @property
    def n_clusters(self) -> int:
        """The number of clusters, singletons included."""
        return len(self.sizes)

    @cached_property
    def cluster_colors(self) -> list[tuple[str, ...]]:
        """The color names of each cluster. A singleton has none."""
        names: list[tuple[str, ...]] = [()] * self.n_clusters
        for key in self._color_keys.tolist():
            cluster, color = divmod(key, self.graph.n_colors)
            names[cluster] += (self.graph.colors[color],)
        return names

    @cached_property
    def cost(self) -> Cost:
        """The cost at the papers' prices, which counts the disagreements, whatever `prices` is."""
        if self.prices == PAPERS:
            return self.priced
        return replace(bill_of(self), prices=PAPERS).total()

    @cached_property
    def priced(self) -> Cost:
        """The cost at this result's own `prices`. At the papers' prices it equals `cost`.

        >>> graph = ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "red")])
        >>> result = Clustering.from_labels(graph, [0, 0, 0], prices=Prices(missing=0.25))
        >>> result.priced.total, result.cost.total
        (0.25, 1)
        """
        return bill_of(self).total()

    def to_dict(self) -> dict[Any, int]:
        """Each node, as the user gave it, with its label: the place of its cluster in `communities()`.

        >>> graph = ColoredGraph.from_edges([(1, 2, "red"), (2, 3, "blue")])
        >>> Clustering.from_labels(graph, ["x", "y", "y"]).to_dict()
        {1: 1, 2: 0, 3: 0}
        """
        return dict(zip(own_nodes(self.graph), self.labels.tolist(), strict=True))

    def communities(self) -> list[set[Any]]:
        """The clusters as sets of the user's own nodes, largest first, as networkx returns them.

        >>> graph = ColoredGraph.from_edges([(1, 2, "red"), (2, 3, "blue")])
        >>> Clustering.from_labels(graph, ["x", "y", "y"]).communities()
        [{2, 3}, {1}]
        """
        clusters: list[set[Any]] = [set() for _ in range(self.n_clusters)]
        for node, label in self.to_dict().items():
            clusters[label].add(node)
        return clusters

    def to_frame(self) -> pd.DataFrame:
        """A DataFrame with one row per node: its id, its cluster from 1, and that cluster's color.

        A singleton's color is ''.

        >>> graph = ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "blue")])
        >>> Clustering.from_labels(graph, [0, 0, 1]).to_frame().values.tolist()
        [['a', 1, 'red'], ['b', 1, 'red'], ['c', 2, '']]
        """
        colors = np.array([COLOR_JOINER.join(names) for names in self.cluster_colors], object)
        return pd.DataFrame(
            {"node": self.graph.nodes, "cluster": self.labels + 1, "color": colors[self.labels]}
        )

    def cluster_frame(self) -> pd.DataFrame:
        """A DataFrame with one row per cluster: its number from 1, color, size, density and costs.

        The density is the share of its pairs that are ties, and NaN for a singleton. Two clusters share a cut
        edge's cost, so the columns inter, intra and wrong_color add up to `priced`.
        """
        edges, inter, intra, color = bill_of(self).per_cluster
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
        """A notebook's picture. The package forwards the request, since the core draws nothing."""
        return sys.modules["ccc_core"].notebook_view(self)

    def __repr__(self) -> str:
        ending = ", cut short" if self.stopped else ""
        return f"<Clustering: {count(self.n_clusters, 'cluster')}, cost {figure(self.priced.total)}{ending}>"


def check_result(result: object) -> None:
    """Raise an `InputError` unless the value is a `Clustering`."""
    if not isinstance(result, Clustering):
        raise InputError(
            f"Expected a result, and got {kind_of(result)}. Get one from ccc.cluster(graph) or from "
            "ccc.Clustering.from_labels(graph, labels)."
        )


@computed_once
def bill_of(result: Clustering) -> Bill:
    """What a result pays at its own prices, item by item."""
    return Bill(result.graph, result.labels, result._color_keys, result.model, result.prices)


def clustering_of(
    graph: ColoredGraph,
    labels: Ints,
    model: str,
    colored: Ints | None = None,
    colors: Ints | None = None,
    prices: Prices = PAPERS,
) -> Clustering:
    """Build a result from a label for each node (-1: alone), and renumber the clusters, largest first.

    The cluster labeled colored[i] keeps the color colors[i], if its worth is positive. The others get their
    cheapest.
    """
    n = graph.n_nodes
    # Give each lone node a label of its own.
    n_labels = int(labels.max(initial=-1)) + 1
    labels = np.where(labels < 0, n_labels + np.arange(n), labels)

    # Order the clusters by size, and those of equal size by their first node.
    sizes = np.bincount(labels, minlength=n_labels)
    first_node = np.full(len(sizes), n)
    np.minimum.at(first_node, labels, np.arange(n))
    used = np.flatnonzero(sizes)
    order = np.argsort(first_node[used] - sizes[used] * n)
    used = used[order]
    new_label = np.full(len(sizes), -1)
    new_label[used] = np.arange(len(used))
    labels = new_label[labels]
    labels.flags.writeable = False

    keys = cheapest_colors(graph, labels, sizes[used], model, prices)
    if colored is not None and colors is not None:
        # The given colors replace the cheapest. A singleton has no color.
        width = max(graph.n_colors, 1)
        kept = (sizes[colored] > 1) & (color_worths(graph, prices)[colors] > 0)
        clusters = new_label[colored[kept]]
        is_replaced = np.isin(keys // width, clusters)
        keys = np.union1d(keys[~is_replaced], clusters * width + colors[kept])
    return Clustering(graph, labels, keys, model, prices=prices)


def clustering_of_sets(
    graph: ColoredGraph, labels: Ints, sets: Ints | None, model: str, prices: Prices = PAPERS
) -> Clustering:
    """Build a result from a kernel's output: label i has the color set sets[i]; -1: its cheapest color."""
    if sets is None:
        return clustering_of(graph, labels, model, prices=prices)
    n_labels = labels.max(initial=-1) + 1
    colored = np.flatnonzero(sets[:n_labels] >= 0)
    chosen = sets[colored]
    # Spell the sets out, with one row for each color of each cluster.
    arcs = adjacency(graph)
    lengths = np.diff(arcs.set_starts)[chosen]
    first_row = np.cumsum(lengths) - lengths
    places = np.repeat(arcs.set_starts[chosen] - first_row, lengths) + np.arange(lengths.sum())
    return clustering_of(graph, labels, model, np.repeat(colored, lengths), arcs.set_colors[places], prices)


def n_groups(result: Clustering) -> int:
    """The number of clusters of two or more nodes."""
    return int((result.sizes > 1).sum())


def was_polished(result: Clustering) -> bool:
    """Whether a polish followed the algorithm: in this result, or in the one that it is a level of."""
    return result.level.polished if result.level else result.unpolished is not None


def plain_notes(result: Clustering) -> list[str]:
    """A result's notes, without the remedies that only a Python user can follow."""
    return [note.partition(IN_PYTHON)[0] for note in result.notes]


def caveats(result: Clustering) -> list[str]:
    """All that a reader should know before trusting a result: its notes, and if it was cut short."""
    notes = plain_notes(result)
    return [*notes, CUT_SHORT] if result.stopped else notes


def in_brief(result: Clustering) -> str:
    """A result's clusters in words: '3 clusters and 1 lone node'."""
    alone = int((result.sizes == 1).sum())
    clusters = count(result.n_clusters - alone, "cluster")
    return f"{clusters} and {count(alone, 'lone node')}" if alone else clusters
