"""A clustering on which bundles of pinned nodes are moved, and moves are taken back.

It is plain Python, so a pin never waits for the compiler. Its value is the saving of `polish.saving`, plus a
trifle for each pair that is together or apart as at the start. So of two equally cheap clusterings, the one
nearer the start is worth more.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from ..clustering import Clustering
from ..cost import HAMMING, terms_of
from ..pins import Pin, bundles_of
from ..support.arrays import Ints
from .polish import EDGES, saving

TRIFLE = 1e-9
MARGIN = TRIFLE / 2  # a gain must exceed the rounding error
NOWHERE = -1  # the place of a bundle that is off the board
ALONE = -2  # as a target: a cluster of its own
STEP_WORK = 12  # what weighing or making a move takes, beyond its arcs, counted in arcs

# An arc out of a bundle: the bundle at its other end, its `Terms`, and its colors.
Link = tuple[int, float, float, list[int]]


@dataclass(slots=True)
class Sums:
    """What is added up over a bundle or a cluster. `tally` and `pairs` are as in `saving`."""

    tally: dict[int, float] = field(default_factory=lambda: {EDGES: 0.0})
    pairs: float = 0.0
    mass: float = 0.0
    size: int = 0
    homes: dict[int, int] = field(default_factory=dict)  # its nodes, counted by their label at the start


def _add_links(tally: dict[int, float], links: Iterable[Link], sign: int) -> None:
    """Add links to a tally, or with the sign -1 take them away."""
    for _, saved, bonus, colors in links:
        tally[EDGES] += sign * saved
        for color in colors:
            tally[color] = tally.get(color, 0.0) + sign * bonus


class Board:
    """The bundles of a result under some pins, each in a cluster.

    A bundle that the result splits, or has in one cluster with a rival, begins off the board.
    """

    def __init__(self, start: Clustering, pins: Sequence[Pin]) -> None:
        self.bundle_of: list[int] = bundles_of(start.graph, pins).tolist()
        count = max(self.bundle_of, default=-1) + 1
        self.bundles = [Sums() for _ in range(count)]
        self.links: list[list[Link]] = [[] for _ in range(count)]
        self.rivals: list[set[int]] = [
            set() for _ in range(count)
        ]  # the bundles that it is pinned apart from
        self.places = [NOWHERE] * count
        self.members: dict[int, set[int]] = defaultdict(set)  # by cluster: its bundles
        self.value = 0.0
        self.work = 0  # in arcs visited
        self.journal: list[tuple[int, int]] = []  # for each move: the bundle, and where it was
        self._clusters: dict[int, Sums] = defaultdict(Sums)
        self._unused_label = start.n_clusters
        self._hamming = start.model == HAMMING
        self._missing = start.prices.missing
        self._add_up_bundles(start)
        for first, second, together in pins:
            if not together:
                self.rivals[self.bundle_of[first]].add(self.bundle_of[second])
                self.rivals[self.bundle_of[second]].add(self.bundle_of[first])
        for bundle, sums in enumerate(self.bundles):
            home, *others = sums.homes
            if not others and self.admits(home, bundle):
                self.move(bundle, home)
        self.journal.clear()

    def _add_up_bundles(self, start: Clustering) -> None:
        """Fill in each bundle's sums, and its links to others."""
        arcs, terms = terms_of(start.graph, start.prices)
        set_colors = arcs.set_colors.tolist()
        color_sets = [set_colors[low:high] for low, high in pairwise(arcs.set_starts.tolist())]
        ends = np.array(self.bundle_of, int)[arcs.neighbors].tolist()
        colors = [color_sets[one] for one in arcs.sets.tolist()]
        links = list(zip(ends, terms.savings.tolist(), terms.bonuses.tolist(), colors, strict=True))
        starts = arcs.starts.tolist()
        for node, (home, mass) in enumerate(zip(start.labels.tolist(), terms.masses.tolist(), strict=True)):
            bundle = self.bundle_of[node]
            sums = self.bundles[bundle]
            sums.pairs += self._missing * mass * sums.mass
            sums.mass += mass
            sums.size += 1
            sums.homes[home] = sums.homes.get(home, 0) + 1
            for arc in range(starts[node], starts[node + 1]):
                if ends[arc] != bundle:
                    self.links[bundle].append(links[arc])
                elif arcs.neighbors[arc] < node:
                    _add_links(sums.tally, [links[arc]], 1)

    @property
    def labels(self) -> Ints:
        """Each node's cluster, numbered from 0."""
        return np.unique(np.array(self.places, int)[self.bundle_of], return_inverse=True)[1]

    def admits(self, cluster: int, bundle: int) -> bool:
        """Whether the cluster holds none of the bundle's rivals."""
        return all(self.places[rival] != cluster for rival in self.rivals[bundle])

    def neighbors(self, bundle: int) -> list[int]:
        """The bundles that it has an edge to, once for each edge."""
        return [link[0] for link in self.links[bundle]]

    def gains(self, bundle: int, only_best: bool = False) -> dict[int, float]:
        """The change in value if the bundle stayed, stood `ALONE`, or joined a cluster that admits it.

        Those clusters are the ones that it has an edge to or that it came from. With `only_best`, some that
        cannot be the best are left out.
        """
        own = self.places[bundle]
        sums = self.bundles[bundle]
        by_cluster: dict[int, list[Link]] = defaultdict(list)
        places = self.places
        for link in self.links[bundle]:
            by_cluster[places[link[0]]].append(link)
        self.work += len(self.links[bundle]) + STEP_WORK
        staying = 0.0 if own == NOWHERE else -self._change(sums, self._clusters[own], by_cluster[own], -1)
        alone = saving(sums.tally, sums.pairs, self._hamming)
        gains = {own: 0.0} if own != NOWHERE else {}
        gains[ALONE] = alone - staying
        best = max(gains.values())
        for cluster in dict.fromkeys([*sums.homes, *by_cluster]):
            if cluster in (own, NOWHERE) or not self.members[cluster]:
                continue
            links = by_cluster[cluster]
            if only_best and gains[ALONE] + self._most_across(sums, cluster, links) < best:
                continue
            if self.admits(cluster, bundle):
                gains[cluster] = self._change(sums, self._clusters[cluster], links, 1) - staying
                best = max(best, gains[cluster])
        return gains

    def _most_across(self, bundle: Sums, cluster: int, links: list[Link]) -> float:
        """The most that the pairs between a bundle and a cluster could add, if all their colors agreed."""
        sums = self._clusters[cluster]
        most = -self._missing * bundle.mass * sums.mass
        for _, saved, bonus, colors in links:
            most += saved + bonus * (len(colors) if self._hamming else 1)
        return most * (2 if self._hamming else 1) + TRIFLE * bundle.size * sums.size

    def _change(self, bundle: Sums, cluster: Sums, links: list[Link], sign: int, make: bool = False) -> float:
        """The change in value if a bundle, with these links into a cluster, joined it (1) or left it (-1).

        With `make`, the cluster's sums are changed too.
        """
        tally = cluster.tally.copy()
        _add_links(tally, links, sign)
        for key, amount in bundle.tally.items():
            tally[key] = tally.get(key, 0.0) + sign * amount
        # The others are the cluster without the bundle.
        is_inside = sign < 0
        others_mass = cluster.mass - is_inside * bundle.mass
        others_size = cluster.size - is_inside * bundle.size
        old_company = 0
        for home, nodes in bundle.homes.items():
            old_company += nodes * (cluster.homes.get(home, 0) - is_inside * nodes)
        pairs = cluster.pairs + sign * (bundle.pairs + self._missing * bundle.mass * others_mass)
        change = saving(tally, pairs, self._hamming) - saving(cluster.tally, cluster.pairs, self._hamming)
        self.work += STEP_WORK + len(tally)
        if make:
            cluster.tally = tally
            cluster.pairs = pairs
            cluster.mass += sign * bundle.mass
            cluster.size += sign * bundle.size
            for home, nodes in bundle.homes.items():
                cluster.homes[home] = cluster.homes.get(home, 0) + sign * nodes
        return change + sign * TRIFLE * (2 * old_company - bundle.size * others_size)

    def move(self, bundle: int, target: int) -> None:
        """Put a bundle into a cluster, `ALONE` or `NOWHERE`, whatever its rivals."""
        own = self.places[bundle]
        if target == ALONE:
            target = self._unused_label
            self._unused_label += 1
        self.journal.append((bundle, own))
        self.work += len(self.links[bundle])
        places = self.places
        for cluster, sign in ((own, -1), (target, 1)):
            if cluster != NOWHERE:
                links = [link for link in self.links[bundle] if places[link[0]] == cluster]
                self.value += self._change(self.bundles[bundle], self._clusters[cluster], links, sign, True)
        self.members[own].discard(bundle)
        self.members[target].add(bundle)
        places[bundle] = target

    def take_back(self, kept: int, value: float) -> None:
        """Undo all but the first `kept` moves of the journal, after which the board had that value."""
        first_places = dict(reversed(self.journal[kept:]))
        for bundle, place in first_places.items():
            if self.places[bundle] != place:
                self.move(bundle, place)
        del self.journal[kept:]
        self.value = value  # without the rounding errors of the way there and back
