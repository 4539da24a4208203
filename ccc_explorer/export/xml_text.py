"""Refuse the characters that XML forbids, and say where they are. A workbook is XML too."""

from __future__ import annotations

import re

from ccc_core.clustering import Clustering
from ccc_core.support.errors import InputError

_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def fits_xml(text: str) -> bool:
    """Whether XML allows every character of the text."""
    return not _FORBIDDEN.search(text)


def character_refusal(place: str, text: str) -> InputError:
    """The error for a text that does not fit XML. `place` begins its sentence."""
    code = ord(_FORBIDDEN.findall(text)[0])
    return InputError(
        f"{place} holds the control character U+{code:04X}, which this format forbids: {text[:60]!r}. "
        "Remove it, or save as CSV or JSON."
    )


def check_xml(result: Clustering) -> None:
    """Refuse a result with a text that does not fit XML, and name its node and column."""
    graph = result.graph
    for column, values in [("id", graph.nodes), ("name", graph.names), *graph.attributes.items()]:
        if not fits_xml(column):
            raise character_refusal("The heading of a column of the nodes", column)
        for node, text in zip(graph.nodes, map(str, values), strict=True):
            if not fits_xml(text):
                raise character_refusal(f"The column {column!r} of the node {node[:60]!r}", text)
    for color in graph.colors:
        if not fits_xml(color):
            raise character_refusal("The name of a color", color)
    for label, name in result.names.items():
        if not fits_xml(name):
            raise character_refusal(f"The name of cluster {label + 1}", name)
