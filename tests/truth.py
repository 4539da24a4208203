"""Independent truth for the tests: costs and optima by brute force, and small random graphs."""

import math
import os
import random
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import combinations

import ccc_explorer as ccc

ROUNDS = int(os.environ.get("ROUNDS", 1))  # the longest random tests try that many times as much


def pair_colors(graph):
    pairs = defaultdict(set)
    for u, v, color in graph.to_pandas().itertuples(index=False):
        pairs[frozenset((u, v))].add(color)
    return dict(pairs)


def pair_cost(colors, together, cluster_colors, model):
    """(inter, intra, color) of one pair, straight from the definitions."""
    hamming = model == "hamming"
    if not together:
        return ((len(colors) + 1 if hamming else 1) if colors else 0), 0, 0
    if not colors:
        return 0, (max(len(cluster_colors), 1) + 1 if hamming else 1), 0
    return 0, 0, len(colors ^ cluster_colors) if hamming else int(not colors & cluster_colors)


def counted_cost(result):
    """(inter, intra, color) of a clustering, by looking at every pair."""
    pairs = pair_colors(result.graph)
    label = dict(zip(result.graph.nodes, result.labels, strict=True))
    parts = [
        pair_cost(
            pairs.get(frozenset((u, v)), set()),
            label[u] == label[v],
            set(result.cluster_colors[label[u]]),
            result.model,
        )
        for u, v in combinations(result.graph.nodes, 2)
    ]
    return tuple(sum(part[kind] for part in parts) for kind in range(3))


def optimum(graph, model="single_satisfy"):
    """The least cost over all partitions and colorings, by dynamic programming over subsets (n <= 10)."""
    pairs, n = pair_colors(graph), graph.n_nodes
    sizes = range(1, graph.n_colors + 1) if model == "hamming" else [1]
    choices = [set(colors) for size in sizes for colors in combinations(graph.colors, size)] or [set()]

    def total(pair_sets, together, colors):
        return sum(sum(pair_cost(pair, together, colors, model)) for pair in pair_sets)

    extra = []  # what a set of nodes costs as one cluster, over leaving each alone
    for mask in range(1 << n):
        members = [node for i, node in enumerate(graph.nodes) if mask >> i & 1]
        inside = [pairs.get(frozenset(pair), set()) for pair in combinations(members, 2)]
        extra.append(min(total(inside, True, colors) for colors in choices) - total(inside, False, set()))
    best = [0] * (1 << n)
    for mask in range(1, 1 << n):
        lowest, part, options = mask & -mask, mask, []
        while part:
            if part & lowest:
                options.append(extra[part] + best[mask ^ part])
            part = (part - 1) & mask
        best[mask] = min(options)
    return best[-1] + total(pairs.values(), False, set())


@cache
def _priced_pairs(graph, prices):
    colors, raw = pair_colors(graph), defaultdict(float)
    for u, v, color, *weight in graph.to_pandas(weights=True).itertuples(index=False):
        pair, amount = frozenset((u, v)), weight[0] if prices.weighted else 1
        if prices.colors is not None:
            raw[pair] += amount * prices.colors.get(color, 1)
        else:
            raw[pair] = raw[pair] + amount if prices.weighted else 1
    ties = {pair: value for pair, value in raw.items() if value > 1e-9}
    mean = sum(ties.values()) / len(ties) if ties else 1
    w = {pair: value / mean for pair, value in ties.items()}
    enmity = {pair: -value / mean for pair, value in raw.items() if pair not in ties}
    strength = {node: sum(w[pair] for pair in w if node in pair) for node in graph.nodes}
    mass = {
        node: own * graph.n_nodes / (2 * len(w) or 1) if prices.by_degree else 1
        for node, own in strength.items()
    }
    return colors, w, mass, enmity


def priced_cost(graph, labels, prices):
    """The total at prices, pair by pair, with each cluster in its cheapest color."""
    colors, w, mass, enmity = _priced_pairs(graph, prices)
    total = len(w)
    for label in set(labels):
        members = [node for node, own in zip(graph.nodes, labels, strict=True) if own == label]
        inside = list(map(frozenset, combinations(members, 2)))
        total += sum(
            -w[pair] if pair in w else prices.missing * math.prod(map(mass.get, pair)) for pair in inside
        )
        total += sum(enmity.get(pair, 0) for pair in inside)
        wrong = (
            sum(w[pair] for pair in inside if pair in w and color not in colors[pair])
            for color in graph.colors
            if (prices.colors or {}).get(color, 1) > 0
        )
        total += prices.wrong_color * min(wrong)
    return total


def partitions(n):
    """Every way to label n nodes, up to renaming."""
    return (
        [[]]
        if not n
        else [[*rest, label] for rest in partitions(n - 1) for label in range(max(rest, default=-1) + 2)]
    )


def priced_case(seed, n=6):
    """A weighted graph, and prices of every kind."""
    rng, edges = random.Random(seed), random_graph(seed, n, 0.6, 3, 0.3).to_pandas()
    graph = ccc.ColoredGraph.from_pandas(edges.assign(w=[rng.randint(1, 5) for _ in edges.index]), weight="w")
    return graph, ccc.Prices(rng.choice((0.1, 0.3, 2)), rng.choice((0, 0.4, 1)), seed % 2 == 1, seed % 4 > 1)


def worth_case(seed, n=6):
    """The same, with worths. One color is positive, and the others may be zero or negative."""
    rng, (graph, prices) = random.Random(seed), priced_case(seed, n)
    first, *others = rng.sample(graph.colors, graph.n_colors)
    worths = {first: rng.choice((0.3, 1, 2))} | {one: rng.choice((-3, -1, -0.3, 0, 0, 1)) for one in others}
    return graph, replace(prices, missing=rng.choice((0, 0.05, 0.3, 1, 4)), colors=worths)


def random_graph(seed, n=8, density=0.5, colors=3, multi=0.0):
    """Each pair is an edge with probability `density`; each edge has more colors with probability `multi`."""
    rng = random.Random(seed)
    edges = []
    for u, v in combinations(range(n), 2):
        if rng.random() < density:
            size = rng.randint(min(2, colors), colors) if rng.random() < multi else 1
            edges += [(f"n{u}", f"n{v}", f"c{color}") for color in rng.sample(range(colors), size)]
    return ccc.ColoredGraph.from_edges(edges, nodes=[f"n{node}" for node in range(n)])


def varied_graph(seed):
    return random_graph(seed, 5 + seed % 4, 0.3 + 0.1 * (seed % 7), 1 + seed % 3, 0.5 * (seed % 2))
