"""plotly figures of many runs."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from ccc_core.support.arrays import Floats, Ints
from ccc_core.support.wording import lower_figure, setting_figure

from .chart_style import PALE, PARTS, TONE, as_text, hue_of, new_figure, part_marker

_SYMBOLS = (
    "circle",
    "square-open",
    "diamond",
    "triangle-up-open",
    "x",
    "circle-open",
    "star",
    "triangle-down",
    "square",
    "diamond-open",
    "cross",
    "hourglass",
    "star-open",
    "bowtie",
    "triangle-left-open",
    "pentagon",
    "x-open",
)


def _ranked(runs: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    """Each entry with its runs, the lowest mean cost first."""
    groups = [(str(entry), own) for entry, own in runs.groupby("entry")]
    return sorted(groups, key=lambda group: group[1].cost.mean())


def _with_bound(figure: go.Figure, bound: float | None, axis: str) -> go.Figure:
    """The figure with a dashed line at the lower bound on that axis, if there is a bound."""
    if bound is not None:
        draw = figure.add_vline if axis == "x" else figure.add_hline
        draw(
            bound,
            line={"dash": "dash", "color": TONE, "width": 1.5},
            annotation_text=f"lower bound {lower_figure(bound)}",
            annotation_position="top" if axis == "x" else "bottom left",
        )
    return figure.update_layout(margin={"t": 24})


def distribution_chart(runs: pd.DataFrame, column: str, title: str, bound: float | None = None) -> go.Figure:
    """A box per entry, and a point per run whose custom data is its entry and seed."""
    ranked = _ranked(runs)
    traces = []
    for row, (_, own) in enumerate(ranked):
        line = {"color": PALE, "width": 1.5}
        traces.append(go.Box(x=own[column], y0=row, width=0.6, boxpoints=False, line=line, hoverinfo="skip"))
        jitter = row + (own.seed * 0.618 % 1 - 0.5) * 0.5
        traces.append(_run_points(own, own[column], jitter, {"color": TONE, "size": 7, "opacity": 0.7}))
    axis = {
        "tickvals": list(range(len(ranked))),
        "ticktext": [as_text(entry) for entry, _ in ranked],
        "range": [len(ranked), -0.7],
        "zeroline": False,
        "showgrid": False,
    }
    figure = new_figure(traces, 90 + 32 * len(ranked), xaxis={"title": title}, yaxis=axis, dragmode=False)
    return _with_bound(figure, bound, "x")


def _run_points(own: pd.DataFrame, x: pd.Series, y: pd.Series, marker: Mapping[str, Any]) -> go.Scatter:
    """A point for each run of one entry, with its entry and seed as custom data."""
    entry = own.entry.iloc[0]
    hover = [
        f"{as_text(entry)}, seed {seed}: cost {cost:,}" for seed, cost in zip(own.seed, own.cost, strict=True)
    ]
    return go.Scatter(
        x=x,
        y=y,
        mode="markers",
        name=as_text(entry),
        marker=marker,
        hovertext=hover,
        hoverinfo="text",
        customdata=[[entry, int(seed)] for seed in own.seed],
    )


def parts_chart(runs: pd.DataFrame, bound: float | None) -> go.Figure:
    """A bar per entry: its mean cost, split into the three parts."""
    ranked = _ranked(runs)
    names = [as_text(entry, 60) for entry, _ in ranked]
    bars = [
        go.Bar(
            x=[own[part].mean() for _, own in ranked],
            y=names,
            name=part,
            orientation="h",
            marker=part_marker(part),
        )
        for part in PARTS
    ]
    figure = new_figure(
        bars,
        110 + 32 * len(ranked),
        barmode="stack",
        showlegend=True,
        legend={"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom", "traceorder": "normal"},
        yaxis={"autorange": "reversed"},
    )
    return _with_bound(figure, bound, "x")


def time_chart(runs: pd.DataFrame, bound: float | None) -> go.Figure:
    """A point per run: its cost against its seconds."""
    points = []
    for place, (_, own) in enumerate(_ranked(runs)):
        marker = {"color": hue_of(place), "size": 8, "symbol": _SYMBOLS[place % len(_SYMBOLS)]}
        points.append(_run_points(own, own.seconds, own.cost, marker))
    figure = new_figure(
        points,
        440,
        showlegend=True,
        xaxis={"title": "Seconds, without compilation", "type": "log", "dtick": 1},
        yaxis={"title": "Cost"},
        dragmode=False,
    )
    return _with_bound(figure, bound, "y")


def size_chart(labels: Mapping[str, Ints]) -> go.Figure:
    """A box per entry, over the size of the cluster that each node is in."""
    boxes = []
    percents = {"lowerfence": 0, "q1": 25, "median": 50, "q3": 75, "upperfence": 100}
    for entry, own in labels.items():
        size_by_node = np.bincount(own)[own]
        values = np.percentile(size_by_node, list(percents.values()))
        marks = {name: [value] for name, value in zip(percents, values, strict=True)}
        boxes.append(go.Box(y=[as_text(entry, 60)], **marks, orientation="h", line={"color": TONE}, name=""))
    return new_figure(
        boxes,
        90 + 32 * len(boxes),
        xaxis={"title": "Size of a node's cluster, at seed 0"},
        yaxis={"autorange": "reversed"},
    )


def agreement_chart(table: pd.DataFrame) -> go.Figure:
    """A heat map of how far each two entries agree, from 0 to 1."""
    names = [as_text(entry, 60) for entry in table.index]
    heat = go.Heatmap(
        z=table.to_numpy(),
        x=names,
        y=names,
        zmin=0,
        zmax=1,
        colorscale=["#F1F4F8", "#334155"],
        texttemplate="%{z:.2f}",
        hovertemplate="%{x}<br>%{y}<br>%{z:.2f}<extra></extra>",
    )
    return new_figure([heat], 200 + 30 * len(names), yaxis={"autorange": "reversed"})


def settling_chart(costs: Sequence[float], optimum: float, ratio: float) -> go.Figure:
    """Each run's cost, and their mean so far, between the optimum and the guarantee."""
    runs = np.arange(1, len(costs) + 1)
    dots = go.Scatter(
        x=runs, y=costs, mode="markers", marker={"color": TONE, "opacity": 0.35}, name="one run"
    )
    means = go.Scatter(
        x=runs, y=np.cumsum(costs) / runs, mode="lines", line={"color": hue_of(1), "width": 3}, name="mean"
    )
    figure = new_figure([dots, means], 200, showlegend=True, legend={"orientation": "h", "y": 1.2})
    for height, words, side in (
        (optimum, "optimum", "bottom"),
        (ratio * optimum, f"{setting_figure(ratio)} × optimum", "top"),
    ):
        figure.add_hline(
            height,
            line={"dash": "dot", "color": TONE},
            annotation={"text": words},
            annotation_position=f"{side} right",
        )
    figure.update_xaxes(title="Run", range=[0, max(len(costs), 5) + 1])
    return figure.update_yaxes(title="Cost", range=[0, (ratio + 0.7) * optimum])


def spread_chart(costs: Mapping[str, Floats]) -> go.Figure:
    """How often each cost comes, for an algorithm and its rival: a row for each, over one axis of costs."""
    bars = []
    names = []
    rows = ("y2", "y")
    for (name, own), row in zip(costs.items(), rows, strict=True):
        values, counts = np.unique(own, return_counts=True)
        bars.append(
            go.Bar(
                x=values,
                y=counts / len(own),
                yaxis=row,
                width=0.7,
                marker={"color": TONE},
                hovertemplate="%{y:.1%} of the runs cost %{x}<extra></extra>",
            )
        )
        lines = [as_text(line, len(line)) for line in textwrap.wrap(name, 44)]
        place = {"x": 0, "xref": "paper", "xanchor": "left", "y": 1, "yref": row, "yanchor": "bottom"}
        look = {"align": "left", "showarrow": False, "font": {"size": 14, "weight": "bold"}}
        names.append({"text": "<br>".join(lines), **look, **place})
    most = max(float(own.max()) for own in costs.values())
    # The range goes past 100%, to leave room for the name.
    shares = {"range": [0, 1.7], "tickvals": [0, 0.5, 1], "tickformat": ".0%", "title": "Runs"}
    return new_figure(
        bars,
        250,
        xaxis={
            "title": "Cost",
            "range": [-0.6, most + 0.6],
            "dtick": 1 if most < 13 else 2,
        },
        yaxis=shares | {"domain": [0, 0.48]},
        yaxis2=shares | {"domain": [0.52, 1], "anchor": "x"},
        annotations=names,
        dragmode=False,
    )
