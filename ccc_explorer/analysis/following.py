"""Whether the clusters as a whole follow an attribute, and how strongly.

The strength is the share of the attribute's variation that lies between the clusters, beyond what chance
gives. For categories that is Goodman and Kruskal's tau, and for numbers the R² of their ranks.
"""

from __future__ import annotations

import math
import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering
from ccc_core.graph import ColoredGraph
from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.derived import computed_once
from ccc_core.support.monitor import Monitor

from .cluster_profiles import MAX_CATEGORIES
from .graph_facts import numbers_in

FALSE_ALARMS = 0.05  # the chance that the clusters seem to follow any of the attributes, if all are random
SHUFFLES = 999  # at least
WEAKEST, PARTLY, CLOSELY = 0.02, 0.2, 0.5  # grades of strength
FEWEST_NODES = 4
AN_ID = "ids or nearly unique values"
ONE_VALUE = "the same for all"
TOO_FEW = "known in too few clusters, or for too few of their members"
_ID_NAME = re.compile(r"(\b|_)(?i:id)$|[a-z]I[dD]$")


class Following(NamedTuple):
    """How the clusters go with one attribute."""

    attribute: str
    strength: float = 0.0  # 0 is chance, and 1 means that each cluster has one value
    follows: bool = False
    nodes: int = 0  # that were counted: they have a value, and are not alone
    left_out: str = ""  # why it was not tested

    @property
    def verdict(self) -> str:
        """Whether the clusters follow it, in a word or two."""
        if not self.follows:
            return "No" if self.strength < WEAKEST else "Not clearly"
        if self.strength >= CLOSELY:
            return "Yes, closely"
        return "Yes, partly" if self.strength >= PARTLY else "Yes, weakly"


class _Values(NamedTuple):
    """An attribute, as a number for each node or as the number of its category. NaN where it is unknown."""

    by_node: Floats
    is_measure: bool
    is_id: bool


@computed_once
def _known_values(graph: ColoredGraph) -> dict[str, _Values]:
    """The graph's store of the attributes that have been read."""
    return {}


def _values_of(graph: ColoredGraph, name: str) -> _Values:
    """Read an attribute as a measure, or else as categories."""
    groups = graph.groups_by(name)
    known = groups >= 0
    distinct = int(groups.max(initial=-1)) + 1
    is_nearly_unique = 2 * distinct > known.sum()
    if name != graph.truth_attribute and (distinct > MAX_CATEGORIES or is_nearly_unique):
        numbers = numbers_in(graph, name)
        found = numbers[np.isfinite(numbers)]
        if len(found) > 0.9 * known.sum():
            is_serial = distinct == len(found) == np.ptp(found) + 1 and not (found % 1).any()
            return _Values(numbers, True, is_serial or (is_nearly_unique and bool(_ID_NAME.search(name))))
    return _Values(np.where(known, groups, np.nan), False, is_nearly_unique)


class Sample:
    """The clusters and the values of some nodes."""

    def __init__(self, labels: Ints, values: Floats, is_measure: bool) -> None:
        self.labels = np.unique(labels, return_inverse=True)[1]
        self.sizes = np.bincount(self.labels)
        self.is_measure = is_measure
        if is_measure:
            self.values = pd.Series(values).rank().to_numpy() - (len(values) + 1) / 2
        else:
            self.values = np.unique(values, return_inverse=True)[1]

    def explained(self, labels: Ints) -> float:
        """The share of the values' variation that lies between the clusters, under these labels."""
        if self.is_measure:
            sums = np.bincount(labels, self.values)
            return float((sums**2 / self.sizes).sum() / (self.values**2).sum())
        n = len(labels)
        cells, counts = np.unique(labels * n + self.values, return_counts=True)
        alike_in_clusters = (counts**2 / self.sizes[cells // n]).sum() / n
        alike_in_all = ((np.bincount(self.values) / n) ** 2).sum()
        return float((alike_in_clusters - alike_in_all) / (1 - alike_in_all))

    @property
    def mean(self) -> float:
        """The mean of `explained` over all shuffles of the labels."""
        return (len(self.sizes) - 1) / (len(self.labels) - 1)

    @property
    def variance(self) -> float:
        """The variance of `explained` over all shuffles (Kazi-Aoual, Hitier, Sabatier and Lebreton, 1995).

        `explained` is the trace of a product of two centered matrices: the clusters', and the values'.
        """
        n = len(self.labels)

        def terms(trace: float, trace_of_square: float, diagonal: Floats) -> Floats:
            of_pairs = (n - 1) * trace_of_square - trace**2
            of_nodes = n * (n + 1) * (diagonal**2).sum() - (n - 1) * (trace**2 + 2 * trace_of_square)
            return np.array([of_pairs, of_nodes])

        if self.is_measure:
            diagonal = self.values**2
            trace_of_square = diagonal.sum() ** 2
        else:
            shares = np.bincount(self.values) / n
            alike = (shares**2).sum()
            diagonal = 1 - 2 * shares[self.values] + alike
            trace_of_square = n**2 * (alike - 2 * (shares**3).sum() + alike**2)
        total = diagonal.sum()
        rank = len(self.sizes) - 1
        of_clusters = terms(rank, rank, 1 / self.sizes[self.labels] - 1 / n)
        of_pairs, of_nodes = of_clusters * terms(1, trace_of_square / total**2, diagonal / total)
        return float((2 * of_pairs / (n - 1) + of_nodes / (n * (n - 3))) / ((n + 1) * (n - 1) * (n - 2)))

    def beats_chance(self, limit: float, monitor: Monitor) -> bool:
        """Whether shuffled labels explain as much with a chance of at most `limit`."""
        observed = self.explained(self.labels)
        excess = observed - self.mean
        # Cantelli's inequality holds for any distribution, and spares a large graph the shuffles.
        if excess > 1e-9 and self.variance <= limit * (self.variance + excess**2):
            return True
        shuffles = max(SHUFFLES, math.ceil(1 / limit))
        as_good = 1  # the labels themselves
        rng = np.random.default_rng(0)
        for _ in range(shuffles):
            as_good += self.explained(rng.permutation(self.labels)) >= observed - 1e-9
            if as_good > limit * (shuffles + 1) or monitor.stopped:
                return False
        return True


def _sample_of(result: Clustering, name: str) -> Sample | str:
    """The nodes that have a value and are not alone, or the reason why they cannot be tested."""
    store = _known_values(result.graph)
    if name not in store:
        store[name] = _values_of(result.graph, name)
    values, is_measure, is_id = store[name]
    if is_id:
        return AN_ID
    counted = ~np.isnan(values) & (result.sizes[result.labels] > 1)
    sample = Sample(result.labels[counted], values[counted], is_measure)
    if counted.sum() < FEWEST_NODES or not 1 < len(sample.sizes) < counted.sum():
        return TOO_FEW
    return sample if np.ptp(sample.values) else ONE_VALUE


def followings(result: Clustering, monitor: Monitor) -> list[Following] | None:
    """Test each attribute, and put those first that the clusters follow most. None after a stop.

    The tested attributes share `FALSE_ALARMS` equally (Bonferroni's correction).
    """
    names = result.graph.attributes.columns
    samples = {}
    found = []
    for place, name in enumerate(names):
        monitor.report(place / len(names) / 2, "Reading the attributes")
        if monitor.stopped:
            return None
        sample = _sample_of(result, name)
        if isinstance(sample, str):
            found.append(Following(name, left_out=sample))
        else:
            samples[name] = sample
    for place, (name, sample) in enumerate(samples.items()):
        monitor.report(0.5 + place / len(samples) / 2, "Testing the attributes")
        strength = max((sample.explained(sample.labels) - sample.mean) / (1 - sample.mean), 0)
        follows = strength >= WEAKEST and sample.beats_chance(FALSE_ALARMS / len(samples), monitor)
        found.append(Following(name, strength, follows, len(sample.labels)))
    return None if monitor.stopped else sorted(found, key=lambda one: (not one.follows, -one.strength))
