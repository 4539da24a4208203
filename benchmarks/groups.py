"""Known groups recovered, beside other methods: python -m benchmarks.groups [FILE...] [--unseen FILE...]

The groups of NAME.csv are read from NAME.truth.csv, if there is one. Generated graphs follow the first files.
The files after --unseen are those that the fit was not tuned on, and get a table of their own.
With --levels FILE... it measures only the levels of those files, and how often chance gives one.
"""

from __future__ import annotations

import argparse
import random
import statistics
import time
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import leidenalg
import networkx as nx
import numpy as np
import pandas as pd

import ccc_explorer as ccc
from ccc_core.clustering import n_groups
from ccc_core.graph import entry_ends, pair_weights
from ccc_core.running.warmup import warm_up
from ccc_explorer.analysis.scores import adjusted_rand_index

from .speed import show, timed

PLANTED = (
    (50, 0.5, 0.02, 0.5),
    (100, 0.5, 0.02, 0.5),
    (200, 0.5, 0.02, 0.5),
    (20, 0.1, 0.02, 0.2),
    (10, 0.06, 0.01, 0.2),
)
PEERS = ["leiden", "weighted", "multiplex", "infomap"]
RESOLUTIONS = (0.25, 0.5, 1, 2, 4)
CHANCE_GRAPHS = 50


def multiplex_leiden(graph: ccc.ColoredGraph, seed: int) -> list[int]:
    """leidenalg's sum of the modularities of the colors."""
    ends = np.column_stack(entry_ends(graph))
    layers = [
        igraph.Graph(graph.n_nodes, ends[graph.color_ids == one].tolist()) for one in range(graph.n_colors)
    ]
    kind = leidenalg.ModularityVertexPartition
    return list(leidenalg.find_partition_multiplex(layers, kind, seed=seed)[0])


def row(graph: ccc.ColoredGraph) -> dict[str, float]:
    """Medians over 3 seeds of the adjusted Rand index, and of the seconds. Ours include the fit."""
    network = igraph.Graph(graph.n_nodes, np.column_stack([graph.sources, graph.targets]).tolist())
    weights = np.diff(graph.color_starts) if graph.weights is None else pair_weights(graph)
    methods: dict[str, Callable[[int], Any]] = {
        "papers": lambda seed: ccc.cluster(graph, seed=seed).labels,
        "fitted": lambda seed: ccc.cluster(replace(graph), seed=seed, prices="auto").labels,
        "leiden": lambda _: network.community_leiden("modularity", n_iterations=-1).membership,
        "weighted": lambda _: (
            network.community_leiden("modularity", weights.tolist(), n_iterations=-1).membership
        ),
        "multiplex": partial(multiplex_leiden, graph),
        "infomap": lambda _: network.community_infomap(weights.tolist()).membership,
    }
    truth, found = graph.ground_truth, {}
    for name, method in methods.items():
        random.seed(0)
        runs = [timed(partial(method, seed)) for seed in range(3)]
        if truth is not None:
            found[name] = statistics.median(
                adjusted_rand_index(np.array(labels)[truth >= 0], truth[truth >= 0]) for labels, _ in runs
            )
        found[f"{name} s"] = statistics.median(seconds for _, seconds in runs)
    return found


def level_row(graph: ccc.ColoredGraph) -> dict[str, Any]:
    """At seed 0: the index of the fit, of its best level, and of weighted Leiden's best resolution.

    Both "best" are picked with the known groups. The seconds are CPU time.
    """
    truth = graph.ground_truth
    assert truth is not None, "Each file needs its NAME.truth.csv."

    def index(labels: Any) -> float:
        return adjusted_rand_index(np.array(labels)[truth >= 0], truth[truth >= 0])

    start = time.process_time()
    result = ccc.cluster(graph, prices="auto")
    fitted = time.process_time()
    levels = ccc.levels(result)
    ended = time.process_time()
    network = igraph.Graph(graph.n_nodes, np.column_stack([graph.sources, graph.targets]).tolist())
    weights = np.diff(graph.color_starts) if graph.weights is None else pair_weights(graph)
    random.seed(0)
    leiden = partial(network.community_leiden, "modularity", weights.tolist(), n_iterations=-1)
    return {
        "groups": ", ".join(str(n_groups(one)) for one in levels),
        "fitted": index(result.labels),
        "best level": max(index(one.labels) for one in levels),
        "best leiden": max(index(leiden(resolution=one).membership) for one in RESOLUTIONS),
        "fit s": fitted - start,
        "levels s": ended - fitted,
    }


def levels_by_chance() -> dict[str, int]:
    """How many random graphs get another level: with no groups, and with groups at one level only."""

    def has_other_level(network: nx.Graph, prices: ccc.Prices) -> bool:
        graph = ccc.ColoredGraph.from_edges([(u, v, "x") for u, v in network.edges])
        return len(ccc.levels(ccc.cluster(graph, prices=prices, effort="fast"))) > 1

    found = {"no groups": 0, "flat groups": 0}
    for seed in range(CHANCE_GRAPHS):
        rng = random.Random(seed)
        n = rng.randint(30, 300)
        noise = nx.gnm_random_graph(n, n * rng.randint(1, 8), seed)
        sizes = [rng.randint(8, 40) for _ in range(rng.randint(3, 12))]
        flat = nx.random_partition_graph(sizes, 0.7, rng.uniform(0.01, 0.08), seed)
        found["no groups"] += has_other_level(noise, ccc.Prices(rng.choice([1, 0.2, 0.05])))
        found["flat groups"] += has_other_level(flat, ccc.Prices(0.4))
    return found


def show_levels(paths: list[Path]) -> None:
    """Print the levels of these files with the means of each folder, and how often chance gives a level."""
    for folder in dict.fromkeys(path.parent for path in paths):
        rows = rows_of_files([path for path in paths if path.parent == folder], level_row)
        table = pd.DataFrame.from_dict(rows, orient="index")
        table.loc["mean"] = table.mean(numeric_only=True)
        show(f"Levels in {folder.name}", table.round(3))
    print(f"Of {CHANCE_GRAPHS} random graphs each, so many get another level: {levels_by_chance()}")


def rows_of_files(
    paths: list[Path], measure: Callable[[ccc.ColoredGraph], dict[str, Any]] = row
) -> dict[str, dict[str, float]]:
    """A row for each graph among these files, by its name."""
    rows = {}
    for path in paths:
        if path.name.endswith(".truth.csv"):
            continue
        truth = path.with_suffix(".truth.csv")
        rows[path.stem] = measure(ccc.read_graph(path, nodes=truth if truth.exists() else None))
    return rows


def show_with_summary(title: str, rows: dict[str, dict[str, float]]) -> None:
    """Print the rows and their mean, and how often the fit beats every peer, at two decimals."""
    table = pd.DataFrame(rows).T
    with_mean = pd.concat([table, table.mean().to_frame("mean").T])
    show(title, with_mean.round(dict.fromkeys(["papers", "fitted", *PEERS], 2)))
    if "fitted" not in table:
        return
    scores = table.dropna().round(2)
    lead = scores["fitted"] - scores[PEERS].max(axis=1)
    wins, draws, losses = (lead > 0).sum(), (lead == 0).sum(), (lead < 0).sum()
    print(f"Against the best peer on each graph, the fit wins {wins}, draws {draws} and loses {losses}.")


def main() -> None:
    """Measure the graphs that the fit was tuned on, and then the others."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path)
    parser.add_argument("--unseen", nargs="+", type=Path)
    parser.add_argument("--levels", nargs="+", type=Path)
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    warm_up()
    if options.levels:
        return show_levels(options.levels)
    rows = rows_of_files(options.files)
    for k, p, q, w in PLANTED:
        graph = ccc.generate("bonchi", seed=1, n=1000, K=k, h=5, p=p, q=q, w=w)
        rows[f"K={k} p={p} q={q} w={w}"] = row(graph)
    show_with_summary("Graphs that the fit was tuned on", rows)
    if options.unseen:
        show_with_summary("Other graphs", rows_of_files(options.unseen))


if __name__ == "__main__":
    main()
