"""The lessons' small graphs, each drawn in fixed places."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache

from ccc_core import ColoredGraph
from ccc_explorer.pictures.network import Picture

from ..state.shown.drawings import HEIGHT, PENS, WIDTH, text_of
from ..state.shown.sources import Source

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
    return Source.of_drawing(drawing).graph()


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
    return picture
