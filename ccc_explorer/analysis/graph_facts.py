"""A graph in a few figures."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ccc_core.adjacency import degrees_of, plain_matrix
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Floats
from ccc_core.support.derived import computed_once

from ..files.numerals import read_numbers

WEDGES = 200_000
_AXES = (
    ("longitude", "latitude"),
    ("lon", "lat"),
    ("long", "lat"),
    ("lng", "lat"),
    ("nodelong", "nodelat"),
    ("x", "y"),
)


@computed_once
def graph_figures(graph: ColoredGraph) -> dict[str, float]:
    """The clustering coefficient is the share of pairs of touching edges that a third edge closes.

    Past `WEDGES` such pairs it is estimated from that many, which is right to about two decimals.
    """
    degrees, matrix, n = degrees_of(graph), plain_matrix(graph), graph.n_nodes
    wedges = degrees * (degrees - 1) / 2
    if wedges.sum() <= WEDGES:
        closed = (matrix @ matrix).multiply(matrix).sum() / 2 / max(wedges.sum(), 1)
    else:
        rng = np.random.default_rng(0)
        centers = rng.choice(n, WEDGES, p=wedges / wedges.sum())
        first = rng.integers(degrees[centers])
        second = (first + rng.integers(1, degrees[centers])) % degrees[centers]
        u, v = (matrix.indices[matrix.indptr[centers] + place] for place in (first, second))
        closed = matrix[u, v].mean()
    return {
        "mean_degree": 2 * graph.n_edges / max(n, 1),
        "largest_degree": int(degrees.max(initial=0)),
        "density": 2 * graph.n_edges / max(n * (n - 1), 1),
        "clustering_coefficient": float(closed),
    }


def numbers_in(graph: ColoredGraph, attribute: str) -> Floats:
    """NaN where a node has no number."""
    places, texts = pd.factorize(graph.attributes[attribute].map(str, na_action="ignore"))
    numbers = np.append(read_numbers([text.strip() for text in texts]), np.nan)[places]  # -1 is missing
    return np.where(np.isfinite(numbers), numbers, np.nan)


@computed_once
def coordinate_columns(graph: ColoredGraph) -> tuple[str, str] | None:
    """The attributes that say where most nodes lie: across, then up."""
    names = {name.lower().replace("_", ""): name for name in graph.attributes.columns}
    for across, up in _AXES:
        if across in names and up in names:
            placed = ~np.isnan(numbers_in(graph, names[across]) + numbers_in(graph, names[up]))
            if 2 * placed.sum() > graph.n_nodes:
                return names[across], names[up]
    return None
