"""The questions on algorithms: each one's rule, the search for its graph, and its answer."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from itertools import combinations, count
from typing import NamedTuple

import numpy as np

from ccc_core import ColoredGraph

from ...datasets.prepare import largest_component
from . import drills
from .drills import EPSILON, Drill, names_of
from .questions import COLORS, LEVELS, RULES

ALREADY_IN = ("pivot", "second pivot", "seed", "member")  # a click on a node with such a note does no harm


class Topic(NamedTuple):
    """An algorithm's rule, and the function that poses a drill on it."""

    title: str
    rule: str
    pose: Callable[[ColoredGraph, np.random.Generator], Drill | None]
    has_one_color: bool = False


# By the name in a link. A new one goes last, as its place seeds its graphs.
TOPICS = {
    "pivot": Topic("Pivot", RULES["pivot"], drills.pivot_drill),
    "balls": Topic("Chromatic Balls", RULES["chromatic_balls"], drills.chromatic_balls_drill),
    "lazy": Topic(
        "Lazy Chromatic Balls",
        "A node joins if it forms a triangle in the pivot edge's color with an end of that edge and any "
        "other member, and this repeats until no one can join.",
        drills.lazy_balls_drill,
    ),
    "alternating": Topic(
        "Alternating Minimization",
        "The clusters keep their colors while a node moves to the cluster where the fewest of its pairs are "
        "cut, missing or of the wrong color.",
        drills.alternating_drill,
    ),
    "reduction": Topic(
        "The reduction",
        "A node's primary color is the commonest among its edges, and an edge stays only if it has the "
        "primary color of both its ends.",
        drills.reduction_drill,
    ),
    "deep": Topic(
        "Deep Cluster",
        "The pivot's neighbors join, and then each of their neighbors joins if its edges into the cluster "
        "outnumber its edges leading away plus its missing edges to members.",
        drills.deep_cluster_drill,
        has_one_color=True,
    ),
    "expansion": Topic(
        "Greedy Expansion",
        "The member with the least gain is dropped from the sample, unless that gain is positive. To get a "
        "member's gain, count the sample's edges of its commonest color, subtract the same count for the "
        "sample without that member, and subtract the member's missing edges to the others.",
        drills.greedy_expansion_drill,
    ),
    "vote": Topic(
        "GreedyVote",
        "Each member gives a neighbor 1 vote along an edge of the seed's color and ½ along any other, and "
        f"the node with most votes joins if it has at least {EPSILON} per member.",
        drills.greedy_vote_drill,
    ),
    "lp-ball": Topic(
        "LP rounding, by a ball",
        "The nodes at a distance below ½ from the pivot are its ball: all of them join if their mean "
        "distance is at most ¼, and otherwise none.",
        drills.lp_ball_drill,
        has_one_color=True,
    ),
    "lp-chance": Topic(
        "LP clustering, by chance",
        "A node's chance is 1 minus its distance from the pivot, and it joins if its random draw is below "
        "that chance.",
        drills.lp_chances_drill,
        has_one_color=True,
    ),
}


def _random_graph(n: int, colors: int, rng: np.random.Generator) -> ColoredGraph | None:
    """Groups of about four, each mostly of one color. None unless it is connected and easy to read."""
    groups = rng.permutation(n) % max(n // 4, 2)
    letters = [chr(ord("A") + node) for node in range(n)]
    edges = []
    for u, v in combinations(range(n), 2):
        is_inside = groups[u] == groups[v]
        if rng.random() < (0.75 if is_inside else 1.6 / n):
            color = groups[u] % colors if is_inside and rng.random() < 0.8 else rng.integers(colors)
            edges.append((letters[u], letters[v], COLORS[color]))
    if not n < len(edges) <= 1.8 * n:
        return None
    graph = ColoredGraph.from_edges(edges, letters)
    return graph if graph.n_colors == colors and largest_component(graph).n_nodes == n else None


@lru_cache(128)
def drill_for(seed: int, level: int, name: str) -> Drill:
    """The drill of a topic for this seed and level, on the first random graph that makes a good question."""
    topic = TOPICS[name]
    n = LEVELS[level].nodes
    colors = 1 if topic.has_one_color else LEVELS[level].colors
    attempts = count()
    while True:
        rng = np.random.default_rng([seed, level, list(TOPICS).index(name), next(attempts)])
        graph = _random_graph(n, colors, rng)
        if graph is not None and (drill := topic.pose(graph, rng)):
            return drill


def answer_in_words(drill: Drill) -> str:
    """A drill's answer with its reasons, in Markdown."""
    if isinstance(drill.answer, int):
        answer = str(drill.answer)
    else:
        answer = names_of(drill.graph, drill.answer) if drill.answer else "no one"
    return "  \n".join([f"The answer is {answer}.", *drill.reasons])
