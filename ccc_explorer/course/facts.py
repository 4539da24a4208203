"""Facts about the tiny graphs of the lessons, found by trying everything."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any

from ccc_core import Clustering, ColoredGraph, Monitor, cluster
from ccc_core.running.settings import Settings
from ccc_core.support.wording import count

from ..analysis.inspection import disagreements
from ..pictures import story


@lru_cache(128)
def optimum(graph: ColoredGraph) -> Clustering:
    """The cheapest clustering, from the exact solver."""
    return cluster(graph, "exact")


@lru_cache(128)
def best_in_words(graph: ColoredGraph) -> str:
    """A sentence on the lowest cost found in a second. A student's drawing may be too hard for a proof."""
    best = cluster(graph, "exact", time_limit=1)
    is_proven = best.lower_bound == best.cost.total
    return f"The {'optimum' if is_proven else 'best known cost'} is **{best.cost.total}**."


@lru_cache(64)
def colors_by_pair(graph: ColoredGraph) -> dict[frozenset[int], str]:
    """The color of each joined pair, for a graph with one color per pair."""
    edges = zip(graph.sources.tolist(), graph.targets.tolist(), graph.color_ids, strict=True)
    return {frozenset((u, v)): graph.colors[color] for u, v, color in edges}


def color_between(graph: ColoredGraph, u: str, v: str) -> str | None:
    """The color of the edge between two ids. None if there is no such edge, or no such node."""
    if u not in graph.nodes or v not in graph.nodes:
        return None
    return colors_by_pair(graph).get(frozenset((graph.index(u), graph.index(v))))


def judge_triplet(graph: ColoredGraph, triplet: Sequence[int]) -> tuple[bool, str]:
    """Whether it is bad, and why."""
    names = ", ".join(graph.names[node] for node in triplet)
    pairs = {
        f"{graph.names[u]}–{graph.names[v]}": colors_by_pair(graph).get(frozenset((u, v)))
        for u, v in combinations(triplet, 2)
    }
    missing = [pair for pair, color in pairs.items() if not color]
    if len(missing) > 1:
        return (
            False,
            f"{names} is not bad: it has {count(3 - len(missing), 'edge')}, so all three pairs can agree.",
        )
    if missing:
        return (
            True,
            f"{names} is bad: keep them together, and {missing[0]} is missing; part them, and an edge is "
            f"cut.",
        )
    if len(set(pairs.values())) == 1:
        return False, f"{names} is not bad: as a triangle of one color, it is a perfect cluster."
    return (
        True,
        f"{names} is bad: keep them together, and an edge has the wrong color; part them, and edges are cut.",
    )


@lru_cache(64)
def disjoint_bad_triplets(graph: ColoredGraph) -> list[tuple[int, ...]]:
    """Bad triplets that share no pair, taken greedily."""
    packed: list[tuple[int, ...]] = []
    for triplet in combinations(range(graph.n_nodes), 3):
        if all(len(set(triplet) & set(other)) < 2 for other in packed) and judge_triplet(graph, triplet)[0]:
            packed.append(triplet)
    return packed


@lru_cache(128)
def costs_by_seed(graph: ColoredGraph, algorithm: str, runs: int) -> list[float]:
    """The algorithm's cost at each seed below `runs`.

    It may have parameters, as in "alternating_minimization:k=2".
    """
    return Settings.parse(algorithm).costs(graph, range(runs), Monitor())


def charged_triplets(run: Clustering) -> list[tuple[int, int, int]]:
    """For each disagreement of a traced run of Pivot: the pivot that settled it, and its two nodes."""
    pivots = [min(taken) for taken in story.pivots_taken(run)]
    pairs = disagreements(run)[["source", "target"]].map(run.graph.index).to_numpy().tolist()
    triplets = []
    for u, v in pairs:
        their_clusters = run.labels[u], run.labels[v]
        first = next(pivot for pivot in pivots if run.labels[pivot] in their_clusters)
        triplets.append((first, u, v))
    return triplets


def lp_values(run: Clustering) -> list[list[Any]]:
    """The LP's value for each pair, as a picture of the graph takes them."""
    frames = story.story(run, {})["player"]["frames"]
    return next(frame["weights"] for frame in frames if frame["step"] == "RELAX")


def reduced(graph: ColoredGraph) -> ColoredGraph:
    """What remains after the reduction."""
    events = cluster(graph, "reduce_and_cluster", trace=True).trace or ()
    primary = {graph.nodes[one.node]: graph.colors[one.color] for one in events if one.step.name == "PRIMARY"}
    rows = graph.to_pandas().itertuples(index=False, name=None)
    kept = [(u, v, color) for u, v, color in rows if primary[u] == primary[v] == color]
    return ColoredGraph.from_edges(kept, nodes=graph.nodes)
