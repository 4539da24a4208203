"""Random edges to write into files."""

import random
from itertools import combinations

from truth import pair_colors

NAMES = ["Ana", "Ben", "Cy", "Dee", "Eli", "Fay", "Gus", "Hal", "Ivy", "Jo", "Kim", "Léa", "Mo", "Nils"]
COLORS = ["work", "kin", "club"]


def random_rows(rng, numbered):
    names, colors = (list(map(str, range(1, 15))), ["1", "2", "3"]) if numbered else (NAMES, COLORS)
    names = names[: rng.randint(5, 14)]
    pairs = {
        tuple(sorted((name, rng.choice(names[:place])), key=names.index))
        for place, name in enumerate(names)
        if place
    }
    pairs |= {pair for pair in combinations(names, 2) if rng.random() < 0.3}
    rows = [(u, v, color) for u, v in sorted(pairs) for color in rng.sample(colors, rng.choice((1, 1, 2)))]
    return sorted(rows, key=lambda row: row[2])


def nodes_of(rows):
    return sorted({node for row in rows for node in row[:2]})


def by_pair(rows):
    return {row[:2]: [c for u, v, c in rows if (u, v) == row[:2]] for row in rows}


def by_name(graph):
    names = dict(zip(graph.nodes, graph.names, strict=True))
    return {frozenset(map(names.get, pair)): colors for pair, colors in pair_colors(graph).items()}


def similarities(nodes, groups):
    """A CSV file with a weight for every pair, high where the two ids are equal modulo `groups`."""
    rng = random.Random(0)
    rows = (
        f"{u},{v},alike,{rng.uniform(0.6, 1) if u % groups == v % groups else rng.uniform(0.01, 0.4):.3f}"
        for u, v in combinations(range(nodes), 2)
    )
    return "\n".join(["source,target,color,weight", *rows]).encode()
