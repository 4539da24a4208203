"""A course on the papers' algorithms, and exercises."""

import streamlit as st

from pages.lessons.course import LESSONS, PARTS, TITLE_OF
from pages.state.current import session
from pages.widgets.basics import bound
from pages.widgets.navigation import enter

enter()
study = session().position("learn")
names = list(PARTS)
name = study["lesson"] if study.get("lesson") in PARTS else names[0]
title = TITLE_OF[name]


def turn_to(name: str) -> None:
    """Make the part of this name the one on show."""
    study["lesson"] = name


with st.sidebar:
    numbered = {own: f"{place}\\. {own}" for place, own in enumerate(LESSONS, 1)}
    look = {"options": list(LESSONS), "format_func": numbered.get}
    bound(st.radio, "Lesson", "lesson", title, lambda chosen: turn_to(LESSONS[chosen][0].name), **look)
with st.container(horizontal=True, vertical_alignment="center"):
    st.markdown(f"#### {title}", anchors=False, width="stretch")
    if len(LESSONS[title]) > 1:
        labels = {part.name: part.label for part in LESSONS[title]}
        look = {"options": list(labels), "format_func": labels.get, "label_visibility": "collapsed"}
        bound(st.segmented_control, "Part", f"part-{title}", name, turn_to, required=True, **look)
    if name != names[-1]:
        st.button("Next", on_click=turn_to, args=(names[names.index(name) + 1],))
PARTS[name].show()
