"""The form in which the user renames the graph, its colors, its attributes and their values."""

from __future__ import annotations

import uuid
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field
from functools import partial
from typing import Any

import streamlit as st

from ccc_core import InputError
from ccc_core.support.wording import count
from ccc_explorer.datasets.renaming import values_of
from ccc_explorer.pictures.palette import natural_order

from ..state.background import jobs
from ..state.current import current, session
from ..state.shown.naming import MAX_LETTERS, Naming
from ..widgets.basics import plain, reacting
from .cluster_inspector import Inspector

DRAFT = "names-draft"
MAX_ROWS = 30  # of a list; a search finds the others
ROWS_IN_VIEW, ROW_HEIGHT = 5, 48


@dataclass
class Draft:
    """What is typed into the open form, and not yet saved."""

    identity: str  # of the graph
    names: dict[str, Any]  # as `Naming.of` reads them
    key: str = field(default_factory=lambda: uuid.uuid4().hex)  # so that no input outlives its form


def names_button() -> None:
    """Draw the button that opens the form."""

    def begin() -> None:
        st.session_state[DRAFT] = Draft(current().identity, asdict(current().work.naming))

    help = "Give the graph, its colors, its attributes and their values your own names, on every page."
    st.button("Rename", help=help, on_click=begin, icon=":material/edit:", width="stretch")


def is_naming() -> bool:
    """Whether the form is open."""
    draft = st.session_state.get(DRAFT)
    return draft is not None and draft.identity == current().identity


def names_form(inspector: Inspector) -> None:
    """Draw the form over the page, if it is open."""
    if is_naming():
        st.dialog("Names", width="medium", on_dismiss=_close)(_form)(st.session_state[DRAFT], inspector)


def _close() -> None:
    st.session_state.pop(DRAFT, None)


def _form(draft: Draft, inspector: Inspector) -> None:
    """Draw the inputs, and save all of them as one change."""
    graph, names = current().original, draft.names
    _name_input("Title", names, "title", current().work.source.recipe.title, f"{draft.key}-title")
    columns = list(graph.attributes.columns)
    left, right = st.columns(2, gap="medium") if columns else (st.container(), None)
    with left:
        st.markdown("**Colors**")
        by_use = sorted(graph.colors, key=lambda color: -graph.edges_per_color[color])
        _rows(by_use, names["colors"], "color", f"{draft.key}-colors", ROWS_IN_VIEW + 2)
    if right:
        with right:
            _attribute_inputs(draft, columns)
    with st.container(horizontal=True, vertical_alignment="center"):
        is_saved = st.button("Save the names", type="primary", help="Undo takes all of them back at once.")
        st.caption("An empty field brings the original back. No cluster, cost or hue changes.")
    if is_saved:
        try:
            _save(Naming.of(names), inspector)
        except InputError as error:
            st.error(plain(error))
        else:
            _close()
            st.rerun()


def _attribute_inputs(draft: Draft, columns: list[str]) -> None:
    """Draw the choice of an attribute, and the inputs for its name and its values."""
    st.markdown("**Attributes and their values**")
    chosen = st.selectbox("Attribute", columns, key=f"{draft.key}-chosen", label_visibility="collapsed")
    key = f"{draft.key}-{columns.index(chosen)}"
    _row("Its name", "Name of the attribute", draft.names["attributes"], chosen, key)
    values = draft.names["values"].setdefault(chosen, {})
    _rows(values_of(current().original, chosen), values, "value", f"{key}-values", ROWS_IN_VIEW)


def _rows(originals: Sequence[str], names: dict[str, str], noun: str, key: str, in_view: int) -> None:
    """Draw an input for each of the originals. Of many, draw the first and a box that finds the others."""
    if len(originals) > MAX_ROWS:
        words = f"Find among {count(len(originals), noun)}"
        look: dict[str, Any] = {"label_visibility": "collapsed", "icon": ":material/search:"}
        wanted = st.text_input(words, key=f"{key}-find", placeholder=words, **look).strip().casefold()
        found = [one for one in originals if wanted in f"{one}\n{names.get(one, '')}".casefold()]
        originals = sorted(found, key=lambda one: one.casefold() != wanted)
        in_view -= 1
    shown = natural_order(originals[:MAX_ROWS])
    with st.container(
        height=in_view * ROW_HEIGHT if len(shown) > in_view else "content", border=False, gap="xsmall"
    ):
        for original in shown:
            _row(original, f"Name for {noun} {original}", names, original, f"{key}:{original}")
        if len(originals) > len(shown):
            st.caption(f"Search for the other {len(originals) - len(shown):,}.")
        elif not shown:
            st.caption("There are none.")


def _row(words: str, label: str, names: dict[str, str], original: str, key: str) -> None:
    """Draw some words, and beside them the input for one name."""
    left, right = st.columns([2, 3], vertical_alignment="center", gap="xsmall")
    left.text(words)
    with right:
        _name_input(label, names, original, original, key, label_visibility="collapsed")


def _name_input(label: str, names: dict[str, str], own: str, original: str, key: str, **look: Any) -> None:
    """Draw an input that writes to `names[own]`, and shows the original while it is empty."""
    reacting(
        st.text_input,
        key,
        partial(names.__setitem__, own),
        label=plain(label),
        value=names.get(own, ""),
        placeholder=original,
        max_chars=MAX_LETTERS,
        autocomplete="off",
        **look,
    )


def _save(naming: Naming, inspector: Inspector) -> None:
    """Make these the names. The result on show goes with them, so that a long run is not made again."""
    change = session().set_naming(naming)
    graph = current().graph
    moved = change.result(inspector.computed, graph)
    jobs.start("cluster", (graph, change.settings(inspector.settings)), lambda job: moved, "quick")
