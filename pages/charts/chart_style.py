"""The tones and the layout that all charts share.

Beside a graph, hue means the edge color, so costs differ by tone and pattern. Studies use hue freely.
"""

from __future__ import annotations

import html
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

from ccc_core.support.wording import shortened

TONE, PALE = "#64748B", "#A8B3C2"  # both read on a light and on a dark page
LINE_HUES = (
    "#2A86C7",
    "#D55E00",
    "#009E73",
    "#CC79A7",
    "#C98B00",
    "#9966FF",
    "#8A8A2E",
    "#CC1155",
    "#1FA9BE",
)
PARTS = {"inter": (TONE, ""), "intra": (PALE, "."), "color": ("#8593A6", "/")}


def as_text(text: object, most: int = 40) -> str:
    """The text, shortened to `most` letters and escaped, since plotly reads tags in any text."""
    return html.escape(shortened(str(text), most), quote=False)


def new_figure(traces: Sequence[Any], height: int, **layout: Any) -> go.Figure:
    """A figure of these traces with tight margins and no legend, unless `layout` says otherwise."""
    common = {
        "height": height,
        "margin": {"l": 0, "r": 8, "t": 8, "b": 0},
        "showlegend": False,
        "template": "none",
    }
    figure = go.Figure(list(traces), common | layout)
    return figure.update_xaxes(automargin=True).update_yaxes(automargin=True)


def part_marker(part: str) -> dict[str, Any]:
    """The tone and the pattern of a bar for one of the cost's PARTS."""
    tone, shape = PARTS[part]
    return {"color": tone, "pattern": {"shape": shape, "fillmode": "overlay", "size": 6}}


def hue_of(place: int) -> str:
    """The hue for the line or the points of the algorithm at this place."""
    return LINE_HUES[place % len(LINE_HUES)]
