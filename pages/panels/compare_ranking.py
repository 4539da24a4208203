"""The clusters of one of two compared results, ranked, as bars that open a close-up."""

from __future__ import annotations

import zlib
from functools import partial

import pandas as pd
import streamlit as st

from ccc_core import Clustering
from ccc_core.support.wording import count, shortened
from ccc_explorer.analysis.differences import amount

from ..widgets.basics import bound, plain
from ..widgets.options import option, set_option

CHOSEN = "pair.cluster"  # the option for the close-up: a cluster's number, and a digest of its result
WHOLE = 0  # in place of a cluster's number
BARS, MAX_LISTED = 5, 500
# A name stands at the left of its bar, and the figure at the right.
_STYLE = """
[class*="st-key-rank-"] button * {width: 100%}
[class*="st-key-rank-"] button strong {width: auto}
[class*="st-key-rank-"] button p, .st-key-ranking .sum {display: flex; justify-content: space-between}
.st-key-ranking .sum {padding: 0.25rem 0.8rem; margin-bottom: 0.25rem; font-size: 0.875rem}
"""


def _digest(result: Clustering) -> str:
    """A short text that tells one partition from another."""
    return f"{zlib.crc32(result.labels.astype('<i8').tobytes()):08x}"


def chosen_cluster(result: Clustering, table: pd.DataFrame) -> int:
    """The number of the cluster in the close-up, or WHOLE. It is one of this result that `ranking` offers."""
    digest = _digest(result)
    offered = {f"{number}.{digest}": number for number in _offered(table)["cluster"].tolist()}
    return offered.get(option(CHOSEN, ""), WHOLE)


def _offered(table: pd.DataFrame) -> pd.DataFrame:
    """The rows that can be opened."""
    return table[table["value"] > 0].head(MAX_LISTED)


def _choose(result: Clustering, number: int | None) -> None:
    """Open the close-up of the cluster with this number, or else the whole graph."""
    set_option(CHOSEN, "", f"{number}.{_digest(result)}" if number else "")


def _name(result: Clustering, number: int) -> str:
    """A cluster by its number and its given name or size, or a lone node by its name."""
    size = result.sizes[number - 1]
    if number - 1 in result.names:
        return f"#{number} {shortened(result.names[number - 1], 16)}"
    if size > 1:
        return f"#{number}, {count(size, 'node')}"
    return f"{shortened(result.graph.names[int((result.labels == number - 1).argmax())], 14)}, alone"


def _bar(value: float, longest: float) -> str:
    """The style that fills an element from the left, in proportion to a value."""
    end = f"{100 * max(value, 0) / longest:.1f}%"
    return f"background:linear-gradient(to right,#7C8FB066 {end},transparent {end}) no-repeat;"


def _sum_row(words: str, value: float) -> str:
    """The sum of many clusters, as HTML. It has no bar, which would outshine those of single clusters."""
    return f'<div class="sum">{words} <b>{amount(value)}</b></div>'


def ranking(result: Clustering, table: pd.DataFrame, title: str, help: str) -> None:
    """Draw a table of `cluster`, `size` and `value`: a button for each first row, and sums for the rest."""
    chosen = chosen_cluster(result, table)
    offered = _offered(table)
    values = dict(zip(offered["cluster"].tolist(), offered["value"].tolist(), strict=True))
    first, others = list(values)[:BARS], list(values)[BARS:]
    rest = table[table["value"] > 0][BARS:]
    gaining = table[table["value"] < 0]
    groups = {"other cluster": rest[rest["size"] > 1], "other lone node": rest[rest["size"] == 1]}
    sums = {count(len(rows), noun): rows["value"].sum() for noun, rows in groups.items() if len(rows)}
    if len(gaining):
        sums[f"{len(gaining):,} that {'gains' if len(gaining) == 1 else 'gain'}"] = gaining["value"].sum()
    longest = max(values.values())
    with st.container(key="ranking", gap="xsmall"):
        st.markdown(f"**{title}**  \nClick one to see why.", help=help)
        for place, number in enumerate(first):
            st.button(
                f"{plain(_name(result, number))} **{amount(values[number])}**",
                f"rank-{place}",
                on_click=_choose,
                args=(result, number),
                width="stretch",
            )
        if sums:
            st.html("".join(_sum_row(words, value) for words, value in sums.items()))
        if others:
            bound(
                st.selectbox,
                "Another cluster",
                "other-cluster",
                chosen if chosen in others else None,
                partial(_choose, result),
                options=others,
                format_func=lambda number: f"{_name(result, number)}: {amount(values[number])}",
                index=None,
                placeholder="Another cluster" if len(rest) == len(others) else f"Of the first {MAX_LISTED}",
                label_visibility="collapsed",
            )
        if chosen:
            st.button("Whole graph", on_click=_choose, args=(result, WHOLE), icon=":material/zoom_out_map:")
    outline = {chosen: "border:2px solid currentColor;"}
    rules = [
        f".st-key-rank-{place} button{{{_bar(values[number], longest)}{outline.get(number, '')}}}"
        for place, number in enumerate(first)
    ]
    st.html(f"<style>{''.join(rules)}{_STYLE}</style>")
