"""Random graphs, written as edge lists in the forms that people use. Each comes with its true counts."""

import random
from collections.abc import Callable, Iterator
from itertools import combinations, product
from typing import NamedTuple

Edge = tuple[int, int, int]  # two nodes and a color, all counted from 0
WORDS = ("work", "kin", "club", "school")
SYLLABLES = ("Ba", "De", "Ki", "Lo", "Mu", "Ra", "Si", "To")
# A form is its header, if it has one, and a row: u and v are the ends, c the color, w a whole weight,
# x a decimal one, f a flag that means nothing, and y a year.
FORMS = (
    *(("", row) for row in ("u v", "u v w", "u v x", "u v c", "u v c w", "u v c x", "u c v")),
    *(("", row) for row in ("c u v", "c u v w", "c u v x", "c u v 1", "u c v c", "u c v c w", "c u c v w")),
    *((f"source,target,{name}", "u,v,c") for name in ("color", "edge_type", "label", "layer", "relation")),
    ("source,target", "u,v"),
    ("source,target,weight", "u,v,w"),
    ("source,target,weight,flag", "u,v,w,f"),
    ("source,target,weight,type", "u,v,x,c"),
    ("from,to,kind,year", "u,v,c,y"),
    ("layer,node,node,weight", "c,u,v,w"),
    ("node1,node2,type", "u,v,c"),
    ("u,v,layer", "u,v,c"),
    ("Person,Contact", "u,v"),
    ("Wer,Wen,Wie", "u,v,c"),
)


class Case(NamedTuple):
    """A file, and the nodes, edges and colors that it holds."""

    name: str
    data: bytes
    counts: tuple[int, int, int]


def _shapes(rng: random.Random) -> dict[str, list[tuple[int, int]]]:
    """The pairs of one graph of each shape."""
    size = rng.randint(15, 60)
    pairs = list(combinations(range(size), 2))
    return {
        "random": rng.sample(pairs, 3 * size),
        "dense": list(combinations(range(10), 2)),
        "tree": [(rng.randrange(node), node) for node in range(1, size)],
        "hubs": [(hub, node) for hub, node in pairs if hub < 4 and rng.random() < 0.5],
        "sides": rng.sample([(u, v) for u, v in pairs if u < size // 3 <= v], 2 * size),
    }


def _written(
    edges: list[Edge], row: str, node: Callable[[int], str], color: Callable[[int], str], rng: random.Random
) -> list[str]:
    """One line for each edge."""
    lines = []
    for u, v, c in edges:
        cells = {"u": node(u), "v": node(v), "c": color(c), "w": str(rng.randint(1, 9))}
        cells |= {"x": f"{rng.uniform(0.1, 5):.2f}", "f": rng.choice("01"), "y": str(rng.randint(2018, 2022))}
        lines.append("".join(cells.get(letter, letter) for letter in row))
    return lines


def cases(seed: int) -> Iterator[Case]:
    """Every shape in every form, with numbers and with names for the nodes and the colors."""
    rng = random.Random(seed)
    nodes: dict[str, Callable[[int], str]] = {
        "numbered": lambda node: str(node + 1),
        "named": lambda node: SYLLABLES[node % 8] + SYLLABLES[node // 8].lower(),
    }
    colors: dict[str, Callable[[int], str]] = {
        "from 0": str,
        "from 1": lambda color: str(color + 1),
        "words": WORDS.__getitem__,
    }
    for (shape, pairs), (header, row), ids in product(_shapes(rng).items(), FORMS, nodes):
        n_colors = rng.randint(2, 4) if "c" in row else 1
        edges = [(u, v, rng.randrange(n_colors)) for u, v in pairs]
        counts = len({node for pair in pairs for node in pair}), len(pairs), len({c for *_, c in edges})
        for codes in colors if "c" in row else ["words"]:
            lines = _written(edges, row, nodes[ids], colors[codes], rng)
            name = f"{header or row} | {shape} | {ids} | {codes}"
            yield Case(name, "\n".join([header, *lines]).strip().encode(), counts)
            if row.count("c") == 2:  # multilayer files also join each node to itself in the other layers
                turns = list(
                    product({end for pair in pairs for end in pair}, range(n_colors), range(n_colors))
                )
                for node, first, second in (turn for turn in turns if turn[1] != turn[2]):
                    line = row.replace("c", "d", 1)
                    cells = {"u": nodes[ids](node), "v": nodes[ids](node), "w": "1"}
                    cells |= {"d": colors[codes](first), "c": colors[codes](second)}
                    lines.append("".join(cells.get(letter, letter) for letter in line))
                yield Case(f"{name} | coupled", "\n".join(lines).encode(), counts)
