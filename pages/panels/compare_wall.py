"""The Compare page's wall: the choice of what varies, and all results at a glance."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import ccc_explorer as ccc
from ccc_core.cost import PRICES
from ccc_core.running.settings import Settings
from ccc_core.support.parameters import Parameter
from ccc_core.support.wording import count, setting_figure
from ccc_explorer.analysis.family import Group, Pricing, counterpart, pricing_of
from ccc_explorer.export.web_page import page_html
from ccc_explorer.pictures import wall as pictures
from ccc_explorer.pictures.network import Picture
from ccc_explorer.studies.batches import SEEDS
from ccc_explorer.studies.families import (
    Plan,
    groups_of,
    runs_of,
    settings_in,
    value_of,
    values_for,
    variables_of,
    varied,
)

from ..state.background import families, jobs, results
from ..state.current import redraw, session
from ..state.shown.choices import RELATION, VARIES
from ..state.shown.open_graph import OpenGraph, Stage, unused
from ..widgets import pickers, viewer, waiting
from ..widgets.basics import bound
from ..widgets.options import option, option_input, set_option
from .compare_entries import VALUE, VARIABLE, Listed, open_pair
from .compare_seeds import seed_report

AT_ONCE_EDGES = 5_000  # up to here, many runs of a heuristic start by themselves
MAX_SIZE = 100_000_000  # runs times nodes and edges, since all results are held in memory
USUAL_SEEDS = 30
_VARYING = {"algorithm": "Algorithm", "seed": "Seed", "value": "Parameter or price", RELATION: "Relation"}
_VIEWS = {pictures.NODES: "Nodes", pictures.MATRIX: "Matrix"}


class Steps(NamedTuple):
    """The slider of a family whose members have an order."""

    name: str
    values: list[str]  # as a link has them
    usual: str  # the value until the user moves it


def what_varies() -> tuple[DeltaGenerator, str]:
    """Begin the row of the wall's controls with the choice of what varies. Returns both."""
    controls = st.container(horizontal=True, vertical_alignment="center", key="wall-controls")
    with controls:
        st.markdown("What varies:", width="content")
        return controls, _one_of(_VARYING, "What varies", VARIES, "algorithm")


def view_picker(views: list[str]) -> list[str]:
    """Draw the choice between these views, if there is one. The first is the usual one."""
    return [_one_of(_VIEWS, "View", "wall.view", views[0])] if len(views) > 1 else views


def _one_of(titles: Mapping[str, str], label: str, name: str, default: str) -> str:
    """Draw a row of buttons for an option."""
    look = {"options": list(titles), "format_func": titles.get, "label_visibility": "collapsed"}
    return option_input(st.segmented_control, label, name, default, required=True, **look)


def wall(open_graph: OpenGraph, listed: Mapping[str, Listed], pricing: Pricing) -> None:
    """Draw the choice of what varies, run that family, and show it as it fills."""
    graph = open_graph.graph
    controls, varies = what_varies()
    steps = None
    with controls:
        plan: Plan = {one.label: {letter: one.planned} for letter, one in listed.items()}
        if varies == "seed":
            plan = _over_seeds(listed)
        elif varies == "value":
            plan, steps = _over_values(listed, graph)
        views = pictures.views_for(graph, varies == "seed")
        if not steps:
            views = view_picker(views)
    wanted = settings_in(plan)
    if varies != "algorithm" and not _may_start(graph, wanted, varies == "seed"):
        return
    job = families.start(open_graph.stage, wanted, is_timed=varies == "seed")
    is_done = job.done(1.5 if varies == "algorithm" else 0.5)
    groups = groups_of(plan, job.value)
    solver = results.solver_for(Settings(model=pricing[0], prices=pricing[1]))
    looking = _look_for_bound(open_graph.stage, solver, groups) if is_done else None
    lower_bound = open_graph.stage.bounds.get(solver)

    def picture_of(groups: list[Group]) -> Picture:
        if not steps:
            return pictures.wall(graph, groups, pricing, views, lower_bound)
        step = steps.values.index(option(VALUE, steps.usual, steps.values.__contains__))
        return pictures.slider(graph, groups, pricing, views, lower_bound, steps.name, step)

    def picked(what: dict[str, Any]) -> None:
        members = {key: one for group in groups_of(plan, job.value) for key, one in group.members.items()}
        if steps and what.get("step") in range(len(steps.values)):
            set_option(VALUE, steps.usual, steps.values[what["step"]])
        if what.get("member") in members:
            open_pair(what["member"], counterpart(members, what["member"], pricing))

    if not is_done:
        filling(job, controls, lambda: picture_of(groups_of(plan, job.value)), picked)
        return
    picture = picture_of(groups)
    with controls:
        page_download(picture)
    say_if_unfinished(job, groups)
    viewer.show(picture, "wall", picked, name=session().title)
    pickers.explain_first_colors(wanted)
    if looking:
        waiting.await_bound(looking)
    if varies == "seed":
        seed_report(groups, runs_of(plan, job.value), lower_bound, lambda key: picked({"member": key}))


def _over_seeds(listed: Mapping[str, Listed]) -> Plan:
    """Draw the number of seeds, and plan that many runs of each algorithm."""
    limits = {"min_value": 2, "max_value": 500, "help": SEEDS.help, "width": 130}
    seeds = option_input(
        st.number_input, "Seeds", "seeds.count", USUAL_SEEDS, label_visibility="collapsed", **limits
    )
    st.markdown("seeds", width="content")
    plan: dict[str, Mapping[str, Settings | ccc.Clustering]] = {}
    for letter, (label, entry, planned) in listed.items():
        if isinstance(planned, Settings) and isinstance(entry, Settings):
            # The entry's own seed plays no part, so entries that differ only in that are one.
            runs = {f"{letter}:seed={seed}": planned.with_seed(seed) for seed in range(seeds)}
            plan.setdefault(entry.label, runs)
        else:
            plan[label] = {letter: planned}
    return plan


def _over_values(listed: Mapping[str, Listed], graph: ccc.ColoredGraph) -> tuple[Plan, Steps]:
    """Draw the choice of one entry's parameter or price, and plan a run for each of its values."""
    offered: dict[str, tuple[Settings, Parameter]] = {}
    titles = {}
    for letter, (label, _, planned) in listed.items():
        if isinstance(planned, Settings):
            for variable in variables_of(planned, graph):
                offered[f"{letter}:{variable.name}"] = planned, variable
                titles[f"{letter}:{variable.name}"] = f"{label}: {variable.label}"
    # A price moves only the clusters of an algorithm that heeds it.
    moving = [
        key
        for key, (one, variable) in offered.items()
        if variable not in PRICES or one.entry.priced or one.polish
    ]
    if not moving:
        raise ccc.InputError(
            "No entry has a parameter or heeds the prices. Add Annealing or GreedyVote in the sidebar."
        )

    def choose(key: str) -> None:
        set_option(VARIABLE, moving[0], key)
        session().set_option(VALUE, None)

    key = option(VARIABLE, moving[0], moving.__contains__)
    look = {"options": moving, "format_func": titles.get, "label_visibility": "collapsed"}
    bound(st.selectbox, "Parameter or price", VARIABLE, key, choose, **look)
    settings, variable = offered[key]
    values = values_for(settings, variable, graph)
    plan: dict[str, Mapping[str, Settings]] = {}
    for value in values:
        label = setting_figure(value) if variable.kind in (int, float) else str(value)
        plan[unused(label, plan)] = {f"{key}={value}": varied(settings, f"{variable.name}={value}", graph)}
    present = value_of(settings, variable)
    usual = present if present in values else values[len(values) // 2]
    return plan, Steps(titles[key], list(map(str, values)), str(usual))


def _may_start(graph: ccc.ColoredGraph, wanted: tuple[Settings, ...], is_timed: bool) -> bool:
    """Whether to make these many runs. If they may take long, draw a button that asks for them."""
    if len(wanted) * (graph.n_nodes + graph.n_edges) > MAX_SIZE:
        raise ccc.InputError(
            f"{count(len(wanted), 'result')} of a graph this large are too many to hold. Use fewer entries "
            "or seeds, or the commands ccc compare and ccc sweep."
        )
    is_quick = graph.n_edges <= AT_ONCE_EDGES and all(one.entry.heuristic for one in wanted)
    if (is_quick and len(wanted) <= 1_000) or families.has_begun(graph, wanted, is_timed):
        return True
    offer = st.empty()
    with offer.container(horizontal=True, vertical_alignment="center"):
        is_pressed = st.button("Run", type="primary", help="It runs in the background, on every core.")
        st.caption(
            f"This takes {count(len(wanted), 'run')}. The pictures fill as they come, and you can stop."
        )
    if is_pressed:
        offer.empty()
    return is_pressed


def _look_for_bound(stage: Stage, solver: Settings, groups: Sequence[Group]) -> jobs.Job | None:
    """File the bounds that the members have proved, and look for one. Returns the job while it is at work."""
    for group in groups:
        for member in group.members.values():
            if pricing_of(member.result) == (solver.model, solver.prices):
                results.note_bound(stage, solver, member.result)
    return results.look_for_bound(stage, solver)


def _place() -> object:
    """All that a click on the wall can change."""
    return session().choices, dict(session().position("compare"))


def filling(
    job: jobs.Job,
    controls: DeltaGenerator,
    picture: Callable[[], Picture],
    picked: Callable[[dict[str, Any]], None],
) -> None:
    """Add Stop to the controls, and draw the results so far until the job ends."""
    controls.button("Stop", help="Stop now, and keep what is done.", on_click=job.monitor.stop)
    _filling(job, _place(), picture, picked)


@st.fragment(run_every=0.7)
def _filling(
    job: jobs.Job, place: object, picture: Callable[[], Picture], picked: Callable[[dict[str, Any]], None]
) -> None:
    """Draw the results so far. The page is drawn again when the job ends, or after a click on the wall."""
    if job.finished.is_set() or place != _place():
        redraw()
    viewer.show(picture() | {"note": job.monitor.message}, "wall", picked, name=session().title)


def page_download(picture: Picture) -> None:
    """Draw the button that saves the wall as a page."""
    st.download_button(
        "Offline page",
        partial(page_html, picture, session().title),
        "wall.html",
        "text/html",
        help="Save the wall as one HTML file, which works offline.",
        on_click="ignore",
        icon=":material/download:",
    )


def say_if_unfinished(job: jobs.Job, groups: Sequence[Group]) -> None:
    """Say if the runs were stopped or one met its limit, and offer to go on."""
    if any(group.awaited for group in groups):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.info(f"Stopped after {count(len(job.value), 'run')}, which are kept.")
            st.button("Go on", help="Do the runs that are left.", on_click=jobs.cancel, args=(families.SLOT,))
        return
    for group in groups:
        for member in group.members.values():
            if member.settings and member.result.stopped:
                waiting.say_if_cut_short(member.result, member.settings, families.SLOT, job.monitor.stopped)
                return  # its button runs all such members again
