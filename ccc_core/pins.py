"""Pins: pairs of nodes that must share a cluster, or must not. They are hard, and add nothing to the cost."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
import scipy

from .graph import ColoredGraph
from .identity import is_collection
from .support.arrays import Ints
from .support.errors import InputError
from .support.wording import listing


class Pin(NamedTuple):
    """Two nodes, by their positions in the graph, and whether they are pinned together or apart."""

    first: int
    second: int
    together: bool

    def holds(self, labels: Ints) -> bool:
        """Whether these labels obey it."""
        return bool(labels[self.first] == labels[self.second]) == self.together

    def in_words(self, graph: ColoredGraph) -> str:
        """The pin as part of a sentence: 'Ann with Bo', 'Ann apart from Cy'."""
        relation = "with" if self.together else "apart from"
        return f"{node_in_words(graph, self.first)} {relation} {node_in_words(graph, self.second)}"


def node_in_words(graph: ColoredGraph, node: int) -> str:
    """A node's name, with its id in brackets if another node has that name too."""
    name = graph.names[node]
    return name if graph.names.count(name) == 1 else f"{name} ({graph.nodes[node]})"


def pins_of(graph: ColoredGraph, together: Any, apart: Any) -> tuple[Pin, ...]:
    """The pins that a user's sets of nodes stand for, checked."""
    pins = []
    for nodes in _positions(graph, together, "together"):
        pins += [Pin(nodes[0], other, True) for other in nodes[1:] if other != nodes[0]]
    for nodes in _positions(graph, apart, "apart"):
        if len(nodes) < 2:
            raise InputError("It takes two nodes to be apart. Give pairs, as in apart=[('Ann', 'Bo')].")
        pins += [Pin(first, second, False) for first, second in combinations(nodes, 2)]
    return checked(graph, pins)


def _positions(graph: ColoredGraph, sets: Any, argument: str) -> list[list[int]]:
    """The positions of the nodes of each set, in ascending order."""
    if sets is None:
        return []
    listed = list(sets) if is_collection(sets) and not isinstance(sets, Mapping) else None
    if listed is None or not all(map(is_collection, listed)):
        raise InputError(
            f"{argument} is {sets!r:.60}. Give a list of pairs or sets, as in {argument}=[('Ann', 'Bo')]."
        )
    return [sorted(map(graph.index, nodes)) for nodes in listed]


def checked(graph: ColoredGraph, pins: Iterable[Pin]) -> tuple[Pin, ...]:
    """The pins without repeats. Raises an `InputError` that names them if some contradict each other."""
    distinct: dict[tuple[frozenset[int], bool], Pin] = {}
    for pin in pins:
        if pin.first == pin.second:
            name = node_in_words(graph, pin.first)
            raise InputError(f"{name} cannot be pinned with or apart from itself. Give two different nodes.")
        distinct.setdefault((frozenset(pin[:2]), pin.together), pin)
    kept = tuple(distinct.values())
    bundles = bundles_of(graph, kept)
    for pin in kept:
        if not pin.together and not pin.holds(bundles):
            chain = listing(one.in_words(graph) for one in _chain(graph, kept, pin.first, pin.second))
            raise InputError(
                f"The pin {pin.in_words(graph)} contradicts pinning {chain}. Remove one of these pins."
            )
    return kept


def _joins(graph: ColoredGraph, pins: Sequence[Pin]) -> scipy.sparse.csr_array:
    """The matrix of the pairs that are pinned together."""
    ends = np.array([pin[:2] for pin in pins if pin.together], np.int32).reshape(-1, 2)
    return scipy.sparse.csr_array((np.ones(len(ends)), tuple(ends.T)), shape=(graph.n_nodes,) * 2)


def bundles_of(graph: ColoredGraph, pins: Sequence[Pin]) -> Ints:
    """Each node's bundle: the nodes that are pinned together with it, directly or through others."""
    return scipy.sparse.csgraph.connected_components(_joins(graph, pins), directed=False)[1]


def _chain(graph: ColoredGraph, pins: Sequence[Pin], start: int, end: int) -> list[Pin]:
    """The fewest pins that hold two nodes of one bundle together."""
    _, toward_end = scipy.sparse.csgraph.breadth_first_order(_joins(graph, pins), end, directed=False)
    chain = []
    while start != end:
        chain.append(Pin(start, int(toward_end[start]), True))
        start = chain[-1].second
    return chain


def pinned_nodes(pins: Iterable[Pin]) -> list[int]:
    """The nodes that these pins name, in ascending order."""
    return sorted({node for pin in pins for node in pin[:2]})
