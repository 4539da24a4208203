"""The one definition of the cost. Each unordered pair of nodes counts once.

    the pair is                         one color   a set S of colors (Hamming)   at prices
    inter: an edge between clusters     1           its number of colors + 1      w
    intra: a non-edge inside            1           |S| + 1                       missing·θu·θv
    color: an edge inside, miscolored   1           the colors that differ        wrong_color·w

Where colors have worths, only an edge with w > 0 is a tie. Any other counts as a non-edge, and inside a
cluster it costs |w| on top.

Non-edges are counted and never listed, so everything here takes O(n + m). The kernels of annealing and of the
polish, and the viewer, have forms of their own, and tests hold them to this one.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .adjacency import Adjacency, adjacency, arc_edges
from .graph import ColoredGraph, entry_edges, pair_weights, why_no_weights
from .support.arrays import Floats, Ints
from .support.errors import InputError
from .support.parameters import Parameter
from .support.wording import setting_figure

SINGLE_SATISFY = "single_satisfy"
HAMMING = "hamming"
MODELS = {SINGLE_SATISFY: "One color per cluster", HAMMING: "A set of colors per cluster (Hamming)"}


MISSING = Parameter("missing", "Price of a missing edge", float, 1.0, "Lower gives larger clusters.", 0, 1000)
WRONG_COLOR = Parameter(
    "wrong_color", "Price of a wrong color", float, 1.0, "At 0, colors play no part.", 0, 1
)
BY_DEGREE = Parameter(
    "by_degree", "Allow for hubs", bool, False, "A missing edge costs more between nodes with many edges."
)
WEIGHTED = Parameter("weighted", "Use the weights", bool, False, "A heavy edge costs more to cut.")
PRICES = (MISSING, WRONG_COLOR, BY_DEGREE, WEIGHTED)
WORTH = Parameter(
    "worth",
    "Worth of a color",
    float,
    1.0,
    "At 0 it is ignored, and below 0 it keeps nodes apart.",
    -1000,
    1000,
)


@dataclass(frozen=True)
class Prices:
    """What the three disagreements cost. The defaults give the papers' cost.

    A cut edge costs w, an edge of the wrong color wrong_color·w, and a missing edge missing·θu·θv. w is 1, or
    if `weighted` the pair's weight over the mean weight. θ is 1, or `by_degree` the node's sum of w over the
    mean of that. A price for missing edges is the idea of LambdaCC (Veldt, Gleich and Wirth, WWW 2018).

    `colors` gives colors a worth, by name; any other has 1. A pair's strength is then the sum of its colors'
    worths, each times its weight if `weighted`, and w is that over the mean of the positive strengths. So 0
    ignores a color, and a negative worth keeps foes apart. A cluster's color is one of positive worth.
    """

    missing: float = 1.0
    wrong_color: float = 1.0
    by_degree: bool = False
    weighted: bool = False
    colors: Mapping[str, float] | None = field(default=None, hash=False)

    def __post_init__(self) -> None:
        for one in PRICES:
            object.__setattr__(self, one.name, one.check(getattr(self, one.name)))
        if self.colors is None:
            return
        if not isinstance(self.colors, Mapping):
            raise InputError(f"colors is {self.colors!r}. Give worths by name, as in {{'dislike': -1}}.")
        worths = {str(name): WORTH.check(worth) for name, worth in self.colors.items()}
        object.__setattr__(self, "colors", worths)

    def __repr__(self) -> str:
        given = [f"{name}={value!r}" for name, value in vars(self).items() if value is not None]
        return f"Prices({', '.join(given)})"


PAPERS = Prices()
AUTO = "auto"  # in place of prices: fit them to the graph
NO_HAMMING_PRICES = (
    "Prices do not combine with color sets (the Hamming model). Pick one color per cluster, or the "
    "papers' cost."
)


def check_model(model: str, prices: Prices | str = PAPERS) -> None:
    if model not in MODELS:
        raise InputError(f"There is no cost model {model!r}. Pick {SINGLE_SATISFY!r} or {HAMMING!r}.")
    if model == HAMMING and prices != PAPERS:
        raise InputError(NO_HAMMING_PRICES)


def _over_mean(values: Floats) -> Floats:
    return values / values.mean() if values.any() else values


def color_worths(graph: ColoredGraph, prices: Prices) -> Floats:
    """For each color of the graph."""
    if not prices.colors:
        return np.ones(graph.n_colors)
    worths = np.array([prices.colors.get(color, 1.0) for color in graph.colors])
    if graph.n_colors and not (worths > 0).any():
        raise InputError("No color has a positive worth, so nothing can hold a cluster together. Raise one.")
    return worths


def edge_prices(graph: ColoredGraph, prices: Prices) -> Floats:
    """w, for each edge. Only worths can make it negative."""
    if prices.colors is None:
        return _over_mean(pair_weights(graph)) if prices.weighted else np.ones(graph.n_edges)
    parts = color_worths(graph, prices)[graph.color_ids]
    if prices.weighted:
        if graph.weights is None:
            raise InputError(why_no_weights(graph))
        parts = parts * graph.weights
    strengths, sizes = (np.bincount(entry_edges(graph), one, graph.n_edges) for one in (parts, abs(parts)))
    strengths = np.where(abs(strengths) > 1e-12 * sizes, strengths, 0.0)  # 0.1 + 0.2 − 0.3 makes no tie
    return strengths / (strengths[strengths > 0].mean() if (strengths > 0).any() else 1.0)


def are_ties(graph: ColoredGraph, prices: Prices) -> Ints:
    """For each edge, whether it counts as one."""
    return np.ones(graph.n_edges, bool) if prices.colors is None else edge_prices(graph, prices) > 0


def node_masses(graph: ColoredGraph, prices: Prices) -> Floats:
    """θ, for each node."""
    if not prices.by_degree:
        return np.ones(graph.n_nodes)
    return _over_mean(at_both_ends(graph, edge_prices(graph, prices).clip(0)))


def at_both_ends(graph: ColoredGraph, values: Floats) -> Floats:
    """For each node, the sum of a value over its edges."""
    return np.bincount(np.append(graph.sources, graph.targets), np.tile(values, 2), graph.n_nodes).astype(
        float
    )


class Terms(NamedTuple):
    """Prices as kernels see them. Against leaving its nodes alone, a cluster saves

    Σ ties over its edges + Σ bonuses over its edges with its color − missing · Σ θu·θv over all its pairs.
    """

    ties: Floats  # by arc
    bonuses: Floats  # by arc
    masses: Floats  # θ
    missing: float


def terms_of(graph: ColoredGraph, prices: Prices) -> tuple[Adjacency, Terms]:
    """With the arcs that the terms are for: those that count at all, in their colors of positive worth."""
    w, masses, arcs = edge_prices(graph, prices), node_masses(graph, prices), arc_edges(graph)
    ties = (1 - prices.wrong_color) * w + prices.missing * masses[graph.sources] * masses[graph.targets]
    seen = adjacency(graph)
    if prices.colors is not None:
        ties, counts = np.where(w > 0, ties, w), w[arcs] != 0
        seen, arcs = _narrowed(seen, counts, color_worths(graph, prices) > 0), arcs[counts]
    return seen, Terms(ties[arcs], prices.wrong_color * w[arcs].clip(0), masses, prices.missing)


def _narrowed(graph: Adjacency, arcs: Ints, colors: Ints) -> Adjacency:
    """With the arcs and the colors of two masks. A set that would be left empty stays as it is."""
    owners = np.repeat(np.arange(len(graph.set_starts) - 1), np.diff(graph.set_starts))
    kept = colors[graph.set_colors]
    kept |= np.bincount(owners, kept)[owners] == 0
    return Adjacency(
        np.append(0, np.cumsum(arcs))[graph.starts],
        graph.neighbors[arcs],
        graph.sets[arcs],
        np.append(0, np.cumsum(kept)).astype(np.int32)[graph.set_starts],
        graph.set_colors[kept],
        graph.n_colors,
    )


@dataclass(frozen=True)
class Cost:
    """Disagreements: edges between clusters, non-edges inside them, and edges inside of another color.

    They are whole numbers, except at prices.
    """

    inter: float
    intra: float
    color: float

    @property
    def total(self) -> float:
        return self.inter + self.intra + self.color


class ClusterCosts(NamedTuple):
    """Arrays with one entry per cluster. A cut edge counts in `inter` at both of its clusters."""

    edges: Ints  # ties, that is
    inter: Ints
    intra: Ints
    color: Ints


@dataclass(frozen=True, eq=False)
class Bill:
    """What a colored partition pays, item by item."""

    graph: ColoredGraph
    labels: Ints
    color_keys: Ints  # ascending; cluster * n_colors + color for each color of each cluster
    model: str
    prices: Prices = PAPERS

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.labels)

    @cached_property
    def _set_sizes(self) -> Ints:
        clusters = self.color_keys // max(self.graph.n_colors, 1)
        return np.maximum(np.bincount(clusters, minlength=len(self.sizes)), 1)

    def per_edge(self) -> tuple[Ints, Ints]:
        """For each edge: whether it lies inside a cluster, and what it costs."""
        graph = self.graph
        cluster = self.labels[graph.sources]
        inside = cluster == self.labels[graph.targets]
        entries = np.flatnonzero(inside[entry_edges(graph)])
        edges = entry_edges(graph)[entries]
        agrees = np.isin(cluster[edges] * graph.n_colors + graph.color_ids[entries], self.color_keys)
        matches = np.bincount(edges[agrees], minlength=graph.n_edges)
        if self.prices != PAPERS:
            rates = np.where(inside, self.prices.wrong_color, 1)
            return inside, (1 - matches) * rates * self._edge_prices.clip(0)
        if self.model == SINGLE_SATISFY:
            return inside, 1 - matches
        beyond_own_colors = np.where(inside, self._set_sizes[cluster] - 2 * matches, 1)
        return inside, np.diff(graph.color_starts) + beyond_own_colors

    def per_missing_pair(self, u: Ints, v: Ints) -> Ints:
        """What these pairs would cost as non-edges inside u's cluster."""
        if self.prices != PAPERS:
            return self.prices.missing * self._masses[u] * self._masses[v] + self._enmity(u, v)
        return self._set_sizes[self.labels[u]] + 1 if self.model == HAMMING else np.ones(len(u), int)

    def _enmity(self, u: Ints, v: Ints) -> Floats:
        """|w| for the pairs that are foes, with u < v, and 0 for the others."""
        graph, foes = self.graph, self._edge_prices < 0
        if not foes.any():
            return np.zeros(len(u))
        keys = graph.sources[foes].astype(np.int64) * graph.n_nodes + graph.targets[foes]
        wanted = u.astype(np.int64) * graph.n_nodes + v
        places = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
        return np.where(keys[places] == wanted, -self._edge_prices[foes][places], 0)

    @cached_property
    def _edge_prices(self) -> Floats:
        return edge_prices(self.graph, self.prices)

    @cached_property
    def ties(self) -> Ints:
        return are_ties(self.graph, self.prices)

    @cached_property
    def _masses(self) -> Floats:
        return node_masses(self.graph, self.prices)

    def per_node(self) -> dict[str, Floats]:
        """Each node's share of the three parts. The two nodes of a pair pay half each."""
        graph, (inside, costs), masses = self.graph, self.per_edge(), self._masses
        rates = self._set_sizes[self.labels] + 1 if self.model == HAMMING else self.prices.missing
        company = masses * (np.bincount(self.labels, masses)[self.labels] - masses)
        joined = at_both_ends(graph, (inside & self.ties) * masses[graph.sources] * masses[graph.targets])
        absent = np.where(np.isclose(company, joined, 1e-12, 0), 0, company - joined)
        enmity = at_both_ends(graph, inside * (-self._edge_prices).clip(0))
        return {
            "inter": at_both_ends(graph, costs * ~inside) / 2,
            "intra": (rates * absent + enmity) / 2,
            "color": at_both_ends(graph, costs * inside) / 2,
        }

    @cached_property
    def per_cluster(self) -> ClusterCosts:
        inside, costs = self.per_edge()
        u, v = self.labels[self.graph.sources], self.labels[self.graph.targets]
        cut = costs * ~inside

        def total(clusters: Ints, weights: Ints) -> Ints:
            return np.bincount(clusters, weights, len(self.sizes)).astype(costs.dtype)

        edges = total(u, inside & self.ties).astype(np.int64)
        if self.prices == PAPERS:
            intra = (self.sizes * (self.sizes - 1) // 2 - edges) * (
                self._set_sizes + 1 if self.model == HAMMING else 1
            )
        else:
            intra = total(self.labels, self.per_node()["intra"])
        return ClusterCosts(edges, total(u, cut) + total(v, cut), intra, total(u, costs - cut))

    def total(self) -> Cost:
        inter, intra, color = (part.sum().item() for part in self.per_cluster[1:])
        return Cost(inter // 2 if self.prices == PAPERS else inter / 2, intra, color)


def cheapest_colors(graph: ColoredGraph, labels: Ints, sizes: Ints, model: str, prices: Prices) -> Ints:
    """Color keys: the most frequent or heaviest color and, under Hamming, all on more than half of the
    pairs."""
    width = graph.n_colors
    if not width:
        return np.zeros(0, np.int64)
    cluster = labels[graph.sources]
    counted, eligible = cluster == labels[graph.targets], color_worths(graph, prices) > 0
    if prices.colors is None:
        entries = np.flatnonzero(counted[entry_edges(graph)])
    else:
        counted &= are_ties(graph, prices)
        entries = np.flatnonzero(counted[entry_edges(graph)] & eligible[graph.color_ids])
    keys = cluster[entry_edges(graph)[entries]] * width + graph.color_ids[entries]
    if prices.weighted or prices.colors is not None:
        keys, places = np.unique(keys, return_inverse=True)
        heft = np.bincount(places, edge_prices(graph, prices)[entry_edges(graph)[entries]])
        counts = np.unique(heft, return_inverse=True)[1] + 1  # their ranks will do
    else:
        keys, counts = np.unique(keys, return_counts=True)
    clusters, colors = np.divmod(keys, width)
    # One maximum finds the largest count and, among equals, the first color.
    best = np.full(int((sizes > 1).sum()), width - 1 - eligible.argmax())
    np.maximum.at(best, clusters, counts * width + width - 1 - colors)
    chosen = np.arange(len(best)) * width + width - 1 - best % width
    if model == HAMMING:
        return np.union1d(chosen, keys[4 * counts > (sizes * (sizes - 1))[clusters]])
    return chosen


def prices_in_words(prices: Prices | str) -> str:
    """'a missing edge 0.1, a wrong color 0.5, allowing for hubs'."""
    if isinstance(prices, str):
        return "fitted prices"
    words = [
        f"a missing edge {setting_figure(prices.missing)}",
        f"a wrong color {setting_figure(prices.wrong_color)}",
    ]
    if prices.by_degree:
        words.append("allowing for hubs")
    if prices.weighted:
        words.append("with weights")
    if prices.colors is not None:
        words.append("each color at its worth")
    return ", ".join(words)
