"""The controls above the player that all its modes have."""

from __future__ import annotations

from collections.abc import Callable, Collection

import streamlit as st

from ccc_core import Clustering
from ccc_explorer.export.web_page import page_html
from ccc_explorer.pictures import story
from ccc_explorer.pictures.network import Picture

from ..widgets.options import option_input

SMOOTH_NODES, SMOOTH_EDGES = 600, 4_000


def coarse_toggle(runs: Collection[Clustering]) -> bool:
    """Offer coarser steps if these runs of one graph are long. Returns whether to take them."""
    graph = next(iter(runs)).graph
    decisions = max(map(story.decisions, runs))
    if decisions <= story.MAX_DECISIONS and graph.n_nodes <= SMOOTH_NODES and graph.n_edges <= SMOOTH_EDGES:
        return False
    help = (
        f"One step per cluster or round. This run has {decisions:,} decisions. The player is smooth up to "
        f"{story.MAX_DECISIONS:,} decisions, {SMOOTH_NODES:,} nodes and {SMOOTH_EDGES:,} edges."
    )
    is_forced = decisions > 3 * story.MAX_DECISIONS
    is_chosen = option_input(st.toggle, "Coarser steps", "play.coarse", True, disabled=is_forced, help=help)
    return is_chosen or is_forced


def animation_download(animation: Callable[[], Picture], title: str) -> None:
    """Draw the button that saves the animation, at the end of a row."""
    st.space("stretch")
    st.download_button(
        "Animation as HTML",
        lambda: page_html(animation(), title),
        "animation.html",
        "text/html",
        key="animation-file",
        help="One file that plays offline, for slides and course pages.",
        on_click="ignore",
        icon=":material/download:",
    )
