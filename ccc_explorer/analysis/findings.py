"""All that there is to say of each cluster, for the app's table, the report and the workbook."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ccc_core.clustering import COLOR_JOINER, Clustering, bill_of

from .cluster_profiles import cluster_names, leading_first, traits
from .connections import connections_of
from .trust import Trust

# The most of each that a finding names.
LEADERS = 5
TRAITS = 2
NEIGHBORS = 2


class Finding(NamedTuple):
    """What there is to say of one cluster. The last three fields need a test of trust."""

    label: int
    name: str
    size: int
    color: str
    density: float
    leaders: list[int]
    traits: list[str]
    neighbors: list[tuple[int, int]]  # a label, and the number of ties to that cluster
    verdict: str = ""
    survival: float | None = None
    doubtful: tuple[int, ...] = ()  # nodes, the most doubtful first


def _neighbors(result: Clustering) -> dict[int, list[tuple[int, int]]]:
    """By label, the clusters of two or more that it has most ties to, each with the number of ties."""
    connections = connections_of(result)
    table = np.column_stack([connections.ones, connections.others, connections.counts])
    joins_clusters = result.sizes[connections.others] > 1  # lone nodes have the highest labels
    closest = defaultdict[int, list[tuple[int, int]]](list)
    for one, other, number in table[joins_clusters].tolist():
        for label, neighbor in ((one, other), (other, one)):
            if len(closest[label]) < NEIGHBORS:
                closest[label].append((neighbor, number))
    return closest


def findings(result: Clustering, trust: Trust | None, most: int | None = None) -> list[Finding]:
    """A finding for each cluster of two or more, or for the `most` largest."""
    rows = []
    neighbors = _neighbors(result)
    inside = bill_of(result).per_cluster.edges
    for label, members in enumerate(leading_first(result)[:most]):
        size = len(members)
        row = Finding(
            label,
            cluster_names(result)[label],
            size,
            COLOR_JOINER.join(result.cluster_colors[label]),
            2 * int(inside[label]) / (size * (size - 1)),
            members[:LEADERS].tolist(),
            [trait.words for trait in traits(result).get(label, ())][:TRAITS],
            neighbors.get(label, []),
        )
        if trust:
            doubtful = members[trust.doubtful[members]].tolist()
            doubtful.sort(key=lambda node: trust.stays[node])
            row = row._replace(
                verdict=trust.verdicts[label], survival=float(trust.survival[label]), doubtful=tuple(doubtful)
            )
        rows.append(row)
    return rows
