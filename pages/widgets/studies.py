"""Many runs in the background, with charts that fill in."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from itertools import accumulate, pairwise

import pandas as pd
import streamlit as st

from ccc_core import ColoredGraph
from ccc_explorer.studies.batches import Batch, Row, run_batches

from ..state.background import jobs
from . import waiting
from .basics import plain

Report = Callable[[list[Row], bool], None]  # given the rows so far, and whether they are all
MAX_FINISHED = 1_000
_finished: dict[Hashable, list[Row]] = {}  # by batch


def start(slot: str, key: Hashable, batches: list[Batch], done: Sequence[Row] = ()) -> None:
    """Run the batches as a job in this slot, unless it holds one with this key. Runs in `done` are kept."""

    def work(job: jobs.Job) -> list[Row]:
        for rows in run_batches(batches, job.monitor, done=done):
            job.value = rows
        return rows

    if not jobs.find(slot, key):
        job = jobs.start(slot, key, work)
        job.value = job.value or list(done)


def key_of(batches: Sequence[Batch]) -> tuple[Hashable, ...]:
    """All the inputs of each batch."""
    return tuple(
        (str(one), hash(one.graph) if isinstance(one.graph, ColoredGraph) else None) for one in batches
    )


def start_shared(slot: str, batches: list[Batch]) -> None:
    """Run the batches as a job in this slot.

    Batches on generated graphs that any user has finished are not run again.
    """
    keys = key_of(batches)

    def work(job: jobs.Job) -> list[Row]:
        done = [row for key in keys for row in _finished.get(key, ())]
        for rows in run_batches(batches, job.monitor, done=done):
            job.value = rows
        if not job.monitor.stopped and batches[0].new_edges:
            if len(_finished) > MAX_FINISHED:
                _finished.clear()
            ends = list(accumulate(map(len, batches), initial=0))
            for key, (first, end) in zip(keys, pairwise(ends), strict=True):
                _finished[key] = rows[first:end]
        return rows

    jobs.start(slot, keys, work)


def follow(job: jobs.Job, slot: str, batches: list[Batch], report: Report) -> None:
    """Show the job's progress and report its rows so far. After a stop, offer to go on."""

    def go_on() -> None:
        jobs.cancel(slot)
        start(slot, job.key, batches, job.value or ())

    if not job.done():
        waiting.progress(job, slot)
        _so_far(job, report)
        return
    if job.monitor.stopped:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.info(f"Stopped after {len(job.value or ()):,} runs, which are kept.")
            st.button("Go on", help="Do the runs that are left.", on_click=go_on)
    report(job.value or [], True)


@st.fragment(run_every=3)
def _so_far(job: jobs.Job, report: Report) -> None:
    report(job.value or [], False)


def list_skipped(runs: pd.DataFrame) -> None:
    """Say which algorithms were left out of the runs, and why."""
    if skipped := runs.attrs["skipped"]:
        with st.expander(f"{len(skipped)} algorithms do not apply") if len(skipped) > 3 else st.container():
            st.caption("  \n".join(f"**Left out:** {plain(reason)}" for reason in skipped.values()))
