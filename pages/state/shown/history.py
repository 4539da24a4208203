"""Undo and Redo. Each step is the whole state, so no action needs a way of its own to be taken back."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ccc_core.support.wording import listing

from .choices import Choices
from .work import Work

MAX_MOMENTS = 200


class Moment(NamedTuple):
    """The state between two actions."""

    work: Work
    choices: Choices


@dataclass
class History:
    """The moments before and after the present one. In both lists, the last is the nearest."""

    past: list[Moment] = field(default_factory=list)
    future: list[Moment] = field(default_factory=list)

    def add(self, before: Moment) -> None:
        """Note that the user has changed something, which ends what could be redone."""
        self.past = [*self.past[1 - MAX_MOMENTS :], before]
        self.future = []


def change_in_words(before: Moment, after: Moment) -> str:
    """What differs between two moments, such as "the looks and the settings"."""
    old, new = before.work, after.work
    if old.source is not new.source:
        return "the graph"
    if old.steps != new.steps:
        return "the preparation"
    if old.naming != new.naming:
        return "the names"
    if old.truth != new.truth:
        return "the ground truth"
    differences = {
        "the clusters": old.here.edits != new.here.edits,
        "a cluster's name": old.here.names != new.here.names,
        "the kept results": old.here.kept != new.here.kept,
        "the pivots": old.here.pivots != new.here.pivots,
        "the level": old.here.levels != new.here.levels,
        "the looks": old.looks != new.looks,
        "the settings": before.choices.settings != after.choices.settings,
        "the entries": before.choices.entries != after.choices.entries,
    }
    return listing(words for words, differs in differences.items() if differs) or "an option"
