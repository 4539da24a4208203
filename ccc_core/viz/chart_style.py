"""Hue is kept for edge colors, so costs and algorithms differ by tone, pattern and symbol."""

from __future__ import annotations

import html
from collections.abc import Sequence
from typing import Any

import plotly.graph_objects as go

TONE, PALE = "#64748B", "#A8B3C2"  # both read on a light and on a dark page
PARTS = {"inter": (TONE, ""), "intra": (PALE, "."), "color": ("#8593A6", "/")}


def as_text(text: object, most: int = 40) -> str:
    """plotly reads tags in any text."""
    short = str(text) if len(str(text)) <= most else f"{str(text)[: most - 1]}…"
    return html.escape(short, quote=False)


def new_figure(traces: Sequence[Any], height: int, **layout: Any) -> go.Figure:
    common = {
        "height": height,
        "margin": {"l": 0, "r": 8, "t": 8, "b": 0},
        "showlegend": False,
        "template": "none",
    }
    figure = go.Figure(list(traces), common | layout)
    return figure.update_xaxes(automargin=True).update_yaxes(automargin=True)


def part_marker(part: str) -> dict[str, Any]:
    tone, shape = PARTS[part]
    return {"color": tone, "pattern": {"shape": shape, "fillmode": "overlay", "size": 6}}
