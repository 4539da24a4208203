"""What stands under the Compare page's wall of seeds: a short ranking, and the spread of the costs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd
import streamlit as st

import ccc_explorer as ccc
from ccc_core.support.wording import figure
from ccc_explorer.analysis.family import Group
from ccc_explorer.studies.families import ranking

from ..charts.study_charts import distribution_chart
from ..widgets.basics import clickable_chart, csv_download, plain


def seed_report(
    groups: Sequence[Group], runs: pd.DataFrame, bound: float | None, open_run: Callable[[str], None]
) -> None:
    """Draw the ranking, the cost of each run, and the downloads. A click hands a run's key to `open_run`."""
    if runs.empty:
        return
    keys = {
        (group.label, member.settings.seed): key
        for group in groups
        for key, member in group.members.items()
        if member.settings
    }

    def clicked(point: dict[str, Any]) -> None:
        run = point.get("customdata") or ()
        if key := keys.get(tuple(run.values() if isinstance(run, dict) else run)):
            open_run(key)

    for group in groups:
        if group.failures and group.members:
            failed = f"failed in {len(group.failures):,} of {group.size:,} runs, so it is listed last"
            st.warning(f"**{plain(group.label)}** {failed}. {plain(group.failures[0])}")
    left, right = st.columns([2, 3], gap="medium")
    with left:
        st.markdown(_ranking_table(groups))
        with st.container(horizontal=True):
            csv_download("Runs", "runs", lambda: runs, "One CSV row per run.")
            help = "One CSV row per algorithm, with its time, its gap and a test against the leader."
            csv_download("Full table", "leaderboard", lambda: ccc.leaderboard(runs, bound), help)
    with right:
        st.markdown("**Cost of each run.** Click a point to open that run.")
        clickable_chart(distribution_chart(runs, "cost", "Cost", bound), "costs", clicked)


def _ranking_table(groups: Sequence[Group]) -> str:
    """The ranking in Markdown, where a long name wraps."""
    lines = ["| Ranking | Mean | Best | Worst |", "|---|--:|--:|--:|"]
    for entry, mean, best, worst, failed in ranking(groups).itertuples(index=False):
        name = f"{plain(entry)} (**{failed:,} failed**)" if failed else plain(entry)
        lines.append(f"| {name} | {figure(mean, 1, 3)} | {figure(best)} | {figure(worst)} |")
    return "\n".join(lines)
