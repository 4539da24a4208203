"""Exercises made from a seed, and graded by the real algorithms."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import count
from typing import NamedTuple

import numpy as np

import ccc_explorer as ccc
from ccc_core.support.wording import listing
from ccc_explorer.pictures import story

from . import facts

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


class Grade(NamedTuple):
    """Whether an answer is right, and why, in Markdown."""

    is_right: bool
    reason: str


@lru_cache(128)
def graph_for(seed: int, level: int, question: int) -> ccc.ColoredGraph:
    """The graph of one question.

    It is connected and sparse enough to read, and has every color, a bad triplet, and a first cluster that is
    worth asking about.
    """
    _, n, colors, _ = LEVELS[level]
    for attempt in count():
        own = int(np.random.default_rng([seed, level, question, attempt]).integers(2**32))
        made = ccc.generate("bonchi", own, n=n, K=level // 2 + 2, h=colors, p=0.85, q=1.4 / n, w=0.1 * level)
        if (
            made.n_colors == colors
            and n < made.n_edges <= 1.7 * n
            and ccc.largest_component(made).n_nodes == n
        ):
            letters = [chr(ord("A") + node) for node in range(n)]
            ends = zip(made.sources, made.targets, made.color_ids, strict=True)
            graph = ccc.ColoredGraph.from_edges(
                [(letters[u], letters[v], COLORS[c]) for u, v, c in ends], letters
            )
            if ccc.bad_triplets(graph).total and first_cluster(graph, level) is not None:
                break
    return graph


@lru_cache(128)
def first_cluster(graph: ccc.ColoredGraph, level: int) -> ccc.Clustering | None:
    """A traced run in which at least two nodes, but not all, end up with the first pivot."""
    for seed in range(5):
        run = ccc.cluster(graph, LEVELS[level].algorithm, seed, trace=True)
        if 3 <= run.sizes[run.labels[pivot_of(run)[0]]] < graph.n_nodes - 1:
            return run
    return None


def pivot_of(run: ccc.Clustering) -> list[int]:
    """The nodes of a traced run's first pivot: one, or the two ends of an edge."""
    return sorted(story.pivots_taken(run)[0])


def grade_joiners(run: ccc.Clustering, guessed: Collection[int]) -> Grade:
    """Grade a guess of who joins the first pivot, with a reason for each node that joins or was guessed."""
    pivot = pivot_of(run)
    names = run.graph.names
    members = np.flatnonzero(run.labels == run.labels[pivot[0]]).tolist()
    joiners = set(members) - set(pivot)
    guessed = set(guessed) - set(pivot)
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

    marks = {node: "✓" if node in joiners & guessed else "✗" for node in sorted(joiners | guessed)}
    lines = [f"{mark} {reason(node)}" for node, mark in marks.items()]
    color = run.cluster_colors[run.labels[pivot[0]]][0]
    return Grade(joiners == guessed, "  \n".join([*lines, f"The cluster is {color}."]))


def _itemized(result: ccc.Clustering) -> str:
    """The pairs that the result pays for, in words, by kind."""
    pairs = ccc.disagreements(result)
    words = {"inter": "Cut", "intra": "Missing", "color": "Wrong color"}
    return " ".join(
        f"{words[str(kind)]}: {listing(rows.source + DASH + rows.target, 40)}."
        for kind, rows in pairs.groupby("disagreement", sort=False)
    )


def clustering_to_price(graph: ccc.ColoredGraph) -> ccc.Clustering:
    """Of a few runs of Pivot, the one with the most kinds of disagreement."""
    runs = [ccc.cluster(graph, "pivot", seed) for seed in range(6)]

    def kinds(run: ccc.Clustering) -> int:
        return len([part for part in (run.cost.inter, run.cost.intra, run.cost.color) if part > 0])

    return max(runs, key=kinds)


def grade_cost(result: ccc.Clustering, answer: int) -> Grade:
    """Grade an answer for the result's cost, and list the pairs that it pays for."""
    return Grade(answer == result.cost.total, f"It costs {result.cost.total}. {_itemized(result)}")


def grade_triplet(graph: ccc.ColoredGraph, nodes: Sequence[int]) -> Grade:
    """Grade a choice of nodes, which is right if they are a bad triplet."""
    if len(nodes) != 3:
        return Grade(False, "Pick three nodes.")
    return Grade(*facts.judge_triplet(graph, sorted(nodes)))


def grade_optimum(result: ccc.Clustering) -> Grade:
    """Grade a clustering, which is right if none is cheaper. If one is, name its clusters."""
    best = facts.optimum(result.graph)
    cost = result.cost.total
    if cost == best.cost.total:
        return Grade(True, f"The exact solver proves that nothing costs less than {cost}.")
    clusters = best.to_frame().query("color != ''").groupby("cluster").node.agg("".join)
    return Grade(False, f"Yours costs {cost}. The clusters {listing(clusters)} cost {best.cost.total}.")
