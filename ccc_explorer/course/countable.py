"""Places at which a student can count a small graph's pairs one by one."""

from __future__ import annotations

import numpy as np

from ccc_core import Clustering, ColoredGraph
from ccc_core.support.arrays import Floats

from ..pictures.layout import Points
from ..pictures.network import Picture, result_picture
from ..pictures.palette import palette_of

SIDE = 85  # between two neighbors on a cluster's ring
GAP = 95  # between two rings
TRIES = 150


def clearances(graph: ColoredGraph, points: Points) -> Floats:
    """The distance from each node to each edge that does not end at it."""
    starts = points[graph.sources]
    spans = points[graph.targets] - starts
    offsets = points[:, None] - starts
    shares = (offsets / spans).real.clip(0, 1)
    nodes = np.arange(graph.n_nodes)[:, None]
    return abs(offsets - shares * spans)[(nodes != graph.sources) & (nodes != graph.targets)]


def _on_rings(result: Clustering, rng: np.random.Generator) -> Points:
    """Each cluster as a ring in a random order, with the rings around a circle."""
    radii = np.where(result.sizes > 1, SIDE / 2 / np.sin(np.pi / np.maximum(result.sizes, 2)), 0)
    order = rng.permutation(result.n_clusters)
    widths = 2 * radii[order] + GAP
    angles = 2 * np.pi * (np.cumsum(widths) - widths / 2) / widths.sum()
    directions = np.exp(1j * angles)
    # The circle is just wide enough for each ring to keep off the next.
    chords = abs(directions - np.roll(directions, 1))
    reach = ((widths + np.roll(widths, 1)) / 2 / chords).max() if result.n_clusters > 1 else 0
    points = np.zeros(result.graph.n_nodes, complex)
    for label, direction in zip(order, directions, strict=True):
        members = rng.permutation(np.flatnonzero(result.labels == label))
        turns = np.arange(len(members)) / len(members) + rng.random()
        points[members] = reach * direction + radii[label] * np.exp(2j * np.pi * turns)
    return points


def countable_picture(result: Clustering) -> Picture:
    """The result with its clusters as rings, so that no pair hides another, and no edge grazes a node."""
    graph = result.graph
    rng = np.random.default_rng(0)

    def merit(points: Points) -> tuple[float, float]:
        lengths = abs(points[graph.sources] - points[graph.targets])
        return min(clearances(graph, points).min(), SIDE / 3), -lengths.sum()

    points = max((_on_rings(result, rng) for _ in range(TRIES)), key=merit)
    picture = result_picture(result, palette_of(graph))
    for node, point in zip(picture["panels"][0]["nodes"], points.round(1).tolist(), strict=True):
        node |= {"x": point.real, "y": point.imag}
    return picture
