"""Why a color needs a worth."""

from __future__ import annotations

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.wording import count, listing
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of

from ..widgets import waiting
from .shared import draw, text_and_picture

FRIENDLY = ("esteem", "praise", "positive_influence")
HOSTILE = ("dislike", "desesteem", "blame", "negative_influence")
WORTHS = {1.0: "1: an edge like any other", 0.0: "0: ignored", -1.0: "−1: counts against"}
MISSING = 0.5


def show() -> None:
    """Cluster Sampson's monks with the worth that the student gives the hostile colors."""
    graph = ccc.keep_colors(ccc.sample("monastery"), [*FRIENDLY, *HOSTILE])
    left, right = text_and_picture()
    with left:
        st.markdown(
            f"Sampson asked {graph.n_nodes} novice monks whom they esteemed and praised, and whom they "
            "disliked and blamed. He saw **three factions**, and soon afterwards the monastery broke up.\n\n"
            "So far every edge has pulled its ends together, so dislike does too, and makes one tangle. A "
            "color's **worth** says how hard it pulls."
        )
        worth = st.radio("Worth of the hostile colors", list(WORTHS), format_func=WORTHS.__getitem__)
        prices = ccc.Prices(MISSING, wrong_color=0, colors=dict.fromkeys(HOSTILE, worth))
        result = waiting.clustering(graph, Settings(prices=prices, changed=(("effort", "fast"),)), "lesson")
        sizes = [str(size) for size in result.sizes if size > 1]
        alone = result.n_clusters - len(sizes)
        st.markdown(
            f"That gives **{count(len(sizes), 'cluster')}**, of {listing(sizes)} monks, and leaves "
            f"{alone or 'none'} alone. A missing edge costs {MISSING} here. "
            "On the Cluster page, *Fitted* finds each color's worth for you."
        )
    with right:
        draw(result_picture(result, palette_of(graph)))
