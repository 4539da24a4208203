"""The sidebar's choice of cost: the prices and the model."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import streamlit as st

from ccc_core import ColoredGraph, Prices
from ccc_core.cost import AUTO, BY_DEGREE, HAMMING, PAPERS, SINGLE_SATISFY, WEIGHTED, WRONG_COLOR, check_model
from ccc_core.fit.candidates import missing_prices
from ccc_core.support.wording import setting_figure

from ..state.current import current, session
from .basics import bound, parameter_input
from .worths import offer_against, prices_on_show, worth_list

_KINDS = {"papers": "1 each", AUTO: "Fitted", "own": "My own"}
_KIND_HELP = (
    "What a clustering pays for an edge that is cut, missing inside a cluster, or of the wrong color. "
    "**1 each**, as in the research papers: a group must have over half of its pairs joined. **Fitted**: "
    "prices that suit this graph, found without any ground truth. **My own**: set them with sliders."
)
_MODEL_HELP = (
    "For edges with several colors. **Off**: a cluster has one color, and an edge inside it costs nothing "
    "if that is among its colors. **On** (the Hamming model): a cluster has a set of colors, and an edge "
    "pays 1 for each color in which it differs. This works only with prices of 1 each."
)


def _kind_in_use() -> str:
    if session().choices.sets_own_prices:
        return "own"
    return AUTO if session().settings.prices == AUTO else "papers"


def cost_picker() -> None:
    """Draw the choice of prices, and under it the worths, the sliders or the choice of model."""
    user = session()
    graph = current().graph
    prices = user.settings.prices

    def choose(kind: str) -> None:
        if kind == "own":
            check_model(user.settings.model, kind)
        # One's own prices are as they were left, and at first those on show.
        own = current().work.own_prices or prices_on_show() or PAPERS
        by_kind: dict[str, Prices | str] = {"papers": PAPERS, AUTO: AUTO, "own": own}
        user.choose_prices(by_kind[kind], is_own=kind == "own")

    kind = _kind_in_use()
    bound(
        st.segmented_control,
        "Prices",
        "prices",
        kind,
        choose,
        options=list(_KINDS),
        format_func=_KINDS.get,
        help=_KIND_HELP,
        required=True,
        width="stretch",
    )
    if kind != "papers":  # above the sliders, so that it stays in place when they appear
        worth_list()
    if user.settings.model == SINGLE_SATISFY:
        offer_against()
    if kind == "own" and isinstance(prices, Prices):
        _sliders(graph, prices)
    elif kind == "papers" and (graph.n_multi_color_edges or user.settings.model != SINGLE_SATISFY):
        bound(
            st.toggle,
            "Sets of colors",
            "model",
            user.settings.model == HAMMING,
            lambda is_on: user.change(model=HAMMING if is_on else SINGLE_SATISFY),
            help=_MODEL_HELP,
        )


def set_price(name: str, value: float) -> None:
    """Change one field of the prices, which makes them the user's own. Fitted prices are left alone."""
    if isinstance(prices := session().settings.prices, Prices):
        session().choose_prices(replace(prices, **{name: value}), is_own=True)  # type: ignore[arg-type]


def _sliders(graph: ColoredGraph, prices: Prices) -> None:
    """Draw the inputs for the user's own prices."""
    fitted = missing_prices(graph)  # a fit can end on its first or last rung, so there is room beyond both
    rungs = sorted(
        {4.0, 2.8, 2.0, 1.4, *fitted, fitted[-1] / 2, fitted[-1] / 4, prices.missing}, reverse=True
    )
    bound(
        st.select_slider,
        "Cluster size: smaller to larger",
        "missing",
        prices.missing,
        partial(set_price, "missing"),
        options=rungs,
        format_func=setting_figure,
        help="The number is the price of a missing edge: two members of a cluster that are not joined. The "
        "lower it is, the larger and sparser the clusters.",
    )
    if graph.n_colors > 1:
        limits = {
            "min_value": 0.0,
            "max_value": 1.0,
            "step": 0.05,
            "help": f"{WRONG_COLOR.label}. {WRONG_COLOR.help}",
        }
        bound(
            st.slider,
            "How much color matters",
            "wrong_color",
            prices.wrong_color,
            partial(set_price, "wrong_color"),
            **limits,
        )
    switches = [BY_DEGREE]
    if graph.weights is not None or prices.weighted:
        switches.append(WEIGHTED)
    for one in switches:
        parameter_input(one, one.name, getattr(prices, one.name), partial(set_price, one.name))
