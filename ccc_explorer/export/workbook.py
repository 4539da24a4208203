"""A result as the sheets of a workbook."""

from __future__ import annotations

import pandas as pd

from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph, is_from_python
from ccc_core.support.monitor import Monitor
from ccc_core.support.wording import count

from ..analysis.findings import findings
from ..analysis.inspection import disagreements, with_names
from ..analysis.trust import Trust, is_quick, known_reruns, reruns_of, trust_in
from .disagreement_files import unlisted_note
from .method import method_in_words, settings_of
from .node_table import who_rows
from .number_columns import notation_note, numbers_by_text
from .tables import MAX_CELL_LENGTH, node_rows, xlsx_bytes
from .xml_text import check_xml

_COLUMNS = "cluster name size color density leading_members set_apart_by closest_neighbors"
_TRUST_COLUMNS = "trust survival doubtful_members"


def workbook_bytes(result: Clustering) -> bytes:
    """The clustering, its graph and its settings. A note stands in for a list of too many disagreements."""
    graph = result.graph
    check_xml(result)
    trust = trust_in(result, reruns_of(result, Monitor()) if is_quick(graph) else known_reruns(result))
    nodes, notes = _nodes_with_numbers(graph)
    attributes = nodes.iloc[:, len(nodes.columns) - len(graph.attributes.columns) :]
    settings = [*settings_of(result), ("Method", method_in_words(result, trust)[:MAX_CELL_LENGTH])]
    settings += [("Note", note) for note in notes]
    return xlsx_bytes(
        {
            "clustering": who_rows(result, trust, attributes),
            "disagreements": _disagreement_rows(result),
            "edges": _named(graph, graph.to_pandas(weights=True)),
            "nodes": nodes,
            "clusters": cluster_rows(result, trust),
            "settings": pd.DataFrame(settings, columns=["setting", "value"], dtype=object),
        }
    )


def _disagreement_rows(result: Clustering) -> pd.DataFrame:
    """One row per disagreement, or the note that they are too many."""
    if note := unlisted_note(result):
        return pd.DataFrame({"note": [note]})
    return _named(result.graph, disagreements(result))


def _nodes_with_numbers(graph: ColoredGraph) -> tuple[pd.DataFrame, list[str]]:
    """The node table with a file's columns of numbers as numbers, and notes on how they were read."""
    nodes = node_rows(graph)
    if is_from_python(graph):  # its values have the types that the user gave them
        return nodes, []
    notes = []
    first_attribute = len(nodes.columns) - len(graph.attributes.columns)
    for name in nodes.columns[first_attribute:]:
        if numbers := numbers_by_text(nodes[name]):
            nodes[name] = pd.Series([numbers.get(text, text) for text in nodes[name]], dtype=object)
            notes.append(notation_note(name, numbers))
    return nodes, list(filter(None, notes))


def _named(graph: ColoredGraph, pairs: pd.DataFrame) -> pd.DataFrame:
    """The pairs with their ends' names added. The ids stay, since names may repeat."""
    if graph.names == graph.nodes:
        return pairs
    named = with_names(graph, pairs)
    return pairs.assign(source_name=named.source, target_name=named.target)


def cluster_rows(result: Clustering, trust: Trust | None) -> pd.DataFrame:
    """One row per cluster of two or more."""

    def joined(parts: list[str]) -> str:
        return "; ".join(parts)[:MAX_CELL_LENGTH]

    def called(label: int) -> str:
        return f"#{label + 1} {result.names[label]}" if label in result.names else f"cluster {label + 1}"

    names = result.graph.names
    rows = [
        (
            *(row.label + 1, row.name, row.size, row.color, row.density),
            joined([names[node] for node in row.leaders]),
            joined(row.traits),
            joined([f"{called(label)} ({count(ties, 'tie')})" for label, ties in row.neighbors]),
            *(row.verdict, row.survival, joined([names[node] for node in row.doubtful])),
        )
        for row in findings(result, trust)
    ]
    frame = pd.DataFrame(rows, columns=[*_COLUMNS.split(), *_TRUST_COLUMNS.split()])
    costs = result.cluster_frame()[["inter", "intra", "wrong_color"]].head(len(frame))
    return pd.concat([frame if trust else frame[_COLUMNS.split()], costs], axis=1)
