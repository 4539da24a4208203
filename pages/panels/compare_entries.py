"""The Compare page's entries: their list in the sidebar, what each stands for, and the choice of two."""

from __future__ import annotations

from functools import partial
from typing import NamedTuple

import streamlit as st

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis import editing
from ccc_explorer.analysis.family import Pricing

from ..state.current import session
from ..state.shown.choices import LETTERS, RELATION, VARIES, Entry
from ..state.shown.open_graph import OpenGraph, unused
from ..widgets import pickers
from ..widgets.basics import bound, plain
from ..widgets.options import option, set_option

Choice = str | tuple[str, str]  # an algorithm's name, or an entry that is no algorithm
PAIR = {"pair.a": "A", "pair.b": "B"}  # the options for the two results, and their default keys
VARIABLE, VALUE = "wall.variable", "wall.value"


class Listed(NamedTuple):
    """An entry, ready for the graph on show."""

    label: str
    entry: Entry  # as the user chose it
    planned: Settings | ccc.Clustering  # settings at the sidebar's cost, or a result that is given


def open_pair(first: str = "A", second: str = "B") -> None:
    """Turn to the two results with these keys. A key is an entry's letter, or with a change: 'C:seed=3'."""
    for (name, default), key in zip(PAIR.items(), (first, second), strict=True):
        set_option(name, default, key)
    if option(VARIES, "") == RELATION:  # that tab would show two relations
        session().set_option(VARIES, None)
    session().position("compare")["tab"] = "pair"


def _own_results(open_graph: OpenGraph) -> dict[str, ccc.Clustering]:
    """The user's own results by name: those that were kept, and the last state of each that was edited."""
    own = dict(open_graph.here.kept)
    for edited, edit in open_graph.here.edits.items():
        own[f"{edited.label}, seed {edited.seed}, edited"] = edit.result
    return own


def _choices(open_graph: OpenGraph) -> dict[Choice, str]:
    """All that can be an entry, with its title."""
    graph = open_graph.graph
    choices: dict[Choice, str] = dict(list(pickers.algorithm_list().items()))
    for name in graph.attributes.columns[:50]:
        choices["attribute", name] = (
            f"{'Ground truth' if name == graph.truth_attribute else 'Attribute'}: {name}"
        )
    for name in _own_results(open_graph):
        choices["kept", name] = f"Yours: {name}"
    return choices


def _entries(choices: dict[Choice, str]) -> list[Entry]:
    """The user's entries. An algorithm stands in for one that this graph lacks."""
    chosen = session().choices
    return [
        one if isinstance(one, Settings) or one in choices else chosen.default_rival
        for one in chosen.compared
    ]


def _label(entry: Entry, choices: dict[Choice, str]) -> str:
    """An entry's name, with its seed unless that is 0."""
    if not isinstance(entry, Settings):
        return choices[entry]
    return f"{entry.label}, seed {entry.seed}" if entry.seed else entry.label


def listed_entries(open_graph: OpenGraph, pricing: Pricing) -> dict[str, Listed]:
    """The entries by their letters. No two have the same label."""
    graph = open_graph.graph
    choices = _choices(open_graph)
    cost = Settings(model=pricing[0], prices=pricing[1])
    listed: dict[str, Listed] = {}
    for letter, entry in zip(LETTERS, _entries(choices), strict=False):
        planned: Settings | ccc.Clustering
        if isinstance(entry, Settings):
            planned = entry.at_cost_of(cost).suited_to(graph)
        elif entry[0] == "kept":
            planned = _own_results(open_graph)[entry[1]]
        else:
            planned = editing.partition(graph, graph.groups_by(entry[1]), *pricing)
        label = unused(_label(entry, choices), [one.label for one in listed.values()])
        listed[letter] = Listed(label, entry, planned)
    return listed


def _put(place: int, entry: Entry) -> None:
    """Put an entry at this place, which may be the one after the last."""
    listed = session().choices.compared
    session().choose(entries=(*listed[:place], entry, *listed[place + 1 :])[: len(LETTERS)])


def _pick(place: int, choice: Choice | None) -> None:
    """Make the entry at this place an algorithm, an attribute or one of the user's results."""
    if choice is not None:
        _put(place, Settings(pickers.algorithm_of(choice)) if isinstance(choice, str) else choice)


def _replace_all(entries: tuple[Entry, ...]) -> None:
    """Make these the entries. Their letters change, so the options that name a letter are dropped."""
    session().choose(entries=entries)
    for name in (*PAIR, VARIABLE, VALUE):
        session().set_option(name, None)


def entry_list(open_graph: OpenGraph) -> None:
    """Draw a button for each entry, which opens its settings, and the ways to add and remove entries."""
    user = session()
    chosen = user.choices.compared
    choices = _choices(open_graph)
    look = {"options": list(choices), "format_func": choices.get}
    bound(
        st.selectbox,
        "Entries",
        "entry-new",
        None,
        partial(_pick, len(chosen)),
        index=None,
        placeholder="Add one",
        disabled=len(chosen) == len(LETTERS),
        help=f"Up to {len(LETTERS)} algorithms, node attributes, or results that you kept or edited.",
        **look,
    )
    with st.container(key="entries"):
        for place, entry in enumerate(_entries(choices)):
            if isinstance(lacking := chosen[place], tuple) and entry != lacking:
                st.caption(
                    f"This graph has no {plain(lacking[1])}, so {_label(entry, choices)} takes its place."
                )
            key = f"entry-{place}"
            with st.popover(plain(_label(entry, choices)), key=f"options-{place}", width="stretch"):
                shown = entry.algorithm if isinstance(entry, Settings) else entry
                label = f"Entry {LETTERS[place]}"
                bound(
                    st.selectbox,
                    label,
                    key,
                    shown,
                    partial(_pick, place),
                    label_visibility="collapsed",
                    **look,
                )
                if isinstance(entry, Settings):
                    st.caption(plain(entry.entry.description))
                    pickers.option_inputs(entry, partial(_put, place), key)
                remove = partial(_replace_all, (*chosen[:place], *chosen[place + 1 :]))
                st.button("Remove", f"{key}-remove", "At least two stay.", remove, disabled=len(chosen) == 2)
    with st.container(horizontal=True, gap="xsmall"):
        keep_two = partial(_replace_all, chosen[:2])
        st.button(
            "Keep two", help="Remove all but the first two.", on_click=keep_two, disabled=len(chosen) == 2
        )
        reset = partial(_replace_all, ())
        st.button(
            "Reset", help="Go back to the usual entries.", on_click=reset, disabled=not user.choices.entries
        )
