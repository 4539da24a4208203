"""One open graph, with its preparation and the user's work on it."""

from __future__ import annotations

import itertools
import uuid
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis.cluster_profiles import names_by_members, successor_of
from ccc_explorer.datasets import generators, prepare
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.palette import Palette, palette_of

from .recipes import Recipe

LOOK = "look."  # before a field of `Looks` in a link
MAX_KEPT, MAX_EDITS = 20, 200
MAX_GENERATED_EDGES, MAX_GENERATED_NODES = 6_000_000, 1_000_000


@dataclass(eq=False)
class Stage:
    """A graph at one stage of its preparation, with the user's work on it."""

    graph: ccc.ColoredGraph
    recipe: Recipe
    kept: dict[str, ccc.Clustering] = field(default_factory=dict)
    restored: dict[Settings, ccc.Clustering] = field(default_factory=dict)  # from a workspace, or proved
    edits: dict[Settings, list[tuple[str, ccc.Clustering]]] = field(default_factory=dict)
    names: dict[tuple[int, ...], str] = field(default_factory=dict)  # of clusters, by their members
    bounds: dict[Settings, float] = field(default_factory=dict)  # by the exact solver's settings, so by cost
    optima: dict[Settings, ccc.Clustering] = field(default_factory=dict)  # likewise
    fitted: ccc.Prices | None = None

    @property
    def has_work(self) -> bool:
        return bool(self.kept or self.names) or any(self.edits.values())

    def rename(self, result: ccc.Clustering, label: int, name: str) -> None:
        """An empty name brings the default back."""
        self.names = {
            members: old for members, old in self.names.items() if successor_of(result, members) != label
        }
        self.names |= names_by_members(replace(result, names={label: name.strip()} if name.strip() else {}))

    def set_truth(self, attribute: str | None) -> None:
        """Results are scored against their own graph's ground truth, so they all move to the new graph."""
        self.graph = graph = replace(self.graph, truth_attribute=attribute)
        self.recipe = replace(self.recipe, truth=(attribute,))
        self.kept = {title: replace(result, graph=graph) for title, result in self.kept.items()}
        self.restored = {settings: replace(result, graph=graph) for settings, result in self.restored.items()}
        for edits in self.edits.values():
            edits[:] = [(words, replace(result, graph=graph)) for words, result in edits]


@dataclass(eq=False)
class OpenGraph:
    stages: list[Stage]  # the last one is in use; the others are there for undo
    identity: str = field(default_factory=lambda: uuid.uuid4().hex)  # in the browser's store
    is_own: bool = False  # drawn here, or stored once: it is kept even if a link could make it again
    undone: list[Stage] = field(default_factory=list)  # stages with work, whose steps were taken back
    looks: Looks = field(default_factory=Looks)
    palette: Palette = field(init=False)

    def __post_init__(self) -> None:
        self.palette = palette_of(self.stages[0].graph)

    @property
    def stage(self) -> Stage:
        return self.stages[-1]

    @property
    def graph(self) -> ccc.ColoredGraph:
        return self.stage.graph

    @property
    def hues(self) -> Palette:
        """Colors keep their hues through preparation, and gray ones take those that fall free."""
        return self.palette if len(self.stages) == 1 else palette_of(self.graph, self.palette)

    @property
    def has_work(self) -> bool:
        return any(stage.has_work for stage in [*self.stages, *self.undone])

    @property
    def is_untouched(self) -> bool:
        """Whether a link or a generator's settings hold all there is to it."""
        return (
            bool(self.stage.recipe.link)
            and len(self.stages) == 1
            and not (self.has_work or self.stage.recipe.truth)
        )

    @property
    def is_sample(self) -> bool:
        return self.stage.recipe.link.get("graph") in ccc.SAMPLES

    @property
    def query(self) -> dict[str, str]:
        """The part of a link that makes it again; empty for a user's own graph."""
        query = self.stage.recipe.query()
        return query and query | {LOOK + name: text for name, text in self.looks.texts.items()}

    @property
    def needs_storing(self) -> bool:
        return self.is_own or not self.is_untouched

    def take_steps(self, steps: Sequence[Sequence[Any]]) -> None:
        """Prepare the first graph by these steps and no others. Work on any stage outlasts that."""
        known, stages = [*self.stages, *self.undone], self.stages[:1]
        for taken, step in enumerate(steps, 1):
            same = [stage for stage in known if stage.recipe.listed_steps == steps[:taken]]
            stages.append(same[0] if same else prepared(stages[-1], [step])[-1])
        if steps and not stages[-1].graph.n_nodes:
            raise ccc.InputError(
                "That would remove every node, so the graph is unchanged. Try a lower degree."
            )
        self.stages = stages
        self.undone = [stage for stage in known if stage.has_work and stage not in stages]

    def keep(self, title: str, result: ccc.Clustering) -> None:
        if len(self.stage.kept) >= MAX_KEPT:
            raise ccc.InputError(f"At most {MAX_KEPT} results are kept. Remove one first.")
        self.stage.kept[unused(title, self.stage.kept)] = result


class Shelved(NamedTuple):
    """An open graph that the browser keeps, and that the server has not asked for yet."""

    identity: str
    title: str
    origin: str  # the same for the same graph, preparation and ground truth
    is_linked: bool


def prepared(first: Stage, steps: Iterable[Sequence[Any]]) -> list[Stage]:
    """The stage, and one after each step. A step is a name and its arguments, from a source that may be
    damaged."""
    stages = [first]
    try:
        for step, *given in steps:
            stages.append(
                Stage(prepare.STEPS[step](stages[-1].graph, *given), stages[-1].recipe.then(step, *given))
            )
    except ccc.InputError:
        raise
    except (ValueError, TypeError, KeyError):
        raise ccc.InputError(
            "The steps of preparation are damaged. Ask for the link or the file again."
        ) from None
    return stages


def unused(title: str, taken: Container[str]) -> str:
    numbered = (f"{title} ({number})" for number in itertools.count(2))
    return next(name for name in itertools.chain([title], numbered) if name not in taken)


def check_generated(name: str, parameters: Mapping[str, Any]) -> int:
    """The edges to expect. The server is shared, so the app's limit is below the package's."""
    edges = generators.expected_edges(name, **parameters)
    if edges > MAX_GENERATED_EDGES or parameters.get("n", 0) > MAX_GENERATED_NODES:
        raise ccc.InputError(
            f"This would make about {edges:,} edges. The app makes up to {MAX_GENERATED_EDGES:,} edges and "
            f"{MAX_GENERATED_NODES:,} nodes. Lower the size, or use the ccc command."
        )
    return edges
