"""How long a pin takes, and how many nodes it moves: python -m benchmarks.pins [FILE...]"""

from __future__ import annotations

import statistics
import sys
import time
from collections.abc import Callable

import numpy as np

import ccc_explorer as ccc
from ccc_core.pins import Pin
from ccc_core.search.refining import with_pins
from ccc_explorer.analysis.pinning import movers

PINS = 6


def random_pins(start: ccc.Clustering) -> list[Pin]:
    """Pins that the start breaks: together and apart in turn."""
    rng = np.random.default_rng(0)
    pins = []
    for number in range(PINS):
        together = number % 2 == 0
        first = rng.choice(np.flatnonzero(start.sizes[start.labels] > 1))
        others = np.flatnonzero((start.labels == start.labels[first]) != together)
        pins.append(Pin(int(first), int(rng.choice(others[others != first])), together))
    return pins


def in_python(start: ccc.Clustering, pin: Pin) -> ccc.Clustering:
    """What `refine` makes of one pin."""
    pair = [[start.graph.nodes[node] for node in pin[:2]]]
    return ccc.refine(start, together=pair) if pin.together else ccc.refine(start, apart=pair)


def measured(start: ccc.Clustering, answer: Callable[[ccc.Clustering, Pin], ccc.Clustering]) -> str:
    """The processor time of the answers to some pins, and the nodes that they move."""
    seconds = []
    moved = []
    for pin in random_pins(start):
        began = time.process_time()
        found = answer(start, pin)
        seconds.append(time.process_time() - began)
        moved.append(len(movers(start, found)))
    return f"median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s, moved {sorted(moved)}"


def main() -> None:
    """Print the figures for a generated graph of 1,000 nodes, and for each file."""
    graphs = {"generated": ccc.generate("anava", seed=0, n=1000, k=50, p=0.01)}
    for name, graph in (graphs | {name: ccc.read_graph(name) for name in sys.argv[1:]}).items():
        print(f"{name}: {graph.n_nodes:,} nodes, {graph.n_edges:,} edges")
        for algorithm in ("anneal", "pivot"):
            start = ccc.cluster(graph, algorithm)
            print(
                f"  from {algorithm}, in the app: {measured(start, lambda one, pin: with_pins(one, [pin]))}"
            )
            print(f"  from {algorithm}, refine: {measured(start, in_python)}", flush=True)


if __name__ == "__main__":
    main()
