"""One user's state. What is on show is the work on one graph and the choices; all else follows from them."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ccc_core import SAMPLES, InputError
from ccc_core.cost import AUTO, PAPERS, Prices
from ccc_core.running.settings import Settings

from .choices import Choices
from .graph_list import OPENING_SAMPLE, GraphList
from .history import Moment
from .naming import NameChange, Naming
from .sources import Source
from .work import MAX_STEPS, Pivot, steps_of, without

# What a page shows until the user chooses. Fast annealing needs no compiler.
WITH_FOES = "monastery"
OPENING = OPENING_SAMPLE, Settings.of({"effort": "fast"})
FIRST_STEPS = "florentine", Settings("pivot")
COMPARED_SAMPLE = "aucs"  # the algorithms differ on it, and a small matrix still shows each pair
GRAPH, SETTINGS = "graph", "settings"  # what we may have suggested
# The player's position while it shows a decision: the run's settings, the number of the cluster that the
# decision made, and the query of the comparison to go back to.
DECISION = RUN, CLUSTER, BACK = "run", "cluster", "back"
OTHER_PIVOT = "play.instead"  # the option for the pivot that is tried in its place


def opening_settings(sample: str | None) -> Settings:
    """The settings that suit a sample. At the papers' cost, dislike would hold the monastery together."""
    return Settings(prices=AUTO if sample == WITH_FOES else PAPERS)


class Place(NamedTuple):
    """What the user has on show, to come back to."""

    identity: str  # of the graph
    choices: Choices
    suggested: frozenset[str]


@dataclass
class Progress:
    """How far the user has come."""

    is_welcomed: bool = False  # whether the opening sentence was dismissed
    solved: set[str] = field(default_factory=set)  # exercises solved or shown: see course/marks.js


@dataclass
class Session:
    """What follows a user from page to page."""

    graphs: GraphList = field(default_factory=GraphList)
    choices: Choices = field(default_factory=Choices)
    suggested: frozenset[str] = frozenset((GRAPH, SETTINGS))  # what we chose, and not the user
    # By page, where the user is on it, such as the tab or the lesson. It is linked, but is no step to undo.
    positions: dict[str, dict[str, str]] = field(default_factory=dict)
    linked_step: tuple[Hashable, int | None] = (None, None)  # for what run the link named a step, and that
    before_demo: Place | None = None  # while the player shows a lesson's example
    progress: Progress = field(default_factory=Progress)
    messages: list[str] = field(default_factory=list)  # for the top of the next page
    scratch: dict[str, Any] = field(default_factory=dict)  # what the pages hold that may be large
    _shown_messages: list[str] = field(default_factory=list)
    _noted: Place | None = None  # as the history last saw it

    @property
    def title(self) -> str:
        """The title of the graph on show."""
        return self.graphs.title_of(self.graphs.shown.identity)

    @property
    def settings(self) -> Settings:
        """The chosen algorithm, with its parameters and its cost."""
        return self.choices.settings

    @property
    def place(self) -> Place:
        """What is on show."""
        return Place(self.graphs.shown.identity, self.choices, self.suggested)

    @property
    def pivots(self) -> tuple[Pivot, ...]:
        """Those that the user has chosen for this graph and algorithm."""
        return self.graphs.shown.here.pivots.get(self.settings.algorithm, ())

    @property
    def shows_decision(self) -> bool:
        """Whether the player shows a decision of a compared run, and not the user's own settings."""
        return RUN in self.positions.get("steps", ())

    @property
    def run_on_show(self) -> Hashable:
        """All that decides which steps the player has."""
        if self.shows_decision:
            position, other = self.position("steps"), self.choices.options.get(OTHER_PIVOT)
            return self.graphs.shown.graph, position[RUN], position.get(CLUSTER), other
        pivots = self.pivots if self.choices.is_driving else None
        return self.graphs.shown.graph, self.settings, self.choices.rival, pivots

    def choose(self, **changes: Any) -> None:
        """Replace fields of the choices, as the user asks."""
        self.choices = replace(self.choices, **changes)
        if changes.keys() - {"options", "driving"}:
            self.suggested = frozenset()

    def change(self, **changes: Any) -> None:
        """Replace fields of the settings, as the user asks."""
        self.choose(settings=replace(self.settings, **changes))

    def choose_prices(self, prices: Prices | str, is_own: bool = False) -> None:
        """Change the cost. The user's own prices are set aside with the graph, for their return."""
        old, settings = self.settings.prices, replace(self.settings, prices=prices)
        if not is_own and isinstance(old, Prices) and old != PAPERS:
            self.graphs.shown.change(own_prices=old)
        self.choose(settings=settings, is_own_cost=is_own and prices == PAPERS)

    def set_option(self, name: str, text: str | None) -> None:
        """Set one of a page's options. None brings its default back."""
        options = without(self.choices.options, name)
        self.choose(options=options if text is None else options | {name: text})

    def set_pivots(self, pivots: tuple[Pivot, ...]) -> None:
        """Make these the chosen pivots."""
        others = without(self.graphs.shown.here.pivots, self.settings.algorithm)
        self.graphs.shown.change_here(pivots=others | {self.settings.algorithm: pivots} if pivots else others)

    def choose_level(self, settings: Settings) -> None:
        """Show the result of these settings at their level. That choice stays with the graph."""
        self.graphs.shown.change_here(levels=self.graphs.shown.here.levels_with(settings))
        self.suggested = frozenset()

    def position(self, page: str) -> dict[str, str]:
        """Where the user is on a page, to be changed in place."""
        return self.positions.setdefault(page, {})

    def turn_to(self, identity: str) -> None:
        """Show an item of the list, as the user asks."""
        self.graphs.show(identity)
        self.suggested -= {GRAPH}

    def open(self, source: Source, instead_of: str = "") -> None:
        """Show a graph, as the user asks. It may take the place of the last one with the given title."""
        self.graphs.open(source, self.graphs.last_titled(instead_of))
        self.suggested -= {GRAPH}

    def prepare(self, step: str, *arguments: Any) -> None:
        """Take a step of preparation."""
        shown = self.graphs.shown
        if len(shown.work.steps) >= MAX_STEPS:
            raise InputError(
                f"A graph can have {MAX_STEPS} steps. Download its edges, and go on with that file."
            )
        if step == "keep_colors":
            arguments = (list(map(shown.to_source.color, arguments[0])),)
        had_results = shown.here.has_results
        shown.change(steps=shown.work.steps + steps_of([[step, *arguments]]))
        if had_results:
            self.messages.append(
                "Your kept and edited results belong to the graph before this step. Undo it to see them."
            )

    def set_naming(self, naming: Naming) -> NameChange:
        """Rename the graph on show and its parts. The worths and the entries follow."""
        shown = self.graphs.shown
        source_title = shown.work.source.recipe.title
        if naming.title == source_title:
            naming = replace(naming, title="")
        taken = {*self.graphs.titled, *(sample.title for sample in SAMPLES.values())}
        if naming.title != shown.title and naming.title in taken - {self.title}:
            raise InputError(f"Another graph in the list is called {naming.title!r}. Choose another title.")
        change = shown.set_naming(naming)
        self.choices = change.choices(self.choices)
        self.suggested = frozenset()
        return change

    def note_changes(self) -> None:
        """Make one step to undo of all that has changed since the last call. Turning to a graph is none."""
        shown, noted = self.graphs.shown, self._noted
        stayed = noted is not None and noted.identity == shown.identity
        before = Moment(shown.noted_work, noted.choices if noted and stayed else self.choices)
        if before != Moment(shown.work, self.choices):
            shown.history.add(before)
        self.accept_changes()

    def accept_changes(self) -> None:
        """Take what has changed since the last call as no step to undo, since it was not the user's doing."""
        shown = self.graphs.shown
        shown.noted_work = shown.work
        self._noted = self.place
        if shown.history.past[-1:] == [Moment(shown.work, self.choices)]:  # we have taken the step back
            shown.history.past.pop()

    def undo(self) -> None:
        """Take back the last change to the graph on show, or to the choices while it was on show."""
        self.note_changes()
        self._travel(self.graphs.shown.history.past, self.graphs.shown.history.future)

    def redo(self) -> None:
        """Make the change again that was last taken back."""
        self.note_changes()
        self._travel(self.graphs.shown.history.future, self.graphs.shown.history.past)

    def _travel(self, ahead: list[Moment], behind: list[Moment]) -> None:
        """Go to the nearest moment of one list, and leave the present one in the other."""
        if not ahead:
            return
        shown = self.graphs.shown
        present = Moment(shown.work, self.choices)
        shown.set(ahead[-1].work)
        self.choices = ahead.pop().choices
        behind.append(present)
        shown.noted_work = shown.work
        self._noted = self.place

    def suggest(self, on_steps: bool, on_compare: bool = False) -> None:
        """Open a page on what suits it, as far as the user has not chosen."""
        if self.before_demo and not on_steps:
            self.go_back(self.before_demo)
        if not on_steps:
            self.leave_decision()
        if self.before_demo or self.graphs.wanted or self.shows_decision:
            return
        work = self.graphs.shown.work
        if work.has_results or work.here.pivots:
            self.suggested = frozenset()
        elif not work.is_plain:
            self.suggested -= {GRAPH}
        name, settings = FIRST_STEPS if on_steps else OPENING
        if on_compare:
            name, settings = COMPARED_SAMPLE, opening_settings(COMPARED_SAMPLE)
        if GRAPH in self.suggested:
            self.graphs.open(Source.of_sample(name))
        elif not on_steps and work.source.recipe.link.get("graph") != name:
            settings = opening_settings(work.source.recipe.link.get("graph"))
        if SETTINGS in self.suggested:
            self.choices = replace(self.choices, settings=settings)

    def show_decision(self, settings: Settings, cluster: int, back: str) -> None:
        """Let the player show the decision that made a run's cluster, until the user leaves the player."""
        self.positions["steps"] = {RUN: settings.text, CLUSTER: str(cluster), BACK: back}
        self.linked_step = None, None

    def leave_decision(self) -> None:
        """Give the player back to the user's own settings."""
        self.positions.pop("steps", None)
        if OTHER_PIVOT in self.choices.options:
            self.set_option(OTHER_PIVOT, None)

    def begin_demo(self, example: Source, algorithm: str) -> None:
        """Show a lesson's example, until the user leaves the player."""
        self.before_demo = self.before_demo or self.place
        known = set(self.graphs.items)
        shown = self.graphs.open(example)
        shown.is_lent |= shown.identity not in known
        self.choices = Choices(Settings(algorithm))
        self.suggested = frozenset()
        self.accept_changes()

    def go_back(self, place: Place) -> None:
        """Return to a place. A lesson's example leaves the list, unless the user has changed it."""
        self.graphs.show(place.identity)
        self.choices = place.choices
        self.suggested = place.suggested
        self.before_demo = None
        for one in self.graphs.opened:
            if one.is_lent and not one.needs_storing and one.identity != place.identity:
                self.graphs.forget(one.identity)
            one.is_lent = False

    def take_messages(self) -> list[str]:
        """The messages to show now. They are not shown again."""
        self._shown_messages = self.messages
        self.messages = []
        return self._shown_messages

    def keep_messages(self) -> None:
        """Show the last messages again, after a redraw that the user did not ask for."""
        self.messages[:0] = self._shown_messages
        self._shown_messages = []
