"""How much shorter a clustering makes the description of its graph, in nats.

The graph is taken to be drawn at random, in three steps.

1. Its edges, whatever their colors. A pair is joined with chance 1 − exp(−rate·θu·θv). The rate is one
   between clusters, and inside them either one or one for each. θ is 1, or follows the degrees.
2. The colors and the weight of each edge, given whether it lies inside. Three copies of one color thus tell
   no more than one.
3. Inside a cluster, edges with its own color are more likely.

The clusters, their colors, the rates and any θ must be written down too, so chance earns nothing.

An evidence is a log-likelihood less the length of the parameters that it needs: the higher, the shorter.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.special import expit, gammaln, logit, xlogy

from ..adjacency import color_sets, degrees_of
from ..clustering import Clustering
from ..cost import PAPERS, SINGLE_SATISFY, cheapest_colors
from ..graph import ColoredGraph, entry_edges, pair_weights
from ..support.arrays import Floats, Ints
from ..support.derived import computed_once

TOLD_APART = 24  # the commonest colors; the rest count as one
WEIGHT_CLASSES = 16
RATE_LENGTH = 1.0  # nats for a rate's order of magnitude, beside those for its digits
SPREAD = 1.5  # of the log-odds that a color adds
ALIKE = 0.3  # the spread of those about their mean, if colors are alike


def nats_saved(result: Clustering) -> float:
    """How much shorter the graph's description is with these clusters than the best one without any.

    Prices and nodes with no edge play no part.
    """
    graph, labels = result.graph, result.labels
    if not graph.n_edges:
        return 0.0
    inside = labels[graph.sources] == labels[graph.targets]
    edges = max(_edge_evidence(graph, labels, by_degree) for by_degree in (False, True))
    colors = _kind_evidence(result, inside) + _own_color_evidence(result, inside)
    return edges + colors - partition_length(result) - _plain_evidence(graph)


@computed_once
def _plain_evidence(graph: ColoredGraph) -> float:
    """The evidence of the best description without clusters."""
    together = np.zeros(graph.n_nodes, int)
    return max(
        _edge_evidence(graph, together, False),
        _edge_evidence(graph, together, True),
        _random_pairing_evidence(graph),
    )


def _random_pairing_evidence(graph: ColoredGraph) -> float:
    """The log-chance of the degrees, and of joining their ends at random in just this way.

    It knows that each node has an edge. The rates do not, so they would take every lone edge for a group.
    """
    m = graph.n_edges
    spare = _positive_degrees(graph) - 1  # each node's edges beyond its first
    degrees = gammaln(spare.sum() + 1) - gammaln(spare + 1).sum() + _sequence_evidence(spare)
    pairings = gammaln(2 * m + 1) - gammaln(m + 1) - m * math.log(2)
    return float(degrees + gammaln(spare + 2).sum() - pairings - math.log(m + 1) / 2)


def _positive_degrees(graph: ColoredGraph) -> Ints:
    degrees = degrees_of(graph)
    return degrees[degrees > 0]


def pairs_inside(labels: Ints, masses: Floats) -> tuple[Floats, float]:
    """The sum of θu·θv over the pairs of each cluster, and over the pairs between clusters."""
    totals = np.bincount(labels, masses)
    within = (totals**2 - np.bincount(labels, masses**2)) / 2
    between = (masses.sum() ** 2 - totals @ totals) / 2
    return within, between


def _edge_evidence(graph: ColoredGraph, labels: Ints, by_degree: bool) -> float:
    """The evidence of step 1: which pairs are joined, given the clusters."""
    masses = (degrees_of(graph) if by_degree else degrees_of(graph) > 0).astype(float)
    products = masses[graph.sources] * masses[graph.targets]
    clusters = labels[graph.sources]
    inside = clusters == labels[graph.targets]
    within, between = pairs_inside(labels, masses)
    evidence = _one_rate_evidence(products[~inside], between) + max(
        _one_rate_evidence(products[inside], within.sum()),
        _rates_evidence(clusters[inside], products[inside], np.ones(inside.sum()), within),
    )
    return evidence - (_degree_length(graph) if by_degree else 0)


def _one_rate_evidence(products: Floats, total: float) -> float:
    """The evidence of one rate for edges with these θu·θv, among pairs whose θu·θv sum to `total`."""
    values, counts = np.unique(products, return_counts=True)
    return _rates_evidence(np.zeros(len(values), int), values, counts.astype(float), np.array([total]))


def _rates_evidence(groups: Ints, products: Floats, counts: Floats, totals: Floats) -> float:
    """The log-likelihood at each group's best rate, less the length of those rates.

    Group groups[i] has counts[i] edges with θu·θv = products[i]. `totals` sums θu·θv over a group's pairs.
    """

    def by_group(values: Floats) -> Floats:
        return np.bincount(groups, counts * values, len(totals)).astype(float)

    edges = by_group(np.ones(len(groups)))
    absent = totals - by_group(products)
    has_rate = (edges > 0) & (absent > 0.5)  # an empty or a complete group needs none
    lengths = np.where(has_rate, np.log1p(edges) / 2 + RATE_LENGTH, np.log1p(edges))
    kept = has_rate[groups]
    groups, products, counts = groups[kept], products[kept], counts[kept]
    rates = np.where(has_rate, edges, 0) / np.maximum(totals, 1)
    for _ in range(8):  # Newton's method, which cannot overshoot from below
        odds = 1 / np.expm1(np.minimum(rates[groups] * products, 200))
        slopes = by_group(products * odds) - np.where(has_rate, absent, 0)
        rates += slopes / np.maximum(by_group(products**2 * odds * (1 + odds)), 1e-300)
    return float(counts @ np.log(-np.expm1(-rates[groups] * products)) - rates @ absent - lengths.sum())


@computed_once
def _degree_length(graph: ColoredGraph) -> float:
    """What θ takes to write down: the degrees' likelihood at their own shares, over that at unknown ones."""
    degrees = _positive_degrees(graph)
    return float(xlogy(degrees, degrees / degrees.sum()).sum() - _sequence_evidence(degrees))


def _sequence_evidence(draws: Ints) -> float:
    """The log-chance of drawing each node that often, in one given order, under the best Dirichlet prior."""
    n = len(draws)
    values, counts = np.unique(draws, return_counts=True)
    priors = np.geomspace(0.3, 300, 16)
    each = (gammaln(values + priors[:, None]) - gammaln(priors)[:, None]) @ counts
    return float((each + gammaln(n * priors) - gammaln(n * priors + draws.sum())).max())


@computed_once
def _kinds(graph: ColoredGraph) -> tuple[Ints, Floats]:
    """Each edge's kind, and a row for each kind: 1, its colors, and its log weight. Columns are centered.

    Edges are of one kind if they have the same colors and the same class of weight.
    """
    sets = color_sets(graph)[0].astype(np.int64)
    log_weights = np.zeros(graph.n_edges)
    if graph.weights is not None and graph.weights.any():
        lightest = graph.weights[graph.weights > 0].min()
        log_weights = np.log(pair_weights(graph) + lightest / 2)
    limits = np.quantile(log_weights, np.arange(1, WEIGHT_CLASSES) / WEIGHT_CLASSES)
    weight_classes = np.searchsorted(limits, log_weights)
    _, kinds = np.unique(sets * WEIGHT_CLASSES + weight_classes, return_inverse=True)

    commonest_first = np.argsort(-np.bincount(graph.color_ids), kind="stable")
    ranks = np.argsort(commonest_first).clip(max=TOLD_APART)  # each color's column
    counts = np.bincount(kinds)
    colors = np.zeros((len(counts), ranks.max() + 1))
    np.add.at(colors, (kinds[entry_edges(graph)], ranks[graph.color_ids]), 1)
    table = np.column_stack([colors, np.bincount(kinds, log_weights)]) / counts[:, None]
    centered = table - counts @ table / graph.n_edges
    return kinds, np.column_stack([np.ones(len(counts)), centered])


def _kind_evidence(result: Clustering, inside: Ints) -> float:
    """What lying inside tells about an edge's kind. By Bayes' rule, that is what the kind tells about lying
    inside, which a logistic regression measures.

    The edges of lone nodes are left out, or setting a few odd nodes apart would pass for finding groups.
    """
    graph = result.graph
    in_company = result.sizes[result.labels] > 1
    counted = in_company[graph.sources] & in_company[graph.targets]
    kinds, table = _kinds(graph)
    edges = np.bincount(kinds, counted)
    hits = np.bincount(kinds, inside)
    if len(edges) == 1 or hits.sum() in (0, edges.sum()):
        return 0.0
    is_color = np.append(np.ones(table.shape[1] - 2), 0)
    shared = SPREAD**2 * np.outer(is_color, is_color)
    priors = (shared + np.diag(np.where(is_color, spread, SPREAD) ** 2) for spread in (ALIKE, SPREAD))
    return max(0.0, *(_regression_evidence(table, edges, hits, prior) for prior in priors))


def _regression_evidence(table: Floats, trials: Ints, hits: Ints, covariance: Floats) -> float:
    """The evidence of a logistic regression over that of having no slopes, by Laplace's approximation.

    Row i of the table had hits[i] successes in trials[i]. `covariance` is the slopes' prior, which
    leaves out the intercept.
    """
    precision = np.pad(np.linalg.inv(covariance), (1, 0))

    def log_posterior(slopes: Floats) -> float:
        odds = table @ slopes
        return float(hits @ odds - trials @ np.logaddexp(0, odds) - slopes @ precision @ slopes / 2)

    slopes = np.append(logit(hits.sum() / trials.sum()), np.zeros(len(covariance)))
    without_slopes = best = log_posterior(slopes)
    for _ in range(20):  # Newton's method, with shorter steps where a full one overshoots
        chances = expit(table @ slopes)
        curvature = (table.T * (trials * chances * (1 - chances) + 1e-9)) @ table + precision
        step = np.linalg.solve(curvature, (hits - trials * chances) @ table - precision @ slopes)
        slopes = max((slopes + step * length for length in (1, 0.3, 0.05, 0)), key=log_posterior)
        before = best
        best = log_posterior(slopes)
        if best < before + 0.01:
            break
    length = np.linalg.slogdet(curvature)[1] - math.log(curvature[0, 0]) + np.linalg.slogdet(covariance)[1]
    return best - without_slopes - float(length) / 2


def _own_color_evidence(result: Clustering, inside: Ints) -> float:
    """The gain from making a cluster's color e^lift times as likely, less the length of those colors."""
    graph, labels = result.graph, result.labels
    if graph.n_colors < 2 or not inside.any():
        return 0.0
    keys = cheapest_colors(graph, labels, result.sizes, SINGLE_SATISFY, PAPERS)
    clusters, colors = np.divmod(keys, graph.n_colors)

    # Count the entries inside clusters: those in their cluster's color, and those of each color.
    is_inner = inside[entry_edges(graph)]
    inner_edges = entry_edges(graph)[is_inner]
    inner_clusters = labels[graph.sources[inner_edges]]
    inner_colors = graph.color_ids[is_inner]
    agreeing = (colors[inner_clusters] == inner_colors).sum()
    uses = np.bincount(inner_colors, minlength=graph.n_colors)

    # Count the edges inside each cluster, and inside all clusters of each color.
    edge_clusters = labels[graph.sources[inside]]
    edges = np.bincount(edge_clusters, minlength=result.n_clusters)[clusters]
    by_color = np.bincount(colors, edges, graph.n_colors)

    lifts = np.linspace(0, 10, 101)
    gains = lifts * agreeing - np.log1p(np.expm1(lifts)[:, None] * uses / inside.sum()) @ by_color
    written_colors = colors[edges > 0]
    length = -np.log(uses[written_colors] / uses.sum()).sum()
    return max(float(gains.max() - length), 0.0)


@computed_once
def partition_length(result: Clustering) -> float:
    """The nats that it takes to write down the number of clusters, their sizes, and who is in which.

    Their order does not matter. Sizes are written as any composition of n, or as drawn with equal chances,
    or by Ewens's formula.
    """
    has_edge = degrees_of(result.graph) > 0
    _, sizes = np.unique(result.labels[has_edge], return_counts=True)
    n = int(sizes.sum())
    k = len(sizes)
    orderings = gammaln(n + 1) - gammaln(sizes + 1).sum() - gammaln(k + 1)
    composition = orderings + gammaln(n) - gammaln(k) - gammaln(n - k + 1)
    even = n * math.log(k) - gammaln(k + 1)
    spreads = np.geomspace(0.1, 10 * n, 40)
    ewens = (gammaln(spreads + n) - gammaln(spreads) - k * np.log(spreads)).min() - gammaln(sizes).sum()
    return float(min(composition, even, ewens) + math.log(k))
