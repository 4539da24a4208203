"""A new session meets what the browser has stored. The link decides what is shown, and no work is lost.

`BrowserStore` calls `meet` once, when the browser has listed its records. Before each later run it calls
`look_for_twin`, and `receive` when a record has come. A *twin* is a stored graph with the same source as the
one just opened, which is its *stand-in* until the twin has come.

    the address                the store                     what is shown
    is bare                    has a saved place             that place
    is a link                  has no twin                   the link
    is a link                  has a twin that matches it    the twin, with all its work and its Undo
    is a link                  has a twin that differs       the link, as a second graph in the list
    is for a file              lacks that graph              a sample, and a message
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from ccc_core import InputError

from ..shown.choices import Choices
from ..shown.graph_list import Shelved
from ..shown.open_graph import OpenGraph
from ..shown.session import Place, Session
from . import linked_work, places
from .linked_work import OWN, OWN_ID
from .links import choice_texts, choices_of_link, says_what_to_show, take_step
from .records import origin_of

NOT_HERE = (
    "This link is for a graph that was opened from a file or typed in. A link cannot hold that, and this "
    "browser does not have it, so you see a sample. Open the file, or the sender's workspace, on the "
    "Graph page."
)


@dataclass
class Arrival:
    """The link that a session began with, and what is left to do about it."""

    query: Mapping[str, str] = field(default_factory=dict)
    page: str = "cluster"
    place: Place | None = None  # what the link alone gave
    _saved: Mapping[str, Any] = field(default_factory=dict)  # the place in the store
    _looked_up: set[str] = field(default_factory=set)  # identities whose twin was looked for
    _stand_in: OpenGraph | None = None  # on show until its twin has come
    _is_for_link: bool = False  # whether the wanted graph must be what the link shows

    @property
    def needs_own_graph(self) -> bool:
        """Whether the link is for a graph that only the store can have."""
        return self.query.get("graph") == OWN

    def meet(self, user: Session, shelf: list[Shelved], saved: Mapping[str, Any]) -> None:
        """Take in the list of stored graphs and the saved place, unless the user has gone on already."""
        user.graphs.add_shelf(shelf)
        self._saved = saved
        places.take_progress(user, saved)
        if self._has_gone_on(user):
            return
        if "settings" in saved:
            self._take_place(user, saved)
        if self.needs_own_graph:
            self._stand_in, self._is_for_link = None, True
            self._want(user, [one for one in shelf if one.origin == self.query.get(OWN_ID)])
            if not user.graphs.wanted:
                self.give_up(user)

    def _has_gone_on(self, user: Session) -> bool:
        """Whether the user has chosen something since the session began."""
        if self.place is None:
            return False
        return user.suggested != self.place.suggested or (not user.suggested and user.place != self.place)

    def give_up(self, user: Session) -> None:
        """Say that the link's graph is not to be had, if it needs the store."""
        if self.needs_own_graph:
            user.messages.append(NOT_HERE)
            self.query = {}

    def _take_place(self, user: Session, saved: Mapping[str, Any]) -> None:
        """Go back to the saved place. A link keeps its page, and takes the choices of the other pages."""
        choices, shown = places.choices_of_place(saved), user.graphs.shown
        if says_what_to_show(self.query, self.page) and not user.before_demo:
            texts = [choice_texts(one, self.page, shown.graph) for one in (choices, user.choices)]
            # After a reload the place may know more, such as the worths for other graphs.
            if texts[0] == texts[1] and not self.needs_own_graph:
                driving = user.choices.driving if self.page == "steps" else choices.driving
                user.choices = replace(choices, driving=driving)
            else:
                user.choices = choices_of_link(self.query, self.page, choices, [])
            return
        place = Place(places.graph_of_place(user, saved), choices, places.suggested_in_place(saved))
        if user.before_demo:
            user.graphs.items.setdefault(shown.identity, shown)
            user.graphs.show(shown.identity)
            user.before_demo = place
        else:
            user.go_back(place)

    def look_for_twin(self, user: Session) -> None:
        """Ask for the stored work on a graph that was just opened again, by link, list or file."""
        shown = user.graphs.shown
        if user.graphs.wanted or shown.identity in self._looked_up:
            return
        self._looked_up.add(shown.identity)
        is_linked = self.place is not None and self.place.identity == shown.identity
        self._is_for_link = is_linked and says_what_to_show(self.query, self.page) and "graph" in self.query
        has_new_work = shown.history.past or not (self._is_for_link or shown.work.is_plain)
        if shown.is_lent or has_new_work or not user.graphs.shelf:
            return
        source = origin_of(shown.work.source), shown.work.source.recipe.title
        self._stand_in = shown
        self._want(user, [one for one in user.graphs.shelf if (one.origin, one.source_title) == source])

    def _want(self, user: Session, twins: list[Shelved]) -> None:
        """Ask for the twin that this tab had on show, or else for the newest."""
        last_shown = [one for one in twins if one.identity == self._saved.get(places.IDENTITY)]
        user.graphs.wanted = (last_shown or twins)[-1] if twins else None
        if not twins:
            self._stand_in, self._is_for_link = None, False

    def is_standing_in(self, open_graph: OpenGraph, user: Session) -> bool:
        """Whether the graph may give way to its twin, and so is not to be stored yet."""
        return user.graphs.wanted is not None and open_graph is self._stand_in

    def receive(self, user: Session, stored: OpenGraph) -> None:
        """Take a graph that the browser has sent, and show it unless it differs from the link."""
        stand_in, is_for_link = self._stand_in, self._is_for_link
        self._stand_in, self._is_for_link = None, False
        self._looked_up.add(stored.identity)
        user.graphs.items[stored.identity] = stored
        is_twin = stand_in is user.graphs.shown and stand_in.work.source.is_same(stored.work.source)
        is_linked_own = self.needs_own_graph and origin_of(stored.work.source) == self.query.get(OWN_ID)
        is_for_link &= is_twin or is_linked_own
        if is_for_link and not self._is_what_link_shows(stored, user.choices):
            self._show_link_apart(user, stored)
            return
        if stand_in and is_twin:
            user.graphs.forget(stand_in.identity)
        user.graphs.show(stored.identity)
        if is_for_link:
            user.messages = [text for text in user.messages if text not in linked_work.LEFT_OUT]
            user.accept_changes()
            stored.change(looks=linked_work.looks_of_link(self.query))
            user.note_changes()
            take_step(user, self.query)

    def _is_what_link_shows(self, stored: OpenGraph, choices: Choices) -> bool:
        """The address of a tab from an earlier release lacks its edits, so there the place counts."""
        if (
            places.is_from_earlier_release(self._saved)
            and self._saved.get(places.IDENTITY) == stored.identity
        ):
            return linked_work.graph_texts(stored.work).get("prepare") == self.query.get("prepare")
        return linked_work.shows_the_same(stored, choices, self.page, self.query)

    def _show_link_apart(self, user: Session, stored: OpenGraph) -> None:
        """Show what the link holds as a graph of its own, beside the user's other work on that graph."""
        user.graphs.wanted = None
        if self.needs_own_graph:
            try:
                user.graphs.add(OpenGraph(linked_work.work_of_link(self.query, stored.work.source)))
            except InputError as error:
                user.graphs.show(stored.identity)
                user.messages.append(f"The link could not be opened, so you see your own work. {error}")
                return
            self._looked_up.add(user.graphs.shown.identity)
            user.messages += linked_work.take_results(user, self.query)
            take_step(user, self.query)
        title = user.graphs.title_of(stored.identity)
        user.messages.append(f"This is what the link shows. Your own work on this graph is under {title}.")
