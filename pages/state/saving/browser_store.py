"""The server's side of the exchange with the browser's store, whose side is `widgets/keeper.js`.

The store belongs to the browser. The server sends it changes, and names what the user has closed; what the
server does not mention stays. Either side says again what the other has not taken up, so any message may be
lost, or come twice.
"""

from __future__ import annotations

import json
import threading
import uuid
from collections import deque
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from ccc_core.running.settings import Settings

from .links import LETTERS, entry_of, entry_text, open_link
from .open_graph import OpenGraph, Shelved
from .records import Parts, Record, is_too_large, open_graph_of, record_of, shelved_of
from .session import Choice, Session

_DAMAGE = (KeyError, TypeError, ValueError, AttributeError, IndexError, OverflowError, RecursionError)


@dataclass
class Transfer:
    """A record comes in slices, since Streamlit refuses a large message."""

    identity: str
    revision: str
    size: int
    slices: list[str] = field(default_factory=list)
    received: int = 0  # in the browser's units, as is `size`


@dataclass
class BrowserStore:
    wipes: bool = False
    token: str = field(default_factory=lambda: uuid.uuid4().hex)
    inbox: deque[Mapping[str, Any]] = field(default_factory=deque)  # the browser's answers
    failure: str | None = None  # why the browser does not store
    transfer: Transfer | None = None
    _is_listed: bool = False
    _last_shown: str | None = None  # the identity that this tab had on show before
    _looked_up: set[str] = field(default_factory=set)
    _twin: OpenGraph | None = None  # gives way to the wanted open graph
    _sent: set[str] = field(default_factory=set)  # digests
    _opened: dict[str, str] = field(default_factory=dict)  # the revision that each open graph was opened from
    _editions: dict[str, tuple[int, str]] = field(default_factory=dict)  # a count of changes, and the body
    # A click starts a second run of the page while the first is still at work.
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def catch_up(self, user: Session, on_steps: bool) -> None:
        """Take in the browser's answers, and suggest a sample if they bring no work back."""
        with self._lock:
            while self.inbox:
                if (answer := self.inbox.popleft()).get("token") == self.token:
                    self._hear(user, answer)
            user.suggest(on_steps)

    def _hear(self, user: Session, answer: Mapping[str, Any]) -> None:
        self.failure = answer.get("failure")
        self._sent.difference_update(answer.get("lacks", ()))
        user.keep_messages()
        if "listing" in answer and not self._is_listed:
            user.shelf = [shelved_of(identity, body) for identity, body in answer["listing"]]
            self._is_listed = True
            self._go_back(user, answer["place"] if isinstance(answer["place"], dict) else {})
        for title, one in (user.open_graphs | user.shelved).items():
            if one.identity in answer.get("gone", ()):
                user.forget(one.identity)
                user.messages.append(f"{title} was closed in another tab.")
        if user.wanted and answer.get("slice", {}).get("identity") == user.wanted.identity:
            self._receive(user, user.wanted, answer["slice"])

    def _receive(self, user: Session, wanted: Shelved, piece: Mapping[str, Any]) -> None:
        transfer = self.transfer
        if not transfer or transfer.revision != piece["revision"]:
            transfer = self.transfer = Transfer(wanted.identity, piece["revision"], piece["size"])
        if piece["start"] != transfer.received:
            return
        transfer.slices.append(piece["text"])
        transfer.received = piece["end"]
        if transfer.received < transfer.size:
            return
        self.transfer = None
        try:
            record = Record(**json.loads("".join(transfer.slices)))
            open_graph = open_graph_of(wanted.identity, record)
            rewritten = record_of(open_graph) or record
        except Exception:  # whatever it is, the record stays in the store and the app goes on
            user.wanted = None
            user.messages.append(
                f"{wanted.title} could not be opened: it is damaged, or from a newer release. It stays in "
                "this browser. Update the app, or close it under Your work."
            )
            return
        self._sent.update(record.parts)
        self._editions[open_graph.identity] = 0, rewritten.body
        self._opened[open_graph.identity] = transfer.revision
        self._looked_up.add(open_graph.identity)
        shown = user.open_graphs[user.title]
        is_spare = (shown is self._twin and not shown.has_work) or (
            shown.is_sample and not shown.needs_storing
        )
        if shown is self._twin and shown.looks.texts:  # as its link asked for
            open_graph.looks = shown.looks
        user.unshelve(open_graph, shown if is_spare else None)

    def _go_back(self, user: Session, place: Mapping[str, Any]) -> None:
        """To where the user was, unless a link says otherwise. A damaged part of the place is left out."""
        self._last_shown = place.get("desk")
        user.is_welcomed |= bool(place.get("welcomed"))
        with suppress(*_DAMAGE):
            user.solved.update(map(str, place.get("solved", ())))
        if "settings" not in place or (user.is_linked and not user.before_demo):
            return
        linked, title, settings, rival = user.choice, user.title, user.settings, None
        with suppress(*_DAMAGE):
            title = _title_of(user, place)
        with suppress(*_DAMAGE):
            settings = Settings.parse(place["settings"])
            rival = Settings.parse(place["rival"]) if place["rival"] else None
            user.entries = list(map(entry_of, place["entries"][: len(LETTERS)]))
        if place.get("suggested"):  # each page may go on suggesting its own
            user.suggested_title, user.suggested_settings = None, settings
        if user.before_demo:
            user.title, user.before_demo = linked.title, Choice(title, settings, rival)
        else:
            user.go_back(Choice(title, settings, rival))

    def message(self, user: Session) -> dict[str, Any]:
        with self._lock:
            self._look_for_twin(user)
            parts: Parts = {}
            open_graphs = {}
            for open_graph in list(user.open_graphs.values()):
                is_giving_way = user.wanted and open_graph is self._twin
                if open_graph.needs_storing and not is_giving_way and (record := record_of(open_graph)):
                    open_graph.is_own = True
                    parts |= record.parts
                    open_graphs[open_graph.identity] = {
                        "body": record.body,
                        "parts": list(record.parts),
                        "edition": self._edition(open_graph.identity, record.body),
                        "opened": self._opened.get(open_graph.identity),
                    }
            new = {digest: text for digest, text in parts.items() if digest not in self._sent}
            self._sent = set(parts)
            return {
                "token": self.token,
                "wipes": self.wipes,
                "isListed": self._is_listed,
                "isWhole": not any(map(is_too_large, user.open_graphs.values())),
                "failure": self.failure,
                "wanted": user.wanted and self._request(user.wanted),
                "desks": open_graphs,
                "parts": new,
                "closed": sorted(user.closed),
                "place": None if user.wanted else _place_of(user),
            }

    def _edition(self, identity: str, body: str) -> int:
        count, last = self._editions.get(identity, (0, ""))
        self._editions[identity] = count + (body != last), body
        return self._editions[identity][0]

    def _request(self, wanted: Shelved) -> dict[str, Any]:
        if self.transfer and self.transfer.identity != wanted.identity:
            self.transfer = None
        return {"identity": wanted.identity, "start": self.transfer.received if self.transfer else 0}

    def _look_for_twin(self, user: Session) -> None:
        """A graph that is opened again, by link, list or file, comes back with the work that it had."""
        open_graph = user.open_graphs[user.title]
        if not self._is_listed or user.wanted or open_graph.identity in self._looked_up:
            return
        self._looked_up.add(open_graph.identity)
        if (
            not user.shelf
            or open_graph.has_work
            or open_graph.stage.restored
            or not (record := record_of(open_graph))
        ):
            return
        origin = shelved_of(open_graph.identity, json.loads(record.body)).origin
        twins = [one for one in user.shelf if one.origin == origin]
        if twins:
            own = [one for one in twins if one.identity == self._last_shown]
            user.wanted, self._twin = (own or twins)[-1], open_graph


def _place_of(user: Session) -> dict[str, Any]:
    place: dict[str, Any] = {"welcomed": user.is_welcomed, "solved": sorted(user.solved)}
    title, settings, rival, _ = user.before_demo or user.choice
    is_suggested = title == user.suggested_title and settings is user.suggested_settings
    found = user.open_graphs.get(title) or user.shelved.get(title)
    if not found or (is_suggested and isinstance(found, OpenGraph) and not found.needs_storing):
        return place
    return place | {
        "desk": found.identity,
        "link": found.query if isinstance(found, OpenGraph) else {},
        "settings": settings.text,
        "suggested": settings is user.suggested_settings,
        "entries": list(map(entry_text, user.entries)),
        "rival": rival and rival.text,
    }


def _title_of(user: Session, place: Mapping[str, Any]) -> str:
    """Of the graph that was on show. One that a link holds is opened."""
    for title, one in user.shelved.items():
        if one.identity == place["desk"]:
            return title
    if place.get("sample"):  # as version 1 has it
        user.open_sample(place["sample"])
    elif place.get("link"):
        open_link(user, place["link"])
    else:
        user.messages.append(
            "The graph that you had open is not kept in this browser. Open it again on the Graph page."
        )
    return user.title
