"""Who is who: the table of nodes, a page at a time."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import streamlit as st

from ccc_core.running.settings import Settings
from ccc_core.support.arrays import Ints
from ccc_explorer.analysis.who_is_who import Order, bridges_in_words, columns_of, sorted_nodes
from ccc_explorer.export.node_table import MAX_ATTRIBUTES, nodes_html, who_rows

from ..state.shown.choices import NODE_ORDER
from ..state.shown.open_graph import OpenGraph
from ..widgets.basics import csv_download, plain
from ..widgets.options import option, set_option
from .cluster_inspector import Inspector
from .cluster_tables import linked_table
from .cluster_trust import trust_row

ROWS = 200  # on a page


@dataclass
class Paging:
    """The page on show. Like a scroll bar's place, it is not state."""

    number: int = 0
    listed: object = None  # the graph and the order that it was turned in
    selected: object = None  # the selection that it last went to


def who_is_who(open_graph: OpenGraph, settings: Settings, inspector: Inspector) -> None:
    """Draw the tab: the main bridges, the table, its download, and the test that gives the doubt."""
    result = inspector.result
    columns = columns_of(result)
    order = Order.of(option(NODE_ORDER, Order().text, lambda text: Order.of(text).column in columns))

    def sort_by(place: int) -> None:
        if place in range(len(columns)):
            set_option(NODE_ORDER, Order().text, order.after_click(columns[place]).text)

    st.markdown(plain(bridges_in_words(result)))
    table = st.container(gap="xsmall")
    with st.container(gap="xsmall"):
        measured = trust_row(result) if result.sizes.max(initial=0) > 1 else None
    nodes = sorted_nodes(result, measured, order)
    marked = _marked(inspector, nodes)
    paging = _paging(inspector, order, marked)
    rows = slice(paging.number * ROWS, (paging.number + 1) * ROWS)
    with table:
        linked_table("who", nodes_html(result, measured, nodes[rows], order), inspector, sort_by)
        with st.container(horizontal=True, vertical_alignment="center"):
            help = "All nodes and all attributes, in this order."
            csv_download("Table as CSV", "nodes", lambda: who_rows(result, measured).iloc[nodes], help)
            if len(nodes) > ROWS:
                _page_buttons(paging, marked, rows)
        st.caption(_explanation(inspector))


def _marked(inspector: Inspector, nodes: Ints) -> Ints:
    """Which of the nodes are selected, alone or with their cluster."""
    if inspector.node is not None:
        return nodes == inspector.node
    return inspector.result.labels[nodes] == inspector.cluster


def _paging(inspector: Inspector, order: Order, marked: Ints) -> Paging:
    """The page to show: the first of a new order, and that of a selection which is new or has moved."""
    paging = st.session_state.setdefault("paging", Paging())
    listed = inspector.result.graph, order
    first_page = int(marked.argmax()) // ROWS if marked.any() else None
    selected = inspector.node, inspector.cluster, first_page
    if listed != paging.listed:
        is_new_order = paging.listed is not None
        paging.number = 0 if is_new_order else first_page or 0
    elif selected != paging.selected and first_page is not None:
        paging.number = first_page
    paging.listed, paging.selected = listed, selected
    return paging


def _page_buttons(paging: Paging, marked: Ints, rows: slice) -> None:
    """Draw the buttons that turn the page, and say which rows it has."""
    last = (len(marked) - 1) // ROWS

    def turn(pages: int) -> None:
        paging.number = int(np.clip(paging.number + pages, 0, last))

    help = f"Show the {ROWS} rows before these."
    st.button("Previous rows", help=help, on_click=turn, args=(-1,), disabled=paging.number == 0)
    help = f"Show the {ROWS} rows after these."
    st.button("Next rows", help=help, on_click=turn, args=(1,), disabled=paging.number == last)
    words = f"Rows {rows.start + 1:,} to {min(rows.stop, len(marked)):,} of {len(marked):,}"
    if 1 < marked.sum() != marked[rows].sum():
        words += f", with {marked[rows].sum():,} of the selected cluster's {marked.sum():,} members"
    st.markdown(f"{words}.", width="content")


def _explanation(inspector: Inspector) -> str:
    """What a click does, what the columns count, and which are not shown."""
    result = inspector.result
    words = (
        "Click a head to sort, or a row to see the node in the picture. *Clusters reached* counts other "
        "clusters of two or more. *Doubt* is how often a node leaves its cluster in the test of the clusters."
    )
    if result.prices.colors is not None:
        words += " Only edges of positive worth count."
    if (attributes := len(result.graph.attributes.columns)) > MAX_ATTRIBUTES:
        words += f" The first {MAX_ATTRIBUTES} of {attributes:,} attributes are shown; the CSV has all."
    return words
