"""Samples, upload, draw, generate, edit and prepare."""

import streamlit as st

import ccc_explorer as ccc
from ccc_core.support.wording import figure
from ccc_explorer.analysis.graph_facts import graph_figures
from ccc_explorer.datasets.drawings import DRAWING
from ccc_explorer.export.tables import node_rows
from ccc_explorer.files.options import DOUBT
from ccc_explorer.pictures.overview import preview
from pages.charts.result_charts import color_chart
from pages.panels import graph_sources
from pages.panels.graph_drawing import drawing, drawn_clustering
from pages.panels.graph_prepare import preparation
from pages.panels.graph_readings import doubt_text
from pages.panels.graph_upload import upload
from pages.state.current import session
from pages.widgets import pickers, viewer
from pages.widgets.basics import bound, chart, csv_download, plain
from pages.widgets.navigation import enter, go_to
from pages.widgets.options import linked_tabs

open_graph = enter()
graph = open_graph.graph
with st.sidebar:
    pickers.graph_picker()
    share = f" ({graph.n_multi_color_edges / graph.n_edges:.0%})" if graph.n_edges else ""
    st.markdown(
        f"**{pickers.graph_line()}**  \nEdges with several colors: {graph.n_multi_color_edges:,}{share}"
    )
    chart(color_chart(graph, open_graph.hues), "colors")
    if len(graph.attributes.columns):
        bound(
            st.selectbox,
            "Ground truth",
            f"truth-{session().title}",
            graph.truth_attribute,
            open_graph.set_truth,
            options=list(graph.attributes.columns),
            index=None,
            placeholder="None",
            help="The node attribute that holds the true groups, if any. Results are compared with it.",
        )
    if st.button("Cluster this graph", type="primary", width="stretch", help="Go to the Cluster page."):
        go_to("cluster")
    more = st.expander("Figures and files")
    facts = graph_figures(graph)
    more.caption(
        "Mean degree {mean_degree:,.1f}, largest {largest_degree:,}. Density {rounded}. "
        "Clustering coefficient {clustering_coefficient:.2f}.".format(
            rounded=figure(facts["density"], 0, 2), **facts
        ),
        help="Degree: a node's number of edges. Density: the share of all pairs that are joined. Clustering "
        "coefficient: that share among the pairs with a common neighbor.",
    )
    with more.container(horizontal=True):
        csv_download(
            "Edges", "edges", lambda: graph.to_pandas(weights=True), "One CSV row per edge and color."
        )
        csv_download("Nodes", "nodes", lambda: node_rows(graph), "One CSV row per node, with its attributes.")

with st.container(key="wide-first"):
    left, right = st.columns(2, gap="medium")
panes = {
    "samples": graph_sources.gallery,
    "upload": upload,
    "draw": drawing,
    "generate": graph_sources.generators,
    "edit": graph_sources.editor,
    "prepare": preparation,
}
with left:
    if DRAWING in open_graph.work.source.recipe.link:
        session().position("graph").setdefault("tab", "draw")
    tabs = linked_tabs({name: name.capitalize() for name in panes})
with tabs["upload"]:  # it stays drawn, so that it keeps showing its file
    uploaded = upload(open_graph)
for tab, fill in zip(tabs.values(), panes.values(), strict=True):
    if tab.open and fill is not upload:
        with tab:
            fill(open_graph)
with right:
    if tabs["draw"].open:
        viewer.show(drawn_clustering(open_graph), "preview")
        st.stop()
    st.markdown(f"**{plain(session().title)}**")
    doubts = [note.removeprefix(DOUBT) for note in graph.notes if note.startswith(DOUBT)]
    are_shown_at_upload = tabs["upload"].open and uploaded is not None and uploaded.notes == graph.notes
    with st.container():  # always there, so that the picture below keeps its place
        if doubts and not are_shown_at_upload:
            st.warning(f"{doubt_text(doubts)} To settle it, open the file under *Upload*.")
    lines = [f"- {plain(note)}" for note in graph.notes if not note.startswith(DOUBT)]
    if sample := ccc.SAMPLES.get(open_graph.stage.recipe.link.get("graph", "")):
        credit = f"{sample.source}. License: {sample.license}."
        lines.insert(0, f"{plain(sample.about)} {plain(sample.look_for)}  \n:gray[{plain(credit)}]")
    st.markdown("\n".join(lines))
    viewer.show(preview(graph, open_graph.hues, open_graph.looks), "preview", name=session().title)
