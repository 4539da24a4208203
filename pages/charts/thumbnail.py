"""A thumbnail of a graph, as an image that needs no script."""

from __future__ import annotations

from base64 import b64encode
from html import escape

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from ccc_core.adjacency import degrees_of, plain_matrix
from ccc_core.graph import ColoredGraph, subgraph
from ccc_explorer.pictures import layout
from ccc_explorer.pictures.names import isolated, shortened_apart
from ccc_explorer.pictures.palette import palette_of

WIDTH, HEIGHT, MARGIN = 250, 170, 28
MOST_NODES, MOST_EDGES, MOST_LABELS, LETTERS = 60, 500, 12, 12
INK = "#7d8590"  # it can be read on both themes


def sketch(graph: ColoredGraph, description: str) -> str:
    """A small picture of the graph, as an <img>. A large graph shows the surroundings of its largest hub."""
    palette = palette_of(graph)
    if graph.n_nodes > MOST_NODES:
        hub = degrees_of(graph).argmax()
        nearest_first, _ = breadth_first_order(plain_matrix(graph), hub)
        graph = subgraph(graph, np.sort(nearest_first[:MOST_NODES]))
    x, y = _places(graph)
    first_colors = graph.color_ids[graph.color_starts[:-1]]
    shapes = [
        f'<line x1="{x[u]}" y1="{y[u]}" x2="{x[v]}" y2="{y[v]}" stroke="{palette[graph.colors[color]]}"/>'
        for u, v, color in zip(graph.sources[:MOST_EDGES], graph.targets, first_colors, strict=False)
    ]
    shapes += [f'<circle cx="{across}" cy="{down}" r="3"/>' for across, down in zip(x, y, strict=True)]
    labels = MOST_LABELS if graph.n_nodes <= MOST_LABELS else 3
    named = np.argsort(-degrees_of(graph), kind="stable")[:labels]
    names = ["".join(filter(str.isprintable, graph.names[node])) for node in named]
    for node, name in zip(named, shortened_apart(names, LETTERS), strict=True):
        shapes.append(f'<text x="{x[node]}" y="{y[node] - 6}">{escape(isolated(name))}</text>')
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" fill="{INK}" '
        f'stroke-width="1.3" style="font: 600 10px sans-serif" text-anchor="middle">'
        f"{''.join(shapes)}</svg>"
    )
    data = b64encode(svg.encode()).decode()
    return f'<img style="width: 100%" alt="{escape(description)}" src="data:image/svg+xml;base64,{data}">'


def _places(graph: ColoredGraph) -> tuple[list[int], list[int]]:
    """The x and the y of each node, in the thumbnail's pixels."""
    points = layout.by_graph(graph)

    def scaled(values: np.ndarray, size: int) -> list[int]:
        if not len(values) or not np.ptp(values):
            return [size // 2] * len(values)
        return (MARGIN + (values - values.min()) / np.ptp(values) * (size - 2 * MARGIN)).astype(int).tolist()

    return scaled(points.real, WIDTH), scaled(points.imag, HEIGHT)
