"""The address bar as a record of the graph and the settings."""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import ccc_explorer as ccc
from ccc_core import GENERATORS, InputError, generate
from ccc_core.cost import PRICES, WORTH
from ccc_core.running.settings import Settings
from ccc_core.support.parameters import SEED, Parameter
from ccc_explorer.pictures.looks import Looks

from .drawings import DRAWING, DRAWN, stage_of_drawing
from .open_graph import LOOK, Stage, check_generated, prepared
from .pivots import PIVOTS, take_pivots, text_of_pivots
from .recipes import Recipe
from .session import OPENING, Choice, Entry, Session

LETTERS = "ABCD"  # of the entries of a comparison
STUDY = ("lesson", "set", "level")
DEMO = {"from": "lesson"}  # so that a reload does not make its settings the user's
STEP = Parameter("step", "Step", int, 0, "The player's step.")


def generator_arguments(query: Mapping[str, str]) -> dict[str, Any]:
    known = {f"graph.{one.name}": one for one in (SEED, *GENERATORS[query["graph"]].parameters)}
    return {one.name: one.parse(query[key]) if key in query else one.default for key, one in known.items()}


def stages_of_link(query: Mapping[str, str]) -> list[Stage]:
    """The graph that a link names, and the graph after each of its steps of preparation."""
    name = query["graph"]
    if name in GENERATORS:
        arguments = generator_arguments(query)
        seed = arguments.pop("seed")
        check_generated(name, arguments)
        first = Stage(generate(name, seed, **arguments), Recipe.of_generator(name, seed, arguments))
    elif name == DRAWN:
        first = stage_of_drawing(query.get(DRAWING, ""))
    else:
        first = Stage(ccc.sample(name), Recipe.of_sample(name))
    try:
        steps = list(json.loads(query.get("prepare", "[]")))[:20]
    except (ValueError, TypeError, RecursionError):
        raise InputError("The link's steps of preparation are damaged. Ask for the link again.") from None
    stages = prepared(first, steps)
    if query.get("truth") in ("", *first.graph.attributes.columns):
        stages[-1].set_truth(query["truth"] or None)
    return stages


def open_link(user: Session, query: Mapping[str, str]) -> None:
    looks = {name.removeprefix(LOOK): text for name, text in query.items() if name.startswith(LOOK)}
    user.open(*stages_of_link(query)).looks = Looks.of(looks)


def session_of_link(query: dict[str, str], page: str) -> Session:
    new, step = Session(), None
    new.suggested_settings = new.settings
    try:
        if "graph" in query:
            open_link(new, query)
        names = {
            "algorithm",
            "seed",
            "model",
            "polish",
            "prices",
            *(one.name for one in (*PRICES, WORTH)),
        } | {one.name for entry in ccc.ALGORITHMS.values() if not entry.own for one in entry.parameters}
        if entry := ccc.ALGORITHMS.get(query.get("algorithm", "")):
            names |= {one.name for one in entry.parameters}
        if given := {name: text for name, text in query.items() if name in names}:
            new.settings = Settings.from_texts(given)
        new.entries = [entry_of(query[letter]) for letter in LETTERS if letter in query]
        new.rival = Settings.parse(query["race"]) if "race" in query else None
        step = STEP.parse(query["step"]) if "step" in query else None
    except ccc.InputError as error:
        new.messages.append(f"Part of the link could not be used. {error}")
    new.study = {name: query[name] for name in STUDY if name in query}
    new.hard_graph = {name: text for name, text in query.items() if name.startswith("hard.")}
    if set(query) - {"step", *STUDY}:
        new.suggested_settings, new.is_linked = None, True
    if not new.open_graphs and not new.suggested_settings:
        new.open_sample(OPENING[0])
    if page == "steps" and DEMO.items() <= query.items():
        new.before_demo = Choice(new.title, Settings())
    new.suggest(on_steps=page == "steps")
    if PIVOTS in query:
        take_pivots(new, query[PIVOTS])
    new.linked_step = new.run_on_show, step
    return new


def entry_text(entry: Entry) -> str:
    return entry.text if isinstance(entry, Settings) else ":".join(entry)


def entry_of(text: str) -> Entry:
    kind, _, name = text.partition(":")
    return (kind, name) if kind in ("attribute", "kept") else Settings.parse(text)


def hard_graph_link(user: Session) -> dict[str, str]:
    """The search needs no graph, so it has a link whichever is open."""
    return dict(zip(LETTERS, map(entry_text, user.entries[:2]), strict=False)) | user.hard_graph


def link_of(user: Session, page: str) -> dict[str, str]:
    """Empty for a user's own graph, and for what a page shows by itself."""
    if page == "learn":
        return user.study
    open_graph = user.open_graphs[user.title]
    query = open_graph.query
    is_driving = page == "steps" and user.is_driving
    if not query or not (
        user.has_chosen or is_driving or open_graph.looks.texts or (page == "compare" and user.entries)
    ):
        return {}

    def own(settings: Settings) -> Settings:
        """A link must not name the colors of another graph."""
        return replace(settings, prices=settings.suited_to(open_graph.graph).prices)

    query |= {name: text for name, text in own(user.settings).texts.items() if name != "first_colors"}
    if page == "compare":
        entries = (own(entry) if isinstance(entry, Settings) else entry for entry in user.entries)
        query |= dict(zip(LETTERS, map(entry_text, entries), strict=False))
    if user.before_demo:
        query |= DEMO
    if is_driving:
        query[PIVOTS] = text_of_pivots(user.pivots)
    return query | ({"race": own(user.rival).text} if page == "steps" and user.rival else {})
