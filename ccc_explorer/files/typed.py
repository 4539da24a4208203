"""A small graph as rows for a table editor, and back."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import pandas as pd

from ccc_core.adjacency import degrees_of
from ccc_core.graph import ColoredGraph
from ccc_core.support.errors import InputError

from .readings.build import build_graph
from .readings.columns import Columns, Part
from .table import Table, Tables


def rows_of(graph: ColoredGraph) -> pd.DataFrame:
    """The graph as rows of text: one for each edge and color, and one for each isolated node."""
    isolated = np.array(graph.nodes, object)[degrees_of(graph) == 0]
    alone = pd.DataFrame({"source": isolated, "target": "", "color": ""})
    return pd.concat([graph.to_pandas(weights=True), alone], ignore_index=True).fillna("").astype(str)


def graph_from_rows(rows: pd.DataFrame, original: ColoredGraph | None = None) -> ColoredGraph:
    """The graph of an editor's rows.

    A row with only a source is an isolated node. Nodes keep the names and attributes of the original.
    """
    table = Table.of_rows(
        rows.fillna("").astype(str).to_numpy().tolist(), header=tuple(rows.columns), unit="row"
    )
    has_source, has_target, has_color = (table.cells[:, :3] > 0).T
    is_edge = has_source & has_target & has_color
    is_node = has_source & ~has_target & ~has_color
    partial = table.cells.any(axis=1) & ~is_edge & ~is_node
    if partial.any():
        raise InputError(
            f"An edge needs a source, a target and a color. Fill in or delete {table.where(partial)}."
        )
    nodes = Table.of_rows(
        [[node] for node in pd.unique(table.texts[table.cells[is_node, 0]])], header=("id",)
    )
    columns = Columns(0, 1, 2, weight=3 if "weight" in rows else None, insists=True)
    graph = build_graph([Part(Tables("table", table.rows(is_edge), nodes), columns)]).graph
    if original is None:
        return graph
    names = dict(zip(original.nodes, original.names, strict=True))
    return replace(
        graph,
        names=tuple(names.get(node, node) for node in graph.nodes),
        attributes=original.node_frame().reindex(graph.nodes).reset_index(drop=True),
        truth_attribute=original.truth_attribute,
    )
