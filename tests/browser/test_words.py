"""The words of a picture can be read: on the screen, and in a figure that another program draws."""

import os
from io import BytesIO
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

import ccc_explorer as ccc
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.overview import picture_of
from ccc_explorer.pictures.palette import palette_of

pytestmark = pytest.mark.still

PEOPLE = ["Alba", "Boris", "Cleo"]
LINKS = [f"https://example.org/resource/people/{name}" for name in PEOPLE]
SARAH, NOUR = "שרה ב.", "نور الهدى"
TEXT = "{http://www.w3.org/2000/svg}text"
# Where the browser first sets each character of an element's last text, from the left.
PLACES = """(element) => {
    const text = element.lastChild, range = document.createRange();
    return Object.fromEntries(text.data.split("").map((character, place) => {
        range.setStart(text, place);
        range.setEnd(text, place + 1);
        return [character, range.getBoundingClientRect().left];
    }).reverse());
}"""
# A canvas tells no places, so its labels are set in the page, which follows the same rules.
LABELS_INTO_PAGE = """({views: [view]}) => {
    for (const {text} of view.painter.labels()) {
        const line = Object.assign(document.createElement("p"), {className: "label", textContent: text});
        document.body.append(line);
    }
}"""


def picture(view="cluster"):
    """Three links that begin alike, in a cluster beside two right-to-left names."""
    edges = [(u, v, "https://example.org/relations/cites") for u, v in combinations(LINKS, 2)]
    edges.append((SARAH, NOUR, "https://example.org/relations/meets"))
    graph = ccc.ColoredGraph.from_edges(edges)
    return picture_of(ccc.cluster(graph, "pivot"), palette_of(graph), Looks(view=view, color="relation"))


def saved_figure(reader, folder, is_on_white=True):
    """The root of the SVG that a user downloads."""
    reader.rest()
    reader.page.locator(".tools summary").click()
    reader.page.get_by_label("On white").set_checked(is_on_white)
    return ElementTree.parse(reader.download("Download as SVG", folder)).getroot()


@pytest.mark.parametrize("view", ["cluster", "matrix"])
def test_names_that_begin_alike_show_what_differs(show, reader, tmp_path, view):
    show(picture(view))
    reader.rest()
    labels = reader.viewer("({views}) => views[0].painter.labels().map(({text}) => text)")
    legend = reader.page.locator(".chip").all_inner_texts()
    saved = list(saved_figure(reader, tmp_path).itertext())
    for texts, words in [(labels, PEOPLE), (legend, ["cites", "meets"]), (saved, [*PEOPLE, "cites"])]:
        assert all(any(text.endswith(word) for text in texts) for word in words), texts


def test_a_right_to_left_name_ends_on_its_left(show, reader):
    show(picture() | {"card": "inside"})
    reader.rest()
    reader.viewer(LABELS_INTO_PAGE)

    def check(selector):
        """The name's period stands left of its first letter."""
        places = reader.page.locator(selector).filter(has_text=SARAH).first.evaluate(PLACES)
        assert places["."] < places["ש"], selector

    check("p.label")
    reader.page.mouse.move(*reader.place_of(SARAH))
    check(".tip")
    reader.page.mouse.click(*reader.place_of(SARAH))
    check(".ccc-card h5")


@pytest.fixture
def render():
    """Draws an SVG as shades of gray with CairoSVG, which is no browser and knows no `paint-order`."""
    try:
        import cairosvg
        from PIL import Image
    except (ImportError, OSError):  # the second, if the library behind it is missing
        message = "No CairoSVG, so no figure was drawn outside a browser. It needs the library libcairo2."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)

    def draw(root):
        """A row of numbers for each row of pixels."""
        png = cairosvg.svg2png(ElementTree.tostring(root), scale=2)
        return np.array(Image.open(BytesIO(png)).convert("L"), int)

    return draw


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_no_outline_covers_the_words_of_a_figure_outside_a_browser(render, show, reader, tmp_path, theme):
    reader.page.emulate_media(color_scheme=theme)
    graph = ccc.sample("florentine")
    show(picture_of(ccc.cluster(graph, "pivot"), palette_of(graph)) | {"name": "Florence"})
    root = saved_figure(reader, tmp_path, is_on_white=False)
    as_saved = render(root)
    for text in root.iter(TEXT):
        text.set("stroke", "none")
    without_outlines = render(root)
    for text in root.iter(TEXT):
        text.text = ""
    is_letter = np.abs(without_outlines - render(root)) > 150
    assert is_letter.sum() > 5_000
    assert (np.abs(as_saved - without_outlines)[is_letter] < 50).mean() > 0.98


def test_the_marks_of_direction_leave_no_trace_outside_a_browser(render, show, reader, tmp_path):
    show(picture())
    root = saved_figure(reader, tmp_path)
    as_saved = render(root)
    marked = [text for text in root.iter(TEXT) if SARAH in (text.text or "")]
    assert marked
    for text in marked:
        text.text = SARAH
    assert np.abs(as_saved - render(root)).max() < 50
