"""A graph on which an algorithm does badly, and how the next idea fares there."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from statistics import mean
from typing import NamedTuple

from ccc_core.running.settings import Settings

from .. import facts
from ..description import Part, Screen
from ..examples import (
    graph_of,
    in_place,
    two_results,
)

RUNS = 300


class Slider(NamedTuple):
    """The label, the limits and the first value of a slider."""

    label: str
    low: int
    high: int
    first: int


@dataclass(frozen=True)
class WeakSpot:
    """The example and the texts that show where one algorithm does badly."""

    name: str  # in a link
    algorithm: Callable[[int], str]  # by the slider's value, and so is the drawing
    drawing: Callable[[int], str]
    why: str
    remedy: str  # what the next paper does about it
    better: str = ""  # the algorithm of that remedy, if it does better on this very graph
    slider: Slider | None = None

    def part(self) -> Part:
        """This as the lesson's part "Where it fails"."""
        return Part(self.name, "Where it fails", self.describe)

    def describe(self, screen: Screen) -> None:
        """Give the algorithm's mean and worst cost, and draw its worst run beside the optimum."""
        screen.say(self.why)
        size = 0
        if self.slider:
            label, low, high, first = self.slider
            size = screen.slider(label, range(low, high + 1), first)
        graph = graph_of(self.drawing(size))
        settings = Settings.parse(self.algorithm(size))
        costs = facts.costs_by_seed(graph, self.algorithm(size), RUNS)
        best = facts.optimum(graph)
        screen.say(
            f"Over {RUNS} runs, {settings.entry.title} pays **{mean(costs):.1f}** on average, and "
            f"{max(costs)} at worst. The optimum is **{best.cost.total}**."
        )
        remedy = f"**What comes next.** {self.remedy}"
        if self.better:
            remedy += f" Here it averages **{mean(facts.costs_by_seed(graph, self.better, RUNS)):.1f}**."
        screen.say(remedy)
        worst = settings.with_seed(costs.index(max(costs))).run(graph)
        screen.draw(in_place(two_results({"Its worst run": worst, "The optimum": best}), graph))
