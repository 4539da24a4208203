"""The user's list of graphs: those that are open, those that only the browser holds, and the one on show."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ccc_core import InputError

from .open_graph import OpenGraph, unused
from .sources import Source
from .work import Work

OPENING_SAMPLE = "neighbors"
MAX_OWN_GRAPHS = 12


class Shelved(NamedTuple):
    """A graph that the browser stores, and that the server has not asked for yet."""

    identity: str
    title: str
    origin: str  # the same for the same source
    is_linked: bool  # whether a link can make its graph again
    revision: str | None = None  # if another tab has changed it since this one had it open
    source_title: str = ""  # before the user renamed it


class GraphList:
    """All that is listed is stored in the browser, apart from samples that the user has not changed."""

    def __init__(self) -> None:
        self.shown = OpenGraph(Work(Source.of_sample(OPENING_SAMPLE)))
        self.items: dict[str, OpenGraph | Shelved] = {self.shown.identity: self.shown}  # the oldest first
        self.wanted: Shelved | None = None  # on its way from the browser
        self.closed: dict[str, str | None] = {}  # by identity, the revision; only these may leave the store

    @property
    def titled(self) -> dict[str, OpenGraph | Shelved]:
        """The items by their titles. Of namesakes, the later ones are numbered."""
        titled: dict[str, OpenGraph | Shelved] = {}
        for item in self.items.values():
            titled[unused(item.title, titled)] = item
        return titled

    @property
    def opened(self) -> list[OpenGraph]:
        """The graphs that the server holds."""
        return [item for item in self.items.values() if isinstance(item, OpenGraph)]

    @property
    def shelf(self) -> list[Shelved]:
        """The graphs that only the browser holds."""
        return [item for item in self.items.values() if isinstance(item, Shelved)]

    def title_of(self, identity: str) -> str:
        """The title under which an item is listed."""
        return next((title for title, item in self.titled.items() if item.identity == identity), "")

    def last_titled(self, title: str) -> OpenGraph | None:
        """Of the open graphs whose source has that title, the one on show, or else the newest."""
        nearest_first = self.shown, *reversed(self.opened)
        return next((one for one in nearest_first if one.work.source.recipe.title == title), None)

    def show(self, identity: str) -> None:
        """Turn to an item. One on the shelf is shown once the browser has sent it."""
        item = self.items.get(identity)
        self.wanted = item if isinstance(item, Shelved) else None
        if isinstance(item, OpenGraph):
            self.shown = item
            self._drop_spare_samples()

    def _drop_spare_samples(self) -> None:
        """Take the unchanged samples off the list that have a namesake there."""
        titles = [item.title for item in self.items.values()]
        for one in self.opened:
            if one is not self.shown and not one.needs_storing and titles.count(one.title) > 1:
                del self.items[one.identity]

    def open(self, source: Source, instead_of: OpenGraph | None = None) -> OpenGraph:
        """Turn to a graph, which is added unless it is open already.

        With `instead_of`, it becomes the new form of that graph, unless the user has results or steps there.
        """
        if instead_of and (instead_of.work.has_results or instead_of.work.steps):
            instead_of = None
        same = next((one for one in (self.shown, *self.opened) if one.work.source.is_same(source)), None)
        if same and (instead_of is not self.shown or same is instead_of):
            self.show(same.identity)
        elif instead_of and instead_of.identity in self.items:
            try:
                instead_of.set(replace(instead_of.work, source=source, stages={}))
            except InputError:  # one of the user's names is taken in the new form
                return self.open(source)
            self.show(instead_of.identity)
        else:
            self.add(OpenGraph(Work(source)))
        return self.shown

    def add(self, open_graph: OpenGraph) -> None:
        """Put a graph at the end of the list, and turn to it."""
        if not open_graph.work.source.recipe.link:
            self._check_room()
        self.items[open_graph.identity] = open_graph
        self.show(open_graph.identity)

    def add_shelf(self, shelf: list[Shelved]) -> None:
        """List the graphs that the browser has stored, before those that were opened since."""
        self.items = {**{one.identity: one for one in shelf}, **self.items}
        self._drop_spare_samples()

    def _check_room(self) -> None:
        """Refuse a further graph of the user's own. Those that links can make again take no room."""
        own = sum(not one.work.source.recipe.link for one in self.opened)
        own += sum(not one.is_linked for one in self.shelf)
        if own >= MAX_OWN_GRAPHS:
            raise InputError(
                f"{MAX_OWN_GRAPHS} graphs of your own are open, which is the most. Close one under "
                f"Your work, in the sidebar."
            )

    def close(self, identity: str) -> None:
        """Delete a graph and its work, in the browser too."""
        if item := self.items.get(identity):
            self.closed[identity] = item.revision if isinstance(item, Shelved) else None
            self.forget(identity)

    def forget(self, identity: str) -> None:
        """Take an item off the list. The browser's store is not touched."""
        self.items.pop(identity, None)
        if self.wanted and self.wanted.identity == identity:
            self.wanted = None
        if self.shown.identity != identity:
            return
        if not self.opened:
            self.shown = OpenGraph(Work(Source.of_sample(OPENING_SAMPLE)))
            self.items[self.shown.identity] = self.shown
        self.shown = self.opened[-1]
