"""Multi-Chromatic Balls: an edge's color set stands for its label (Bonchi et al. 2015, Algorithm 4)."""

from __future__ import annotations

import numpy as np

from ..cost import HAMMING
from ..graph import ColoredGraph
from ..trace import Event, Step
from .balls import LOOP, chromatic_balls
from .entry import BONCHI, BOTH_MODELS, Algorithm, Line, Run, Solution


def multi_chromatic_balls(graph: ColoredGraph, run: Run) -> Solution:
    """Run Chromatic Balls on color sets. Only the Hamming model lets a cluster keep a whole set."""
    solution = chromatic_balls(graph, run)
    if run.model == HAMMING:
        return solution
    # A cluster cannot keep a whole set here, so it takes its cheapest single color.
    assert solution.colors is not None
    events = run.log.rows[1:]
    steps = events[:, Event._fields.index("step")]
    colors = events[:, Event._fields.index("color")]
    closes_with_set = (steps == Step.CLOSE) & (colors >= graph.n_colors)
    colors[closes_with_set] = -1  # a view, so the recorded events change too
    return Solution(solution.labels, np.where(solution.colors >= graph.n_colors, -1, solution.colors))


ENTRIES = (
    Algorithm(
        name="multi_chromatic_balls",
        title="Multi-Chromatic Balls",
        function=multi_chromatic_balls,
        description="Chromatic Balls for edges with several colors: all three edges of a triangle must have "
        "the very same set of colors.",
        paper=f"{BONCHI}, Algorithm 4",
        guarantee="Hamming model: at most 6h(D − 1) times the optimum, in expectation, for h colors and "
        "largest degree D",
        running_time="O(hm)",
        models=BOTH_MODELS,
        pivot="edge",
        pseudocode=(
            LOOP,
            Line(
                "  pick a free edge xy at random",
                {Step.PIVOT_EDGE: "The pivot is the edge {node}–{other}, with the colors {color}."},
            ),
            Line(
                "  add each z if xyz has one color set",
                {
                    Step.JOIN: "{node} joins: its edges to both ends of the pivot have exactly the colors "
                    "{color}.",
                    Step.REJECT: "{node} stays out: its edges to {value} of the pivot's 2 ends have exactly "
                    "the colors {color}.",
                },
            ),
            Line(
                "  give it that set, or its best color",
                {Step.CLOSE: "The {color} cluster of {size} is finished."},
            ),
        ),
    ),
)
