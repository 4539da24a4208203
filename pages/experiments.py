"""Parameter sweeps, the papers' among them."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import AUTO
from ccc_core.running.settings import Settings
from ccc_explorer.studies.batches import Batch, Row
from ccc_explorer.studies.comparison import tidy
from ccc_explorer.studies.sweeps import (
    TAGS,
    for_chart,
    parameter_words,
    summary,
    with_yardsticks,
    yardstick_rows,
)
from pages.charts.sweep_charts import MEASURES, sweep_chart
from pages.panels.compare_entries import open_pair
from pages.panels.experiment_inputs import OWN, experiment_input, own_inputs, preset_inputs
from pages.state.background import jobs
from pages.state.current import session
from pages.state.shown.sources import Source
from pages.widgets import studies
from pages.widgets.basics import chart, csv_download, plain
from pages.widgets.navigation import enter, go_to
from pages.widgets.options import option_input
from pages.widgets.undo import undo_buttons

EXTRAS = {"Annealing": Settings(), "Annealing, fitted": Settings(prices=AUTO)}

enter()
extras = {entry.title: Settings(name) for name, entry in ccc.ALGORITHMS.items() if entry.own} | EXTRAS


def open_in_compare(batches: Sequence[Batch], parameter: str, value: object, entry: str) -> None:
    """Go to the Compare page with the first graph at that value, and the entry's first run on it.

    Beside the run stands the ground truth, or Annealing if there is none.
    """
    there = [one for one in batches if (one.tags["parameter"], one.tags["value"]) == (parameter, value)]
    batch = next((one for one in there if entry in one.entries), there[0])
    user = session()
    if not isinstance(batch.graph, ccc.ColoredGraph):  # else it is the graph on show
        parameters = dict(batch.graph)
        name = parameters.pop("name")
        seed = parameters.pop("seed")
        source = Source.of_generator(name, seed, parameters)
        user.open(source, instead_of=source.recipe.title)
    swept = batch.entries.get(entry) or next(iter(batch.entries.values()))
    settings = Settings.of(swept.arguments | {"seed": batch.seeds[0]})
    truth = user.graphs.shown.graph.truth_attribute
    rival = ("attribute", truth) if truth else Settings()
    user.choose(settings=settings, entries=(settings.at_cost_of(Settings()), rival))
    open_pair()
    go_to("compare")


def report(measures: Sequence[str], batches: Sequence[Batch], rows: list[Row], done: bool) -> None:
    """Draw the chart of the runs so far, and offer their tables once they are done."""
    runs = tidy(rows, TAGS)
    studies.list_skipped(runs)
    if runs.empty:
        return
    yardsticks = yardstick_rows(rows, "As planted" if batches[0].new_edges else "Ground truth")
    figure = sweep_chart(
        runs,
        [one for one in measures if runs[one].notna().any()] or ["cost"],
        parameter_words(batches),
        list(dict.fromkeys(entry for batch in batches for entry in batch.entries)),
        yardsticks,
    )
    for point in chart(figure, "sweep", on_select="rerun", selection_mode="points").selection.points:
        if "customdata" in point:
            open_in_compare(batches, *point["customdata"])
    st.caption("Lines are means, and bands one standard deviation. Click a point to open its graph.")
    if done:
        with st.container(horizontal=True):
            csv_download("Runs", "runs", lambda: runs, "One CSV row per run.")
            help = "One CSV row per point of the chart, with those of the gray reference lines."
            csv_download("Means", "means", lambda: summary(with_yardsticks(runs, yardsticks)), help)


with st.sidebar:
    name = experiment_input()
    undo_buttons()
    inputs = st.container()
    more = st.expander("Further settings")
    adding = more.container()
    batches: list[Batch] = []
    is_quick = False
    problem = None
    try:
        with inputs:
            batches, is_quick = own_inputs(more) if name == OWN else preset_inputs(name, more)
    except ccc.InputError as error:
        problem = error
    offered = [one for one in extras if batches and batches[0].new_edges and one not in batches[0].entries]
    help = (
        "More algorithms for the chart, run once per value. With fitted prices a run takes longer, and its "
        "clusters are still scored at the same cost as the others."
    )
    added = []
    if offered:
        with adding:
            added = option_input(
                st.pills, "Add", "sweep.add", [], options=offered, selection_mode="multi", help=help
            )
batches = for_chart(batches, {one: extras[one] for one in offered if one in added})
preset = ccc.PRESETS.get(name)
with st.container(horizontal=True, vertical_alignment="center"):
    title = preset.title if preset else "Your own sweep"
    st.markdown(f"**{title}** · {sum(map(len, batches)):,} runs", width="stretch")
    measures = option_input(
        st.pills,
        "Plot",
        f"sweep.plot.{name}",
        list(preset.measures if preset else ("cost", "f_measure")),
        options=list(MEASURES),
        selection_mode="multi",
        format_func=MEASURES.get,
        label_visibility="collapsed",
    )
    if batches and not is_quick:
        help = "It runs in the background, on every core, and replaces your last long sweep."
        if st.button("Run", type="primary", help=help):
            jobs.cancel("sweep")
            studies.start("sweep", studies.key_of(batches), batches)
if problem:
    st.error(plain(problem))
if preset:
    left, right = st.columns(2)
    left.markdown(f"**The paper found:** {plain(preset.paper_found)}")
    right.markdown(f"**We find:** {plain(preset.we_found)}")
# A quick sweep has a slot of its own, so that looking around never ends a long one.
if is_quick:
    studies.start_shared("quick sweep", batches)
slot = "quick sweep" if is_quick else "sweep"
if job := jobs.find(slot, studies.key_of(batches)):
    studies.follow(job, slot, batches, partial(report, measures, batches))
elif batches:
    st.info("This one takes longer, so it waits for you to press Run. You can stop it at any time.")
