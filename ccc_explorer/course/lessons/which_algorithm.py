"""The few choices that matter."""

from __future__ import annotations

import streamlit as st

from .shared import player_link

CHOICES = """
| you want | pick | because |
|---|---|---|
| the cheapest clustering | **Annealing** | It moves nodes as Alternating Minimization does, but needs no k. \
Early on it also makes moves that raise the cost, and so gets out of local optima. |
| the groups in a real graph | **Annealing**, with the cost set to *Fitted* | It finds the prices and the \
worths of this lesson for you. |
| a proof, on a small graph | **Exact** | It searches until a lower bound meets its cost. |
| a quick result on millions of edges | **GreedyVote** | It is among the best of the papers' algorithms on \
real graphs. |
| a guarantee at any size | **Pivot** | It averages at most 3 times the optimum, though the others usually \
do better. |
"""


def show() -> None:
    """Draw the table of which algorithm suits which need."""
    st.markdown(CHOICES)
    st.markdown("The **Compare** page ranks all algorithms on your own graph.")
    player_link("Watch Annealing", "florentine", "anneal")
