"""The readings of an uploaded table: the likely ones side by side, and the columns to set by hand."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import streamlit as st

from ccc_explorer.files.options import DOUBT, EDGES, MEMBERSHIPS, NOMINATIONS, Doubts, Options, Unsure
from ccc_explorer.files.readings.columns import as_list, reference
from ccc_explorer.files.readings.judge import Reading
from ccc_explorer.files.table import Table

from ..charts.thumbnail import sketch
from ..widgets.basics import bound, plain

Choose = Callable[[dict[str, Any]], None]  # takes the arguments of `read_graph`


def offer_readings(question: Unsure, choose: Choose, tag: str) -> None:
    """Ask which graph the table holds: draw each likely reading, and inputs to name the columns instead.

    `tag` sets the widgets' keys apart from those of other uploads.
    """
    st.info(f"{plain(question.doubt)} **Which graph do you mean?**")
    columns = st.container(key="readings").columns(3)
    for number, offer in enumerate(question.offers):
        column = columns[number].container(border=True, height="stretch")
        if offer.graph is not None:
            column.html(sketch(offer.graph, offer.counts))
        column.button(
            "This one", f"offer-{number}", on_click=choose, args=(offer.options.arguments,), width="stretch"
        )
        column.markdown(f"**{offer.counts}**  \n{plain(offer.words)}.")
    if question.table is not None:
        _table(question.table)
        with st.expander("None of these: name the columns"):
            _columns(
                question.table,
                Options(),
                _typed_so_far(choose, tag),
                st.session_state.get(f"typed-{tag}", {}),
                tag,
            )


def doubt_text(texts: Iterable[str]) -> str:
    """Doubts about a reading, as Markdown."""
    return f"**{DOUBT.strip()}** {plain(' '.join(texts))}"


def show_doubts(doubts: Doubts, choose: Choose, number: int) -> None:
    """Say what may be wrong with the graph that was read, with a button for each way to settle it."""
    st.warning(f"{doubt_text(doubt.text for doubt in doubts.doubts)} Choose here, or set the columns below.")
    with st.container(horizontal=True):
        for place, remedy in enumerate(doubts.remedies):
            key, arguments = f"remedy-{number}-{place}", remedy.options.arguments
            st.button(plain(remedy.words), key, on_click=choose, args=(arguments,))


def _typed_so_far(choose: Choose, tag: str) -> Choose:
    """A `Choose` that remembers the columns named so far, and calls `choose` once both ends are named."""

    def typed(arguments: dict[str, Any]) -> None:
        st.session_state[f"typed-{tag}"] = arguments
        if arguments.get("source") is not None and arguments.get("target") is not None:
            choose({"color": False} | arguments | {"layout": EDGES})

    return typed


def column_inputs(reading: Reading, choose: Choose, tag: str) -> None:
    """Draw the table's first rows, and the inputs for the roles that the reading gave its columns."""
    table = reading.part.tables.edges
    source, target, color, weight, *_ = reading.part.columns
    _table(table)
    if reading.options.layout != NOMINATIONS:
        colors = [reference(table, column) for column in as_list(color)]
        shown = {
            "source": reference(table, source),
            "target": reference(table, target),
            "color": _color(colors),
        }
        shown["weight"] = False if weight is None else reference(table, weight)
        _columns(table, reading.options, choose, shown, tag)


def _table(table: Table) -> None:
    st.dataframe(table.to_frame(50).iloc[:, :40], height=122, row_height=28)


def _color(columns: list[Any]) -> Any:
    """The `color` argument of `read_graph` for these columns: one column, a list, or False for none."""
    if not columns:
        return False
    return columns[0] if len(columns) == 1 else columns


def _columns(table: Table, options: Options, choose: Choose, shown: dict[str, Any], tag: str) -> None:
    """Draw the inputs for the columns of source, target, color and weight, starting at `shown`."""
    names = {reference(table, column): name for column, name in enumerate(table.columns)}
    common: dict[str, Any] = {"options": list(names), "format_func": names.get}
    first, second, third, fourth = *st.columns(2), *st.columns(2)
    is_memberships = options.layout == MEMBERSHIPS

    def change(**changed: Any) -> None:
        choose(options.arguments | shown | changed)

    def column_input(place: Any, label: str, name: str, **more: Any) -> None:
        def changed(column: Any) -> None:
            change(**{name: False if column is None and name == "weight" else column})

        value = None if shown.get(name) is False else shown.get(name)
        bound(place.selectbox, label, f"{name}-{tag}", value, changed, index=None, **common, **more)

    column_input(first, "Member" if is_memberships else "Source", "source")
    column_input(second, "Group" if is_memberships else "Target", "target")
    colors = shown.get("color", False)
    if not isinstance(colors, list):
        colors = [] if colors is False else [colors]
    bound(
        third.multiselect,
        "Color",
        f"color-{tag}",
        colors,
        lambda columns: change(color=_color(columns)),
        placeholder="None: one color",
        help="The column that names each edge's kind, or one column of scores for each kind. If you also "
        "pick it as the weight, the edges are colored by their sign.",
        **common,
    )
    help = "The column that says how strong each edge is. A weight of 0 means no tie."
    column_input(fourth, "Weight", "weight", placeholder="None", disabled=is_memberships, help=help)
