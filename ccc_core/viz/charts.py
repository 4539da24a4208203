"""plotly figures. Hue is kept for edge colors, so costs and algorithms differ by tone, pattern and symbol."""

from __future__ import annotations

import html
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from ..clustering import HAMMING, Clustering
from ..graph import ColoredGraph, Ints
from ..scores import overlaps
from .network import describe_cluster
from .palette import RARE, Palette

TONE, PALE = "#64748B", "#A8B3C2"  # both read on a light and on a dark page
PARTS = {"inter": (TONE, ""), "intra": (PALE, "."), "color": ("#8593A6", "/")}
MEASURES = {"cost": "Cost", "f_measure": "F-measure", "clusters": "Clusters", "seconds": "Seconds"}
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
)
_DASHES = ("solid", "dash", "dot", "dashdot")


def _text(text: object, most: int = 40) -> str:
    """plotly reads tags in any text."""
    short = str(text) if len(str(text)) <= most else f"{str(text)[: most - 1]}…"
    return html.escape(short, quote=False)


def _figure(traces: Sequence[Any], height: int, **layout: Any) -> go.Figure:
    common = {
        "height": height,
        "margin": {"l": 0, "r": 8, "t": 8, "b": 0},
        "showlegend": False,
        "template": "none",
    }
    figure = go.Figure(list(traces), common | layout)
    return figure.update_xaxes(automargin=True).update_yaxes(automargin=True)


def _part_marker(part: str) -> dict[str, Any]:
    tone, shape = PARTS[part]
    return {"color": tone, "pattern": {"shape": shape, "fillmode": "overlay", "size": 6}}


def _cluster_hues(result: Clustering, palette: Palette, clusters: Ints) -> list[str]:
    return [palette.get(colors[0], RARE) if (colors := result.cluster_colors[c]) else RARE for c in clusters]


def cost_chart(result: Clustering) -> go.Figure:
    cost = result.cost
    values = (cost.inter, cost.intra, cost.color)
    words = ("edges cut between clusters", "edges missing inside clusters", "edges of the wrong color")
    joiner = " for " if result.model == HAMMING else " "
    labels = [
        f"<b>{value:,}</b>{joiner}{text.replace('edges', 'edge') if value == 1 else text}"
        for value, text in zip(values, words, strict=True)
    ]
    bars = [
        go.Bar(
            x=[value],
            y=[part],
            orientation="h",
            width=0.34,
            offset=0.06,
            marker=_part_marker(part),
            hoverinfo="skip",
        )
        for part, value in zip(PARTS, values, strict=True)
    ]
    notes = [
        {"x": 0, "y": row - 0.2, "text": label, "xanchor": "left", "showarrow": False, "font": {"size": 15}}
        for row, label in enumerate(labels)
    ]
    return _figure(
        bars,
        140,
        annotations=notes,
        barmode="overlay",
        margin={"l": 0, "r": 0, "t": 0, "b": 0},
        xaxis={"visible": False, "fixedrange": True, "range": [0, max(*values, 1)]},
        yaxis={"range": [2.5, -0.5], "fixedrange": True, "showgrid": False},
    )


def cluster_chart(result: Clustering, palette: Palette, selected: int | None, most: int = 40) -> go.Figure:
    """What the largest clusters pay. A bar's position is its cluster's label."""
    frame = result.cluster_frame().head(most)
    clusters = np.arange(len(frame))
    marker = {
        "color": _cluster_hues(result, palette, clusters),
        "opacity": [1 if selected in (None, c) else 0.3 for c in clusters],
    }
    bars = [
        go.Bar(
            x=frame.cluster,
            y=frame[column],
            name=part,
            marker=marker | {"pattern": _part_marker(part)["pattern"]},
            showlegend=False,
            hovertext=[_text(describe_cluster(result, c), 70) for c in clusters],
            hovertemplate="%{hovertext}<br>" + part + " %{y}<extra></extra>",
        )
        for part, column in zip(PARTS, ("inter", "intra", "wrong_color"), strict=True)
    ]
    title = (
        "Cluster" if result.n_clusters <= most else f"Cluster (the {most} largest of {result.n_clusters:,})"
    )
    keys = [
        go.Bar(x=[None], y=[None], name=part, marker=_part_marker(part) | {"color": PALE}) for part in PARTS
    ]
    return _figure(
        bars + keys,
        300,
        barmode="stack",
        showlegend=True,
        legend={"orientation": "h", "y": 1.12, "traceorder": "normal", "itemclick": False},
        xaxis={"title": title},
        yaxis={"title": "Cost"},
        dragmode=False,
    )


def color_chart(graph: ColoredGraph, palette: Palette, most: int = 12) -> go.Figure:
    ranked = sorted(graph.edges_per_color.items(), key=lambda item: -item[1])
    rows = [(_text(name, 22), edges, palette.get(name, RARE)) for name, edges in ranked[:most]]
    rows += [(f"{len(ranked) - most:,} others", sum(edges for _, edges in ranked[most:]), RARE)] * (
        len(ranked) > most
    )
    names, edges, hues = zip(*rows, strict=True) if rows else ((), (), ())
    bar = go.Bar(
        x=edges,
        y=list(range(len(rows))),
        orientation="h",
        marker={"color": hues},
        texttemplate="%{x:,}",
        hoverinfo="skip",
    )
    axis = {
        "tickvals": list(range(len(rows))),
        "ticktext": names,
        "autorange": "reversed",
        "fixedrange": True,
        "showgrid": False,
        "zeroline": False,
    }
    return _figure([bar], 30 + 24 * len(rows), xaxis={"visible": False, "fixedrange": True}, yaxis=axis)


def sankey_chart(first: Clustering, second: Clustering, palette: Palette, most: int = 25) -> go.Figure:
    """How the clusters of one split into those of the other. Singletons and small clusters are pooled."""
    labels, hues, ends = [], [], []
    for result in (first, second):
        shown = np.arange(min(int((result.sizes > 1).sum()), most))
        ends.append(len(labels) + np.minimum(result.labels, len(shown)))
        labels += [_text(describe_cluster(result, cluster)) for cluster in shown]
        labels += ["Alone" if (result.sizes[len(shown) :] == 1).all() else "Smaller clusters"]
        hues += [*_cluster_hues(result, palette, shown), RARE]
    sources, targets, counts, _ = overlaps(*ends)
    link = {"source": sources, "target": targets, "value": counts, "color": "rgba(133,147,166,0.35)"}
    node = {"label": labels, "color": hues, "pad": 8, "line": {"width": 0}}
    return _figure(
        [go.Sankey(node=node, link=link, valueformat=",d", textfont={"shadow": "none", "size": 13})],
        460,
        margin={"l": 4, "r": 4, "t": 10, "b": 16},
    )


def _ranked(runs: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
    return sorted(
        ((str(entry), own) for entry, own in runs.groupby("entry")), key=lambda item: item[1].cost.mean()
    )


def _with_bound(figure: go.Figure, bound: float | None, axis: str) -> go.Figure:
    if bound is not None:
        draw = figure.add_vline if axis == "x" else figure.add_hline
        draw(
            bound,
            line={"dash": "dash", "color": TONE, "width": 1.5},
            annotation_text=f"lower bound {bound:,.0f}",
            annotation_position="bottom right",
        )
    return figure


def distribution_chart(runs: pd.DataFrame, column: str, title: str, bound: float | None = None) -> go.Figure:
    """A box per entry, and a point per run whose custom data is its entry and seed."""
    ranked, traces = _ranked(runs), []
    for row, (_, own) in enumerate(ranked):
        traces.append(
            go.Box(
                x=own[column],
                y0=row,
                width=0.6,
                boxpoints=False,
                line={"color": PALE, "width": 1.5},
                hoverinfo="skip",
            )
        )
        jitter = row + (own.seed * 0.618 % 1 - 0.5) * 0.5
        traces.append(_run_points(own, own[column], jitter, {"color": TONE, "size": 7, "opacity": 0.7}))
    axis = {
        "tickvals": list(range(len(ranked))),
        "ticktext": [_text(entry) for entry, _ in ranked],
        "range": [len(ranked), -0.7],
        "zeroline": False,
        "showgrid": False,
    }
    return _with_bound(
        _figure(traces, 90 + 32 * len(ranked), xaxis={"title": title}, yaxis=axis, dragmode=False), bound, "x"
    )


def _run_points(own: pd.DataFrame, x: pd.Series, y: pd.Series, marker: Mapping[str, Any]) -> go.Scatter:
    entry = own.entry.iloc[0]
    hover = [
        f"{_text(entry)}, seed {seed}: cost {cost:,}" for seed, cost in zip(own.seed, own.cost, strict=True)
    ]
    return go.Scatter(
        x=x,
        y=y,
        mode="markers",
        name=_text(entry),
        marker=marker,
        hovertext=hover,
        hoverinfo="text",
        customdata=[[entry, int(seed)] for seed in own.seed],
    )


def parts_chart(runs: pd.DataFrame, bound: float | None) -> go.Figure:
    ranked = _ranked(runs)
    names = [_text(entry, 60) for entry, _ in ranked]
    bars = [
        go.Bar(
            x=[own[part].mean() for _, own in ranked],
            y=names,
            name=part,
            orientation="h",
            marker=_part_marker(part),
        )
        for part in PARTS
    ]
    figure = _figure(
        bars,
        110 + 32 * len(ranked),
        barmode="stack",
        showlegend=True,
        legend={"orientation": "h", "y": 1.08, "traceorder": "normal"},
        xaxis={"title": "Mean cost"},
        yaxis={"autorange": "reversed"},
    )
    return _with_bound(figure, bound, "x")


def time_chart(runs: pd.DataFrame, bound: float | None) -> go.Figure:
    points = [
        _run_points(
            own, own.seconds, own.cost, {"color": TONE, "size": 8, "symbol": _SYMBOLS[place % len(_SYMBOLS)]}
        )
        for place, (_, own) in enumerate(_ranked(runs))
    ]
    figure = _figure(
        points,
        440,
        showlegend=True,
        xaxis={"title": "Seconds, without compilation", "type": "log", "dtick": 1},
        yaxis={"title": "Cost"},
        dragmode=False,
    )
    return _with_bound(figure, bound, "y")


def size_chart(labels: Mapping[str, Ints]) -> go.Figure:
    """The size of the cluster that each node is in."""
    boxes = []
    for entry, own in labels.items():
        low, q1, median, q3, high = (
            [value] for value in np.percentile(np.bincount(own)[own], [0, 25, 50, 75, 100])
        )
        boxes.append(
            go.Box(
                y=[_text(entry, 60)],
                lowerfence=low,
                q1=q1,
                median=median,
                q3=q3,
                upperfence=high,
                orientation="h",
                line={"color": TONE},
                name="",
            )
        )
    return _figure(
        boxes,
        90 + 32 * len(boxes),
        xaxis={"title": "Size of a node's cluster, at seed 0"},
        yaxis={"autorange": "reversed"},
    )


def agreement_chart(table: pd.DataFrame) -> go.Figure:
    names = [_text(entry, 60) for entry in table.index]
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
    return _figure([heat], 200 + 30 * len(names), yaxis={"autorange": "reversed"})


def sweep_chart(
    runs: pd.DataFrame, measures: Sequence[str], parameters: Sequence[str], entries: Sequence[str]
) -> go.Figure:
    """A line per entry through its means, in a band of one standard deviation."""
    cells = [(measure, parameter) for measure in measures for parameter in parameters]
    columns = len(parameters) if len(parameters) > 1 else min(len(measures), 2)
    rows, shown = -(-len(cells) // columns), set()
    figure = make_subplots(rows, columns, horizontal_spacing=0.08, vertical_spacing=0.28 / rows)
    for place, (measure, parameter) in enumerate(cells):
        at = {"row": place // columns + 1, "col": place % columns + 1}
        for style, entry in enumerate(entries):
            own = runs[(runs.parameter == parameter) & (runs.entry == entry)]
            stats = own.groupby("value")[measure].agg(["mean", "std"]).fillna({"std": 0})
            x, mean, spread = list(stats.index), stats["mean"].to_numpy(float), stats["std"].to_numpy(float)
            band = go.Scatter(
                x=x + x[::-1],
                y=[*(mean + spread), *(mean - spread)[::-1]],
                fill="toself",
                fillcolor="rgba(133,147,166,0.16)",
                mode="none",
                hoverinfo="skip",
                showlegend=False,
                legendgroup=entry,
            )
            tone = (TONE, "#8593A6")[style % 2]
            curve = go.Scatter(
                x=x,
                y=mean,
                name=_text(entry),
                mode="lines+markers",
                line={"color": tone, "dash": _DASHES[style % 4], "width": 1.8},
                marker={
                    "symbol": _SYMBOLS[style % len(_SYMBOLS)],
                    "size": 10,
                    "line": {"width": 1.5, "color": tone},
                },
                legendgroup=entry,
                showlegend=bool(x) and entry not in shown,
                yhoverformat=",.3~f",
            )
            shown |= {entry} if x else set()
            figure.add_traces([band, curve], at["row"], at["col"])
        figure.update_xaxes(title=parameter, automargin=True, **at)
        figure.update_yaxes(title=MEASURES[measure], automargin=True, **at)
    legend = {"orientation": "h", "y": 1.02, "yanchor": "bottom", "font": {"size": 15}, "itemwidth": 44}
    return figure.update_layout(
        height=120 + 210 * rows,
        template="none",
        margin={"l": 0, "r": 8, "t": 40, "b": 0},
        legend=legend,
        hovermode="x unified",
    )
