"""The result on the Cluster page, with what is selected in it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.wording import listing
from ccc_explorer.analysis import editing, inspection
from ccc_explorer.analysis.cluster_profiles import named
from ccc_explorer.analysis.pinning import Move, lost_pins, pins_in_words
from ccc_explorer.pictures.appearance import Appearance
from ccc_explorer.pictures.network import describe_cluster, fits

from ..state.background.results import solver_for
from ..state.current import session, write_link
from ..state.shown.open_graph import OpenGraph
from ..state.shown.work import Edit
from ..widgets.basics import bound

MAX_OPTIONS = 2_000


@dataclass
class Focus:
    """What is selected in the picture of a graph.

    A cluster is remembered by one of its nodes, so that the selection outlives edits and other runs.
    """

    graph: ccc.ColoredGraph
    anchor: int | None = None  # the selected node, or a member of the selected cluster
    on_node: bool = False  # whether the anchor itself is selected, and not its cluster
    searches: int = 0  # how many there have been, so that the picture can tell a new one
    found: list[int] = field(default_factory=list)  # the nodes that match the last one
    move: Move | None = None  # the last by hand, which the user may want to pin


@dataclass
class Inspector:
    """A result with the user's edits and selection, and the widgets that change them."""

    open_graph: OpenGraph
    settings: Settings
    computed: ccc.Clustering  # the result of the settings
    origin: ccc.Clustering  # the algorithm's result, of which `computed` may be a level
    focus: Focus = field(init=False)
    _named: tuple[ccc.Clustering, Any, ccc.Clustering] | None = None

    def __post_init__(self) -> None:
        earlier = st.session_state.get("focus")
        if earlier is None or earlier.graph != self.computed.graph:
            st.session_state.focus = Focus(self.computed.graph)
        if earlier is not None and earlier.graph.nodes != self.computed.graph.nodes:
            self.open_at(None)
            write_link()
        self.focus = st.session_state.focus

    @property
    def last_edit(self) -> Edit | None:
        """The user's changes by hand to the result, if there are any."""
        return self.open_graph.here.edits.get(self.settings)

    @property
    def result(self) -> ccc.Clustering:
        """The clustering after the last edit, with the user's names for its clusters."""
        latest = self.last_edit.result if self.last_edit else self.computed
        names = self.open_graph.here.names
        if self._named is None or self._named[:2] != (latest, names):
            self._named = latest, dict(names), named(latest, names)
        return self._named[2]

    @property
    def appearance(self) -> Appearance:
        """How the result is drawn, on the screen and in each export."""
        is_derived = self.last_edit or self.settings.groups
        return Appearance(self.open_graph.hues, self.open_graph.looks, self.origin if is_derived else None)

    @property
    def exported(self) -> ccc.Clustering:
        """The result with the best bound that the page knows, so that a file says what the screen says."""
        bound = self.open_graph.stage.bounds.get(solver_for(self.result), self.result.lower_bound)
        return self.result if bound == self.result.lower_bound else replace(self.result, lower_bound=bound)

    @property
    def node(self) -> int | None:
        """The selected node, if there is one."""
        return self.focus.anchor if self.focus.on_node else None

    @property
    def cluster(self) -> int | None:
        """The selected cluster, or that of the selected node."""
        return None if self.focus.anchor is None else int(self.result.labels[self.focus.anchor])

    @property
    def opened(self) -> int | None:
        """The cluster that is shown by itself, if there is one."""
        text = session().position("cluster").get("open", "")
        is_node = text.isdecimal() and len(text) < 10 and int(text) < len(self.result.labels)
        return int(self.result.labels[int(text)]) if is_node else None

    def open(self, cluster: int | None) -> None:
        """Show a cluster by itself, with nothing selected. None goes back to the whole graph."""
        self.select_cluster(cluster)
        self.open_at(self.focus.anchor)
        self.focus.anchor = None

    def open_at(self, node: int | None) -> None:
        """Show the cluster of that node by itself, or else the whole graph."""
        position = session().position("cluster")
        position.pop("open", None)
        if node is not None:
            position["open"] = str(node)

    def select_node(self, node: int | None) -> None:
        """Select the node, or nothing if the graph has no such node."""
        self.focus.anchor = node if node in range(len(self.result.labels)) else None
        self.focus.on_node = True

    def select_cluster(self, cluster: int | None) -> None:
        """Select the cluster, or nothing if the result has no such cluster."""
        members = np.flatnonzero(self.result.labels == cluster)
        self.focus.anchor = int(members[0]) if len(members) else None
        self.focus.on_node = False

    def picked(self, what: dict[str, Any]) -> None:
        """Do what the viewer reports: move nodes, open a cluster, undo, or select."""
        if "move" in what:
            node, target = what["move"]
            is_node = node in range(len(self.result.labels))
            is_place = target in range(editing.ALONE, self.result.n_clusters)
            if is_node and is_place:
                self.edit(f"Moved {self.name(node)}", editing.move, [node], target)
        elif "regroup" in what:
            nodes = what["regroup"]
            names = [self.name(node) for node in nodes if node in range(len(self.result.labels))]
            self.edit(f"Moved {listing(names, 3)}", editing.move_beside, nodes, what["beside"])
        elif "open" in what:
            self.open(what["open"])
        elif "undo" in what:
            session().undo()
        elif "node" in what:
            self.select_node(what["node"])
        else:
            self.select_cluster(what.get("cluster"))

    def edit(self, words: str, change: Any, *arguments: Any) -> None:
        """Make `change(result, *arguments)` the result, as an edit that `words` describe."""
        before = self.result
        after = change(before, *arguments)
        if lost := lost_pins(before, after):
            words += f", which unpinned {pins_in_words(before.graph, lost)}"
            session().messages.append(f"{words}. Undo takes that back.")
        if change in (editing.move, editing.move_beside):
            self.focus.move = Move(arguments[0], before, after)
        self.open_graph.edit(self.settings, words, after)

    def name(self, node: int) -> str:
        """The node's name, with its id in brackets if that differs."""
        graph = self.result.graph
        name, node_id = graph.names[node], graph.nodes[node]
        return name if name == node_id else f"{name} ({node_id})"

    def _go_to(self, node: int | None) -> None:
        """Select a node that was searched for, and bring it into the picture."""
        self.select_node(node)
        self.focus.searches += 1
        if node is not None and (self.opened is not None or not fits(self.result.graph)):
            self.open_at(node)

    def search_box(self) -> None:
        """Draw the box that finds a node."""
        graph = self.result.graph

        def find(text: str) -> None:
            self.focus.found = inspection.find_nodes(graph, text)
            self._go_to(next(iter(self.focus.found), None))

        shown = "" if self.node is None else graph.names[self.node]
        look = {"placeholder": "Find a node", "label_visibility": "collapsed", "icon": ":material/search:"}
        bound(st.text_input, "Find a node", "find", shown, find, width=160, **look)

    def match_list(self) -> None:
        """Draw the list of the nodes that the last search found, if there are several."""
        found = self.focus.found
        if self.node in found and len(found) > 1:
            look = {"options": found[:MAX_OPTIONS], "format_func": self.name}
            bound(st.selectbox, f"{len(found):,} nodes match", "found", self.node, self._go_to, **look)

    @cached_property
    def alternatives(self) -> pd.DataFrame:
        """Where the selected node could move, and the change in cost. An inspector lasts for one redraw."""
        return inspection.alternatives(self.result, self.node or 0)

    def best_moves(self) -> list[dict[str, Any]]:
        """The selected node's three cheapest moves, for the card beside the picture."""
        best = self.alternatives.head(3).itertuples() if self.node is not None else ()
        return [
            {"cluster": one.cluster, "text": self.place(one.cluster), "change": one.change} for one in best
        ]

    def place(self, cluster: int) -> str:
        """The words for where a node may move: a cluster, or alone."""
        return "Alone" if cluster == editing.ALONE else describe_cluster(self.result, cluster)
