"""The Graph page's steps of preparation."""

from __future__ import annotations

from functools import partial

import streamlit as st

from ccc_core import ColoredGraph
from ccc_core.support.derived import computed_once
from ccc_core.support.wording import look_alikes, spellings
from ccc_explorer.datasets import prepare

from ..charts.result_charts import weight_chart
from ..state.current import session
from ..state.shown.open_graph import OpenGraph
from ..widgets.basics import chart, guarded, plain


@computed_once
def _look_alikes(graph: ColoredGraph) -> dict[str, list[list[str]]]:
    """The groups of ids, and of colors, that may be spellings of the same thing."""
    texts = {"ids": graph.nodes, "colors": graph.colors}
    found = {what: look_alikes(own) for what, own in texts.items()}
    return {what: groups for what, groups in found.items() if groups}


def preparation(open_graph: OpenGraph) -> None:
    """Draw the pane: a row for each step, and then the steps that were taken."""
    graph = open_graph.graph

    def row() -> st.delta_generator.DeltaGenerator:
        return st.container(horizontal=True, vertical_alignment="bottom", wrap=False)

    for what, groups in _look_alikes(open_graph.unnamed_graph).items():
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(f"These {what} look alike: {plain(spellings(groups))}.", width="stretch")
            st.button(
                "Merge",
                f"merge-{what}",
                "The spelling with the most edges stays.",
                guarded(session().prepare, "merge_look_alikes", what),
            )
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
            on_click=guarded(session().prepare, "keep_colors", colors),
        )
        st.button(
            "Drop",
            help="Keep all the others.",
            disabled=not colors,
            on_click=guarded(session().prepare, "keep_colors", rest),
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
            on_click=guarded(session().prepare, "reduce_colors", rule),
        )
    with row():
        degree = st.number_input(
            prepare.DEGREE.label, 1, 10**6, prepare.DEGREE.default, help=prepare.DEGREE.help
        )
        st.button(
            "Keep the core",
            help="Keep only the nodes that have at least this many edges to each other. Anava et al. use 10.",
            on_click=guarded(session().prepare, "min_degree_core", degree),
        )
    if graph.weights is not None and graph.n_edges:
        with row():
            one = prepare.LEAST_WEIGHT
            least = st.number_input(one.label, 0.0, value=one.default, format="%g", help=one.help)
            st.button(
                "Drop lighter edges",
                help="Remove the edges below this weight: the pale bars in the chart.",
                on_click=guarded(session().prepare, "min_weight", least),
            )
        chart(weight_chart(graph, least), "weights")
    st.button(
        "Keep the largest component",
        help="Keep the largest connected part of the graph, and remove the rest.",
        on_click=guarded(session().prepare, "largest_component"),
    )
    _steps_taken(open_graph)


def _steps_taken(open_graph: OpenGraph) -> None:
    """List the steps that led to the graph in use, and offer the other stages that hold results."""
    work = open_graph.work
    for taken in range(1, len(work.steps) + 1):
        st.text(open_graph.stage_of(work, work.steps[:taken]).graph.notes[-1])
    others = [steps for steps, own in work.stages.items() if own.has_results and steps != work.steps]
    for place, steps in enumerate(others):
        notes = open_graph.stage_of(work, steps).graph.notes[-len(steps) :] if steps else ["No steps."]
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.markdown(f"**You have results after other steps:** {plain(' '.join(notes))}", width="stretch")
            help = "Prepare the graph by those steps instead. Your work on that graph comes back with it."
            st.button("Go there", f"stage-{place}", help, guarded(partial(open_graph.change, steps=steps)))
