"""Records of versions 1 and 2, which held each edit of a result, and no history."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

Saved = dict[str, Any]


def migrated(body: Mapping[str, Any]) -> tuple[Saved, list[tuple[str | None, Saved]]]:
    """The work as today's records have it, and the moments before it, each with its settings.

    What could be undone then can be undone now: the edits of each stage, and the steps between the stages.
    """
    work: Saved = {key: body[key] for key in ("title", "source")} | {"looks": body.get("looks", {})}
    work["stages"] = [[steps, _with_edits(stage, None)] for steps, _, stage in body.get("undone", ())]
    moments: list[tuple[str | None, Saved]] = []
    for taken, (truth, stage) in enumerate(zip(body["truths"], body["work"], strict=True)):
        steps, earlier_stages = body["steps"][:taken], work["stages"]
        edits = stage.get("edits", ())
        for made in range(len(edits) + 1):
            stages = [*earlier_stages, [steps, _with_edits(stage, made)]]
            work = work | {"steps": steps, "truth": truth, "stages": stages}
            moments.append((edits[made][0] if made < len(edits) else None, work))
    return work, moments[:-1]


def _with_edits(stage: Mapping[str, Any], made: int | None) -> Saved:
    """The work on a stage after that many of its edits, or after all."""
    last: dict[str, list[Any]] = {}
    for settings, words, digest in stage.get("edits", [])[:made]:
        changes = last[settings][3] + 1 if settings in last else 1
        last[settings] = [settings, words, digest, changes, None]
    return {**stage, "edits": list(last.values())}
