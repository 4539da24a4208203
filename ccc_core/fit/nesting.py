"""Whether a partition stands out from chance, between a finer and a coarser one.

Take the pairs that the coarser one holds together and the finer one does not. Without the partition, their
ties have one rate in each coarse group. With it they have two: one inside its groups, and one between. What
that saves must pay for writing the partition down, which allows for having picked the best of many.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from ..cost import Prices, at_both_ends, edge_prices
from ..graph import ColoredGraph
from ..support.arrays import Floats, Ints
from .description import RATE_LENGTH

LEAST_SPREAD = 0.25  # of a sparse graph's. Nearly complete groups would otherwise make much of each gap.
TINY = 1e-12


class Sums(NamedTuple):
    """Sums over a set of pairs, for each coarse group. A node's volume is the strength of all its ties."""

    strength: Floats
    squares: Floats  # of the strengths
    pairs: Floats
    products: Floats  # volume · volume

    @property
    def rates(self) -> Floats:
        """The rate of ties in two rows: if all nodes are taken as alike, and if as busy as they are."""
        return self.strength.clip(TINY) / np.array([self.pairs, self.products]).clip(TINY)

    @property
    def likelihoods(self) -> Floats:
        """The Poisson log-likelihood at each of the `rates`, up to a term that adds up over pairs."""
        return self.strength * np.log(self.rates)


class Nesting:
    """The ties of a graph at some prices, by which nested partitions are judged."""

    def __init__(self, graph: ColoredGraph, prices: Prices) -> None:
        self.graph = graph
        self.strengths = edge_prices(graph, prices).clip(0)
        self.volumes = at_both_ends(graph, self.strengths)
        self.has_ties = self.volumes > 0

    def evidence(self, fine: Ints, middle: Ints, coarse: Ints) -> Floats:
        """The nats that the middle partition saves in each coarse group. 0 where it adds nothing."""
        in_fine, in_middle, in_coarse = (self._sums(labels, coarse) for labels in (fine, middle, coarse))
        inside = Sums(*in_middle - in_fine)
        between = Sums(*in_coarse - in_middle)
        both = Sums(*in_coarse - in_fine)
        gains = inside.likelihoods + between.likelihoods - both.likelihoods
        # Either rate alone can be fooled: one by hubs, and the other by groups of unequal size.
        gain = np.where(inside.rates > between.rates, gains, 0).min(axis=0)
        # A count of rare events has its mean as its variance. Weights spread more, and dense ties less.
        sparse_spread = both.squares.clip(TINY) / both.strength.clip(TINY)
        spread = np.maximum(sparse_spread - both.strength / both.pairs.clip(1), LEAST_SPREAD * sparse_spread)
        saved = gain / spread - self._length(fine, middle, coarse) - RATE_LENGTH
        return np.where((inside.pairs > 0) & (between.pairs > 0), saved, 0)

    def _sums(self, labels: Ints, coarse: Ints) -> Floats:
        """The `Sums` over the pairs that the labels hold together, as the rows of an array."""
        sources = self.graph.sources
        size = int(coarse.max()) + 1
        inside = labels[sources] == labels[self.graph.targets]
        groups = coarse[sources[inside]]
        strengths = self.strengths[inside]
        rows = [np.bincount(groups, values, size) for values in (strengths, strengths**2)]
        for masses in (self.has_ties.astype(float), self.volumes):
            others = np.bincount(labels, masses)[labels] - masses
            rows.append(np.bincount(coarse, masses * others / 2, size))
        return np.array(rows)

    def _length(self, fine: Ints, middle: Ints, coarse: Ints) -> Floats:
        """For each coarse group, the nats that say how many middle groups it has, and what each holds."""
        size = int(coarse.max()) + 1
        nodes = np.flatnonzero(self.has_ties)
        parts = nodes[np.unique(fine[nodes], return_index=True)[1]]  # one node of each fine group
        _, firsts, held = np.unique(middle[parts], return_index=True, return_counts=True)
        owners = coarse[parts[firsts]]
        n = np.bincount(owners, held, size).clip(1)
        k = np.bincount(owners, minlength=size).clip(1)
        orderings = gammaln(n + 1) - np.bincount(owners, gammaln(held + 1), size) - gammaln(k + 1)
        composition = orderings + gammaln(n) - gammaln(k) - gammaln(n - k + 1)
        even = n * np.log(k) - gammaln(k + 1)
        return np.minimum(composition, even) + np.log(k)
