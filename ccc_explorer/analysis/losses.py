"""What each cluster of a result loses against another result."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering, bill_of, check_result
from ccc_core.cost import at_both_ends, edge_prices
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.errors import InputError

KINDS = ("cut", "missing", "foes", "wrong_color")  # of disagreement
ROUNDING_ERROR = 1e-9


def have_one_cost(first: Clustering, second: Clustering) -> bool:
    """Whether two results have the same model and prices, so that their costs can be compared."""
    return (first.model, first.prices) == (second.model, second.prices)


def foes_inside(result: Clustering) -> Ints:
    """For each edge, whether it joins two foes in one cluster."""
    graph = result.graph
    inside = result.labels[graph.sources] == result.labels[graph.targets]
    return inside & (edge_prices(graph, result.prices) < 0)


def _paid_by_node(result: Clustering) -> Floats:
    """(n, 4) each node's share of the cost, by KINDS. All that a pair of foes costs counts under foes."""
    graph = result.graph
    bill = bill_of(result)
    shares = bill.per_node()
    as_missing = bill.per_missing_pair(graph.sources, graph.targets)
    foes = at_both_ends(graph, np.where(foes_inside(result), as_missing, 0)) / 2
    return np.column_stack([shares["inter"], shares["intra"] - foes, foes, shares["color"]])


def paid_by(result: Clustering, nodes: Ints) -> float:
    """These nodes' share of the cost. The two nodes of a pair pay half each."""
    return float(_paid_by_node(result)[nodes].sum())


def losses(result: Clustering, against: Clustering) -> pd.DataFrame:
    """Rank the clusters of a result by what they lose against another result.

    Against leaving everyone alone, each pair inside a cluster saves something: at the papers' cost 1 if it
    agrees, 0 if it has the wrong color, and −1 if it is missing. Each of its ends is credited with half. A
    cluster's loss is its members' credits in `against`, less their credits in `result`. The losses add up to
    the difference in cost, at any prices and under the Hamming model.

    Parameters
    ----------
    result, against : Clustering
        Results of one graph, with the same model and prices.

    Returns
    -------
    DataFrame
        A row for each cluster of `result`, lone nodes too, with the largest loss first. It has the number of
        the `cluster` from 1, its `size`, and its `loss`, which is negative for a gain. The columns `cut`,
        `missing`, `foes` and `wrong_color` split the loss by the kind of disagreement.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> star = ccc.ColoredGraph.from_edges([("hub", leaf, "red") for leaf in "abc"])
    >>> whole = ccc.Clustering.from_labels(star, [0, 0, 0, 0])
    >>> ccc.losses(whole, ccc.Clustering.from_labels(star, [0, 0, 1, 2]))
       cluster  size  loss  cut  missing  foes  wrong_color
    0        1     4   1.0 -2.0      3.0   0.0          0.0
    """
    check_result(result)
    check_result(against)
    if result.graph != against.graph:
        raise InputError(
            "The two results are of different graphs. Score the other's clusters on this graph first, with "
            "ccc.Clustering.from_labels(result.graph, against.to_dict())."
        )
    if not have_one_cost(result, against):
        raise InputError(
            "The two results have different prices or models, so their costs cannot be compared. Score the "
            "other alike first, with ccc.Clustering.from_labels(result.graph, against.labels, "
            "model=result.model, prices=result.prices)."
        )
    # Alone, a node pays the same in both. So what it is credited less is what it pays more.
    parts = np.zeros((result.n_clusters, len(KINDS)))
    np.add.at(parts, result.labels, _paid_by_node(result) - _paid_by_node(against))
    amounts = np.column_stack([parts.sum(axis=1), parts])
    amounts[abs(amounts) < ROUNDING_ERROR] = 0
    frame = pd.DataFrame(amounts, columns=["loss", *KINDS])
    frame.insert(0, "cluster", np.arange(result.n_clusters) + 1)
    frame.insert(1, "size", result.sizes)
    return frame.sort_values("loss", ascending=False, kind="stable", ignore_index=True)
