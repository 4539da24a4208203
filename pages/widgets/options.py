"""Widgets for a page's own choices. Their values are state, so they are linked, stored and undone."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from ..state.current import session
from ..state.shown.choices import OPTION_PREFIXES
from .basics import bound


def option(name: str, default: Any, is_allowed: Callable[[Any], bool] = lambda value: True) -> Any:
    """The value of an option. It is the default unless it is set to an allowed value of the same type."""
    text = session().choices.options.get(name)
    if text is None:
        return default
    try:
        value = text if isinstance(default, str) else json.loads(text)
    except (ValueError, RecursionError):
        return default
    return value if type(value) is type(default) and is_allowed(value) else default


def set_option(name: str, default: Any, value: Any) -> None:
    """Set an option. Its default is left out of the state, and so out of the link."""
    text = value if isinstance(value, str) else json.dumps(value)
    session().set_option(name, None if value == default else text)


def option_input(widget: Callable[..., Any], label: str, name: str, default: Any, **look: Any) -> Any:
    """Draw a widget for an option, and return its value. `name` begins with a prefix of its page."""
    if not name.startswith(OPTION_PREFIXES[st.session_state.page]):
        raise ValueError(f"The link would lack {name!r}. Begin it as `OPTION_PREFIXES` says.")

    def is_allowed(value: Any) -> bool:
        if "options" in look:
            chosen = value if isinstance(value, list) else [value]
            return all(one in list(look["options"]) for one in chosen)
        return "min_value" not in look or look["min_value"] <= value <= look["max_value"]

    value = option(name, default, is_allowed)
    bound(widget, label, name, value, partial(set_option, name, default), **look)
    return value


def linked_tabs(titles: Mapping[str, str]) -> dict[str, Any]:
    """Draw a page's tabs, by their names in a link. The first is open until the user picks another."""
    page = st.session_state.page
    key, position = f"{page}-tabs", session().position(page)
    names = {title: name for name, title in titles.items()}

    def turned() -> None:
        title = st.session_state[key]
        if title in names and title != wanted:
            position["tab"] = names[title]

    wanted = titles.get(position.get("tab", "")) or next(iter(names))
    if st.session_state.get(key) != wanted:
        st.session_state[key] = wanted
    return dict(zip(titles, st.tabs(list(names), key=key, on_change=turned), strict=True))
