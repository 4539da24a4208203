"""Short lessons on live examples."""

import streamlit as st

from pages.common import lessons
from pages.common.navigation import enter

LESSONS = {
    "The problem": lessons.the_problem,
    "Why colors matter": lessons.why_colors_matter,
    "Bad triplets": lessons.bad_triplets,
    "Lucky and unlucky pivots": lessons.lucky_pivots,
    "Several colors on an edge": lessons.several_colors,
    "Which algorithm to pick": lessons.which_algorithm,
}

enter()
titles = list(LESSONS)
place = st.sidebar.radio(
    "Lesson",
    range(len(titles)),
    format_func=lambda place: f"{place + 1}\\. {titles[place]}",
    key="lesson",
    persist_state="session",
    help="They build on each other.",
)
st.markdown(f"#### {titles[place]}", anchors=False)
LESSONS[titles[place]]()
if place + 1 < len(titles):
    st.sidebar.button(
        "Next lesson", help=titles[place + 1], on_click=st.session_state.update, args=({"lesson": place + 1},)
    )
