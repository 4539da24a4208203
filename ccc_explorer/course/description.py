"""How a part of a lesson is described, and recorded at every position of its controls.

A part is a function that writes on a `Screen`. `viewer/src/course/data.d.ts` describes what comes out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from markdown_it import MarkdownIt

from ..pictures.network import Picture

Value = TypeVar("Value")
Scene = dict[str, Any]
_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


def html_of(markdown: str) -> str:
    """Markdown as HTML. Any HTML in it stays text."""
    return _MARKDOWN.render(markdown).strip()


class Demo(NamedTuple):
    """A run that the app can play on its Step by step page."""

    label: str
    algorithm: str
    graph: str  # a sample or a generator
    parameters: Mapping[str, Any] | None = None  # of a generator


@dataclass
class Screen:
    """What a part shows at one position of its controls. Texts are Markdown."""

    wanted: Sequence[int] = ()  # the positions of the first controls; the others are where they open
    positions: list[int] = field(default_factory=list)
    sizes: list[int] = field(default_factory=list)  # how many options each control has
    scene: Scene = field(default_factory=lambda: {"blocks": []})
    demo: Demo | None = None

    def say(self, text: str) -> None:
        """Add a text."""
        self.scene["blocks"].append({"html": html_of(text)})

    def aside(self, title: str, text: str) -> None:
        """Add a text that is folded away."""
        self.scene["blocks"].append({"html": html_of(text), "fold": title})

    def chart(self, svg: str) -> None:
        """Add a chart."""
        self.scene["blocks"].append({"html": svg})

    def slider(
        self, label: str, values: Iterable[Value], first: Value, words: Callable[[Value], str] = str
    ) -> Value:
        """Add a slider, and return its value."""
        listed = list(values)
        return listed[self._control("slider", label, list(map(words, listed)), listed.index(first))]

    def choice(self, label: str, options: Mapping[str, Value]) -> Value:
        """Add a button for each option's words, and return the chosen value. It opens on the first."""
        return list(options.values())[self._control("buttons", label, list(options), 0)]

    def _control(self, kind: str, label: str, options: list[str], first: int) -> int:
        """Add a control, and return its position."""
        place = len(self.positions)
        self.positions.append(self.wanted[place] if place < len(self.wanted) else first)
        self.sizes.append(len(options))
        self.scene["blocks"].append({"control": {"label": label, "kind": kind, "options": options}})
        return self.positions[-1]

    def draw(self, picture: Picture, **marks: Any) -> None:
        """Set the picture. The marks are further keys of it."""
        self.scene["picture"] = picture | marks

    def ask(self, activity: Mapping[str, Any]) -> None:
        """Set what the student does: one of `activities`."""
        self.scene["activity"] = activity

    def offer(self, demo: Demo) -> None:
        """Set the run that the app offers to play."""
        self.demo = demo
        self.scene["demo"] = {"label": demo.label}


class Part(NamedTuple):
    """One screen of a lesson."""

    name: str  # in a link
    label: str
    describe: Callable[[Screen], None]
    # What the app shows instead, for the student's drawing. None is the lesson's own.
    redrawn: Callable[[Screen, str | None], None] | None = None


def screens_of(describe: Callable[[Screen], None], wanted: Sequence[int] = ()) -> dict[str, Screen]:
    """A screen for every position of the controls after the `wanted`, by its key. It opens on the first."""
    opening = Screen(wanted)
    describe(opening)
    screens = {",".join(map(str, opening.positions)): opening}
    for place in range(len(wanted), len(opening.positions)):
        for other in range(opening.sizes[place]):
            if other != opening.positions[place]:
                screens |= screens_of(describe, [*opening.positions[:place], other])
    return screens


def part_data(name: str, screens: Mapping[str, Screen]) -> dict[str, Any]:
    """The screens as the viewer's `Part`."""
    scenes = {key: screen.scene for key, screen in screens.items()}
    return {"name": name, "scenes": scenes, "first": next(iter(screens))}
