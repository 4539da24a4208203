"""Where the user was, as the browser keeps it beside the records: the graph on show and the choices."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ccc_core.running.settings import Settings

from ..shown.choices import LETTERS, Choices, entry_of, entry_text
from ..shown.open_graph import OpenGraph
from ..shown.session import GRAPH, SETTINGS, Session
from ..shown.sources import Source
from .linked_work import OWN, graph_texts, work_of_link
from .work_json import DAMAGE

IDENTITY = "desk"  # the key of the graph on show, as the first release named it


def place_to_json(user: Session) -> dict[str, Any]:
    """The user's progress, and what they have on show unless it is all our suggestion."""
    saved: dict[str, Any] = {"welcomed": user.progress.is_welcomed, "solved": sorted(user.progress.solved)}
    identity, choices, suggested = user.before_demo or user.place
    item = user.graphs.items.get(identity)
    if not item or (suggested == {GRAPH, SETTINGS} and choices == Choices(choices.settings)):
        return saved
    return saved | {
        IDENTITY: identity,
        "link": graph_texts(item.work) if isinstance(item, OpenGraph) else {},
        "settings": choices.settings.text,
        "suggested": SETTINGS in suggested,
        "suggested_graph": GRAPH in suggested,
        "own_cost": choices.is_own_cost,
        "entries": list(map(entry_text, choices.entries)),
        "rival": choices.rival and choices.rival.text,
        "driving": choices.driving,
        "options": dict(choices.options),
    }


def is_from_earlier_release(saved: Mapping[str, Any]) -> bool:
    """Whether the place was saved while links held no edits."""
    return "settings" in saved and "options" not in saved


def take_progress(user: Session, saved: Mapping[str, Any]) -> None:
    """Add the saved progress to the user's."""
    user.progress.is_welcomed |= bool(saved.get("welcomed"))
    with suppress(*DAMAGE):
        user.progress.solved.update(map(str, saved.get("solved", ())))


def choices_of_place(saved: Mapping[str, Any]) -> Choices:
    """The saved choices. A damaged part is left out."""
    choices = Choices(is_own_cost=bool(saved.get("own_cost")), driving=bool(saved.get("driving")))
    with suppress(*DAMAGE):
        choices = replace(choices, settings=Settings.parse(saved["settings"]))
    with suppress(*DAMAGE):
        choices = replace(choices, rival=Settings.parse(saved["rival"]) if saved["rival"] else None)
    with suppress(*DAMAGE):
        choices = replace(choices, entries=tuple(map(entry_of, saved["entries"][: len(LETTERS)])))
    with suppress(*DAMAGE):
        choices = replace(choices, options={name: str(text) for name, text in saved["options"].items()})
    return choices


def suggested_in_place(saved: Mapping[str, Any]) -> frozenset[str]:
    """What was our suggestion, and so may give way to that of another page."""
    keys = {GRAPH: "suggested_graph", SETTINGS: "suggested"}
    return frozenset(what for what, key in keys.items() if saved.get(key))


def graph_of_place(user: Session, saved: Mapping[str, Any]) -> str:
    """The identity of the graph that was on show. One that has no record is opened from its link."""
    with suppress(*DAMAGE):
        if saved[IDENTITY] in user.graphs.items:
            return saved[IDENTITY]
        if saved.get("sample"):  # as version 1 has it
            user.graphs.open(Source.of_sample(saved["sample"]))
        elif saved.get("link") and saved["link"]["graph"] != OWN:
            user.graphs.add(OpenGraph(work_of_link(saved["link"])))
        else:
            user.messages.append(
                "The graph that you had open is not kept in this browser. Open it again on the Graph page."
            )
    return user.graphs.shown.identity
