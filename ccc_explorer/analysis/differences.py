"""Where the difference in cost between two clusterings of one graph comes from."""

from __future__ import annotations

from dataclasses import astuple

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ccc_core.clustering import Clustering, bill_of
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.wording import count, figure, listing

from .scores import grouped_differently

_WORDS = ("cut edges", "missing edges", "wrong colors")


def regions(first: Clustering, second: Clustering) -> Ints:
    """Number the smallest groups of nodes that no cluster of either one leaves."""
    size = first.n_clusters + second.n_clusters
    links = (np.ones(len(first.labels)), (first.labels, first.n_clusters + second.labels))
    _, region_of_cluster = connected_components(sparse.coo_array(links, shape=(size, size)), directed=False)
    return region_of_cluster[first.labels]


def extra_by_region(first: Clustering, second: Clustering) -> tuple[Ints, Floats]:
    """Each node's region, and what the second pays more in each. Between regions, both pay the same."""
    region = regions(first, second)
    before, after = (np.sum(list(bill_of(one).per_node().values()), axis=0) for one in (first, second))
    return region, np.bincount(region, after - before).astype(float)


def difference_in_words(first: Clustering, second: Clustering, a: str = "A", b: str = "B") -> str:
    """Say how the second's cost differs from the first's, and where.

    For example: 'B costs 9 more than A: 12 more for cut edges, 3 less for missing edges. The largest part…'
    """
    if (first.model, first.prices) != (second.model, second.prices):
        moved = count(int(grouped_differently(first.labels, second.labels).sum()), "node")
        return f"{b} groups {moved} differently from {a}. Their prices differ, so no costs are compared."
    changes = [
        round(new - old, 6) for old, new in zip(astuple(first.priced), astuple(second.priced), strict=True)
    ]
    extra = round(sum(changes), 5)
    alike = np.array_equal(first.labels, second.labels)
    if alike and not any(changes):
        return f"{b} has the same clusters as {a}, at the same cost."
    parts = [
        f"{_amount(change)} for {words}" for change, words in zip(changes, _WORDS, strict=True) if change
    ]
    if not extra:
        verdict = f"{b} costs the same as {a}"
        return f"{verdict}: {', '.join(parts)}." if parts else f"{verdict}, with other clusters."
    region, extras = extra_by_region(first, second)
    largest = int(np.argmax(extras * np.sign(extra)))
    is_all = abs(extras[largest] - extra) < 1e-4
    share = "All of that" if is_all else f"The largest part, {_amount(extras[largest])},"
    inside = region == largest
    if first.sizes[first.labels[inside]].max() == 1:
        where = f"{_clusters_in(second, inside, b)}, whose nodes {a} leaves alone"
    else:
        where = f"how {b} treats {_clusters_in(first, inside, a)}"
    return f"{b} costs {_amount(extra)} than {a}: {', '.join(parts)}. {share} comes from {where}."


def _amount(change: float) -> str:
    """A change in words, such as '3 more'."""
    return f"{figure(abs(change))} {'more' if change > 0 else 'less'}"


def _clusters_in(result: Clustering, nodes: Ints, owner: str) -> str:
    """The clusters of a mask of nodes in words, such as "A's clusters 1 and 4, and 2 lone nodes"."""
    labels = np.unique(result.labels[nodes])
    shared = labels[result.sizes[labels] > 1]
    lone = f", and {count(len(labels) - len(shared), 'lone node')}" if len(labels) > len(shared) else ""
    return f"{owner}'s {'clusters' if len(shared) > 1 else 'cluster'} {listing(shared + 1, 5)}{lone}"
