"""Exercises made from a seed, with the answers of the real algorithms."""

from __future__ import annotations

from functools import lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

from ccc_core import Clustering, ColoredGraph, bad_triplets, cluster
from ccc_core.support.wording import listing

from ...analysis.inspection import disagreements
from ...datasets.generators import generate
from ...datasets.prepare import largest_component
from ...pictures import story
from .. import facts

DASH = "\u2060–\u2060"  # that no line breaks at
COLORS = ("blue", "orange", "green")


class Level(NamedTuple):
    """How hard a set is: the size of its graphs, and its algorithm."""

    title: str
    nodes: int
    colors: int
    algorithm: str  # for the question of who joins


LEVELS = {
    1: Level("Easy", 6, 2, "pivot"),
    2: Level("Medium", 8, 2, "chromatic_balls"),
    3: Level("Hard", 10, 3, "reduce_and_cluster"),
}
RULES = {
    "pivot": "A pivot takes all its neighbors that are in no cluster yet, whatever the colors.",
    "chromatic_balls": "The pivot is an edge, and a node joins if it has an edge of that color to both ends.",
    "reduce_and_cluster": "A node's primary color is the commonest among its edges. An edge stays only if it "
    "has the primary color of both its ends, and the pivot takes the neighbors that it has left.",
}


@lru_cache(128)
def graph_for(seed: int, level: int, question: int) -> ColoredGraph:
    """The graph of one question.

    It is connected and sparse enough to read, and has every color, a bad triplet, and a first cluster that is
    worth asking about.
    """
    _, n, colors, _ = LEVELS[level]
    for attempt in count():
        own = int(np.random.default_rng([seed, level, question, attempt]).integers(2**32))
        made = generate("bonchi", own, n=n, K=level // 2 + 2, h=colors, p=0.85, q=1.4 / n, w=0.1 * level)
        if made.n_colors == colors and n < made.n_edges <= 1.7 * n and largest_component(made).n_nodes == n:
            letters = [chr(ord("A") + node) for node in range(n)]
            ends = zip(made.sources, made.targets, made.color_ids, strict=True)
            graph = ColoredGraph.from_edges(
                [(letters[u], letters[v], COLORS[c]) for u, v, c in ends], letters
            )
            if bad_triplets(graph).total and first_cluster(graph, level) is not None:
                break
    return graph


@lru_cache(128)
def first_cluster(graph: ColoredGraph, level: int) -> Clustering | None:
    """A traced run in which at least two nodes, but not all, end up with the first pivot."""
    for seed in range(5):
        run = cluster(graph, LEVELS[level].algorithm, seed, trace=True)
        if 3 <= run.sizes[run.labels[pivot_of(run)[0]]] < graph.n_nodes - 1:
            return run
    return None


def pivot_of(run: Clustering) -> list[int]:
    """The nodes of a traced run's first pivot: one, or the two ends of an edge."""
    return sorted(story.pivots_taken(run)[0])


def joiners_of(run: Clustering) -> set[int]:
    """The nodes that end up with a traced run's first pivot."""
    pivot = pivot_of(run)
    return set(np.flatnonzero(run.labels == run.labels[pivot[0]]).tolist()) - set(pivot)


def reasons_by_node(run: Clustering) -> list[str]:
    """For each node, why it joins the first pivot or stays out."""
    pivot = pivot_of(run)
    names = run.graph.names
    frames = story.story(run, {})["player"]["frames"]
    first_close = next(place for place, frame in enumerate(frames) if frame["step"] == "CLOSE")
    frames = frames[:first_close]
    told = {frame["node"]: frame["text"] for frame in frames if frame["step"] in ("JOIN", "REJECT")}
    edges = facts.colors_by_pair(run.graph)

    def reason(node: int) -> str:
        if node in told:
            return told[node]
        if any(frozenset((node, end)) in edges for end in pivot):
            return (
                f"{names[node]} stays out: its edge to the pivot lacks the primary color of one end, and "
                f"was dropped."
            )
        return f"{names[node]} stays out: it has no edge to the pivot."

    return list(map(reason, range(run.graph.n_nodes)))


def _itemized(result: Clustering) -> str:
    """The pairs that the result pays for, in words, by kind."""
    pairs = disagreements(result)
    words = {"inter": "Cut", "intra": "Missing", "color": "Wrong color"}
    return " ".join(
        f"{words[str(kind)]}: {listing(rows.source + DASH + rows.target, 40)}."
        for kind, rows in pairs.groupby("disagreement", sort=False)
    )


def clustering_to_price(graph: ColoredGraph) -> Clustering:
    """Of a few runs of Pivot, the one with the most kinds of disagreement."""
    runs = [cluster(graph, "pivot", seed) for seed in range(6)]

    def kinds(run: Clustering) -> int:
        return len([part for part in (run.cost.inter, run.cost.intra, run.cost.color) if part > 0])

    return max(runs, key=kinds)


def cost_in_words(result: Clustering) -> str:
    """The result's cost, and the pairs that it pays for."""
    return f"It costs {result.cost.total}. {_itemized(result)}"


def optimum_in_words(graph: ColoredGraph) -> str:
    """Name the clusters of a cheapest clustering."""
    best = facts.optimum(graph)
    clusters = best.to_frame().query("color != ''").groupby("cluster").node.agg("".join)
    return f"The clusters {listing(clusters)} cost {best.cost.total}, and nothing costs less."
