"""A graph drawn by hand, as the viewer has it and as a link holds it: "A20.30_B200.30~AB0"."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from ccc_core import ColoredGraph, InputError

DRAWN, DRAWING = "drawn", "graph.drawing"  # in a link
PENS = ("blue", "orange", "green", "violet")
WIDTH, HEIGHT = 480, 440
BLANK = "~"


def text_of(sketch: Mapping[str, Any]) -> str:
    """The viewer's form of a drawing as a text."""
    nodes = "_".join(f"{name}{x}.{y}" for name, x, y in sketch["nodes"])
    return f"{nodes}~{'.'.join(f'{u}{v}{pen}' for u, v, pen in sketch['edges'])}"


def sketch_of(text: str) -> dict[str, Any]:
    """Read what `text_of` wrote. Raises InputError for any other text."""
    head, _, tail = text.partition("~")
    places = {name: (int(x), int(y)) for name, x, y in re.findall(r"([A-Z])([0-9]{1,3})\.([0-9]{1,3})", head)}
    pens = {frozenset((u, v)): (u, v, int(pen)) for u, v, pen in re.findall(r"([A-Z])([A-Z])([0-3])", tail)}
    sketch = {
        "nodes": [(name, min(x, WIDTH), min(y, HEIGHT)) for name, (x, y) in places.items()],
        "edges": [edge for pair, edge in pens.items() if len(pair & set(places)) == 2],
    }
    if text_of(sketch) != text:
        raise InputError("The drawing is damaged. Ask for the link again.")
    return sketch


def edges_of(text: str) -> list[tuple[str, str, str]]:
    """A drawing's edges with their colors, in the order of the pens."""
    by_pen = sorted(sketch_of(text)["edges"], key=lambda edge: edge[2])
    return [(u, v, PENS[pen]) for u, v, pen in by_pen]


def drawn_graph(text: str) -> ColoredGraph:
    """A drawing's graph, with its nodes' places as attributes."""
    places = pd.DataFrame(sketch_of(text)["nodes"], columns=["id", "x", "y"])
    graph = ColoredGraph.from_edges(edges_of(text), nodes=places.id.tolist())
    return replace(graph, attributes=places.assign(y=HEIGHT - places.y)[["x", "y"]])


def ring_text(graph: ColoredGraph) -> str:
    """A drawing of a graph on a ring. Its nodes must be letters, and its colors the pens."""
    turns = (2 * math.pi * node / graph.n_nodes for node in range(graph.n_nodes))
    places = [
        (round(WIDTH / 2 + 170 * math.sin(turn)), round(HEIGHT / 2 - 170 * math.cos(turn))) for turn in turns
    ]
    nodes = [(name, *place) for name, place in zip(graph.nodes, places, strict=True)]
    edges = [(u, v, PENS.index(color)) for u, v, color in graph.to_pandas().to_numpy()]
    return text_of({"nodes": nodes, "edges": edges})
