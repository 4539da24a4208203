"""What pins a move by hand stands for, and what pins did, in words."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph
from ccc_core.pins import Pin, node_in_words, pinned_nodes
from ccc_core.support.wording import figure, listing

from .cluster_profiles import leading_first
from .scores import overlaps

NAMED_MOVERS = 4


class Move(NamedTuple):
    """Some nodes that were moved by hand, with the results before and after."""

    nodes: Sequence[int]
    before: Clustering
    after: Clustering


def pins_for(move: Move) -> list[Pin]:
    """The pins that hold the moved nodes where they now are.

    They go with the leading member of the cluster that they joined. If they form one of their own, they go
    with each other, and apart from the leading member of the one that they left.
    """
    first, *others = move.nodes
    host = _leader_beside(move.after, move.nodes)
    if host is not None:
        return [Pin(node, host, True) for node in move.nodes]
    left = _leader_beside(move.before, move.nodes)
    pins = [Pin(node, first, True) for node in others]
    return pins if left is None else [*pins, Pin(first, left, False)]


def _leader_beside(result: Clustering, nodes: Sequence[int]) -> int | None:
    """The leading member of the first node's cluster, other than these nodes."""
    label = result.labels[nodes[0]]
    members = leading_first(result)[label].tolist() if result.sizes[label] > 1 else []
    return next((member for member in members if member not in nodes), None)


def movers(before: Clustering, after: Clustering, pinned: Collection[int] = ()) -> list[int]:
    """The nodes that changed their cluster.

    Old and new clusters are matched one to one, those that share most nodes first. In doubt, a pinned node
    is the one that moved.
    """
    old, new, shared, cell_of = overlaps(before.labels, after.labels)
    weights = shared - 0.5 * np.isin(np.arange(len(shared)), cell_of[list(pinned)])
    stays = np.zeros(len(shared), bool)
    matched_old = set()
    matched_new = set()
    for cell in np.argsort(-weights, kind="stable").tolist():
        if old[cell] not in matched_old and new[cell] not in matched_new:
            stays[cell] = True
            matched_old.add(old[cell])
            matched_new.add(new[cell])
    return np.flatnonzero(~stays[cell_of]).tolist()


def pins_in_words(graph: ColoredGraph, pins: Sequence[Pin], limit: int = 3) -> str:
    """Pins as part of a sentence: 'Ann with Bo; Ann apart from Cy'."""
    more = [f"and {len(pins) - limit:,} more"] if len(pins) > limit else []
    return "; ".join([*(pin.in_words(graph) for pin in pins[:limit]), *more])


def pinning_in_words(before: Clustering, after: Clustering, added: Sequence[Pin]) -> str:
    """What was pinned, what that costs and who moved. The last sentence has no period, like any edit's."""
    graph = after.graph
    change = round(after.priced.total - before.priced.total, 6)
    price = f"{'costs' if change > 0 else 'saves'} {figure(abs(change), digits=1)}"
    if change < 0:
        price += ", as the clusters before were not the cheapest"
    pinned = pinned_nodes(added)
    moved = movers(before, after, pinned)
    own = listing((node_in_words(graph, node) for node in moved if node in pinned), NAMED_MOVERS)
    others = listing((node_in_words(graph, node) for node in moved if node not in pinned), NAMED_MOVERS)
    if own:
        who = f"{own} moved, and so did {others}" if others else f"Only {own} moved"
    else:
        who = f"{others or 'Nobody'} moved"
    return f"Pinned {pins_in_words(graph, added)}, which {price if change else 'costs nothing'}. {who}"


def lost_pins(before: Clustering, after: Clustering) -> list[Pin]:
    """The pins that a change did away with."""
    return [pin for pin in before.pins if pin not in after.pins]
