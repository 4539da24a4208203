"""From a result to one that obeys pins: the cheapest that can be found, or one that only answers the pins."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ..clustering import Clustering, bill_of, check_result, clustering_of
from ..pins import Pin, checked, pinned_nodes, pins_of
from ..support.arrays import Ints
from ..support.parameters import SEED
from . import pinned_search as search
from .board import MARGIN, NOWHERE, Board
from .polish import MARGIN as REAL_GAIN

WORK = 300_000  # of one search by kicks, in arcs visited. It is not time, so that a seed repeats.


def refine(
    result: Clustering,
    together: Iterable[Iterable[Any]] = (),
    apart: Iterable[Iterable[Any]] = (),
    seed: int = 0,
) -> Clustering:
    """Start from a result, and seek the cheapest clustering that obeys some pins.

    Among equally cheap ones it keeps what was there. With up to 12 nodes, counting those that are pinned
    together as one, it tries all clusterings. Beyond that it is a local search, and proves nothing.

    Parameters
    ----------
    result : Clustering
        From `cluster` or `Clustering.from_labels`. Its model and its prices are used, but not its pins.
    together : list of sets of nodes
        Each set shares a cluster. Sets that overlap are joined.
    apart : list of pairs of nodes
        No pair shares a cluster. In a larger set, no two nodes do.
    seed : int
        The same seed gives the same result.

    Returns
    -------
    Clustering
        It costs no more than `result`, if that obeys the pins.

    Raises
    ------
    InputError
        If a node is unknown, or the pins contradict each other.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> graph = ccc.ColoredGraph.from_edges([(1, 2, "red"), (2, 3, "red"), (3, 4, "red")])
    >>> start = ccc.Clustering.from_labels(graph, [{1, 2}, {3, 4}])
    >>> ccc.refine(start, together=[{2, 3}], apart=[(1, 2)]).communities()
    [{2, 3, 4}, {1}]
    """
    check_result(result)
    pins = pins_of(result.graph, together, apart)
    rng = np.random.default_rng(SEED.check(seed))
    board = Board(result, pins)
    if len(board.places) <= search.EXACT_BUNDLES:
        search.solve(board)
    else:
        search.place_the_rest(board)
        search.descend_everywhere(board)
        search.search_around(board, _bundles(board, pins), WORK, rng)
        search.search_among(board, range(len(board.places)), WORK, rng)
        search.restore_clusters(board, WORK / 2, rng)
    found = _successor(result, board.labels, pins)
    recolored = clustering_of(result.graph, found.labels, result.model, prices=result.prices)
    if recolored.priced.total < found.priced.total - REAL_GAIN:
        found = replace(recolored, pins=pins)
    return replace(found, lower_bound=result.lower_bound, names=_names_kept(result, found))


def polished_with_pins(result: Clustering) -> Clustering:
    """The result after moving single nodes, and those pinned together as one, until no move gains."""
    board = Board(result, result.pins)
    search.descend_everywhere(board)
    return replace(
        clustering_of(result.graph, board.labels, result.model, prices=result.prices), pins=result.pins
    )


def with_pins(result: Clustering, added: Sequence[Pin]) -> Clustering:
    """The result with more pins, changed only as far as they give a reason.

    Where a search without them finds nothing cheaper nearby, the same search answers them. Otherwise it would
    also mend what has nothing to do with them. Then the pinned nodes take the shortest way, and only nodes
    that had no better place before may follow.
    """
    pins = checked(result.graph, [*result.pins, *added])
    if all(pin.holds(result.labels) for pin in added):
        return replace(result, pins=pins)
    before = Board(result, result.pins)
    restless = _restless_nodes(before)
    board = Board(result, pins)
    if restless or _can_gain(before, added):
        _obey_directly(board, added, restless)
    else:
        search.place_the_rest(board)
        search.descend_everywhere(board)
        _search_nearby(board, added)
    return replace(_successor(result, board.labels, pins), level=result.level)


def with_move_pinned(before: Clustering, after: Clustering, added: Sequence[Pin]) -> Clustering:
    """The result after a move by hand, with pins that it obeys, and with the rest settled around them.

    The nodes of these pins stay where they are, and so do those that had a better place before the move.
    """
    pins = checked(after.graph, [*after.pins, *added])
    held = {*pinned_nodes(added), *_restless_nodes(Board(before, before.pins))}
    board = Board(after, pins)
    search.descend(board, range(len(board.places)), {board.bundle_of[node] for node in held})
    return replace(_successor(after, board.labels, pins), level=after.level)


def _bundles(board: Board, pins: Sequence[Pin]) -> list[int]:
    """The bundles that these pins name."""
    return sorted({board.bundle_of[node] for node in pinned_nodes(pins)})


def _restless_nodes(board: Board) -> list[int]:
    """The nodes whose bundle would gain by a move."""
    is_restless = [
        max(board.gains(one, only_best=True).values()) > MARGIN for one in range(len(board.places))
    ]
    return [node for node, bundle in enumerate(board.bundle_of) if is_restless[bundle]]


def _search_nearby(board: Board, pins: Sequence[Pin]) -> None:
    """Search around the nodes of these pins, or on a small board everywhere."""
    if len(board.places) <= search.EXACT_BUNDLES:
        search.solve(board)
    else:
        rng = np.random.default_rng(0)
        search.search_around(board, _bundles(board, pins), WORK, rng)
        search.restore_clusters(board, WORK / 2, rng)


def _can_gain(board: Board, pins: Sequence[Pin]) -> bool:
    """Whether a search around the nodes of these pins finds something cheaper."""
    value = board.value
    _search_nearby(board, pins)
    return board.value > value + REAL_GAIN


def _obey_directly(board: Board, added: Sequence[Pin], restless: Collection[int]) -> None:
    """Put each bundle that is off the board in the best of its old clusters, or in place of a rival there.

    Then others may follow, but not the restless nodes, nor those of the pins.
    """
    held = {*_bundles(board, added), *(board.bundle_of[node] for node in restless)}
    for bundle in [bundle for bundle, place in enumerate(board.places) if place == NOWHERE]:
        since = len(board.journal)
        value = board.value
        homes = list(board.bundles[bundle].homes)
        places = homes if any(board.admits(home, bundle) for home in homes) else [NOWHERE, *homes]
        values = {}
        for place in places:
            _put(board, bundle, place, held)
            values[place] = board.value
            board.take_back(since, value)
        _put(board, bundle, max(values, key=values.__getitem__), held)


def _put(board: Board, bundle: int, place: int, held: Collection[int]) -> None:
    """Put a bundle in a cluster, or with `NOWHERE` in its best. Its rivals there leave, and others answer."""
    since = len(board.journal)
    if place == NOWHERE:
        place = search.best_place(board, bundle)
    rivals = [rival for rival in sorted(board.rivals[bundle]) if board.places[rival] == place]
    search.push(board, [bundle], place)
    for rival in rivals:
        board.move(rival, search.best_place(board, rival))
    waiting = {other for other, own in enumerate(board.places) if own == NOWHERE}
    search.descend(board, search.stirred(board, since), {*held, *waiting})


def _successor(start: Clustering, labels: Ints, pins: tuple[Pin, ...]) -> Clustering:
    """The result with these labels and pins. A cluster with the same members keeps its colors."""
    graph = start.graph
    cells = np.unique(start.labels * graph.n_nodes + labels, return_counts=True)
    old, new = np.divmod(cells[0], max(graph.n_nodes, 1))
    is_same = (cells[1] == start.sizes[old]) & (cells[1] == np.bincount(labels)[new])
    heirs = np.full(start.n_clusters, -1)
    heirs[old[is_same]] = new[is_same]
    clusters, colors = np.divmod(bill_of(start).color_keys, max(graph.n_colors, 1))
    kept = heirs[clusters] >= 0
    found = clustering_of(graph, labels, start.model, heirs[clusters[kept]], colors[kept], start.prices)
    return replace(found, pins=pins)


def _names_kept(start: Clustering, found: Clustering) -> dict[int, str]:
    """The start's names, each on the cluster that is still mostly its nodes and holds most of them."""
    names = {}
    for label, name in start.names.items():
        shared = np.bincount(found.labels[start.labels == label])
        heir = int(shared.argmax())
        if 2 * shared[heir] > max(start.sizes[label], found.sizes[heir]):
            names[heir] = name
    return names
