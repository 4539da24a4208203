"""Our costs beside those of Klodt et al. 2021 and Xiu et al. 2022: python -m benchmarks.tables FOLDER..."""

from __future__ import annotations

import argparse
import re
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import ccc_explorer as ccc
from ccc_explorer.datasets.prepare import min_degree_core, reduce_colors

PUBLISHED = tomllib.loads(Path(__file__).with_name("published.toml").read_text("utf-8"))
ENDINGS = (".csv", ".edgelist")
ANNEAL_RUNS = 3  # it takes longer than the papers' heuristics, and varies less


@dataclass(frozen=True)
class Measured:
    """The size of a graph as we read it, and our costs on it."""

    nodes: int
    edges: int
    costs: dict[str, pd.Series]  # for each algorithm, by seed


def find(key: str, folders: Sequence[Path]) -> list[Path]:
    """The files of a graph, at any depth. Only String has several. Of two namesakes, the first counts."""
    files = [path for folder in folders for path in sorted(folder.rglob("*")) if path.suffix in ENDINGS]
    for pattern in PUBLISHED["files"][key]:
        named = {path.stem: path for path in reversed(files) if re.fullmatch(pattern, path.stem.lower())}
        if named:
            return sorted(named.values())
    return []


def edges_in(path: Path) -> Iterator[tuple[str, str, str]]:
    """The edges of a file, once for each of their colors.

    A line has two nodes and their colors, all numbers: '1 2 7', '1 2 [7, 8]' or '1,2,7,8'.
    """
    with path.open(encoding="utf-8-sig", errors="replace") as lines:
        for number, line in enumerate(lines, 1):
            if line[0].isdigit():  # no header or comment
                fields = re.findall(r"-?\d+", line)
                if len(fields) < 3:
                    raise ccc.InputError(f"Line {number} of {path} lacks two nodes and a color.")
                yield from ((fields[0], fields[1], color) for color in fields[2:])


def read(key: str, path: Path) -> ccc.ColoredGraph:
    """The graph as Klodt et al. read it: the tables with one color per edge take the first."""
    edges = list(edges_in(path))
    if not edges:
        raise ccc.InputError(f"{path} holds no edges between numbered nodes. Is it a pointer of Git LFS?")
    graph = ccc.ColoredGraph.from_edges(edges)
    if not key.endswith("_multi"):
        graph = reduce_colors(graph, "first")
    return min_degree_core(graph, PUBLISHED["min_degree"][key]) if key in PUBLISHED["min_degree"] else graph


def measure(key: str, paths: Sequence[Path], runs: int) -> Measured:
    """Runs what any table has for this graph, and annealing. The costs of several files add up."""
    costs = {
        name: np.zeros(runs)
        for table in PUBLISHED["tables"]
        if any(row["graph"] == key for row in table["rows"])
        for name in table["algorithms"]
    }
    costs["anneal"] = np.zeros(min(runs, ANNEAL_RUNS))
    nodes = edges = 0
    for path in paths:
        graph = read(key, path)
        nodes, edges = nodes + graph.n_nodes, edges + graph.n_edges
        for name, totals in costs.items():
            totals += [ccc.cluster(graph, name, seed=seed).cost.total for seed in range(len(totals))]
    return Measured(nodes, edges, {name: pd.Series(totals) for name, totals in costs.items()})


def published_costs(table: dict[str, Any], row: dict[str, Any]) -> dict[str, float]:
    """The costs of a published row. It prints one algorithm's cost, and the others as factors of that."""
    printed = dict(zip(table["algorithms"], row["costs"], strict=True))
    base = printed[table["base"]]
    return {name: base if name == table["base"] else base * factor for name, factor in printed.items()}


def comparison(table: dict[str, Any], row: dict[str, Any], ours: Measured) -> str:
    """Our mean costs beside one published row, as text."""
    names = [*table["algorithms"], "anneal"]
    frame = pd.DataFrame(
        {
            "ours": {name: ours.costs[name].mean() for name in names},
            "standard error": {name: ours.costs[name].sem() for name in names},
            "published": published_costs(table, row),
        },
        names,
    )
    nodes, edges = row["size"]
    lines = []
    if (ours.nodes, ours.edges) != (nodes, edges):
        lines.append(f"The size differs from the paper's {nodes:,} nodes and {edges:,} edges.")
    if ours.edges == edges:
        frame["difference"] = (frame.ours / frame.published - 1).dropna().map("{:+.1%}".format)
    else:
        lines.append("With other edges, the costs cannot be compared.")
    return "\n".join([*lines, frame.to_string(na_rep="", float_format="{:,.0f}".format)])


def report(folders: Sequence[Path], runs: int) -> None:
    """Print the comparison for each row of each published table whose graph is in the folders."""
    measured: dict[str, Measured] = {}
    print(f"Mean costs over {runs} seeds, and over {min(runs, ANNEAL_RUNS)} for anneal.")
    for table in PUBLISHED["tables"]:
        print(f"\n== {table['title']} ==")
        missing = []
        for row in table["rows"]:
            key = row["graph"]
            if not (paths := find(key, folders)):
                missing.append(row["name"])
                continue
            try:
                ours = measured[key] = measured.get(key) or measure(key, paths, runs)
            except ccc.InputError as error:
                print(f"\n{row['name']} is left out. {error}")
                continue
            source = paths[0].name if len(paths) == 1 else f"{len(paths)} files"
            print(f"\n{row['name']}, from {source}: {ours.nodes:,} nodes and {ours.edges:,} edges")
            print(comparison(table, row, ours), flush=True)
        if missing:
            print(f"\nNot found: {', '.join(missing)}.")


def main(arguments: Sequence[str] | None = None) -> None:
    """Check the arguments, and print the report."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=Path, metavar="FOLDER")
    parser.add_argument("--runs", type=int, default=50, help="the number of seeds; the papers take 50")
    options = parser.parse_args(arguments)
    if options.runs < 1:
        parser.error("--runs must be at least 1")
    for folder in options.folders:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    report(options.folders, options.runs)


if __name__ == "__main__":
    main()
