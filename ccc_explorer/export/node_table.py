"""The table of nodes: a page of it as HTML, and all of it for CSV and the workbook."""

from __future__ import annotations

from html import escape

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering
from ccc_core.support.arrays import Ints
from ccc_core.support.wording import shortened

from ..analysis.cluster_profiles import short_names
from ..analysis.trust import Trust
from ..analysis.who_is_who import ATTRIBUTE, COUNTED, Order, columns_of, doubts, standing_of
from .tables import clustering_rows

MAX_ATTRIBUTES = 60  # on screen
LONGEST = 40  # letters in a cell
NOT_TESTED = "not tested"
_HEADS = {
    "name": "Node",
    "cluster": "Cluster",
    "inside": "Edges inside",
    "leaving": "Edges leaving",
    "reached": "Clusters reached",
    "doubt": "Doubt",
}


def who_rows(result: Clustering, trust: Trust | None, attributes: pd.DataFrame | None = None) -> pd.DataFrame:
    """A row for each node, which `read_clustering` takes back. `attributes` stand in for the graph's."""
    inside, leaving, reached = standing_of(result)
    frame = clustering_rows(result).assign(
        edges_inside=inside,
        edges_leaving=leaving,
        clusters_reached=reached,
        doubt=doubts(result, trust) if trust else NOT_TESTED,
        doubtful=trust.doubtful if trust else NOT_TESTED,
    )
    attributes = result.graph.attributes if attributes is None else attributes
    taken = set(frame.columns)
    heads = []
    for name in result.graph.attributes.columns:
        while name.casefold() in taken:
            name += " (attribute)"
        taken.add(name.casefold())
        heads.append(name)
    return pd.concat([frame, attributes.set_axis(heads, axis=1)], axis=1)


def _cell_text(text: str) -> str:
    """A user's text as HTML. If it is cut, pointing at it shows more."""
    if len(text) <= LONGEST:
        return escape(text)
    return f'<span title="{escape(shortened(text, 400))}">{escape(shortened(text, LONGEST))}</span>'


def nodes_html(result: Clustering, trust: Trust | None, nodes: Ints, order: Order) -> str:
    """The table of these nodes. A head tells its place in `columns_of`, and a row its node and cluster."""
    graph = result.graph
    doubt = doubts(result, trust)

    def name(node: int) -> str:
        words = _cell_text(graph.names[node])
        if graph.names[node] != graph.nodes[node]:  # names may repeat
            words += f' <span class="aside">{_cell_text(graph.nodes[node])}</span>'
        return f'<a role="button" tabindex="0">{words}</a>'

    def cluster(label: int) -> str:
        if result.sizes[label] == 1:
            return '<span class="aside">alone</span>'
        return f"<b>{label + 1}</b> {_cell_text(short_names(result)[label])}"

    def doubted(node: int) -> str:
        if trust is None:
            return f'<span class="aside">{NOT_TESTED}</span>'
        share = "" if np.isnan(doubt[node]) else f"{doubt[node]:.0%}"
        return f"<b>doubtful, {share}</b>" if share and trust.doubtful[node] else share

    cells = {"name": list(map(name, nodes)), "cluster": list(map(cluster, result.labels[nodes]))}
    for column, numbers in standing_of(result)._asdict().items():
        cells[column] = [f"{number:,}" for number in numbers[nodes]]
    cells["doubt"] = list(map(doubted, nodes))
    for place, (attribute, values) in enumerate(graph.attributes.iloc[nodes].items()):
        if place < MAX_ATTRIBUTES or ATTRIBUTE + attribute == order.column:
            texts = values.astype(str).where(values.notna(), "")
            cells[ATTRIBUTE + attribute] = list(map(_cell_text, texts))
    heads = "".join(
        _head(column, place, order) for place, column in enumerate(columns_of(result)) if column in cells
    )
    rows = [
        f'<tr data-node="{node}" data-label="{result.labels[node]}">'
        + "".join(f"<td{_alignment(column)}>{own[row]}</td>" for column, own in cells.items())
        + "</tr>"
        for row, node in enumerate(nodes)
    ]
    return f"<table><thead><tr>{heads}</tr></thead><tbody>{''.join(rows)}</tbody></table>"


def _alignment(column: str) -> str:
    return ' class="number"' if column in COUNTED else ""


def _head(column: str, place: int, order: Order) -> str:
    """A column's head, which sorts by it."""
    words = _HEADS.get(column) or _cell_text(column.removeprefix(ATTRIBUTE))
    direction = "descending" if order.descends else "ascending"
    state = f' aria-sort="{direction}"' if column == order.column else ""
    return (
        f'<th{_alignment(column)}{state}><a role="button" tabindex="0" data-sort="{place}">{words}</a></th>'
    )
