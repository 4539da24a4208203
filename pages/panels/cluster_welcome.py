"""The sentence that a newcomer reads first."""

from __future__ import annotations

import streamlit as st

from ..state.current import current, session
from ..state.shown.session import OPENING
from ..widgets.navigation import go_to


def welcome() -> None:
    """Explain the opening sample's picture, until the user has dismissed that."""
    user = session()
    if user.progress.is_welcomed or current().stage.recipe.link.get("graph") != OPENING[0]:
        return
    with st.container(gap="xsmall", key="welcome"):
        st.markdown(
            "A line's color says where two people met. A clustering pays 1 for each line that it cuts, that "
            "is missing inside a cluster, or that has the wrong color there. "
            "**Drag a node into another cluster, and watch the cost.**"
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                "Got it", help="Hide this.", on_click=setattr, args=(user.progress, "is_welcomed", True)
            )
            if st.button("Take lesson 1", type="tertiary", icon=":material/school:"):
                user.position("learn").pop("lesson", None)
                go_to("learn")
