"""The work on one stage as JSON, the same in the browser's store and in a workspace.

Results are large, so they stand elsewhere, and are referred to: by a digest in the store, and by a title in a
workspace. Nothing that is read is trusted.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from ccc_core import Clustering, ColoredGraph, InputError
from ccc_core.running.settings import Settings

from ..shown.open_graph import unused
from ..shown.work import Edit, StageWork

DAMAGE = (KeyError, TypeError, ValueError, AttributeError, IndexError, OverflowError, RecursionError)


def stage_to_json(stage: StageWork, refer: Callable[[Clustering], str]) -> dict[str, Any]:
    """Write the work, with what `refer` gives in the place of each result."""
    return {
        "kept": [[title, refer(result)] for title, result in stage.kept.items()],
        "restored": [[settings.text, refer(result)] for settings, result in stage.restored.items()],
        "edits": [
            [settings.text, edit.words, refer(edit.result), edit.changes, edit.cost_before]
            for settings, edit in stage.edits.items()
        ],
        "names": [[list(members), name] for members, name in stage.names.items()],
        "pivots": {algorithm: list(map(list, own)) for algorithm, own in stage.pivots.items()},
        **({"levels": [own.at_level(k).text for own, k in stage.levels.items()]} if stage.levels else {}),
    }


def stage_from_json(
    saved: Mapping[str, Any], graph: ColoredGraph, look_up: Callable[[str], Clustering]
) -> StageWork:
    """Read what `stage_to_json` wrote. Work on an algorithm that this server lacks becomes a kept result."""
    kept = {str(title): look_up(name) for title, name in saved.get("kept", ())}
    restored, edits = {}, {}
    for text, name in saved.get("restored", ()):
        if settings := settings_or_none(text):
            restored[settings] = look_up(name)
        else:
            kept[unused(text, kept)] = look_up(name)
    for text, words, name, changes, cost_before in saved.get("edits", ()):
        if settings := settings_or_none(text):
            before = None if cost_before is None else float(cost_before)
            edits[settings] = Edit(str(words), look_up(name), int(changes), before)
        else:
            kept[unused(f"{text}, edited", kept)] = look_up(name)
    nodes = range(graph.n_nodes)
    names = {tuple(nodes[node] for node in own): str(name) for own, name in saved.get("names", ()) if own}
    pivots = {
        str(algorithm): tuple(tuple(nodes[node] for node in pivot) for pivot in own)
        for algorithm, own in saved.get("pivots", {}).items()
    }
    chosen = filter(None, map(settings_or_none, saved.get("levels", ())))
    levels = {own.at_level(None): own.groups for own in chosen if own.groups}
    return StageWork(kept, restored, edits, names, pivots, levels=levels)


def settings_or_none(text: str) -> Settings | None:
    """The settings, or None if this server cannot run them."""
    try:
        return Settings.parse(text)
    except InputError:
        return None


def unproved(result: Clustering) -> Clustering:
    """The result without its bound. Anyone can edit a saved one, so the app finds its own."""
    return replace(result, lower_bound=None)
