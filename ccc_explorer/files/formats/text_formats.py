"""GML, multinet and networkx's edge list. networkx refuses bare words in GML, and evaluates its edge
lists."""

from __future__ import annotations

import csv
import html
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from ccc_core.support.errors import InputError
from ccc_core.support.wording import count

from ..readings.cells import QUOTED, items_of
from ..source import check_nesting
from ..table import Table, Tables
from ..vocabulary import DRAWN

ENDS = ("source", "target")
_LIST_START = "_networkx_list_start"  # in GML, before the item of a list of one
_COLLECTION = rf"[\[({{](?:{QUOTED}|[^\[\](){{}}'\"])*+[\])}}]"
_ENTRY = re.compile(rf"'([^']*+)': *+({QUOTED}|{_COLLECTION}|[^,]*+)")  # of a dict, as Python prints it
_NUMPY_SCALAR = re.compile(rf"\bnp\.\w++\(({QUOTED}|[^()]*+)\)")  # such as np.float64(0.5)


def read_gml(text: str) -> Tables:
    """The tables of a GML file."""
    stack: list[list[tuple[str, Any]]] = [[]]
    key = None
    for token in re.findall(r'"[^"]*"?|#[^\n]*|[\[\]]|[^\s\[\]"]+', text):
        if token.startswith("#") and key is None:
            continue
        if token == "]" and key is None and len(stack) > 1:
            stack.pop()
        elif token == "]" or (key is None and token[0] in '["'):
            raise InputError(f"The GML is damaged near {(key or token)[:40]!r}. Export the file again.")
        elif key is None:
            key = token
        elif token == "[":
            stack.append([])
            stack[-2].append((key, stack[-1]))
            check_nesting(len(stack))
            key = None
        else:
            stack[-1].append((key, _unescaped(token[1:-1]) if token[0] == '"' else token))
            key = None
    if len(stack) > 1 or key is not None:
        raise InputError("The GML is cut short: a bracket or a quote is never closed. Export the file again.")
    graphs = [value for name, value in stack[0] if name.lower() == "graph" and isinstance(value, list)]
    items = [(name.lower(), value) for graph in graphs for name, value in graph]

    def records(kind: str, first: tuple[str, ...]) -> list[dict[str, str]]:
        blocks = [value for name, value in items if name == kind and isinstance(value, list)]
        return [_gml_record(block, kind, first) for block in blocks]

    edges = records("edge", ENDS)
    nodes = records("node", ("id",))
    if _LIST_START in text or any(cell.startswith('["') for edge in edges for cell in edge.values()):
        _take_labels_as_ids(edges, nodes)
    tables = Table.of_records(edges, ENDS, "edge"), Table.of_records(nodes, ("id",), "node")
    return Tables("GML", *tables, directed=("directed", "1") in items)


def _take_labels_as_ids(edges: list[dict[str, str]], nodes: list[dict[str, str]]) -> None:
    """Undo how networkx numbers its nodes, and writes their own ids as labels."""
    labels = {node.get("id"): node.get("label", "").strip() for node in nodes}
    is_numbered = list(labels) == list(map(str, range(len(nodes))))
    is_complete = all(edge.get(end) in labels for edge in edges for end in ENDS)
    if not is_numbered or not is_complete or len(set(labels.values()) - {""}) < len(nodes):
        return
    for node in nodes:
        node["id"] = node.pop("label")
    for edge in edges:
        edge.update({end: labels[edge[end]] for end in ENDS})


def _gml_record(block: list[tuple[str, Any]], kind: str, first: tuple[str, ...]) -> dict[str, str]:
    """The record of a node or an edge. A key that comes several times holds a list, as networkx writes it."""
    values = defaultdict(list)
    for key, value in block:
        if isinstance(value, str):
            values[key.lower() if key.lower() in first else key].append(value)
    record = {}
    for key, own in values.items():
        items = list(dict.fromkeys(value for value in own if value != _LIST_START))
        is_list = len(items) > 1 and key not in first and (kind == "edge" or key != "label")
        record[key] = json.dumps(items, ensure_ascii=False) if is_list else "".join(items[-1:])
    for name, value in block:
        if kind == "edge" and name == "graphics" and isinstance(value, list):
            record.update((DRAWN, paint) for key, paint in value if key == "fill" and isinstance(paint, str))
    return record


def _unescaped(text: str) -> str:
    return re.sub(r"&#?\w{1,10};", lambda entity: html.unescape(entity[0]), text)


def read_edgelist(text: str) -> Tables:
    """The tables of networkx's `a b {'color': 'red'}`. The braces are matched as text, never evaluated."""
    records = []
    lines = []
    for line, content in enumerate(text.split("\n"), 1):
        head, _, data = content.strip().partition("{")
        ends = head.split() if head.endswith(" ") or not head else head[:-1].split(head[-1])
        if len(ends) == 2 and data.endswith("}") and not content.startswith("# "):
            values = _ENTRY.findall(_NUMPY_SCALAR.sub(r"\1", data[:-1]))
            record = {key: _unquoted(value) for key, value in values}
            records.append(record | dict(zip(ENDS, ends, strict=True)))
            lines.append(line)
        elif content.strip() and not content.startswith("#"):
            raise InputError(f"Line {line} is not two ids and their data in braces. Mend or remove it.")
    edges = Table.of_records(records, ENDS, "line")
    return Tables("networkx edge list", replace(edges, lines=np.array(lines)))


def _unquoted(value: str) -> str:
    """A Python string without its quotes, and any other value as it is."""
    return items_of(f"[{value}]")[0] if re.fullmatch(QUOTED, value) else value


def _mpx_rows(text: str) -> Iterator[tuple[int, str, list[str]]]:
    """The line number, the section and the cells of each row of a multinet file."""
    section = "EDGES"
    for line, content in enumerate(map(str.strip, text.split("\n")), 1):
        if content.startswith("#"):
            section = content.strip("#, ").upper()
            if section.startswith("TYPE "):
                yield line, "TYPE", section.split()[1:]
        elif content.strip(",") and not content.startswith("--"):
            try:
                cells = next(csv.reader([content], skipinitialspace=True))
            except csv.Error:
                raise InputError(f"Line {line} has a huge cell. Mend that line.") from None
            yield line, section, [cell.strip() for cell in cells]


def read_mpx(text: str) -> Tables:
    """The tables of a multinet file. Its layers are the colors, and edges between layers are dropped."""
    sections = defaultdict(list)
    for line, section, cells in _mpx_rows(text):
        sections[section].append((line, cells))
    multilayer = any(cells[0].lower() == "multilayer" for _, cells in sections["TYPE"])
    width = 4 if multilayer else 3
    rows = []
    lines = []
    between = 0
    extra = False
    for line, cells in sections["EDGES"]:
        if len(cells) < width:
            raise InputError(f"Line {line} is too short for an edge. Give two actors and a layer.")
        extra |= len(cells) > width
        if multilayer and cells[1] != cells[3]:
            between += 1
        else:
            rows.append([cells[0], cells[2], cells[1]] if multilayer else cells[:3])
            lines.append(line)
    header = ("id", *(cells[0] for _, cells in sections["ACTOR ATTRIBUTES"]))
    actors = [cells[: len(header)] for _, cells in sections["ACTORS"]]
    known = {cells[0] for cells in actors}
    actors += [
        [one] for one in dict.fromkeys(cells[0] for _, cells in sections["VERTICES"]) if one not in known
    ]
    notes = ["Ignored the edge attributes."] if extra else []
    if between:
        notes.append(f"Dropped {count(between, 'edge')} between layers.")
    return Tables(
        "multinet",
        Table.of_rows(rows, lines, header=(*ENDS, "layer")),
        Table.of_rows(actors, header=header, unit="actor"),
        notes,
        directed=any("DIRECTED" in map(str.upper, cells[1:]) for _, cells in sections["LAYERS"]),
    )
