"""Samples, upload, generate, edit and prepare."""

import streamlit as st

from ccc_core import prepare
from ccc_core.io.writing import node_rows
from ccc_core.viz.charts import color_chart
from ccc_core.viz.overview import preview
from pages.common import pickers, sources, uploads, viewer
from pages.common.desk import Desk, session
from pages.common.navigation import enter, go_to
from pages.common.widgets import bound, chart, csv_download, drop_last, guarded, plain

desk = enter()


def preparation(desk: Desk) -> None:
    graph = desk.graph

    def row() -> st.delta_generator.DeltaGenerator:
        return st.container(horizontal=True, vertical_alignment="bottom", wrap=False)

    with row():
        ranked = sorted(graph.colors, key=lambda color: -graph.edges_per_color[color])
        colors = st.multiselect(
            "Colors", ranked, placeholder="Pick some", help="An edge that loses all its colors is removed."
        )
        rest = [color for color in graph.colors if color not in colors]
        st.button(
            "Keep",
            help="Drop all the others.",
            disabled=not colors,
            on_click=guarded(desk.prepare, "keep_colors", colors),
        )
        st.button(
            "Drop",
            help="Keep all the others.",
            disabled=not colors,
            on_click=guarded(desk.prepare, "keep_colors", rest),
        )
    with row():
        rule = st.selectbox(
            "One color per pair: keep",
            prepare.RULES,
            format_func=prepare.RULES.__getitem__,
            help=prepare.RULE.help,
        )
        st.button(
            "Reduce",
            help="Some algorithms need one color per edge.",
            disabled=not graph.n_multi_color_edges,
            on_click=guarded(desk.prepare, "reduce_colors", rule),
        )
    with row():
        degree = st.number_input(
            prepare.DEGREE.label, 1, 10**6, prepare.DEGREE.default, help=prepare.DEGREE.help
        )
        st.button(
            "Keep the core",
            help="The papers use degree 10.",
            on_click=guarded(desk.prepare, "min_degree_core", degree),
        )
    st.button(
        "Keep the largest component",
        help="Remove all that is not connected to it.",
        on_click=guarded(desk.prepare, "largest_component"),
    )
    if len(desk.stages) > 1:
        for stage in desk.stages[1:]:
            st.text(stage.graph.notes[-1])
        st.button(
            "Undo the last step",
            help="Go back to the graph before it.",
            on_click=drop_last,
            args=(desk.stages, 1),
            type="primary",
        )


graph = desk.graph
with st.sidebar:
    pickers.graph_picker()
    share = f" ({graph.n_multi_color_edges / graph.n_edges:.0%})" if graph.n_edges else ""
    st.markdown(
        f"**{pickers.graph_line()}**  \nEdges with several colors: {graph.n_multi_color_edges:,}{share}"
    )
    chart(color_chart(graph, desk.hues), "colors")
    if len(graph.attributes.columns):
        bound(
            st.selectbox,
            "Ground truth",
            f"truth-{session().title}",
            graph.truth_attribute,
            desk.stage.set_truth,
            options=list(graph.attributes.columns),
            index=None,
            placeholder="None",
            help="The node attribute that results are scored against.",
        )
    if st.button("Cluster this graph", type="primary", width="stretch", help="Go to the Cluster page."):
        go_to("cluster")
    with st.container(horizontal=True):
        csv_download("Edges", "edges", graph.to_pandas, "One CSV row per edge and color.")
        csv_download("Nodes", "nodes", lambda: node_rows(graph), "One CSV row per node, with its attributes.")

with st.container(key="wide-first"):
    left, right = st.columns(2, gap="medium")
panes = {
    "Samples": sources.gallery,
    "Upload": uploads.upload,
    "Generate": sources.generators,
    "Edit": sources.editor,
    "Prepare": preparation,
}
for tab, fill in zip(
    left.tabs(list(panes), key="graph-tabs", on_change="rerun"), panes.values(), strict=True
):
    # The uploader stays drawn, so that it keeps showing its file.
    if tab.open or fill is uploads.upload:
        with tab:
            fill(desk)
with right:
    st.markdown(f"**{plain(session().title)}**")
    viewer.show(preview(graph, desk.hues), "preview", "400px" if graph.notes else "max(400px, 100vh - 170px)")
    if graph.notes:
        st.markdown("\n".join(f"- {plain(note)}" for note in graph.notes))
