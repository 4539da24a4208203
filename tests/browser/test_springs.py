"""The Springs view, and the page that pyvis saves."""

import numpy as np
import pytest
from playwright.sync_api import expect

import ccc_explorer as ccc
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.overview import picture_of
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.springs import with_springs

GRAPH = ccc.sample("florentine")
RESULT = ccc.cluster(GRAPH, "pivot")
LINES = """({views: [view]}) => Object.values(view.surface.network.body.edges)
    .filter((edge) => !edge.options.hidden).map((edge) => edge.options.color.color)"""


def places(app):
    return np.array(app.viewer("({views}) => views[0].nodes.map(({x, y}) => [x, y])"))


def comes_to_rest(app):
    app.page.wait_for_function(
        "(root) => root.ccc.views[0].springs && !root.querySelector('[data-moving]')"
        " && !root.ccc.views[0].springs.isRunning && !root.ccc.views[0].motion.running",
        arg=app.page.locator(".ccc").element_handle(),
    )


def springs_picture(result):
    looks = Looks("springs")
    return with_springs(picture_of(result, palette_of(result.graph), looks), result, looks)


def test_the_graph_follows_a_pull_answers_a_click_and_survives_a_reload(app):
    app.open("?graph=florentine&algorithm=pivot")
    app.choose("View", "Springs")
    comes_to_rest(app)
    before = places(app)
    app.drag("Medici", app.spot(0.9, 0.1))
    comes_to_rest(app)
    assert (np.abs(places(app) - before).sum(axis=1) > 5).sum() > GRAPH.n_nodes / 2
    app.costs(RESULT.cost.total)
    app.click_node("Medici")
    app.shows("Its share of the cost")
    app.page.reload()
    app.has_drawn()
    comes_to_rest(app)
    app.choose("View", "By cluster")
    app.page.wait_for_function(
        "(root) => !root.ccc.views[0].springs", arg=app.page.locator(".ccc").element_handle()
    )
    assert app.viewer(LINES) == []


def test_springs_that_find_no_balance_are_stopped(reader, show):
    picture = springs_picture(RESULT)
    picture["springs"]["options"]["physics"]["minVelocity"] = 0
    show(picture)
    comes_to_rest(reader)


@pytest.mark.still
def test_with_reduced_motion_nodes_move_only_while_one_is_held(reader, show):
    picture = springs_picture(RESULT)
    show(picture)
    comes_to_rest(reader)
    assert np.allclose(places(reader), [[node["x"], node["y"]] for node in picture["springs"]["nodes"]])
    reader.drag("Medici", reader.spot(0.9, 0.1), release=False)
    assert reader.viewer("({views}) => views[0].springs.isRunning")
    reader.page.mouse.up()
    assert not reader.viewer("({views}) => views[0].springs.isRunning")


@pytest.mark.still
def test_vis_draws_every_line_the_legend_hides_them_and_a_figure_has_them(reader, show, tmp_path):
    picture = springs_picture(RESULT)
    show(picture)
    hues = [edge["color"]["color"] for edge in picture["springs"]["edges"]]
    drawn = reader.viewer(LINES)
    assert all(hue in (own, "black") for hue, own in zip(hues, drawn, strict=True))
    reader.button("cut (inter)").click()
    assert len(reader.viewer(LINES)) == len(hues) - RESULT.cost.inter
    reader.page.get_by_text("Figure and zoom", exact=True).click()
    figure = reader.download("Download as SVG", tmp_path).read_text("utf-8")
    assert "Medici" in figure
    assert "agrees" in figure


@pytest.mark.still
def test_names_stay_text_on_the_page_that_pyvis_saves(reader, tmp_path):
    name = '</script><a href="x"><b>東京</b></a> {{ 1 }}'
    network = ccc.to_pyvis(ccc.cluster(ccc.ColoredGraph.from_edges([(name, "b", "<i>")]), "pivot"))
    network.heading = name
    network.show_buttons(["physics"])
    network.save_graph(str(tmp_path / "saved.html"))
    page = reader.page
    page.goto((tmp_path / "saved.html").as_uri())
    expect(page.locator("h1")).to_have_text(name)
    expect(page.locator("#config")).to_contain_text("springLength")
    at = page.evaluate("network.canvasToDOM(network.getPosition(0))")
    page.locator("#mynetwork canvas").first.hover(position=at)
    expect(page.locator(".vis-tooltip")).to_contain_text(name)
    assert page.locator("a, .vis-tooltip b").count() == 0
