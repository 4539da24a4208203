"""Our costs against the proven optima of PACE 2021's cluster editing: python -m benchmarks.pace FOLDER

The folder holds the instances (*.gr), and optimum.csv with the columns file and optimum.
"""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd

import ccc_explorer as ccc
from ccc_core.running.settings import Settings

HEURISTICS = (
    "pivot",
    "vote",
    "random_maximum_merging",
    "greedy_expansion",
    "greedy_vote",
    "anneal:effort=fast",
    "anneal:effort=normal",
    "anneal:effort=thorough",
)


def read(path: Path) -> ccc.ColoredGraph:
    """The graph of an instance, in one color.

    The lines 'p cep NODES EDGES' and 'c ...' are no edges. A node without edges costs nothing.
    """
    rows = (line.split() for line in path.read_text("utf-8").splitlines())
    return ccc.ColoredGraph.from_edges((*row, "edge") for row in rows if row and row[0] not in ("p", "c"))


def heuristics(
    names: Sequence[str], graphs: dict[str, ccc.ColoredGraph], optima: dict[str, int], seed: int
) -> pd.DataFrame:
    """A row per algorithm: how often it finds the optimum, how far above it ends, and its time."""
    rows = {}
    for name in names:
        settings = replace(Settings.parse(name), seed=seed)
        settings.run(max(graphs.values(), key=lambda graph: graph.n_edges))  # loads the kernels, untimed
        results = {file: settings.run(graph) for file, graph in graphs.items()}
        excess = pd.Series(
            {file: (one.cost.total - optima[file]) / max(optima[file], 1) for file, one in results.items()}
        )
        for file in excess.index[excess < 0]:
            print(f"{file}: {name} costs less than the given optimum.")
        rows[name] = {
            "optimal": (excess == 0).sum(),
            "mean excess": f"{excess.mean():.3%}",
            "largest excess": f"{excess.max():.3%}",
            "seconds in all": f"{sum(one.seconds for one in results.values()):.2f}",
        }
    return pd.DataFrame(rows).T


def proofs(graphs: dict[str, ccc.ColoredGraph], optima: dict[str, int], seed: int, limit: float) -> str:
    """A sentence on how many instances the exact solver proves within `limit` seconds each."""
    tried = {file: graph for file, graph in graphs.items() if not ccc.ALGORITHMS["exact"].refusal(graph)}
    proved = 0
    for file, graph in tried.items():
        result = ccc.cluster(graph, "exact", seed=seed, time_limit=limit)
        bound = result.lower_bound or 0
        proved += bound == result.cost.total
        if bound > optima[file]:
            print(f"{file}: the bound {bound:,} is above the given optimum.")
    return (
        f"exact proves {proved} of {len(graphs)} within {limit:g} s each. It runs out of time on "
        f"{len(tried) - proved}, and refuses {len(graphs) - len(tried)} as too large."
    )


def main(arguments: Sequence[str] | None = None) -> None:
    """Read the instances that have an optimum, and print how the heuristics and the exact solver do."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--algorithms", nargs="+", default=HEURISTICS, metavar="NAME")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--time-limit", type=float, default=1, help="the seconds for each proof")
    options = parser.parse_args(arguments)
    if not (listing := options.folder / "optimum.csv").is_file():
        parser.error(f"{listing} is missing")
    optima = pd.read_csv(listing, index_col="file")["optimum"].to_dict()
    paths = sorted(options.folder.glob("*.gr"))
    graphs = {path.name: read(path) for path in paths if path.name in optima}
    if not graphs:
        parser.error(f"{options.folder} holds none of the instances in optimum.csv")
    print(f"Instances with an optimum: {len(graphs)} of {len(paths)}. One run each, at seed {options.seed}.")
    print(heuristics(options.algorithms, graphs, optima, options.seed).to_string(), flush=True)
    print(proofs(graphs, optima, options.seed, options.time_limit))


if __name__ == "__main__":
    main()
