"""One open graph: the user's work on it, its history, and the graphs that its preparation gives."""

from __future__ import annotations

import itertools
import json
import uuid
from collections.abc import Container
from dataclasses import dataclass, field, replace
from typing import Any

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.wording import listing
from ccc_explorer.analysis.cluster_profiles import names_by_members, successor_of
from ccc_explorer.datasets import prepare
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.palette import Palette, palette_of

from .history import History
from .naming import NameChange, Naming
from .recipes import Recipe
from .sources import Source
from .work import DAMAGED_STEPS, Edit, StageWork, Steps, Work, listed_steps

MAX_KEPT, MAX_CACHED_STAGES = 20, 24


@dataclass(eq=False)
class Stage:
    """A graph after some steps of preparation, and what is computed about it. None of this is state."""

    graph: ccc.ColoredGraph
    recipe: Recipe
    bounds: dict[Settings, float] = field(default_factory=dict)  # by the exact solver's settings, so by cost
    optima: dict[Settings, ccc.Clustering] = field(default_factory=dict)  # likewise
    fitted: ccc.Prices | None = None


class OpenGraph:
    """An item of the user's list of graphs."""

    def __init__(self, work: Work, identity: str | None = None) -> None:
        self.identity = identity or uuid.uuid4().hex  # in the browser's store
        self.history = History()
        self.was_stored = False  # then it stays stored, even if all work on it is undone
        self.is_lent = False  # by a lesson, for as long as the player shows it
        self._stages: dict[tuple[Source, Steps, tuple[str | None, ...], str], Stage] = {}
        self.set(work)
        self.noted_work = work  # as the history last saw it

    def set(self, work: Work) -> None:
        """Make this the work. If its graph cannot be made, raise InputError and change nothing."""
        if work.steps and not self.stage_of(work, work.steps).graph.n_nodes:
            raise ccc.InputError(
                "That would remove every node, so the graph is unchanged. Try a lower degree."
            )
        self.stage_of(work, ())
        self.work = work

    def stage_of(self, work: Work, steps: Steps) -> Stage:
        """The graph of some work after those steps. The stages that were used last are not made again."""
        key = work.source, steps, work.truth, work.naming.key
        stage = self._stages.get(key) or self._made(work, steps)
        others = [(own, one) for own, one in self._stages.items() if own[0] is work.source and own != key]
        self._stages = dict([*others[-MAX_CACHED_STAGES:], (key, stage)])
        return stage

    def _made(self, work: Work, steps: Steps) -> Stage:
        """Make a stage from the one before it. Names come last, so that they change no step."""
        if work.naming.key:
            return _named(self._unnamed(work, steps), work.naming, steps)
        if steps:
            before = self.stage_of(work, steps[:-1])
            try:
                step, *given = json.loads(steps[-1])
                return Stage(prepare.STEPS[step](before.graph, *given), before.recipe.then(step, *given))
            except ccc.InputError:
                raise
            except (ValueError, TypeError, KeyError):
                raise ccc.InputError(DAMAGED_STEPS) from None
        if not work.truth:
            return Stage(work.source.graph(), work.source.recipe)
        first = self.stage_of(replace(work, truth=()), ())
        if work.truth[0] not in (None, *first.graph.attributes.columns):
            return first
        graph = replace(first.graph, truth_attribute=work.truth[0])
        return Stage(graph, replace(first.recipe, truth=work.truth))

    def _unnamed(self, work: Work, steps: Steps) -> Stage:
        """The stage with the names of its source."""
        return self.stage_of(replace(work, naming=Naming()) if work.naming.key else work, steps)

    @property
    def stage(self) -> Stage:
        """The stage in use."""
        return self.stage_of(self.work, self.work.steps)

    @property
    def graph(self) -> ccc.ColoredGraph:
        """The graph in use."""
        return self.stage.graph

    @property
    def unnamed_graph(self) -> ccc.ColoredGraph:
        """The graph in use with the names of its source, as a further step of preparation gets it."""
        return self._unnamed(self.work, self.work.steps).graph

    @property
    def original(self) -> ccc.ColoredGraph:
        """The graph before its preparation, with the names of its source."""
        return self._unnamed(self.work, ()).graph

    @property
    def title(self) -> str:
        """Its title, without the number that the list gives to namesakes."""
        return self.work.naming.title or self.work.source.recipe.title

    @property
    def here(self) -> StageWork:
        """The work on the stage in use."""
        return self.work.here

    @property
    def looks(self) -> Looks:
        """What the user has chosen for its pictures."""
        return self.work.looks

    @property
    def hues(self) -> Palette:
        """The hue of each color. Colors keep theirs through preparation, and gray ones take free ones."""
        work = self.work
        hues = palette_of(self.original, work.source.palette)
        if work.steps:
            hues = palette_of(self.unnamed_graph, hues)
        return {work.naming.colors.get(color, color): hue for color, hue in hues.items()}

    @property
    def to_source(self) -> NameChange:
        """From the names on show to those of the source, by which the steps and the ground truth go."""
        return NameChange.between(self.work.naming, Naming(), self.original)

    @property
    def needs_storing(self) -> bool:
        """Whether it is among the user's work. A sample or a lesson's example is only once changed."""
        is_ours = self.work.source.is_sample or self.is_lent
        return self.was_stored or not (is_ours and self.work.is_plain)

    def change(self, **changes: Any) -> None:
        """Replace fields of the work."""
        self.set(replace(self.work, **changes))

    def change_here(self, **changes: Any) -> None:
        """Replace fields of the work on the stage in use."""
        self.set(self.work.changed_here(**changes))

    def set_truth(self, attribute: str | None) -> None:
        """Choose the ground truth. All results move to the graphs that have it."""
        truth = attribute and self.to_source.attribute(attribute)
        self._move_to(replace(self.work, truth=(truth,)), NameChange())

    def set_naming(self, naming: Naming) -> NameChange:
        """Give the graph these names, and carry all work and what was proved over to them."""
        work, before = self.work, self.stage
        change = NameChange.between(work.naming, naming, self.original)
        if naming.key == work.naming.key:
            self.change(naming=naming)
            return change
        prices = work.own_prices and change.prices(work.own_prices)
        self._move_to(replace(work, naming=naming, looks=change.looks(work.looks), own_prices=prices), change)
        stage = self.stage
        stage.fitted = before.fitted and change.prices(before.fitted)
        stage.bounds |= {change.settings(own): bound for own, bound in before.bounds.items()}
        stage.optima |= {
            change.settings(own): change.result(best, stage.graph) for own, best in before.optima.items()
        }
        return change

    def _move_to(self, work: Work, change: NameChange) -> None:
        """Make this the work, with each of its results on the graph that it now gives."""
        stages = {
            steps: own.on(self.stage_of(work, steps).graph, change) for steps, own in work.stages.items()
        }
        self.set(replace(work, stages=stages))

    def keep(self, title: str, result: ccc.Clustering) -> None:
        """Add a result to the kept ones, under a title that is free."""
        kept = self.here.kept
        if len(kept) >= MAX_KEPT:
            raise ccc.InputError(f"At most {MAX_KEPT} results are kept. Remove one first.")
        self.change_here(kept={**kept, unused(title, kept): result})

    def edit(
        self, settings: Settings, words: str, result: ccc.Clustering, cost_before: float | None = None
    ) -> None:
        """Put a result that was changed by hand in the place of that of the settings."""
        edit = Edit(words, result)
        if last := self.here.edits.get(settings):
            edit = Edit(words, result, last.changes + 1, last.result.priced.total)
        if cost_before is not None:  # the change completes the last one
            edit = edit._replace(cost_before=cost_before)
        self.change_here(edits={**self.here.edits, settings: edit})

    def rename(self, result: ccc.Clustering, label: int, name: str) -> None:
        """Name a cluster. An empty name brings the default back."""
        others = {
            members: old for members, old in self.here.names.items() if successor_of(result, members) != label
        }
        given = {label: name.strip()} if name.strip() else {}
        self.change_here(names=others | names_by_members(replace(result, names=given)))


def _named(stage: Stage, naming: Naming, steps: Steps) -> Stage:
    """The stage with the user's names: in its graph, in the notes on its steps, and in its script."""
    arguments = naming.arguments_for(stage.graph)
    graph = ccc.rename(stage.graph, *arguments)
    for step, *given in listed_steps(steps):
        if step == "keep_colors" and isinstance(given[0], list):
            kept = [str(color) for color in given[0]]
            old, new = listing(kept), listing(naming.colors.get(color, color) for color in kept)
            notes = (note.replace(f"Kept the colors {old}", f"Kept the colors {new}") for note in graph.notes)
            graph = replace(graph, notes=tuple(notes))
    truth = (graph.truth_attribute,) if stage.recipe.truth else ()
    return Stage(graph, replace(stage.recipe.then("rename", *arguments), truth=truth))


def unused(title: str, taken: Container[str]) -> str:
    """The title, or else with the first number that makes it free."""
    numbered = (f"{title} ({number})" for number in itertools.count(2))
    return next(name for name in itertools.chain([title], numbered) if name not in taken)
