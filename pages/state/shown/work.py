"""All that a user has done with one graph, as a value that is replaced and never changed."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

from ccc_core import Clustering, ColoredGraph, InputError, Prices
from ccc_core.running.settings import Settings
from ccc_core.support.derived import KeepsDerived
from ccc_explorer.pictures.looks import Looks

from .naming import NameChange, Naming
from .sources import Source

Steps = tuple[str, ...]  # of preparation, each as JSON: a name in prepare.STEPS, and its arguments
Pivot = tuple[int, ...]  # the position of a node, or of both ends of an edge
MAX_STEPS = 50  # so that no link can keep the server busy
DAMAGED_STEPS = "The steps of preparation are damaged. Ask for the link or the file again."


class Edit(NamedTuple):
    """A result after the user's changes by hand."""

    words: str  # on the last change
    result: Clustering
    changes: int = 1
    cost_before: float | None = None  # of the last change; None if that was the algorithm's result


@dataclass(frozen=True)
class StageWork:
    """What belongs to a graph at one stage of its preparation, since it counts on that graph's nodes."""

    kept: Mapping[str, Clustering] = field(default_factory=dict)  # by title
    restored: Mapping[Settings, Clustering] = field(default_factory=dict)  # from a workspace, or proved
    edits: Mapping[Settings, Edit] = field(default_factory=dict)
    names: Mapping[tuple[int, ...], str] = field(default_factory=dict)  # of clusters, by their members
    pivots: Mapping[str, tuple[Pivot, ...]] = field(default_factory=dict)  # by algorithm
    levels: Mapping[Settings, int] = field(default_factory=dict)  # the groups to show of each result

    def at_level(self, settings: Settings) -> Settings:
        """The settings, with the level that the user has chosen for their result."""
        return settings.at_level(self.levels.get(settings))

    def levels_with(self, settings: Settings) -> dict[Settings, int]:
        """The `levels`, with that of these settings chosen."""
        plain = settings.at_level(None)
        return without(self.levels, plain) | ({plain: settings.groups} if settings.groups else {})

    @property
    def has_results(self) -> bool:
        """Whether the user has kept, edited or named anything."""
        return bool(self.kept or self.edits or self.names)

    def on(self, graph: ColoredGraph, change: NameChange) -> StageWork:
        """The same, with each result on that graph, which has another ground truth or other names."""
        moved = partial(change.result, graph=graph)
        return replace(
            self,
            kept={title: moved(result) for title, result in self.kept.items()},
            restored={change.settings(own): moved(result) for own, result in self.restored.items()},
            edits={
                change.settings(own): edit._replace(result=moved(edit.result))
                for own, edit in self.edits.items()
            },
            levels={change.settings(own): groups for own, groups in self.levels.items()},
        )


@dataclass(frozen=True)
class Work(KeepsDerived):
    """A graph and what was done with it. The link, the store, the workspace and Undo are made from it."""

    source: Source
    steps: Steps = ()
    truth: tuple[str | None, ...] = ()  # its name in the source, if a ground truth or none was chosen
    looks: Looks = field(default_factory=Looks)
    own_prices: Prices | None = None  # set aside while another cost is chosen
    stages: Mapping[Steps, StageWork] = field(default_factory=dict)  # also of steps that were taken back
    naming: Naming = field(default_factory=Naming)

    @property
    def here(self) -> StageWork:
        """The work on the stage in use."""
        return self.stages.get(self.steps) or StageWork()

    @property
    def is_plain(self) -> bool:
        """Whether nothing has been done with the graph."""
        return self == Work(self.source)

    @property
    def has_results(self) -> bool:
        """Whether the user has kept, edited or named anything, at any stage."""
        return any(stage.has_results for stage in self.stages.values())

    def changed_here(self, **changes: Any) -> Work:
        """The work, with those fields of the stage in use replaced."""
        stages = {**self.stages, self.steps: replace(self.here, **changes)}
        return replace(self, stages={steps: own for steps, own in stages.items() if own != StageWork()})


def steps_of(listed: Iterable[Sequence[Any]]) -> Steps:
    """Steps from lists of a name and its arguments, which may come from a damaged link or file."""
    try:
        return tuple(json.dumps(list(step)) for step in listed)
    except TypeError:
        raise InputError(DAMAGED_STEPS) from None


def listed_steps(steps: Steps) -> list[list[Any]]:
    """Each step as a list of its name and its arguments."""
    return [json.loads(step) for step in steps]


def without(items: Mapping[Any, Any], key: Any) -> dict[Any, Any]:
    """A copy that lacks the key."""
    return {other: value for other, value in items.items() if other != key}
