"""A family of results: labelled clusterings of a graph or its parts, with their own settings and prices."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.cost import Prices
from ccc_core.fit.fitting import NO_STRUCTURE
from ccc_core.fit.similarities import TOO_DENSE
from ccc_core.graph import ColoredGraph, node_positions
from ccc_core.running.settings import Settings
from ccc_core.support.arrays import Ints

ABSENT = -1  # the label of a node that is not in a member's part of the graph


class Member(NamedTuple):
    """One result of a family."""

    label: str
    result: Clustering
    settings: Settings | None = None  # those that give it again; None for an attribute or a kept result


class Group(NamedTuple):
    """The members that share one picture: a single result, or the runs of one entry."""

    label: str
    members: Mapping[str, Member]  # by a key that names each in a link
    failures: tuple[str, ...] = ()  # why, for each run that gave no result
    awaited: int = 0  # the runs that have not ended

    @property
    def size(self) -> int:
        """The number of runs that were asked for."""
        return len(self.members) + len(self.failures) + self.awaited


Pricing = tuple[str, Prices]  # a model and prices. Only costs under the same pricing can be compared.


def pricing_of(result: Clustering) -> Pricing:
    """The model and the prices of a result."""
    return result.model, result.prices


def nodes_in(graph: ColoredGraph, result: Clustering) -> Ints:
    """The positions in the graph of the nodes of a result, which may be one of a part."""
    positions = node_positions(graph)
    return np.array([positions[node] for node in result.graph.nodes], int)


def labels_in(graph: ColoredGraph, result: Clustering) -> Ints:
    """The result's label for each node of the graph, or ABSENT."""
    labels = np.full(graph.n_nodes, ABSENT)
    labels[nodes_in(graph, result)] = result.labels
    return labels


def stands_out(result: Clustering) -> bool:
    """False if the fit of the result's prices found no groups that stand out from chance."""
    return not any(note.startswith((NO_STRUCTURE, TOO_DENSE)) for note in result.notes)


def cheapest_first(members: Mapping[str, Member]) -> list[str]:
    """The members' keys, by rising cost."""
    return sorted(members, key=lambda key: members[key].result.priced.total)


def counterpart(members: Mapping[str, Member], key: str, usual: Pricing) -> str:
    """The key of the member to show beside this one: the cheapest that has other clusters.

    It has the same prices if any has, and else the usual ones. A member with no others gets itself.
    """
    result = members[key].result
    others = {other: one for other, one in members.items() if other != key}
    differing = {
        other: one for other, one in others.items() if not np.array_equal(one.result.labels, result.labels)
    }
    others = differing or others
    for pricing in (pricing_of(result), usual):
        if alike := {other: one for other, one in others.items() if pricing_of(one.result) == pricing}:
            return cheapest_first(alike)[0]
    return next(iter(others), key)
