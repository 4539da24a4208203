"""The lessons of the Learn page. Every number in them is computed from the example."""

from __future__ import annotations

from typing import Any

import numpy as np
import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import ccc_core as ccc
from ccc_core import teaching
from ccc_core.clustering import HAMMING
from ccc_core.recipes import Recipe
from ccc_core.settings import Settings
from ccc_core.viz.charts import cost_chart
from ccc_core.viz.network import Picture, graph_picture, result_picture, side_by_side
from ccc_core.viz.palette import palette_of

from . import viewer
from .desk import Stage, session
from .navigation import go_to
from .widgets import chart, plain

GROUPS = 6


def _columns() -> list[DeltaGenerator]:
    with st.container(key="wide-first"):
        return list(st.columns([1, 1.45], gap="medium"))


def _draw(picture: Picture, **options: Any) -> None:
    viewer.show(picture, "lesson-picture", "max(380px, 100vh - 190px)", **options)


def _draw_pair(results: dict[str, ccc.Clustering]) -> None:
    titled = {f"{title}: cost {result.cost.total}": result for title, result in results.items()}
    _draw(side_by_side(titled, palette_of(next(iter(results.values())).graph), False, marked=False))


def _player_link(words: str, example: str | Stage, algorithm: str, driving: bool = False) -> None:
    if st.button(
        words,
        icon=":material/play_arrow:",
        help="Open it on the Step by step page. Your own graphs stay in the sidebar's list.",
    ):
        user = session()
        user.open(
            Stage(ccc.sample(example), Recipe.of_sample(example)) if isinstance(example, str) else example
        )
        user.settings, st.session_state.driving = Settings(algorithm), driving
        go_to("steps")


def the_problem() -> None:
    graph = ccc.sample("two_triangles")
    keys = [f"group-{node}" for node in graph.nodes]
    for place, key in enumerate(keys):
        st.session_state.setdefault(key, place + 1)

    def clicked(what: dict[str, Any]) -> None:
        if "node" in what:
            st.session_state[keys[what["node"]]] = st.session_state[keys[what["node"]]] % GROUPS + 1

    yours, best = (
        ccc.Clustering.from_labels(graph, [st.session_state[key] for key in keys]),
        teaching.optimum(graph),
    )
    left, right = _columns()
    with left:
        st.markdown(
            "Each edge has a **color**: a kind of relation. Split the nodes into clusters, each with one "
            "color. In a perfect cluster every pair is joined in that color, and no edge leaves. Each pair "
            "that breaks this costs 1: an edge that is **cut**, an edge that is **missing**, or an edge of "
            "the **wrong color**.\n\n"
            "Give each node a group here; a click on a node moves it to the next group. Can you reach the "
            f"optimum, **{best.cost.total}**?"
        )
        with st.container(horizontal=True, gap="xsmall"):
            for node, key in zip(graph.nodes, keys, strict=True):
                st.selectbox(
                    node, range(1, GROUPS + 1), key=key, width=64, help="Its group.", persist_state="session"
                )
        if yours.cost.total == best.cost.total:
            st.success(f"Your cost is {yours.cost.total}. That is the optimum.")
        else:
            st.markdown(f"Your cost is **{yours.cost.total}**.")
        chart(cost_chart(yours), "lesson-cost")
        _player_link("Watch Chromatic Balls try", "two_triangles", "chromatic_balls")
    with right:
        _draw(result_picture(yours, palette_of(graph), "graph"), on_pick=clicked)


def why_colors_matter() -> None:
    graph = ccc.sample("two_triangles")
    whole, best = ccc.Clustering.from_labels(graph, [0] * graph.n_nodes), teaching.optimum(graph)
    pivot = teaching.outcomes(graph, "pivot").cost.mean()
    left, right = _columns()
    with left:
        st.markdown(
            f"Ignore the colors, and this graph looks like one cluster: only {whole.cost.intra} of its "
            f"pairs are not joined, while two triangles would cut {best.cost.inter} edges.\n\n"
            f"But a cluster has one color. {whole.cost.color} edges lack it, so the single cluster costs "
            f"**{whole.cost.total}**, against **{best.cost.total}** for the triangles. The best answer "
            "without colors can be a poor one with them.\n\n"
            "Oddly, the color-blind **Pivot** still has a guarantee: on any graph, its expected cost is at "
            f"most 3 times the optimum (Klodt et al. 2021). Here it averages **{pivot:.1f}** over its "
            f"possible first pivots, which is {pivot / best.cost.total:.1f} times the optimum. A guarantee "
            "limits how bad a result can be; it does not make it good."
        )
        _player_link("Watch Pivot", "two_triangles", "pivot")
    with right:
        _draw_pair({"One cluster": whole, "Two triangles": best})


def bad_triplets() -> None:
    graph = ccc.sample("lazy_example")
    count, t_max = ccc.bad_triplets(graph)
    packed, best = teaching.disjoint_bad_triplets(graph), teaching.optimum(graph)
    left, right = _columns()
    with left:
        st.markdown(
            "Take three nodes with two edges among them. Keep them together, and the third pair is "
            "missing. Part them, and an edge is cut. A triangle of mixed colors is no better off. Such a "
            "**bad triplet** costs every clustering at least 1.\n\n"
            f"This graph has **{count}** of them. But one pair can lie in up to **{t_max}** (T_max), and "
            "pay for all of those at once. So the count alone proves a cost of only "
            f"{-(-count // t_max)}.\n\n"
            f"Triplets that share no pair must each be paid for. Here are **{len(packed)}**, so the optimum "
            f"is at least {len(packed)}. It is in fact **{best.cost.total}**. The bound on the Cluster page "
            "packs larger stars, and fractions of them, in the same way."
        )
        names = [", ".join(graph.names[node] for node in triplet) for triplet in packed]
        place = st.radio(
            "Show a triplet",
            range(len(packed)),
            format_func=names.__getitem__,
            horizontal=True,
            help="No two of these share a pair.",
        )
        _player_link("Watch the exact solver", "lazy_example", "exact")
    picture = graph_picture(graph, palette_of(graph))
    for node in packed[place]:
        picture["panels"][0]["nodes"][node]["marked"] = True
    with right:
        _draw(picture, mark="in the triplet")


def lucky_pivots() -> None:
    graph = ccc.sample("lazy_example")
    plain_balls, lazy = (
        teaching.outcomes(graph, name) for name in ("chromatic_balls", "lazy_chromatic_balls")
    )
    best, big = teaching.optimum(graph), max(lazy.result, key=lambda result: result.sizes[0])
    left, right = _columns()
    with left:
        st.markdown(
            "**Chromatic Balls** picks an edge, and adds each node that forms a one-color triangle with "
            f"it. Much hangs on that first edge: here the cost ends between **{plain_balls.cost.min()}** "
            f"and **{plain_balls.cost.max()}**.\n\n"
            "**Lazy Chromatic Balls** favors edges between hubs, and keeps growing through triangles. It "
            f"can find the big green cluster of {big.sizes[0]} nodes, which looks like the natural "
            "group.\n\n"
            f"But that cluster is **not the cheapest**. It lacks {big.cost.intra} edges, and the clustering "
            f"costs **{big.cost.total}**, where the optimum is **{best.cost.total}**. Recovering a group "
            "and lowering the cost are different goals."
        )
        place = st.selectbox(
            "First pivot",
            range(len(lazy)),
            format_func=lambda row: (
                f"{lazy.first_pivot[row]}: plain {plain_balls.cost[row]}, lazy {lazy.cost[row]}"
            ),
            index=int(np.argmax([result is big for result in lazy.result])),
            help="The rest of each run uses seed 0.",
        )
        _player_link("Choose the pivots yourself", "lazy_example", "chromatic_balls", driving=True)
    with right:
        _draw_pair({"Plain": plain_balls.result[place], "Lazy": lazy.result[place]})


def several_colors() -> None:
    left, right = _columns()
    with left:
        triangle = ccc.ColoredGraph.from_edges(
            [(u, v, "work") for u, v in ("ab", "bc", "ac")] + [("a", "b", "lunch")]
        )
        one, sets = (
            ccc.Clustering.from_labels(triangle, [0, 0, 0], model=model)
            for model in ("single_satisfy", HAMMING)
        )
        st.markdown(
            "Two people can both work and lunch together. There are two ways to score that. With **one "
            "color** per cluster, an edge agrees if it has that color. With **color sets** (Hamming), each "
            "color that differs from the cluster's set costs 1. A work triangle in which one pair also "
            f"lunches costs {one.cost.total} in the first model, and {sets.cost.total} in the second."
        )
        n = st.slider("Size of the clique", 3, 12, 6, help="Also the number of colors.")
        graph = ccc.generate("counterexample", n=n)
        reduced, whole = (
            ccc.cluster(graph, "reduce_and_cluster"),
            ccc.Clustering.from_labels(graph, graph.groups_by("truth")),
        )
        st.markdown(
            f"Several colors also break **reduction**. In this clique every edge has all {n} colors, and "
            "each node has one more edge, in a color of its own. That becomes its primary color, so no two "
            f"agree, and the whole clique falls away. Reduce and Cluster pays **{reduced.cost.total}**; "
            f"keeping the clique costs **{whole.cost.total}**. The ratio grows with the clique, so no "
            "guarantee is left."
        )
        _player_link(
            "Watch reduction fail",
            Stage(graph, Recipe.of_generator("counterexample", 0, {"n": n})),
            "reduce_and_cluster",
        )
    with right:
        _draw_pair({"Reduced": reduced, "Clique kept": whole})


def which_algorithm() -> None:
    graph = ccc.reduce_colors(ccc.sample("florentine"))
    st.markdown(
        "For the cheapest clustering, take **Annealing**. For a proof on a small graph, take **Exact**. "
        "For millions of edges in a moment, take **GreedyVote**. To teach, start with **Pivot** and "
        "**Chromatic Balls**. The last column is one run on the Florentine families, with one color per "
        "pair; n counts nodes, and m edges."
    )
    _player_link("Watch GreedyVote", "florentine", "greedy_vote")
    rows = [
        {
            "Algorithm": entry.title,
            "Guarantee": entry.guarantee,
            "Time": entry.running_time,
            "Size limit": entry.size_limit or "None",
            "Paper": entry.paper,
            "Cost": teaching.cost_of(graph, name),
        }
        for name, entry in ccc.ALGORITHMS.items()
    ]
    st.table(pd.DataFrame(rows).map(plain), hide_index=True)
