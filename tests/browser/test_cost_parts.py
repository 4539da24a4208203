"""The player's three costs, as someone sees them who is too far away for patterns, or sees no hues."""

import io
from itertools import combinations

import numpy as np
import pytest
from PIL import Image

from pages.charts.chart_style import PARTS


def lightness(app, part):
    """CIE L* of the mean light from the part's key, from 0 to 100."""
    box = app.page.locator(f"aside .parts .{part}").bounding_box()
    inside = {"x": box["x"] + 2, "y": box["y"] + box["height"] / 2 - 4, "width": 9, "height": 9}
    pixels = np.asarray(Image.open(io.BytesIO(app.page.screenshot(clip=inside))).convert("RGB")) / 255
    light = (pixels**2.2 @ (0.2126, 0.7152, 0.0722)).mean()
    return 116 * light ** (1 / 3) - 16


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_parts_differ_in_lightness_and_in_pattern(app, scheme):
    app.page.emulate_media(color_scheme=scheme)
    app.open("steps?graph=florentine&algorithm=pivot")
    levels = [lightness(app, part) for part in PARTS]
    assert min(abs(one - other) for one, other in combinations(levels, 2)) > 20, levels
    bands = [app.page.locator(f".chart .band.{part}") for part in PARTS]
    patterns = {band.evaluate("(band) => getComputedStyle(band).backgroundImage") for band in bands}
    assert len(patterns) == 3
