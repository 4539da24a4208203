"""How a graph was made, so that a link or a script can make it again."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from . import prepare
from .errors import InputError
from .generators import GENERATORS, generate
from .graph import ColoredGraph
from .parameters import SEED
from .samples import SAMPLES, sample
from .settings import Settings

PrepareStep = tuple[str, tuple[Any, ...]]  # a name in prepare.STEPS, and its arguments after the graph


@dataclass(frozen=True)
class Recipe:
    title: str
    code: str  # a Python expression for the graph before its preparation
    link: Mapping[str, str] = field(default_factory=dict)  # empty for a user's own graph, which no link holds
    steps: tuple[PrepareStep, ...] = ()

    @classmethod
    def of_sample(cls, name: str) -> Recipe:
        return cls(SAMPLES[name].title, call("ccc.sample", name), {"graph": name})

    @classmethod
    def of_generator(cls, name: str, seed: int, parameters: Mapping[str, Any]) -> Recipe:
        link = {
            "graph": name,
            **{f"graph.{key}": str(value) for key, value in {"seed": seed, **parameters}.items()},
        }
        return cls(
            f"Generated: {GENERATORS[name].title}", call("ccc.generate", name, seed=seed, **parameters), link
        )

    @classmethod
    def of_edges(cls, title: str, graph: ColoredGraph) -> Recipe:
        edges = list(graph.to_pandas().itertuples(index=False, name=None))
        return cls(title, call("ccc.ColoredGraph.from_edges", edges, nodes=list(graph.nodes)))

    def then(self, step: str, *arguments: Any) -> Recipe:
        return replace(self, steps=(*self.steps, (step, arguments)))

    def query(self) -> dict[str, str]:
        steps = (
            {"prepare": json.dumps([[step, *arguments] for step, arguments in self.steps])}
            if self.steps
            else {}
        )
        return {**self.link, **steps} if self.link else {}

    def script(self, settings: Settings) -> list[str]:
        """Lines of Python that end with the clustering in `result`."""
        steps = [
            f"graph = ccc.{step}({', '.join(['graph', *map(repr, given)])})" for step, given in self.steps
        ]
        arguments = "".join(f", {name}={value!r}" for name, value in settings.arguments.items())
        return [
            "import ccc_core as ccc",
            "",
            f"graph = {self.code}",
            *steps,
            f"result = ccc.cluster(graph{arguments})",
        ]


def call(function: str, *arguments: Any, **named: Any) -> str:
    return f"{function}({', '.join([*map(repr, arguments), *(f'{k}={v!r}' for k, v in named.items())])})"


def generator_arguments(query: Mapping[str, str]) -> dict[str, Any]:
    known = {f"graph.{one.name}": one for one in (SEED, *GENERATORS[query["graph"]].parameters)}
    return {one.name: one.parse(query[key]) if key in query else one.default for key, one in known.items()}


def from_query(query: Mapping[str, str]) -> list[tuple[ColoredGraph, Recipe]]:
    """The graph that a link names, and the graph after each of its steps of preparation."""
    name = query["graph"]
    if name in GENERATORS:
        arguments = generator_arguments(query)
        seed = arguments.pop("seed")
        stages = [(generate(name, seed, **arguments), Recipe.of_generator(name, seed, arguments))]
    else:
        stages = [(sample(name), Recipe.of_sample(name))]
    try:
        for step, *given in json.loads(query.get("prepare", "[]"))[:20]:
            graph, recipe = stages[-1]
            stages.append((prepare.STEPS[step](graph, *given), recipe.then(step, *given)))
    except InputError:
        raise
    except (ValueError, TypeError, KeyError, RecursionError):
        raise InputError("The link's steps of preparation are damaged. Ask for the link again.") from None
    return stages
