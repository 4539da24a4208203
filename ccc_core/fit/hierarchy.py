"""One chain of nested partitions through a result: from small parts of its clusters, up to the whole graph.

Each step joins the two groups with the most strength between them, against what their volumes lead one to
expect, as in Paris (Bonald et al. 2018). That alone is short-sighted, so the chain is led through partitions
of high modularity: those of each cluster by itself, and one that has the clusters as its nodes.
"""

from __future__ import annotations

import heapq
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from ..clustering import Clustering
from ..cost import edge_prices
from ..support.arrays import Floats, Ints
from ..support.derived import computed_once
from .modules import modules, modules_within, strengths_between, strengths_within, volumes_of
from .nesting import Nesting

SPLITS = 2  # so often are the clusters split, and then their parts
FRESH = 0.95  # a ratio that has kept this share is not queued again, which spares hubs quadratic work
Join = tuple[int, int]  # a node of each of two groups


@dataclass(frozen=True)
class Chain:
    """Nested partitions: `start`, and what each of the joins makes of it."""

    start: Ints
    joins: list[Join]

    @cached_property
    def _steps(self) -> tuple[Ints, Ints, list[int]]:
        """For each join the group that ends and the one that takes it in; and the `counts`."""
        sizes = np.bincount(self.start).tolist()
        parents = list(range(len(sizes)))

        def root(group: int) -> int:
            while parents[group] != group:
                group = parents[group]
            return group

        pairs = []
        counts = [sum(size > 1 for size in sizes)]
        for join in self.joins:
            small, large = sorted((root(int(self.start[node])) for node in join), key=sizes.__getitem__)
            counts.append(counts[-1] + 1 - (sizes[small] > 1) - (sizes[large] > 1))
            parents[small] = large
            sizes[large] += sizes[small]
            pairs.append((small, large))
        ended, takers = np.array(pairs, int).reshape(-1, 2).T
        return ended, takers, counts

    @cached_property
    def step_by_count(self) -> dict[int, int]:
        """For each number of groups of two or more, the most joins after which there are so many."""
        return {count: step for step, count in enumerate(self._steps[2])}

    def labels(self, count: int) -> Ints:
        """The partition with that many groups of two or more."""
        step = self.step_by_count[count]
        ended, takers, _ = self._steps
        parents = np.arange(self.start.max() + 1)
        parents[ended[:step]] = takers[:step]
        while (parents[parents] != parents).any():
            parents = parents[parents]
        return parents[self.start]


@computed_once
def _strengths(result: Clustering) -> csr_array:
    """The symmetric matrix of the edges' strengths at the result's prices."""
    graph = result.graph
    ends = np.append(graph.sources, graph.targets), np.append(graph.targets, graph.sources)
    return csr_array((np.tile(edge_prices(graph, result.prices), 2), ends), shape=(graph.n_nodes,) * 2)


@computed_once
def chain_above(result: Clustering) -> Chain:
    """The chain from the result's clusters on, for as long as two groups draw each other."""
    strengths, labels = _strengths(result), result.labels
    volumes = volumes_of(strengths)
    masses = np.bincount(labels, volumes) / np.sqrt(volumes.sum() or 1)
    waypoint = modules(strengths_between(strengths, labels), masses)[labels]
    joins = _joins(strengths_within(strengths, waypoint), volumes, labels)
    reached = Chain(labels, joins)
    return Chain(labels, joins + _joins(strengths, volumes, _end_of(reached)))


def _end_of(chain: Chain) -> Ints:
    """The last partition of a chain, with labels from 0."""
    last = max(chain.step_by_count, key=chain.step_by_count.__getitem__)
    return np.unique(chain.labels(last), return_inverse=True)[1]


@computed_once
def chain_below(result: Clustering) -> Chain:
    """The chain up to the result's clusters. The clusters that are most clearly split are joined last."""
    strengths = _strengths(result)
    nesting = Nesting(result.graph, result.prices)
    alone = np.arange(result.graph.n_nodes)
    wholes = result.labels
    joins = list[Join]()
    for _ in range(SPLITS):
        parts = modules_within(strengths, wholes)
        inside = strengths_within(strengths, wholes)
        found = _joins(inside, volumes_of(inside), parts)
        found += _remaining_joins(_end_of(Chain(parts, found)), wholes)
        evidence = nesting.evidence(alone, parts, wholes)
        order = np.array([wholes[node] for node, _ in found], int)
        joins = [found[place] for place in np.lexsort((order, evidence[order]))] + joins
        wholes = parts
    return Chain(wholes, joins)


def _remaining_joins(parts: Ints, wholes: Ints) -> list[Join]:
    """The joins that make wholes of parts which nothing draws together."""
    part_nodes = np.unique(parts, return_index=True)[1]
    hosts = np.unique(wholes, return_index=True)[1][wholes[part_nodes]]
    apart = parts[hosts] != parts[part_nodes]
    return list(zip(part_nodes[apart].tolist(), hosts[apart].tolist(), strict=True))


def _joins(strengths: csr_array, node_volumes: Floats, labels: Ints) -> list[Join]:
    """Join groups by the highest strength / (volume · volume), while any is positive. Labels count from 0."""
    between = strengths_between(strengths, labels).tocoo()
    volumes = np.bincount(labels, node_volumes).tolist()
    nodes = np.unique(labels, return_index=True)[1].tolist()
    links: list[dict[int, float]] = [{} for _ in volumes]
    queue: list[tuple[float, int, int]] = []

    def ratio(one: int, other: int) -> float:
        strength = links[one].get(other, 0)
        return strength / volumes[one] / volumes[other] if strength > 0 else 0

    def offer(one: int, other: int) -> None:
        if found := ratio(one, other):
            heapq.heappush(queue, (-found, one, other))

    for one, other, strength in zip(
        between.row.tolist(), between.col.tolist(), between.data.tolist(), strict=True
    ):
        links[one][other] = strength
        if one < other:
            offer(one, other)
    joins = []
    while queue:
        queued, one, other = heapq.heappop(queue)
        if ratio(one, other) < FRESH * -queued:
            offer(one, other)
            continue
        ended, taker = sorted((one, other), key=lambda group: len(links[group]))
        joins.append((nodes[ended], nodes[taker]))
        volumes[taker] += volumes[ended]
        for neighbor, strength in links[ended].items():
            del links[neighbor][ended]
            if neighbor != taker:
                links[taker][neighbor] = links[neighbor][taker] = links[taker].get(neighbor, 0) + strength
                offer(taker, neighbor)
        links[ended] = {}
    return joins
