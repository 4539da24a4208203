"""Widgets that show a value kept elsewhere, and text that stays text."""

from __future__ import annotations

import re
import uuid
from collections.abc import Callable
from functools import partial
from typing import Any

import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from ccc_core import InputError
from ccc_core.support.parameters import Parameter
from ccc_explorer.export.tables import csv_bytes

from ..state.current import session


def plain(text: object) -> str:
    """The text, escaped so that Markdown shows it as it is.

    Streamlit finds links, emoji and arrows past escapes, but not past a word joiner.
    """
    broken = re.sub(
        r"(:(?=\S)|@|(?<=www)\.|-(?=[->])|[<>](?=[-=]))", "\\1\u2060", " ".join(str(text).split())
    )
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", broken.replace("www.", "www\u2060."))


def guarded(action: Callable[..., object], *arguments: Any) -> Callable[[], None]:
    """A callback whose InputError becomes a message."""

    def callback() -> None:
        try:
            action(*arguments)
        except InputError as error:
            session().messages.append(str(error))

    return callback


def reacting(
    widget: Callable[..., Any],
    key: str,
    react: Callable[[Any], object],
    on: str = "on_change",
    **options: Any,
) -> Any:
    """A widget that hands each new value to `react`.

    Streamlit also reports a widget as changed when it has just left the page, with the value that it had.
    """
    last = st.session_state.get(key)

    def changed() -> None:
        nonlocal last
        value = st.session_state[key]
        if value != last:
            last = value
            guarded(react, value)()

    last = widget(key=key, **{on: changed}, **options)
    return last


def drop_last(items: list[Any], keep: int = 0) -> None:
    """Remove the last item, unless only `keep` are left, so that a double click on Undo does no harm."""
    del items[max(len(items) - 1, keep) :]


def _as_default(widget: Callable[..., Any], shown: Any, options: dict[str, Any]) -> dict[str, Any]:
    """The argument that makes this kind of widget start at `shown`. Empty if that is not on offer."""
    if "options" not in options:
        if "min_value" in options:  # Streamlit wants a number of the same type as its limits
            shown = type(options["min_value"])(shown)
        return {"value": shown}
    if isinstance(shown, list):
        return {"default": shown}
    offered = list(options["options"])
    if shown not in offered:
        return {}
    if widget in (st.selectbox, st.radio):
        return {"index": offered.index(shown)}
    return {"default" if widget == st.segmented_control else "value": shown}


def bound(
    widget: Callable[..., Any],
    label: str,
    key: str,
    shown: Any,
    change: Callable[[Any], object],
    **options: Any,
) -> None:
    """A widget that shows `shown`, and hands what the user enters to `change`.

    Streamlit tells the browser of a value that we set only once. A browser that misses it, being slow or
    between two redraws, reports the old value as the user's choice. So a value that the user did not enter
    gets a new widget, as its default.
    """
    name = f"{key}@{st.session_state.get('page')}"
    known = st.session_state.setdefault("bound", {})  # by name: the widget's key, and its last value
    widget_key, last = known.get(name, (name, ...))
    if st.session_state.get(widget_key, last) != shown:
        widget_key = f"{name}-{uuid.uuid4().hex}"
    known[name] = widget_key, shown
    is_optional = options.get("index", 0) is None or options.get("value", 0) is None
    if not is_optional:
        options |= _as_default(widget, shown, options)
    elif shown is not None:  # with a default it could not be cleared, so it is told each time
        st.session_state[widget_key] = shown

    def entered(value: Any) -> None:
        """Pass the value on, unless it is not on offer (a browser may send an empty one) or is outdated."""
        chosen = value if isinstance(value, list) else [value]
        is_on_offer = all(one in options.get("options", chosen) for one in chosen)
        is_cleared = value is None and is_optional
        if (is_on_offer or is_cleared) and known[name][0] == widget_key:
            known[name] = widget_key, value
            change(value)

    reacting(widget, widget_key, entered, label=label, **options)


def parameter_input(parameter: Parameter, key: str, value: Any, change: Callable[[Any], object]) -> None:
    """Draw the widget that suits the parameter's kind and choices, and hand each new value to `change`."""
    show: Callable[..., None] = partial(
        bound, label=parameter.label, key=key, shown=value, change=change, help=parameter.help
    )
    if parameter.kind is bool:
        show(st.toggle)
    elif len(parameter.choices) > 4:
        show(st.selectbox, options=parameter.choices)
    elif parameter.choices:
        show(st.segmented_control, options=parameter.choices, required=True, width="stretch")
    elif parameter.kind is str:
        show(st.text_input)
    elif parameter.kind is not object:
        limits = {"min_value": parameter.kind(parameter.low), "max_value": parameter.kind(parameter.high)}
        is_fine = parameter.high <= 1 or (parameter.low < 0 and abs(parameter.default) <= 1)
        steps = {} if parameter.kind is int else {"step": 0.01 if is_fine else 1.0, "format": "%g"}
        optional = {"value": None, "placeholder": "not set"} if parameter.default is None else {}
        show(st.number_input, **limits, **steps, **optional)


def chart(figure: go.Figure, key: str, **options: Any) -> Any:
    """Draw a plotly figure at its own height, with no toolbar."""
    return st.plotly_chart(
        figure, key=key, height=figure.layout.height, config={"displayModeBar": False}, **options
    )


def clickable_chart(figure: go.Figure, key: str, click: Callable[[dict[str, Any]], object]) -> None:
    """Draw a figure, and hand a clicked point to `click`."""

    def selected(state: Any) -> None:
        if points := state.selection.points:
            click(points[0])

    reacting(chart, key, selected, "on_select", figure=figure, selection_mode="points")


def csv_download(label: str, name: str, table: Callable[[], pd.DataFrame], help: str) -> None:
    """Draw a button that saves a table as CSV.

    The table is made at the click, in a thread that has no session.
    """
    st.download_button(
        label,
        lambda: csv_bytes(table()),
        f"{name}.csv",
        "text/csv",
        help=help,
        on_click="ignore",
        icon=":material/download:",
    )
