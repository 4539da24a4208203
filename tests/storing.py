"""A browser's store for tests without a browser. It serves one tab, over a line that loses nothing."""

import json
from dataclasses import dataclass, field

from pages.state.saving.arrival import Arrival
from pages.state.saving.browser_store import BrowserStore
from pages.state.saving.links import session_of_link


@dataclass
class Store:
    records: dict = field(default_factory=dict)  # by identity: the body, and the digests of its parts
    parts: dict = field(default_factory=dict)
    place: dict = field(default_factory=dict)
    token: str = ""  # of the session that knows what is here

    def copy(self):
        return Store(dict(self.records), dict(self.parts), self.place)

    def answer(self, message):
        """What `store.js` would tell the server, or None."""
        self.parts |= message["parts"]
        is_new = self.token != message["token"]
        self.token = message["token"]
        if is_new and (self.records or self.place or message["isAwaited"]):
            listing = [[identity, json.loads(body)] for identity, (body, _) in self.records.items()]
            return {"token": self.token, "listing": listing, "place": self.place}
        self.records |= {name: (one["body"], one["parts"]) for name, one in message["records"].items()}
        self.records = {name: one for name, one in self.records.items() if name not in message["closed"]}
        self.place = message["place"] or self.place
        if not message["wanted"]:
            return None
        body, digests = self.records[identity := message["wanted"]["identity"]]
        text = json.dumps({"body": body, "parts": {digest: self.parts[digest] for digest in digests}})
        whole = {"identity": identity, "revision": "1", "start": 0, "end": 1, "size": 1, "text": text}
        return {"token": self.token, "slice": whole}


class Tab:
    """A session and a store, with no pages."""

    def __init__(self, query=(), page="cluster", store=None):
        query, self.page, self.store = dict(query), page, store or Store()
        self.user = session_of_link(query, page)
        arrival = Arrival(query, page, self.user.place)
        self.exchange = BrowserStore(arrival, arrival.needs_own_graph or bool(self.store.records))
        self.settle()

    def settle(self):
        """Redraw until the store has nothing more to say."""
        while True:
            self.exchange.catch_up(self.user, self.page == "steps", on_compare=self.page == "compare")
            answer = self.store.answer(json.loads(json.dumps(self.exchange.message(self.user))))
            if answer is None:
                return self.user
            self.exchange.inbox.append(answer)
