"""The sidebar of the Experiments page: a paper's figure at a size, or a sweep of one's own."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.studies.batches import Batch
from ccc_explorer.studies.sweeps import GRAPHS, suggested_values, sweep_batches, variables

from ..state.current import current, session
from ..state.open_graph import check_generated
from ..widgets import pickers
from ..widgets.basics import parameter_input, plain
from ..widgets.costs import cost_picker

QUICK_EDGES = 5_000_000  # over all runs
CURRENT, MAX_RUNS = "current", 50_000
FIRST_ALGORITHMS = ("pivot", "reduce_and_cluster", "greedy_vote", "greedy_expansion")


def preset_inputs(preset_name: str, more: DeltaGenerator) -> tuple[list[Batch], bool]:
    """Draw the choice of size for a paper's experiment. Returns its batches, and whether they are quick."""
    preset = ccc.PRESETS[preset_name]
    help = "The quick size starts by itself. The paper's can take hours."
    full = st.segmented_control(
        "Size",
        (False, True),
        default=False,
        format_func=lambda full: "The paper's" if full else "Quick",
        required=True,
        help=help,
        width="stretch",
    )
    size = preset.full if full else preset.quick
    base = ", ".join(f"{name} = {value:,}" for name, value in size.fixed.items())
    more.caption(f"**Base setting:** {base}; {size.graphs} graphs with {size.seeds} runs on each.")
    more.caption(f"**Our choices:** {plain(preset.chosen)}")
    st.caption(
        "  \n".join(
            f"**{plain(label)}** {Settings.parse(text).label}"
            for label, text in preset.algorithms.items()
            if label.lower() != text
        )
    )
    return preset.batches(full), not full


def own_inputs(more: DeltaGenerator) -> tuple[list[Batch], bool]:
    """Draw the inputs of the user's own sweep. Returns its batches, and whether they are quick."""
    kept: dict[str, Any] = {"persist_state": "session"}
    titles = {name: f"Generated: {one.title}" for name, one in ccc.GENERATORS.items()} | {
        CURRENT: session().title
    }
    source = st.selectbox(
        "Graphs",
        titles,
        format_func=titles.__getitem__,
        key="sweep-source",
        help="A generator, or the graph in use.",
        **kept,
    )
    names = st.multiselect(
        "Algorithms",
        ccc.ALGORITHMS,
        FIRST_ALGORITHMS,
        format_func=lambda name: ccc.ALGORITHMS[name].title,
        key="sweep-algorithms",
        help="Their parameters can be swept too.",
        **kept,
    )
    graph = current().graph if source == CURRENT else source
    if source == CURRENT:
        cost_picker()
    cost = session().settings if source == CURRENT else Settings()
    entries = {ccc.ALGORITHMS[name].title: Settings(name).at_cost_of(cost) for name in names}
    if source == CURRENT:
        entries = {title: settings.suited_to(current().graph) for title, settings in entries.items()}
        pickers.explain_first_colors(entries.values())
    known = variables(graph, entries)
    if not entries or not known:
        raise ccc.InputError(
            "There is nothing to vary. Pick an algorithm that has a parameter, such as GreedyVote."
        )
    start = 0
    if "p" in known:
        start = list(known).index("q" if "q" in known else "p")

    def label_of(name: str) -> str:
        label = known[name].label
        return f"{label} (algorithm)" if name.startswith("algorithm.") else label

    vary = st.selectbox(
        "Vary",
        known,
        start,
        format_func=label_of,
        help="The parameter along the horizontal axis.",
    )
    text = st.text_input(
        "Values",
        ", ".join(map(str, suggested_values(known[vary]))),
        key=f"values-{source}-{vary}",
        help="Separated by commas.",
        **kept,
    )
    values = [known[vary].parse(part) for part in text.replace(",", " ").split()]
    fixed = {}
    if source != CURRENT:
        own = ccc.GENERATORS[source].parameters
        draft = st.session_state.setdefault(
            f"sweep-{source}", {one.name: 300 if one.default == 60 else one.default for one in own}
        )
        with more:
            st.caption("The generator's other parameters")
            for one in (one for one in own if one.name != vary):
                parameter_input(
                    one, f"sweep-{source}-{one.name}", draft[one.name], partial(draft.__setitem__, one.name)
                )
        fixed = dict(draft)
        for value in values:
            check_generated(source, fixed | ({vary: value} if vary in fixed else {}))
    left, right = st.columns(2)
    graphs = left.number_input(
        "Graphs each", 1, 100, GRAPHS.default, help=GRAPHS.help, disabled=source == CURRENT
    )
    seeds = right.number_input("Seeds", 1, 100, 3, help="Runs of each algorithm on each graph.")
    runs = graphs * seeds * len(values) * len(entries)
    if runs > MAX_RUNS:
        raise ccc.InputError(
            f"That makes {runs:,} runs, and the app allows {MAX_RUNS:,}. Ask for fewer, or use ccc sweep."
        )
    batches = sweep_batches(graph, vary, values, entries, fixed, graphs, seeds)
    edges = sum(len(batch) * (batch.new_edges or current().graph.n_edges) for batch in batches)
    return batches, edges <= QUICK_EDGES and all(one.entry.heuristic for one in entries.values())
