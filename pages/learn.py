"""A course on the papers' algorithms, and exercises."""

import streamlit as st

from ccc_explorer.course.contents import EXERCISES, contents
from pages.panels.learn_course import exercise_on_show, part_on_show, show_course, turn_to
from pages.panels.learn_files import offer_site, offer_worksheet
from pages.widgets.basics import bound
from pages.widgets.navigation import enter

enter()
name = part_on_show()
parts = {lesson["title"]: [part["name"] for part in lesson["parts"]] for lesson in contents()}
title = next(own for own in parts if name in parts[own])
with st.container():  # for any warning, so that the course keeps its place
    exercise = exercise_on_show() if name == EXERCISES else None
with st.sidebar:
    numbered = {own: f"{place}\\. {own}" for place, own in enumerate(parts, 1)}
    look = {"options": list(parts), "format_func": numbered.get}
    bound(st.radio, "Lesson", "lesson", title, lambda chosen: turn_to({"lesson": parts[chosen][0]}), **look)
    offer_site()
    if exercise:
        offer_worksheet(*exercise[:2])
show_course(exercise)
