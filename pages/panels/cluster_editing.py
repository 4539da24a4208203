"""The selected node or cluster in detail, and the ways to change it by hand."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import HAMMING
from ccc_core.support.arrays import Ints
from ccc_core.support.wording import count, figure
from ccc_explorer.analysis import editing, inspection
from ccc_explorer.analysis.cluster_profiles import cluster_names, short_names
from ccc_explorer.analysis.pinning import lost_pins, pins_in_words
from ccc_explorer.pictures.network import describe_cluster

from ..widgets.basics import bound, guarded, plain
from .cluster_inspector import MAX_OPTIONS, Inspector
from .cluster_pins import pin_row

_COMPACT: dict[str, Any] = {"hide_index": True, "row_height": 28}
_EDITOR = "editor"  # the key of the popover
_WIDTH = 600
_HEIGHT = 380


def _row() -> st.delta_generator.DeltaGenerator:
    """A container for an input with its buttons beside it."""
    return st.container(horizontal=True, vertical_alignment="bottom", wrap=False, gap="xsmall")


def _closing(action: Callable[..., object], *arguments: Any) -> Callable[[], None]:
    """A guarded callback that also closes the popover, which covers the nodes that are about to move."""

    def callback() -> None:
        st.session_state[_EDITOR] = False
        guarded(action, *arguments)()

    return callback


def details(inspector: Inspector) -> None:
    """Draw the button that opens the controls for the selected node or cluster."""
    if inspector.cluster is None:
        return
    label = "Edit this cluster" if inspector.node is None else "Pin or move this node"
    editor = st.popover(label, key=_EDITOR, on_change="rerun", width="stretch")
    with editor.container(width=_WIDTH, gap="xsmall"):
        if not editor.open:
            st.space(_HEIGHT)  # the browser picks the side with room before the controls arrive
        elif inspector.node is not None:
            _node_details(inspector, inspector.node)
        else:
            _cluster_details(inspector, inspector.cluster)


def _node_details(inspector: Inspector, node: int) -> None:
    with _row():
        pin_row(inspector, node, _closing)
    _move_row(inspector, node)
    attributes = inspector.result.graph.attributes.iloc[node].dropna()
    with st.expander("Its edges by color" + (", and its attributes" if len(attributes) else "")):
        st.dataframe(_mix(inspector, np.array([node])), **_COMPACT)
        if len(attributes):
            st.text("\n".join(f"{key}: {value}" for key, value in attributes.items()))


def _cluster_details(inspector: Inspector, cluster: int) -> None:
    result = inspector.result
    members = inspection.members(result, cluster)
    if len(members) > 1:
        with _row():
            name_input(inspector, cluster, "Name", "name")
            _recolor_inputs(inspector, cluster, members)
    _merge_row(inspector, cluster, members)
    if len(members) > 1:
        _split_row(inspector, members)
    paid = inspection.disagreements(result, cluster)
    with st.expander(f"Its edges by color, and its {count(len(paid), 'disagreement')}"):
        st.dataframe(_mix(inspector, members), **_COMPACT)
        st.dataframe(inspection.with_names(result.graph, paid.head(5_000)), **_COMPACT)


def name_input(inspector: Inspector, cluster: int, label: str, key: str, **options: Any) -> None:
    """Draw the box that renames a cluster."""
    rename = partial(inspector.open_graph.rename, inspector.result, cluster)
    bound(
        st.text_input, label, key, cluster_names(inspector.result)[cluster], rename, max_chars=200, **options
    )


def _signed(change: float) -> str:
    """A change of cost, as a drag tells it: '+3', '−0.5'."""
    change = round(change, 6)
    return f"{'−' if change < 0 else '+'}{figure(abs(change))}"


def _announce(before: ccc.Clustering, after: ccc.Clustering) -> None:
    """Say what a change would cost, and which pins it would remove."""
    cost = after.priced.total
    words = f"The cost would be **{figure(cost)}** ({_signed(cost - before.priced.total)})."
    if lost := lost_pins(before, after):
        words += f" **This removes {count(len(lost), 'pin')}:** {plain(pins_in_words(before.graph, lost))}."
    st.markdown(words)


def _with_name(result: ccc.Clustering, cluster: int) -> str:
    """A cluster's number, size and color, and then its name or its one node."""
    if cluster == editing.ALONE:
        return "Alone"
    if result.sizes[cluster] == 1:
        return f"{result.graph.names[int(np.argmax(result.labels == cluster))]}, alone"
    return f"{describe_cluster(result, cluster)} · {short_names(result)[cluster]}"


def _move_row(inspector: Inspector, node: int) -> None:
    result = inspector.result
    changes = dict(zip(inspector.alternatives.cluster.tolist(), inspector.alternatives.change, strict=True))
    everywhere = range(result.n_clusters if result.n_clusters <= MAX_OPTIONS else 0)
    places = [place for place in dict.fromkeys([*changes, *everywhere]) if place != result.labels[node]]

    def in_words(place: int) -> str:
        return (f"{_signed(changes[place])} · " if place in changes else "") + _with_name(result, place)

    with _row():
        target = st.selectbox(
            "Move it to",
            places,
            format_func=in_words,
            help="The cheapest come first, with their change of cost. Both clusters then take their cheapest "
            "color.",
        )
        st.button(
            "Move",
            help="You can undo it.",
            disabled=target is None,
            on_click=_closing(inspector.edit, f"Moved {inspector.name(node)}", editing.move, [node], target),
        )
    if target is not None:
        _announce(result, editing.move(result, [node], target))


def _merge_row(inspector: Inspector, cluster: int, members: Ints) -> None:
    result = inspector.result
    near, _ = inspection.neighboring_clusters(result, members)
    largest = range(min(result.n_clusters, MAX_OPTIONS))
    offered = dict.fromkeys([*near[:MAX_OPTIONS].tolist(), *largest])
    others = [other for other in offered if other != cluster]
    with _row():
        other = st.selectbox(
            "Merge with",
            others,
            format_func=partial(_with_name, result),
            help="The clusters with the most ties to this one come first.",
        )
        st.button(
            "Merge",
            help="You can undo it.",
            disabled=other is None,
            on_click=_closing(inspector.edit, "Merged two clusters", editing.merge, cluster, other),
        )
    if other is not None:
        _announce(result, editing.merge(result, cluster, other))


def _split_row(inspector: Inspector, members: Ints) -> None:
    with _row():
        leaving = st.multiselect(
            "Split off",
            members[:MAX_OPTIONS].tolist(),
            format_func=inspector.name,
            placeholder="Pick members",
            help="They form a new cluster together.",
        )
        words = f"Split off {count(len(leaving), 'node')}"
        st.button(
            "Split",
            help="You can undo it.",
            disabled=not 0 < len(leaving) < len(members),
            on_click=_closing(inspector.edit, words, editing.move, leaving, editing.ALONE),
        )
    if leaving:
        _announce(inspector.result, editing.move(inspector.result, leaving, editing.ALONE))


def _recolor_inputs(inspector: Inspector, cluster: int, members: Ints) -> None:
    result = inspector.result
    on_its_edges = inspection.color_mix(result, members).color
    offered = [*result.cluster_colors[cluster], *on_its_edges, *result.graph.colors[:MAX_OPTIONS]]
    worths = result.prices.colors or {}
    colors = [color for color in dict.fromkeys(offered) if worths.get(color, 1) > 0]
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
        on_click=_closing(inspector.edit, "Recolored a cluster", editing.recolor, cluster, chosen),
    )


def _mix(inspector: Inspector, nodes: Any) -> pd.DataFrame:
    """The table of these nodes' edges by color: those inside their cluster, and those that leave it."""
    names = {"color": "Edges", "inside": "Inside", "leaving": "Leaving"}
    return inspection.color_mix(inspector.result, nodes).rename(columns=names)
