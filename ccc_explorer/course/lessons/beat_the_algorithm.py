"""Cluster by hand, then see the cost beside Pivot's and the optimum."""

from __future__ import annotations

from statistics import mean

import streamlit as st

import ccc_explorer as ccc

from . import facts
from .by_hand import HOW, ByHand
from .shared import draw_pair, text_and_picture

SAMPLES, RUNS = ("florentine", "lazy_example", "bankwiring", "romeo"), 200


def show() -> None:
    """Let the student cluster a sample by hand, and then compare the cost with Pivot's and the optimum."""
    left, right = text_and_picture()
    with left:
        name = st.selectbox(
            "Graph",
            SAMPLES,
            format_func=lambda name: ccc.SAMPLES[name].title,
            key="beat",
            persist_state="session",
        )
        graph = ccc.sample(name)
        hand = ByHand(graph)
        cost = hand.result.cost.total
        st.markdown(f"Find the cheapest clustering that you can. {HOW} *Lasso* takes several at once.")
        st.markdown(f"Your cost is **{cost}**.")
        with st.container(horizontal=True):
            hand.buttons()
        is_done = st.toggle("I am done: compare", key=f"done-{name}")
        if is_done:
            best = facts.optimum(graph)
            pivot = facts.costs_by_seed(graph, "pivot", RUNS)
            scores = {"You": cost, "Pivot, on average": round(mean(pivot), 1), "Optimum": best.cost.total}
            with st.container(horizontal=True, gap="large"):
                for label, score in scores.items():
                    st.metric(label, score, width="content")
            beaten = f"You beat {sum(cost < own for own in pivot)} of {RUNS} runs of Pivot"
            if cost == best.cost.total:
                st.success(f"{beaten}, and nobody can do better.")
            else:
                st.info(f"{beaten}. Switch this off to go on.")
    with right:
        if is_done:
            draw_pair({"You": hand.result, "Optimum": best}, own_layouts=True)
        else:
            hand.draw()
