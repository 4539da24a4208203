"""Disjoint sets, for the algorithms that merge."""

from __future__ import annotations

from ..support.arrays import Ints
from ..support.kernels import helper


@helper
def find_root(parents: Ints, node: int) -> int:
    """The root of a node's tree in a union-find forest. The path to it is halved on the way.

    parents: (n,) each node's parent; a root is its own.
    """
    while parents[node] != node:
        parents[node] = parents[parents[node]]
        node = parents[node]
    return node
