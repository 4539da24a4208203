"""What each color does for a clustering, and what its name suggests."""

from __future__ import annotations

import re

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.cost import color_worths
from ccc_core.graph import ColoredGraph, entry_ends
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.wording import listing, shortened

CLEARLY = 1.5  # times its rate between clusters: a color this common inside tells them apart
LITTLE = 0.1  # of all contributions, for all the colors together that are said to add little
MAX_NAMED = 4  # colors in a clause; more are counted
LEADERS = 3  # colors that are named even then
MAX_LETTERS = 30  # of a color's name
_HOSTILE = re.compile(
    r"dis(lik|trust|agree|approv)\w*|mistrust\w*|d[ie]sesteem\w*|foes?|neg|negative\w*|enem(y|ies)|enmit\w+"
    r"|blam(e[sd]?|ing)|conflicts?|antagoni\w+|hostil\w+|hate[sd]?|hatred|rival(s|ry|ries)?|feuds?|against"
    r"|oppos(e[sd]?|ition)|opponents?|avoid(s|ance)?|bull(y|ies|ying)|reject(s|ed|ion)?"
)
_DENIALS = {"no", "non", "not", "without"}
_MINUS = re.compile(r"[-−–]\s*(\d*\.?\d*[1-9]\d*(\.0*)?)?")


@computed_once
def hostile_colors(graph: ColoredGraph) -> list[str]:
    """The colors that are named like dislike, foe or -1."""
    return [color for color in graph.colors if _sounds_hostile(color)]


def _sounds_hostile(name: str) -> bool:
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name).casefold())
    if not words:
        return len(name) <= MAX_LETTERS and bool(_MINUS.fullmatch(name.strip()))
    return any(map(_HOSTILE.fullmatch, words)) and _DENIALS.isdisjoint(words)


def what_holds(result: Clustering) -> str:
    """Say which colors hold the clusters together.

    Empty if there is nothing to compare. For example: 'Lunch and work define these groups; Facebook adds
    little.'
    """
    graph = result.graph
    worths = color_worths(result.graph, result.prices)
    uses = np.bincount(graph.color_ids, minlength=graph.n_colors)
    if np.count_nonzero(uses) < 2 or result.n_clusters in (1, graph.n_nodes):
        return ""
    contributions = _surplus_inside(result) * worths.clip(0)
    order = np.lexsort((-uses, -contributions))
    order = order[uses[order] > 0]
    contributions, worths = contributions[order], worths[order]
    from_here_on = np.cumsum(contributions[::-1])[::-1]  # of each color and all weaker ones
    is_slight = (from_here_on <= LITTLE * contributions.sum()) & (contributions <= contributions[0] / 3)
    is_slight &= ~_carries_clusters(result)[order]

    def names(colors: Ints) -> list[str]:
        return [shortened(" ".join(graph.colors[color].split()), MAX_LETTERS) for color in colors]

    main = names(order[~is_slight])
    slight = names(order[is_slight & (worths > 0)])
    clauses = [
        _leading(main, has_rest=bool(is_slight.any())),
        _clause(slight if main else [], "adds little", "add little"),
        _clause(names(order[worths == 0]), "plays no part", "play no part"),
        _clause(names(order[worths < 0]), "counts against", "count against"),
    ]
    return "; ".join(filter(None, clauses)) + "."


def _surplus_inside(result: Clustering) -> Floats:
    """For each color, its edges inside clusters beyond its rate between them, or 0 if that is not clear."""
    graph = result.graph
    u, v = entry_ends(graph)
    is_inside = result.labels[u] == result.labels[v]
    amounts = graph.weights if result.prices.weighted and graph.weights is not None else 1
    inside, between = (
        np.bincount(graph.color_ids, amounts * side, graph.n_colors) for side in (is_inside, ~is_inside)
    )
    pairs_inside = (result.sizes * (result.sizes - 1) // 2).sum()
    expected = between * (pairs_inside / (graph.n_nodes * (graph.n_nodes - 1) // 2 - pairs_inside))
    return np.where(inside >= CLEARLY * expected, inside - expected, 0)


def _carries_clusters(result: Clustering) -> Ints:
    """A mask of the colors whose own clusters hold a fair part of the nodes, and are rich in that color."""
    graph, sizes = result.graph, result.sizes
    u, v = (result.labels[end] for end in entry_ends(graph))
    position = {color: place for place, color in enumerate(graph.colors)}
    own = np.array([position[colors[0]] if colors else -1 for colors in result.cluster_colors])
    colored = own >= 0
    pairs = sizes * (sizes - 1) // 2
    members, own_pairs = (np.bincount(own[colored], one[colored], graph.n_colors) for one in (sizes, pairs))
    inside = np.bincount(graph.color_ids, (u == v) & (own[u] == graph.color_ids), graph.n_colors)
    between = np.bincount(graph.color_ids, u != v, graph.n_colors)
    rate = between / (graph.n_nodes * (graph.n_nodes - 1) // 2 - pairs.sum())
    return (members > LITTLE * members.sum()) & (inside >= CLEARLY * rate * own_pairs)


def _leading(names: list[str], has_rest: bool) -> str:
    """The clause on the colors that define the groups. `has_rest` if there are other colors too."""
    if not names:
        return "No color that attracts is much more common inside these groups than between them"
    if len(names) > MAX_NAMED:
        many = f"{len(names):,}" if has_rest else f"All {len(names):,}"
        return f"{many} colors define these groups, led by {_named(names[:LEADERS])}"
    subject = _named(names)
    if subject.split()[0].islower():  # "easyJet" stays as it is
        subject = subject[0].upper() + subject[1:]
    return f"{subject} {'defines' if len(names) == 1 else 'define'} these groups"


def _clause(names: list[str], one: str, several: str) -> str:
    """The colors as the subject of the verb `one` or `several`. Empty if there are none."""
    if len(names) > MAX_NAMED:
        return f"{len(names):,} colors {several}"
    if not names:
        return ""
    return f"{_named(names)} {one if len(names) == 1 else several}"


def _named(names: list[str]) -> str:
    """The colors as a list in words. A number gets "color" before it, or it would read as a count."""
    if names[0][:1].isalpha():
        return listing(names)
    return f"colors {listing(names)}" if len(names) > 1 else f"color {names[0]}"
