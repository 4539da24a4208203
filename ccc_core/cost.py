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
    """Raise an `InputError` unless the cost model exists and can be used at these prices."""
    if model not in MODELS:
        raise InputError(f"There is no cost model {model!r}. Pick {SINGLE_SATISFY!r} or {HAMMING!r}.")
    if model == HAMMING and prices != PAPERS:
        raise InputError(NO_HAMMING_PRICES)


def _over_mean(values: Floats) -> Floats:
    """The values divided by their mean, unless all are 0."""
    return values / values.mean() if values.any() else values


def color_worths(graph: ColoredGraph, prices: Prices) -> Floats:
    """The worth of each color of the graph. Raises an `InputError` if none is positive."""
    if not prices.colors:
        return np.ones(graph.n_colors)
    worths = np.array([prices.colors.get(color, 1.0) for color in graph.colors])
    if graph.n_colors and not (worths > 0).any():
        raise InputError("No color has a positive worth, so nothing can hold a cluster together. Raise one.")
    return worths


def edge_prices(graph: ColoredGraph, prices: Prices) -> Floats:
    """Each edge's w: the price of cutting it. Only worths can make it negative."""
    if prices.colors is None:
        return _over_mean(pair_weights(graph)) if prices.weighted else np.ones(graph.n_edges)
    parts = color_worths(graph, prices)[graph.color_ids]
    if prices.weighted:
        if graph.weights is None:
            raise InputError(why_no_weights(graph))
        parts = parts * graph.weights
    strengths = np.bincount(entry_edges(graph), parts, graph.n_edges)
    magnitudes = np.bincount(entry_edges(graph), abs(parts), graph.n_edges)
    strengths = np.where(abs(strengths) > 1e-12 * magnitudes, strengths, 0.0)  # 0.1 + 0.2 − 0.3 makes no tie
    positive = strengths[strengths > 0]
    unit = positive.mean() if len(positive) else 1.0
    return strengths / unit


def are_ties(graph: ColoredGraph, prices: Prices) -> Ints:
    """For each edge, whether it is a tie: its strength is positive. Without worths, all are."""
    return np.ones(graph.n_edges, bool) if prices.colors is None else edge_prices(graph, prices) > 0


def node_masses(graph: ColoredGraph, prices: Prices) -> Floats:
    """Each node's mass θ: 1, or with `by_degree` the sum of w over its ties, over the mean of that."""
    if not prices.by_degree:
        return np.ones(graph.n_nodes)
    return _over_mean(at_both_ends(graph, edge_prices(graph, prices).clip(0)))


def at_both_ends(graph: ColoredGraph, values: Floats) -> Floats:
    """For each node, the sum of a value over its edges."""
    ends = np.append(graph.sources, graph.targets)
    return np.bincount(ends, np.tile(values, 2), graph.n_nodes).astype(float)


class Terms(NamedTuple):
    """Prices as kernels see them: the terms of a cluster's saving, against leaving its nodes alone.

        saving = Σ `savings` over its edges
               + Σ `bonuses` over its edges that have its color
               − `missing` · Σ θu·θv over all its pairs

    The last sum charges every pair as if it were a missing edge, so a kernel needs only the cluster's total
    mass and never lists its non-edges. Each tie gets that charge back in the first sum.

    savings: (arcs,) what an edge saves in a cluster of any color. For a tie that is the w of not being cut,
        less the price of a wrong color, plus the charge: (1 − wrong_color)·w + missing·θu·θv. For foes it is
        their negative w.
    bonuses: (arcs,) what it saves on top in a cluster of its own color: wrong_color·w, and 0 for foes.
    masses: (n,) each node's θ.
    missing: the price of a missing edge between nodes of mass 1.

    Both arcs of an edge hold its whole value. At the papers' prices, every number here is 1.
    """

    savings: Floats
    bonuses: Floats
    masses: Floats
    missing: float


def terms_of(graph: ColoredGraph, prices: Prices) -> tuple[Adjacency, Terms]:
    """The arcs that a search at these prices works on, and their terms.

    With worths, the arcs of strength 0 are left out, and the others keep their colors of positive worth.
    """
    w = edge_prices(graph, prices)
    masses = node_masses(graph, prices)
    arcs = adjacency(graph)
    edges = arc_edges(graph)
    charges = prices.missing * masses[graph.sources] * masses[graph.targets]
    savings = (1 - prices.wrong_color) * w + charges
    if prices.colors is not None:
        savings = np.where(w > 0, savings, w)
        kept = w[edges] != 0
        arcs = _narrowed(arcs, kept, color_worths(graph, prices) > 0)
        edges = edges[kept]
    bonuses = prices.wrong_color * w[edges].clip(0)
    return arcs, Terms(savings[edges], bonuses, masses, prices.missing)


def _narrowed(graph: Adjacency, arcs: Ints, colors: Ints) -> Adjacency:
    """The graph with only the arcs and the colors of two masks. A set that would be empty stays as it is."""
    set_sizes = np.diff(graph.set_starts)
    set_ids = np.repeat(np.arange(len(set_sizes)), set_sizes)  # beside set_colors
    kept = colors[graph.set_colors]
    is_emptied = np.bincount(set_ids, kept) == 0
    kept |= is_emptied[set_ids]
    arcs_before = np.append(0, np.cumsum(arcs))
    colors_before = np.append(0, np.cumsum(kept)).astype(np.int32)
    return Adjacency(
        starts=arcs_before[graph.starts],
        neighbors=graph.neighbors[arcs],
        sets=graph.sets[arcs],
        set_starts=colors_before[graph.set_starts],
        set_colors=graph.set_colors[kept],
        n_colors=graph.n_colors,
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
        """The whole cost: inter + intra + color.

        >>> Cost(inter=2, intra=1, color=0).total
        3
        """
        return self.inter + self.intra + self.color


class ClusterCosts(NamedTuple):
    """Each cluster's ties and costs. A cut edge counts in `inter` at both of its clusters."""

    edges: Ints  # the number of ties inside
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
        """The number of nodes in each cluster."""
        return np.bincount(self.labels)

    @cached_property
    def _set_sizes(self) -> Ints:
        """Each cluster's number of colors, and 1 for a cluster with none."""
        clusters = self.color_keys // max(self.graph.n_colors, 1)
        return np.maximum(np.bincount(clusters, minlength=len(self.sizes)), 1)

    def per_edge(self) -> tuple[Ints, Ints]:
        """For each edge: whether it lies inside a cluster, and what it costs as a cut or miscolored edge."""
        graph = self.graph
        cluster = self.labels[graph.sources]
        inside = cluster == self.labels[graph.targets]
        # Count the colors that each edge inside a cluster shares with that cluster.
        entries = np.flatnonzero(inside[entry_edges(graph)])
        edges = entry_edges(graph)[entries]
        keys = cluster[edges] * graph.n_colors + graph.color_ids[entries]
        agrees = np.isin(keys, self.color_keys)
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
            return self.prices.missing * self._masses[u] * self._masses[v] + self._foe_costs(u, v)
        return self._set_sizes[self.labels[u]] + 1 if self.model == HAMMING else np.ones(len(u), int)

    def _foe_costs(self, u: Ints, v: Ints) -> Floats:
        """|w| for the pairs that are foes, with u < v, and 0 for the others."""
        graph = self.graph
        foes = self._edge_prices < 0
        if not foes.any():
            return np.zeros(len(u))
        keys = graph.sources[foes].astype(np.int64) * graph.n_nodes + graph.targets[foes]
        wanted = u.astype(np.int64) * graph.n_nodes + v
        places = np.searchsorted(keys, wanted).clip(max=len(keys) - 1)
        costs = -self._edge_prices[foes]
        return np.where(keys[places] == wanted, costs[places], 0)

    @cached_property
    def _edge_prices(self) -> Floats:
        return edge_prices(self.graph, self.prices)

    @cached_property
    def ties(self) -> Ints:
        """For each edge, whether it is a tie at these prices."""
        return are_ties(self.graph, self.prices)

    @cached_property
    def _masses(self) -> Floats:
        return node_masses(self.graph, self.prices)

    def per_node(self) -> dict[str, Floats]:
        """Each node's share of the three parts of the cost. The two nodes of a pair pay half each."""
        graph = self.graph
        masses = self._masses
        inside, costs = self.per_edge()
        rates = self._set_sizes[self.labels] + 1 if self.model == HAMMING else self.prices.missing
        # Sum θu·θv over a node's pairs within its cluster. Those that are no ties are the missing ones.
        cluster_masses = np.bincount(self.labels, masses)
        all_pairs = masses * (cluster_masses[self.labels] - masses)
        pair_masses = masses[graph.sources] * masses[graph.targets]
        tied_pairs = at_both_ends(graph, np.where(inside & self.ties, pair_masses, 0))
        missing_pairs = np.where(np.isclose(all_pairs, tied_pairs, 1e-12, 0), 0, all_pairs - tied_pairs)
        foe_costs = at_both_ends(graph, np.where(inside, (-self._edge_prices).clip(0), 0))
        return {
            "inter": at_both_ends(graph, np.where(inside, 0, costs)) / 2,
            "intra": (rates * missing_pairs + foe_costs) / 2,
            "color": at_both_ends(graph, np.where(inside, costs, 0)) / 2,
        }

    @cached_property
    def per_cluster(self) -> ClusterCosts:
        """Each cluster's number of ties, and what it pays of the three parts of the cost."""
        inside, costs = self.per_edge()
        at_source = self.labels[self.graph.sources]
        at_target = self.labels[self.graph.targets]
        cut = np.where(inside, 0, costs)

        def total(clusters: Ints, weights: Ints) -> Ints:
            return np.bincount(clusters, weights, len(self.sizes)).astype(costs.dtype)

        edges = total(at_source, inside & self.ties).astype(np.int64)
        if self.prices == PAPERS:
            missing_pairs = self.sizes * (self.sizes - 1) // 2 - edges
            rates = self._set_sizes + 1 if self.model == HAMMING else 1
            intra = missing_pairs * rates
        else:
            intra = total(self.labels, self.per_node()["intra"])
        inter = total(at_source, cut) + total(at_target, cut)
        color = total(at_source, costs - cut)
        return ClusterCosts(edges, inter, intra, color)

    def total(self) -> Cost:
        """The cost of the whole partition."""
        clusters = self.per_cluster
        inter_twice = clusters.inter.sum().item()  # a cut edge counts at both of its clusters
        inter = inter_twice // 2 if self.prices == PAPERS else inter_twice / 2
        return Cost(inter, clusters.intra.sum().item(), clusters.color.sum().item())


def cheapest_colors(graph: ColoredGraph, labels: Ints, sizes: Ints, model: str, prices: Prices) -> Ints:
    """The colors that make each cluster cheapest, as the color keys of a `Bill`. A singleton gets none.

    That is a cluster's most frequent or heaviest color and, under Hamming, also each that is on more than
    half of its pairs. The labels must number the clusters largest first, and `sizes` has their sizes.
    """
    width = graph.n_colors
    if not width:
        return np.zeros(0, np.int64)

    # Find the entries that count: those of ties inside a cluster, in a color of positive worth.
    cluster = labels[graph.sources]
    counted = cluster == labels[graph.targets]
    eligible = color_worths(graph, prices) > 0
    if prices.colors is None:
        entries = np.flatnonzero(counted[entry_edges(graph)])
    else:
        counted &= are_ties(graph, prices)
        entries = np.flatnonzero(counted[entry_edges(graph)] & eligible[graph.color_ids])
    edges = entry_edges(graph)[entries]

    # Add them up for each color of each cluster.
    keys = cluster[edges] * width + graph.color_ids[entries]
    if prices.weighted or prices.colors is not None:
        keys, places = np.unique(keys, return_inverse=True)
        totals = np.bincount(places, edge_prices(graph, prices)[edges])
        counts = np.unique(totals, return_inverse=True)[1] + 1  # their ranks will do
    else:
        keys, counts = np.unique(keys, return_counts=True)
    clusters, colors = np.divmod(keys, width)

    # A score holds a count, then the color counted from the end. So one maximum finds the largest count
    # and, among equals, the first color. A cluster with no entry gets the first eligible color.
    last_color = width - 1
    n_colored = np.count_nonzero(sizes > 1)
    best_scores = np.full(n_colored, last_color - eligible.argmax())
    np.maximum.at(best_scores, clusters, counts * width + last_color - colors)
    best_colors = last_color - best_scores % width
    chosen = np.arange(n_colored) * width + best_colors
    if model == HAMMING:
        pairs = sizes * (sizes - 1) // 2
        return np.union1d(chosen, keys[2 * counts > pairs[clusters]])
    return chosen


def prices_in_words(prices: Prices | str) -> str:
    """Prices as part of a sentence: 'a missing edge 0.1, a wrong color 0.5, allowing for hubs'."""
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
