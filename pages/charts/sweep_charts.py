"""The chart of a sweep: a panel per measure and parameter, with a labelled line per algorithm."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from scipy.optimize import isotonic_regression

from ccc_core.support.arrays import Floats
from ccc_explorer.studies.sweeps import with_yardsticks

from .chart_style import as_text, hue_of

MEASURES = {"cost": "Cost", "f_measure": "F-measure", "clusters": "Clusters", "seconds": "Seconds"}
_AXES = MEASURES | {"f_measure": "Groups found (F-measure)", "clusters": "Number of clusters"}
_SYMBOLS = ("circle", "square-open", "diamond-open", "x-thin-open", "triangle-up-open", "cross-thin-open")
_DASHES = ("solid", "dash", "dot")  # so that a line shows through one that lies on it
GRAY = "#808791"
ROW_HEIGHT, LABEL_HEIGHT, LETTER_WIDTH = 290, 15, 7.5
LONGEST_NAME = 60  # letters; none of ours has as many
Item = dict[str, Any]  # a trace, a label or an axis, as plotly takes it


class _Line(NamedTuple):
    """One entry's means over the values of a parameter."""

    entry: str
    place: int  # among the entries
    hue: str
    values: list[Any]
    means: Floats
    band_edge: list[float]  # of the band: along its top, and back along its bottom


def sweep_chart(
    runs: pd.DataFrame,
    measures: Sequence[str],
    parameters: Mapping[str, str],
    entries: Sequence[str],
    yardsticks: pd.DataFrame,
) -> go.Figure:
    """A line through each entry's means, in a band of one standard deviation, and a gray one per yardstick.

    `parameters` gives each one's axis title. A yardstick is a clustering to compare with, such as the
    ground truth. A point's custom data is its parameter, its value and its entry.
    """
    hues = {entry: hue_of(place) for place, entry in enumerate(entries)}
    hues |= dict.fromkeys(yardsticks.entry, GRAY)
    runs = with_yardsticks(runs, yardsticks)
    cells = [(measure, parameter) for measure in measures for parameter in parameters]
    columns = len(parameters) if len(parameters) > 1 else min(len(measures), 2)
    rows = math.ceil(len(cells) / columns)
    label_room = 14 + LETTER_WIDTH * max(len(as_text(entry, LONGEST_NAME)) for entry in hues)
    # A row over several parameters has the same lines in each panel, and room for their names only once.
    is_labelled_once = len(parameters) > 1
    gap = 0.06 if is_labelled_once else min((label_room + 70) / (1000 - label_room), 0.9 / columns)
    across = _equal_ranges(columns, gap)
    down = _equal_ranges(rows, 0.24 / rows)[::-1]
    # Plain dicts: plotly checks its own objects again at each change, and a running sweep redraws often.
    traces: list[Item] = []
    labels: list[Item] = []
    axes: dict[str, Item] = {}
    for place, (measure, parameter) in enumerate(cells):
        row, column = divmod(place, columns)
        x, y = ("x", "y") if place == 0 else (f"x{place + 1}", f"y{place + 1}")
        lines = _lines(runs[runs.parameter == parameter], measure, hues)
        limits = _limits(lines)
        traces += [trace | {"xaxis": x, "yaxis": y} for line in lines for trace in _traces(line, parameter)]
        if limits and (column == columns - 1 or not is_labelled_once):
            labels += [label | {"xref": f"{x} domain", "yref": y} for label in _end_labels(lines, *limits)]
        title = _AXES[measure] if len(parameters) == 1 or column == 0 else None
        axes[f"xaxis{place + 1}"] = _axis(y, across[column], as_text(parameters[parameter], LONGEST_NAME))
        axes[f"yaxis{place + 1}"] = _axis(x, down[row], title) | {"range": limits}
    layout = {
        "height": 20 + ROW_HEIGHT * rows,
        "template": "none",
        "margin": {"l": 0, "r": label_room, "t": 10, "b": 0},
        "showlegend": False,
        "annotations": labels,
        "hovermode": "closest",
    }
    return go.Figure(traces, layout | axes)


def _equal_ranges(count: int, gap: float) -> list[tuple[float, float]]:
    """The range from 0 to 1 in equal parts, with gaps between them."""
    step = (1 + gap) / count
    return [(part * step, min((part + 1) * step - gap, 1)) for part in range(count)]


def _axis(anchor: str, domain: tuple[float, float], title: str | None) -> Item:
    return {"anchor": anchor, "domain": domain, "title": title, "automargin": True, "zeroline": False}


def _lines(runs: pd.DataFrame, measure: str, hues: Mapping[str, str]) -> list[_Line]:
    """A line of this measure for each entry that has runs, in the order of `hues`."""
    stats = runs.groupby(["entry", "value"])[measure].agg(["mean", "std"]).fillna({"std": 0}).dropna()
    by_entry = dict(iter(stats.groupby("entry")))
    lines = []
    for place, (entry, hue) in enumerate(hues.items()):
        if entry not in by_entry:
            continue
        own = by_entry[entry]
        values = list(own.index.get_level_values("value"))
        means, spreads = own.to_numpy(float).T
        top, bottom = means + spreads, means - spreads
        lines.append(_Line(entry, place, hue, values, means, [*top, *bottom[::-1]]))
    return lines


def _limits(lines: Sequence[_Line]) -> tuple[float, float] | None:
    """The range of the vertical axis that holds all bands, with a margin. None if there are no lines."""
    reach = [height for line in lines for height in line.band_edge]
    if not reach:
        return None
    margin = 0.06 * (max(reach) - min(reach) or abs(max(reach)) or 1)
    return min(reach) - margin, max(reach) + margin


def _traces(line: _Line, parameter: str) -> list[Item]:
    """The band and the curve of a line. A yardstick gets only a gray curve."""
    curve: Item = {
        "x": line.values,
        "y": line.means,
        "name": as_text(line.entry),
        "mode": "lines+markers",
        "line": {"color": line.hue, "dash": _DASHES[line.place % len(_DASHES)], "width": 2.4},
        "marker": {
            "symbol": _SYMBOLS[line.place % len(_SYMBOLS)],
            "size": 8,
            "line": {"width": 1.5, "color": line.hue},
        },
        "customdata": [[parameter, value, line.entry] for value in line.values],
        "hovertemplate": f"{as_text(line.entry)}: %{{y:,.3~f}}<extra></extra>",
        "unselected": {"marker": {"opacity": 1}},
    }
    if line.hue == GRAY:
        return [curve | {"mode": "lines", "line": curve["line"] | {"width": 1.5}}]
    band = {
        "x": line.values + line.values[::-1],
        "y": line.band_edge,
        "fill": "toself",
        "fillcolor": line.hue,
        "opacity": 0.13,
        "mode": "none",
        "hoverinfo": "skip",
    }
    return [band, curve]


def _end_labels(lines: Sequence[_Line], low: float, high: float) -> list[Item]:
    """Each line's name beside its right end, moved so that no two overlap."""
    gap = (high - low) * min(LABEL_HEIGHT / (0.74 * ROW_HEIGHT), 1 / len(lines))
    heights = spread_apart(np.array([line.means[-1] for line in lines]), gap, low, high)
    labels = []
    for line, y in zip(lines, heights, strict=True):
        font = {"color": line.hue, "size": 13, "weight": "normal" if line.hue == GRAY else "bold"}
        text = as_text(line.entry, LONGEST_NAME)
        labels.append({"x": 1, "xanchor": "left", "y": y, "showarrow": False, "text": text, "font": font})
    return labels


def spread_apart(heights: Floats, gap: float, low: float, high: float) -> Floats:
    """The nearest heights between two limits that keep their order, and a gap between them."""
    order = np.argsort(heights, kind="stable")
    steps = gap * np.arange(len(heights))
    # With the gaps taken out, the heights only have to rise, and that is isotonic regression.
    level = isotonic_regression(heights[order] - steps).x
    level = level.clip(low + gap / 2, high - gap / 2 - steps[-1])
    return (level + steps)[np.argsort(order)]
