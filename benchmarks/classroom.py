"""A class on one loopback server: python -m benchmarks.classroom

Each user speaks Streamlit's protocol as a browser would, so the times are the server's: from a change to the
arrival of the new picture. With --reading, all scroll to the findings after each change.
"""

from __future__ import annotations

import argparse
import asyncio
import json
import random
import time
from contextlib import suppress
from typing import Any

import numpy as np
import websockets
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import ccc_explorer as ccc
from ccc_core.running.warmup import warm_up

from .serving import serve

TITLES = [entry.title for entry in ccc.ALGORITHMS.values() if entry.heuristic and entry.multi_color]


class User:
    """A simulated browser tab: it sends changes to the server, and collects the pictures and the errors."""

    def __init__(self, socket: Any, page: str, query: str) -> None:
        self.socket, self.page, self.query = socket, page, query
        self.widgets: dict[str, str] = {}
        self.cache: dict[str, ForwardMsg] = {}
        self.timers: dict[str, asyncio.Task[None]] = {}
        self.pictures: asyncio.Queue[set[str]] = asyncio.Queue()
        self.errors: list[str] = []
        self.progress = ""
        self.is_reading = False
        self.listener = asyncio.create_task(self.listen())

    async def rerun(self, label: str = "", fragment: str = "", **value: Any) -> None:
        """Ask for a run of the page or of a fragment, with `value` in the widget of that label, if one is
        given.
        """
        message = BackMsg()
        state = message.rerun_script
        state.page_name, state.query_string = self.page, self.query
        state.fragment_id, state.is_auto_rerun = fragment, bool(fragment)
        state.cached_message_hashes.extend(self.cache)
        if label:
            state.widget_states.widgets.add(id=self.widgets[label], **value)
        await self.socket.send(message.SerializeToString())

    async def poll(self, fragment: str, seconds: float) -> None:
        """Ask for a run of the fragment at this interval, until the socket closes."""
        with suppress(websockets.ConnectionClosed):
            while True:
                await asyncio.sleep(seconds)
                await self.rerun(fragment=fragment)

    async def listen(self) -> None:
        """Take in the server's messages, and start and end the polling that they ask for."""
        wanted: set[str] = set()  # the fragments that the current run of the page has asked to be polled
        async for data in self.socket:
            message = ForwardMsg.FromString(data)
            if message.metadata.cacheable:
                self.cache.setdefault(message.hash, message)
            message = self.cache.get(message.ref_hash, message)
            if (
                message.HasField("script_finished")
                and message.script_finished == message.FINISHED_SUCCESSFULLY
            ):
                for ended in self.timers.keys() - wanted:
                    self.timers.pop(ended).cancel()
                wanted.clear()
            wanted.add(message.auto_rerun.fragment_id)
            if (
                message.HasField("auto_rerun")
                and (fragment := message.auto_rerun.fragment_id) not in self.timers
            ):
                self.timers[fragment] = asyncio.create_task(self.poll(fragment, message.auto_rerun.interval))
            elif message.HasField("page_info_changed"):
                self.query = message.page_info_changed.query_string
            elif kind := message.delta.new_element.WhichOneof("type"):
                await self.see(kind, getattr(message.delta.new_element, kind))

    async def see(self, kind: str, element: Any) -> None:
        """Take note of one element of the page: a widget, progress, an error, a picture or the findings."""
        if kind in ("selectbox", "button"):
            self.widgets[element.label] = element.id
        elif kind == "progress":
            self.progress = element.text
        elif kind == "exception" or (kind == "alert" and element.format == element.ERROR):
            self.errors.append(str(element))
        elif kind == "bidi_component" and element.component_name == "ccc_viewer":
            picture = json.loads(element.json or element.mixed.json)
            if "panels" in picture:
                self.pictures.put_nowait({node["label"] for node in picture["panels"][0]["nodes"]})
        elif kind == "bidi_component" and element.component_name == "ccc_findings":
            findings = json.loads(element.json or element.mixed.json)
            if self.is_reading and findings.get("reportsVisible"):  # a plain table has no such key
                self.widgets["findings"] = f"$$STREAMLIT_INTERNAL_KEY_{element.id}__events"
                await self.rerun("findings", json_trigger_value='[{"event": "visible", "value": true}]')


def connect(url: str) -> Any:
    """Open the websocket of the app at this address."""
    return websockets.connect(
        f"{url.replace('http', 'ws')}/_stcore/stream",
        max_size=None,
        proxy=None,
        open_timeout=60,
        ping_interval=None,
    )


async def student(url: str, number: int, end: float, waits: list[float], is_reading: bool) -> list[str]:
    """Change the graph, the algorithm or the seed about every 10 s until `end`.

    Adds the seconds until each picture to `waits`, and returns the errors seen.
    """
    rng = random.Random(number)
    name, title = rng.choice(list(ccc.SAMPLES)), rng.choice(TITLES)
    await asyncio.sleep(rng.uniform(0, 10))
    async with connect(url) as socket:
        algorithm = next(name for name, entry in ccc.ALGORITHMS.items() if entry.title == title)
        # A seed of their own, so that no one is served from the shared cache.
        user = User(socket, "", f"graph={name}&algorithm={algorithm}&seed={1000 * number}")
        user.is_reading = is_reading
        change: dict[str, Any] = {}
        shown: set[str] = set()
        while time.monotonic() < end:
            start, wanted = time.monotonic(), set(ccc.sample(name).names)
            own_before = shown  # a redraw of it may still be on its way
            while not user.pictures.empty():
                user.pictures.get_nowait()
            await user.rerun(**change)
            while (shown := await asyncio.wait_for(user.pictures.get(), 60)) != wanted:
                user.errors += [] if shown == own_before else ["saw another graph"]
            waits.append(time.monotonic() - start)
            await asyncio.sleep(rng.uniform(8, 12) - waits[-1])
            if (draw := rng.random()) < 0.2:
                name = rng.choice([other for other in ccc.SAMPLES if other != name])
                change = {"label": "Graph", "string_value": ccc.SAMPLES[name].title}
            elif draw < 0.7:
                title = rng.choice([other for other in TITLES if other != title])
                change = {"label": "Algorithm", "string_value": title}
            else:
                change = {"label": "Another seed", "trigger_value": True}
        return user.errors


async def heavy(url: str, end: float, page: str, query: str, button: str = "") -> list[str]:
    """Keep a page open until `end`, and press its button whenever it is idle. Returns the errors seen."""
    async with connect(url) as socket:
        user = User(socket, page, query)
        await user.rerun()
        while time.monotonic() < end:
            if button in user.widgets and not user.timers:
                await user.rerun(button, trigger_value=True)
            await asyncio.sleep(2)
        if user.progress:
            print(f"Running alongside, on the {page or 'cluster'} page: {user.progress}")
        return user.errors


async def lesson(url: str, users: int, seconds: float, is_reading: bool) -> None:
    """Run the students beside an exact search and a sweep, and print their waits and errors."""
    await heavy(url, time.monotonic() + 15, "", "")  # the lecturer opens the app first
    end, waits = time.monotonic() + seconds, list[float]()
    hard = "graph=bonchi&graph.n=100&graph.K=3&graph.p=0.5&graph.q=0.3&algorithm=exact&time_limit=86400"
    work = heavy(url, end, "", hard), heavy(url, end, "experiments", "", "Run")
    students = [student(url, number, end, waits, is_reading) for number in range(users)]
    errors = [error for own in await asyncio.gather(*work, *students) for error in own]
    median, most, longest = np.percentile(waits, [50, 95, 100])
    print(f"{len(waits)} redraws: median {median:.2f} s, 95% within {most:.2f} s, longest {longest:.2f} s")
    print(f"{len(errors)} errors", *errors[:5], sep="\n")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--users", type=int, default=30)
    parser.add_argument("--seconds", type=float, default=120)
    parser.add_argument("--reading", action="store_true")
    options = parser.parse_args()
    warm_up()
    with serve() as address:
        asyncio.run(lesson(address, options.users, options.seconds, options.reading))
