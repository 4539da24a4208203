"""Colors with everyday names, as normal and red-green-blind eyes see them."""

from itertools import combinations

import numpy as np
import pytest

import ccc_explorer as ccc
from ccc_explorer.pictures.palette import palette_of

# Machado, Oliveira and Fernandes 2009, at full severity, on linear RGB.
EYES = {
    "normal": np.eye(3),
    "protanopia": [[0.1523, 1.0526, -0.2049], [0.1145, 0.7863, 0.0992], [-0.0039, -0.0481, 1.0520]],
    "deuteranopia": [[0.3673, 0.8606, -0.2280], [0.2801, 0.6725, 0.0474], [-0.0118, 0.0429, 0.9689]],
}
TO_CONES = [[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.6300]]
TO_OKLAB = [[0.2105, 0.7936, -0.0041], [1.9780, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]]
CSS = {
    "red": "#FF0000",
    "green": "#008000",
    "blue": "#0000FF",
    "orange": "#FFA500",
    "yellow": "#FFFF00",
    "purple": "#800080",
    "pink": "#FF69B4",  # CSS's hotpink; its pink is too pale for a line
    "brown": "#8B4513",  # CSS's saddlebrown; its brown is a dark red
    "cyan": "#00FFFF",
}
COMMON = {"red", "green", "blue", "orange"}


def drawn(name):
    hue = palette_of(ccc.ColoredGraph.from_edges([("a", "b", name)]))[name]
    return CSS.get(hue, hue)


def seen(hue, eye="normal"):
    """In OKLab times 100, where about 2 can just be noticed."""
    channels = np.array(list(bytes.fromhex(hue[1:]))) / 255
    linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
    return 100 * (TO_OKLAB @ np.cbrt(TO_CONES @ np.clip(EYES[eye] @ linear, 0, 1)))


@pytest.mark.parametrize("eye", EYES)
def test_named_colors_are_told_apart(eye):
    gaps = {
        (one, other): np.linalg.norm(seen(drawn(one), eye) - seen(drawn(other), eye))
        for one, other in combinations(CSS, 2)
    }
    assert {pair: gap for pair, gap in gaps.items() if gap < (10 if {*pair} <= COMMON else 7)} == {}


@pytest.mark.parametrize("name", CSS)
def test_a_named_color_keeps_the_hue_of_its_name(name):
    own, meant = (complex(*seen(hue)[1:]) for hue in (drawn(name), CSS[name]))
    assert abs(np.angle(own / meant, deg=True)) < 22
    assert abs(own) > 0.55 * abs(meant)
