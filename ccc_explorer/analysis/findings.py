"""All that there is to say of each cluster, for the app's table, the report and the workbook."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from ccc_core.clustering import COLOR_JOINER, Clustering, bill_of

from .cluster_profiles import cluster_names, leading_first, traits
from .connections import connections_of
from .trust import Trust

LEADERS, TRAITS, NEIGHBORS = 5, 2, 2


class Finding(NamedTuple):
    label: int
    name: str
    size: int
    color: str
    density: float
    leaders: list[int]
    traits: list[str]
    neighbors: list[tuple[int, int]]  # a label, and the ties to it
    verdict: str = ""
    survival: float | None = None
    doubtful: tuple[int, ...] = ()  # nodes, the most doubtful first


def _neighbors(result: Clustering) -> dict[int, list[tuple[int, int]]]:
    ties, closest = connections_of(result), defaultdict[int, list[tuple[int, int]]](list)
    among = result.sizes[ties.others] > 1
    for one, other, number in np.column_stack(ties[:3])[among].tolist():
        for label, neighbor in ((one, other), (other, one)):
            if len(closest[label]) < NEIGHBORS:
                closest[label].append((neighbor, number))
    return closest


def findings(result: Clustering, trust: Trust | None, most: int | None = None) -> list[Finding]:
    """One for each of the largest clusters of two or more."""
    rows, neighbors, inside = [], _neighbors(result), bill_of(result).per_cluster.edges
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
            doubtful = sorted(members[trust.doubtful[members]].tolist(), key=lambda node: trust.stays[node])
            row = row._replace(
                verdict=trust.verdicts[label], survival=float(trust.survival[label]), doubtful=tuple(doubtful)
            )
        rows.append(row)
    return rows
