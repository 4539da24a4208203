"""GraphML and GEXF. networkx refuses many real ones, over a missing namespace or a repeated edge id."""

from __future__ import annotations

import io
import json
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import iterparse

from ccc_core.support.errors import InputError
from ccc_core.support.wording import count

from ..readings.cells import items_of
from ..source import check_nesting, pass_on_lack_of_memory
from ..table import Table, Tables, all_numbers, check_copies
from ..vocabulary import DRAWN
from .text_formats import ENDS


class Key(NamedTuple):
    """An attribute that a file declares for its nodes or edges."""

    name: str
    default: str | None = None
    is_list: bool = False


Keys = dict[tuple[str, str], Key]  # by node or edge, and id


def read_xml(text: str) -> Tables:
    """The tables of a GraphML or GEXF file."""
    root = _parse(text)
    if root.tag not in ("graphml", "gexf"):
        raise InputError(
            f"This XML file is <{root.tag[:40]}>, not GraphML or GEXF. Export it as one of those."
        )
    read = _graphml_values if root.tag == "graphml" else _gexf_values
    keys = _keys(root)
    defaults = {kind: _defaults(kind, keys) for kind in ("node", "edge")}
    check_copies((values, len(list(root.iter(kind)))) for kind, values in defaults.items())
    nodes = [_record(node, ("id",), defaults["node"] | dict(read(node, keys))) for node in root.iter("node")]
    graphs = root.findall("graph")
    paints = {node["id"]: node.pop(DRAWN, None) for node in nodes}
    layers: dict[Element, str] = {}
    if len(graphs) > 1:
        for number, graph in enumerate(graphs, 1):
            layers |= dict.fromkeys(graph.iter("edge"), graph.get("id") or f"graph {number}")
    elements = list(root.iter("edge"))
    edges = [_record(edge, ENDS, defaults["edge"] | dict(read(edge, keys))) for edge in elements]
    ids = [edge.get("id", "") for edge in elements]
    # networkx writes a multigraph's keys as ids, which then repeat.
    are_keys = len(set(ids)) < len(ids) and not all(re.fullmatch(r"\w?\d*", one) for one in ids)
    # Gephi paints each edge like its source, which says nothing about the edge.
    is_borrowed = all(edge.get(DRAWN) == paints.get(edge["source"]) for edge in edges)
    for record, edge, key in zip(edges, elements, ids, strict=True):
        if are_keys:
            record["key"] = key
        if edge in layers:
            record["layer"] = layers[edge]
        if is_borrowed:
            record.pop(DRAWN, None)
    kinds = {graph.get("edgedefault") or graph.get("defaultedgetype") for graph in root.iter("graph")}
    kinds |= {edge.get("type") or edge.get("directed") for edge in elements}
    notes = []
    if hyperedges := len(list(root.iter("hyperedge"))):
        notes.append(f"Dropped {count(hyperedges, 'hyperedge')}.")
    if len(graphs) > 1:
        notes.append(f"Joined the file's {len(graphs)} graphs into one.")
    return Tables(
        "GraphML" if root.tag == "graphml" else "GEXF",
        Table.of_records(edges, ENDS, "edge"),
        Table.of_records(nodes, ("id",), "node"),
        notes,
        directed=bool(kinds & {"directed", "true"}),
    )


def _parse(text: str) -> Element:
    """The root of the document, with the namespaces taken off all tags."""
    depth = 0
    try:
        for event, element in iterparse(io.StringIO(text.lstrip()), ("start", "end")):
            depth += 1 if event == "start" else -1
            check_nesting(depth)
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
    except DefusedXmlException:
        raise InputError("The XML declares entities, which are not expanded. Remove its DOCTYPE.") from None
    except ParseError as error:
        pass_on_lack_of_memory(error)
        raise InputError(f"The XML is damaged or cut short ({error}). Export the file again.") from None
    return element


def _keys(root: Element) -> Keys:
    """The attributes that the file declares, in either format."""
    keys: Keys = {}
    for key in root.iter("key"):
        name = key.get("attr.name") or key.get("id", "")
        for kind in ("node", "edge"):
            if key.get("for", "all") in (kind, "all"):
                keys[kind, key.get("id", "")] = Key(name, key.findtext("default"))
    for group in root.iter("attributes"):
        for key in group.iter("attribute"):
            name = key.get("title") or key.get("id", "")
            is_list = key.get("type", "").startswith("list")
            keys[group.get("class", "node"), key.get("id", "")] = Key(name, key.findtext("default"), is_list)
    return keys


def _defaults(tag: str, keys: Keys) -> dict[str, str]:
    """The default values of the attributes of a "node" or an "edge"."""
    return {name: default for (kind, _), (name, default, _) in keys.items() if kind == tag and default}


def _graphml_values(element: Element, keys: Keys) -> Iterator[tuple[str, str]]:
    """The name and the value of each attribute of a node or an edge in GraphML."""
    for data in element.findall("data"):
        if not len(data):
            name = data.get("key", "")
            key = keys.get((element.tag, name))
            yield key.name if key else name, data.text or ""
        elif label := data.findtext(f".//{element.tag.title()}Label", "").strip():  # as yEd writes it
            yield "label", label
        yield from ((DRAWN, style.get("color", "")) for style in data.iter("LineStyle"))


def _gexf_values(element: Element, keys: Keys) -> Iterator[tuple[str, str]]:
    """The name and the value of each attribute of a node or an edge in GEXF."""
    for name in ("label", "kind", "weight"):
        if name in element.attrib:
            yield name, element.attrib[name]
    for paint in element.findall("color"):
        if "hex" in paint.attrib:
            yield DRAWN, paint.attrib["hex"]
        else:
            yield from ((part, paint.get(part, "")) for part in "rgb")
    for position in element.findall("position"):
        yield from ((axis, position.get(axis, "")) for axis in "xy")
    values = defaultdict[Key, list[str]](list)
    for value in element.findall("attvalues/attvalue"):
        name = value.get("for") or value.get("id", "")
        values[keys.get((element.tag, name), Key(name))].append(value.get("value", ""))
    for key, texts in values.items():
        # An edge has every relation that it has at any time. Of anything else, the last value counts.
        if element.tag == "edge" and (key.is_list or (len(texts) > 1 and not all_numbers(texts))):
            items = [item for text in texts for item in _items(text)] if key.is_list else texts
            yield key.name, json.dumps(list(dict.fromkeys(items)), ensure_ascii=False)
        else:
            yield key.name, texts[-1]


def _items(text: str) -> list[str]:
    """The items of a list, which is [a, b] in GEXF 1.3, and a|b before."""
    return items_of(text) if text.startswith("[") else re.split("[|,;]", text)


def _record(element: Element, own: tuple[str, ...], values: dict[str, str]) -> dict[str, str]:
    """The element's `own` XML attributes and its values, with r, g and b joined into one paint."""
    if all(re.fullmatch(r"\d{1,3}", values.get(part, ""), re.ASCII) for part in "rgb"):
        values[DRAWN] = "#" + "".join(f"{min(int(values.pop(part)), 255):02x}" for part in "rgb")
    renamed = {f"{name} (attribute)" if name in own else name: value for name, value in values.items()}
    return {name: element.get(name, "") for name in own} | renamed
