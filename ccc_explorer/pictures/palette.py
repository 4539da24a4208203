"""The hues of the edge colors, and the order in which a legend lists them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from PIL import ImageColor

from ccc_core.graph import ColoredGraph, former_names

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
# Each is as far from those before it as a hue can be, in OKLab and with red-green blindness too. So many are
# hard to tell apart, so clusters then spell out their color.
_MORE_HUES = """
    #9966FF #00DD99 #666600 #BB22AA #FF88FF #6633CC #CC1155 #FF9999 #0088FF #11BB11 #886688 #AACC00 #DD55DD
    #FF4466 #007766 #994422 #AABB88 #CCAADD #008800 #997755 #33BBAA #9988DD #0099BB #8855BB #0055DD #CC8866
    #FF55AA #FF7733 #DD3399 #77CCDD #AA2277 #555599 #CC88FF #8822AA #DD1100 #6655EE #66BB66 #6677CC #BB6677
    #AA66BB
"""
ALL_HUES = [*HUES.values(), *_MORE_HUES.split()]
RAMP = ["#5B3F9E", "#3A6FB0", "#21918C", "#5EC962", "#E0C200"]  # for numbers, from low to high
RARE = "#8D949C"
_GRAYS = [RARE, "black", "#C3C8CE"]  # the viewer draws black in the theme's ink
_NUMERALS = {"I": 1, "V": 5, "X": 10, "L": 50}
# Shades that show on both themes, and that stay apart with red-green blindness.
_LEGIBLE = {
    "red": "#E12D19",
    "green": "#19AA78",
    "blue": "#194BFF",
    "orange": "#FAA52D",
    "yellow": "#F0D200",
    "purple": "#8228A0",
    "pink": "#FF55D2",
    "brown": "#7D3C00",
    "cyan": "#64E1E1",
    "white": "#D0D0D0",
}
Palette = dict[str, str]  # the colors left out share RARE


def _own_hue(name: str) -> str | None:
    """The hue that a name such as "red" or "#1f77b4" stands for in CSS, or None."""
    if name.lower() not in ImageColor.colormap and not re.fullmatch(r"#([0-9A-Fa-f]{3}){1,2}", name):
        return None
    return _LEGIBLE.get(name.lower(), name.lower())


def palette_of(graph: ColoredGraph, earlier: Palette | None = None) -> Palette:
    """Return a hue for each of the 48 commonest colors.

    A color named like "red" or "#1f77b4" is drawn so. Others keep their `earlier` hue, or get a free one.
    A color that was renamed keeps the hue of its first name.
    """
    ranked = sorted(graph.colors, key=lambda name: -graph.edges_per_color[name])[:48]
    first_name = former_names(graph).color
    own = {name: hue for name in ranked if (hue := _own_hue(first_name(name)))}
    own |= {name: hue for name, hue in (earlier or {}).items() if name in ranked}
    taken = {*own.values(), *(first_name(name).lower() for name in own)}
    free = [hue for look, hue in HUES.items() if not {look, hue} & taken]
    free += [hue for hue in _MORE_HUES.split() if hue not in taken]
    hues = own | dict(zip((name for name in ranked if name not in own), free, strict=False))
    return {name: hues[name] for name in ranked if name in hues}


def in_grays(palette: Palette) -> Palette:
    """Return a gray for each color, or an empty palette if there are too many to tell apart."""
    return dict(zip(palette, _GRAYS, strict=False)) if len(palette) <= len(_GRAYS) else {}


def _number_in(name: str) -> float | None:
    """Return the first number in a name, in digits or in Roman numerals, or None."""
    found = re.search(r"\d{1,15}(\.\d+)?|\b[IVXL]+\b", name)
    if not found:
        return None
    if found[0][0] not in _NUMERALS:
        return float(found[0])
    values = [_NUMERALS[letter] for letter in found[0]]
    return sum(-own if own < after else own for own, after in zip(values, [*values[1:], 0], strict=True))


def natural_order(names: Sequence[str]) -> list[str]:
    """Sort names by number, as Act I to V or Line 1 to 14, if most have one. Otherwise keep their order."""
    numbers = {name: number for name in names if (number := _number_in(name)) is not None}
    if len(numbers) <= len(names) / 2:
        return list(names)
    stems = {name: re.split(r"\d|\b[IVXL]+\b", name)[0] for name in numbers}
    numbered = sorted(numbers, key=lambda name: (stems[name], numbers[name], name))
    return numbered + [name for name in names if name not in numbers]
