"""What a solution of the linear program looks like, and how far it can be from any clustering."""

from __future__ import annotations

from typing import Any

from ccc_core import Clustering, cluster
from ccc_core.support.wording import listing, lower_figure, upper_figure

from .. import facts
from ..description import Screen
from ..examples import (
    drawn,
    graph_in_place,
    graph_of,
    star,
)

_PLACES = {
    "A": (0, 200),
    "B": (100, 60),
    "C": (100, 340),
    "D": (310, 200),
    "E": (310, 400),
    "F": (470, 80),
    "G": (470, 320),
}
DRAWING = drawn(_PLACES, blue="AB AC BC BD CD DE", orange="DF DG FG")
PROGRAMS = {"On pairs": "lp_clustering", "On whole clusters": "cluster_lp"}
NOTE = "A number says how much a pair is together; all others have 0. A band with no line in it is no edge."


def _show_values(screen: Screen, run: Clustering) -> None:
    """Draw the graph with the LP's value on each pair."""
    screen.draw(graph_in_place(run.graph, NOTE), weights=facts.lp_values(run))


def program(screen: Screen) -> None:
    """Explain the LP's cost and rules on one solution."""
    run = cluster(graph_of(DRAWING), "lp_rounding", relaxation="papers", trace=True)
    screen.say(
        "In a clustering, a pair is together (1) or apart (0). A **linear program**, or LP, also allows "
        "the values between, for each color. Standard software finds the cheapest values that obey its rules."
    )
    steps = {
        "The cost": "An edge whose ends are together by 0.8, in its own color, pays the remaining 0.2. A "
        "pair with no edge pays as much as it is together.",
        "Colors": "Each node has 1 to share out among the colors. A pair can be together in a color only as "
        "far as both nodes have that color. Here D is half blue and half orange, so none of its pairs gets "
        "over ½.",
        "Triangles": "If A is with B, and B with D, then A is with D. In fractions, for each color and any "
        "three nodes: (A with D) is at least (A with B) + (B with D) − 1. Here 1 + ½ − 1 forces ½ on A and "
        "D, which have no edge.",
        "The bound": "Five edges and the pair A–D pay ½ each. Every clustering obeys these rules, so the "
        f"LP's cost, here **{lower_figure(run.lower_bound or 0)}**, is a lower bound. The optimum is "
        f"**{facts.optimum(run.graph).cost.total}**. Turning the fractions into clusters is called "
        "**rounding**, and the papers have two ways to do it.",
    }
    screen.say(screen.choice("Read on", steps))
    _show_values(screen, run)


def _whole_cluster(run: Clustering) -> str:
    """The sentence on what the cluster LP takes of a star, read off the values that the picture shows."""
    values = facts.lp_values(run)
    if any(value < 1 for *_, value in values):
        return "Here the LP shares A out among clusters that are equally good."
    members = listing(sorted({run.graph.names[node] for u, v, *_ in values for node in (u, v)}))
    return f"Here the LP takes one cluster whole: {members}."


def weak_spot(screen: Screen) -> None:
    """Show the gap on a star, for the LP on pairs and for that on whole clusters."""
    screen.say(
        "An LP is slow on a large graph, and its fractions can be far cheaper than any clustering. "
        "The optimum divided by the LP's cost is the **gap**. A rounding's guarantee is measured against "
        "the LP, so it cannot be less than the gap."
    )
    leaves = screen.slider("Nodes around A", range(3, 11), 5)
    name = screen.choice("Program", PROGRAMS)
    graph = graph_of(star(leaves))
    given: dict[str, Any] = {"relaxation": "papers"} if name == "lp_clustering" else {}
    run = cluster(graph, name, trace=True, **given)
    best = facts.optimum(graph).cost.total
    bound = run.lower_bound or 0
    if name == "lp_clustering":
        why = (
            "A is half with each of the others, and no two of those are together. No clustering can do "
            "that. With more nodes the gap nears 2."
        )
    else:
        why = (
            "Newer papers take fractions of whole clusters. All the clusters that hold A must add up to "
            "1, so A cannot be half in each of many pairs. "
            f"{_whole_cluster(run)} The gap closes, but this LP is harder to solve."
        )
    screen.say(
        f"The program costs **{lower_figure(bound)}** and the optimum **{best}**, so the gap is "
        f"**{upper_figure(best / bound)}**. {why}"
    )
    _show_values(screen, run)
