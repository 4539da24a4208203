"""What did I find? One table of the clusters, how far to trust them, other good levels, and the report."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from functools import partial
from pathlib import Path

import streamlit as st

import ccc_core as ccc
from ccc_core.analysis import other_levels, scan, trust
from ccc_core.cost import PAPERS, SINGLE_SATISFY
from ccc_core.export import TABLE_STYLE, cluster_rows, findings_html, report_bytes
from ccc_core.running import Settings
from ccc_core.support import Ints, count, listing

from ..state import jobs
from ..state.current import session
from ..state.desk import Desk
from ..state.warmup import await_warm_up
from ..widgets import waiting
from ..widgets.basics import bound, csv_download, guarded
from .cluster_inspector import Inspector

LISTED, MAX_ROWS = 20, 1_000
PATIENCE = 0.5  # seconds. Most tests end by then, which saves polling and another redraw.
# The table is plain HTML: a dataframe neither wraps its cells nor loads fast enough for each new picture.
_SCRIPT = Path(__file__).with_suffix(".js").read_text("utf-8")
_STYLE = """.findings { overflow-x: auto; font-size: 14px; color: var(--st-text-color); }
a { cursor: pointer; } a:hover { text-decoration: underline; }
.selected { background: color-mix(in srgb, var(--st-primary-color) 14%, transparent); }"""


def findings(desk: Desk, settings: Settings, inspector: Inspector) -> None:
    result = inspector.result
    shared = int((result.sizes > 1).sum())
    with st.container(gap="xsmall"):
        measured = _trust_row(result) if shared else None
    with st.container(gap="xsmall"):
        if shared and result.model == SINGLE_SATISFY:
            _levels(result)
    _table(inspector, measured, MAX_ROWS if st.session_state.get("all-clusters") else LISTED)
    with st.container(horizontal=True, vertical_alignment="center"):
        report_button(desk, result)
        csv_download("Table as CSV", "clusters", partial(cluster_rows, result, measured), "All clusters.")
        if shared > LISTED:
            words = f"all {shared:,}" if shared <= MAX_ROWS else f"the {MAX_ROWS:,} largest of {shared:,}"
            st.toggle(f"Show {words} clusters", key="all-clusters", help=f"Otherwise the {LISTED} largest.")
        st.caption("Click a name to see it in the picture. *More and edit* then renames a cluster.")


def _table(inspector: Inspector, measured: trust.Trust | None, most: int) -> None:
    def picked() -> None:
        if what := st.session_state["findings"].get("pick"):
            guarded(inspector.picked, what)()

    def seen() -> None:
        session().keep_messages()
        if _awaits_sight(inspector.result):
            _test_if_free(inspector.result)

    table = findings_html(inspector.result, measured, most, buttons=True)
    component = st.components.v2.component(
        "ccc_findings", html='<div class="findings"></div>', js=_SCRIPT, css=TABLE_STYLE + _STYLE
    )
    data = {"table": table, "selected": inspector.cluster, "awaitsSight": _awaits_sight(inspector.result)}
    component(key="findings", data=data, on_pick_change=picked, on_sight_change=seen)


def report_button(desk: Desk, result: ccc.Clustering) -> None:
    """It is made at the click, where nobody could stop it, so a large graph must be tested first."""
    is_ready = trust.is_quick(result.graph) or trust.known_reruns(result) is not None
    help = "One offline page to print: the figure, the clusters, their ties, the cost and the method."
    if not is_ready:
        help += " First press *Test the clusters*, under *What did I find?*"
    st.download_button(
        "Report",
        partial(report_bytes, result, session().title, desk.looks, desk.hues),
        "report.html",
        "text/html",
        help=help,
        on_click="ignore",
        icon=":material/description:",
        disabled=not is_ready and result.sizes.max(initial=0) > 1,
    )


def _key(result: ccc.Clustering) -> tuple[ccc.ColoredGraph, Settings]:
    return result.graph, trust.rerun_settings(result)


def _measured(result: ccc.Clustering) -> trust.Trust | None:
    job = jobs.find("trust", _key(result))
    return trust.trust_in(result, trust.known_reruns(result) or (job.value if job else None))


def ringed(result: ccc.Clustering) -> Ints | None:
    """The nodes to mark in the picture."""
    measured = _measured(result) if st.session_state.get("ring-doubtful") else None
    return measured.doubtful if measured and measured.doubtful.any() else None


def _test(result: ccc.Clustering, lane: str) -> jobs.Job:
    def work(job: jobs.Job) -> list[Ints]:
        await_warm_up(job.monitor)
        return trust.reruns_of(result, job.monitor)

    return jobs.start("trust", _key(result), work, lane)


def _test_if_free(result: ccc.Clustering) -> None:
    """On a busy server it does not queue, and its button stays."""
    job = _test(result, "unasked")
    if not job.finished.wait(PATIENCE) and not job.has_begun:
        job.monitor.stop()
        job.finished.wait(PATIENCE)


def _awaits_sight(result: ccc.Clustering) -> bool:
    """A quick test begins unasked once it would be seen. One after every change would swamp a class."""
    is_begun = trust.known_reruns(result) is not None or jobs.find("trust", _key(result)) is not None
    return not is_begun and trust.is_quick(result.graph) and bool((result.sizes > 1).any())


def _trust_row(result: ccc.Clustering) -> trust.Trust | None:
    def again() -> None:
        jobs.cancel("trust")
        _test(result, "long")

    if not jobs.find("trust", _key(result)):
        jobs.cancel("trust")  # that of other settings
    if _awaits_sight(result) and st.session_state.get("ring-doubtful"):  # the picture is in sight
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
        if measured and measured.doubtful.any():
            bound(
                st.toggle,
                f"Ring {count(int(measured.doubtful.sum()), 'doubtful member')} in the picture",
                "rings",
                st.session_state.get("ring-doubtful", False),
                partial(st.session_state.__setitem__, "ring-doubtful"),
                help="They often end up in another cluster, or alone.",
            )
        if not measured or measured.reruns < trust.RERUNS:
            help = f"Clusters the graph {trust.RERUNS} more times, with edges withheld. You can stop it."
            st.button("Test the clusters", help=help, on_click=again)
    return measured


def _summary(measured: trust.Trust) -> str:
    grades = Counter(verdict.partition(":")[0].lower() for verdict in measured.verdicts)
    parts = {grade: grades.pop(grade, 0) for grade in ("firm", "fairly firm", "fragile")}
    parts["hard to judge"] = grades.total()
    told = [f"{n:,} {'is' if n == 1 else 'are'} {grade}" for grade, n in parts.items() if n]
    early = f" **Stopped early**, after {measured.reruns} reruns." if measured.reruns < trust.RERUNS else ""
    clusters = count(len(measured.verdicts), "cluster")
    return f"Of {clusters}, with {trust.WITHHELD:.0%} of the edges withheld, **{listing(told)}**.{early}"


def _levels(result: ccc.Clustering) -> None:
    """Unasked only at prices, where the size is a choice. The chart of sizes shares the job."""
    key = result.graph, replace(result.prices, missing=1.0)

    def start() -> None:
        jobs.start("scan", key, lambda job: scan(*key, job.monitor))

    def go_to(missing: float) -> None:
        session().change(algorithm="anneal", changed=(), prices=replace(result.prices, missing=missing))

    if result.prices != PAPERS and trust.is_quick(result.graph):
        start()
    if (job := jobs.find("scan", key)) is None:
        help = "Tries other prices of a missing edge, for coarser or finer clusters that are also good."
        st.button(
            "Look for other levels", help=help, on_click=start, type="tertiary", icon=":material/layers:"
        )
    elif not job.done():
        waiting.progress(job, "levels")
    elif job.value is not None and (levels := other_levels(result, job.value)):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("Another level is also good:", width="content")
            for name, level in levels.items():
                help = f"Anneal with a missing edge at {level.missing:g}. Nearby prices give much the same."
                words = f"{name}: about {count(level.clusters, 'cluster')}"
                st.button(words, help=help, on_click=go_to, args=(level.missing,))
    elif not job.monitor.stopped:
        st.caption("No coarser or finer level stands out.")
