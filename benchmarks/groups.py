"""Known groups recovered, beside other methods: python -m benchmarks.groups [FILE...] [--unseen FILE...]

The groups of NAME.csv are read from NAME.truth.csv, if there is one. Generated graphs follow the first files.
The files after --unseen are those that the fit was not tuned on, and get a table of their own.
"""

from __future__ import annotations

import argparse
import random
import statistics
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import leidenalg
import numpy as np
import pandas as pd

import ccc_explorer as ccc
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


def rows_of_files(paths: list[Path]) -> dict[str, dict[str, float]]:
    """A row for each graph among these files, by its name."""
    rows = {}
    for path in paths:
        if path.name.endswith(".truth.csv"):
            continue
        truth = path.with_suffix(".truth.csv")
        rows[path.stem] = row(ccc.read_graph(path, nodes=truth if truth.exists() else None))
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
    options = parser.parse_args()
    warnings.simplefilter("ignore")
    warm_up()
    rows = rows_of_files(options.files)
    for k, p, q, w in PLANTED:
        graph = ccc.generate("bonchi", seed=1, n=1000, K=k, h=5, p=p, q=q, w=w)
        rows[f"K={k} p={p} q={q} w={w}"] = row(graph)
    show_with_summary("Graphs that the fit was tuned on", rows)
    if options.unseen:
        show_with_summary("Other graphs", rows_of_files(options.unseen))


if __name__ == "__main__":
    main()
