"""How a graph was made, so that a link or a script can make it again."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from ccc_core import GENERATORS, SAMPLES, Clustering, Prices
from ccc_core.running.settings import Settings
from ccc_core.support.derived import KeepsDerived

PrepareStep = tuple[str, tuple[Any, ...]]  # a name in prepare.STEPS, and its arguments after the graph


@dataclass(frozen=True)
class Recipe(KeepsDerived):
    """The title of a graph, and the code and the link that make it."""

    title: str
    code: str  # a Python expression for the graph before its preparation
    link: Mapping[str, str] = field(default_factory=dict)  # empty for a user's own graph, which no link holds
    steps: tuple[PrepareStep, ...] = ()
    truth: tuple[str | None, ...] = ()  # the ground truth, if the user has chosen one or none

    @classmethod
    def of_sample(cls, name: str) -> Recipe:
        """The recipe of a sample."""
        return cls(SAMPLES[name].title, call("ccc.sample", name), {"graph": name})

    @classmethod
    def of_generator(cls, name: str, seed: int, parameters: Mapping[str, Any]) -> Recipe:
        """The recipe of a generated graph."""
        link = {
            "graph": name,
            **{f"graph.{key}": str(value) for key, value in {"seed": seed, **parameters}.items()},
        }
        return cls(
            f"Generated: {GENERATORS[name].title}", call("ccc.generate", name, seed=seed, **parameters), link
        )

    def then(self, step: str, *arguments: Any) -> Recipe:
        """The recipe with a further step of preparation."""
        return replace(self, steps=(*self.steps, (step, arguments)))

    def script(self, settings: Settings) -> list[str]:
        """Lines of Python that end with the clustering in `result`."""
        steps = [
            f"graph = ccc.{step}({', '.join(['graph', *map(repr, given)])})" for step, given in self.steps
        ]
        arguments = "".join(f", {name}={_as_code(value)}" for name, value in settings.arguments.items())
        run = f"ccc.cluster(graph{arguments})"
        steps += [f"graph = replace(graph, truth_attribute={name!r})" for name in self.truth]
        return [
            *["from dataclasses import replace"] * len(self.truth),
            "import ccc_explorer as ccc",
            *(_import_of(value) for value in settings.arguments.values() if callable(value)),
            "",
            f"graph = {self.code}",
            *steps,
            f"result = ccc.level({run}, {settings.groups})" if settings.groups else f"result = {run}",
        ]


def _import_of(function: Any) -> str:
    return f"from {Path(function.__code__.co_filename).stem} import {function.__name__}"


def _as_code(value: Any) -> str:
    if callable(value):
        return str(value.__name__)
    return f"ccc.{value!r}" if isinstance(value, Prices) else repr(value)


def call(function: str, *arguments: Any, **named: Any) -> str:
    """The Python for a call with these arguments."""
    return f"{function}({', '.join([*map(repr, arguments), *(f'{k}={v!r}' for k, v in named.items())])})"


def as_python(result: Clustering) -> str:
    """A statement that rebuilds a clustering which no seed would give again."""
    labels = dict(zip(result.graph.nodes, result.labels.tolist(), strict=True))
    colors = {label: list(names) for label, names in enumerate(result.cluster_colors) if names}
    return (
        f"labels = {labels!r}\nresult = ccc.Clustering.from_labels(graph, [labels[node] for node in "
        f"graph.nodes], {colors!r}, {result.model!r}, {_as_code(result.prices)})"
    ) + _pins_as_python(result)


def _pins_as_python(result: Clustering) -> str:
    """Further lines that list a result's pins. They run no search, which might give another result."""
    if not result.pins:
        return ""
    pins: dict[str, list[tuple[str, str]]] = {"together": [], "apart": []}
    for first, second, together in result.pins:
        pins["together" if together else "apart"].append(
            (result.graph.nodes[first], result.graph.nodes[second])
        )
    return f"\npins = {pins!r}\n# ccc.refine(result, **pins) seeks a cheaper result that obeys them."
