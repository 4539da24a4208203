"""What a page shows while it waits for work in the background."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import AUTO
from ccc_core.running.settings import Settings

from ..state.background import jobs, results, sample_results
from ..state.current import current, redraw, session, write_link
from ..state.shown.work import without
from .basics import plain


@st.fragment(run_every=0.5)
def progress(job: jobs.Job, name: str, stoppable: bool = True) -> None:
    """A bar and a Stop button. The page is drawn again when the job ends."""
    if job.finished.is_set():
        redraw()
    with st.container(horizontal=True, vertical_alignment="center"):
        st.progress(job.monitor.fraction, "Stopping" if job.monitor.stopped else job.monitor.message)
        if stoppable:
            st.button("Stop", f"stop-{name}", "Stop now, and keep what is done.", job.monitor.stop)


@st.fragment(run_every=1)
def await_bound(job: jobs.Job) -> None:
    """Say that a lower bound is being looked for. The page is drawn again when the job ends."""
    if job.finished.is_set():
        redraw()
    st.caption("Looking for a lower bound…")


@st.fragment(run_every=1)
def await_quietly(job: jobs.Job) -> None:
    """Show nothing, and draw the page again when the job ends."""
    if job.finished.is_set():
        redraw()


def clustering(graph: ccc.ColoredGraph, settings: Settings, slot: str, **options: Any) -> ccc.Clustering:
    """The result. If it takes long, show its progress and end this run of the page."""
    return clusterings(graph, {slot: settings}, **options)[slot]


def say_if_cut_short(result: ccc.Clustering, settings: Settings, slot: str, was_asked: bool = True) -> None:
    """Warn if the run ended early, and offer to run it again. It was asked to stop, or met its limit."""

    def again() -> None:
        jobs.cancel(slot)
        current().change_here(restored=without(current().here.restored, settings))

    if result.stopped:
        if was_asked:
            cause = "Stopped early"
        else:
            cause = "Cut short at its limit, which you can raise among the algorithm's options"
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.warning(f"**{cause}.** This is only what {plain(settings.label)} had found by then.")
            st.button("Run again", f"again-{slot}", "Start this run anew.", again)


def keep_if_stopped(result: ccc.Clustering, settings: Settings, slot: str) -> None:
    """Make a result that the user stopped a part of their work, since no run would give it again."""
    job = jobs.find(slot, (current().graph, settings))
    if result.stopped and job and job.monitor.stopped:
        current().change_here(restored={**current().here.restored, settings: result})
        session().accept_changes()
        write_link()


def prices_of(graph: ccc.ColoredGraph, settings: Settings) -> ccc.Prices:
    """The prices that these settings come to on the graph. They are fitted first, if need be."""
    prices = settings.suited_to(graph).prices
    if isinstance(prices, ccc.Prices):
        return prices
    return clustering(graph, Settings("pivot", prices=settings.prices), "fit").prices


def clusterings(
    graph: ccc.ColoredGraph, wanted: Mapping[str, Settings], **options: Any
) -> dict[str, ccc.Clustering]:
    """The result of each of the wanted settings, by its job's slot.

    Those that are not known yet start together. If one takes long, show its progress and end this run of the
    page.
    """
    found = {}
    started = {}
    sample = current().stage.recipe.link.get("graph")
    for slot, settings in wanted.items():
        known = results.shared_clustering(graph, settings, **options)
        if known is None and not options:
            known = sample_results.shipped(sample, graph, settings)
        if known is not None:
            found[slot] = known
            jobs.cancel(slot)
        else:
            started[slot] = results.start_clustering(graph, settings, slot, **options)
    for slot, job in started.items():
        entry = wanted[slot].entry
        if not job.done(2.5 if entry.heuristic else 1):
            progress(job, slot)
            st.caption(f"{plain(entry.title)} is running. Stop it at any time to see the best found so far.")
            st.stop()
        if job.value is None:
            st.button(
                "Start again", help="The run was stopped before it began.", on_click=jobs.cancel, args=(slot,)
            )
            st.stop()
        found[slot] = job.value
    for slot, settings in wanted.items():
        say_if_cut_short(found[slot], settings, slot, slot not in started or started[slot].monitor.stopped)
        if settings.prices == AUTO and graph is current().graph:
            _note_fit(found[slot])
    return {slot: found[slot] for slot in wanted}


def _note_fit(result: ccc.Clustering) -> None:
    """Remember the fitted prices, and redraw: the sidebar lists their worths, and was drawn too early."""
    stage = current().stage
    if stage.fitted is None or (stage.fitted != result.prices and not result.stopped):
        stage.fitted = result.prices
        if result.graph.n_colors > 1:
            redraw()
