"""The Compare page's search for a graph on which A loses."""

from __future__ import annotations

import math
from functools import partial
from typing import Any

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.parameters import Parameter
from ccc_core.support.wording import count
from ccc_explorer.datasets.drawings import PENS, ring_text
from ccc_explorer.pictures.comparison import side_by_side
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.studies import hard_graphs

from ..charts import study_charts
from ..state.background import jobs
from ..state.current import redraw, session
from ..state.saving.links import FOUND_FOR
from ..state.shown.choices import entry_text
from ..state.shown.sources import Source
from ..widgets import viewer, waiting
from ..widgets.basics import bound, chart, guarded, parameter_input, plain
from ..widgets.navigation import go_to
from ..widgets.options import option

SLOT, FOUND, AGAINST = "hard graph", "hard.found", "hard.against"
_SIZES = (
    hard_graphs.NODES,
    Parameter("colors", "Colors", int, 3, hard_graphs.COLORS.help, 1, len(PENS)),
    Parameter("time_limit", "Seconds", int, 15, hard_graphs.SECONDS.help, 1, 300),
)
TRIED_SEEDS = 15  # for a run to show


def hard_graph(first: Settings, second: Settings) -> None:
    """Draw the search's inputs, and then its progress or the graph that it found."""
    against, sizes, is_pressed = _inputs()
    sides = (
        first.at_cost_of(Settings()),
        Settings("exact") if against == "optimum" else second.at_cost_of(Settings()),
    )
    searched = sides, tuple(sizes.items())
    if is_pressed:
        _forget()
        seed = st.session_state.get("hard-seed", -1) + 1
        st.session_state["hard-seed"] = seed
        jobs.start(
            SLOT, searched, lambda job: ccc.worst_case(*sides, seed=seed, monitor=job.monitor, **sizes)
        )
    entries = [entry_text(one) for one in ((first,) if against == "optimum" else (first, second))]
    if job := jobs.find(SLOT, searched):
        if not job.done():
            return waiting.progress(job, SLOT)
        jobs.cancel(SLOT)
        if job.value:
            session().set_option(FOUND, ring_text(job.value.graph))
            session().set_option(FOUND_FOR, "|".join(entries))
        redraw()
    is_for_these = option(FOUND_FOR, "").split("|")[: len(entries)] == entries
    if not option(FOUND, "") or not is_for_these:
        rival = "the optimum" if sides[1].algorithm == "exact" else sides[1].label
        st.markdown(
            f"Press *Search* to look for the small graph on which **{plain(sides[0].label)}** does "
            f"worst against **{plain(rival)}**. The graph and the cost in the sidebar play no part."
        )
        return
    graph = Source.of_drawing(option(FOUND, "")).graph()
    job = jobs.start(SLOT, (graph, sides), lambda job: _measured(graph, sides, job.monitor), "quick")
    if not job.done(3):
        return waiting.progress(job, SLOT)
    if job.value:
        found, bad, usual = job.value
        _show(found, bad, usual, sides)


def _inputs() -> tuple[str, dict[str, Any], bool]:
    """Draw the search's inputs. Returns the rival, the sizes, and whether Search was pressed."""
    rivals = {"B": "B", "optimum": "The optimum"}
    against, sizes = option(AGAINST, "B", rivals.__contains__), {}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        look = {"options": list(rivals), "format_func": rivals.get, "required": True}
        bound(st.segmented_control, "Against", AGAINST, against, partial(_set, AGAINST), **look)
        for one in _SIZES:
            name = f"hard.{one.name}"
            sizes[one.name] = one.parse(option(name, str(one.default)))
            with st.container(width=130):
                parameter_input(one, name, sizes[one.name], partial(_set, name))
        is_pressed = st.button("Search", type="primary", help="Each press starts from other random graphs.")
    return against, sizes, is_pressed


def _forget() -> None:
    """Forget the search, and what it found."""
    jobs.cancel(SLOT)
    session().set_option(FOUND, None)
    session().set_option(FOUND_FOR, None)


def _set(name: str, value: Any) -> None:
    """Change one input of the search."""
    _forget()
    session().set_option(name, str(value))


def _measured(
    graph: ccc.ColoredGraph, sides: tuple[Settings, Settings], monitor: ccc.Monitor
) -> tuple[hard_graphs.HardGraph, ccc.Clustering, ccc.Clustering]:
    """Both sides' costs on the graph, and a run of each to show: a bad one of A, a usual one of its rival."""

    def cheapest_first(side: Settings) -> list[ccc.Clustering]:
        runs = [side.with_seed(seed).run(graph) for seed in range(TRIED_SEEDS)]
        return sorted(runs, key=lambda run: run.cost.total)

    bad = cheapest_first(sides[0])[-1]
    usual = cheapest_first(sides[1])[TRIED_SEEDS // 2]
    return hard_graphs.measured(graph, *sides, monitor), bad, usual


def _show(
    found: hard_graphs.HardGraph, bad: ccc.Clustering, usual: ccc.Clustering, sides: tuple[Settings, Settings]
) -> None:
    """Draw the two runs, the verdict, the spread of the costs, and the ways to go on with the graph."""
    is_exact = sides[1].algorithm == "exact"
    names = f"A: {sides[0].label}", "The optimum" if is_exact else f"B: {sides[1].label}"
    left, right = st.columns([3, 2], gap="medium")
    with left:
        panels = {
            f"A, its worst of {TRIED_SEEDS} runs": bad,
            names[1] if is_exact else "B, a usual run": usual,
        }
        viewer.show(side_by_side(panels, palette_of(found.graph)), "hard")
    with right:
        verdict = _verdict(found, sides[0].label, "the optimum" if is_exact else sides[1].label)
        st.markdown(verdict, help="The margin is that of a 95% confidence interval.")
        chart(
            study_charts.spread_chart(dict(zip(names, (found.costs, found.rival_costs), strict=True))),
            "spread",
        )
        for side in sides[:1] if is_exact else sides:
            st.caption(f"**Guarantee of {plain(side.entry.title)}:** {plain(side.entry.guarantee)}.")
        with st.container(horizontal=True):
            race = sides[0].with_seed(bad.seed or 0), sides[1].with_seed(usual.seed or 0)
            if st.button(
                "Race them", on_click=guarded(_open, *race), help="Watch these two runs step by step."
            ):
                go_to("steps")
            if st.button(
                "Open in the drawing", on_click=guarded(_open, race[0], None), help="Change it by hand."
            ):
                session().position("graph")["tab"] = "draw"
                go_to("graph")


def _verdict(found: hard_graphs.HardGraph, name: str, rival: str) -> str:
    """The sentence that says by how much the algorithm loses to its rival, if it does."""
    seeds = count(len(found.costs), "fresh seed")
    name, rival = plain(name), plain(rival)
    means = f"{found.costs.mean():.2f} against {found.rival_costs.mean():.2f}, over {seeds}"
    if math.isinf(found.ratio):
        return f"**{name} pays here, and {rival} pays nothing**: {means}."
    if found.ratio - found.margin <= 1:
        return f"**{name} does not clearly lose to {rival} here**: {means}. Try more nodes or seconds."
    margin = f" ± {found.margin:.2f}" if found.margin >= 0.005 else ""
    return (
        f"**{name} costs {found.ratio:.2f}{margin} times as much as {rival}**: {means}. "
        "This is the worst graph found, and a worse one may exist."
    )


def _open(settings: Settings, rival: Settings | None) -> None:
    """Make the graph that was found the one in use, with these settings and this rival for a race."""
    user = session()
    user.open(Source.of_drawing(option(FOUND, "")))
    user.choose(settings=settings, rival=rival, driving=False)
