"""plotly figures of a graph or a clustering."""

from __future__ import annotations

from dataclasses import astuple

import numpy as np
import plotly.graph_objects as go

from ccc_core.clustering import Clustering
from ccc_core.cost import HAMMING, PAPERS
from ccc_core.graph import ColoredGraph, pair_weights
from ccc_core.support.arrays import Ints
from ccc_core.support.wording import figure, figures
from ccc_explorer.analysis.scores import overlaps
from ccc_explorer.pictures.names import shortened_apart
from ccc_explorer.pictures.network import describe_cluster
from ccc_explorer.pictures.palette import RARE, Palette

from .chart_style import PALE, PARTS, TONE, as_text, new_figure

CHARTED_COLORS, CHARTED_CLUSTERS = 12, 25


def _cluster_hues(result: Clustering, palette: Palette, clusters: Ints) -> list[str]:
    """The hue of each cluster's first color, or the gray of rare colors if it has none."""
    color_sets = [result.cluster_colors[cluster] for cluster in clusters]
    return [palette.get(colors[0], RARE) if colors else RARE for colors in color_sets]


def cost_bars(result: Clustering) -> str:
    """A bar for each of the cost's three parts. It is HTML, as plotly would hold up the picture beside it."""
    values = astuple(result.priced)
    is_priced = result.model == HAMMING or result.prices != PAPERS
    words = ["edges cut between clusters", "edges missing inside clusters", "edges of the wrong color"]
    if min((result.prices.colors or {}).values(), default=0) < 0:
        words[1] = "edges missing, and foes, inside clusters"
    rows = []
    for part, value, text in zip(PARTS, values, words, strict=True):
        bar = f"height:6px;margin-bottom:5px;background:{PALE};width:{100 * value / (max(values) or 1):.1f}%"
        if is_priced:
            text = f"for {text}"
        elif value == 1:
            text = text.replace("edges", "edge")
        rows.append(
            f'<b>{figure(value)}</b> {text} <span style="opacity:0.7">({part})</span>'
            f'<div style="{bar}"></div>'
        )
    return f'<div style="font-size:15px;line-height:1.35">{"".join(rows)}</div>'


def color_chart(graph: ColoredGraph, palette: Palette) -> go.Figure:
    """A bar for the edges of each of the commonest colors, and one for all the others."""
    ranked = sorted(graph.edges_per_color.items(), key=lambda item: -item[1])
    charted, others = ranked[:CHARTED_COLORS], ranked[CHARTED_COLORS:]
    labels = shortened_apart([name for name, _ in charted], 22)
    rows = [
        (as_text(label), edges, palette.get(name, RARE))
        for label, (name, edges) in zip(labels, charted, strict=True)
    ]
    if others:
        rows.append((f"{len(others):,} others", sum(edges for _, edges in others), RARE))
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
    return new_figure([bar], 30 + 24 * len(rows), xaxis={"visible": False, "fixedrange": True}, yaxis=axis)


def weight_chart(graph: ColoredGraph, least: float) -> go.Figure:
    """The pairs by weight. Those that would be dropped are pale."""
    weights = pair_weights(graph)
    positive = weights[weights > 0]
    is_wide = len(positive) == len(weights) > 0 and positive.max() > 100 * positive.min()
    values, counts = np.unique(weights, return_counts=True)
    if len(values) <= 24:
        labels = figures(values)
    else:
        spaced = np.geomspace if is_wide else np.linspace
        counts, bins = np.histogram(weights, spaced(values[0], values[-1], 25))
        values = bins[1:] * (1 - 1e-9)  # just under each bin's end: it is pale only if all of it goes
        labels = [f"{text}+" for text in figures(bins[:-1])]
    bar = go.Bar(
        y=counts,
        marker={"color": np.where(values < least, PALE, TONE)},
        hovertemplate="%{y:,} edges<extra></extra>",
    )
    step = len(labels) // 8 + 1
    ticks = {"tickvals": list(range(0, len(labels), step)), "ticktext": labels[::step]}
    return new_figure(
        [bar], 170, xaxis={"title": "Weight", **ticks}, yaxis={"title": "Edges"}, dragmode=False
    )


def sankey_chart(first: Clustering, second: Clustering, palette: Palette) -> go.Figure:
    """How the clusters of one split into those of the other. Singletons and small clusters are pooled."""
    labels: list[str] = []  # of the boxes, on both sides
    hues = []
    ends = []  # for each side, the box of each node
    pooled = np.ones(len(first.labels), bool)  # the nodes that are in the last box of both sides
    for result in (first, second):
        shown = np.arange(min(int((result.sizes > 1).sum()), CHARTED_CLUSTERS))
        pooled &= result.labels >= len(shown)
        ends.append(len(labels) + np.minimum(result.labels, len(shown)))
        labels += [as_text(describe_cluster(result, cluster)) for cluster in shown.tolist()]
        labels += ["Alone" if (result.sizes[len(shown) :] == 1).all() else "Smaller clusters"]
        hues += [*_cluster_hues(result, palette, shown), RARE]
    left_out = np.zeros_like(pooled)
    if pooled.mean() > 0.3 and not pooled.all():  # their flow would flatten all the others
        left_out = pooled
    sources, targets, counts, _ = overlaps(*(end[~left_out] for end in ends))
    note = ""
    if left_out.any():
        note = f"Left out: {left_out.sum():,} nodes outside the {CHARTED_CLUSTERS} largest clusters of both"
    link = {"source": sources, "target": targets, "value": counts, "color": "rgba(133,147,166,0.35)"}
    node = {"label": labels, "color": hues, "pad": 8, "line": {"width": 0}}
    return new_figure(
        [go.Sankey(node=node, link=link, valueformat=",d", textfont={"shadow": "none", "size": 13})],
        460,
        margin={"l": 4, "r": 4, "t": 34 if note else 10, "b": 16},
        title={"text": note, "font": {"size": 13}},
    )
