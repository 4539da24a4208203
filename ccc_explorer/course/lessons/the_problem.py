"""Group six nodes by hand, and meet the three disagreements."""

from __future__ import annotations

import streamlit as st

import ccc_explorer as ccc

from ..charts.result_charts import cost_bars
from . import facts
from .by_hand import HOW, ByHand
from .shared import text_and_picture


def show() -> None:
    """State the problem, and let the student look for the optimum of six nodes."""
    graph = ccc.sample("two_triangles")
    hand = ByHand(graph)
    best = facts.optimum(graph).cost.total
    left, right = text_and_picture()
    with left:
        st.expander("New to graphs?").markdown(
            "A graph has **nodes**, such as people, and **edges** that join pairs of them. Each edge has a "
            "**color**: a kind of relation."
        )
        st.markdown(
            "**Chromatic correlation clustering** splits the nodes into **clusters**, each with one color: "
            "here, that of most of its edges. A pair **agrees** if it shares a cluster and is joined in "
            "that color, or is apart and not joined. Each other pair costs 1: an edge that is **cut**, "
            "**missing**, or of the **wrong color**. The lowest possible cost is the **optimum**.\n\n"
            f"**{HOW}** Can you reach the optimum, **{best}**?"
        )
        cost = hand.result.cost.total
        if cost == best:
            st.success(f"Your cost is {cost}. That is the optimum.")
        else:
            st.markdown(f"Your cost is **{cost}**.")
        st.html(cost_bars(hand.result))
        with st.container(horizontal=True):
            hand.buttons()
    with right:
        hand.draw()
