"""The layout and the buttons that all lessons have."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import ccc_explorer as ccc
from ccc_explorer.pictures.comparison import side_by_side
from ccc_explorer.pictures.looks import AS_PUBLISHED
from ccc_explorer.pictures.network import Picture
from ccc_explorer.pictures.palette import palette_of

from ..state.current import session
from ..state.shown.sources import Source
from ..widgets import viewer
from ..widgets.navigation import go_to

BY_GRAPH = replace(AS_PUBLISHED, view="graph")


class Part(NamedTuple):
    """One screen of a lesson."""

    name: str  # in a link
    label: str
    show: Callable[[], None]


class Picking(NamedTuple):
    """The nodes chosen so far, and the callback with which a picture changes them."""

    nodes: list[int]
    on_pick: Callable[[dict[str, Any]], None]


def text_and_picture() -> list[DeltaGenerator]:
    """The two columns of a lesson: one for the text, and a wider one for the picture."""
    with st.container(key="wide-first"):
        return list(st.columns([1, 1.45], gap="medium"))


def draw(picture: Picture, **options: Any) -> None:
    """Show the lesson's picture. All parts share one viewer."""
    viewer.show(picture, "lesson-picture", **options)


def draw_pair(results: dict[str, ccc.Clustering], own_layouts: bool = False) -> None:
    """Show clusterings of one graph side by side, each under its title."""
    draw(side_by_side(results, palette_of(next(iter(results.values())).graph), own_layouts), compares=False)


def pick_nodes(
    graph: ccc.ColoredGraph, key: str, label: str, first: Sequence[int] = (), most: int = 99
) -> Picking:
    """Nodes chosen by name, or by a click on a picture that is drawn with `on_pick`."""
    st.pills(
        label,
        range(graph.n_nodes),
        format_func=graph.names.__getitem__,
        selection_mode="multi",
        default=list(first),
        key=key,
        persist_state="session",
    )

    def on_pick(what: dict[str, Any]) -> None:
        """Take a clicked node out of the choice, or add it. Past `most`, the earliest one goes."""
        node = what.get("node")
        if node not in range(graph.n_nodes):
            return
        chosen = st.session_state[key]
        if node in chosen:
            st.session_state[key] = [own for own in chosen if own != node]
        else:
            st.session_state[key] = [*chosen, node][-most:]

    return Picking(list(st.session_state[key]), on_pick)


def ringed(picture: Picture, nodes: Iterable[int], name: str) -> Picture:
    """The picture with a ring around these nodes, which its legend calls `name`."""
    for node in nodes:
        picture["panels"][0]["nodes"][node]["marked"] = True
    return picture | {"mark": name}


def player_link(words: str, example: str | Source, algorithm: str) -> None:
    """Draw a button that plays the algorithm on a sample or another graph, on the Step by step page."""
    if st.button(
        words,
        icon=":material/play_arrow:",
        help="Open it on the Step by step page. Your own graph and settings come back when you leave it.",
    ):
        source = Source.of_sample(example) if isinstance(example, str) else example
        session().begin_demo(source, algorithm)
        go_to("steps")
