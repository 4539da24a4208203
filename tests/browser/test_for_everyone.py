"""The app without sight, on a projector, and on a phone."""

import re

import numpy as np
import pytest
from auditing import AUDIT, axe_script
from playwright.sync_api import expect

import ccc_explorer as ccc
from ccc_explorer.course.exercises import questions
from ccc_explorer.export.web_page import page_html
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of

pytestmark = pytest.mark.still

NOTE_THICKNESS = """const {stroke} = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.stroke = function (...given) {
    if (this.strokeStyle === "@BLUE") globalThis.thickness = this.lineWidth * this.getTransform().a;
    stroke.apply(this, given);
};"""
MAIN = "[data-testid=stMain]"
EXERCISES = "learn?lesson=exercises&level=2&set=7"


@pytest.fixture
def audit(app):
    app.inject(axe_script())

    def check(part=None):
        app.page.mouse.move(0, 0)
        app.settle()  # a color that is still fading in has no contrast yet
        found = app.page.evaluate(AUDIT, part)
        assert not found, f"{app.page.url}: {found}"

    return check


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious_on_a_page(app, audit, theme):
    app.page.emulate_media(color_scheme=theme)
    app.open(EXERCISES)
    expect(app.page.get_by_test_id("stApp")).to_have_css("color-scheme", theme)
    audit()
    for title in ("Cluster", "Graph", "Step by step", "Compare", "Experiments"):
        app.go(title)
        if title != "Experiments":
            app.has_drawn()
        audit()


def test_axe_finds_nothing_serious_in_a_nodes_card_or_in_a_tab(app, audit):
    app.open()
    app.click_node("Eva")
    app.shows("Move it, and the cost changes by")
    audit(MAIN)
    for title in ("Cluster", "Graph"):
        app.go(title)
        for tab in app.page.get_by_role("tab").all()[1:]:
            tab.click()
            audit(MAIN)


@pytest.mark.parametrize(("varies", "theme"), [("seed", "light"), ("value", "dark")])
def test_axe_finds_nothing_serious_on_the_wall(app, audit, varies, theme):
    app.page.emulate_media(color_scheme=theme)
    app.open(f"compare?graph=florentine&A=pivot&B=greedy_vote&wall.varies={varies}")
    app.shows("Cheapest")
    audit()


@pytest.mark.parametrize("name", ["problem", "pivot-watch", "pivot-change"])
def test_axe_finds_nothing_serious_in_a_lesson(app, audit, name):
    """test_site.py audits every part."""
    app.open(f"learn?lesson={name}")
    audit(MAIN)


def test_an_exercise_has_thick_lines_and_is_solved_from_its_description_with_the_keyboard(app):
    app.inject(NOTE_THICKNESS.replace("@BLUE", palette_of(questions.graph_for(7, 2, 0))["blue"].lower()))
    app.open(EXERCISES)
    assert round(app.page.evaluate("thickness"), 4) >= 3  # a canvas scales in single precision
    spoken = app.page.get_by_role("list", name="The graph in words").get_by_role("listitem")
    sentences = [one.replace(" (pivot)", "*") for one in spoken.all_text_contents()]
    edges = [one.rstrip(".").replace(" to ", ": ").split(": ") for one in sentences if " to " in one]
    assert len(edges) == questions.graph_for(7, 2, 0).n_edges
    colors = {frozenset(ends): color for *ends, color in edges}
    x, y = pivot = frozenset(end for pair in colors for end in pair if "*" in end)
    for node in "ABCDEFGH":
        if colors.get(frozenset((node, x))) == colors.get(frozenset((node, y))) == colors[pivot]:
            app.button(node).press("Space")
            app.settle()
    app.button("Check").press("Enter")
    app.shows("1 of 4 right")
    app.press("Cost")
    result = questions.clustering_to_price(questions.graph_for(7, 2, 1))
    members = ", ".join(name for name, own in zip(result.graph.names, result.labels, strict=True) if own == 0)
    expect(spoken.filter(has_text=f"A cluster in {result.cluster_colors[0][0]}: {members}.")).to_have_count(1)


@pytest.fixture
def phone(app):
    app.page.set_viewport_size({"width": 390, "height": 844})
    app.use_touch()
    return app


def covered_nodes(app):
    app.rest()
    return app.viewer(
        """({views: [view]}) => view.nodes.filter((node) => {
            const [at, frame] = [view.surface.network.canvasToDOM(node), view.stage.getBoundingClientRect()];
            const top = view.stage.getRootNode().elementFromPoint(at.x + frame.left, at.y + frame.top);
            return !view.stage.contains(top);
        }).map((node) => node.label)"""
    )


@pytest.mark.parametrize("path", ["", "learn?lesson=beat", "learn?lesson=problem"])
def test_on_a_phone_the_cost_is_in_view_during_a_drag_and_nothing_covers_a_node(phone, path):
    phone.open(path)
    phone.page.locator(".stage").first.evaluate("(stage) => stage.scrollIntoView({block: 'center'})")
    assert covered_nodes(phone) == []
    labels = phone.viewer(
        """({views: [{nodes}]}) =>
            [nodes[0], nodes.find(({cluster}) => cluster !== nodes[0].cluster)].map(({label}) => label)"""
    )
    start, end = map(phone.place_of, labels)
    phone.touch("touchStart", start)
    phone.touch("touchMove", np.mean([start, end], axis=0))
    phone.touch("touchMove", end)
    promise = phone.page.locator(".tip" if path else ".regrouping-cost").first
    cost = phone.page.locator(".alive .total").first if path else promise
    for part in (promise, cost):
        expect(part).to_be_in_viewport(ratio=1)
    expect(promise).to_contain_text("(")
    promised = re.search(r"Cost \d+", promise.inner_text())[0]
    phone.touch("touchEnd")
    expect(cost).to_have_text(promised)


def test_on_a_phone_the_card_of_an_exported_page_covers_no_node(phone, tmp_path):
    graph, file = ccc.sample("florentine"), tmp_path / "page.html"
    picture = result_picture(ccc.cluster(graph, "pivot"), palette_of(graph)) | {"card": "inside"}
    file.write_text(page_html(picture, ""), "utf-8")
    phone.page.goto(file.as_uri())
    phone.draws(graph.n_nodes)
    phone.touch("touchStart", phone.place_of("Medici"))
    phone.touch("touchEnd")
    phone.shows("Its share of the cost")
    assert covered_nodes(phone) == []
