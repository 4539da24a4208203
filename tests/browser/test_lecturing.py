"""What a lecturer takes to class: a link to one step of a drawing, and slides."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import ccc_explorer as ccc
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.story import story

DRAWING = "steps?graph=drawn&graph.drawing=A20.30_B200.30_C90.200_D400.400_E420.90~AB0.BC0.CD1.DE1"
DRAWN = np.array([20 + 30j, 200 + 30j, 90 + 200j, 400 + 400j, 420 + 90j])


def places(app):
    app.rest()
    return np.array(app.viewer("({views: [view]}) => view.nodes.map(({x, y}) => [x, y])")) @ (1, 1j)


def slides(app, choice, folder):
    app.page.locator(".tools summary").click()
    page = app.page.context.new_page()
    page.goto(app.download(choice, folder).as_uri())
    app.page.keyboard.press("Escape")
    return page


def test_a_link_opens_on_the_drawing_the_pivots_and_the_step(app):
    sentences = "({player}) => player.story.frames.map(({text}) => text)"
    app.open(f"{DRAWING}&algorithm=pivot")
    app.go("You choose the pivot", "radio")
    for pivot in "EA":
        app.choose("Next pivot", pivot)
    told = app.viewer(sentences)
    for step in (2, 0):
        app.viewer("({player}, step) => player.jump(step)", step)
        expect(app.page).to_have_url(re.compile(f"(?=.*pivots=4_0)(?=.*step={step})"))
    app.open(app.page.url.removeprefix(f"{app.url}/"))  # the test of a race opens a later step
    assert app.viewer("({player}) => [player.place, player.clock.running]") == [0, False]
    assert app.viewer(sentences) == told
    shown = places(app)
    scales = (shown[1:] - shown[0]) / (DRAWN[1:] - DRAWN[0])
    assert scales == pytest.approx([abs(scales[0])] * 4, rel=0.01)


def test_spectral_shows_its_coordinates_even_at_fixed_positions(reader, show):
    picture = story(ccc.cluster(ccc.sample("florentine"), "spectral", k=3, trace=True), {})
    show(picture)
    reader.viewer("({player}) => { player.setFixed(true); player.jump(2); }")
    assert places(reader) == pytest.approx(np.array(picture["player"]["frames"][2]["places"]) @ (1, 1j))


def test_slides_hold_each_step_and_print_one_to_a_page(reader, show, tmp_path):
    name = "</p><img src=x>"
    graph = ccc.ColoredGraph.from_edges([(name, "b", "<i>"), ("b", "c", "<i>"), ("c", "d", "red")])
    picture = story(ccc.cluster(graph, "pivot", pivots=[name], trace=True), palette_of(graph))
    frames, lines = picture["player"]["frames"], picture["player"]["lines"]
    show(picture)
    reader.viewer("({player}) => player.jump(2)")
    deck = slides(reader, "A slide per step", tmp_path)
    assert deck.locator(".sentence").all_text_contents() == [frame["text"] for frame in frames]
    assert deck.locator(".lit").all_text_contents() == [
        lines[one["line"]] for one in frames if one["line"] >= 0
    ]
    assert deck.locator(".cost b").all_text_contents() == [
        f"Cost so far: {sum(one['cost'])}" for one in frames
    ]
    assert name in deck.locator("section").first.locator("svg text").all_text_contents()
    assert deck.locator("img, image, canvas, script, i").count() == 0
    assert len(re.findall(rb"/Type /Page\b", deck.pdf(prefer_css_page_size=True))) == len(frames)
    assert reader.viewer("({player}) => [player.place, player.tracks[0].place]") == [2, 2]
    by_cluster = slides(reader, "A slide per cluster", tmp_path).locator(".sentence").all_text_contents()
    assert by_cluster == [frame["text"] for frame in frames if frame["milestone"]]
