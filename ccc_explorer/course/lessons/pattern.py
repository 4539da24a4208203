"""How each algorithm is taught: guess what it does, watch it, then change the graph by hand."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.wording import listing
from ccc_explorer.pictures import story
from ccc_explorer.pictures.network import graph_picture, result_picture
from ccc_explorer.pictures.palette import palette_of

from ..widgets import viewer
from ..widgets.sketchpad import sketchpad
from . import facts
from .examples import graph_of, in_place
from .shared import BY_GRAPH, Part, draw, pick_nodes, player_link, ringed, text_and_picture


@dataclass(frozen=True)
class Taught:
    """The example and the texts with which one algorithm is taught."""

    name: str  # in a link
    settings: Settings
    drawing: str
    pivot: str  # a node or an edge, such as "A" or "AB"; empty if the algorithm has none
    rule: str
    moral: str  # why the first cluster is what it is
    look_for: str  # in the player
    task: str
    is_solved: Callable[[ccc.Clustering], bool]

    def run(self, drawing: str | None = None) -> ccc.Clustering:
        """A traced run on this drawing or the lesson's own, from the lesson's pivot if the graph has it."""
        graph = graph_of(drawing or self.drawing)
        pivots: list[Any] = []
        if len(self.pivot) == 1 and self.pivot in graph.nodes:
            pivots = [self.pivot]
        elif len(self.pivot) == 2 and facts.color_between(graph, *self.pivot):
            pivots = [tuple(self.pivot)]
        return self.settings.run(graph, trace=True, pivots=pivots)

    def parts(self) -> list[Part]:
        """The lesson's three parts: guess, watch, and change the graph."""
        return [
            Part(self.name, "Guess", partial(guess, self)),
            Part(f"{self.name}-watch", "Watch", partial(watch, self)),
            Part(f"{self.name}-change", "Change the graph", partial(change, self)),
        ]


def together(result: ccc.Clustering, names: str) -> bool:
    """Whether the nodes with these one-letter names share a cluster."""
    return any(cluster >= set(names) for cluster in result.communities())


def apart(result: ccc.Clustering, names: str) -> bool:
    """Whether the nodes with these one-letter names are all in the graph, but not all in one cluster."""
    return set(names) <= set(result.graph.nodes) and not together(result, names)


def guess(taught: Taught, **marks: Any) -> None:
    """Give the rule, and let the student guess who joins the first cluster. `marks` go to the viewer."""
    run = taught.run()
    graph = graph_of(taught.drawing)
    pivot = [graph.index(name) for name in taught.pivot]
    joiners = {node for node in range(graph.n_nodes) if run.labels[node] == run.labels[pivot[0]]} - set(pivot)
    left, right = text_and_picture()
    with left:
        st.markdown(taught.rule)
        start = f"the edge {'–'.join(taught.pivot)}" if len(pivot) == 2 else taught.pivot
        question = f"**It starts from {start}. Who else ends up in that cluster?**"
        chosen = pick_nodes(graph, f"guess-{taught.name}", question)
        is_checked = st.button("Check my guess", type="primary")
        if is_checked:
            names = listing(graph.names[node] for node in sorted(joiners))
            if set(chosen.nodes) - set(pivot) == joiners:
                st.success(f"Right: {names}. {taught.moral}")
            else:
                st.info(f"Not quite: it takes {names}. {taught.moral}")
    with right:
        picture = in_place(graph_picture(graph, palette_of(graph)), graph)
        marked = sorted({*pivot, *(joiners if is_checked else chosen.nodes)})
        name = "the first cluster" if is_checked else f"{start}, and your guess"
        draw(ringed(picture, marked, name), on_pick=chosen.on_pick, **marks)


def watch(taught: Taught) -> None:
    """Show the lesson's run in the player."""
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(f"Step through the run with the arrows. {taught.look_for}", width="stretch")
        player_link("Try it on a real graph", "florentine", taught.settings.algorithm)
    run = taught.run()
    picture = story.story(run, palette_of(run.graph))
    viewer.show(picture, f"player-{taught.name}", name=taught.settings.entry.title)


def change(taught: Taught) -> None:
    """Let the student redraw the graph until the algorithm does what the task asks."""
    drawings = st.session_state.setdefault("lesson drawings", {})
    drawing = drawings.get(taught.name, taught.drawing)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(
            f"**{taught.task}** Drag from node to node to add an edge, and click an edge to recolor or "
            "erase it.",
            width="stretch",
        )
        st.button(
            "Start over", on_click=drawings.pop, args=(taught.name, None), disabled=drawing == taught.drawing
        )
    left, right = st.columns(2, gap="medium")
    with left:
        keep = partial(drawings.__setitem__, taught.name)
        sketchpad(drawing, f"sketch-{taught.name}", keep)
    with right:
        if graph_of(drawing).n_nodes < 2:
            st.info("Draw at least two nodes.")
            return
        run = taught.run(drawing)
        said = f"{taught.settings.entry.title} pays **{run.cost.total}**. {facts.best_in_words(run.graph)}"
        if taught.is_solved(run):
            st.markdown(f":green-badge[Solved] {said}")
        else:
            st.markdown(said)
        picture = in_place(result_picture(run, palette_of(run.graph), BY_GRAPH), run.graph)
        viewer.show(picture, "lesson-picture")
