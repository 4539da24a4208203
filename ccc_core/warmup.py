"""Compile the kernels ahead of need. Run as a module, it fills numba's cache and prints a line per step."""

from __future__ import annotations

import os
import subprocess
import sys
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path

from . import kernels
from .algorithms import ALGORITHMS
from .generators import generate
from .monitor import Monitor
from .proof.stars import packing_bound
from .proof.triplets import bad_triplets
from .proof.whole_stars import greedy_bound
from .running import cluster


def _steps() -> list[Callable[[], object]]:
    graph = generate("anava", n=12, k=2)
    runs = [partial(cluster, graph, name) for name, entry in ALGORITHMS.items() if entry.heuristic]
    packing, polish = partial(packing_bound, graph, 0.01, Monitor()), partial(cluster, graph, polish=True)
    rest = partial(greedy_bound, graph, lambda: False), partial(bad_triplets, graph)
    return [
        runs[0],
        packing,
        *runs[1:],
        polish,
        *rest,
    ]  # the first page needs the first two


def warm_up(done: Callable[[], object] = lambda: None) -> None:
    kernels.always_compile()
    for step in _steps():
        step()
        done()


def warm_up_in_background() -> threading.Event:
    """The compiler holds Python's lock for seconds, so another process compiles, and this one only loads.

    It begins once the returned event is set. Until it ends, small graphs are interpreted.
    """
    begin = threading.Event()
    kernels.compiling_elsewhere.set()

    def follow() -> None:
        begin.wait()
        command = [sys.executable, "-m", __name__]
        try:
            with subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, cwd=Path(__file__).parents[1]
            ) as child:
                kernels.always_compile()
                for _, step in zip(child.stdout or (), _steps(), strict=False):
                    step()
        finally:
            kernels.compiling_elsewhere.clear()

    threading.Thread(target=follow, name="warm-up", daemon=True).start()
    return begin


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)
    warm_up(partial(print, flush=True))
