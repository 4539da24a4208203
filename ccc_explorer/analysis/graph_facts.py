"""A graph in a few figures."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ccc_core.adjacency import degrees_of, plain_matrix
from ccc_core.graph import ColoredGraph, former_names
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
    """The mean and the largest degree, the density, and the clustering coefficient.

    The last is the share of wedges (pairs of touching edges) that a third edge closes. Past `WEDGES` of them
    it is estimated from that many, which is right to about two decimals.
    """
    degrees = degrees_of(graph)
    matrix = plain_matrix(graph)
    n = graph.n_nodes
    wedges = degrees * (degrees - 1) / 2
    if wedges.sum() <= WEDGES:
        closed = (matrix @ matrix).multiply(matrix).sum() / 2 / max(wedges.sum(), 1)
    else:
        rng = np.random.default_rng(0)
        centers = rng.choice(n, WEDGES, p=wedges / wedges.sum())
        first = rng.integers(degrees[centers])
        second = (first + rng.integers(1, degrees[centers])) % degrees[centers]
        starts = matrix.indptr[centers]
        u, v = matrix.indices[starts + first], matrix.indices[starts + second]
        closed = matrix[u, v].mean()
    return {
        "mean_degree": 2 * graph.n_edges / max(n, 1),
        "largest_degree": int(degrees.max(initial=0)),
        "density": 2 * graph.n_edges / max(n * (n - 1), 1),
        "clustering_coefficient": float(closed),
    }


def numbers_in(graph: ColoredGraph, attribute: str) -> Floats:
    """An attribute as a number for each node, with NaN where a node has none."""
    places, texts = pd.factorize(graph.attributes[attribute].map(str, na_action="ignore"))
    distinct = read_numbers([former_names(graph).value(attribute, text).strip() for text in texts])
    numbers = np.append(distinct, np.nan)[places]  # a missing value has the place -1
    return np.where(np.isfinite(numbers), numbers, np.nan)


@computed_once
def coordinate_columns(graph: ColoredGraph) -> tuple[str, str] | None:
    """The attributes that say where most nodes lie: across, then up."""
    former = former_names(graph)
    names = {former.attribute(name).lower().replace("_", ""): name for name in graph.attributes.columns}
    for across, up in _AXES:
        if across in names and up in names:
            placed = ~np.isnan(numbers_in(graph, names[across]) + numbers_in(graph, names[up]))
            if 2 * placed.sum() > graph.n_nodes:
                return names[across], names[up]
    return None
