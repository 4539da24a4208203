"""What follows a user across pages: the graphs opened so far, and the settings."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import ccc_explorer as ccc
from ccc_core.cost import AUTO, PAPERS
from ccc_core.running.settings import Settings

from .open_graph import OpenGraph, Shelved, Stage, unused
from .recipes import Recipe

Entry = Settings | tuple[str, str]  # in a comparison: an algorithm, or ("attribute" or "kept", its name)
Pivot = tuple[int, ...]  # the position of a node, or of both ends of an edge
# What a page shows until the user chooses. Fast annealing needs no compiler.
WITH_FOES = "monastery"
OPENING = "neighbors", Settings.of({"effort": "fast"})
FIRST_STEPS = "florentine", Settings("pivot")
MAX_OWN_GRAPHS = 12


def opening_settings(sample: str | None) -> Settings:
    """At the papers' cost, dislike would hold the monastery's largest cluster together."""
    return Settings(prices=AUTO if sample == WITH_FOES else PAPERS)


class Choice(NamedTuple):
    """What the user had on show."""

    title: str
    settings: Settings
    rival: Settings | None = None
    driving: bool = False


@dataclass
class Session:
    open_graphs: dict[str, OpenGraph] = field(default_factory=dict)  # by title
    shelf: list[Shelved] = field(default_factory=list)
    wanted: Shelved | None = None  # on its way from the browser
    closed: set[str] = field(default_factory=set)  # identities; only these may leave the browser's store
    title: str = ""
    settings: Settings = field(default_factory=Settings)
    messages: list[str] = field(default_factory=list)  # for the top of the next page
    shown: list[str] = field(default_factory=list)
    entries: list[Entry] = field(default_factory=list)  # of the Compare page
    rival: Settings | None = None  # in the race
    driving: bool = False  # whether the user chooses the pivots
    chosen_pivots: tuple[Hashable, list[Pivot]] = (None, [])  # for which graph and algorithm, and those
    before_demo: Choice | None = None  # while the player shows a lesson's example
    linked_step: tuple[Hashable, int | None] = (None, None)  # for what run the link named a step, and that
    suggested_title: str | None = ""  # the graph and the settings, while they are not the user's choice
    suggested_settings: Settings | None = None
    is_linked: bool = False  # whether the address said what to show
    is_welcomed: bool = False  # whether the opening sentence was dismissed
    study: dict[str, str] = field(default_factory=dict)  # the Learn page's part of the link
    hard_graph: dict[str, str] = field(default_factory=dict)  # likewise, of the search on the Compare page
    solved: set[str] = field(default_factory=set)  # exercises solved or shown: see lessons/marks.py
    scratch: dict[str, Any] = field(default_factory=dict)  # what the pages hold that may be large

    @property
    def has_chosen(self) -> bool:
        return self.title != self.suggested_title or self.settings is not self.suggested_settings

    @property
    def choice(self) -> Choice:
        return Choice(self.title, self.settings, self.rival, self.driving)

    @property
    def pivots(self) -> list[Pivot]:
        """Those chosen so far, to be changed in place. Another graph or algorithm starts with none."""
        owner = self.open_graphs[self.title].graph, self.settings.algorithm
        if self.chosen_pivots[0] != owner:
            self.chosen_pivots = owner, []
        return self.chosen_pivots[1]

    @property
    def is_driving(self) -> bool:
        return bool(self.driving and self.settings.entry.pivot and not self.rival)

    @property
    def run_on_show(self) -> Hashable:
        """All that decides which steps the player has."""
        return self.title, self.settings, self.rival, tuple(self.pivots) if self.is_driving else None

    @property
    def shelved(self) -> dict[str, Shelved]:
        """By titles that no open graph has."""
        titled: dict[str, Shelved] = {}
        for one in self.shelf:
            titled[unused(one.title, self.open_graphs | titled)] = one
        return titled

    def suggest(self, on_steps: bool) -> None:
        """Each page opens on what suits it, until the user chooses a graph or an algorithm."""
        if self.before_demo and not on_steps:
            self.go_back(self.before_demo)
        if self.before_demo or self.wanted:
            return
        name, settings = FIRST_STEPS if on_steps else OPENING
        open_graph = self.open_graphs.get(self.title)
        if (
            self.has_chosen
            or self.rival
            or (open_graph and (open_graph.has_work or len(open_graph.stages) > 1))
        ):
            self.suggested_title = None
            if not on_steps:
                settings = opening_settings(
                    open_graph.stages[0].recipe.link.get("graph") if open_graph else None
                )
        else:
            self.open_sample(name)
            self.suggested_title = self.title
        if self.settings is self.suggested_settings and not (
            self.rival or (open_graph and open_graph.has_work)
        ):
            self.settings = self.suggested_settings = settings

    def begin_demo(self, example: str | Stage, algorithm: str) -> None:
        """Until the user leaves the player. The example is a sample's name, or a graph."""
        before = self.before_demo or self.choice
        if isinstance(example, Stage):
            self.open(example)
        else:
            self.open_sample(example)
        self.settings, self.rival, self.driving = Settings(algorithm), None, False
        self.before_demo = before

    def go_back(self, choice: Choice) -> None:
        self.turn_to(choice.title)
        self.settings, self.rival, self.driving = choice.settings, choice.rival, choice.driving
        self.before_demo = None

    def take_messages(self) -> list[str]:
        self.shown, self.messages = self.messages, []
        return self.shown

    def keep_messages(self) -> None:
        """For a redraw that the user did not ask for."""
        self.messages[:0], self.shown = self.shown, []

    def turn_to(self, title: str) -> None:
        """A graph on the shelf is shown once the browser has sent it."""
        self.wanted = self.shelved.get(title)
        if title in self.open_graphs:
            self.title = title

    def open(self, *stages: Stage) -> OpenGraph:
        """Add a graph to the list, and turn to it."""
        first, self.wanted = stages[0], None
        is_plain = len(stages) == 1 and not (first.restored or first.has_work or first.recipe.truth)
        namesakes = {
            title: open_graph
            for title, open_graph in self.open_graphs.items()
            if open_graph.stages[0].recipe.title == first.recipe.title
        }
        for title, open_graph in namesakes.items():
            if is_plain and (
                open_graph.stages[0].graph == first.graph
                or open_graph.stage.recipe.link == first.recipe.link != {}
            ):
                self.title = title
                return open_graph
        # A generator's next graph takes the place of its last, unless the user has worked on that.
        spare = next((title for title, open_graph in namesakes.items() if not open_graph.needs_storing), None)
        return self._add(OpenGraph(list(stages)), spare)

    def open_sample(self, name: str) -> OpenGraph:
        return self.open(Stage(ccc.sample(name), Recipe.of_sample(name)))

    def open_instead(self, title: str | None, stage: Stage) -> None:
        """Like `open`, for a better reading of the same file. The old one stays only if it holds work."""
        if title is not None and (old := self.open_graphs.get(title)):
            truth = old.graph.truth_attribute
            if truth in stage.graph.attributes.columns and truth != stage.graph.truth_attribute:
                stage.set_truth(truth)
            if not old.has_work and len(old.stages) == 1:
                self.close(title)
        self.open(stage)

    def open_drawn(self, stage: Stage) -> None:
        """A drawing takes the place of the one that it was changed from, unless that holds work."""
        open_graph = self.open_graphs[self.title]
        if open_graph.is_untouched and open_graph.stage.recipe.link["graph"] == stage.recipe.link["graph"]:
            self._add(OpenGraph([stage], open_graph.identity, is_own=True), self.title)
        else:
            self._add(OpenGraph([stage], is_own=True))

    def _add(self, open_graph: OpenGraph, in_place_of: str | None = None) -> OpenGraph:
        if not in_place_of and open_graph.needs_storing and not open_graph.is_sample:
            self._check_room()
        self.title = in_place_of or unused(open_graph.stage.recipe.title, self.open_graphs | self.shelved)
        self.open_graphs[self.title] = open_graph
        return open_graph

    def _check_room(self) -> None:
        own = sum(
            open_graph.needs_storing and not open_graph.is_sample for open_graph in self.open_graphs.values()
        )
        if own + sum(not one.is_linked for one in self.shelf) >= MAX_OWN_GRAPHS:
            raise ccc.InputError(
                f"{MAX_OWN_GRAPHS} graphs of your own are open, which is the most. Close one under "
                f"Your work, in the sidebar."
            )

    def unshelve(self, open_graph: OpenGraph, in_place_of: OpenGraph | None) -> None:
        """Turn to an open graph that the browser has sent."""
        self.open_graphs = {
            title: other for title, other in self.open_graphs.items() if other is not in_place_of
        }
        self.title = next(title for title, one in self.shelved.items() if one.identity == open_graph.identity)
        self.open_graphs[self.title] = open_graph
        self.shelf, self.wanted = [one for one in self.shelf if one.identity != open_graph.identity], None

    def close(self, title: str) -> None:
        """Delete a graph and its work, in the browser too."""
        if found := self.open_graphs.get(title) or self.shelved.get(title):
            self.closed.add(found.identity)
            self.forget(found.identity)

    def forget(self, identity: str) -> None:
        """Take it off the list. The browser's store is not touched."""
        self.open_graphs = {
            title: open_graph
            for title, open_graph in self.open_graphs.items()
            if open_graph.identity != identity
        }
        self.shelf = [one for one in self.shelf if one.identity != identity]
        if self.wanted not in self.shelf:
            self.wanted = None
        if self.title not in self.open_graphs:
            self.title = next(reversed(self.open_graphs), "")
        if not self.open_graphs:
            self.open_sample(OPENING[0])

    def prepare(self, step: str, *arguments: Any) -> None:
        open_graph = self.open_graphs[self.title]
        before = open_graph.stage
        open_graph.take_steps([*before.recipe.listed_steps, [step, *arguments]])
        if before.has_work:
            self.messages.append(
                "Your kept and edited results belong to the graph before this step. Undo it to see them."
            )

    def undo_step(self) -> None:
        open_graph = self.open_graphs[self.title]
        last = open_graph.stage
        open_graph.take_steps(last.recipe.listed_steps[:-1])
        if last in open_graph.undone:
            self.messages.append("Your work on the prepared graph is kept. Redo the step to see it.")

    def change(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)
