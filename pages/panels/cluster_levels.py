"""Coarser and finer levels: the control that steps through them, and the tree of what holds what."""

from __future__ import annotations

import streamlit as st

import ccc_explorer as ccc
from ccc_core.clustering import n_groups
from ccc_core.running.settings import Settings
from ccc_core.support.wording import count, listing
from ccc_explorer.analysis.cluster_profiles import named
from ccc_explorer.analysis.trust import is_quick

from ..charts.level_tree import tree_html
from ..state.background import jobs
from ..state.current import current, session
from ..widgets import waiting
from ..widgets.basics import bound
from .cluster_inspector import Inspector

PATIENCE = 2.0  # seconds
_STEP_HELP = (
    "Coarser levels join the clusters that the algorithm found, and finer ones split them. "
    "*What did I find?* shows what holds what."
)
_COUNT_HELP = (
    "Joins or splits the clusters until there are about so many of two or more nodes, whether or not that "
    "level stands out from chance."
)


def level_on_show(origin: ccc.Clustering, settings: Settings) -> ccc.Clustering:
    """The algorithm's result at the level of the settings. If that takes long, this run of the page ends."""
    groups = settings.groups
    if not groups:
        return origin
    if restored := current().here.restored.get(settings):
        return restored
    job = jobs.start("level", (origin, groups), lambda _: ccc.level(origin, groups), "quick")
    if not job.done(PATIENCE):
        job.monitor.report(0, f"Finding the level of {count(groups, 'group')}")
        waiting.progress(job, "level", stoppable=False)
        st.stop()
    return job.value or origin


def _start(origin: ccc.Clustering) -> jobs.Job:
    lane = "quick" if is_quick(origin.graph) else "long"
    return jobs.start("levels", origin, lambda job: ccc.levels(origin, monitor=job.monitor), lane)


def _search(origin: ccc.Clustering) -> jobs.Job | None:
    """The search for the levels. It starts unasked only on a small graph."""
    job = _start(origin) if is_quick(origin.graph) else jobs.find("levels", origin)
    if job is None:
        jobs.cancel("levels")  # that of another result
    return job


def _offered(inspector: Inspector) -> dict[int, ccc.Clustering]:
    """The levels found so far and the one on show, by their numbers of groups, coarsest first."""
    job = jobs.find("levels", inspector.origin)
    found = [*((job and job.value) or [inspector.origin]), inspector.computed]
    return {n_groups(one): one for one in sorted(found, key=n_groups)}


def _go_to(inspector: Inspector, groups: int) -> None:
    """Show the level with about so many groups."""
    is_own = groups == n_groups(inspector.origin)
    session().choose_level(inspector.settings.at_level(None if is_own else groups))


def level_control(inspector: Inspector) -> None:
    """Draw the slider that steps through the levels, if there are several."""
    job = _search(inspector.origin)
    if job and not job.done(PATIENCE):
        waiting.await_quietly(job)
    counts = list(_offered(inspector))
    if len(counts) > 1:
        bound(
            st.select_slider,
            "Level: coarser to finer",
            f"level-{counts}",
            n_groups(inspector.computed),
            lambda groups: _go_to(inspector, groups),
            options=counts,
            format_func=lambda groups: count(groups, "cluster"),
            help=_STEP_HELP,
        )


def level_tree(inspector: Inspector) -> None:
    """Draw which levels stand out, the box that asks for any other, and the tree of what holds what."""
    origin, wanted = inspector.origin, inspector.settings.groups
    shown = n_groups(inspector.computed)
    job = _search(origin)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if job and not job.done():
            waiting.progress(job, "levels")
        elif job and not job.monitor.stopped:
            st.markdown(_summary(job.value, origin), width="stretch")
        else:
            help = "Look for coarser and finer clusterings that stand out from chance. You can stop it."
            st.button("Find the levels", help=help, on_click=_search_again, args=(origin,))
        bound(
            st.number_input,
            "Number of groups",
            "groups",
            min(wanted or shown, origin.graph.n_nodes) or 1,
            lambda groups: _go_to(inspector, groups),
            min_value=1,
            max_value=origin.graph.n_nodes,
            width=190,
            help=_COUNT_HELP,
        )
    if wanted and wanted != shown:
        st.caption(f"No level has {count(wanted, 'group')}. You see the nearest, with {shown:,}.")
    offered = _offered(inspector)
    if len(offered) > 1:
        names = inspector.open_graph.here.names
        levels = [named(one, names) for one in offered.values()]
        st.html(tree_html(levels, list(offered).index(shown)))
        if inspector.last_edit:
            st.caption("The tree shows the clusters before your changes.")


def _search_again(origin: ccc.Clustering) -> None:
    jobs.cancel("levels")
    _start(origin)


def _summary(levels: list[ccc.Clustering], origin: ccc.Clustering) -> str:
    """The sentence on the other levels that stand out."""
    others = [f"{n_groups(one):,}" for one in reversed(levels) if one is not origin]
    if not others:
        return "**Levels.** No coarser or finer level stands out from chance."
    own = count(n_groups(origin), "cluster")
    stand = "a level of {} stands" if len(others) == 1 else "levels of {} stand"
    return f"**Levels.** Beside the algorithm's {own}, {stand.format(listing(others))} out from chance."
