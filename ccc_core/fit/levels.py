"""Coarser and finer clusterings that are nested with a result."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ..clustering import Clustering, Level, check_result, clustering_of, n_groups, was_polished
from ..support.arrays import Ints
from ..support.derived import computed_once
from ..support.monitor import Monitor
from ..support.parameters import GROUPS
from ..support.sharing import Store, shared
from .description import nats_saved
from .fitting import CONVINCING
from .hierarchy import chain_above, chain_below
from .nesting import Nesting

MAX_LEVELS = 5
STANDS_OUT = 1.0  # nats. Beyond those that write the level down, so chance seldom gets this far.
APART = 1.3  # the ratio of two numbers of groups from which they are two levels
LARGEST_SHARE = 0.9  # of the nodes with ties. A group that holds more is the graph, and no part of it.
REMEMBERED = 24  # levels of each result
RUNGS = 16  # so many numbers of groups are tried at a time


def levels(result: Clustering, *, monitor: Monitor | None = None) -> list[Clustering]:
    """Up to five nested clusterings, finest first. One of them is the result itself.

    A coarser level joins the result's clusters, and a finer one splits them. A level is given only if it
    shortens the description of the graph, beside the levels around it, so chance gives none. All are scored
    at the result's prices. These favor the result's own size of clusters, so the cost does not rank levels.
    A stop through `monitor` gives those found so far.

    >>> import ccc_core as ccc
    >>> rows = [(u, v, "x") for u in range(24) for v in range(u) if u // 6 == v // 6]
    >>> rows += [(u, v, "x") for u in range(24) for v in range(u) if u // 12 == v // 12 and (u + v) % 3 == 0]
    >>> [one.n_clusters for one in ccc.levels(ccc.cluster(ccc.ColoredGraph.from_edges(rows)))]
    [4, 2]
    """
    check_result(result)
    watching = monitor or Monitor()
    found = shared(_store(result), "all", lambda: _search(result, watching), lambda _: not watching.stopped)
    return list(found)


@computed_once
def _store(result: Clustering) -> Store:
    """The result's store for its `levels`, and for each `level` by its number of groups."""
    return {}


def _search(result: Clustering, monitor: Monitor) -> list[Clustering]:
    """Add the level with the most evidence, again and again, while any stands out."""
    own = n_groups(result)
    if not own or not result.graph.n_edges:
        return [result]
    monitor.report(0, "Looking for levels")
    nesting = Nesting(result.graph, result.prices)
    counts = _counts(result)
    found = {own: result}
    n = result.graph.n_nodes

    @cache
    def best_between(finer: int | None, coarser: int | None) -> tuple[float, int]:
        """The evidence and the count of the best level between two. None is the end of the range."""
        fine = np.arange(n) if finer is None else found[finer].labels
        coarse = np.zeros(n, int) if coarser is None else found[coarser].labels

        def evidence(count: int) -> float:
            middle = _labels(result, count)
            if np.bincount(middle, nesting.has_ties).max() > LARGEST_SHARE * nesting.has_ties.sum():
                return 0.0
            return float(nesting.evidence(fine, middle, coarse).sum())

        least = APART * (coarser or 1)
        most = (finer or np.inf) / APART
        score, count = _best_of([count for count in counts if least <= count <= most], evidence)
        stands_out = score > STANDS_OUT and nats_saved(level(result, count)) > CONVINCING
        return (score, count) if stands_out else (0, 0)

    while len(found) < MAX_LEVELS and not monitor.stopped:
        monitor.report(len(found) / MAX_LEVELS, "Looking for levels")
        ends = [None, *sorted(found, reverse=True), None]
        score, count = max(map(best_between, ends, ends[1:]))
        if not score:
            break
        found[count] = level(result, count)
    return [found[count] for count in sorted(found, reverse=True)]


def level(result: Clustering, groups: int) -> Clustering:
    """The clustering with about so many clusters of two or more nodes, nested with the result's `levels`.

    It need not stand out from chance. Groups that nothing draws together are not joined, and a clique is not
    split, so you get the nearest number that can be had. At the result's own number you get the result.

    >>> import ccc_core as ccc
    >>> ccc.level(ccc.cluster(ccc.sample("aucs")), 3).level.groups
    3
    """
    check_result(result)
    wanted = GROUPS.check(groups)
    own = n_groups(result)
    if wanted == own or not own:
        return result
    chain = chain_above(result) if wanted < own else chain_below(result)
    on_that_side = [count for count in chain.step_by_count if (count - own) * (wanted - own) > 0 and count]
    count = min([own, *sorted(on_that_side)], key=lambda count: abs(count - wanted))
    if count == own:
        return result
    return shared(_store(result), count, lambda: _made(result, count), lambda _: True, room=REMEMBERED)


def _made(result: Clustering, count: int) -> Clustering:
    """The level with that many groups. It takes over how the result was found, but not its bound."""
    return replace(
        clustering_of(result.graph, _labels(result, count), result.model, prices=result.prices),
        algorithm=result.algorithm,
        parameters=result.parameters,
        seed=result.seed,
        seconds=result.seconds,
        stopped=result.stopped,
        notes=result.notes,
        level=Level(count, result.level.origin if result.level else n_groups(result), was_polished(result)),
    )


def _counts(result: Clustering) -> list[int]:
    """The numbers of groups that the levels of a result can have, ascending."""
    own = n_groups(result)
    fewer = [count for count in chain_above(result).step_by_count if 0 < count < own]
    more = [count for count in chain_below(result).step_by_count if count > own]
    return sorted(fewer + more)


def _labels(result: Clustering, count: int) -> Ints:
    chain = chain_above(result) if count < n_groups(result) else chain_below(result)
    return chain.labels(count)


def _best_of(counts: Sequence[int], evidence: Callable[[int], float]) -> tuple[float, int]:
    """The highest evidence, and its count. Of many it tries a ladder, and then around the best rung."""
    if len(counts) <= RUNGS:
        return max(((evidence(count), count) for count in counts), default=(0, 0))
    wanted = np.geomspace(counts[0], counts[-1], RUNGS).round()
    rungs = np.unique(np.searchsorted(counts, wanted)).tolist()
    score, best = max((evidence(counts[rung]), place) for place, rung in enumerate(rungs))
    around = counts[rungs[max(best - 1, 0)] + 1 : rungs[min(best + 1, len(rungs) - 1)]]
    return max((score, counts[rungs[best]]), _best_of(around, evidence))
