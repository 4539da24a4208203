"""What did I find? One table of the clusters, the levels, and the report."""

from __future__ import annotations

from functools import partial

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis import trust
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
from .cluster_levels import level_tree
from .cluster_tables import linked_table, plain_table
from .cluster_trust import trust_row
from .compare_relations import relations_button

LISTED, MAX_ROWS = 20, 1_000
ALL_ROWS = "show.all"
UNFOLDED = 6  # lines on attributes
QUICK_VALUES = 20_000  # nodes times attributes


def findings(open_graph: OpenGraph, settings: Settings, inspector: Inspector) -> None:
    """Draw the tab: how firm the clusters are, the table, its downloads, and the levels."""
    result = inspector.result
    shared = int((result.sizes > 1).sum())
    with st.container(gap="xsmall"):
        measured = trust_row(result) if shared else None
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
    if shared:
        level_tree(inspector)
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
