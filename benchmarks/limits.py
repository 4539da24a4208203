"""Time and memory to read a file at each stated limit: python -m benchmarks.limits"""

from __future__ import annotations

import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd

READ = """import resource, sys, time, ccc_core as ccc
start = time.perf_counter()
graph = ccc.read_graph(sys.argv[1])
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
print(f"{graph.n_edges:,} edges, {time.perf_counter() - start:.0f} s, {peak:.1f} GB")"""
NODES = 500_000
# Megabytes, and the text before, for each, and after the edges. Short rows are the hardest.
FORMATS = {
    "csv": (150, "source,target,color\n", "{},{},c{}\n", ""),
    "graphml": (
        50,
        "<graphml><graph>",
        '<edge source="{}" target="{}"><data key="type">{}</data></edge>',
        "</graph></graphml>",
    ),
    "json": (
        50,
        '{"edges":[',
        '{{"source":{},"target":{},"type":{}}},',
        '{"source":1,"target":2,"type":1}]}',
    ),
    "gml": (50, "graph [\n", "edge [ source {} target {} type {} ]\n", "]"),
    "net": (30, f"*Vertices {NODES}\n*Edges\n", "{2}: {0} {1}\n", ""),
}
SHEET_ROWS = 300_000


def main() -> None:
    """Write a file of each format at its limit, and read each in a process of its own."""
    rng = np.random.default_rng(0)

    def edges(count: int) -> list[list[int]]:
        return rng.integers(1, [NODES, NODES, 9], (count, 3)).tolist()

    with tempfile.TemporaryDirectory() as folder:
        for suffix, (megabytes, head, row, foot) in FORMATS.items():
            with Path(folder, f"edges.{suffix}").open("w") as file:
                size = file.write(head)
                while size < 0.99e6 * megabytes:
                    size += file.write("".join(row.format(*edge) for edge in edges(5_000)))
                file.write(foot)
        sheet = pd.DataFrame(edges(SHEET_ROWS), columns=["source", "target", "color"])
        sheet.to_excel(Path(folder, "edges.xlsx"), index=False)
        for path in sorted(Path(folder).iterdir()):
            figures = subprocess.check_output([sys.executable, "-c", READ, path], text=True)
            print(f"{path.name}, {path.stat().st_size / 1e6:.0f} MB: {figures}", end="", flush=True)


if __name__ == "__main__":
    main()
