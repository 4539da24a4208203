"""Clusterings and bounds for the pages: from a cache that all users share, or from a background job."""

from __future__ import annotations

import threading
from collections.abc import Hashable, Mapping
from typing import Any

import streamlit as st

import ccc_core as ccc
from ccc_core.clustering import SINGLE_SATISFY
from ccc_core.proof import rounded_up
from ccc_core.proof.stars import rebalance
from ccc_core.settings import Settings

from . import jobs
from .desk import Stage, redraw

QUICK_BOUND_SECONDS = 8
MAX_SHARED, MAX_SHARED_SIZE = 300, 10_000  # entries; nodes and edges of a graph

# Keys hold the graph's content, so a user only ever gets results for a graph that they already have.
_shared: dict[Hashable, Any] = {}
_lock = threading.Lock()


def _share(graph: ccc.ColoredGraph, key: Hashable, value: Any) -> None:
    with _lock:
        if graph.n_nodes + graph.n_edges <= MAX_SHARED_SIZE:
            _shared[key] = value
        if len(_shared) > MAX_SHARED:
            del _shared[next(iter(_shared))]


def clustering(graph: ccc.ColoredGraph, settings: Settings, slot: str, **options: Any) -> ccc.Clustering:
    """The result. If it takes long, show its progress and end this run of the page."""
    return clusterings(graph, {slot: settings}, **options)[slot]


def clusterings(
    graph: ccc.ColoredGraph, wanted: Mapping[str, Settings], **options: Any
) -> dict[str, ccc.Clustering]:
    found, started = {}, {}
    for slot, settings in wanted.items():
        key = (graph, settings, *options.items())

        def work(job: jobs.Job, settings: Settings = settings) -> ccc.Clustering:
            result = settings.run(graph, monitor=job.monitor, **options)
            if not result.stopped and not job.monitor.stopped and not options:
                _share(graph, job.key, result)
            return result

        if (known := _shared.get(key)) is not None:
            found[slot] = known
            jobs.cancel(slot)
        else:
            started[slot] = jobs.start(slot, key, work, "quick" if settings.entry.heuristic else "long")
    for slot, job in started.items():
        if not job.done(2.5 if wanted[slot].entry.heuristic else 1):
            jobs.progress(job, slot)
            st.caption(
                f"{wanted[slot].entry.title} is running. Stop it at any time to see the best found so far."
            )
            st.stop()
        if job.value is None:
            st.button(
                "Start again", help="It was stopped before it began.", on_click=jobs.cancel, args=(slot,)
            )
            st.stop()
        found[slot] = job.value
    return {slot: found[slot] for slot in wanted}


def note_bound(stage: Stage, bound: float | None) -> None:
    if bound is not None:
        stage.bound = max(stage.bound or 0, rounded_up(bound))


def look_for_bound(stage: Stage, model: str) -> jobs.Job | None:
    """Put a quick bound in `stage.bound`. Returns the job while it is still being looked for."""
    # A bound found before star packing was compiled may be weak, so it is looked for once more.
    graph, key = stage.graph, (stage.graph, "bound", rebalance.ready)
    if model != SINGLE_SATISFY:
        return None

    def work(job: jobs.Job) -> int:
        if (known := _shared.get(key)) is None:
            known = ccc.lower_bound(graph, QUICK_BOUND_SECONDS, monitor=job.monitor)
            if not job.monitor.stopped:
                _share(graph, key, known)
        return known

    if (known := _shared.get(key)) is None:
        job = jobs.start("bound", key, work, "bound")
        if not job.done():
            return job
        known = job.value
    note_bound(stage, known)
    return None


@st.fragment(run_every=1)
def await_bound(job: jobs.Job) -> None:
    if job.finished.is_set():
        redraw()
    st.caption("Looking for a lower bound…")
