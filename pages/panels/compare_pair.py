"""The Compare page's two results side by side, with their difference explained."""

from __future__ import annotations

import html
from collections.abc import Mapping, Sequence
from dataclasses import astuple

import numpy as np
import pandas as pd
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ccc_core import Clustering
from ccc_core.support.arrays import Ints
from ccc_core.support.wording import count, figure
from ccc_explorer.analysis import differences
from ccc_explorer.analysis.family import Member
from ccc_explorer.analysis.losses import KINDS, have_one_cost, losses
from ccc_explorer.analysis.scores import adjusted_rand_index, grouped_differently
from ccc_explorer.pictures.comparison import MAX_COMPANIONS, close_up, companions, is_clear, side_by_side
from ccc_explorer.pictures.cost_matrix import company_matrix, cost_matrix, full_ink

from ..charts.chart_style import PARTS
from ..charts.matrix_chart import matrix_chart, matrix_legend
from ..charts.result_charts import sankey_chart
from ..state.current import session
from ..state.shown.open_graph import OpenGraph
from ..widgets import viewer
from ..widgets.basics import chart, plain
from ..widgets.options import option_input
from .compare_ranking import BARS, chosen_cluster, ranking
from .steps_decision import open_decision, why_no_decision

MAX_CLOSE_NODES = 36  # among more, a close-up's missing edges would be a hairball
MAX_FLOWS = 24  # a flow chart with more bands cannot be followed
LEFT_OUT = "Pairs with other nodes count too, but are not drawn."
LOSS_HELP = (
    "A cluster's loss is how much more its nodes pay here than in the other result. The two nodes of a pair "
    "pay half each, so the losses add up to the difference in cost."
)
REGROUPED_HELP = "How many of a cluster's nodes the other result puts elsewhere."


def pair(open_graph: OpenGraph, first: Member, second: Member) -> None:
    """Draw the two results, rank the clusters of the costlier one, and say how they differ."""
    members = {"A": first, "B": second}
    shown = {f"{letter}: {member.label}": member.result for letter, member in members.items()}
    is_comparable = have_one_cost(first.result, second.result)
    extra = second.result.priced.total - first.result.priced.total
    name, other = ("B", "A") if is_comparable and extra > differences.SAME_COST else ("A", "B")
    result, against = members[name].result, members[other].result
    words = plain(differences.difference_in_words(result, against, name, other))
    for letter, member in members.items():
        for caution in differences.cautions(member.result, letter):
            words += f" **{plain(caution)}**"
    st.markdown(words)
    if is_comparable:
        table = losses(result, against).rename(columns={"loss": "value"})
        heading = f"What {name}'s clusters lose", LOSS_HELP
    else:
        table = differences.regrouped(result, against).rename(columns={"nodes": "value"})
        heading = f"Nodes of {name} that {other} moves", REGROUPED_HELP
    ranked = table[table["value"] > 0]
    if ranked.empty:
        _whole(open_graph, shown, result, [], st.container())
        return
    left, right = st.columns([2, 7])
    with left:
        ranking(result, table, *heading)
    with right:
        if number := chosen_cluster(result, table):
            row = table.set_index("cluster").loc[number]
            _close_up(open_graph, shown, members[name], against, other, number - 1, row)
        else:
            _whole(open_graph, shown, result, (ranked["cluster"][:BARS] - 1).tolist(), left)
    _flows(open_graph, first.result, second.result)


def _whole(
    open_graph: OpenGraph,
    shown: Mapping[str, Clustering],
    ranked: Clustering,
    named: list[int],
    aside: DeltaGenerator,
) -> None:
    """Draw both results whole: as nodes if those show every disagreement, and otherwise as matrices.

    The switch between the two goes `aside`.
    """
    note = ""
    if not all(map(is_clear, shown.values())):
        note = "At this size, not every disagreement is drawn, so the cleaner picture may cost more."
        with aside:
            wants_nodes = option_input(st.toggle, "Draw nodes", "pair.nodes", False, help=note)
        if not wants_nodes:
            _matrices(shown, np.arange(ranked.graph.n_nodes), ranked, named)
            return
    picture = side_by_side(shown, open_graph.hues, True, note, open_graph.looks)
    viewer.show(picture, "compared", name=session().title)


def _close_up(
    open_graph: OpenGraph,
    shown: Mapping[str, Clustering],
    member: Member,
    against: Clustering,
    other: str,
    label: int,
    row: pd.Series,
) -> None:
    """Say what is wrong with a cluster, offer its decision, and draw its nodes under both results."""
    result = member.result
    is_comparable = have_one_cost(result, against)
    nodes = np.flatnonzero(result.labels == label)
    # A cluster that loses by its cut edges can only be understood beside the nodes that it leaves out.
    needs_others = not is_comparable or row[list(KINDS)].idxmax() == "cut"
    others = companions(result, against, label) if needs_others else nodes[:0]
    words = plain(differences.split_in_words(result, against, label, other))
    if is_comparable:
        loss = plain(differences.loss_in_words(result, against, label, other))
        words = f"**{loss}** {plain(differences.payments_in_words(result, against, label, other))} {words}"
    if len(others) > MAX_COMPANIONS:
        words += f" Of the {len(others):,} other nodes there, {MAX_COMPANIONS} are drawn."
    others = others[:MAX_COMPANIONS]
    reason = why_no_decision(member)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(words, width="stretch")
        if member.settings and not reason:
            help = "Open the player at the decision that made this cluster."
            if st.button("Watch it happen", help=help, type="primary", icon=":material/play_arrow:"):
                open_decision(member.settings, label + 1)
    if reason:
        st.caption(reason)
    if len(nodes) + len(others) <= MAX_CLOSE_NODES and is_clear(result, np.append(nodes, others)):
        picture = close_up(shown, open_graph.hues, nodes, others, open_graph.looks)
        viewer.show(picture, "close-up", name=session().title, note=LEFT_OUT)
    else:
        _matrices(shown, np.append(nodes, others), result, [label])


def _matrices(shown: Mapping[str, Clustering], nodes: Ints, ranked: Clustering, named: Sequence[int]) -> None:
    """Draw the pairs among these nodes under both results, with the numbers of some clusters of `ranked`."""
    first, second = shown.values()
    is_comparable = have_one_cost(first, second)
    is_whole = len(nodes) == first.graph.n_nodes
    matrix_of = cost_matrix if is_comparable else company_matrix
    matrices = [matrix_of(first, second, nodes), matrix_of(second, first, nodes)]
    level = full_ink(matrices)
    for place, (column, (title, result)) in enumerate(zip(st.columns(2), shown.items(), strict=True)):
        with column:
            st.html(_caption(title, result, is_comparable and is_whole))
            chart(
                matrix_chart(matrices[place], result, level, named if result is ranked else ()),
                f"matrix-{place}",
            )
    per_row = int((matrices[0].rows == 0).sum())
    row = "a node" if per_row == 1 else f"{per_row:,} nodes"
    rows = f"A row is {row}, and a box a cluster."
    ink = " Ink is cost." if is_comparable else ""
    ink += "" if is_whole else f" {LEFT_OUT}"
    st.html(f'<div style="font-size:15px">{matrix_legend(matrices)} &emsp;{rows}{ink}</div>')


def _caption(title: str, result: Clustering, has_cost: bool) -> str:
    """What stands above a matrix, as HTML."""
    title = html.escape(f"{title}, cut short" if result.stopped else title)
    parts = ", ".join(
        f"{part} {figure(value)}" for part, value in zip(PARTS, astuple(result.priced), strict=True)
    )
    cost = f"<br>Cost <b>{figure(result.priced.total)}</b>: {parts}" if has_cost else ""
    return f'<div style="font-size:15px;line-height:1.3;margin:0 0 -0.7rem 36px"><b>{title}</b>{cost}</div>'


def _flows(open_graph: OpenGraph, first: Clustering, second: Clustering) -> None:
    """Say how many nodes are grouped differently, and draw where they go if that can be followed."""
    moved = int(grouped_differently(first.labels, second.labels).sum())
    index = adjusted_rand_index(first.labels, second.labels)
    st.markdown(
        f"**From A to B**: {moved:,} of {count(first.graph.n_nodes, 'node')} are grouped differently. "
        f"The adjusted Rand index is {index:.2f}.",
        help="Clusters are matched by their largest overlaps. The index is 1 for equal clusterings, "
        "and about 0 for unrelated ones.",
    )
    if moved and differences.count_flows(first, second) <= MAX_FLOWS:
        chart(sankey_chart(first, second, open_graph.hues), "flows")
