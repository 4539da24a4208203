"""The part of a link that holds the graph, and the work on it that a page shows."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ccc_core import Clustering, ColoredGraph, InputError, level
from ccc_core.running.settings import LEVEL
from ccc_core.support.derived import computed_once
from ccc_core.support.parameters import GROUPS
from ccc_explorer.files.workspace import result_from_json, result_to_json
from ccc_explorer.pictures import story
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.overview import drawable_part

from ..shown.choices import Choices
from ..shown.naming import Naming
from ..shown.open_graph import OpenGraph
from ..shown.session import Session
from ..shown.sources import Source
from ..shown.work import DAMAGED_STEPS, MAX_STEPS, Pivot, Work, listed_steps, steps_of
from .packing import packed, unpacked
from .records import origin_of
from .work_json import DAMAGE, unproved

OWN, OWN_ID = "own", "graph.id"  # a graph that no link can hold, and the digest by which a store knows it
LOOK = "look."  # before a field of `Looks`
PIVOTS, NONE_YET = "pivots", "none"
EDITS = (
    "edits"  # a digest of the changes by hand and the names; then, if they are short enough, they themselves
)
NAMES = "names"  # of the graph and its parts, in the same form
MAX_NAMES_TEXT = 4_000
MAX_EDITS_TEXT, MAX_EDITS_BYTES = 1_500, 1_000_000
TOO_MUCH = (
    "The sender had changed or named clusters by hand, and that is too much for a link. You see the "
    "algorithm's own result. To see theirs, ask for their workspace, which is under Export."
)
TOO_MANY_NAMES = (
    "The sender had renamed more than a link can hold. You see the original names, and the worths and looks "
    "that go by theirs are left out. To see all of it, ask for their workspace, which is under Export."
)
LEFT_OUT = TOO_MUCH, TOO_MANY_NAMES
_PIVOT_FORMS = {"node": r"[0-9]{1,9}", "edge": r"[0-9]{1,9}\.[0-9]{1,9}"}


def graph_texts(work: Work) -> dict[str, str]:
    """The source, its preparation, the ground truth, the names and the looks."""
    texts = dict(work.source.recipe.link) or {"graph": OWN, OWN_ID: origin_of(work.source) or "large"}
    if work.steps:
        texts["prepare"] = json.dumps(listed_steps(work.steps))
    if work.truth:
        texts["truth"] = work.truth[0] or ""
    if work.naming != Naming():
        texts[NAMES] = _digest_and_text(work.naming.to_json(), MAX_NAMES_TEXT)
    return texts | {LOOK + name: text for name, text in work.looks.texts.items()}


def _digest_and_text(value: object, longest: int) -> str:
    """A digest of the value and then, if it is short enough, the value itself."""
    ((digest, text),) = packed(value).items()
    return f"{digest[:8]}.{text}" if len(text) <= longest else digest[:8]


def _value_in(text: str) -> Any:
    """The value that `_digest_and_text` wrote out."""
    return unpacked(text.partition(".")[2].replace(" ", "+"), MAX_EDITS_BYTES)


def result_texts(open_graph: OpenGraph, choices: Choices, page: str) -> dict[str, str]:
    """The work on results that a page shows: pivots, clusters' names, and on Cluster the level and edits."""
    here = open_graph.here
    if page == "steps" and choices.is_driving:
        pivots = here.pivots.get(choices.settings.algorithm, ())
        return {PIVOTS: "_".join(".".join(map(str, pivot)) for pivot in pivots) or NONE_YET}
    if page == "compare" and here.names:
        return {
            EDITS: _digest_and_text({"result": None, "names": sorted(here.names.items())}, MAX_EDITS_TEXT)
        }
    if page != "cluster":
        return {}
    plain = choices.settings_on_show(open_graph.graph)
    settings = here.at_level(plain)
    texts = {LEVEL: str(settings.groups)} if settings.groups else {}
    edit = here.edits.get(settings)
    result = edit.result if edit else here.restored.get(settings)  # which no run may give again
    if not result and settings.groups and plain in here.restored:
        result = level(here.restored[plain], settings.groups)
    if not result and not here.names:
        return texts
    saved = {"result": result and _edited_json(result), "names": sorted(here.names.items())}
    return texts | {EDITS: _digest_and_text(saved, MAX_EDITS_TEXT)}


@computed_once
def _edited_json(result: Clustering) -> dict[str, object]:
    """A result without what no page shows of an edited one."""
    return result_to_json(replace(result, lower_bound=None, unpolished=None, names={}, seconds=0))


def work_of_link(query: Mapping[str, str], source: Source | None = None) -> Work:
    """Read what `graph_texts` wrote. The source is needed where the link cannot hold it."""
    try:
        steps = steps_of(json.loads(query.get("prepare", "[]")))
    except (ValueError, TypeError, RecursionError):
        raise InputError(DAMAGED_STEPS) from None
    if len(steps) > MAX_STEPS:
        raise InputError(f"It has over {MAX_STEPS} steps of preparation. Ask for the workspace instead.")
    truth = (query["truth"] or None,) if "truth" in query else ()
    try:
        naming = Naming.of(_value_in(query[NAMES])) if "." in query.get(NAMES, "") else Naming()
    except DAMAGE:
        raise InputError("Its names are damaged. Ask for the link again.") from None
    return Work(source or Source.of_link(query), steps, truth, looks_of_link(query), naming=naming)


def looks_of_link(query: Mapping[str, str]) -> Looks:
    """The looks that a link names."""
    return Looks.of({name.removeprefix(LOOK): text for name, text in query.items() if name.startswith(LOOK)})


def shows_the_same(open_graph: OpenGraph, choices: Choices, page: str, query: Mapping[str, str]) -> bool:
    """Whether an open graph with the link's source is what the link shows, whatever its looks."""
    own = graph_texts(open_graph.work) | result_texts(open_graph, choices, page)
    are_same = all(own.get(name, "")[:8] == query.get(name, "")[:8] for name in (EDITS, NAMES))
    return are_same and all(own.get(name) == query.get(name) for name in ("prepare", "truth", PIVOTS, LEVEL))


def take_results(user: Session, query: Mapping[str, str]) -> list[str]:
    """Put the link's pivots, level and edits on the graph on show. Returns a message on each that fails."""
    messages = [TOO_MANY_NAMES] if "." not in query.get(NAMES, ".") else []
    if PIVOTS in query:
        if (pivots := _pivots_of(user, query[PIVOTS])) is None:
            messages.append("The link's pivots do not fit its graph and algorithm. Ask for the link again.")
        else:
            user.set_pivots(pivots)
    if LEVEL in query:
        settings = user.choices.settings_on_show(user.graphs.shown.graph)
        try:
            user.choose_level(settings.at_level(GROUPS.parse(query[LEVEL])))
        except InputError as error:
            messages.append(f"The link's level could not be used. {error}")
    if "." in query.get(EDITS, ""):
        try:
            _take_edits(user, query[EDITS])
        except DAMAGE:
            messages.append("The link's changes by hand do not fit its graph. Ask for the link again.")
    elif EDITS in query:
        messages.append(TOO_MUCH)
    return messages


def _take_edits(user: Session, text: str) -> None:
    """Put the edited result and the names of a link on the graph on show."""
    shown, saved = user.graphs.shown, _value_in(text)
    nodes = range(shown.graph.n_nodes)
    names = {tuple(nodes[node] for node in members): str(name) for members, name in saved["names"] if members}
    if saved["result"]:
        result = unproved(result_from_json(shown.graph, saved["result"]))
        settings = shown.here.at_level(user.choices.settings_on_show(shown.graph))
        shown.edit(settings, "Opened from a link", result)
    shown.change_here(names=names)


def _pivots_of(user: Session, text: str) -> tuple[Pivot, ...] | None:
    """The pivots of "3_0" (two nodes) or "1.2_0.4" (two edges). None if they do not fit."""
    graph, form = user.graphs.shown.graph, _PIVOT_FORMS.get(user.settings.entry.pivot or "")
    if not story.can_animate(graph):
        graph = drawable_part(graph)[0]
    parts = [] if text == NONE_YET else text.split("_")
    if not form or not all(re.fullmatch(form, part) for part in parts):
        return None
    pivots = tuple(tuple(map(int, part.split("."))) for part in parts)
    return pivots if all(is_in(graph, pivot) for pivot in pivots) else None


def is_in(graph: ColoredGraph, pivot: Pivot) -> bool:
    """Whether the graph has that node or edge."""
    if len(pivot) == 1:
        return pivot[0] < graph.n_nodes
    return bool(((graph.sources == min(pivot)) & (graph.targets == max(pivot))).any())
