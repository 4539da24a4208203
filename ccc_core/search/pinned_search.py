"""The searches on a `Board`: downhill, by kicks that are kept if they pay, and through all partitions."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial

import numpy as np

from .board import ALONE, MARGIN, NOWHERE, Board

EXACT_BUNDLES = 12  # up to here, all partitions are tried
KICKS_PER_BUNDLE = 30
TRIED_PLACES = 4  # for a pinned bundle, the best first


def best_place(board: Board, bundle: int) -> int:
    """Where a bundle is best off. It stays unless a move gains."""
    gains = board.gains(bundle, only_best=True)
    best = max(gains, key=gains.__getitem__)
    own = board.places[bundle]
    return best if own == NOWHERE or gains[best] > MARGIN else own


def place_the_rest(board: Board) -> None:
    """Put each bundle that is off the board in its best place."""
    for bundle, place in enumerate(board.places):
        if place == NOWHERE:
            board.move(bundle, best_place(board, bundle))


def stirred(board: Board, since: int) -> list[int]:
    """The bundles next to those that moved since that entry of the journal, or in a cluster that changed."""
    found = set()
    clusters = set()
    for bundle, earlier in board.journal[since:]:
        found.update(board.neighbors(bundle))
        clusters |= {earlier, board.places[bundle]}
    return sorted(found.union(*(board.members[cluster] for cluster in clusters)))


def descend(board: Board, bundles: Collection[int], held: Collection[int] = ()) -> None:
    """Let these bundles make their best moves, then those that this stirs, and so on. The `held` stay."""
    while bundles:
        since = len(board.journal)
        for bundle in bundles:
            if bundle not in held and (best := best_place(board, bundle)) != board.places[bundle]:
                board.move(bundle, best)
        bundles = stirred(board, since)


def descend_everywhere(board: Board) -> None:
    """Move bundles until no move of any one gains."""
    moves = -1
    while moves < len(board.journal):
        moves = len(board.journal)
        descend(board, range(len(board.places)))


def push(board: Board, bundles: Iterable[int], target: int) -> None:
    """Put the bundles into one cluster, or a new one. Their rivals there are left alone."""
    for bundle in bundles:
        for rival in sorted(board.rivals[bundle]):
            if board.places[rival] == target:
                board.move(rival, ALONE)
        if board.places[bundle] != target:
            board.move(bundle, target)
        target = board.places[bundle]


def _scatter(board: Board, bundles: Iterable[int]) -> None:
    """Leave each of the bundles alone."""
    for bundle in bundles:
        board.move(bundle, ALONE)


def _try(
    board: Board, kick: Callable[[], None], rng: np.random.Generator, held: Collection[int] = ()
) -> None:
    """Kick, let the others answer while the `held` stay, and then let all. Take it back unless it gained."""
    since = len(board.journal)
    value = board.value
    kick()
    descend(board, rng.permutation(stirred(board, since)).tolist(), held)
    descend(board, held)
    if board.value <= value + MARGIN:
        board.take_back(since, value)


def _kick_at_random(board: Board, bundle: int, rng: np.random.Generator) -> None:
    """Try one change: move a bundle or its cluster to a neighbor, pair the two off, or scatter clusters."""
    neighbors = board.neighbors(bundle) or [bundle]
    neighbor = neighbors[rng.integers(len(neighbors))]
    there = board.places[neighbor]
    company = sorted(board.members[board.places[bundle]])
    kind = rng.integers(4)
    if kind == 0 and there != board.places[bundle]:
        _try(board, partial(push, board, [bundle], there), rng, [bundle])
    elif kind == 1 and there != board.places[bundle]:
        _try(board, partial(push, board, company, there), rng)
    elif kind == 2:
        _try(board, partial(_scatter, board, sorted({*company, *board.members[there]})), rng)
    else:
        _try(board, partial(push, board, [bundle, neighbor], ALONE), rng, [bundle, neighbor])


def search_around(board: Board, pinned: Sequence[int], work: float, rng: np.random.Generator) -> None:
    """Try the pinned bundles in other places, and then kick their clusters and their neighbors."""
    limit = board.work + work
    for bundle in pinned:
        if board.work > limit:
            return
        gains = board.gains(bundle)
        cheapest = sorted(gains, key=gains.__getitem__, reverse=True)[:TRIED_PLACES]
        for place in dict.fromkeys([*board.bundles[bundle].homes, *cheapest]):
            if place != board.places[bundle] and board.work <= limit:
                _try(board, partial(push, board, [bundle], place), rng, [bundle])
    near = {other for bundle in pinned for other in board.neighbors(bundle)}
    near.update(*(board.members[board.places[bundle]] for bundle in pinned))
    search_among(board, sorted(near), limit - board.work, rng)


def search_among(board: Board, bundles: Sequence[int], work: float, rng: np.random.Generator) -> None:
    """Kick at random bundles among these, until that much work is done."""
    limit = board.work + work
    for _ in range(KICKS_PER_BUNDLE * len(bundles)):
        if board.work > limit:
            return
        _kick_at_random(board, bundles[int(rng.integers(len(bundles)))], rng)


def restore_clusters(board: Board, work: float, rng: np.random.Generator) -> None:
    """Bring back the start's clusters where that costs nothing, as after a kick that changed too much."""
    limit = board.work + work
    by_home: dict[int, list[int]] = {}
    for bundle, sums in enumerate(board.bundles):
        if len(sums.homes) == 1:
            by_home.setdefault(next(iter(sums.homes)), []).append(bundle)
    for bundles in by_home.values():
        if board.members[board.places[bundles[0]]] != set(bundles) and board.work <= limit:
            _try(board, partial(push, board, bundles, ALONE), rng, set(bundles))


def solve(board: Board) -> None:
    """Put the bundles into the best of all partitions, by a recursion over their subsets."""
    count = len(board.places)
    values = _values_of_subsets(board)
    best = [0.0] * (1 << count)  # by subset: the value of its best partition
    first_cluster = [0] * (1 << count)  # by subset: the cluster of its lowest bundle in that partition
    for subset in range(1, 1 << count):
        lowest = subset & -subset
        rest = subset ^ lowest
        best[subset] = -math.inf
        company = rest
        while True:
            value = values[company | lowest] + best[rest ^ company]
            if value > best[subset]:
                best[subset] = value
                first_cluster[subset] = company | lowest
            if not company:
                break
            company = (company - 1) & rest
    left = (1 << count) - 1
    while left:
        push(board, [bundle for bundle in range(count) if first_cluster[left] >> bundle & 1], ALONE)
        left ^= first_cluster[left]


def _values_of_subsets(board: Board) -> list[float]:
    """The value of each set of bundles as one cluster, by its bits. It takes all bundles off the board."""
    count = len(board.places)
    for bundle in range(count):
        board.move(bundle, NOWHERE)
    values = [-math.inf] * (1 << count)
    empty = board.value

    def extend(subset: int) -> None:
        for bundle in range(subset.bit_length(), count):
            if board.admits(0, bundle):
                board.move(bundle, 0)
                values[subset | 1 << bundle] = board.value - empty
                extend(subset | 1 << bundle)
                board.move(bundle, NOWHERE)

    extend(0)
    return values
