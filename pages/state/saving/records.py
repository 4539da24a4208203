"""An open graph as a record in the browser's store, and back.

A record's body is small, and refers to the graph and the results by digest. Those large parts never change,
so each is sent once. Nothing in what comes back is trusted.
"""

from __future__ import annotations

import base64
import hashlib
import json
import zlib
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from ccc_core import Clustering, ColoredGraph, InputError
from ccc_core.running.settings import Settings
from ccc_core.support.derived import computed_once
from ccc_explorer.files.workspace import graph_from_json, graph_to_json, result_from_json, result_to_json
from ccc_explorer.pictures.looks import Looks

from .links import stages_of_link
from .open_graph import OpenGraph, Shelved, Stage, prepared, unused
from .recipes import Recipe
from .workspaces import unproved

VERSION = 2  # version 1 lacks "undone" and "looks"
MAX_KEPT_SIZE = 1_000_000  # nodes and edges of a graph, together
MAX_PART_BYTES = 400_000_000
Parts = dict[str, str]  # packed, by digest


class Record(NamedTuple):
    body: str
    parts: Parts


def _packed(value: Any) -> Parts:
    data = json.dumps(value, separators=(",", ":"), default=str).encode()
    return {hashlib.sha256(data).hexdigest()[:24]: base64.b64encode(zlib.compress(data, 1)).decode()}


def _unpacked(text: str) -> Any:
    return json.loads(zlib.decompressobj().decompress(base64.b64decode(text), MAX_PART_BYTES))


@computed_once
def _packed_graph(graph: ColoredGraph) -> Parts:
    return _packed(graph_to_json(graph))


@computed_once
def _packed_code(recipe: Recipe) -> Parts:
    return _packed(recipe.code)


@computed_once
def _packed_result(result: Clustering) -> Parts:
    return _packed(result_to_json(result))


def is_too_large(open_graph: OpenGraph) -> bool:
    """Whether some of it cannot be kept. What a link holds always can."""
    graph = open_graph.stages[0].graph
    is_large = graph.n_nodes + len(graph.color_ids) > MAX_KEPT_SIZE
    return is_large and (open_graph.has_work or not open_graph.stage.recipe.link)


def record_of(open_graph: OpenGraph) -> Record | None:
    """None for a graph that is too large, and that no link can make again."""
    first, is_whole = open_graph.stages[0], not is_too_large(open_graph)
    if not (is_whole or first.recipe.link):
        return None
    parts: Parts = {}

    def refer(part: Parts) -> str:
        parts.update(part)
        return next(iter(part))

    def work_on(stage: Stage) -> dict[str, Any]:
        return _work_of(stage, lambda result: refer(_packed_result(result))) if is_whole else {}

    source = dict(first.recipe.link) or [refer(_packed_graph(first.graph)), refer(_packed_code(first.recipe))]
    body = {
        "version": VERSION,
        "title": first.recipe.title,
        "source": source,
        "steps": open_graph.stage.recipe.listed_steps,
        "truths": [stage.recipe.truth for stage in open_graph.stages],
        "looks": open_graph.looks.texts,
        "work": [work_on(stage) for stage in open_graph.stages],
        "undone": [
            [stage.recipe.listed_steps, stage.recipe.truth, work_on(stage)] for stage in open_graph.undone
        ],
    }
    return Record(json.dumps(body), parts)


def _work_of(stage: Stage, digest_of: Callable[[Clustering], str]) -> dict[str, Any]:
    return {
        "kept": [[title, digest_of(result)] for title, result in stage.kept.items()],
        "restored": [[settings.text, digest_of(result)] for settings, result in stage.restored.items()],
        "edits": [
            [settings.text, words, digest_of(result)]
            for settings, edits in stage.edits.items()
            for words, result in edits
        ],
        "names": list(stage.names.items()),
    }


def shelved_of(identity: str, body: Any) -> Shelved:
    """What the list of graphs needs, from a body without its work. A damaged one is listed too."""
    try:
        source = body["source"]
        is_linked = isinstance(source, dict)
        origin = [source if is_linked else source[0], body["title"], body["steps"], body["truths"][-1]]
        return Shelved(identity, str(body["title"]), json.dumps(origin, sort_keys=True), is_linked)
    except (KeyError, TypeError, IndexError):
        return Shelved(identity, "A damaged record", "", False)


def open_graph_of(identity: str, record: Record) -> OpenGraph:
    body = json.loads(record.body)
    if body["version"] > VERSION:
        raise ValueError("It is from a newer release.")
    if isinstance(source := body["source"], dict):
        first = stages_of_link(source)[0]
    else:
        graph, code = (_unpacked(record.parts[digest]) for digest in source)
        first = Stage(graph_from_json(graph), Recipe(str(body["title"]), str(code)))
    open_graph = OpenGraph(
        prepared(first, body["steps"]), identity, is_own=True, looks=Looks.of(body.get("looks", {}))
    )
    saved = list(zip(open_graph.stages, body["truths"], body["work"], strict=True))
    for steps, truth, work in body.get("undone", ()):
        open_graph.undone.append(prepared(first, steps)[-1])
        saved.append((open_graph.undone[-1], truth, work))
    for stage, truth, work in saved:
        if truth and truth[0] in (None, *stage.graph.attributes.columns):
            stage.set_truth(truth[0])
        _put_back(stage, work, record.parts)
    return open_graph


def _settings_of(text: str) -> Settings | None:
    try:
        return Settings.parse(text)
    except InputError:
        return None


def _put_back(stage: Stage, work: Mapping[str, Any], parts: Parts) -> None:
    def result(digest: str) -> Clustering:
        return unproved(result_from_json(stage.graph, _unpacked(parts[digest])))

    stage.kept = {str(title): result(digest) for title, digest in work.get("kept", ())}
    # Work on a user's own algorithm that this server has not loaded becomes a kept result.
    orphans = {}
    for text, digest in work.get("restored", ()):
        if settings := _settings_of(text):
            stage.restored[settings] = result(digest)
        else:
            orphans[text] = result(digest)
    for text, words, digest in work.get("edits", ()):
        if settings := _settings_of(text):
            stage.edits.setdefault(settings, []).append((str(words), result(digest)))
        else:
            orphans[f"{text}, edited"] = result(digest)
    for title, orphan in orphans.items():
        stage.kept[unused(title, stage.kept)] = orphan
    nodes = range(stage.graph.n_nodes)
    stage.names = {
        tuple(nodes[node] for node in members): str(name)
        for members, name in work.get("names", ())
        if members
    }
