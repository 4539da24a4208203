"""The lessons' small graphs, each drawn in fixed places, and their pictures."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from ccc_core import Clustering, ColoredGraph

from ..datasets.drawings import HEIGHT, PENS, WIDTH, drawn_graph, sketch_of, text_of
from ..pictures.comparison import side_by_side
from ..pictures.looks import AS_PUBLISHED
from ..pictures.network import Picture, graph_picture, result_picture
from ..pictures.palette import palette_of
from ..pictures.regrouping import with_regrouping
from ..pictures.story import story
from . import facts

BY_GRAPH = replace(AS_PUBLISHED, view="graph")
Places = Mapping[str, tuple[int, int]]
# Room for a group of four on the left, and one of three on the right.
SEVEN = {
    "A": (50, 130),
    "B": (50, 310),
    "C": (200, 330),
    "D": (200, 110),
    "E": (310, 220),
    "F": (440, 130),
    "G": (440, 310),
}
EIGHT = {
    "A": (115, 130),
    "B": (115, 310),
    "C": (250, 320),
    "D": (250, 120),
    "E": (345, 220),
    "F": (455, 130),
    "G": (455, 310),
    "H": (20, 220),
}


def drawn(places: Places, **pairs: str) -> str:
    """The text of a drawing with nodes at these places.

    The edges are pairs of letters by color, as in blue="AB BC".
    """
    edges = [(u, v, PENS.index(color)) for color, text in pairs.items() for u, v in map(tuple, text.split())]
    return text_of({"nodes": [(name, *place) for name, place in places.items()], "edges": edges})


@lru_cache(128)
def graph_of(drawing: str) -> ColoredGraph:
    """The graph that the text of a drawing stands for."""
    return drawn_graph(drawing)


class Change(NamedTuple):
    """One edge of a drawing, and its new color."""

    pair: str  # such as "AB"
    color: str | None  # None erases it

    def in_words(self, before: ColoredGraph) -> str:
        """The change as a sentence."""
        edge = "–".join(self.pair)
        if self.color is None:
            return f"Erase {edge}."
        if facts.color_between(before, *self.pair):
            return f"Make {edge} {self.color}."
        return f"Add the edge {edge} in {self.color}."


def changed(drawing: str, changes: Iterable[Change]) -> str:
    """The drawing after these changes."""
    sketch = sketch_of(drawing)
    for pair, color in changes:
        sketch["edges"] = [edge for edge in sketch["edges"] if set(edge[:2]) != set(pair)]
        if color:
            sketch["edges"].append((*pair, PENS.index(color)))
    return text_of(sketch)


def ring(names: str, center: str = "") -> Places:
    """Places on a circle for these one-letter names, clockwise from the top, and `center` in the middle."""
    turns = (2 * math.pi * place / len(names) for place in range(len(names)))
    points = [
        (round(WIDTH / 2 + 180 * math.sin(turn)), round(HEIGHT / 2 - 180 * math.cos(turn))) for turn in turns
    ]
    return dict.fromkeys(center, (WIDTH // 2, HEIGHT // 2)) | dict(zip(names, points, strict=True))


def star(leaves: int) -> str:
    """The drawing of A with blue edges to this many other nodes."""
    names = "BCDEFGHIJK"[:leaves]
    return drawn(ring(names, "A"), blue=" ".join(f"A{leaf}" for leaf in names))


def in_place(picture: Picture, graph: ColoredGraph) -> Picture:
    """Move the picture's nodes to where they were drawn, so that all pictures of a lesson look alike."""
    for panel in picture["panels"]:
        for node, x, y in zip(panel["nodes"], graph.attributes.x, graph.attributes.y, strict=True):
            node |= {"x": 0.75 * (x - WIDTH / 2), "y": 0.75 * (HEIGHT / 2 - y)}
    return picture | {"view": "place"}  # which the viewer never turns


def graph_in_place(graph: ColoredGraph, note: str = "") -> Picture:
    """The picture of a drawn graph."""
    return in_place(graph_picture(graph, palette_of(graph), note=note), graph)


def clusters_in_place(result: Clustering, note: str = "") -> Picture:
    """The picture of a drawn graph's clusters."""
    return in_place(result_picture(result, palette_of(result.graph), BY_GRAPH, note=note), result.graph)


def two_results(results: Mapping[str, Clustering]) -> Picture:
    """Clusterings of one graph side by side, each under its title."""
    graph = next(iter(results.values())).graph
    return side_by_side(results, palette_of(graph), False) | {"compares": False}


def player(run: Clustering) -> Picture:
    """The animation of a traced run."""
    return story(run, palette_of(run.graph))


def all_alone(graph: ColoredGraph) -> Picture:
    """The picture with every node alone, in which a student drags them together."""
    alone = Clustering.from_labels(graph, list(range(graph.n_nodes)))
    return with_regrouping(result_picture(alone, palette_of(graph), origin=graph), alone, False)


def ringed(picture: Picture, nodes: Iterable[int], name: str) -> Picture:
    """The picture with a ring around these nodes, which its legend calls `name`."""
    for node in nodes:
        picture["panels"][0]["nodes"][node]["marked"] = True
    return picture | {"mark": name}
