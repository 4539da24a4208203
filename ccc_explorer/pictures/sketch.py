"""The picture in which a user draws a graph."""

from __future__ import annotations

from ccc_core import ColoredGraph

from ..datasets.drawings import HEIGHT, PENS, WIDTH, sketch_of
from .network import Picture, graph_picture
from .palette import palette_of

_PALETTE = palette_of(ColoredGraph.from_edges([("a", "b", pen) for pen in PENS]))


def empty_picture() -> Picture:
    """The picture of a graph with no nodes."""
    return graph_picture(ColoredGraph.from_edges([]), {})


def sketch_picture(drawing: str, version: int = 0) -> Picture:
    """A drawing to edit. The browser counts its changes, and ignores a `version` that is behind its own."""
    sketch = sketch_of(drawing) | {
        "pens": [{"name": pen, "hue": _PALETTE[pen], "rare": False} for pen in PENS],
        "width": WIDTH,
        "height": HEIGHT,
        "version": version,
    }
    return empty_picture() | {"sketch": sketch}
