"""The user's names for a graph, its colors, its attributes and their values.

They are given to the graph after its preparation, so no page needs to know of them. What else refers to a
color or an attribute by name is carried over by a `NameChange`.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

from ccc_core import Clustering, ColoredGraph, Prices
from ccc_core.running.settings import Settings
from ccc_explorer.datasets.renaming import values_of
from ccc_explorer.pictures.looks import ATTRIBUTE, Looks
from ccc_explorer.studies.relations import key_of

from .choices import FIRST_RELATION, NODE_ORDER, RELATIONS, SECOND_RELATION, Choices, Entry

MAX_LETTERS = 200


@dataclass(frozen=True)
class Naming:
    """Each new name by the one in the source. An empty title is the source's."""

    title: str = ""
    colors: Mapping[str, str] = field(default_factory=dict)
    attributes: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by attribute

    @classmethod
    def of(cls, saved: Mapping[str, Any]) -> Naming:
        """Read what `to_json` wrote, or a user typed. Empty and unchanged names are left out."""
        values = {attribute: _tidied(own) for attribute, own in saved.get("values", {}).items()}
        return cls(
            _tidy(saved.get("title", "")),
            _tidied(saved.get("colors", {})),
            _tidied(saved.get("attributes", {})),
            {attribute: own for attribute, own in sorted(values.items()) if own},
        )

    def to_json(self) -> dict[str, Any]:
        """The parts that are not empty."""
        return {part: names for part, names in asdict(self).items() if names}

    @cached_property
    def key(self) -> str:
        """All that changes the graph itself, as a text. Empty if nothing does."""
        parts = self.colors, self.attributes, self.values
        return json.dumps(parts) if any(parts) else ""

    def arguments_for(self, graph: ColoredGraph) -> tuple[dict[str, Any], ...]:
        """Those of `ccc.rename`, without the names of what this graph lacks."""
        columns = graph.attributes.columns
        values = {
            name: _only(own, values_of(graph, name)) for name, own in _only(self.values, columns).items()
        }
        return _only(self.colors, graph.colors), _only(self.attributes, columns), values


def _tidy(name: object) -> str:
    """A name on one line, and not too long."""
    return " ".join(str(name).split())[:MAX_LETTERS]


def _tidied(names: Mapping[str, Any]) -> dict[str, str]:
    return {old: _tidy(new) for old, new in sorted(names.items()) if _tidy(new) not in ("", old)}


def _only(names: Mapping[str, Any], known: Iterable[str]) -> dict[str, Any]:
    return {old: names[old] for old in known if old in names}


@dataclass(frozen=True)
class NameChange:
    """What the colors and the attributes of a graph are called from now on, by their names so far."""

    colors: Mapping[str, str] = field(default_factory=dict)
    attributes: Mapping[str, str] = field(default_factory=dict)

    @classmethod
    def between(cls, old: Naming, new: Naming, original: ColoredGraph) -> NameChange:
        """The change from one naming of a graph to another."""

        def paired(names: Iterable[str], before: Mapping[str, str], now: Mapping[str, str]) -> dict[str, str]:
            return {before.get(name, name): now.get(name, name) for name in names}

        return cls(
            paired(original.colors, old.colors, new.colors),
            paired(original.attributes.columns, old.attributes, new.attributes),
        )

    def color(self, name: str) -> str:
        """A color's new name."""
        return self.colors.get(name, name)

    def attribute(self, name: str) -> str:
        """An attribute's new name."""
        return self.attributes.get(name, name)

    def prices(self, prices: Prices) -> Prices:
        """The prices with each worth under its color's new name."""
        if not prices.colors:
            return prices
        # A worth that was meant for another graph must not fall to a color that now has its name.
        taken = set(self.colors.values()) - set(self.colors)
        worths = {self.color(name): worth for name, worth in prices.colors.items() if name not in taken}
        return replace(prices, colors=worths or None)

    def settings(self, settings: Settings) -> Settings:
        """The settings with such prices."""
        prices = settings.prices
        return replace(settings, prices=self.prices(prices)) if isinstance(prices, Prices) else settings

    def result(self, result: Clustering, graph: ColoredGraph) -> Clustering:
        """The same clusters, on the graph that has the new names."""
        unpolished = result.unpolished and self.result(result.unpolished, graph)
        return replace(result, graph=graph, prices=self.prices(result.prices), unpolished=unpolished)

    def looks(self, looks: Looks) -> Looks:
        """The looks by the same attributes."""
        new = {ATTRIBUTE + old: ATTRIBUTE + name for old, name in self.attributes.items()}
        return Looks.of({part: new.get(text, text) for part, text in looks.texts.items()})

    def choices(self, choices: Choices) -> Choices:
        """The choices with the same worths, entries and options."""
        return replace(
            choices,
            settings=self._leaving_a_copy(choices.settings),
            entries=tuple(map(self._entry, choices.entries)),
            rival=choices.rival and self.settings(choices.rival),
            options={name: self._option(name, text) for name, text in choices.options.items()},
        )

    def _option(self, name: str, text: str) -> str:
        """An option's text, for the same colors or the same attribute."""
        if name in (RELATIONS, FIRST_RELATION, SECOND_RELATION):
            keys = {key_of(old): key_of(new) for old, new in self.colors.items()}
            return re.sub(r"\w+", lambda key: keys.get(key[0], key[0]), text)
        sign, is_attribute, attribute = text.partition(ATTRIBUTE)
        return sign + ATTRIBUTE + self.attribute(attribute) if name == NODE_ORDER and is_attribute else text

    def _leaving_a_copy(self, settings: Settings) -> Settings:
        """The new settings. Worths also stay under the names that are now free, for other graphs."""
        if not isinstance(settings.prices, Prices) or not settings.prices.colors:
            return settings
        taken = set(self.colors.values())
        free = {name: worth for name, worth in settings.prices.colors.items() if name not in taken}
        worths = free | dict(self.prices(settings.prices).colors or {})
        return replace(settings, prices=replace(settings.prices, colors=worths or None))

    def _entry(self, entry: Entry) -> Entry:
        if isinstance(entry, Settings):
            return self.settings(entry)
        kind, name = entry
        return (kind, self.attribute(name)) if kind == "attribute" else entry
