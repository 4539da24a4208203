"""Cost, time and peak memory beside igraph's Leiden: python -m benchmarks.speed [FILE...]"""

from __future__ import annotations

import argparse
import multiprocessing
import random
import statistics
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import numpy as np
import pandas as pd

import ccc_explorer as ccc
from ccc_core.adjacency import adjacency
from ccc_core.running.settings import Settings
from ccc_core.running.warmup import warm_up
from ccc_core.support import kernels

ALGORITHMS = ("pivot", "greedy_vote", "greedy_expansion", "anneal:effort=fast", "anneal")


def timed(work: Callable[[], Any]) -> tuple[Any, float]:
    """What the work returns, and the seconds that it took."""
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def peak_megabytes(work: Callable[[], object]) -> float:
    """What Python, numpy and numba allocate at most, beyond what they held before."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def table(graph: ccc.ColoredGraph, runs: int) -> pd.DataFrame:
    """A row per algorithm, and one for Leiden: the cost and the time as medians over seeds, and the memory.

    Our times include choosing the colors; those of Leiden do not.
    """
    network = igraph.Graph(graph.n_nodes, np.column_stack([graph.sources, graph.targets]).tolist())
    adjacency(graph)  # built beforehand, as Leiden's graph is
    samples: dict[str, list[tuple[float, float]]] = {name: [] for name in ("leiden", *ALGORITHMS)}
    for seed in range(runs):
        random.seed(seed)
        found, seconds = timed(partial(network.community_leiden, "CPM", resolution=0.5))
        samples["leiden"].append((ccc.Clustering.from_labels(graph, found.membership).cost.total, seconds))
        for name in ALGORITHMS:
            result, seconds = timed(partial(replace(Settings.parse(name), seed=seed).run, graph))
            samples[name].append((result.cost.total, seconds))
    frame = pd.DataFrame(
        {name: np.median(rows, axis=0) for name, rows in samples.items()}, ["cost", "seconds"]
    ).T
    frame["to_leiden"] = frame.seconds / frame.seconds["leiden"]
    frame["peak_mb"] = pd.Series(
        {name: peak_megabytes(partial(Settings.parse(name).run, graph)) for name in ALGORITHMS}
    )
    return frame


def show(title: str, frame: pd.DataFrame) -> None:
    """Print a table under its title, with rounded figures."""
    text = frame.to_string(
        na_rep="", float_format=lambda value: f"{value:,.0f}" if value >= 1000 else f"{value:.3g}"
    )
    print(f"\n{title}\n{text}", flush=True)


def papers_setting(n: int = 10_000) -> None:
    """Print each heuristic's cost, F-measure and time on a graph from the generator of Anava et al."""
    import resource

    kernels.always_compile()
    graph, seconds = timed(lambda: ccc.generate("anava", n=n, k=100, colors=20, p=0.1))
    print(f"\nThe papers' setting: {graph} generated in {seconds:.1f} s")
    for name in (name for name, entry in ccc.ALGORITHMS.items() if entry.heuristic):
        if reason := ccc.ALGORITHMS[name].refusal(graph):
            print(f"  {name:26} {reason}")
            continue
        result = ccc.cluster(graph, name)
        print(
            f"  {name:26} cost {result.cost.total:>10,}  F {ccc.f_measure(result):.3f}  "
            f"{result.seconds:.2f} s"
        )
    print(
        "  peak memory of the whole process: "
        f"{resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6:.2f} GB"
    )


def scaling() -> None:
    """Print the table for three graphs, each ten times as large as the last, and the factors between them."""
    before = None
    for n in (2_000, 20_000, 200_000):
        graph = ccc.generate("bonchi", n=n, K=n // 10, h=10, q=4 / n)
        show(f"Generated: {graph}", frame := table(graph, 5))
        if before is not None:
            show("As a factor of the graph before", (frame / before)[["seconds", "peak_mb"]])
        before = frame


def reading() -> None:
    """Print the time to read a million rows of CSV, beside that of pandas."""
    rng = np.random.default_rng(0)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "edges.csv")
        for nodes in (10_000, 200_000):
            columns = {"source": ("n", nodes), "target": ("n", nodes), "color": ("c", 20)}
            cells = {
                name: np.char.add(mark, rng.integers(size, size=10**6).astype(str))
                for name, (mark, size) in columns.items()
            }
            pd.DataFrame(cells).to_csv(path, index=False)
            readers = partial(ccc.read_graph, path), partial(pd.read_csv, path, dtype=str)
            ours, theirs = np.median([[timed(reader)[1] for reader in readers] for _ in range(5)], axis=0)
            print(
                f"A million rows, {nodes:,} nodes: {ours:.2f} s, pandas.read_csv {theirs:.2f} s, ratio "
                f"{ours / theirs:.1f}"
            )


def main() -> None:
    """Measure the generated graphs, and then the given files."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--runs", type=int, default=9)
    parser.add_argument("--files-only", action="store_true")
    options = parser.parse_args()
    warm_up()
    print(
        f"Compiling or loading all kernels took {kernels.compile_seconds():.1f} s. No time below includes it."
    )
    if not options.files_only:
        process = multiprocessing.get_context("spawn").Process(target=papers_setting)
        process.start()
        process.join()
        scaling()
        seconds = statistics.median(
            timed(lambda: ccc.compare(ccc.sample("aucs"), seeds=50))[1] for _ in range(3)
        )
        print(f"\nAll heuristics over 50 seeds on AUCS: {seconds:.1f} s")
        reading()
    for path in options.files:
        graph = ccc.read_graph(path)
        show(f"{path.name}: {graph}", frame := table(graph, options.runs))
        bound = ccc.lower_bound(graph)
        print(
            f"lower bound {bound:,}: anneal is at most {frame.cost['anneal'] / max(bound, 1) - 1:.2%} above "
            "the optimum"
        )


if __name__ == "__main__":
    main()
