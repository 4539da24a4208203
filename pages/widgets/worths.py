"""The sidebar's list of colors with their worths, and the offer to count hostile ones against."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import streamlit as st

from ccc_core import Prices
from ccc_core.cost import WORTH
from ccc_core.support.wording import listing, setting_figure
from ccc_explorer.analysis.worths import hostile_colors

from ..state.current import current, session
from .basics import bound, guarded, plain

MAX_ROWS, ROWS_OF_MANY, MAX_OPTIONS = 10, 6, 5_000
_HELP = (
    "How much an edge of each color pulls its nodes together. 1 is an ordinary edge, 0 ignores the color, "
    "and below 0 it keeps the nodes apart. Once worths are set, those of a pair's colors add up."
)


def prices_on_show() -> Prices | None:
    """The prices in use: the papers', the user's own, or the fitted ones. None until a fit has ended."""
    settings = session().settings
    stage = current().stage
    if isinstance(settings.prices, Prices):
        return settings.prices
    restored = current().here.restored.get(settings.suited_to(stage.graph))
    return restored.prices if restored else stage.fitted


def set_worths(changed: Mapping[str, float]) -> None:
    """Give these colors new worths. The prices become the user's own, starting from those on show."""
    if prices := prices_on_show():
        session().change(prices=replace(prices, colors={**(prices.colors or {}), **changed}))


def _set_worth(color: str, worth: float) -> None:
    set_worths({color: round(worth, 6)})  # steps leave rounding errors, as in 0.30000000000000004


def worth_list() -> None:
    """Draw the inputs for the colors' worths.

    The commonest colors have a row each, and one more row is for any of the others.
    """
    graph = current().graph
    prices = prices_on_show()
    if prices is None:
        return
    worths = prices.colors or {}
    uses = graph.edges_per_color
    colors = sorted(graph.colors, key=lambda color: -uses.get(color, 0))
    if len(colors) < 2 and all(worths.get(color, 1) > 0 for color in colors):
        return
    rows = len(colors) if len(colors) <= MAX_ROWS else ROWS_OF_MANY
    with st.container(key="worths"):
        st.caption("Worth of each color", help=_HELP)
        for color in colors[:rows]:
            _row(color, worths)
        if others := colors[rows:][:MAX_OPTIONS]:
            _chosen_row(others, worths)


def _row(color: str, worths: Mapping[str, float]) -> None:
    """Draw the input for one color's worth."""
    limits = {"min_value": float(WORTH.low), "max_value": float(WORTH.high), "step": 0.25, "format": "%g"}
    worth = worths.get(color, 1.0)
    bound(st.number_input, plain(color), f"worth-{color}", worth, partial(_set_worth, color), **limits)


def _chosen_row(colors: list[str], worths: Mapping[str, float]) -> None:
    """Draw a list of these colors, and the input for the one that is chosen in it."""
    chosen = st.session_state.get("worth-chosen")
    chosen = chosen if chosen in colors else None
    bound(
        st.selectbox,
        "Another color",
        "another-color",
        chosen,
        partial(st.session_state.__setitem__, "worth-chosen"),
        options=colors,
        index=None,
        format_func=lambda color: (
            color if color == chosen else f"{color} (worth {setting_figure(worths.get(color, 1))})"
        ),
        placeholder=f"{len(colors):,} more colors",
        label_visibility="collapsed",
    )
    if chosen is not None:
        _row(chosen, worths)


def offer_against() -> None:
    """Draw a button that gives the hostile colors a worth of −1.

    Only if some color would be left to hold a cluster together.
    """
    graph = current().graph
    prices = prices_on_show()
    if prices is None:
        return
    worths = prices.colors or {}
    against = {color: -1.0 for color in hostile_colors(graph) if worths.get(color, 1) >= 0}
    if against and any(worths.get(color, 1) > 0 and color not in against for color in graph.colors):
        names = listing(against) if len(against) <= 2 else f"{len(against):,} hostile colors"
        st.button(
            f"Count {plain(names)} against",
            help=f"Give {plain(listing(against))} a worth of −1, so that such pairs are kept apart.",
            on_click=guarded(set_worths, against),
            width="stretch",
        )
