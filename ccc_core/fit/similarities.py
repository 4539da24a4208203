"""Graphs with a similarity for most pairs. No prices split them, since only a missing edge parts nodes."""

from __future__ import annotations

import numpy as np

from ..adjacency import degrees_of
from ..graph import ColoredGraph, pair_weights
from ..support.derived import computed_once
from ..support.wording import figure, ungrouped

DENSE = 0.75  # of the pairs
FEW_NODES = 8  # in a smaller graph, a single group is no surprise
TOO_DENSE = (
    "Most pairs have an edge, and even a light edge draws its nodes together, so any groups in the weights "
    "stay hidden."
)


@computed_once
def least_weight(graph: ColoredGraph) -> str | None:
    """What to give `min_weight`, as one would type it. None unless most pairs are joined and weights vary.

    It splits the weights into the two classes with the most variance between them (Otsu's method).
    """
    nodes = int((degrees_of(graph) > 0).sum())
    if graph.weights is None or nodes < FEW_NODES or graph.n_edges < DENSE * nodes * (nodes - 1) / 2:
        return None
    weights, counts = np.unique(pair_weights(graph), return_counts=True)
    if len(weights) < 2:
        return None
    scaled = weights / weights[-1]  # or huge weights would overflow
    mean = np.average(scaled, weights=counts)
    # For a split after each weight: the edges up to it, and the sum of their deviations from the mean.
    lighter = counts.cumsum()[:-1]
    deviations = (counts * (scaled - mean)).cumsum()[:-1]
    split = int(np.argmax(deviations**2 / lighter / (graph.n_edges - lighter)))
    return _short_number_between(weights[split], weights[split + 1])


def _short_number_between(low: float, high: float) -> str:
    """Their middle, with as few digits as keep it above `low` and at most `high`."""
    texts = (ungrouped(figure(low / 2 + high / 2, 0, digits)) for digits in range(1, 16))
    return next((text for text in texts if low < float(text) <= high), str(high))
