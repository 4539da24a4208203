"""One viewer lives on from picture to picture, and leaves nothing behind."""

import pytest
from playwright.sync_api import expect

import ccc_explorer as ccc
from ccc_explorer.pictures.comparison import side_by_side
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.story import story

GRAPH = ccc.sample("florentine")
PALETTE = palette_of(GRAPH)


def keep(app, script):
    """Returns a test of whether the script still gives the very same objects."""
    kept = app.page.locator(".ccc").evaluate_handle(f"(root) => ({script})(root.ccc)")
    return lambda: app.viewer(
        f"(viewer, kept) => ({script})(viewer).every((one, place) => one === kept[place])", kept
    )


CANVAS = "({root, views: [view]}) => [root, view.surface.network, root.querySelector('canvas')]"
CONTENT = "({root, views: [{scene}]}) => [scene.pairs, scene.hulls, root.querySelector('.chip')]"


def test_the_canvas_outlives_a_change_of_algorithm_a_click_and_a_change_of_view(app):
    app.open("?graph=florentine&algorithm=greedy_vote")
    same_canvas = keep(app, CANVAS)
    app.choose("Algorithm", "Pivot")
    expected = ccc.cluster(GRAPH, "pivot")
    app.costs(expected.cost.total)
    app.settle()
    assert app.viewer("({views}) => views[0].nodes.map((node) => node.cluster)") == expected.labels.tolist()
    assert same_canvas()
    same_content = keep(app, CONTENT)
    app.click_node("Medici")
    app.shows("Its share of the cost")
    assert app.viewer("({views}) => views[0].scene.selected.node") == GRAPH.names.index("Medici")
    assert same_canvas()
    assert same_content()
    app.choose("View", "Matrix")
    app.page.wait_for_function(
        "(root) => root.ccc.views[0].scene.picture.view === 'matrix'",
        arg=app.page.locator(".ccc").element_handle(),
    )
    assert same_canvas()
    assert not same_content()


def test_new_hulls_do_not_flash_over_the_old_places(reader, show):
    reader.viewer(
        """({views: [view]}) => {
            globalThis.opacities = [];
            view.surface.network.on("afterDrawing", () => {
                const away = view.nodes.some(({x, y, goal}) => Math.hypot(x - goal.x, y - goal.y) > 60);
                if (away) opacities.push(view.painter.transition?.hullOpacity ?? 1);
            });
        }"""
    )
    show(result_picture(ccc.cluster(GRAPH, "pivot", 1), PALETTE))
    reader.rest()
    assert max(reader.page.evaluate("opacities")) < 0.9


def test_panels_come_and_go_and_the_first_stays(reader, show):
    same_canvas = keep(reader, CANVAS)
    for count in (3, 2):
        results = {f"Seed {seed}": ccc.cluster(GRAPH, "pivot", seed) for seed in range(count)}
        show(side_by_side(results, PALETTE, True))
        expect(reader.page.locator("figure[data-drawn] figcaption .title")).to_have_text(list(results))
    small = ccc.sample("two_triangles")
    show(result_picture(ccc.cluster(small, "pivot"), palette_of(small)))
    reader.draws(6)
    expect(reader.page.locator("figcaption")).to_have_count(0)
    assert reader.viewer("({views}) => Object.keys(views[0].surface.network.getPositions()).length") == 6
    assert same_canvas()


def test_playback_goes_on_through_a_selection_and_a_new_parent(reader, show):
    picture = story(ccc.cluster(GRAPH, "pivot", trace=True), PALETTE)
    show(picture)
    same_viewer = keep(reader, "({root, player}) => [player, root.querySelector('canvas')]")
    reader.page.get_by_label("Speed").select_option("0.25")
    reader.button("Play or pause (space)").click()
    show(picture | {"selected": {"node": 3}})
    reader.page.evaluate("document.querySelector('main').replaceWith(document.createElement('section'))")
    show(picture, "section")
    assert same_viewer()
    assert reader.viewer("({player}) => player.clock.running")


def test_a_viewer_that_has_left_the_page_stops_and_is_remembered(reader, show):
    picture = story(ccc.cluster(GRAPH, "pivot", trace=True), PALETTE)
    show(picture)
    reader.page.get_by_label("Speed").select_option("0.25")
    reader.button("Play or pause (space)").click()
    player = reader.page.locator(".ccc").evaluate_handle("(root) => root.ccc.player")
    assert reader.page.evaluate("liveCount()") > 0
    reader.page.evaluate("document.querySelector('main').replaceWith(document.createElement('section'))")
    # Polled from here, because the page's policy forbids the eval that wait_for_function needs.
    for _ in range(300):
        if not reader.page.evaluate("liveCount()"):
            break
        reader.page.wait_for_timeout(100)
    assert reader.page.evaluate("liveCount()") == 0
    assert not player.evaluate("(player) => player.clock.running")
    show(picture, "section")
    assert reader.viewer("({player}) => player.place") == player.evaluate("(player) => player.place") > 0


def test_where_no_node_can_change_its_cluster_a_drag_moves_the_whole_picture(reader, show):
    label = reader.viewer("({views}) => views[0].scene.hulls[0].members[0].label")
    outline = "({views}) => views[0].scene.hulls[0]?.walks"
    before, (x, y) = reader.viewer(outline), reader.place_of(label)
    reader.page.mouse.move(x, y)
    reader.page.mouse.down()
    reader.page.mouse.move(x + 150, y + 20, steps=30)
    reader.page.mouse.up()
    assert reader.place_of(label) == pytest.approx([x + 150, y + 20], abs=15)
    assert reader.viewer(outline) == before


@pytest.mark.parametrize("motion", ["no-preference", "reduce"])
def test_nodes_glide_to_a_new_picture_unless_the_user_prefers_stillness(reader, show, motion):
    reader.page.emulate_media(reduced_motion=motion)
    picture = result_picture(ccc.cluster(GRAPH, "greedy_vote"), PALETTE) | {"key": "k"}
    before, start = reader.viewer(
        """({root, views: [view]}, picture) => {
            const before = view.nodes.map((node) => node.x);
            cccShow(root.parentNode, picture);
            return [before, view.nodes.map((node) => node.x)];
        }""",
        picture,
    )
    goals = pytest.approx([node["x"] for node in picture["panels"][0]["nodes"]])
    assert before != goals
    assert start == (goals if motion == "reduce" else before)
    reader.rest()
    assert reader.viewer("({views}) => views[0].nodes.map((node) => node.x)") == goals
