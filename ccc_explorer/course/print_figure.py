"""An exercise's graph for paper. A line's style stands for its color, so black and white will do."""

from __future__ import annotations

from html import escape

import numpy as np

from ccc_core import ColoredGraph

from ..pictures import layout
from ..pictures.layout import Points
from .countable import clearances
from .exercises.questions import COLORS

WIDTH, HEIGHT, LEGEND = 300, 210, 24
RADIUS, MARGIN = 11, 13
ROOM = 30  # that a node should have from the edges of others
NUDGES = 600
# By color. Width differs too, since a poor printer may close the gaps.
_STYLES = dict(
    zip(
        COLORS,
        (
            'stroke-width="1.6"',
            'stroke-width="2.4" stroke-dasharray="7 4"',
            'stroke-width="3" stroke-dasharray="0 5" stroke-linecap="round"',
        ),
        strict=True,
    )
)


def _clutter(graph: ColoredGraph, points: Points) -> float:
    """How near nodes are to the edges of others. Long edges count a little, as they cross more."""
    lengths = abs(points[graph.sources] - points[graph.targets])
    return float(((ROOM / (clearances(graph, points) + 1)) ** 3).sum() + (lengths / WIDTH).sum())


def places_of(graph: ColoredGraph) -> Points:
    """Each node's place. Paper cannot be zoomed, so the usual layout is nudged until all is clear."""
    usual = layout.by_graph(graph)
    across, down = sorted((usual.real, usual.imag), key=np.ptp, reverse=True)
    x = np.interp(across, (across.min(), across.max()), (MARGIN, WIDTH - MARGIN))
    y = np.interp(down, (down.min(), down.max()), (MARGIN, HEIGHT - MARGIN))
    points = x + 1j * y
    clutter = _clutter(graph, points)
    rng = np.random.default_rng(0)
    for node in rng.integers(graph.n_nodes, size=NUDGES):
        tried = points.copy()
        moved = tried[node] + complex(*rng.normal(0, ROOM / 2, 2))
        tried[node] = complex(
            np.clip(moved.real, MARGIN, WIDTH - MARGIN), np.clip(moved.imag, MARGIN, HEIGHT - MARGIN)
        )
        if (less := _clutter(graph, tried)) < clutter:
            points, clutter = tried, less
    return points.round(1)


def _line(start: tuple[float, float], end: tuple[float, float], color: str) -> str:
    return f'<path d="M{start[0]} {start[1]}L{end[0]} {end[1]}" stroke="#000" {_STYLES[color]}/>'


def print_figure(graph: ColoredGraph) -> str:
    """The graph and its legend as SVG. It has one of the exercises' `COLORS` on each edge."""
    places = [(point.real, point.imag) for point in places_of(graph).tolist()]
    edges = zip(graph.sources, graph.targets, graph.color_ids, strict=True)
    parts = [_line(places[u], places[v], graph.colors[color]) for u, v, color in edges]
    for name, (x, y) in zip(graph.names, places, strict=True):
        parts.append(f'<circle cx="{x}" cy="{y}" r="{RADIUS}" fill="#fff" stroke="#000"/>')
        parts.append(
            f'<text x="{x}" y="{y + 5:.1f}" text-anchor="middle" font-weight="bold">{escape(name)}</text>'
        )
    y = HEIGHT + LEGEND - 8
    for place, color in enumerate(color for color in COLORS if color in graph.colors):
        x = 4 + 98 * place
        parts.append(_line((x, y), (x + 30, y), color))
        parts.append(f'<text x="{x + 36}" y="{y + 4}">{color}</text>')
    name = f"A graph of {graph.n_nodes} nodes"
    looks = f'viewBox="0 0 {WIDTH} {HEIGHT + LEGEND}" font-size="14"'
    return f'<svg role="img" aria-label="{name}" {looks}>{"".join(parts)}</svg>'
