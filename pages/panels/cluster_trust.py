"""How far to trust the clusters: when their test begins, and the line that sums it up."""

from __future__ import annotations

from collections import Counter

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.arrays import Ints
from ccc_core.support.wording import count, listing
from ccc_explorer.analysis import trust

from ..state.background import jobs
from ..widgets import waiting
from ..widgets.options import option, option_input

RINGS = "show.doubtful"
PATIENCE = 0.5  # seconds. Most tests end by then, which saves polling and another redraw.


def _key(result: ccc.Clustering) -> tuple[ccc.ColoredGraph, Settings]:
    """What the reruns depend on, as the key of their job."""
    return result.graph, trust.rerun_settings(result)


def _measured(result: ccc.Clustering) -> trust.Trust | None:
    """How firm the clusters are, from the reruns so far. None if there are too few."""
    job = jobs.find("trust", _key(result))
    return trust.trust_in(result, trust.known_reruns(result) or (job.value if job else None))


def ringed(result: ccc.Clustering) -> Ints | None:
    """Which nodes are doubtful, if the user has asked to ring them in the picture and there are any."""
    measured = _measured(result) if option(RINGS, False) else None
    return measured.doubtful if measured and measured.doubtful.any() else None


def _test(result: ccc.Clustering, lane: str) -> jobs.Job:
    def work(job: jobs.Job) -> list[Ints]:
        return trust.reruns_of(result, job.monitor)

    return jobs.start("trust", _key(result), work, lane)


def test_if_free(result: ccc.Clustering) -> None:
    """Start the test of the clusters. On a busy server it does not queue, and its button stays."""
    job = _test(result, "unasked")
    if not job.finished.wait(PATIENCE) and not job.has_begun:
        job.monitor.stop()
        job.finished.wait(PATIENCE)


def tests_when_visible(result: ccc.Clustering) -> bool:
    """Whether the test is to begin unasked, once the findings are visible.

    Only a quick one does. A test after every change would swamp the server of a class.
    """
    is_begun = trust.known_reruns(result) is not None or jobs.find("trust", _key(result)) is not None
    return not is_begun and trust.is_quick(result.graph) and bool((result.sizes > 1).any())


def trust_row(result: ccc.Clustering) -> trust.Trust | None:
    """Draw the test's progress, its summary or its button. Returns what it measured, if it has ended."""

    def again() -> None:
        jobs.cancel("trust")
        _test(result, "long")

    if not jobs.find("trust", _key(result)):
        jobs.cancel("trust")  # that of other settings
    if tests_when_visible(result) and option(RINGS, False):  # the picture is visible
        waiting.progress(_test(result, "unasked"), "trust")
        return None
    job = jobs.find("trust", _key(result))
    if job and not job.done():
        waiting.progress(job, "trust")
        return None
    measured = _measured(result)
    with st.container(horizontal=True, vertical_alignment="center"):
        if measured:
            st.markdown(_summary(measured), help=trust.trust_in_words(result, measured), width="content")
        if measured and result.pins:
            st.caption("The test ignores your pins.", width="content")
        if measured and measured.doubtful.any():
            option_input(
                st.toggle,
                f"Ring {count(int(measured.doubtful.sum()), 'doubtful member')} in the picture",
                RINGS,
                False,
                help="They often end up in another cluster, or alone.",
            )
        if not measured or measured.reruns < trust.RERUNS:
            help = (
                f"Clusters the graph {trust.RERUNS} more times, each time with some edges left out, to see "
                "which clusters hold. You can stop it."
            )
            st.button("Test the clusters", help=help, on_click=again)
    return measured


def _summary(measured: trust.Trust) -> str:
    """The sentence that counts the clusters of each verdict."""
    grades = Counter(verdict.partition(":")[0].lower() for verdict in measured.verdicts)
    parts = {grade: grades.pop(grade, 0) for grade in ("firm", "fairly firm", "fragile")}
    parts["hard to judge"] = grades.total()
    told = [f"{n:,} {'is' if n == 1 else 'are'} {grade}" for grade, n in parts.items() if n]
    early = f" **Stopped early**, after {measured.reruns} reruns." if measured.reruns < trust.RERUNS else ""
    clusters = count(len(measured.verdicts), "cluster")
    return f"Of {clusters}, with {trust.WITHHELD:.0%} of the edges withheld, **{listing(told)}**.{early}"
