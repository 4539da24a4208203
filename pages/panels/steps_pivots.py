"""You choose the pivot: the choices so far, and what they lead to."""

from __future__ import annotations

from typing import Any, NoReturn

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.wording import figure
from ccc_explorer.pictures import story
from ccc_explorer.pictures.network import Picture

from ..state.current import session
from ..state.saving.linked_work import is_in
from ..widgets import waiting
from ..widgets.basics import bound

MAX_OPTIONS = 2_000


class PivotChooser:
    """The pivots that the user has chosen, each as one node or the two ends of an edge, and their widgets."""

    def __init__(self, graph: ccc.ColoredGraph, settings: Settings) -> None:
        self.graph = graph
        self.settings = settings
        self.chosen = tuple(pivot for pivot in session().pivots if is_in(graph, pivot))

    @property
    def pivots(self) -> list[Any]:
        """The chosen pivots by their ids, as `ccc.cluster` takes them."""
        ids = [tuple(self.graph.nodes[node] for node in pivot) for pivot in self.chosen]
        return [pivot if len(pivot) == 2 else pivot[0] for pivot in ids]

    def edges(self) -> list[tuple[int, ...]]:
        """The two ends of each edge of the graph."""
        return list(zip(self.graph.sources.tolist(), self.graph.targets.tolist(), strict=True))

    def name(self, pivot: tuple[int, ...]) -> str:
        """The name of a pivot, such as "A" or "A–B"."""
        return "–".join(self.graph.names[node] for node in pivot)

    def picked(self, what: dict[str, Any]) -> None:
        """Add the pivot that the user clicked. Raises InputError for two nodes that are not joined."""
        pivot = tuple(what.get("pivot") or ())
        if len(pivot) == 2 and not is_in(self.graph, pivot):
            raise ccc.InputError(f"{self.name(pivot)} is no edge. Pick two nodes that are joined.")
        if pivot:
            session().set_pivots((*session().pivots, pivot))

    def check(self, result: ccc.Clustering) -> None:
        """Take back a choice that the algorithm had to pass over, and say so."""
        taken = story.pivots_taken(result)
        for place, pivot in enumerate(self.chosen):
            if taken[place : place + 1] != [set(pivot)]:
                reason = "it is taken, or this algorithm has set it aside. Pick another."
                self.take_back(place, f"{self.name(pivot)} cannot be the pivot: {reason}")

    def take_back(self, place: int, message: str) -> NoReturn:
        """Undo the choices from this one on."""
        session().messages.append(message)
        session().set_pivots(self.chosen[:place])
        session().accept_changes()
        st.rerun()

    def controls(self, result: ccc.Clustering, picture: Picture, lower_bound: float | None) -> None:
        """Draw the list of possible pivots, and the cost beside the best one known."""
        kind = picture["player"]["choose"]  # "node" or "edge"; None if none is left
        free = story.free_nodes(picture)
        if kind == "edge":
            options: list[tuple[int, ...]] = list(filter(set(free).issuperset, self.edges()))
        else:
            options = [(node,) for node in free] if kind else []
        best = waiting.clustering(self.graph, Settings().at_cost_of(self.settings), "best").priced.total
        proven = lower_bound is not None and best <= lower_bound
        target = f"The optimum is **{figure(best)}**." if proven else f"The best known is **{figure(best)}**."
        outcome = (
            "With random pivots from here on, the cost is"
            if kind
            else "No pivot is left. Your clustering costs"
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            bound(
                st.selectbox,
                "Next pivot",
                "next-pivot",
                None,
                lambda pivot: self.picked({"pivot": pivot}),
                options=options[:MAX_OPTIONS],
                format_func=self.name,
                index=None,
                placeholder="Or pick it by name",
                label_visibility="collapsed",
                disabled=not kind,
                width=200,
            )
            st.button(
                "Start over",
                help="Take back all pivots.",
                disabled=not self.chosen,
                on_click=session().set_pivots,
                args=((),),
            )
            st.markdown(f"{outcome} **{figure(result.priced.total)}**. {target}")
