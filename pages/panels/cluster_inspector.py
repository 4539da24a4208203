"""Why is this node here? The selected node or cluster, and the ways to change it by hand."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import HAMMING
from ccc_core.support.wording import count, listing
from ccc_explorer.analysis import editing, inspection
from ccc_explorer.analysis.cluster_profiles import cluster_names, named
from ccc_explorer.pictures.network import describe_cluster, fits

from ..state.current import current
from ..state.open_graph import MAX_EDITS
from ..widgets.basics import bound, drop_last, guarded

MAX_OPTIONS = 2_000
_COMPACT: dict[str, Any] = {"hide_index": True, "row_height": 28}


@dataclass
class Focus:
    """A cluster is remembered by one of its nodes, so that the selection outlives edits and other runs."""

    graph: ccc.ColoredGraph
    anchor: int | None = None
    on_node: bool = False
    opened: int | None = None  # a node of the cluster that is shown by itself
    searches: int = 0
    found: list[int] = field(default_factory=list)


@dataclass
class Inspector:
    computed: ccc.Clustering
    edits: list[tuple[str, ccc.Clustering]]
    focus: Focus = field(init=False)
    _named: tuple[ccc.Clustering, Any, ccc.Clustering] | None = None

    def __post_init__(self) -> None:
        if getattr(st.session_state.get("focus"), "graph", None) != self.computed.graph:
            st.session_state.focus = Focus(self.computed.graph)
        self.focus = st.session_state.focus

    @property
    def result(self) -> ccc.Clustering:
        latest, names = self.edits[-1][1] if self.edits else self.computed, current().stage.names
        if self._named is None or self._named[:2] != (latest, names):
            self._named = latest, dict(names), named(latest, names)
        return self._named[2]

    @property
    def node(self) -> int | None:
        return self.focus.anchor if self.focus.on_node else None

    @property
    def cluster(self) -> int | None:
        return None if self.focus.anchor is None else int(self.result.labels[self.focus.anchor])

    @property
    def opened(self) -> int | None:
        return None if self.focus.opened is None else int(self.result.labels[self.focus.opened])

    def open(self, cluster: int | None) -> None:
        self.select_cluster(cluster)
        self.focus.opened, self.focus.anchor = self.focus.anchor, None

    def select_node(self, node: int | None) -> None:
        self.focus.anchor, self.focus.on_node = node if node in range(len(self.result.labels)) else None, True

    def select_cluster(self, cluster: int | None) -> None:
        members = np.flatnonzero(self.result.labels == cluster)
        self.focus.anchor, self.focus.on_node = int(members[0]) if len(members) else None, False

    def picked(self, what: dict[str, Any]) -> None:
        if "move" in what:
            node, target = what["move"]
            if node in range(len(self.result.labels)) and target in range(
                editing.ALONE, self.result.n_clusters
            ):
                self.edit(f"Moved {self.name(node)}", editing.move, [node], target)
        elif "regroup" in what:
            nodes = what["regroup"]
            names = [self.name(node) for node in nodes if node in range(len(self.result.labels))]
            self.edit(f"Moved {listing(names, 3)}", editing.move_beside, nodes, what["beside"])
        elif "open" in what:
            self.open(what["open"])
        elif "undo" in what:
            drop_last(self.edits)
        elif "node" in what:
            self.select_node(what["node"])
        else:
            self.select_cluster(what.get("cluster"))

    def edit(self, words: str, change: Any, *arguments: Any) -> None:
        if len(self.edits) >= MAX_EDITS:
            raise ccc.InputError(
                f"At most {MAX_EDITS} edits are remembered. Keep this result, and go on from there."
            )
        self.edits.append((words, change(self.result, *arguments)))

    def name(self, node: int) -> str:
        graph = self.result.graph
        return (
            graph.names[node]
            if graph.names[node] == graph.nodes[node]
            else f"{graph.names[node]} ({graph.nodes[node]})"
        )

    def search(self) -> None:
        graph, focus = self.result.graph, self.focus

        def go_to(node: int | None) -> None:
            self.select_node(node)
            focus.searches += 1
            if node is not None and (focus.opened is not None or not fits(graph)):
                focus.opened = node

        def find(text: str) -> None:
            focus.found = inspection.find_nodes(graph, text)
            go_to(next(iter(focus.found), None))

        shown = "" if self.node is None else graph.names[self.node]
        look = {"placeholder": "Find a node", "label_visibility": "collapsed", "icon": ":material/search:"}
        bound(st.text_input, "Find a node", "find", shown, find, **look)
        if self.node in focus.found and len(focus.found) > 1:
            bound(
                st.selectbox,
                f"{len(focus.found):,} nodes match",
                "found",
                self.node,
                go_to,
                options=focus.found[:MAX_OPTIONS],
                format_func=self.name,
            )

    @cached_property
    def _alternatives(self) -> pd.DataFrame:
        """Those of the selected node. An inspector lasts for one redraw."""
        return inspection.alternatives(self.result, self.node or 0)

    def best_moves(self) -> list[dict[str, Any]]:
        """For the card beside the picture."""
        best = self._alternatives.head(3).itertuples() if self.node is not None else ()
        return [
            {"cluster": one.cluster, "text": self._place(one.cluster), "change": one.change} for one in best
        ]

    def _place(self, cluster: int) -> str:
        return "Alone" if cluster == editing.ALONE else describe_cluster(self.result, cluster)

    def details(self) -> None:
        if self.cluster is None:
            return
        more = st.expander("More and edit", key="more", on_change="rerun")
        if more.open:
            with more.container(gap="xsmall"):
                if self.node is not None:
                    self._node_details(self.node)
                else:
                    self._cluster_details(self.cluster)

    def _node_details(self, node: int) -> None:
        result, cluster = self.result, int(self.result.labels[node])
        attributes = result.graph.attributes.iloc[node].dropna()
        if len(attributes):
            st.text("\n".join(f"{key}: {value}" for key, value in attributes.items()))
        st.dataframe(self._mix(np.array([node])), **_COMPACT)
        options = self._alternatives
        if options.empty:
            st.caption("It has no edges, so it is best left alone.")
            return
        places = {c: self._place(c) for c in options.cluster}
        table = options.assign(cluster=options.cluster.map(places))[["change", "cluster"]].round(2)
        columns: dict[str, Any] = {
            "cluster": "If it moved to",
            "change": st.column_config.NumberColumn("Cost", format="%+,.2f"),
        }
        st.dataframe(table, column_config=columns, height=min(30 + 28 * len(table), 200), **_COMPACT)
        if result.n_clusters <= MAX_OPTIONS:
            places |= {c: describe_cluster(result, c) for c in range(result.n_clusters) if c != cluster}
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            target = st.selectbox(
                "Move it to",
                places,
                format_func=places.__getitem__,
                help="Both clusters then take their cheapest color.",
            )
            st.button(
                "Move",
                help="You can undo it.",
                on_click=guarded(self.edit, f"Moved {self.name(node)}", editing.move, [node], target),
            )

    def _cluster_details(self, cluster: int) -> None:
        result, members = self.result, inspection.members(self.result, cluster)
        if len(members) > 1:
            self.name_input(cluster, "Name", "name")
        self._cluster_edits(cluster, members)
        st.dataframe(self._mix(members), **_COMPACT)
        paid = inspection.disagreements(result, cluster)
        with st.popover(f"Its {count(len(paid), 'disagreement')}").container(width=560):
            st.dataframe(inspection.with_names(result.graph, paid.head(5_000)), **_COMPACT)

    def name_input(self, cluster: int, label: str, key: str, **options: Any) -> None:
        rename = partial(current().stage.rename, self.result, cluster)
        bound(
            st.text_input, label, key, cluster_names(self.result)[cluster], rename, max_chars=200, **options
        )

    def _cluster_edits(self, cluster: int, members: Any) -> None:
        result, row = (
            self.result,
            partial(st.container, horizontal=True, vertical_alignment="bottom", wrap=False),
        )
        near = inspection.neighboring_clusters(result, members)[0].tolist()
        others = [
            c
            for c in dict.fromkeys([*near[:MAX_OPTIONS], *range(min(result.n_clusters, MAX_OPTIONS))])
            if c != cluster
        ]
        with row():
            other = st.selectbox(
                "Merge with",
                others,
                format_func=partial(describe_cluster, result),
                help="The most tied come first.",
            )
            st.button(
                "Merge",
                help="You can undo it.",
                disabled=other is None,
                on_click=guarded(self.edit, "Merged two clusters", editing.merge, cluster, other),
            )
        if len(members) == 1:
            return
        with row():
            leaving = st.multiselect(
                "Split off",
                members[:MAX_OPTIONS].tolist(),
                format_func=self.name,
                placeholder="Pick members",
                help="They form a new cluster together.",
            )
            st.button(
                "Split",
                help="You can undo it.",
                disabled=not leaving,
                on_click=guarded(
                    self.edit,
                    f"Split off {count(len(leaving), 'node')}",
                    editing.move,
                    leaving,
                    editing.ALONE,
                ),
            )
        with row():
            colors = list(
                dict.fromkeys(
                    [
                        *result.cluster_colors[cluster],
                        *inspection.color_mix(result, members).color,
                        *result.graph.colors[:MAX_OPTIONS],
                    ]
                )
            )
            colors = [color for color in colors if (result.prices.colors or {}).get(color, 1) > 0]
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
                on_click=guarded(self.edit, "Recolored a cluster", editing.recolor, cluster, chosen),
            )

    def _mix(self, nodes: Any) -> pd.DataFrame:
        names = {"color": "Edges", "inside": "Inside", "leaving": "Leaving"}
        return inspection.color_mix(self.result, nodes).rename(columns=names)
