"""What a solution of the linear program looks like, and how far it can be from any clustering."""

from __future__ import annotations

from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_core.support.wording import lower_figure, upper_figure
from ccc_explorer.pictures.network import graph_picture
from ccc_explorer.pictures.palette import palette_of

from . import facts
from .examples import drawn, graph_of, in_place, star
from .shared import draw, text_and_picture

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
PROGRAMS = {"lp_clustering": "On pairs", "cluster_lp": "On whole clusters"}
NOTE = "A number says how much a pair is together; all others have 0. A band with no line in it is no edge."


def _show_values(run: ccc.Clustering) -> None:
    """Draw the graph with the LP's value on each pair."""
    picture = graph_picture(run.graph, palette_of(run.graph), note=NOTE)
    draw(in_place(picture, run.graph), weights=facts.lp_values(run))


def program() -> None:
    """Explain the LP's cost and rules on one solution."""
    run = ccc.cluster(graph_of(DRAWING), "lp_rounding", relaxation="papers", trace=True)
    left, right = text_and_picture()
    with left:
        st.markdown(
            "In a clustering, a pair is together (1) or apart (0). A **linear program**, or LP, also allows "
            "the values between, for each color. Standard software finds the cheapest values that obey the "
            "rules below.\n"
            "- **The cost.** An edge whose ends are together by 0.8, in its own color, pays the remaining "
            "0.2. A pair with no edge pays as much as it is together.\n"
            "- **Colors.** Each node has 1 to share out among the colors. A pair can be together in a color "
            "only as far as both nodes have that color. Here D is half blue and half orange, so none of its "
            "pairs gets over ½.\n"
            "- **Triangles.** If A is with B, and B with D, then A is with D. In fractions, for each color "
            "and any three nodes: (A with D) is at least (A with B) + (B with D) − 1. "
            "Here 1 + ½ − 1 forces ½ on A and D, which have no edge.\n\n"
            "Five edges and that pair pay ½ each. "
            "Every clustering obeys these rules, so the LP's cost, "
            f"here **{lower_figure(run.lower_bound or 0)}**, "
            f"is a lower bound. The optimum is **{facts.optimum(run.graph).cost.total}**. Turning the "
            "fractions into clusters is called **rounding**, and the papers have two ways to do it."
        )
    with right:
        _show_values(run)


def weak_spot() -> None:
    """Show the gap on a star, for the LP on pairs and for that on whole clusters."""
    left, right = text_and_picture()
    with left:
        st.markdown(
            "An LP is slow on a large graph, and its fractions can be far cheaper than any clustering. "
            "The optimum divided by the LP's cost is the **gap**. A rounding's guarantee is measured against "
            "the LP, so it cannot be less than the gap."
        )
        leaves = st.slider("Nodes around A", 3, 10, 5)
        name = st.segmented_control(
            "Program", PROGRAMS, default="lp_clustering", format_func=PROGRAMS.__getitem__, required=True
        )
        graph = graph_of(star(leaves))
        given: dict[str, Any] = {"relaxation": "papers"} if name == "lp_clustering" else {}
        run = ccc.cluster(graph, name, trace=True, **given)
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
                "1, so A cannot be half in each of many pairs. Here the LP just takes one pair whole, and "
                "the gap closes. This LP is harder to solve."
            )
        st.markdown(
            f"The program costs **{lower_figure(bound)}** and the optimum **{best}**, so the gap is "
            f"**{upper_figure(best / bound)}**. {why}"
        )
    with right:
        _show_values(run)
