"""The selected node or cluster in detail, and the ways to change it by hand."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from ccc_core.cost import HAMMING
from ccc_core.support.wording import count
from ccc_explorer.analysis import editing, inspection
from ccc_explorer.analysis.cluster_profiles import cluster_names
from ccc_explorer.pictures.network import describe_cluster

from ..widgets.basics import bound, guarded
from .cluster_inspector import MAX_OPTIONS, Inspector

_COMPACT: dict[str, Any] = {"hide_index": True, "row_height": 28}


def _row() -> st.delta_generator.DeltaGenerator:
    """A container for an input with its button beside it."""
    return st.container(horizontal=True, vertical_alignment="bottom", wrap=False)


def details(inspector: Inspector) -> None:
    """Draw "More and edit" for the selected node or cluster."""
    if inspector.cluster is None:
        return
    more = st.expander("More and edit", key="more", on_change="rerun")
    if more.open:
        with more.container(gap="xsmall"):
            if inspector.node is not None:
                _node_details(inspector, inspector.node)
            else:
                _cluster_details(inspector, inspector.cluster)


def _node_details(inspector: Inspector, node: int) -> None:
    result = inspector.result
    cluster = int(result.labels[node])
    attributes = result.graph.attributes.iloc[node].dropna()
    if len(attributes):
        st.text("\n".join(f"{key}: {value}" for key, value in attributes.items()))
    st.dataframe(_mix(inspector, np.array([node])), **_COMPACT)
    options = inspector.alternatives
    if options.empty:
        st.caption("It has no edges, so it is best left alone.")
        return
    places = {c: inspector.place(c) for c in options.cluster}
    table = options.assign(cluster=options.cluster.map(places))[["change", "cluster"]].round(2)
    columns: dict[str, Any] = {
        "cluster": "If it moved to",
        "change": st.column_config.NumberColumn("Cost", format="%+,.2f"),
    }
    st.dataframe(table, column_config=columns, height=min(30 + 28 * len(table), 200), **_COMPACT)
    if result.n_clusters <= MAX_OPTIONS:
        places |= {c: describe_cluster(result, c) for c in range(result.n_clusters) if c != cluster}
    with _row():
        target = st.selectbox(
            "Move it to",
            places,
            format_func=places.__getitem__,
            help="Both clusters then take their cheapest color.",
        )
        st.button(
            "Move",
            help="You can undo it.",
            on_click=guarded(inspector.edit, f"Moved {inspector.name(node)}", editing.move, [node], target),
        )


def _cluster_details(inspector: Inspector, cluster: int) -> None:
    result = inspector.result
    members = inspection.members(result, cluster)
    if len(members) > 1:
        name_input(inspector, cluster, "Name", "name")
    _merge_row(inspector, cluster, members)
    if len(members) > 1:
        _split_row(inspector, members)
        _recolor_row(inspector, cluster, members)
    st.dataframe(_mix(inspector, members), **_COMPACT)
    paid = inspection.disagreements(result, cluster)
    with st.popover(f"Its {count(len(paid), 'disagreement')}").container(width=560):
        st.dataframe(inspection.with_names(result.graph, paid.head(5_000)), **_COMPACT)


def name_input(inspector: Inspector, cluster: int, label: str, key: str, **options: Any) -> None:
    """Draw the box that renames a cluster."""
    rename = partial(inspector.open_graph.rename, inspector.result, cluster)
    bound(
        st.text_input, label, key, cluster_names(inspector.result)[cluster], rename, max_chars=200, **options
    )


def _merge_row(inspector: Inspector, cluster: int, members: Any) -> None:
    result = inspector.result
    near, _ = inspection.neighboring_clusters(result, members)
    largest = range(min(result.n_clusters, MAX_OPTIONS))
    offered = dict.fromkeys([*near[:MAX_OPTIONS].tolist(), *largest])
    others = [other for other in offered if other != cluster]
    with _row():
        other = st.selectbox(
            "Merge with",
            others,
            format_func=partial(describe_cluster, result),
            help="The clusters with the most ties to this one come first.",
        )
        st.button(
            "Merge",
            help="You can undo it.",
            disabled=other is None,
            on_click=guarded(inspector.edit, "Merged two clusters", editing.merge, cluster, other),
        )


def _split_row(inspector: Inspector, members: Any) -> None:
    with _row():
        leaving = st.multiselect(
            "Split off",
            members[:MAX_OPTIONS].tolist(),
            format_func=inspector.name,
            placeholder="Pick members",
            help="They form a new cluster together.",
        )
        st.button(
            "Split",
            help="You can undo it.",
            disabled=not leaving,
            on_click=guarded(
                inspector.edit,
                f"Split off {count(len(leaving), 'node')}",
                editing.move,
                leaving,
                editing.ALONE,
            ),
        )


def _recolor_row(inspector: Inspector, cluster: int, members: Any) -> None:
    result = inspector.result
    on_its_edges = inspection.color_mix(result, members).color
    offered = [*result.cluster_colors[cluster], *on_its_edges, *result.graph.colors[:MAX_OPTIONS]]
    worths = result.prices.colors or {}
    colors = [color for color in dict.fromkeys(offered) if worths.get(color, 1) > 0]
    with _row():
        if result.model == HAMMING:
            chosen = st.multiselect(
                "Colors", colors, result.cluster_colors[cluster], help="The cluster's set of colors."
            )
        else:
            chosen = [st.selectbox("Color", colors, help="The cluster's color.")] if colors else []
        same = not chosen or set(chosen) == set(result.cluster_colors[cluster])
        st.button(
            "Recolor",
            help="You can undo it.",
            disabled=same,
            on_click=guarded(inspector.edit, "Recolored a cluster", editing.recolor, cluster, chosen),
        )


def _mix(inspector: Inspector, nodes: Any) -> pd.DataFrame:
    """The table of these nodes' edges by color: those inside their cluster, and those that leave it."""
    names = {"color": "Edges", "inside": "Inside", "leaving": "Leaving"}
    return inspection.color_mix(inspector.result, nodes).rename(columns=names)
