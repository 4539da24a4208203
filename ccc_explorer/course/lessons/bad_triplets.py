"""Why some cost cannot be avoided."""

from __future__ import annotations

from collections.abc import Sequence

import streamlit as st

import ccc_explorer as ccc
from ccc_explorer.pictures.network import graph_picture
from ccc_explorer.pictures.palette import palette_of

from . import facts
from .shared import draw, pick_nodes, ringed, text_and_picture


def show() -> None:
    """Explain bad triplets and the lower bound that they give, and judge any three nodes."""
    graph = ccc.sample("lazy_example")
    packed = facts.disjoint_bad_triplets(graph)
    best = facts.optimum(graph)
    left, right = text_and_picture()
    with left:
        st.markdown(
            "Take three nodes with two edges among them. Keep them together, and the third pair is "
            "missing. Part them, and an edge is cut. A triangle of mixed colors is no better off. Such a "
            "**bad triplet** costs every clustering at least 1.\n\n"
            f"This graph has **{ccc.bad_triplets(graph)[0]}** of them. Many share a pair, and may all "
            "pay the same 1 there. But triplets that share no pair each cost 1 of their own. A quick search "
            f"finds **{len(packed)}** such, so the optimum is at least {len(packed)}. Such a floor is a "
            f"**lower bound**. The optimum is in fact **{best.cost.total}**.\n\n"
            "On a large graph, no known method finds the optimum quickly. The next lessons show what "
            "researchers do instead."
        )
        chosen = pick_nodes(graph, "triplet", "Click any three nodes", packed[0], 3)
        if len(chosen.nodes) == 3:
            st.info(facts.judge_triplet(graph, chosen.nodes)[1])
        else:
            st.info("Pick three nodes.")
        shows_all = st.toggle(f"Show the {len(packed)} that share no pair")
    triplets: Sequence[Sequence[int]] = []
    if shows_all:
        triplets = packed
    elif len(chosen.nodes) == 3:
        triplets = [chosen.nodes]
    with right:
        picture = ringed(graph_picture(graph, palette_of(graph)), () if shows_all else chosen.nodes, "picked")
        draw(picture, triplets=triplets, on_pick=chosen.on_pick)
