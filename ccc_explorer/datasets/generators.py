"""Random graphs with planted clusters, in time and memory proportional to the edges made."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from ccc_core.graph import MAX_COLORS, MAX_NODES, ColoredGraph, check_size, graph_from_indices
from ccc_core.support.arrays import Ints
from ccc_core.support.errors import InputError
from ccc_core.support.parameters import SEED, Parameter, resolve
from ccc_core.support.wording import listing


def _sample(total: int, probability: float, rng: np.random.Generator) -> Ints:
    """Each number below `total` with the given probability, found by jumping over the others."""
    found = [np.zeros(0, np.int64)]
    last = -1
    while probability > 0 and last < total:
        expected = (total - last) * probability
        jumps = np.minimum(rng.geometric(probability, int(expected + 4 * expected**0.5) + 8), total + 1)
        places = last + np.cumsum(jumps)
        found.append(places[places < total])
        last = int(places[-1])
    return np.concatenate(found)


def _pairs(places: Ints) -> tuple[Ints, Ints]:
    """The pairs at the given places of the list (0, 1), (0, 2), (1, 2), (0, 3), ..."""
    high = ((1 + np.sqrt(1 + 8.0 * places)) / 2).astype(np.int64)
    return (places - high * (high - 1) // 2).astype(np.int32), high.astype(np.int32)


def bonchi(rng: np.random.Generator, n: int, K: int, h: int, p: float, q: float, w: float) -> ColoredGraph:
    """Plant K clusters among n nodes, each in one of h colors.

    A pair inside a cluster has an edge with the chance p, which has another color with the chance w. A pair
    between clusters has an edge of a random color with the chance q.
    """
    truth = rng.integers(K, size=n, dtype=np.int32)
    cluster_colors = rng.integers(h, size=K, dtype=np.int32)
    members = np.argsort(truth, kind="stable").astype(np.int32)  # cluster by cluster
    sizes = np.bincount(truth, minlength=K)
    member_starts = np.cumsum(sizes) - sizes
    # The edges inside are drawn from one list of all clusters' pairs.
    pair_starts = np.cumsum(np.append(0, sizes * (sizes - 1) // 2))
    places = _sample(int(pair_starts[-1]), p, rng)
    cluster = np.searchsorted(pair_starts, places, side="right") - 1
    u, v = (members[member_starts[cluster] + end] for end in _pairs(places - pair_starts[cluster]))
    # Some of them get another color.
    colors = cluster_colors[cluster]
    wrong = np.flatnonzero(rng.random(len(u)) < (w if h > 1 else 0))
    colors[wrong] = (colors[wrong] + rng.integers(1, max(h, 2), len(wrong))) % h
    # The edges between are drawn from all pairs, and those that fall inside are dropped.
    x, y = _pairs(_sample(n * (n - 1) // 2, q if K > 1 else 0, rng))
    between = truth[x] != truth[y]
    return graph_from_indices(
        [str(node + 1) for node in range(n)],
        [f"c{color + 1}" for color in range(h)],
        np.append(u, x[between]),
        np.append(v, y[between]),
        np.append(colors, rng.integers(h, size=between.sum(), dtype=np.int32)),
        attributes=pd.DataFrame({"truth": (truth + 1).astype(str)}),
        truth_attribute="truth",
    )


def anava(rng: np.random.Generator, n: int, k: int, colors: int, p: float) -> ColoredGraph:
    """Plant k one-colored cliques among n nodes, and change each pair with the chance p."""
    # A changed edge draws one of the colors, and vanishes if it draws its own.
    kept = 1 - p / colors
    return bonchi(rng, n, k, colors, kept, p, (p - p / colors) / kept if kept else 0)


def counterexample(rng: np.random.Generator, n: int) -> ColoredGraph:
    """A clique of n nodes with all n colors on every edge, and a pendant of its own color at each."""
    low, high = (np.repeat(end, n) for end in _pairs(np.arange(n * (n - 1) // 2)))
    own = np.arange(n)
    return graph_from_indices(
        [f"{side}{node + 1}" for side in "ab" for node in own],
        [f"c{color + 1}" for color in own],
        np.append(low, own),
        np.append(high, n + own),
        np.append(np.tile(own, n * (n - 1) // 2), own),
        attributes=pd.DataFrame({"truth": ["clique"] * n + [f"b{node + 1}" for node in own]}),
        truth_attribute="truth",
    )


@dataclass(frozen=True)
class Generator:
    """A way to make graphs: its function, with its title and parameters."""

    name: str
    title: str
    description: str
    function: Callable[..., ColoredGraph]
    parameters: tuple[Parameter, ...]
    expected_edges: Callable[..., float]  # counting each color of an edge


def _chance(name: str, title: str, default: float, event: str) -> Parameter:
    """A parameter that is the probability of an event."""
    return Parameter(name, title, float, default, f"The chance {event}.", 0, 1)


NODES = Parameter("n", "Nodes, n", int, 60, "Each joins a planted cluster at random.", 1, MAX_NODES)
_PLANTED = "How many clusters are planted."
_COLORS = "Each planted cluster draws one of them."
GENERATORS = {
    generator.name: generator
    for generator in (
        Generator(
            "bonchi",
            "Bonchi et al.",
            "Planted clusters with missing edges, stray edges and wrong colors, each at its own rate.",
            bonchi,
            (
                NODES,
                Parameter("K", "Clusters, K", int, 6, _PLANTED, 1, MAX_NODES),
                Parameter("h", "Colors, h", int, 4, _COLORS, 1, MAX_COLORS),
                _chance("p", "Edges inside, p", 0.8, "of an edge within a cluster"),
                _chance("q", "Edges between, q", 0.03, "of an edge between clusters"),
                _chance("w", "Wrong colors, w", 0.1, "that an edge inside is miscolored"),
            ),
            lambda n, K, h, p, q, w: n * (n - 1) / 2 * (p / K + q * (1 - 1 / K)),
        ),
        Generator(
            "anava",
            "Anava et al.",
            "Perfect one-colored cliques, in which every pair is then changed with one probability.",
            anava,
            (
                NODES,
                Parameter("k", "Clusters, k", int, 6, _PLANTED, 1, MAX_NODES),
                Parameter("colors", "Colors", int, 4, _COLORS, 1, MAX_COLORS),
                _chance("p", "Noise, p", 0.05, "that a pair is added, removed or recolored"),
            ),
            lambda n, k, colors, p: n * (n - 1) / 2 * ((1 - p / colors) / k + p * (1 - 1 / k)),
        ),
        Generator(
            "counterexample",
            "Klodt's counterexample",
            "A clique whose edges have all n colors, with a pendant of its own color at each node. "
            "From n = 3 on the optimum is n, but reduction deletes the whole clique.",
            counterexample,
            (Parameter("n", "Clique size, n", int, 6, "Also the number of colors.", 1, 300),),
            lambda n: n * n * (n - 1) / 2 + n,
        ),
    )
}


def find_generator(name: str) -> Generator:
    """The generator of that name. An unknown name is refused."""
    if name not in GENERATORS:
        raise InputError(f"There is no generator {name!r}. Pick one of {listing(GENERATORS)}.")
    return GENERATORS[name]


def expected_edges(name: str, **parameters: Any) -> int:
    """How many edges to expect. It checks the parameters, and refuses a graph past the limits."""
    generator = find_generator(name)
    values = resolve(f"The generator {name}", generator.parameters, parameters)
    edges = round(generator.expected_edges(**values))
    check_size(edges=edges)
    return edges


def generate(name: str, seed: int = 0, **parameters: Any) -> ColoredGraph:
    """Make a graph whose planted clusters are its ground truth.

    Parameters
    ----------
    name : str
        A key of `GENERATORS`: "bonchi", "anava" or "counterexample".
    seed : int
        The same seed gives the same graph.
    **parameters
        Those in `GENERATORS[name].parameters`. Each has a default.

    Returns
    -------
    ColoredGraph

    Raises
    ------
    InputError
        If the name or a parameter is unknown or out of range, or the graph would be too large.

    Examples
    --------
    >>> generate("anava", seed=1, n=6, k=1, colors=3, p=0)
    <ColoredGraph: 6 nodes, 15 edges, 1 color>
    """
    expected_edges(name, **parameters)
    values = resolve(name, GENERATORS[name].parameters, parameters)
    return GENERATORS[name].function(np.random.default_rng(SEED.check(seed)), **values)
