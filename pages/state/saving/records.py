"""An open graph as a record in the browser's store, and back.

A record's body is small. It refers by digest to the graph, the results and the earlier moments. Those parts
never change, so each is sent once. Nothing in what comes back is trusted.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from ccc_core import Clustering, ColoredGraph, Prices
from ccc_core.running.settings import Settings
from ccc_core.support.derived import computed_once
from ccc_explorer.files.workspace import graph_from_json, graph_to_json, result_from_json, result_to_json
from ccc_explorer.pictures.looks import Looks

from ..shown.choices import Choices
from ..shown.graph_list import Shelved
from ..shown.history import Moment
from ..shown.naming import Naming
from ..shown.open_graph import OpenGraph
from ..shown.recipes import Recipe
from ..shown.sources import Source
from ..shown.work import StageWork, Steps, Work, listed_steps, steps_of
from .old_records import migrated
from .packing import Parts, packed, unpacked
from .work_json import settings_or_none, stage_from_json, stage_to_json, unproved

VERSION = 3
MAX_KEPT_SIZE = 1_000_000  # nodes and edges of a graph, together


class Record(NamedTuple):
    """A body as JSON, and the parts that it refers to."""

    body: str
    parts: Parts


@computed_once
def _packed_graph(graph: ColoredGraph) -> Parts:
    return packed(graph_to_json(graph))


@computed_once
def _packed_code(recipe: Recipe) -> Parts:
    return packed(recipe.code)


@computed_once
def _packed_result(result: Clustering) -> Parts:
    return packed(result_to_json(result))


def _is_large(graph: ColoredGraph) -> bool:
    return graph.n_nodes + len(graph.color_ids) > MAX_KEPT_SIZE


def is_too_large(open_graph: OpenGraph) -> bool:
    """Whether some of it cannot be stored. What a link holds always can."""
    work = open_graph.work
    return _is_large(open_graph.original) and (work.has_results or not work.source.recipe.link)


def origin_of(source: Source) -> str:
    """The text by which the store knows a source, as `Shelved` has it. Empty if it is too large."""
    if source.recipe.link:
        return json.dumps(dict(source.recipe.link), sort_keys=True)
    return "" if _is_large(source.graph()) else next(iter(_packed_graph(source.graph())))


def record_of(open_graph: OpenGraph) -> Record | None:
    """The record, or None for a graph that is too large, and that no link can make again."""
    work, history = open_graph.work, open_graph.history
    is_large = _is_large(open_graph.original)
    if is_large and not work.source.recipe.link:
        return None
    saved, own_parts = _work_to_json(replace(work, stages={}) if is_large else work)
    body, parts = {"version": VERSION, **saved}, dict(own_parts)
    for name, moments in (("past", history.past), ("future", history.future)):
        body[name] = []
        for moment in () if is_large else _changes_of_work(moments, work):
            parts |= _work_to_json(moment.work)[1] | _packed_work(moment.work)
            body[name].append([moment.choices.settings.text, next(iter(_packed_work(moment.work)))])
    return Record(json.dumps(body), parts)


def _changes_of_work(moments: list[Moment], present: Work) -> list[Moment]:
    """The moments whose work differs from that of the next nearer one.

    Changes of the choices alone are not stored, or else two tabs that only look at a graph would split it.
    """
    nearer = [*(moment.work for moment in moments[1:]), present]
    changes = [moment for moment, work in zip(moments, nearer, strict=False) if moment.work != work]
    return [moment for moment in changes if origin_of(moment.work.source)]


@computed_once
def _work_to_json(work: Work) -> tuple[dict[str, Any], Parts]:
    """The work as JSON, and the parts that this refers to."""
    parts: Parts = {}

    def refer(part: Parts) -> str:
        parts.update(part)
        return next(iter(part))

    def stage_json(stage: StageWork) -> dict[str, Any]:
        return stage_to_json(stage, lambda result: refer(_packed_result(result)))

    recipe = work.source.recipe
    source = dict(recipe.link) or [refer(_packed_graph(work.source.graph())), refer(_packed_code(recipe))]
    saved = {
        "title": recipe.title,
        "source": source,
        "palette": work.source.palette,
        "steps": listed_steps(work.steps),
        "truth": work.truth,
        "looks": work.looks.texts,
        "own_prices": work.own_prices and Settings(prices=work.own_prices).text,
        "stages": [[listed_steps(steps), stage_json(stage)] for steps, stage in work.stages.items()],
    }
    if work.naming != Naming():
        saved["naming"] = work.naming.to_json()
    return saved, parts


@computed_once
def _packed_work(work: Work) -> Parts:
    return packed(_work_to_json(work)[0])


def shelved_of(identity: str, body: Any) -> Shelved:
    """What the list of graphs needs, from a body without its work. A damaged one is listed too."""
    try:
        source = body["source"]
        is_linked = isinstance(source, dict)
        origin = json.dumps(source, sort_keys=True) if is_linked else str(source[0])
        title = str(body["title"])
        given = str(body.get("naming", {}).get("title") or title)
        return Shelved(identity, given, origin, is_linked, body.get("revision"), title)
    except (KeyError, TypeError, IndexError, AttributeError):
        return Shelved(identity, "A damaged record", "damaged", False)


def open_graph_of(identity: str, record: Record, choices: Choices) -> OpenGraph:
    """Open a record of any version. Its earlier moments get these choices, with their own settings."""
    body = json.loads(record.body)
    if body["version"] > VERSION:
        raise ValueError("It is from a newer release.")
    if body["version"] < 3:
        saved, past = migrated(body)
        future = []
    else:
        saved = body
        past = [(text, unpacked(record.parts[digest])) for text, digest in body["past"]]
        future = [(text, unpacked(record.parts[digest])) for text, digest in body["future"]]
    reader = _Reader(identity, record.parts, saved)

    def moment(text: str | None, work: Mapping[str, Any]) -> Moment:
        settings = settings_or_none(text) if text else None
        return Moment(reader.work(work), replace(choices, settings=settings or choices.settings))

    open_graph = reader.open_graph
    open_graph.history.past = [moment(*one) for one in past]
    open_graph.history.future = [moment(*one) for one in future]
    open_graph.set(reader.work(saved))
    open_graph.noted_work = open_graph.work
    open_graph.was_stored = True
    return open_graph


class _Reader:
    """Reads the moments of one record. What they have in common is unpacked once, and stays one object."""

    def __init__(self, identity: str, parts: Parts, saved: Mapping[str, Any]) -> None:
        self.parts = parts
        self.sources: dict[str, Source] = {}
        self.results: dict[tuple[str, ColoredGraph], Clustering] = {}
        self.open_graph = OpenGraph(Work(self._source(saved)), identity)

    def work(self, saved: Mapping[str, Any]) -> Work:
        """Read what `_work_to_json` wrote."""
        prices = Settings.parse(saved["own_prices"]).prices if saved.get("own_prices") else None
        work = Work(
            self._source(saved),
            steps_of(saved["steps"]),
            tuple(None if name is None else str(name) for name in saved["truth"][:1]),
            Looks.of(saved["looks"]),
            prices if isinstance(prices, Prices) else None,
            naming=Naming.of(saved.get("naming", {})),
        )
        stages = {steps_of(steps): self._stage(work, steps_of(steps), own) for steps, own in saved["stages"]}
        return replace(work, stages={steps: own for steps, own in stages.items() if own != StageWork()})

    def _source(self, saved: Mapping[str, Any]) -> Source:
        key = json.dumps([saved["title"], saved["source"]])
        if key in self.sources:
            return self.sources[key]
        if isinstance(saved["source"], dict):
            source = Source.of_link(saved["source"])
        else:
            graph, code = (unpacked(self.parts[digest]) for digest in saved["source"])
            palette = {str(color): str(hue) for color, hue in (saved.get("palette") or {}).items()}
            source = Source(Recipe(str(saved["title"]), str(code)), graph_from_json(graph), palette or None)
        self.sources[key] = source
        return source

    def _stage(self, work: Work, steps: Steps, saved: Mapping[str, Any]) -> StageWork:
        graph = self.open_graph.stage_of(work, steps).graph

        def look_up(digest: str) -> Clustering:
            if (digest, graph) not in self.results:
                result = result_from_json(graph, unpacked(self.parts[digest]))
                self.results[digest, graph] = unproved(result)
            return self.results[digest, graph]

        return stage_from_json(saved, graph, look_up)
