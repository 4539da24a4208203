"""The cost beside the picture, and what to do about it."""

from __future__ import annotations

import streamlit as st

import ccc_explorer as ccc
from ccc_core.cost import AUTO
from ccc_core.running.settings import Settings
from ccc_core.support.wording import count, figure
from ccc_explorer.analysis.advice import Advice, advice_on, notes_beside
from ccc_explorer.analysis.resolution import yardsticks
from ccc_explorer.analysis.worths import what_holds

from ..charts.result_charts import cost_bars
from ..state.current import session
from ..state.shown.open_graph import Stage
from ..widgets.basics import guarded, plain
from .cluster_inspector import Inspector
from .cluster_proof import quality


def cost_panel(inspector: Inspector) -> None:
    """Draw the cost, with its last change."""
    result = inspector.result
    total, before = result.priced.total, _cost_before(inspector)
    change = None
    if before is not None:
        change = f"{'-' if total < before else '+'}{figure(abs(total - before))} from {figure(before)}"
    st.metric(
        "Cost",
        figure(total, 0 if total > 1000 else 2),
        change,
        "off",
        help="The edges that are cut, missing inside a cluster or of the wrong color, each at its price. "
        "Lower is better.",
    )


def _cost_before(inspector: Inspector) -> float | None:
    """The cost before the last change by hand, or else before the polish."""
    edit, computed = inspector.last_edit, inspector.computed
    if edit:
        return computed.priced.total if edit.cost_before is None else edit.cost_before
    return computed.unpolished.priced.total if computed.unpolished else None


def breakdown(stage: Stage, result: ccc.Clustering) -> None:
    """Draw the cost's parts, the F-measure, the lower bound, the number of clusters, and other costs."""
    st.html(cost_bars(result))
    if (score := ccc.f_measure(result)) is not None:
        truth = plain(result.graph.truth_attribute)
        st.markdown(
            f"F-measure **{score:.2f}**", help=f"The match with the ground truth ({truth}). 1 is perfect."
        )
    quality(stage, result)
    alone = int((result.sizes == 1).sum())
    digits = 2 if result.seconds > 0.1 else 1
    timing = f", in {figure(result.seconds, 0, digits)}\N{NO-BREAK SPACE}s" if result.algorithm else ""
    if timing and session().settings.prices == AUTO:
        timing += ", fitting the prices included"
    lone = f" and {count(alone, 'lone node')}" if alone else ""
    others = (f"{name} costs {figure(one.priced.total, 1)}." for name, one in yardsticks(result).items())
    st.caption(f"{count(result.n_clusters - alone, 'cluster')}{lone}{timing}. {' '.join(others)}")


def advice(result: ccc.Clustering, settings: Settings) -> None:
    """Draw advice on the result, or else what holds its groups together, and then any notes."""
    found = advice_on(result, settings)
    if found:
        with st.container(gap="xsmall", key="advice"):
            st.markdown(plain(found.cause))
            _remedy_button(found)
    elif sentence := what_holds(result):
        st.container(key="holds").markdown(plain(sentence))
    for note in notes_beside(result, found):
        st.markdown(f"**{plain(note)}**")


def _remedy_button(found: Advice) -> None:
    """The button that follows the advice."""
    annealing = {"algorithm": "anneal", "changed": ()}

    def fit_prices() -> None:
        session().choose_prices(AUTO)
        session().change(**annealing)

    if found.remedy == "drop light edges":
        least = float(found.least_weight)
        st.button(
            f"Drop weights below {found.least_weight}",
            help="To pick another weight, go to Prepare on the Graph page.",
            on_click=guarded(session().prepare, "min_weight", least),
        )
    elif found.remedy == "fit prices":
        st.button(
            "Find larger groups",
            help="Run Annealing at prices fitted to this graph.",
            on_click=fit_prices,
        )
    else:
        st.button(
            "Use Annealing",
            help="It searches for the cheapest clustering. The prices stay as they are.",
            on_click=session().change,
            kwargs=annealing,
        )
