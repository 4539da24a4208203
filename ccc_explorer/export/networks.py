"""The clustered graph with its positions and paint, for Gephi and Cytoscape.

The edge color is in `relation`, because Gephi takes an attribute named color for paint.
"""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import replace
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
import pandas as pd
from PIL import ImageColor

from ccc_core.clustering import COLOR_JOINER, Clustering, bill_of
from ccc_core.cost import PAPERS
from ccc_core.graph import entry_edges, is_from_python

from ..analysis.cluster_profiles import cluster_names
from ..pictures import layout
from ..pictures.appearance import Appearance
from ..pictures.looks import node_hues, node_labels, node_sizes, settled
from ..pictures.network import fits, positions
from ..pictures.palette import RARE
from .xml_text import check_xml

_DRAWING = {"x": "float", "y": "float", "size": "float", "r": "int", "g": "int", "b": "int"}  # with the types
_TYPES = {"cluster": "int", "weight": "double", **_DRAWING}
_RESERVED = {"id", "label", "cluster", "cluster_color", "cluster_name", "color", "z", *_DRAWING}
# As a file writes them. With a leading zero, or with too many digits, it is a code and stays text.
_WRITTEN = {
    "boolean": re.compile("true|false", re.IGNORECASE),
    "long": re.compile("0|-?[1-9][0-9]{0,17}"),
    "double": re.compile(r"-?(0|[1-9][0-9]{0,17})(\.[0-9]+(e[-+]?[0-9]+)?|e[-+][0-9]+)?"),
}
Record = dict[str, Any]
Types = dict[str, str]  # by attribute, as GraphML names them


@lru_cache(256)
def _paint(hue: str) -> Record:
    """A hue as its parts r, g and b."""
    return dict(zip("rgb", ImageColor.getrgb(hue), strict=False))


def _as_drawn(result: Clustering, appearance: Appearance) -> list[Record]:
    """Each node's label, place, size and paint, as the picture has them."""
    graph = result.graph
    palette = appearance.palette
    looks = settled(appearance.looks, graph, appearance.origin or result)
    looks = looks if looks.view in ("graph", "place") else replace(looks, view="cluster")
    if fits(graph):
        points = positions(result, looks, origin=appearance.origin)
    else:
        points = layout.in_sunflowers(result.labels)
    own_hues = [palette.get(colors[0], RARE) if colors else RARE for colors in result.cluster_colors]
    hued = node_hues(graph, looks, result, appearance.origin)
    hues = hued[0] if hued else [own_hues[label] for label in result.labels]
    labels = node_labels(graph, looks)
    sizes = node_sizes(graph, looks).tolist()
    return [
        {"label": label, "x": point.real, "y": -point.imag, "size": size, **_paint(hue)}
        for label, point, size, hue in zip(labels, points.round(1).tolist(), sizes, hues, strict=True)
    ]


def _typed(column: pd.Series, is_typed: bool) -> tuple[str, list[str]]:
    """An attribute's type and its texts. A file's attributes are all text, so their look decides."""
    texts = column.astype(str).where(column.notna(), "").tolist()
    known = column.dropna().astype(object)
    kind = pd.api.types.infer_dtype(known)
    if kind == "string" and not is_typed:
        fitting = (name for name, form in _WRITTEN.items() if all(map(form.fullmatch, filter(None, texts))))
        kind = next(fitting, kind)
    if kind == "boolean":
        return kind, [text.lower() for text in texts]
    if kind in ("long", "integer") and all(abs(int(text)) < 2**63 for text in texts if text):
        return "long", texts
    if kind == "floating" and column.hasnans and all(text.endswith(".0") for text in texts if text):
        return "long", [text.removesuffix(".0") for text in texts]  # a gap made pandas turn them into floats
    if kind in ("double", "floating", "mixed-integer-float", "decimal"):
        return "double", [text.replace("inf", "Infinity") for text in texts]
    return "string", texts


def _records(result: Clustering, appearance: Appearance) -> dict[str, tuple[list[Record], Types]]:
    """The records of the nodes and of the edges, each with their attributes' types.

    One without a type is text.
    """
    check_xml(result)
    graph = result.graph
    palette = appearance.palette
    attributes = graph.attributes.rename(
        columns=lambda name: f"{name} (attribute)" if name.lower() in _RESERVED else name
    )
    typed = {name: _typed(column, is_from_python(graph)) for name, column in attributes.items()}
    values = pd.DataFrame({name: texts for name, (_, texts) in typed.items()}, attributes.index, dtype=object)
    cells = values.to_numpy(object)
    nodes = []
    drawn = _as_drawn(result, appearance)
    for node, label in enumerate(result.labels.tolist()):
        cluster = {
            "cluster": label + 1,
            "cluster_color": COLOR_JOINER.join(result.cluster_colors[label]),
            "cluster_name": cluster_names(result)[label],
        }
        own = dict(zip(values.columns, cells[node], strict=True))
        nodes.append({"id": graph.nodes[node]} | drawn[node] | cluster | own)
    inside, costs = replace(bill_of(result), prices=PAPERS).per_edge()
    if_paid = np.where(inside, "color", "inter")
    of_ties = np.where(costs == 0, "none", if_paid)
    # An edge without positive worth counts as missing: it is at fault inside a cluster, and not between two.
    of_others = np.where(inside, "intra", "none")
    of_edges = np.where(bill_of(result).ties, of_ties, of_others)
    verdicts = of_edges[entry_edges(graph)]
    edges = graph.to_pandas(weights=True).rename(columns={"color": "relation"}).assign(disagreement=verdicts)
    links = [
        {"id": number, **edge} | _paint(palette.get(edge["relation"], RARE))
        for number, edge in enumerate(edges.to_dict("records"))
    ]
    return {
        "node": (nodes, _TYPES | {name: kind for name, (kind, _) in typed.items()}),
        "edge": (links, _TYPES),
    }


def _add(parent: Element, tag: str, record: Record, *names: str, **more: Any) -> Element:
    """Add a child element whose attributes are the record's values of these names, and `more`."""
    values = {name: record[name] for name in names} | more
    return SubElement(parent, tag, {name: str(value) for name, value in values.items()})


def _keys(kind: str, records: list[Record], built_in: Container[str]) -> dict[str, str]:
    """An id for each attribute that the format has no place of its own for."""
    names = records[0] if records else {}
    return {name: f"{kind}{place}" for place, name in enumerate(names) if name not in built_in}


def _bytes(root: Element) -> bytes:
    """The document as UTF-8. Carriage returns are escaped, or a parser would take them for line ends."""
    return tostring(root, "utf-8", xml_declaration=True).replace(b"\r", b"&#13;")


def graphml_bytes(result: Clustering, appearance: Appearance | None = None) -> bytes:
    """The result as GraphML. Gephi reads the attributes x, y, r, g, b and size as the drawing."""
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    graph = Element("graph", edgedefault="undirected")
    for kind, (records, types) in _records(result, appearance or Appearance.of(result)).items():
        own = ("id",) if kind == "node" else ("id", "source", "target")
        keys = _keys(kind, records, own)
        for name, key in keys.items():
            about = {"id": key, "for": kind, "attr.name": name, "attr.type": types.get(name, "string")}
            SubElement(root, "key", about)
        for record in records:
            element = _add(graph, kind, record, *own)
            for name in (name for name in keys if record[name] != ""):
                SubElement(element, "data", key=keys[name]).text = str(record[name])
    root.append(graph)
    return _bytes(root)


def gexf_bytes(result: Clustering, appearance: Appearance | None = None) -> bytes:
    """The result as GEXF 1.3. Gephi merges parallel edges unless they differ in `kind`."""
    root = Element(
        "gexf", {"xmlns": "http://gexf.net/1.3", "xmlns:viz": "http://gexf.net/1.3/viz", "version": "1.3"}
    )
    graph = SubElement(root, "graph", defaultedgetype="undirected")
    lists = []
    for kind, (records, types) in _records(result, appearance or Appearance.of(result)).items():
        own = ("id", "label") if kind == "node" else ("id", "source", "target", "weight")
        keys = _keys(kind, records, {*own, *_DRAWING})
        if keys:
            declared = SubElement(graph, "attributes", {"class": kind})
            for name, key in keys.items():
                own_type = "integer" if name == "cluster" else types.get(name, "string")
                SubElement(declared, "attribute", id=key, title=name, type=own_type)
        elements = Element(f"{kind}s")
        lists.append(elements)
        for record in records:
            element = _add(elements, kind, record, *(name for name in own if name in record))
            if kind == "edge":
                element.set("kind", record["relation"])
            values = SubElement(element, "attvalues")
            for name in (name for name in keys if record[name] != ""):
                SubElement(values, "attvalue", {"for": keys[name], "value": str(record[name])})
            _add(element, "viz:color", record, *"rgb")
            if kind == "node":
                _add(element, "viz:position", record, "x", "y", z=0)
                _add(element, "viz:size", record, value=record["size"])
    graph.extend(lists)
    return _bytes(root)
