"""The figure of a matrix in which hue is the kind of a pair, and ink its cost."""

from __future__ import annotations

import base64
import io
from collections.abc import Iterable

import numpy as np
import plotly.graph_objects as go
from PIL import Image, ImageColor

from ccc_core.clustering import Clustering
from ccc_explorer.analysis.differences import KIND_WORDS
from ccc_explorer.pictures.cost_matrix import BOTH, ONLY_HERE, Matrix

from .chart_style import new_figure

# They read on a light page and on a dark one.
HUES = {
    "cut": "#858C96",
    "missing": "#F07800",
    "foes": "#00936B",
    "wrong_color": "#C23FB4",
    BOTH: "#2A86C7",
    ONLY_HERE: "#F07800",
}
WORDS = KIND_WORDS | {BOTH: "together in both", ONLY_HERE: "together only here"}
RULE = "rgba(42,134,199,0.6)"
HEIGHT = 390
MAX_OUTLINES = 150
SMALLEST_BOX = 1 / 70  # of the side; the outline of a smaller cluster would hide its cells


def _image(matrix: Matrix, full_ink: float) -> str:
    """The matrix as the data of a PNG. A cell has the hue of its main kind."""
    hues = np.array([ImageColor.getrgb(HUES[kind]) for kind in matrix.cells])
    main_kinds = np.argmax(list(matrix.cells.values()), axis=0)
    opacity = np.ceil(255 * (matrix.total / full_ink).clip(max=1))
    file = io.BytesIO()
    Image.fromarray(np.dstack([hues[main_kinds], opacity]).astype(np.uint8)).save(file, "PNG")
    return "data:image/png;base64," + base64.b64encode(file.getvalue()).decode()


def matrix_chart(matrix: Matrix, result: Clustering, full_ink: float, named: Iterable[int]) -> go.Figure:
    """The matrix, with an outline around each of the largest clusters, and the numbers of the `named`."""
    side = len(matrix.total)
    named = list(named)
    drawn = np.unique(result.labels[matrix.rows >= 0])
    spans = [(-0.5, side - 0.5)]  # of the outlines, on both axes
    numbers: list[tuple[float, str]] = []  # each with its row
    for label in sorted({*drawn[result.sizes[drawn] > 1][:MAX_OUTLINES].tolist(), *named}):
        rows = matrix.rows[(result.labels == label) & (matrix.rows >= 0)]
        start, end = rows.min() - 0.5, rows.max() + 0.5
        if end - start >= SMALLEST_BOX * side:
            spans.append((start, end))
        middle = (start + end) / 2
        if label in named and all(abs(middle - other) > side / 28 for other, _ in numbers):
            numbers.append((middle, f"#{label + 1}"))
    across = [x for start, end in spans for x in (start, end, end, start, start, None)]
    down = [y for start, end in spans for y in (start, start, end, end, start, None)]
    outlines = go.Scatter(
        x=across, y=down, mode="lines", line={"color": RULE, "width": 0.7}, hoverinfo="skip"
    )
    axis = {"showgrid": False, "zeroline": False, "fixedrange": True, "constrain": "domain", "ticks": ""}
    axis |= {"ticklabeloverflow": "allow"}  # the first cluster's number stands at the very top
    margin = side / HEIGHT  # a pixel, for the outermost outline
    ticks = {"tickvals": [middle for middle, _ in numbers], "ticktext": [text for _, text in numbers]}
    return new_figure(
        [go.Image(source=_image(matrix, full_ink), hoverinfo="skip"), outlines],
        HEIGHT,
        margin={"l": 36, "r": 2, "t": 2, "b": 2},
        xaxis=axis | {"range": [-0.5 - margin, side - 0.5 + margin], "showticklabels": False},
        yaxis=axis | ticks | {"range": [side - 0.5 + margin, -0.5 - margin], "constraintoward": "top"},
    )


def matrix_legend(matrices: Iterable[Matrix]) -> str:
    """The hues that the matrices use, as HTML."""
    kinds = dict.fromkeys(kind for one in matrices for kind, cells in one.cells.items() if cells.any())
    return " &emsp;".join(f'<span style="color:{HUES[kind]}">■</span> {WORDS[kind]}' for kind in kinds)
