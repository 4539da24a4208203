"""Node-link JSON (networkx, D3, vis, sigma), Cytoscape JSON, JSON Lines and pandas' tables."""

from __future__ import annotations

import json
import re
from typing import Any

import numpy as np

from ccc_core.support.errors import InputError

from .. import vocabulary
from ..source import check_nesting
from ..table import Table, Tables

Record = dict[str, Any]
_HOLDERS = ("elements", "graph", "data", "network")  # keys under which a whole graph may stand
_WRAPPERS = ("data", "attributes", "metadata", "properties")


def parse_json(text: str, **options: Any) -> Any:
    """Parse JSON, and refuse it if it is damaged or nested too deeply. `options` go to `json.loads`."""
    outside_strings = re.sub(r'"(?:[^"\\]++|\\.?)*+"?', "", text)
    marks = np.frombuffer(outside_strings.encode(errors="replace"), np.uint8)
    brackets = marks[np.isin(marks, list(b"[]{}"))]
    steps = np.where(np.isin(brackets, list(b"[{")), 1, -1)
    check_nesting(int(np.cumsum(steps).max(initial=0)))
    try:
        return json.loads(text, **options)
    except ValueError as error:
        raise InputError(f"The JSON is damaged or cut short ({error}). Export the file again.") from None


def read_json(text: str) -> Tables:
    """The tables of a JSON file that holds a graph, a list of rows, or a frame of pandas."""
    lines = [line for line in text.split("\n") if line.strip()]
    brackets = (line.lstrip()[0] + line.rstrip()[-1] for line in lines)
    if len(lines) > 1 and all(pair in ("{}", "[]") for pair in brackets):  # JSON Lines
        text = f"[{','.join(lines)}]"
    del lines, brackets
    # Numbers stay as they were written, because ids are text.
    document = parse_json(text, parse_int=str, parse_float=str, parse_constant=str)
    _refuse_other_formats(document)
    frame = _rows_of_frame(document) if isinstance(document, dict) else []
    if frame:
        return Tables("JSON", Table.of_records(list(map(_texts, frame)), (), "row"), is_table=True)
    if isinstance(document, list) and document and all(isinstance(row, list) for row in document):
        rows = [list(map(_text, row)) for row in document]
        if not any(isinstance(cell, dict) for row in document for cell in row):
            return Tables(
                "JSON", Table.of_ragged_rows(rows, range(1, len(rows) + 1), unit="row"), is_table=True
            )
    nodes, edges = _find_lists(document)
    table = Table.of_records(list(map(_texts, edges)), () if edges else ("source", "target"), "edge")
    if isinstance(document, list) and edges and not nodes:
        return Tables("JSON", table, is_table=True)
    id_key = next((key for key in ("id", "key") if any(key in node for node in nodes)), "name")
    ids = [_text(node.get(id_key)) for node in nodes]
    pairs = vocabulary.paired_columns(table.columns)
    ends = set(table.texts[np.unique(table.cells[:, list(pairs[0][:2])])]) if pairs else set()
    positions = list(map(str, range(len(nodes))))
    if not ends <= set(ids) and ends <= set(positions) and (id_key == "name" or not ends & set(ids)):
        ids = positions  # D3's older form: links count the nodes from 0
        nodes = [{"name": node.get(id_key), **node} for node in nodes]
    else:
        nodes = [{key: value for key, value in node.items() if key != id_key} for node in nodes]
    records = [_texts(node) | {"id": node_id} for node, node_id in zip(nodes, ids, strict=True)]
    directed = isinstance(document, dict) and document.get("directed") is True
    return Tables("JSON", table, Table.of_records(records, ("id",), "node"), directed=directed)


def _rows_of_frame(document: Record) -> list[Record]:
    """The rows of a table that pandas wrote in an orientation with keys; none for any other document."""
    columns = document.get("columns")
    data = document.get("data")
    if isinstance(columns, list) and isinstance(data, list) and all(isinstance(row, list) for row in data):
        return [dict(zip(map(_text, columns), row, strict=False)) for row in data]  # split
    if isinstance(document.get("schema"), dict) and isinstance(data, list):  # table
        return [{key: row[key] for key in row if key != "index"} for row in data if isinstance(row, dict)]
    inner = list(document.values())
    if not inner or not all(isinstance(one, dict) and one.keys() == inner[0].keys() for one in inner):
        return []
    if any(isinstance(cell, dict) for one in inner for cell in one.values()):
        return []
    if _are_columns(list(document), beside=list(inner[0])):  # columns
        return [{name: column[row] for name, column in document.items()} for row in inner[0]]
    is_wrapper = not set(_HOLDERS).isdisjoint(map(str.lower, document))
    return inner if _are_columns(list(inner[0]), beside=list(document)) and not is_wrapper else []  # index


def _are_columns(keys: list[str], beside: list[str]) -> bool:
    """Whether these keys name a table's columns, and those beside them its rows."""
    are_numbered = all(map(str.isdecimal, beside)) and not all(map(str.isdecimal, keys))
    return are_numbered or vocabulary.names_ends(keys)


def _refuse_other_formats(document: Any) -> None:
    """Refuse the JSON of CX, Kumu and Neo4j, and say what to export instead."""
    items = document if isinstance(document, list) else [document]
    items = [item for item in items if isinstance(item, dict)]
    keys = {key for item in items[:100] for key in item}
    if isinstance(document, list) and keys & {"numberVerification", "metaData", "CXVersion"}:
        raise InputError(
            "CX files are not read. Open it in Cytoscape, and export it as GraphML, SIF or Cytoscape.js JSON."
        )
    if keys >= {"elements", "connections"}:
        raise InputError("Kumu's JSON is not read. Export the project from Kumu as an Excel workbook.")
    if (
        "rels" in keys
        or any(item.get("type") == "relationship" and "start" in item for item in items)
        or keys >= {"type", "labels", "id"}
    ):
        raise InputError(
            "Neo4j's JSON is not read. Export GraphML, or a CSV table of source, target and type."
        )


def _find_lists(document: Any) -> tuple[list[Record], list[Record]]:
    """The records of the nodes and of the edges, wherever the document keeps them."""
    if isinstance(document, list):
        with_ends = []
        others = []
        for record in _records(document):
            keys = set(map(str.lower, record))
            if keys >= {"source", "target"} or keys >= {"from", "to"}:
                with_ends.append(record)
            else:
                others.append(record)
        return (others, with_ends) if with_ends else ([], others)
    if isinstance(document, dict):
        lowered = {key.lower(): value for key, value in document.items()}
        edges = next((lowered[key] for key in ("edges", "links", "relationships") if key in lowered), None)
        nodes = lowered.get("nodes", lowered.get("vertices", []))
        if isinstance(nodes, dict):
            nodes = [(value if isinstance(value, dict) else {}) | {"id": key} for key, value in nodes.items()]
        lists = lowered.get("adjacency")  # of networkx
        if isinstance(nodes, list) and isinstance(lists, list):
            edges = _adjacent(_records(nodes), lists, is_directed=lowered.get("directed") is True)
        if isinstance(nodes, list) and isinstance(edges, list):
            return _records(nodes), _records(edges)
        for key in _HOLDERS:
            if lowered.get(key):
                return _find_lists(lowered[key])
    raise InputError(
        'The JSON holds no graph. It needs "nodes" and "edges" or "links", or Cytoscape\'s "elements".'
    )


def _records(items: list[Any]) -> list[Record]:
    """The items as flat records. A list is an edge, and a plain value is a node's id."""
    records = []
    for item in items:
        if isinstance(item, list):
            if len(item) > 2 and isinstance(item[2], dict) and item[2]:
                item = {"source": item[0], "target": item[1]} | item[2]
            else:
                item = dict(zip(("source", "target", "column 2"), item, strict=False))
        elif not isinstance(item, dict):
            item = {"id": item}
        inner = [item[key] for key in _WRAPPERS if isinstance(item.get(key), dict)]
        # Beside Cytoscape's "data" stands only the state of its viewer.
        outer = {} if inner and not {"id", "key", "source", "from"} & set(item) else item
        record = {key: value for part in (*inner, outer) for key, value in part.items()}
        for end in ("source", "target"):
            if isinstance(record.get(end), dict):
                record[end] = record[end].get("id", record[end].get("name"))
        records.append(record)
    return records


def _adjacent(nodes: list[Record], lists: list[Any], is_directed: bool) -> list[Record]:
    """The edges in adjacency lists.

    An undirected edge stands in the lists of both its ends, and is taken from the first.
    """
    edges = []
    done = set()
    for node, partners in zip(nodes, lists, strict=False):
        for partner in _records(partners if isinstance(partners, list) else []):
            target = partner.pop("id", None)
            if is_directed or _text(target) not in done:
                edges.append(partner | {"source": node.get("id"), "target": target})
        done.add(_text(node.get("id")))
    return edges


def _text(value: Any) -> str:
    """Any JSON value as the text of a cell."""
    if value is None:
        return ""
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    # JSON can spell non-characters.
    return text.encode(errors="backslashreplace").decode().replace("\0", "\\0")


def _texts(record: Record) -> dict[str, str]:
    """A record's values as texts.

    Nested values are left out, except a list of colors, and ids: networkx writes a tuple as a list.
    """
    return {
        _text(key): _text(value)
        for key, value in record.items()
        if not isinstance(value, dict | list)
        or key in ("source", "target")
        or (isinstance(value, list) and vocabulary.names_color(key))
    }
