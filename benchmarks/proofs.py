"""How far a proof gets in a minute, on the samples and on files: python -m benchmarks.proofs FILE..."""

from __future__ import annotations

import sys
import time

import ccc_explorer as ccc
from ccc_core.running.warmup import warm_up


def main() -> None:
    """Print the cost, the lower bound and the time for each graph."""
    warm_up()
    graphs = {name: ccc.sample(name) for name in ccc.SAMPLES} | {
        name: ccc.read_graph(name) for name in sys.argv[1:]
    }
    for name, graph in graphs.items():
        is_small = not ccc.ALGORITHMS["exact"].refusal(graph)
        result, start = ccc.cluster(graph, "exact" if is_small else "anneal"), time.perf_counter()
        bound = result.lower_bound if is_small else ccc.lower_bound(graph, 60)
        seconds = result.seconds if is_small else time.perf_counter() - start
        print(
            f"{name}: {graph.n_edges:,} edges, cost {result.cost.total:,}, bound {bound:,}, {seconds:.1f} s"
        )


if __name__ == "__main__":
    main()
