"""The tables under the Cluster page's picture, which are linked to it both ways."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import streamlit as st

from ccc_explorer.export.attribute_lines import LINES_STYLE
from ccc_explorer.export.findings_table import TABLE_STYLE
from ccc_explorer.pictures.bundle import viewer_file
from ccc_explorer.pictures.network import NAMED_FROM, fits

from ..state.current import session
from ..widgets.basics import guarded
from .cluster_inspector import Inspector
from .cluster_trust import test_if_free, tests_when_visible

# They are plain HTML: a dataframe neither wraps its cells nor loads fast enough for each new picture.
_SCRIPT = viewer_file("app/findings.js")
_STYLE = TABLE_STYLE + LINES_STYLE + viewer_file("app/findings.css")


def _component() -> Callable[..., Any]:
    return st.components.v2.component("ccc_findings", html="<div data-table></div>", js=_SCRIPT, css=_STYLE)


def plain_table(key: str, html: str) -> None:
    """Draw a table in which nothing can be picked."""
    _component()(key=key, data={"kind": key, "table": html})


def linked_table(
    key: str, html: str, inspector: Inspector, on_sort: Callable[[Any], object] = lambda place: None
) -> None:
    """Draw a table that marks the selection, and reports clicks and that it has become visible."""

    def picked() -> None:
        what = st.session_state[key].get("pick") or {}
        if "sort" in what:
            on_sort(what["sort"])
        elif what:
            guarded(inspector.picked, what)()
        if "node" in what:
            _bring_into_picture(inspector)

    def seen() -> None:
        session().keep_messages()
        if tests_when_visible(inspector.result):
            test_if_free(inspector.result)

    data = {
        "kind": key,
        "table": html,
        "selected": {"node": inspector.node, "cluster": inspector.cluster},
        "reportsVisible": tests_when_visible(inspector.result),
    }
    _component()(key=key, data=data, on_pick_change=picked, on_visible_change=seen)


def _bring_into_picture(inspector: Inspector) -> None:
    """Open the selected node's cluster if the picture lacks the node, and go to it if it is one of many."""
    graph = inspector.result.graph
    if inspector.opened is not None or not fits(graph) or inspector.open_graph.looks.view == "clusters":
        inspector.open_at(inspector.node)
    if graph.n_nodes >= NAMED_FROM:
        inspector.focus.searches += 1
