"""The Compare page's choice of two results, for the tabs that take two."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.parameters import SEED
from ccc_explorer.analysis.cluster_profiles import named
from ccc_explorer.analysis.family import Member
from ccc_explorer.studies.families import varied

from ..state.background import families, jobs
from ..state.shown.open_graph import OpenGraph
from ..widgets import pickers, waiting
from ..widgets.basics import bound, plain
from ..widgets.options import option, set_option
from .compare_entries import PAIR, Listed


def _of_key(key: str, listed: Mapping[str, Listed], graph: ccc.ColoredGraph) -> Listed | None:
    """The entry that a key names, with the key's change. None if there is no such entry or change."""
    letter, _, change = key.partition(":")
    one = listed.get(letter)
    if one is None or not change:
        return one
    if not isinstance(one.planned, Settings) or not isinstance(one.entry, Settings):
        return None
    try:
        planned = varied(one.planned, change, graph)
    except ccc.InputError:
        return None
    label = planned.label if planned.prices == one.planned.prices else f"{planned.label} at {change}"
    if planned.seed or change.startswith(f"{SEED.name}="):
        label += f", seed {planned.seed}"
    return Listed(label, replace(one.entry, changed=planned.changed, seed=planned.seed), planned)


def pick_two(listed: Mapping[str, Listed], graph: ccc.ColoredGraph) -> list[Listed]:
    """Draw the choice of A and B among the entries and the runs that were opened, and return the two."""
    keys = [option(name, default) for name, default in PAIR.items()]
    offered = {key: one for key in (*listed, *keys) if (one := _of_key(key, listed, graph))}
    labels = {key: one.label for key, one in offered.items()}
    chosen = []
    for column, key, (name, side) in zip(st.columns(2), keys, PAIR.items(), strict=True):
        shown = key if key in offered else side
        chosen.append(offered[shown])
        with column:
            bound(
                st.selectbox,
                f"Result {side}",
                name,
                shown,
                partial(set_option, name, side),
                options=list(labels),
                format_func=partial(_titled, side, labels),
                label_visibility="collapsed",
            )
            if shown != key:
                st.caption(
                    f"The result that was chosen is not among the entries, so this is {plain(labels[side])}."
                )
    return chosen


def _titled(side: str, labels: Mapping[str, str], key: str) -> str:
    """A result's name in the list of one side."""
    return f"{side}: {labels[key]}"


def members_of(open_graph: OpenGraph, chosen: list[Listed]) -> list[Member]:
    """The results of the chosen entries. If one takes long or fails, say so and end this run of the page."""
    wanted = tuple(dict.fromkeys(one.planned for one in chosen if isinstance(one.planned, Settings)))
    job = families.start(open_graph.stage, wanted)
    if not job.done(2.5):
        waiting.progress(job, families.SLOT)
        st.stop()
    members = []
    for side, (label, _, planned) in zip(PAIR.values(), chosen, strict=True):
        outcome = job.value.get(planned) if isinstance(planned, Settings) else planned
        if outcome is None:
            st.button(
                "Start again", help="The runs were stopped.", on_click=jobs.cancel, args=(families.SLOT,)
            )
            st.stop()
        if isinstance(outcome, str):
            st.error(f"{side} has no result. {plain(outcome)}")
            st.stop()
        settings = planned if isinstance(planned, Settings) else None
        members.append(Member(label, named(outcome, open_graph.here.names), settings))
    for member in members:
        if member.settings and member.result.stopped:
            waiting.say_if_cut_short(member.result, member.settings, families.SLOT, job.monitor.stopped)
            break  # its button runs both again
    pickers.explain_first_colors(wanted)
    return members
