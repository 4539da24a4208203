"""The prices that a fit tries: first guesses, other views of the graph, and steps from a clustering."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..adjacency import degrees_of
from ..clustering import Clustering
from ..cost import Prices, are_ties, color_worths, edge_prices, node_masses
from ..graph import ColoredGraph, entry_edges
from ..support.derived import computed_once
from .description import pairs_inside

N_MISSING_PRICES = 17
WRONG_COLORS = (0.0, 0.2, 0.5, 0.8, 1.0)  # the only prices of a wrong color that are tried
# So many of the commonest colors are tried alone, are tried with a negative worth, and get a worth at all.
MAX_ALONE = 12
MAX_AGAINST = 4
MAX_WORTHS = 50
SLIGHT = 0.2  # a worth below this share of the usual one becomes 0


def missing_prices(graph: ColoredGraph) -> list[float]:
    """Prices of a missing edge, from the papers' down to where the graph falls into very few clusters."""
    density = 2 * max(graph.n_edges, 1) / max(graph.n_nodes, 2) ** 2
    return list(map(_rounded, np.geomspace(1, 0.45 * density, N_MISSING_PRICES)))


def _rounded(price: float) -> float:
    """A price with two significant digits, and 100 at most."""
    return float(f"{min(price, 100):.2g}")


def guesses(graph: ColoredGraph) -> Iterator[Prices]:
    """The first prices to try: every second of `missing_prices` with edges alike, and then the weights."""
    for place, missing in enumerate(missing_prices(graph)[::2]):
        yield _with_wrong_color(graph, Prices(missing, 0, by_degree=place % 2 == 1), 0.5)
    if _has_weights(graph):
        yield _with_wrong_color(graph, _like_modularity(graph, Prices(weighted=True)), 0)


def views(graph: ColoredGraph) -> Iterator[Prices]:
    """Prices that look at the colors in different ways. Their clusterings only serve to suggest prices.

    First all colors have the worth 1. Then a common color has 1 and all others 0, and then a common
    color has −1 and all others 1.
    """
    if graph.n_colors < 2:
        return
    colors = [graph.colors[color] for color in _commonest(graph)]
    alone = [dict.fromkeys(colors, 0.0) | {color: 1.0} for color in colors[:MAX_ALONE]]
    against = [{color: -1.0} for color in colors[:MAX_AGAINST]]
    for worths in ({}, *alone, *against):
        yield _like_modularity(graph, Prices(colors=worths))


def _like_modularity(graph: ColoredGraph, prices: Prices) -> Prices:
    """The prices with a missing edge at what an average pair gains, as in modularity.

    So a cluster must be denser than the graph.
    """
    w = edge_prices(graph, prices)
    gains = max(w.sum(), w.clip(0).sum() / 4)
    return replace(prices, missing=_rounded(2 * gains / graph.n_nodes**2), wrong_color=0, by_degree=True)


def steps_from(result: Clustering) -> Iterator[Prices]:
    """The prices next to those of a result, the likeliest to help first."""
    graph, prices = result.graph, result.prices
    yield suggested_by(result)
    if _has_weights(graph):
        yield suggested_by(replace(result, prices=replace(prices, weighted=not prices.weighted)))
    yield from (replace(prices, missing=_rounded(prices.missing * factor)) for factor in (1.4, 1 / 1.4))
    yield replace(prices, by_degree=not prices.by_degree)
    place = WRONG_COLORS.index(prices.wrong_color)
    for wrong_color in WRONG_COLORS[max(place - 1, 0) : place + 2]:
        yield _with_wrong_color(graph, prices, wrong_color)
    yield replace(prices, colors=worths_in(result))
    yield from (replace(prices, missing=_rounded(prices.missing * factor)) for factor in (2.2, 1 / 2.2))


def suggested_by(result: Clustering) -> Prices:
    """The prices under which these clusters are the likeliest, after Newman (Phys. Rev. E 94, 052315)."""
    graph = result.graph
    prices = replace(result.prices, wrong_color=0, colors=worths_in(result))
    inside = result.labels[graph.sources] == result.labels[graph.targets]
    w = edge_prices(graph, prices).clip(0)
    within, between = pairs_inside(result.labels, node_masses(graph, prices))
    rate_in = (w[inside].sum() + 1) / (within.sum() + 1)
    rate_out = (w[~inside].sum() + 1) / (between + 1)
    # Pairs belong together from this rate on. Only those that are not joined pay `missing`.
    threshold = (rate_in - rate_out) / math.log(rate_in / rate_out) if rate_in > rate_out else rate_in
    unjoined = max(1 - threshold, 0.5 if prices.by_degree else 0.2)
    return _with_wrong_color(graph, replace(prices, missing=threshold / unjoined), result.prices.wrong_color)


@computed_once
def worths_in(result: Clustering) -> dict[str, float] | None:
    """The worths of the colors that a result suggests, or None if they come to the same as no worths.

    A worth is the log of the color's rate inside clusters over its rate between them, scaled so that
    the usual worth is 1.
    """
    graph = result.graph
    edge_is_inside = result.labels[graph.sources] == result.labels[graph.targets]
    inside = edge_is_inside[entry_edges(graph)]
    masses = degrees_of(graph) if result.prices.by_degree else degrees_of(graph) > 0
    within, between = pairs_inside(result.labels, masses.astype(float))
    uses = np.bincount(graph.color_ids)
    uses_inside = np.bincount(graph.color_ids, inside)
    share = (inside.sum() + 1) / (len(inside) + 2)
    # Four more edges, at the share of all colors together, keep a rare color near the others.
    odds = (uses_inside + 4 * share) / (uses - uses_inside + 4 * (1 - share))
    worths = np.log(odds * (between + 1) / (within.sum() + 1))
    evidence = uses_inside * worths.clip(0)
    if not evidence.any():
        return None
    worths /= np.average(worths, weights=evidence)
    worths = np.where(abs(worths) < SLIGHT, 0.0, worths.round(1).clip(-10, 10))
    if (worths == 1).all() and not graph.n_multi_color_edges:
        return None
    return {graph.colors[color]: float(worths[color]) for color in _commonest(graph)[:MAX_WORTHS]}


def _with_wrong_color(graph: ColoredGraph, prices: Prices, wrong_color: float) -> Prices:
    """The prices with another price of a wrong color, and that of a missing edge scaled to match.

    The more color matters, the less a chance edge is worth, and the price of a missing one follows.
    """
    if graph.n_colors < 2:
        return replace(prices, missing=_rounded(prices.missing), wrong_color=1)
    uses = np.where(color_worths(graph, prices) > 0, np.bincount(graph.color_ids), 0)
    frequencies = uses / are_ties(graph, prices).sum().clip(1)
    miscolored = 1 - (frequencies**2).sum().clip(0.1, 1)  # the chance that a random tie has a wrong color
    factor = (1 - wrong_color * miscolored) / (1 - prices.wrong_color * miscolored)
    return replace(prices, missing=_rounded(prices.missing * factor), wrong_color=wrong_color)


def _has_weights(graph: ColoredGraph) -> bool:
    """Whether the graph has weights that are not all equal."""
    return graph.weights is not None and bool(np.ptp(graph.weights))


def _commonest(graph: ColoredGraph) -> list[int]:
    """All colors, the most frequent first."""
    return np.argsort(-np.bincount(graph.color_ids), kind="stable").tolist()
