"""Compile the kernels ahead of need. Run as a module, it fills numba's cache and prints a line per step."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from itertools import combinations

from ..cost import Prices
from ..graph import ColoredGraph
from ..proof.stars import packing_bound
from ..proof.triplets import bad_triplets
from ..proof.whole_stars import greedy_bound
from ..support import kernels
from ..support.monitor import Monitor
from .registry import ALGORITHMS
from .run import cluster


def warm_up_steps() -> list[Callable[[], object]]:
    # Two groups with gaps and a few edges between them, so that no step is skipped as needless.
    pairs = [(u, v) for u, v in combinations(range(12), 2) if (u // 6 == v // 6) != ((u + 2 * v) % 7 == 0)]
    graph = ColoredGraph.from_edges((u, v, "ab"[u // 6]) for u, v in pairs)
    runs = [partial(cluster, graph, name) for name, entry in ALGORITHMS.items() if entry.heuristic]
    return [
        runs[0],  # the first page needs the first two
        partial(cluster, graph, "cluster_lp"),
        partial(packing_bound, graph, 0.01, Monitor()),
        partial(cluster, graph, prices=Prices(0.5)),
        *runs[1:],
        partial(cluster, graph, polish=True),
        partial(greedy_bound, graph, lambda: False),
        partial(bad_triplets, graph),
    ]


def warm_up(done: Callable[[], object] = lambda: None) -> None:
    kernels.always_compile()
    for step in warm_up_steps():
        step()
        done()


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)
    warm_up(partial(print, flush=True))
