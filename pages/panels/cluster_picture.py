"""The Cluster page's picture, and the row above it."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import streamlit as st

from ccc_explorer.analysis import inspection
from ccc_explorer.pictures.looks import choices
from ccc_explorer.pictures.network import fits, fits_springs
from ccc_explorer.pictures.overview import with_marks
from ccc_explorer.pictures.regrouping import with_regrouping
from ccc_explorer.pictures.springs import with_springs

from ..state.current import session
from ..state.shown.open_graph import OpenGraph
from ..state.shown.sources import Source
from ..widgets import pickers, viewer
from ..widgets.basics import bound, guarded, plain
from .cluster_inspector import Inspector
from .cluster_names import is_naming, names_button, names_form
from .cluster_proof import with_proof
from .cluster_trust import ringed

TAB_STRIP = 44  # pixels under the picture, so that the tabs of the findings are on the first screen
_LOOKS = {"color": "Color by", "size": "Size by", "label": "Label by", "shape": "Shape by"}


def title_row(open_graph: OpenGraph, inspector: Inspector) -> None:
    """Show the graph's title, the search, the choice of a view, and the menu of looks."""
    offered, looks = choices(open_graph.graph), open_graph.looks.on(open_graph.graph)

    def choose(name: str, value: str) -> None:
        open_graph.change(looks=replace(looks, **{name: value}))

    views, view = list(offered["view"]), looks.view
    if not fits_springs(open_graph.graph):
        views.remove("springs")
    if inspector.opened is not None:
        views.remove("clusters")
    elif not fits(open_graph.graph):
        views = ["clusters", "matrix"]
    with st.container(
        horizontal=True, vertical_alignment="center", wrap=False, gap="xsmall", key="title-row"
    ):
        if inspector.opened is None:
            st.markdown(f"**{plain(session().title)}** · {pickers.graph_line()}", width="stretch")
        else:
            _opened_buttons(inspector, inspector.opened)
        inspector.search_box()
        bound(
            st.selectbox,
            "View",
            f"view-{'-'.join(views)}",
            view if view in views else views[0],
            partial(choose, "view"),
            options=views,
            format_func=offered["view"].get,
            label_visibility="collapsed",
            width=145,
        )
        # With another key the menu closes, and does not lie over the form.
        with st.popover("Looks and names", key="looks-closed" if is_naming() else "looks"):
            for name, label in _LOOKS.items():
                if len(words := offered[name]) > 1:
                    shown, change = getattr(looks, name), partial(choose, name)
                    bound(
                        st.selectbox,
                        label,
                        f"look-{name}",
                        shown,
                        change,
                        options=list(words),
                        format_func=words.get,
                    )
            names_button()
    names_form(inspector)


def _opened_buttons(inspector: Inspector, cluster: int) -> None:
    """Show the buttons of an opened cluster: back to all, and cluster it on its own."""

    def cluster_alone() -> None:
        graph = inspection.cluster_graph(inspector.result, cluster)
        title = f"{session().title}, {inspector.result.names.get(cluster, f'cluster {cluster + 1}')}"
        session().open(Source.of_edges(title, graph, inspector.open_graph.hues))
        inspector.open(None)

    st.button(
        "All clusters", help="Go back.", on_click=inspector.open, args=(None,), icon=":material/arrow_back:"
    )
    help = "Open its nodes as a graph of their own. This one stays in the sidebar's list."
    st.button("Cluster it on its own", help=help, on_click=guarded(cluster_alone))
    st.space("stretch")


def picture(open_graph: OpenGraph, inspector: Inspector) -> None:
    """Draw the inspector's result, with the selection and the marks that the user has asked for."""
    shown, focus = inspector.result, inspector.focus
    drawn = inspector.appearance.picture(shown, inspector.opened, inspector.node)
    drawn = with_springs(drawn, shown, open_graph.looks)
    marked = ringed(shown)
    if marked is not None:
        drawn = with_marks(drawn, marked, "doubtful member")
    drawn = with_regrouping(drawn, shown, inspector.last_edit is not None)
    viewer.show(
        with_proof(drawn, open_graph.stage, shown),
        "picture",
        inspector.picked,
        selected={
            "node": inspector.node,
            "cluster": inspector.cluster,
            "moves": inspector.best_moves(),
            "search": focus.searches,
        },
        card="elsewhere",
        opens=True,
        spared=TAB_STRIP,
        name=session().title,
    )
