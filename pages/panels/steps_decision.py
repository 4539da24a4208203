"""The player at the decision that made a cluster of a compared run, and what another pivot would give."""

from __future__ import annotations

import uuid
from collections.abc import Mapping

import streamlit as st

from ccc_core import Clustering, ColoredGraph, InputError
from ccc_core.running.settings import Settings
from ccc_core.support.wording import count, figure
from ccc_explorer.analysis.cluster_profiles import named
from ccc_explorer.analysis.decisions import Decision, Pivot, decision_of, pivot_decision
from ccc_explorer.analysis.differences import SAME_COST, more_or_less
from ccc_explorer.analysis.family import Member
from ccc_explorer.analysis.other_pivots import costs_of_other_pivots, other_pivots, with_other_pivot
from ccc_explorer.export.web_page import headline
from ccc_explorer.pictures import story

from ..state.background import jobs
from ..state.current import session
from ..state.saving.links import take_way_back, way_back
from ..state.shown.open_graph import OpenGraph
from ..state.shown.session import BACK, CLUSTER, OTHER_PIVOT, RUN
from ..widgets import pickers, viewer, waiting
from ..widgets.basics import bound, plain
from ..widgets.navigation import go_to
from ..widgets.undo import undo_buttons
from .steps_controls import animation_download, coarse_toggle
from .steps_pivots import MAX_OPTIONS

WHAT_IF = "What if it had picked another pivot here?"
WHOLE_RUN = (
    "A cluster's loss counts its own nodes against the other result. Another pivot changes the later "
    "clusters too, so what it saves is another number. The chart shows when costs fall due: early clusters "
    "pay for many edges that any result would cut."
)
VISIT = "decision-visit"  # in the session's scratch


def why_no_decision(member: Member) -> str | None:
    """Why the player cannot show how a result came about, or None if it can."""
    if member.settings is None:
        return "No decision to watch: an attribute or a result of your own has no run to play."
    if not story.can_animate(member.result.graph):
        return (
            f"No decision to watch: the player takes up to {story.MAX_NODES:,} nodes and "
            f"{story.MAX_EDGES:,} edges. Make the graph smaller under Prepare, on the Graph page."
        )
    if member.result.stopped:
        return "No decision to watch: this run was cut short, so it cannot be repeated. Let it finish."
    return None


def open_decision(settings: Settings, cluster: int) -> None:
    """Go from the Compare page to the decision that made the cluster with this number."""
    user = session()
    user.show_decision(settings, cluster, way_back(user))
    user.scratch[VISIT] = uuid.uuid4().hex  # a viewer of the same name would return to its last step
    go_to("steps")


def watch_decision(open_graph: OpenGraph) -> None:
    """Draw the whole page for the decision of the player's position."""
    user = session()
    graph = open_graph.graph
    position = user.position("steps")
    bar = st.container(horizontal=True, vertical_alignment="center", wrap=False)
    if bar.button("Back to the comparison", type="primary", icon=":material/arrow_back:"):
        take_way_back(user, position.get(BACK, ""))
        go_to("compare")
    settings = Settings.parse(position[RUN]).suited_to(graph)
    _sidebar(settings)
    if not story.can_animate(graph):
        raise InputError("This graph is too large for the player. Go back, and pick a smaller one.")
    original = waiting.clustering(graph, settings, "steps", trace=True)
    label = _label_of(original, position.get(CLUSTER, ""))
    decision = decision_of(original, label, bool(settings.entry.pivot))
    costs = _costs_of_others(original, settings, decision) if decision.pivots else {}
    with bar:
        pivot = _pivot_picker(original, decision, costs) if decision.pivots else None
    result, events = original, decision.events
    words = _decision_in_words(original, decision, label) + _others_in_words(original, costs)
    if pivot:
        result = _run_on(original, settings, decision, pivot)
        events = pivot_decision(result, len(decision.pivots)).events
        words = _outcome_in_words(original, result, decision.pivots[-1], pivot)
    st.markdown(words, help=WHOLE_RUN if decision.pivots else None)
    with bar:
        coarse = coarse_toggle([original])
        picture, step = story.story_around(result, open_graph.hues, coarse, events)
        animation_download(lambda: picture, headline(result))
    linked_for, linked_step = user.linked_step
    if linked_for == user.run_on_show and linked_step is not None:
        step = linked_step
    viewer.show(picture, f"decision-{user.scratch.get(VISIT, '')}", name=user.title, step=step)


def _sidebar(settings: Settings) -> None:
    """Say which run this is. The user's own settings are not on offer, as they play no part in it."""
    with st.sidebar:
        st.markdown(f"**{plain(settings.label)}**, seed {settings.seed}, on {plain(session().title)}")
        st.caption(plain(settings.entry.description))
        pickers.explain_first_colors([settings])
        undo_buttons()
        st.caption("This run is from the comparison. Your own settings are unchanged.")
        st.button("Play my own settings", on_click=session().leave_decision)


def _label_of(result: Clustering, number: str) -> int:
    """The label of the cluster whose number a link gives."""
    numbers = list(map(str, range(1, result.n_clusters + 1)))
    if number not in numbers:
        raise InputError("This run has no cluster with that number. Go back, and pick a cluster again.")
    return numbers.index(number)


def _name(graph: ColoredGraph, pivot: Pivot) -> str:
    """The name of a pivot, such as "A" or "A–B"."""
    return "–".join(graph.names[node] for node in pivot)


def _costs_of_others(result: Clustering, settings: Settings, decision: Decision) -> dict[Pivot, float]:
    """What the run would cost with some other pivots. The page does not wait long for that."""

    def work(job: jobs.Job) -> dict[Pivot, float]:
        return costs_of_other_pivots(result, settings, decision, job.monitor)

    job = jobs.start("other-pivots", (result.graph, settings, decision), work, "quick")
    return job.value if job.done(4) else {}


def _pivot_picker(result: Clustering, decision: Decision, costs: Mapping[Pivot, float]) -> Pivot | None:
    """Draw the list of the pivots that were possible too, and return the chosen one."""
    user = session()
    listed = list(dict.fromkeys([*costs, *other_pivots(result, decision)]))
    pivots = {".".join(map(str, pivot)): pivot for pivot in listed[:MAX_OPTIONS]}

    def title(text: str) -> str:
        name = _name(result.graph, pivots[text])
        return f"{name}: the run costs {figure(costs[pivots[text]])}" if pivots[text] in costs else name

    chosen = user.choices.options.get(OTHER_PIVOT)
    if chosen is not None and chosen not in pivots:
        st.caption("The link's other pivot was not free here.")
        chosen = None
    bound(
        st.selectbox,
        WHAT_IF,
        "other-pivot",
        chosen,
        lambda text: user.set_option(OTHER_PIVOT, text),
        options=list(pivots),
        format_func=title,
        index=None,
        placeholder=WHAT_IF if pivots else "No other pivot was left here",
        label_visibility="collapsed",
        disabled=not pivots,
        width=350,
    )
    return pivots.get(chosen or "")


def _run_on(result: Clustering, settings: Settings, decision: Decision, pivot: Pivot) -> Clustering:
    """The run with the other pivot. If it takes long, show its progress and end this run of the page."""

    def work(job: jobs.Job) -> Clustering:
        return with_other_pivot(result, settings, decision, pivot, job.monitor)

    key = result.graph, settings, decision, pivot
    job = jobs.start("other-pivot", key, work, "quick" if settings.entry.heuristic else "long")
    if not job.done(2.5):
        waiting.progress(job, "other-pivot", stoppable=False)
        st.stop()
    return job.value


def _decision_in_words(result: Clustering, decision: Decision, label: int) -> str:
    """Say, in Markdown, what the decision has to do with the cluster that was asked for."""
    graph = result.graph
    node = plain(graph.names[int((result.labels == label).argmax())])
    if decision.label < 0:
        return f"No step puts **{node}** or a neighbor of it into a cluster, so this is the end of the run."
    subject = "This step"
    if decision.pivots:
        subject = f"The pivot **{plain(_name(graph, decision.pivots[-1]))}**"
    size = count(result.sizes[decision.label], "node")
    verb = "makes" if decision.pivots else "completes"
    if decision.label != label:
        deed = f"{verb} a cluster of {size} without **{node}**. No other has more of its neighbors"
    elif result.sizes[label] == 1:
        deed = f"leaves **{node}** alone for good"
    else:
        name = named(result, session().graphs.shown.here.names).names.get(label)
        given = f" ({plain(name)})" if name else ""
        deed = f"{verb} cluster #{label + 1}{given}, of {size}"
    return f"{subject} {deed}. The whole run costs **{figure(result.priced.total)}**."


def _others_in_words(result: Clustering, costs: Mapping[Pivot, float]) -> str:
    """Say, in Markdown, how many of the other pivots that were tried give a cheaper run."""
    if not costs:
        return ""
    own = (result.unpolished or result).priced.total
    cheaper = [pivot for pivot, cost in costs.items() if cost < own - SAME_COST]
    tried = f" Of {count(len(costs), 'other pivot')} tried here, its own members first,"
    if not cheaper:
        return f"{tried} none does better."
    best = f"{plain(_name(result.graph, cheaper[0]))}, with {figure(costs[cheaper[0]])}"
    polish = " before the polish" if result.unpolished else ""
    return f"{tried} {len(cheaper)} would do better. The best is {best}{polish}."


def _outcome_in_words(original: Clustering, result: Clustering, taken: Pivot, pivot: Pivot) -> str:
    """Put the cost with the other pivot beside the original's, in Markdown."""
    before, after = (original.unpolished or original).priced.total, result.priced.total
    change = f"{more_or_less(after - before)} than" if abs(after - before) > SAME_COST else "the same as"
    old, new = (plain(_name(result.graph, one)) for one in (taken, pivot))
    polish = ", before the polish" if original.unpolished else ""
    return (
        f"With **{new}** the run costs **{figure(after)}**{polish}. That is {change} with {old}. "
        "Later clusters may change too, so some of that is luck."
    )
