"""A set of exercises. Its number and level are in the link, so a whole class gets the same."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import ccc_explorer as ccc
from ccc_core.support.parameters import Parameter
from ccc_explorer.pictures.network import Picture, graph_picture, result_picture
from ccc_explorer.pictures.palette import palette_of

from ..state.current import session, write_link
from ..widgets.basics import bound, parameter_input, plain
from . import questions, topics
from .by_hand import HOW, ByHand
from .marks import LAST_SET, Exercise
from .questions import LEVELS, RULES, Grade
from .shared import draw, pick_nodes, ringed, text_and_picture
from .topics import TOPICS

SET = Parameter("set", "Set", int, 1, "The address bar gives a whole class the same set.", 1, LAST_SET)
LEVEL = Parameter("level", "Level", int, 1, "How large the graphs are.", 1, len(LEVELS))
ALGORITHMS = "Algorithms"


def _retries() -> dict[Exercise, int]:
    """For an exercise of a set, the fresh one that stands in for it."""
    retries: dict[Exercise, int] = st.session_state.setdefault("retries", {})
    return retries


def _take_fresh(exercise: Exercise) -> None:
    """Put the first fresh exercise whose answer was not shown in this one's place."""
    _retries()[exercise._replace(retry=0)] = exercise.first_unspoiled().retry


def _check(
    exercise: Exercise, answer: Hashable, grade: Callable[[], Grade], tells_answer: bool = True
) -> Grade | None:
    """Draw the Check button and the verdict, and mark the exercise.

    Returns the grade, for as long as the answer stays as it was checked. If `tells_answer`, a wrong answer
    gives the right one away, and the exercise no longer counts.
    """
    checked = st.session_state.setdefault("checked", {})
    with st.container(horizontal=True):
        # A typed number arrives only with the click, so the button is never disabled and has no callback.
        is_pressed = st.button("Check", type="primary")
        if exercise.was_shown:
            st.button("Try a fresh one", on_click=_take_fresh, args=(exercise,))
    if is_pressed and answer is None:
        st.info("Give an answer first.")
    elif is_pressed:
        graded = grade()
        checked[exercise.key] = answer, graded
        if graded.is_right:
            exercise.mark_right()
        elif tells_answer:
            exercise.mark_shown()
        st.rerun()  # the marks go to the browser at the start of a run
    given, verdict = checked.get(exercise.key, (None, None))
    if given != answer:
        verdict = None
    if verdict and verdict.is_right:
        st.success(f"**Right.**  \n{verdict.reason}")
    elif verdict:
        st.warning(f"**Not quite.**  \n{verdict.reason}")
    if exercise.was_shown:
        st.caption("You have seen this answer, so it no longer counts. A fresh one does.")
    return verdict


def _number(exercise: Exercise, label: str) -> int | None:
    """Draw the input for a numeric answer, and return that."""
    return st.number_input(label, 0, 99, None, key=exercise.key, persist_state="session", width=160)


def _noted(picture: Picture, notes: dict[int, str]) -> Picture:
    """The picture with each note in brackets after its node's label."""
    for node, note in notes.items():
        picture["panels"][0]["nodes"][node]["label"] += f" ({note})"
    return picture


def _who_joins(graph: ccc.ColoredGraph, exercise: Exercise, right: DeltaGenerator) -> None:
    run = questions.first_cluster(graph, exercise.level)
    assert run is not None
    pivot = questions.pivot_of(run)
    entry = ccc.ALGORITHMS[LEVELS[exercise.level].algorithm]
    rule = RULES[entry.name]
    if entry.name == "reduce_and_cluster":
        rule += f" Of equally common colors, a node takes the first of: {', '.join(graph.colors)}."
    name = "–".join(graph.names[end] for end in pivot)
    st.markdown(f"{rule}\n\n**{entry.title}** picks **{name}** first. Who joins?")
    chosen = pick_nodes(graph, exercise.key, "Click the nodes")
    _check(exercise, frozenset(chosen.nodes), partial(questions.grade_joiners, run, chosen.nodes))
    picture = ringed(graph_picture(graph, palette_of(graph)), chosen.nodes, "your answer")
    with right:
        draw(_noted(picture, dict.fromkeys(pivot, "pivot")), on_pick=chosen.on_pick)


def _what_it_costs(graph: ccc.ColoredGraph, exercise: Exercise, right: DeltaGenerator) -> None:
    result = questions.clustering_to_price(graph)
    st.markdown(
        "What does this clustering cost? Count the cut edges, the missing ones, and those of the wrong color."
    )
    answer = _number(exercise, "Its cost")
    verdict = _check(exercise, answer, partial(questions.grade_cost, result, answer or 0))
    with right:
        draw(result_picture(result, palette_of(graph), origin=graph), unjudged=verdict is None)


def _bad_triplet(graph: ccc.ColoredGraph, exercise: Exercise, right: DeltaGenerator) -> None:
    st.markdown("Find a **bad triplet**: three nodes that no clustering can get right.")
    chosen = pick_nodes(graph, exercise.key, "Click three nodes", most=3)
    grade = partial(questions.grade_triplet, graph, chosen.nodes)
    verdict = _check(exercise, frozenset(chosen.nodes), grade, tells_answer=False)
    picture = ringed(graph_picture(graph, palette_of(graph)), chosen.nodes, "your answer")
    with right:
        shaded = [chosen.nodes] if verdict and len(chosen.nodes) == 3 else []
        draw(picture, triplets=shaded, on_pick=chosen.on_pick)


def _optimum(graph: ccc.ColoredGraph, exercise: Exercise, right: DeltaGenerator) -> None:
    hand = ByHand(graph)
    st.markdown(f"Find the cheapest clustering. {HOW} Your cost is **{hand.result.cost.total}**.")
    with st.container(horizontal=True):
        hand.buttons()
    answer = tuple(hand.result.labels) if len(hand.steps) > 1 else None
    _check(exercise, answer, partial(questions.grade_optimum, hand.result))
    with right:
        hand.draw()


def _step_by_hand(name: str, exercise: Exercise, right: DeltaGenerator) -> None:
    """Ask the drill of the topic with this name."""
    drill = topics.drill_for(exercise.seed, exercise.level, name)
    graph = drill.graph
    palette = palette_of(graph)
    st.markdown(f"{TOPICS[name].rule}\n\n{drill.task}")
    if drill.clustering:
        picture = result_picture(drill.clustering, palette, origin=graph) | {"unjudged": True}
    else:
        picture = graph_picture(graph, palette)
    options: dict[str, Any] = {}
    if isinstance(drill.answer, int):
        number = _number(exercise, "Your answer")
        _check(exercise, number, partial(topics.grade, drill, number or 0))
    else:
        chosen = pick_nodes(graph, exercise.key, "Click the nodes")
        _check(exercise, frozenset(chosen.nodes), partial(topics.grade, drill, frozenset(chosen.nodes)))
        picture = ringed(picture, chosen.nodes, "your answer")
        options["on_pick"] = chosen.on_pick
    with right:
        draw(_noted(picture, drill.notes), **options)


# A question's place seeds its graph, and its title is in the stored marks.
QUESTIONS = {
    "Who joins?": _who_joins,
    "Cost": _what_it_costs,
    "Bad triplet": _bad_triplet,
    "Optimum": _optimum,
}


def _current(seed: int, level: int, title: str) -> Exercise:
    """The exercise on show: the set's own, or the fresh one that stands in for it."""
    own = Exercise(seed, level, title)
    return own._replace(retry=_retries().get(own, 0))


def _tally(seed: int, level: int, titles: list[str], where: str) -> None:
    """Say how many of these exercises are solved, and which."""
    ends = [Exercise(seed, level, title).first_unspoiled() for title in titles]
    ticks = [
        f"✓ {one.title} (a fresh one)" if one.retry else f"✓ {one.title}" for one in ends if one.is_solved
    ]
    st.caption(f"{len(ticks)} of {len(titles)} right {where}. {' '.join(ticks)}")


def _ask_about_an_algorithm(seed: int, level: int, right: DeltaGenerator) -> None:
    titles = {name: topic.title for name, topic in TOPICS.items()}
    name = st.selectbox(
        "Algorithm",
        list(titles),
        format_func=titles.__getitem__,
        key="topic",
        persist_state="session",
        label_visibility="collapsed",
    )
    _step_by_hand(name, _current(seed, level, titles[name]), right)
    _tally(seed, level, list(titles.values()), "on the algorithms")


def show() -> None:
    """Draw the choice of level, set and question, and then that exercise."""
    study = session().position("learn")
    chosen = {}
    for one in (SET, LEVEL):
        try:
            chosen[one] = one.parse(study.get(one.name, "1"))
        except ccc.InputError as error:
            st.warning(f"Part of the link could not be used. {plain(error)}")
            chosen[one] = one.default
        study[one.name] = str(chosen[one])
    write_link()
    seed, level = chosen[SET], chosen[LEVEL]
    left, right = text_and_picture()
    with left:
        with st.container(horizontal=True, wrap=False):
            look = {"options": list(LEVELS), "format_func": lambda own: LEVELS[own].title, "required": True}
            bound(
                st.segmented_control,
                "Level",
                "level",
                level,
                lambda own: study.update(level=str(own)),
                **look,
            )
            parameter_input(SET, "set", seed, lambda own: study.update(set=str(own)))
        titles = list(QUESTIONS)
        offered = [*titles, ALGORITHMS]
        title = study["question"] if study.get("question") in offered else titles[0]
        look = {"options": offered, "required": True}
        bound(
            st.segmented_control,
            "Question",
            "question",
            title,
            lambda own: study.update(question=own),
            **look,
        )
        if title == ALGORITHMS:
            _ask_about_an_algorithm(seed, level, right)
        else:
            exercise = _current(seed, level, title)
            QUESTIONS[title](questions.graph_for(exercise.seed, level, titles.index(title)), exercise, right)
            _tally(seed, level, titles, "in this set")
