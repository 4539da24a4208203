"""Hue always means the edge color."""

from __future__ import annotations

import re

import plotly.graph_objects as go

from ..graph import ColoredGraph

# Okabe and Ito's color-blind-safe hues. Their yellow and black vanish on a theme, so two are Tol's.
HUES = {
    "blue": "#0072B2",
    "red": "#D55E00",
    "green": "#009E73",
    "pink": "#CC79A7",
    "orange": "#E69F00",
    "cyan": "#56B4E9",
    "olive": "#999933",
    "purple": "#882255",
}
RARE = "#8D949C"
_LEGIBLE = {"blue": "#2B5CFF", "yellow": "#E0C200", "white": "#D0D0D0"}  # on both themes
Palette = dict[str, str]  # the colors left out share RARE


def _own_hue(name: str) -> str | None:
    if not re.fullmatch(r"[A-Za-z]{3,20}|#[0-9A-Fa-f]{3}|#[0-9A-Fa-f]{6}", name):
        return None
    try:
        go.scatter.Marker(color=name)  # plotly knows the CSS names
    except ValueError:
        return None
    return _LEGIBLE.get(name.lower(), name.lower())


def palette_of(graph: ColoredGraph, earlier: Palette | None = None) -> Palette:
    """A color named like "red" or "#1f77b4" is drawn so. Others keep their earlier hue, or get one."""
    ranked = sorted(graph.colors, key=lambda name: -graph.edges_per_color[name])[:40]
    own = {name: hue for name in ranked if (hue := _own_hue(name))}
    own |= {name: hue for name, hue in (earlier or {}).items() if name in ranked}
    taken = {*own.values(), *map(str.lower, own)}
    free = [hue for look, hue in HUES.items() if not {look, hue} & taken]
    hues = own | dict(zip((name for name in ranked if name not in own), free, strict=False))
    return {name: hues[name] for name in ranked if name in hues}
