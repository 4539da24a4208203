"""The Compare page's distributions and leaderboard."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.wording import ungrouped, upper_figure
from ccc_explorer.studies.batches import SEEDS, Row
from ccc_explorer.studies.comparison import comparison_batches, label_agreement, tidy

from ..charts import study_charts as charts
from ..state.background import jobs, results
from ..state.shown.open_graph import OpenGraph
from ..widgets import pickers, studies, waiting
from ..widgets.basics import chart, clickable_chart, csv_download
from ..widgets.options import option_input, set_option

AT_ONCE_EDGES = 5_000  # up to here the comparison starts by itself
_number = st.column_config.NumberColumn
_COLUMNS: dict[str, Any] = {
    "entry": "Algorithm",
    "runs": "Runs",
    "mean": _number("Mean", format="%,.1f"),
    "spread": _number("Spread", format="%,.1f", help="The standard deviation."),
    "best": _number("Best", format="localized"),
    "ratio_to_pivot": _number(
        "To Pivot", format="%.3f", help="The mean cost divided by Pivot's. Below 1 is better."
    ),
    "gap": _number(
        "Gap",
        format="percent",
        help="How far the mean cost is above the lower bound, which no clustering can beat.",
    ),
    "seconds": _number(
        "Seconds",
        format="%.4f",
        help="The mean time of a run. Work that runs share, such as fitting prices, counts in full for each. "
        "Compiling does not count.",
    ),
    "f_measure": _number(
        "F", format="%.2f", help="The F-measure: the match with the ground truth. 1 is perfect."
    ),
    "clusters": _number("Clusters", format="%,.1f"),
    "p_value": _number(
        "p",
        format="%.2g",
        help="The p-value of the difference from the best mean (Mann-Whitney U, with Holm's correction).",
    ),
    "cut_short": _number("Cut short", help="Runs that ended at a limit, before they were done."),
    "behind": st.column_config.CheckboxColumn(
        "Behind", help="Worse than the best mean by more than chance: p is below 0.01."
    ),
}


def many_seeds(
    open_graph: OpenGraph, cost: Settings, entries: list[Settings], open_run: Callable[[Settings], None]
) -> None:
    """Draw the choice of algorithms and seeds, run them at the prices of `cost`, and report the runs.

    A click on a run's point hands its settings to `open_run`.
    """
    graph = open_graph.graph
    entries = [entry.suited_to(graph) for entry in entries]
    every = [*(Settings(name).suited_to(graph) for name in ccc.ALGORITHMS), *entries]
    known = {settings.label: replace(settings, seed=0).at_cost_of(cost) for settings in every}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        help = "The list also has the sidebar's entries, with the parameters that you set there."
        look = {"options": list(known), "placeholder": "All heuristics", "help": help}
        labels = option_input(st.multiselect, "Algorithms", "seeds.algorithms", [], **look)
        limits = {"min_value": 2, "max_value": 500, "help": SEEDS.help, "width": 130}
        seeds = option_input(st.number_input, "Seeds", "seeds.count", SEEDS.default, **limits)
        if not labels:
            labels = [label for label, settings in known.items() if settings.entry.heuristic]
        chosen = {label: known[label] for label in labels}
        key = (graph, tuple(chosen.items()), seeds)
        own = list(dict.fromkeys(entry.label for entry in entries))
        st.button(
            "Use the entries",
            help="Compare just the algorithms that are entries in the sidebar.",
            on_click=set_option,
            args=("seeds.algorithms", [], own),
        )
        again = st.button("Run", type="primary", help="It runs in the background, on every core.")
    pickers.explain_first_colors(chosen.values())
    if again:
        jobs.cancel("seeds")
    is_small = graph.n_edges <= AT_ONCE_EDGES and seeds <= 50
    is_quick = is_small and all(one.entry.heuristic for one in chosen.values())
    batches = comparison_batches(graph, chosen, seeds)
    if again or is_quick:
        studies.start("seeds", key, batches)
    job = jobs.find("seeds", key)
    if not job:
        st.caption("Press Run to compare the algorithms over these seeds.")
        return
    solver = results.solver_for(cost)
    if job.done(0.5) and (looking := results.look_for_bound(open_graph.stage, solver)):
        waiting.await_bound(looking)
    bound = open_graph.stage.bounds.get(solver)

    def open_seed(entry: str, seed: int) -> None:
        open_run(replace(chosen[entry], seed=seed))

    studies.follow(job, "seeds", batches, lambda rows, done: _report(rows, done, bound, open_seed))


def _report(rows: list[Row], done: bool, bound: float | None, open_run: Callable[[str, int], None]) -> None:
    """Draw the cost of each run so far. Once all are done, add the leaderboard and the other charts."""
    runs = tidy(rows)
    studies.list_skipped(runs)
    if runs.empty:
        return

    def clicked(point: dict[str, Any]) -> None:
        if run := point.get("customdata"):
            open_run(*(run.values() if isinstance(run, dict) else run))

    st.markdown("**Cost of each run.** Click a point to open that run side by side.")
    costs = charts.distribution_chart(runs, "cost", "Cost", bound)
    if not done:
        chart(costs, "costs")
        return
    clickable_chart(costs, "costs", clicked)
    board = ccc.leaderboard(runs, bound)
    st.markdown("**Leaderboard**")
    # The table would round a gap to the nearest hundredth of a percent. It sorts only numbers well.
    gaps = [float(ungrouped(upper_figure(gap, 4))) for gap in board.gap]
    st.dataframe(
        board.assign(gap=gaps).dropna(axis=1, how="all"),
        height="content",
        hide_index=True,
        column_config=_COLUMNS,
        placeholder="",
    )
    with st.container(horizontal=True):
        csv_download("Runs", "runs", lambda: runs, "One CSV row per run.")
        csv_download("Leaderboard", "leaderboard", lambda: board, "One CSV row per algorithm.")
    labels = {row["entry"]: row["labels"] for row in rows if "labels" in row and len(row["labels"])}
    labels = {entry: labels[entry] for entry in board.entry if entry in labels}
    left, right = st.columns(2)
    with left:
        st.markdown("**What the mean cost is made of**")
        chart(charts.parts_chart(runs, bound), "parts")
        st.markdown("**Number of clusters**")
        counts = charts.distribution_chart(runs, "clusters", "Clusters, singletons included")
        clickable_chart(counts, "counts", clicked)
    with right:
        st.markdown("**Cost against time**")
        clickable_chart(charts.time_chart(runs, bound), "times", clicked)
        st.markdown("**Cluster sizes**")
        chart(charts.size_chart(labels), "sizes")
    st.markdown(
        "**Agreement between algorithms**: the adjusted Rand index at seed 0. 1 means equal clusters."
    )
    chart(charts.agreement_chart(label_agreement(labels)), "agreement")
