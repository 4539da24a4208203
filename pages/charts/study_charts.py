"""plotly figures of many runs."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from ccc_core.support.arrays import Floats
from ccc_core.support.wording import lower_figure, setting_figure

from .chart_style import PALE, TONE, as_text, hue_of, new_figure


def _ranked(runs: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    """Each entry with its runs, the lowest mean cost first. Those that lack some runs come last."""
    groups = [(str(entry), own) for entry, own in runs.groupby("entry")]
    skipped = runs.attrs.get("skipped", ())
    return sorted(groups, key=lambda group: (group[0] in skipped, group[1].cost.mean()))


def _with_bound(figure: go.Figure, bound: float | None) -> go.Figure:
    """The figure with an upright dashed line at the lower bound, if there is a bound."""
    if bound is not None:
        figure.add_vline(
            bound,
            line={"dash": "dash", "color": TONE, "width": 1.5},
            annotation_text=f"lower bound {lower_figure(bound)}",
            annotation_position="top",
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
        "ticktext": [as_text(entry, len(entry)) for entry, _ in ranked],
        "range": [len(ranked), -0.7],
        "zeroline": False,
        "showgrid": False,
    }
    figure = new_figure(traces, 90 + 32 * len(ranked), xaxis={"title": title}, yaxis=axis, dragmode=False)
    return _with_bound(figure, bound)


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
