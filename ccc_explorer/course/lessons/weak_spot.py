"""A graph on which an algorithm does badly, and how the next idea fares there."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from statistics import mean
from typing import NamedTuple

import streamlit as st

from ccc_core.running.settings import Settings
from ccc_explorer.pictures.comparison import side_by_side
from ccc_explorer.pictures.palette import palette_of

from . import facts
from .examples import graph_of, in_place
from .shared import Part, draw, text_and_picture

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
        return Part(self.name, "Where it fails", self.show)

    def show(self) -> None:
        """Give the algorithm's mean and worst cost, and draw its worst run beside the optimum."""
        left, right = text_and_picture()
        with left:
            st.markdown(self.why)
            size = st.slider(*self.slider, key=self.name) if self.slider else 0
            graph = graph_of(self.drawing(size))
            settings = Settings.parse(self.algorithm(size))
            costs = facts.costs_by_seed(graph, self.algorithm(size), RUNS)
            best = facts.optimum(graph)
            st.markdown(
                f"Over {RUNS} runs, {settings.entry.title} pays **{mean(costs):.1f}** on average, and "
                f"{max(costs)} at worst. The optimum is **{best.cost.total}**."
            )
            remedy = f"**What comes next.** {self.remedy}"
            if self.better:
                remedy += f" Here it averages **{mean(facts.costs_by_seed(graph, self.better, RUNS)):.1f}**."
            st.markdown(remedy)
        with right:
            worst = settings.with_seed(costs.index(max(costs))).run(graph)
            picture = side_by_side({"Its worst run": worst, "The optimum": best}, palette_of(graph), False)
            draw(in_place(picture, graph), compares=False)
