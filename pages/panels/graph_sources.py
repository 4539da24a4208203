"""The Graph page's ways to get a graph, other than from a file: samples, generators and the table editor."""

from __future__ import annotations

from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

import ccc_explorer as ccc
from ccc_core.support.parameters import SEED
from ccc_explorer.datasets.samples import thumbnail_of
from ccc_explorer.files.typed import graph_from_rows, rows_of

from ..state.current import session
from ..state.shown.open_graph import OpenGraph
from ..state.shown.sources import Source, check_generated, generator_arguments
from ..widgets.basics import bound, guarded, parameter_input, plain

MAX_EDITABLE, MAX_LIVE_EDGES = 2_000, 300_000


def gallery(open_graph: OpenGraph) -> None:
    """Draw the pane of samples: a thumbnail and a button for each."""
    current = open_graph.stage.recipe.link.get("graph")
    with st.container(horizontal=True, gap="xsmall", key="gallery"):
        for name, sample in ccc.SAMPLES.items():
            with st.container(border=True, gap=None):
                st.image(thumbnail_of(name), width="stretch", alt=f"A small picture of {sample.title}")
                st.button(
                    plain(sample.title),
                    f"sample-{name}",
                    plain(sample.about),
                    guarded(lambda name: session().open(Source.of_sample(name)), name),
                    type="primary" if name == current else "tertiary",
                    width="stretch",
                )


def generators(open_graph: OpenGraph) -> None:
    """Draw the pane of generators. A change makes the graph at once, unless it is large."""
    link = open_graph.stage.recipe.link
    drafts = st.session_state.setdefault("generator-drafts", {})
    in_use = link["graph"] if link.get("graph") in ccc.GENERATORS else None
    names = list(ccc.GENERATORS)

    def make(name: str, only_if_quick: bool = False) -> None:
        parameters = {key: value for key, value in drafts[name].items() if key != "seed"}
        if check_generated(name, parameters) <= MAX_LIVE_EDGES or not only_if_quick:
            source = Source.of_generator(name, drafts[name]["seed"], parameters)
            session().open(source, instead_of=source.recipe.title)

    def pick(name: str) -> None:
        st.session_state["generator-picked"] = name
        make(name, only_if_quick=True)

    def change(name: str, parameter: str, value: Any) -> None:
        drafts[name][parameter] = value
        make(name, only_if_quick=True)

    for name in names:
        drafts.setdefault(name, generator_arguments({"graph": name}))
    if in_use and st.session_state.get("generator-follows") != link:  # as after Undo, or a turn to it
        drafts[in_use] = generator_arguments(link)
        st.session_state["generator-picked"] = in_use
    st.session_state["generator-follows"] = link
    name = st.session_state.get("generator-picked", names[0])
    bound(
        st.selectbox,
        "Generator",
        "generator",
        name,
        pick,
        options=names,
        format_func=lambda name: ccc.GENERATORS[name].title,
        help="It builds a random graph around known groups, which become the ground truth.",
    )
    st.caption(ccc.GENERATORS[name].description)
    columns = st.columns(2)
    for place, one in enumerate((*ccc.GENERATORS[name].parameters, SEED)):
        with columns[place % 2]:
            parameter_input(
                one, f"generator-{name}-{one.name}", drafts[name][one.name], partial(change, name, one.name)
            )
    current = name == in_use and generator_arguments(link) == drafts[name]
    st.button(
        "Generate",
        help="Make this graph, and use it.",
        on_click=guarded(make, name),
        type="primary",
        disabled=current,
    )
    st.caption(f"Up to {MAX_LIVE_EDGES:,} edges, the picture follows each change.")


def editor(open_graph: OpenGraph) -> None:
    """Draw the pane that edits the graph as a table, or starts a new one."""
    graph = open_graph.graph
    small = len(graph.color_ids) + graph.n_nodes <= MAX_EDITABLE
    fresh = st.toggle(
        "Start from nothing",
        not small,
        disabled=not small,
        key=f"editor-empty-{small}",
        persist_state="session",
        help=f"Graphs of up to {MAX_EDITABLE:,} rows can be changed here.",
    )
    start = (
        pd.DataFrame([["a", "b", "red"]], columns=["source", "target", "color"]) if fresh else rows_of(graph)
    )
    st.caption("One row per edge and color. A row with only a source is a node with no edges.")
    key = f"editor-{'fresh' if fresh else hash(graph)}"
    # The editor forgets its changes when it is not drawn, so it then starts again from the last draft.
    owner, base, draft = st.session_state.get("editor-draft", (None, None, None))
    if owner != key:
        base = start
    elif key not in st.session_state:
        base = draft.reset_index(drop=True)
    rows = st.data_editor(base, height=380, num_rows="dynamic", hide_index=True, placeholder="", key=key)
    st.session_state["editor-draft"] = key, base, rows

    def use() -> None:
        typed = graph_from_rows(rows, None if fresh else graph)
        title = "Typed graph" if fresh else f"{open_graph.title.removesuffix(', edited')}, edited"
        session().open(Source.of_edges(title, typed, open_graph.hues))

    st.button(
        "Use this graph",
        help="The graph in use stays in the sidebar's list.",
        on_click=guarded(use),
        type="primary",
    )
