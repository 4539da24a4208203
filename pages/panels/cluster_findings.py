"""What did I find? One table of the clusters, other good levels, and the report."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import PAPERS, SINGLE_SATISFY
from ccc_core.running.settings import Settings
from ccc_core.support.wording import count, setting_figure
from ccc_explorer.analysis import trust
from ccc_explorer.analysis.levels import other_levels
from ccc_explorer.analysis.resolution import scan
from ccc_explorer.export.findings_table import TABLE_STYLE, findings_html
from ccc_explorer.export.report import report_bytes
from ccc_explorer.export.workbook import cluster_rows
from ccc_explorer.pictures.bundle import viewer_file

from ..state.background import jobs
from ..state.current import session
from ..state.shown.open_graph import OpenGraph
from ..widgets import waiting
from ..widgets.basics import csv_download, guarded
from ..widgets.options import option, option_input
from .cluster_inspector import Inspector
from .cluster_trust import test_if_free, tests_when_visible, trust_row

LISTED, MAX_ROWS = 20, 1_000
ALL_ROWS = "show.all"
# The table is plain HTML: a dataframe neither wraps its cells nor loads fast enough for each new picture.
_SCRIPT = viewer_file("app/findings.js")
_STYLE = """.findings { overflow-x: auto; font-size: 14px; color: var(--st-text-color); }
a { cursor: pointer; } a:hover { text-decoration: underline; }
.selected { background: color-mix(in srgb, var(--st-primary-color) 14%, transparent); }"""


def findings(open_graph: OpenGraph, settings: Settings, inspector: Inspector) -> None:
    """Draw the tab: how firm the clusters are, other levels, the table, and its downloads."""
    result = inspector.result
    shared = int((result.sizes > 1).sum())
    with st.container(gap="xsmall"):
        measured = trust_row(result) if shared else None
    with st.container(gap="xsmall"):
        if shared and result.model == SINGLE_SATISFY:
            _levels(result)
    _table(inspector, measured, MAX_ROWS if option(ALL_ROWS, False) else LISTED)
    with st.container(horizontal=True, vertical_alignment="center"):
        report_button(inspector)
        csv_download("Table as CSV", "clusters", partial(cluster_rows, result, measured), "All clusters.")
        if shared > LISTED:
            words = f"all {shared:,}" if shared <= MAX_ROWS else f"the {MAX_ROWS:,} largest of {shared:,}"
            help = f"Otherwise the {LISTED} largest."
            option_input(st.toggle, f"Show {words} clusters", ALL_ROWS, False, help=help)
        st.caption("Click a name to see it in the picture. *More and edit* then renames a cluster.")


def _table(inspector: Inspector, measured: trust.Trust | None, most: int) -> None:
    """Draw the table of the `most` largest clusters. It reports clicks, and that it has become visible."""

    def picked() -> None:
        if what := st.session_state["findings"].get("pick"):
            guarded(inspector.picked, what)()

    def seen() -> None:
        session().keep_messages()
        if tests_when_visible(inspector.result):
            test_if_free(inspector.result)

    table = findings_html(inspector.result, measured, most, buttons=True)
    component = st.components.v2.component(
        "ccc_findings", html='<div class="findings"></div>', js=_SCRIPT, css=TABLE_STYLE + _STYLE
    )
    data = {
        "table": table,
        "selected": inspector.cluster,
        "reportsVisible": tests_when_visible(inspector.result),
    }
    component(key="findings", data=data, on_pick_change=picked, on_visible_change=seen)


def report_button(inspector: Inspector) -> None:
    """Draw the button that saves the report.

    The report is made at the click, where nobody could stop it, so a large graph must be tested first.
    """
    result = inspector.exported
    is_ready = trust.is_quick(result.graph) or trust.known_reruns(result) is not None
    help = "One offline page to print: the figure, the clusters, their connections, the cost and the method."
    if not is_ready:
        help += " First press *Test the clusters*, under *What did I find?*"
    st.download_button(
        "Report",
        partial(report_bytes, result, session().title, inspector.appearance),
        "report.html",
        "text/html",
        help=help,
        on_click="ignore",
        icon=":material/description:",
        disabled=not is_ready and result.sizes.max(initial=0) > 1,
    )


def _levels(result: ccc.Clustering) -> None:
    """Offer coarser or finer clusterings that are also good.

    The search starts unasked only on a small graph, and not at the papers' prices, where the size is no
    choice. The chart of sizes shares the job.
    """
    key = result.graph, replace(result.prices, missing=1.0)

    def start() -> None:
        jobs.start("scan", key, lambda job: scan(*key, job.monitor))

    def go_to(missing: float) -> None:
        session().change(algorithm="anneal", changed=(), prices=replace(result.prices, missing=missing))

    if result.prices != PAPERS and trust.is_quick(result.graph):
        start()
    job = jobs.find("scan", key)
    if job is None:
        help = (
            "Looks for larger or smaller clusters that are also good, by varying the price of a missing edge."
        )
        st.button(
            "Look for other levels", help=help, on_click=start, type="tertiary", icon=":material/layers:"
        )
    elif not job.done():
        waiting.progress(job, "levels")
    elif job.value is not None and (levels := other_levels(result, job.value)):
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown("Another level is also good:", width="content")
            for name, level in levels.items():
                price = setting_figure(level.missing)
                help = (
                    f"Run Annealing with a missing edge priced at {price}. Nearby prices give much the same."
                )
                words = f"{name}: about {count(level.clusters, 'cluster')}"
                st.button(words, help=help, on_click=go_to, args=(level.missing,))
    elif not job.monitor.stopped:
        st.caption("No coarser or finer level stands out.")
