"""Group six nodes by hand, and meet the three disagreements."""

from __future__ import annotations

from ...datasets.samples import sample
from .. import facts
from ..activities import HOW_TO_DRAG, cluster_by_hand
from ..description import Screen
from ..examples import all_alone


def describe(screen: Screen) -> None:
    """State the problem, and let the student look for the optimum of six nodes."""
    graph = sample("two_triangles")
    screen.say(
        "The dots are **nodes**, the lines are **edges**, and together they are a **graph**. We split the "
        "nodes into **clusters**. Each takes the color of most of its edges, and each flaw costs 1:\n"
        "- an edge that is **cut** between two clusters (*inter*);\n"
        "- an edge that is **missing** inside a cluster (*intra*);\n"
        "- an edge of the **wrong color** inside a cluster.\n\n"
        "Finding the lowest cost, the **optimum**, is called **chromatic correlation clustering**.\n\n"
        f"**{HOW_TO_DRAG}** Can you reach the optimum, **{facts.optimum(graph).cost.total}**?"
    )
    screen.ask(cluster_by_hand(graph))
    screen.draw(all_alone(graph))
