"""The chart of a mean that settles, as SVG. It needs no library in the browser."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

WIDTH, HEIGHT = 420, 130
LEFT, RIGHT, TOP, BOTTOM = 8, 310, 12, 112  # of the plot, with the lines' names at its right
MEAN_HUE = "#d55e00"


def settling_chart(costs: Sequence[float], optimum: int, ratio: int) -> str:
    """Each run's cost as a dot, and their mean so far as a line, between the optimum and the guarantee."""
    means = np.cumsum(costs) / np.arange(1, len(costs) + 1)
    highest = max(ratio * optimum, *costs)

    def x_of(run: int) -> float:
        return round(LEFT + (RIGHT - LEFT) * (run + 1) / (max(len(costs), 5) + 1), 1)

    def y_of(cost: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * cost / highest, 1)

    parts = [
        f'<circle cx="{x_of(run)}" cy="{y_of(cost)}" r="3" opacity="0.3"/>' for run, cost in enumerate(costs)
    ]
    for cost, words in ((optimum, f"optimum, {optimum}"), (ratio * optimum, f"{ratio} × optimum")):
        parts.append(f'<path d="M{LEFT} {y_of(cost)}H{RIGHT}" stroke="currentColor" stroke-dasharray="2 4"/>')
        parts.append(f'<text x="{RIGHT + 6}" y="{y_of(cost) + 4}">{words}</text>')
    line = " ".join(f"{x_of(run)},{y_of(mean)}" for run, mean in enumerate(means))
    parts.append(f'<polyline points="{line}" fill="none" stroke="{MEAN_HUE}" stroke-width="3"/>')
    parts.append(f'<text x="{LEFT}" y="{HEIGHT - 4}">A dot is a run, and the line the mean so far.</text>')
    name = f"After {len(costs)} runs the mean cost is {means[-1]:.2f}."
    looks = f'viewBox="0 0 {WIDTH} {HEIGHT}" fill="currentColor" font-size="14"'
    return f'<svg role="img" aria-label="{name}" {looks}>{"".join(parts)}</svg>'
