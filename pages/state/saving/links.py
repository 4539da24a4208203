"""The address bar as a record of what a page shows."""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from urllib.parse import parse_qsl, urlencode

import ccc_explorer as ccc
from ccc_core.cost import PAPERS, PRICES, WORTH
from ccc_core.running.settings import Settings
from ccc_core.support.parameters import Parameter

from ..shown.choices import LETTERS, VARIES, Choices, Entry, entry_of, entry_text
from ..shown.open_graph import OpenGraph
from ..shown.session import DECISION, GRAPH, SETTINGS, Session
from .linked_work import OWN, PIVOTS, graph_texts, result_texts, take_results, work_of_link

POSITIONS = ("tab", "open", "lesson", "set", "level", "question", "fresh", *DECISION)
DEMO = {"from": "lesson"}  # so that a reload does not make its settings the user's
OWN_COST = {"cost": "own"}
STEP = Parameter("step", "Step", int, 0, "The player's step.")
EARLIER_TABS = {"side": "pair", "seeds": "wall"}  # of the Compare page
FOUND_FOR = "hard.for"  # the entries for which the hard graph was found


def link_of(user: Session, page: str) -> dict[str, str]:
    """The query that opens what the page shows. The viewer adds the player's step by itself."""
    position = user.position(page)
    if page == "learn":
        return dict(position)
    shown, choices = user.graphs.shown, user.choices
    is_front_door = page in ("cluster", "graph") and user.suggested == {GRAPH, SETTINGS}
    if is_front_door and not position and not choices.options_of(page):
        return {}
    query = graph_texts(shown.work) | choice_texts(choices, page, shown.graph)
    query |= result_texts(shown, choices, page) | position
    if page == "compare":  # a link that names no tab is one of an earlier release
        query.setdefault("tab", "wall")
    if user.before_demo:
        query |= DEMO
    if user.suggested:
        query["suggested"] = ",".join(sorted(user.suggested))
    return query


def choice_texts(choices: Choices, page: str, graph: ccc.ColoredGraph) -> dict[str, str]:
    """The settings, and the choices that belong to the page."""
    texts = _settings_texts(choices.settings, graph)
    if choices.is_own_cost and choices.settings.prices == PAPERS:
        texts |= OWN_COST
    if page == "compare":
        entries = (_for_graph(one, graph) if isinstance(one, Settings) else one for one in choices.compared)
        texts |= dict(zip(LETTERS, map(entry_text, entries), strict=False))
    if page == "steps" and choices.rival:
        texts["race"] = _for_graph(choices.rival, graph).text
    return texts | choices.options_of(page)


def _for_graph(settings: Settings, graph: ccc.ColoredGraph) -> Settings:
    """The settings without the worths of another graph's colors, which a link must not name."""
    return replace(settings, prices=settings.suited_to(graph).prices)


def _settings_texts(settings: Settings, graph: ccc.ColoredGraph) -> dict[str, str]:
    return {name: text for name, text in _for_graph(settings, graph).texts.items() if name != "first_colors"}


def way_back(user: Session) -> str:
    """What the Compare page shows of the graph, as one text that another page's link can hold."""
    texts = choice_texts(user.choices, "compare", user.graphs.shown.graph)
    return urlencode(texts | user.position("compare"))


def take_way_back(user: Session, text: str) -> None:
    """Put the Compare page as `way_back` found it. After a reload, or in another browser, it has changed."""
    query = dict(parse_qsl(text, keep_blank_values=True))
    user.positions["compare"] = {name: query.pop(name) for name in POSITIONS if name in query}
    if query and query != choice_texts(user.choices, "compare", user.graphs.shown.graph):
        user.choices = choices_of_link(query, "compare", user.choices, user.messages)
        user.accept_changes()


def says_what_to_show(query: Mapping[str, str], page: str) -> bool:
    """Whether a link takes the place of what the user last had on show."""
    return bool(set(query) - {"step", *POSITIONS}) or (page == "steps" and "step" in query)


@contextmanager
def _reported(messages: list[str]) -> Iterator[None]:
    """Turn a fault in one part of a link into a message, so that the other parts are still used."""
    try:
        yield
    except ccc.InputError as error:
        messages.append(f"Part of the link could not be used. {error}")


def session_of_link(query: Mapping[str, str], page: str) -> Session:
    """A new user's state. A graph of the sender's own is left to the browser's store, which may have it."""
    user = Session()
    user.positions[page] = {name: query[name] for name in POSITIONS if name in query}
    if set(query) - {"step", *POSITIONS}:
        user.suggested &= set(query.get("suggested", "").split(","))
    if page == "steps" and DEMO.items() <= query.items():
        user.before_demo = Session().place
    if query.get("graph", OWN) != OWN:
        with _reported(user.messages):
            user.graphs.add(OpenGraph(work_of_link(query)))
            user.graphs.shown.is_lent = user.before_demo is not None
    user.choices = choices_of_link(query, page, Choices(), user.messages)
    if page == "compare":
        _take_earlier_tab(user.position(page), query)
    user.suggest(on_steps=page == "steps", on_compare=page == "compare")
    if query.get("graph") != OWN:
        user.messages += take_results(user, query)
        take_step(user, query)
    user.accept_changes()
    return user


def _take_earlier_tab(position: dict[str, str], query: Mapping[str, str]) -> None:
    """Open the tab of the Compare page that a link of an earlier release means."""
    if "graph" not in query and any(name.startswith("hard.") for name in query):
        position.setdefault("tab", "hard")
    if "A" in query and "C" not in query and VARIES not in query:
        position.setdefault("tab", "pair")
    if position.get("tab") in EARLIER_TABS:
        position["tab"] = EARLIER_TABS[position["tab"]]


def _entries_of_labels(text: str, entries: tuple[Entry, ...]) -> tuple[Entry, ...]:
    """The algorithms that an earlier release listed for many seeds, as JSON. Without any, the entries."""
    known = [*map(Settings, ccc.ALGORITHMS), *(one for one in entries if isinstance(one, Settings))]
    by_label = {replace(one, first_colors=first).label: one for one in known for first in (False, True)}
    listed = [one for label, one in by_label.items() if json.dumps(label) in text]
    return tuple(listed[: len(LETTERS)]) or entries


def take_step(user: Session, query: Mapping[str, str]) -> None:
    """Let the player open on the link's step."""
    with _reported(user.messages):
        user.linked_step = user.run_on_show, STEP.parse(query["step"]) if "step" in query else None


def choices_of_link(query: Mapping[str, str], page: str, others: Choices, messages: list[str]) -> Choices:
    """The link's settings and its choices for the page. For the other pages, those of `others` stay."""
    own_options = Choices(options=query).options_of(page)
    options = {name: text for name, text in others.options.items() if name not in others.options_of(page)}
    choices = replace(others, settings=Settings(), is_own_cost=OWN_COST.items() <= query.items())
    with _reported(messages):
        choices = replace(choices, settings=_settings_of_link(query))
    if page == "compare" or any(letter in query for letter in LETTERS):
        with _reported(messages):
            entries = tuple(entry_of(query[letter]) for letter in LETTERS if letter in query)
            choices = replace(choices, entries=entries)
    if page == "steps":
        with _reported(messages):
            rival = Settings.parse(query["race"]) if "race" in query else None
            choices = replace(choices, rival=rival, driving=PIVOTS in query)
    labels = own_options.pop("seeds.algorithms", "")
    if page == "compare" and query.get("tab") == "seeds":  # as earlier releases wrote it
        own_options[VARIES] = "seed"
        choices = replace(choices, entries=_entries_of_labels(labels, choices.entries))
    if "hard.found" in own_options:
        own_options.setdefault(FOUND_FOR, "|".join(map(entry_text, choices.compared[:2])))
    return replace(choices, options=options | own_options)


def _settings_of_link(query: Mapping[str, str]) -> Settings:
    names = {"algorithm", "seed", "model", "polish", "prices", *(one.name for one in (*PRICES, WORTH))}
    named = query.get("algorithm")
    for entry in ccc.ALGORITHMS.values():
        if not entry.own or entry.name == named:
            names |= {one.name for one in entry.parameters}
    return Settings.from_texts({name: text for name, text in query.items() if name in names})
