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
from ccc_explorer.export.attribute_lines import QUESTION, attribute_lines, lines_html
from ccc_explorer.export.findings_table import findings_html
from ccc_explorer.export.report import report_bytes
from ccc_explorer.export.workbook import cluster_rows

from ..state.background import jobs
from ..state.current import session
from ..state.shown.open_graph import OpenGraph
from ..widgets import waiting
from ..widgets.basics import csv_download
from ..widgets.options import option, option_input
from .cluster_inspector import Inspector
from .cluster_tables import linked_table, plain_table
from .cluster_trust import trust_row
from .compare_relations import relations_button

LISTED, MAX_ROWS = 20, 1_000
ALL_ROWS = "show.all"
UNFOLDED = 6  # lines on attributes
QUICK_VALUES = 20_000  # nodes times attributes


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
        relations_button(result.graph)
        if shared > LISTED:
            words = f"all {shared:,}" if shared <= MAX_ROWS else f"the {MAX_ROWS:,} largest of {shared:,}"
            help = f"Otherwise the {LISTED} largest."
            option_input(st.toggle, f"Show {words} clusters", ALL_ROWS, False, help=help)
        st.caption("Click a name to see it in the picture. *Edit this cluster* then renames it.")
    if shared > 1 and len(result.graph.attributes.columns):
        _attributes(result)


def _table(inspector: Inspector, measured: trust.Trust | None, most: int) -> None:
    """Draw the table of the `most` largest clusters."""
    linked_table("findings", findings_html(inspector.result, measured, most, buttons=True), inspector)


def _attributes(result: ccc.Clustering) -> None:
    """Draw a line for each attribute, which says whether the clusters follow it."""
    key = result.graph, result.labels.tobytes()
    is_quick = result.graph.attributes.size <= QUICK_VALUES
    lane = "quick" if is_quick else "long"
    job = jobs.start("attributes", key, lambda job: attribute_lines(result, job.monitor), lane)
    st.markdown(f"**{QUESTION}**")
    if not job.done(2 if is_quick else 0):
        waiting.progress(job, "attributes")
    elif job.value is None:
        help = "The test was stopped. Start it again."
        st.button("Test the attributes", help=help, on_click=jobs.cancel, args=("attributes",))
    else:
        plain_table("attributes", lines_html(result, job.value, UNFOLDED))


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
