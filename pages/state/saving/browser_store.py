"""The server's side of the exchange with the browser's store, whose side is `viewer/src/app/store.js`.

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
from dataclasses import dataclass, field
from typing import Any

from ..shown.graph_list import Shelved
from ..shown.session import Session
from .arrival import Arrival
from .packing import Parts
from .places import place_to_json
from .records import Record, is_too_large, open_graph_of, record_of, shelved_of

COOKIE = "ccc-stored"  # set by the browser while it has something to bring back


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
    """The exchange with the store of one browser tab."""

    arrival: Arrival = field(default_factory=Arrival)
    is_awaited: bool = False  # whether the page waits until the browser has said what it has
    wipes: bool = False
    token: str = field(default_factory=lambda: uuid.uuid4().hex)
    inbox: deque[Mapping[str, Any]] = field(default_factory=deque)  # the browser's answers
    failure: str | None = None  # why the browser does not store
    transfer: Transfer | None = None
    _is_listed: bool = False
    _sent: set[str] = field(default_factory=set)  # digests
    _opened: dict[str, str] = field(default_factory=dict)  # the revision that each open graph was opened from
    _editions: dict[str, tuple[int, str]] = field(default_factory=dict)  # a count of changes, and the body
    # A click starts a second run of the page while the first is still at work.
    _lock: threading.Lock = field(default_factory=threading.Lock)

    def catch_up(self, user: Session, on_steps: bool, on_compare: bool = False) -> None:
        """Before each run of a page: note the user's changes, take in the browser's answers, and suggest."""
        with self._lock:
            user.note_changes()
            while self.inbox:
                answer = self.inbox.popleft()
                if answer.get("token") == self.token:
                    self._hear(user, answer)
            user.suggest(on_steps, on_compare)
            if self._is_listed:
                self.arrival.look_for_twin(user)
            user.accept_changes()

    def stop_waiting(self, user: Session) -> None:
        """Go on without the stored work. It stays in the list, or joins it once the browser answers."""
        if self.is_awaited:
            self.arrival.give_up(user)
        self.is_awaited = False
        user.graphs.wanted = None

    def _hear(self, user: Session, answer: Mapping[str, Any]) -> None:
        """Take in one answer of the browser."""
        graphs = user.graphs
        self.failure = answer.get("failure")
        self._sent.difference_update(answer.get("lacks", ()))
        user.keep_messages()
        if "listing" in answer and not self._is_listed:
            self._is_listed = True
            self.is_awaited = False
            shelf = [shelved_of(identity, body) for identity, body in answer["listing"]]
            self.arrival.meet(user, shelf, answer["place"] if isinstance(answer["place"], dict) else {})
        if self.failure and self.is_awaited:
            self.stop_waiting(user)
        for identity in graphs.items.keys() & answer.get("gone", ()):
            user.messages.append(f"{graphs.title_of(identity)} was closed in another tab.")
            graphs.forget(identity)
        for identity, stored_as, body in answer.get("spared", ()):
            if identity in graphs.closed and graphs.closed[identity] != body["revision"]:
                del graphs.closed[identity]
                graphs.items[stored_as] = shelved_of(stored_as, body)
                title = graphs.title_of(stored_as)
                user.messages.append(
                    f"{title} was changed in another tab, so it stays. Close it again to delete it."
                )
        if graphs.wanted and answer.get("slice", {}).get("identity") == graphs.wanted.identity:
            self._receive(user, graphs.wanted, answer["slice"])

    def _receive(self, user: Session, wanted: Shelved, piece: Mapping[str, Any]) -> None:
        """Add a slice to the record that is on its way, and open the record once it is whole."""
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
            open_graph = open_graph_of(wanted.identity, record, user.choices)
            rewritten = record_of(open_graph) or record
        except Exception:  # whatever it is, the record stays in the store and the app goes on
            user.graphs.wanted = None
            user.messages.append(
                f"{wanted.title} could not be opened: it is damaged, or from a newer release. It stays in "
                "this browser. Update the app, or close it under Your work."
            )
            return
        self._sent.update(record.parts)
        self._editions[open_graph.identity] = 0, rewritten.body
        self._opened[open_graph.identity] = transfer.revision
        self.arrival.receive(user, open_graph)

    def message(self, user: Session) -> dict[str, Any]:
        """What the browser is told at each run of a page."""
        with self._lock:
            graphs, parts, records = user.graphs, Parts(), {}
            is_settled = not self.is_awaited and not graphs.wanted
            for open_graph in graphs.opened:
                if not open_graph.needs_storing or self.arrival.is_standing_in(open_graph, user):
                    continue
                if record := record_of(open_graph):
                    open_graph.was_stored = True
                    parts |= record.parts
                    records[open_graph.identity] = {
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
                "isAwaited": self.is_awaited,
                "isWhole": not any(map(is_too_large, graphs.opened)),
                "failure": self.failure,
                "wanted": graphs.wanted and self._request(graphs.wanted),
                "records": records,
                "parts": new,
                "closed": graphs.closed,
                "place": place_to_json(user) if is_settled else None,
            }

    def _edition(self, identity: str, body: str) -> int:
        """How often the record has changed in this session, with this body as its latest."""
        count, last = self._editions.get(identity, (0, ""))
        self._editions[identity] = count + (body != last), body
        return self._editions[identity][0]

    def _request(self, wanted: Shelved) -> dict[str, Any]:
        """Which record the browser is to send, and from where on."""
        if self.transfer and self.transfer.identity != wanted.identity:
            self.transfer = None
        return {"identity": wanted.identity, "start": self.transfer.received if self.transfer else 0}
