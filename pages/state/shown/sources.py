"""Where an open graph comes from: a sample, a generator, a drawing, or a graph of the user's own."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import PurePath
from typing import Any

import ccc_explorer as ccc
from ccc_core.support.parameters import SEED
from ccc_core.support.wording import listing
from ccc_explorer.datasets import generators
from ccc_explorer.datasets.drawings import DRAWING, DRAWN, drawn_graph, edges_of
from ccc_explorer.pictures.palette import Palette

from .recipes import Recipe, call

MAX_GENERATED_EDGES, MAX_GENERATED_NODES = 6_000_000, 1_000_000


@dataclass(frozen=True, eq=False)
class Source:
    """A graph before its preparation, and how it was made."""

    recipe: Recipe
    given: ccc.ColoredGraph | None = None  # None if it is generated, so that Undo holds no large graphs
    palette: Palette | None = None  # the hues of the graph that it was made from

    @classmethod
    def of_sample(cls, name: str) -> Source:
        """One of the samples."""
        graph = ccc.sample(name)
        return cls(Recipe.of_sample(name), graph)

    @classmethod
    def of_generator(cls, name: str, seed: int, parameters: Mapping[str, Any]) -> Source:
        """A generated graph. Raises InputError if it would be too large for the app."""
        check_generated(name, parameters)
        return cls(Recipe.of_generator(name, seed, parameters))

    @classmethod
    def of_drawing(cls, text: str) -> Source:
        """A drawn graph, with its nodes' places as attributes."""
        graph = drawn_graph(text)
        code = call("ccc.ColoredGraph.from_edges", edges_of(text), nodes=list(graph.nodes))
        return cls(Recipe("Drawn graph", code, {"graph": DRAWN, DRAWING: text}), graph)

    @classmethod
    def of_edges(cls, title: str, graph: ccc.ColoredGraph, palette: Palette | None = None) -> Source:
        """A graph that its script spells out edge by edge.

        Seeded results depend on the order of the colors, so the app takes the graph that the script makes.
        """
        edges: list[Any] = list(graph.to_pandas(weights=True).itertuples(index=False, name=None))
        if graph.weights is not None:
            edges = [(u, v, {"color": color, "weight": weight}) for u, v, color, weight in edges]
        nodes = list(graph.nodes)
        made = replace(
            ccc.ColoredGraph.from_edges(edges, nodes=nodes),
            names=graph.names,
            attributes=graph.attributes,
            truth_attribute=graph.truth_attribute,
            notes=graph.notes,
        )
        return cls(Recipe(title, call("ccc.ColoredGraph.from_edges", edges, nodes=nodes)), made, palette)

    @classmethod
    def of_link(cls, query: Mapping[str, str]) -> Source:
        """The sample, generated graph or drawing that a link names."""
        name = query["graph"]
        if name in ccc.GENERATORS:
            arguments = generator_arguments(query)
            seed = arguments.pop("seed")
            return cls.of_generator(name, seed, arguments)
        if name == DRAWN:
            return cls.of_drawing(query.get(DRAWING, ""))
        return cls.of_sample(name)

    @property
    def is_sample(self) -> bool:
        """Whether it is one of the samples."""
        return self.recipe.link.get("graph") in ccc.SAMPLES

    def graph(self) -> ccc.ColoredGraph:
        """The graph. A generated one is made anew at each call."""
        if self.given is not None:
            return self.given
        return ccc.generate(self.recipe.link["graph"], **generator_arguments(self.recipe.link))

    def is_same(self, other: Source) -> bool:
        """Whether the two give the same graph under the same title."""
        if self.recipe.link or other.recipe.link:
            return self.recipe.link == other.recipe.link
        return self.recipe.title == other.recipe.title and self.given == other.given


def title_of_files(names: Sequence[str]) -> str:
    """The title of a graph from these files: the words that all their names begin with, or else a list."""
    if len(names) == 1:
        return names[0]
    words = [re.findall(r"[^\W_]+", PurePath(name).stem) for name in names]
    agreeing = takewhile(lambda place: len(set(place)) == 1, zip(*words, strict=False))
    shared = " ".join(place[0] for place in agreeing)
    return shared if len(shared) > 2 else listing((" ".join(own) for own in words), 3) or names[0]


def generator_arguments(query: Mapping[str, str]) -> dict[str, Any]:
    """The seed and the parameters of the generator that a link names, or else their defaults."""
    known = {f"graph.{one.name}": one for one in (SEED, *ccc.GENERATORS[query["graph"]].parameters)}
    return {one.name: one.parse(query[key]) if key in query else one.default for key, one in known.items()}


def check_generated(name: str, parameters: Mapping[str, Any]) -> int:
    """Return the edges to expect, or refuse. The server is shared, so its limit is below the package's."""
    edges = generators.expected_edges(name, **parameters)
    if edges > MAX_GENERATED_EDGES or parameters.get("n", 0) > MAX_GENERATED_NODES:
        raise ccc.InputError(
            f"This would make about {edges:,} edges. The app makes up to {MAX_GENERATED_EDGES:,} edges and "
            f"{MAX_GENERATED_NODES:,} nodes. Lower the size, or use the ccc command."
        )
    return edges
