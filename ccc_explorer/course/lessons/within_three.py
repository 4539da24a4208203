"""Why Pivot is within 3 of the optimum: each disagreement is charged to a bad triplet."""

from __future__ import annotations

from statistics import mean

import streamlit as st

import ccc_explorer as ccc
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of

from ..charts import study_charts
from ..widgets.basics import chart
from . import facts
from .examples import SEVEN, drawn, graph_of, in_place
from .shared import BY_GRAPH, draw, ringed, text_and_picture

RUNS = (1, 2, 3, 4, 5, 10, 20, 50, 100, 200, 500)


def show() -> None:
    """Give the proof, chart the mean of many runs, and show the bad triplet behind each pair of one run."""
    graph = graph_of(drawn(SEVEN, blue="AB AD BC BD CD DE EF EG FG"))
    best = facts.optimum(graph).cost.total
    left, right = text_and_picture()
    with left:
        st.markdown(
            "A **guarantee** says how many times the optimum an algorithm can cost, on any graph. Pivot's is "
            "**3, on average over its random choices**. Here is why, **for a graph with one color**:\n"
            "1. Pivot pays for a pair just when it makes a bad triplet with the pivot, and all three are "
            "still free.\n"
            "2. Call the chance that this happens to a bad triplet its **stake**. The stakes add up to "
            "Pivot's average cost.\n"
            "3. The three corners are equally likely pivots, so a stake falls evenly on the triplet's three "
            "pairs: a stake of 0.3 puts 0.1 on each.\n"
            "4. All that falls on one pair is the chance that Pivot pays for it, so it is at most 1.\n"
            "5. The optimum pays for a pair of every bad triplet, so a third of every stake falls on the "
            "optimum's pairs. Each bears at most 1, so a third of Pivot's average is at most the optimum.\n\n"
            "That is the proof of Ailon, Charikar and Newman. Klodt et al. prove the same 3 with colors."
        )
        runs = st.select_slider("Runs", RUNS, 10, help="The picture shows the last one.")
        costs = facts.costs_by_seed(graph, "pivot", RUNS[-1])[:runs]
        chart(study_charts.settling_chart(costs, best, 3), "settling")
    run = ccc.cluster(graph, "pivot", runs - 1, trace=True)
    charged = facts.charged_triplets(run)
    note = (
        f"Run {runs} costs {run.cost.total}. The mean is {mean(costs):.2f}, "
        f"which is {mean(costs) / best:.2f} times the optimum."
    )
    picture = in_place(result_picture(run, palette_of(graph), BY_GRAPH, note=note), graph)
    with right:
        pairs = ["–".join(graph.names[node] for node in pair) for _, *pair in charged]
        shown = st.segmented_control("The pairs that it pays for", pairs, default=pairs[0], required=True)
        triplet = charged[pairs.index(shown)]
        draw(
            ringed(picture, triplet[:1], "the third corner, which was the pivot"),
            triplets=[triplet],
        )
