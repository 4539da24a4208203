"""The course as a component. `viewer/src/course/learn.js` shows it, and marks the exercises."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Any

import streamlit as st

from ccc_core import InputError
from ccc_core.support.parameters import Parameter
from ccc_explorer.course.contents import EXERCISES, PARTS, recorded
from ccc_explorer.course.description import Screen, part_data
from ccc_explorer.course.exercises.scenes import LAST_SET, LEVEL, ON_ALGORITHMS, SET
from ccc_explorer.course.outline import QUESTIONS, exercise_part, outline
from ccc_explorer.datasets.drawings import text_of
from ccc_explorer.pictures.bundle import bundle, viewer_file, viewer_style

from ..state.background import jobs
from ..state.current import session, write_link
from ..state.shown.sources import Source
from ..widgets.basics import guarded, plain
from ..widgets.navigation import go_to
from ..widgets.waiting import await_quietly

MOST_FRESH = 999
FRESH = Parameter("fresh", "Fresh one", int, 0, "Which stands in for the set's own.", 0, MOST_FRESH)
_OF_AN_EXERCISE = ("set", "level", "question", "fresh")
_KEY = "course"


def part_on_show() -> str:
    """The name of the part that the link asks for, or else of the first."""
    name = session().position("learn").get("lesson", "")
    return name if name in PARTS or name == EXERCISES else next(iter(PARTS))


def turn_to(place: Mapping[str, Any]) -> None:
    """Go to a part or an exercise. The set and the level stay for a return to the exercises."""
    position = session().position("learn")
    position.pop("fresh", None)
    position.update({name: str(place[name]) for name in ("lesson", *_OF_AN_EXERCISE) if name in place})


def exercise_on_show() -> tuple[int, int, str, int]:
    """The set, level, title and fresh one that the link asks for. What is not on offer is put right."""
    position = session().position("learn")
    numbers = []
    for one in (SET, LEVEL, FRESH):
        try:
            numbers.append(one.parse(position.get(one.name, str(one.default))))
        except InputError as error:
            st.warning(f"Part of the link could not be used. {plain(error)}")
            numbers.append(one.default)
            del position[one.name]
    number, level, fresh = numbers
    position.update(set=str(number), level=str(level))
    if fresh:
        position["fresh"] = str(fresh)
    if position.get("question") == "Algorithms":  # earlier links did not say which
        position["question"] = next(iter(ON_ALGORITHMS))
    write_link()
    title = position.get("question", "")
    return number, level, title if title in QUESTIONS else QUESTIONS[0], fresh


def _drawings() -> dict[str, tuple[str | None, int]]:
    """By part: the student's drawing, and the pad's count of changes."""
    drawings: dict[str, tuple[str | None, int]] = st.session_state.setdefault("lesson drawings", {})
    return drawings


def _lesson_part(name: str, drawing: str | None, version: int) -> dict[str, Any]:
    """A part of a lesson as the viewer's `Part`. If it can be redrawn, it is on this drawing."""
    redrawn = PARTS[name].redrawn
    if not redrawn:
        return part_data(name, recorded(name))
    screen = Screen()
    redrawn(screen, drawing)
    screen.scene["activity"]["pad"]["sketch"]["version"] = version
    return part_data(name, {"": screen})


def _grant(wish: Mapping[str, Any]) -> None:
    """Do what the browser asks for."""
    session().progress.solved.update(map(str, wish.get("marks", ())))
    name = wish.get("part")
    if "place" in wish:
        turn_to(wish["place"])
    elif "sketch" in wish and name in PARTS:
        sketch, (_, version) = wish["sketch"], _drawings().get(name, (None, 0))
        _drawings()[name] = (text_of(sketch), sketch["version"]) if sketch else (None, version)
    elif "demo" in wish and name in PARTS:
        screen = recorded(name).get(wish["demo"])
        st.session_state["demo"] = screen and screen.demo


def _play_demo() -> None:
    """Leave for the Step by step page, if a demo was asked for. A callback cannot switch pages."""
    if demo := st.session_state.pop("demo", None):
        is_sample = demo.parameters is None
        source = (
            Source.of_sample(demo.graph) if is_sample else Source.of_generator(demo.graph, 0, demo.parameters)
        )
        session().begin_demo(source, demo.algorithm)
        go_to("steps")


@cache
def _code() -> dict[str, Any]:
    """The component's script and style."""
    script = bundle("course/learn.js", viewer_file)
    return {
        "js": f"{script}\nexport default (call) => {{ cccLearn(call); }};",
        "css": viewer_style() + viewer_file("course/course.css"),
    }


def show_course(exercise: tuple[int, int, str, int] | None) -> None:
    """Draw this exercise, or else the lesson's part. Only that is worked out."""

    def wished() -> None:
        if wish := st.session_state[_KEY].get("wish"):
            guarded(_grant, wish)()

    _play_demo()
    name = part_on_show()
    if exercise:
        job = jobs.start(_KEY, exercise, lambda _: exercise_part(*exercise), "quick")
    else:
        inputs = name, *_drawings().get(name, (None, 0))
        job = jobs.start(_KEY, inputs, lambda _: _lesson_part(*inputs), "quick")
    is_ready = job.done(1.5)
    data = {
        "outline": outline(LAST_SET, MOST_FRESH),
        "place": session().position("learn") | {"lesson": name},
        "part": job.value if is_ready else None,
        "marks": sorted(session().progress.solved),
    }
    st.components.v2.component("ccc_course", **_code())(key=_KEY, data=data, on_wish_change=wished)
    if not is_ready:
        await_quietly(job)
