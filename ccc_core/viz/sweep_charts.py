"""The chart of a sweep: a panel per measure and parameter, with a labelled line per algorithm."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.subplots import make_subplots
from scipy.optimize import isotonic_regression

from ..support.arrays import Floats
from .chart_style import as_text, hue_of

MEASURES = {"cost": "Cost", "f_measure": "F-measure", "clusters": "Clusters", "seconds": "Seconds"}
_AXES = MEASURES | {"f_measure": "Groups found (F-measure)", "clusters": "Number of clusters"}
_SYMBOLS = ("circle", "square-open", "diamond-open", "x-thin-open", "triangle-up-open", "cross-thin-open")
_DASHES = ("solid", "dash", "dot")  # so that a line shows through one that lies on it
GRAY = "#808791"
ROW_HEIGHT, LABEL_HEIGHT, LETTER_WIDTH = 290, 15, 7.5


def sweep_chart(
    runs: pd.DataFrame,
    measures: Sequence[str],
    parameters: Mapping[str, str],
    entries: Sequence[str],
    yardsticks: pd.DataFrame,
) -> go.Figure:
    """A line through each entry's means, in a band of one standard deviation, and a gray one per yardstick.

    `parameters` has words. A point's custom data is its parameter, its value and its entry.
    """
    hues = {entry: hue_of(place) for place, entry in enumerate(entries)}
    hues |= dict.fromkeys(yardsticks.entry, GRAY)
    runs = pd.concat([runs, yardsticks.dropna(axis=1, how="all")]) if len(yardsticks) else runs
    cells = [(measure, parameter) for measure in measures for parameter in parameters]
    columns = len(parameters) if len(parameters) > 1 else min(len(measures), 2)
    rows = math.ceil(len(cells) / columns)
    label_room = 14 + LETTER_WIDTH * max(len(as_text(entry, 22)) for entry in hues)
    figure = make_subplots(
        rows,
        columns,
        horizontal_spacing=min((label_room + 70) / 1000, 0.9 / columns),
        vertical_spacing=0.24 / rows,
    )
    labels = []  # added together, since plotly checks them all again for each one
    for place, (measure, parameter) in enumerate(cells):
        at = {"row": place // columns + 1, "col": place % columns + 1}
        own = runs[runs.parameter == parameter]
        axes = {"xref": f"x{place + 1 if place else ''} domain", "yref": f"y{place + 1 if place else ''}"}
        labels += [label | axes for label in _add_panel(figure, own, measure, hues, at)]
        figure.update_xaxes(title=as_text(parameters[parameter]), automargin=True, zeroline=False, **at)
        figure.update_yaxes(title=_AXES[measure] if len(parameters) == 1 or at["col"] == 1 else None, **at)
    return figure.update_yaxes(automargin=True, zeroline=False).update_layout(
        height=20 + ROW_HEIGHT * rows,
        template="none",
        margin={"l": 0, "r": label_room, "t": 10, "b": 0},
        showlegend=False,
        annotations=labels,
        hovermode="closest",
    )


def _add_panel(
    figure: go.Figure, runs: pd.DataFrame, measure: str, hues: Mapping[str, str], at: Mapping[str, int]
) -> list[dict[str, Any]]:
    """Returns the labels for the ends of its lines."""
    ends: dict[str, float] = {}
    reach: list[float] = []
    for place, (entry, hue) in enumerate(hues.items()):
        by_value = runs[runs.entry == entry].groupby("value")[measure]
        stats = by_value.agg(["mean", "std"]).fillna({"std": 0}).dropna()
        if stats.empty:
            continue
        x, mean, spread = list(stats.index), stats["mean"].to_numpy(float), stats["std"].to_numpy(float)
        outline = [*(mean + spread), *(mean - spread)[::-1]]
        band = go.Scatter(
            x=x + x[::-1],
            y=outline,
            fill="toself",
            fillcolor=hue,
            opacity=0.13,
            mode="none",
            hoverinfo="skip",
        )
        curve = go.Scatter(
            x=x,
            y=mean,
            name=as_text(entry),
            mode="lines+markers",
            line={"color": hue, "dash": _DASHES[place % len(_DASHES)], "width": 2.4},
            marker={
                "symbol": _SYMBOLS[place % len(_SYMBOLS)],
                "size": 8,
                "line": {"width": 1.5, "color": hue},
            },
            customdata=[[runs.parameter.iloc[0], value, entry] for value in x],
            hovertemplate=f"{as_text(entry)}: %{{y:,.3~f}}<extra></extra>",
            unselected={"marker": {"opacity": 1}},
        )
        if hue == GRAY:
            curve.update(mode="lines", line={"width": 1.5, "dash": "solid"})
        figure.add_traces([curve] if hue == GRAY else [band, curve], at["row"], at["col"])
        ends[entry], reach = mean[-1], reach + outline
    if not ends:
        return []
    margin = 0.06 * (max(reach) - min(reach) or abs(max(reach)) or 1)
    low, high = min(reach) - margin, max(reach) + margin
    figure.update_yaxes(range=[low, high], **at)
    gap = (high - low) * min(LABEL_HEIGHT / (0.74 * ROW_HEIGHT), 1 / len(ends))
    labels = []
    for entry, y in zip(ends, spread_apart(np.array(list(ends.values())), gap, low, high), strict=True):
        font = {"color": hues[entry], "size": 13, "weight": "normal" if hues[entry] == GRAY else "bold"}
        text = as_text(entry, 22)
        labels.append({"x": 1, "xanchor": "left", "y": y, "showarrow": False, "text": text, "font": font})
    return labels


def spread_apart(heights: Floats, gap: float, low: float, high: float) -> Floats:
    """The nearest heights between two limits that keep their order, and a gap between them."""
    order, steps = np.argsort(heights, kind="stable"), gap * np.arange(len(heights))
    level = isotonic_regression(heights[order] - steps).x.clip(low + gap / 2, high - gap / 2 - steps[-1])
    return (level + steps)[np.argsort(order)]
