"""The sidebar of the Experiments page: a paper's figure at a size, or a sweep of one's own."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.studies.batches import Batch
from ccc_explorer.studies.presets import named_batches, our_names
from ccc_explorer.studies.sweeps import GRAPHS, suggested_values, sweep_batches, variables

from ..state.current import current, session
from ..state.shown.sources import check_generated
from ..widgets import pickers
from ..widgets.basics import bound, parameter_input, plain
from ..widgets.costs import cost_picker
from ..widgets.options import option, option_input, set_option

EXPERIMENT, OWN = "sweep.experiment", "own"
QUICK_EDGES = 5_000_000  # over all runs
CURRENT, MAX_RUNS = "current", 50_000
FIRST_ALGORITHMS = ("pivot", "reduce_and_cluster", "greedy_vote", "greedy_expansion")


def experiment_input() -> str:
    """Draw the choice of a paper's figure or one's own sweep. Returns the name of a preset, or OWN."""
    titles = {name: preset.title for name, preset in ccc.PRESETS.items()}
    first = next(iter(titles))
    is_own = option(EXPERIMENT, first) == OWN
    kinds = {first: "A paper's figure", OWN: "Your own sweep"}
    bound(
        st.radio,
        "What to run",
        "sweep.kind",
        OWN if is_own else first,
        partial(set_option, EXPERIMENT, first),
        options=list(kinds),
        format_func=kinds.get,
        label_visibility="collapsed",
    )
    if is_own:
        return OWN
    look = {"options": list(titles), "format_func": titles.get, "help": "The figure to make again."}
    return str(option_input(st.selectbox, "Experiment", EXPERIMENT, first, **look))


def preset_inputs(preset_name: str, more: DeltaGenerator) -> tuple[list[Batch], bool]:
    """Draw the choice of size for a paper's experiment. Returns its batches, and whether they are quick."""
    preset = ccc.PRESETS[preset_name]
    help = "The quick size starts by itself. The paper's can take hours."
    full = option_input(
        st.segmented_control,
        "Size",
        "sweep.full",
        False,
        options=(False, True),
        format_func=lambda full: "The paper's" if full else "Quick",
        required=True,
        help=help,
        width="stretch",
    )
    size = preset.full if full else preset.quick
    base = ", ".join(f"{name} = {value:,}" for name, value in size.fixed.items())
    more.caption(f"**Base setting:** {base}; {size.graphs} graphs with {size.seeds} runs on each.")
    more.caption(f"**Our choices:** {plain(preset.chosen)}")
    short = [f"{label} is {name}" for label, name in our_names(preset).items() if label != name]
    more.caption(f"**In the paper:** {plain('; '.join(short))}.")
    return named_batches(preset, full), not full


def own_inputs(more: DeltaGenerator) -> tuple[list[Batch], bool]:
    """Draw the inputs of the user's own sweep. Returns its batches, and whether they are quick."""
    titles = {name: f"Generated: {one.title}" for name, one in ccc.GENERATORS.items()} | {
        CURRENT: f"On show: {session().title}"
    }
    look = {"options": list(titles), "format_func": titles.get, "help": "A generator, or the graph on show."}
    source = option_input(st.selectbox, "Graphs", "sweep.source", next(iter(titles)), **look)
    names = option_input(
        st.multiselect,
        "Algorithms",
        "sweep.algorithms",
        list(FIRST_ALGORITHMS),
        options=list(ccc.ALGORITHMS),
        format_func=lambda name: ccc.ALGORITHMS[name].title,
        help="Their parameters can be swept too.",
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

    look = {
        "options": list(known),
        "format_func": label_of,
        "help": "The parameter along the horizontal axis.",
    }
    vary = option_input(st.selectbox, "Vary", "sweep.vary", list(known)[start], **look)
    suggested = ", ".join(map(str, suggested_values(known[vary])))
    text = option_input(
        st.text_input, "Values", f"sweep.{source}.values.{vary}", suggested, help="Separated by commas."
    )
    values = [known[vary].parse(part) for part in text.replace(",", " ").split()]
    fixed = {}
    if source != CURRENT:
        with more:
            fixed = _generator_inputs(source, vary)
        for value in values:
            check_generated(source, fixed | ({vary: value} if vary in fixed else {}))
    left, right = st.columns(2)
    limits: dict[str, Any] = {"min_value": 1, "max_value": 100}
    is_fixed = source == CURRENT
    graphs = option_input(
        left.number_input,
        "Graphs each",
        "sweep.graphs",
        GRAPHS.default,
        help=GRAPHS.help,
        disabled=is_fixed,
        **limits,
    )
    help = "Runs of each algorithm on each graph."
    seeds = option_input(right.number_input, "Seeds", "sweep.seeds", 3, help=help, **limits)
    runs = graphs * seeds * len(values) * len(entries)
    if runs > MAX_RUNS:
        raise ccc.InputError(
            f"That makes {runs:,} runs, and the app allows {MAX_RUNS:,}. Ask for fewer, or use ccc sweep."
        )
    batches = sweep_batches(graph, vary, values, entries, fixed, graphs, seeds)
    edges = sum(len(batch) * (batch.new_edges or current().graph.n_edges) for batch in batches)
    return batches, edges <= QUICK_EDGES and all(one.entry.heuristic for one in entries.values())


def _generator_inputs(generator: str, varied: str) -> dict[str, Any]:
    """Draw the inputs for the generator's parameters, but the varied one. Returns the values of all."""

    def change(name: str, default: str, value: Any) -> None:
        set_option(name, default, str(value))

    st.caption("The generator's other parameters")
    values = {}
    for one in ccc.GENERATORS[generator].parameters:
        name, default = f"sweep.{generator}.{one.name}", str(300 if one.default == 60 else one.default)
        values[one.name] = one.parse(option(name, default))
        if one.name != varied:
            parameter_input(one, name, values[one.name], partial(change, name, default))
    return values
