import numpy as np
from playwright.sync_api import expect

import ccc_explorer as ccc


def cost_after(graph, moved, host):
    """Of the first picture's clustering, with the nodes beside the host, or together on their own."""
    labels = dict(zip(graph.nodes, ccc.cluster(graph, effort="fast").labels, strict=True))
    labels |= dict.fromkeys(moved, labels.get(host, -1))
    return ccc.Clustering.from_labels(graph, list(labels.values())).cost.total


def test_dragging_tells_the_cost_on_the_way_can_be_undone_and_takes_all_in_a_lasso(app):
    graph, tip = ccc.sample("romeo"), app.page.locator(".tip")
    app.open("?graph=romeo&effort=fast")
    app.drag("Romeo", "Tybalt", release=False)
    expect(tip).to_contain_text(f"Cost {cost_after(graph, ['Romeo'], 'Tybalt')}")
    app.page.mouse.move(*app.spot(0.03, 0.05), steps=3)
    expect(tip).to_contain_text(f"Cost {cost_after(graph, ['Romeo'], None)}")
    app.page.mouse.up()
    app.costs(cost_after(graph, ["Romeo"], None))
    app.page.keyboard.press("Control+z")
    app.costs(82)
    app.settle()

    pair = ["Second Musician", "First Musician"]
    xs, ys = zip(*map(app.place_of, pair), strict=True)
    left, right, top, bottom = min(xs) - 8, max(xs) + 8, min(ys) - 8, max(ys) + 8
    app.text("Lasso").click()
    app.drag((left - 25, top - 25), (right, top), (right, bottom), (left, bottom), (left, top))
    app.drag(pair[0], "Tybalt")
    app.costs(cost_after(graph, pair, "Tybalt"))


def undo(app):
    app.page.locator(".stage").press("Control+z")
    app.shows("Your cost is 11")


def test_a_drag_outlasts_a_new_picture(app):
    app.open("learn?lesson=problem")
    app.drag("B", "A")
    for moved, goes_on in (("E", False), ("F", True)):
        app.shows("Your cost is 10")
        app.settle()
        app.drag(moved, app.spot(0.03, 0.05) if goes_on else "D", release=False)
        revision = app.page.locator("figure").get_attribute("data-revision")
        undo(app)
        expect(app.page.locator("figure")).not_to_have_attribute("data-revision", revision)
        if goes_on:
            app.page.mouse.move(*app.place_of("D"), steps=3)
        app.page.mouse.up()
    app.shows("Your cost is 10")


def test_keys_and_a_finger_move_a_node(app):
    app.open("learn?lesson=problem")
    app.page.locator(".stage").focus()
    for key in ("ArrowRight", "Space", "ArrowRight"):
        app.page.keyboard.press(key)
    expect(app.page.locator(".tip")).to_contain_text("Cost 10 (−1)")
    app.page.keyboard.press("Enter")
    app.shows("Your cost is 10")
    undo(app)
    app.settle()

    app.use_touch()
    start, end = app.place_of("A"), app.place_of("B")
    app.touch("touchStart", start)
    app.touch("touchMove", np.mean([start, end], axis=0))
    app.touch("touchMove", end)
    app.touch("touchEnd")
    app.shows("Your cost is 10")


def test_a_drawing_is_clustered_and_fits_in_a_link(app):
    app.open("graph")
    app.go("Draw", "tab")
    app.draws(0)
    app.page.mouse.click(*app.spot(0.2, 0.3))
    app.drag("A", app.spot(0.6, 0.2))
    app.drag("B", app.spot(0.5, 0.6))
    app.shows("at a cost of 1")
    app.drag("C", "A")
    app.shows("at a cost of 0")
    app.press("Draw orange edges")
    app.drag("A", "B")
    app.shows("3 nodes, 3 edges, 2 colors")
    app.press("Erase nodes and edges")
    app.click_node("C")
    app.shows("2 nodes, 1 edge, 1 color")
    app.press("Undo")
    app.shows("3 nodes, 3 edges, 2 colors")
    app.press("Clear")
    app.draws(0)
    app.press("Undo")
    app.draws(3)
    link = app.page.url
    app.page.evaluate("localStorage.clear()")
    app.page.goto(link.replace("/graph?", "/?"))
    app.costs(1)


def test_beat_the_algorithm(app):
    app.open("learn?lesson=beat")
    app.drag("Medici", "Ridolfi")
    app.shows("Your cost is 26")
    app.text("I am done").click()
    app.shows("the optimum is 16")


def test_changes_by_hand_can_be_found_again_after_another_seed(app):
    app.open("?graph=two_triangles")
    app.drag("A", app.spot(0.03, 0.05))
    app.costs(7)
    app.press("Another seed")
    app.costs(5)
    app.press("Back to your changes")
    app.costs(7)
    app.page.get_by_text("Present", exact=True).click()
    expect(app.page.locator(".regrouping-cost")).to_be_visible()


def test_a_drag_is_pinned_and_the_controls_fit_a_small_screen(app):
    size = app.page.viewport_size
    app.injected.callback(app.page.set_viewport_size, size)
    app.page.set_viewport_size({"width": 1280, "height": 720})
    app.open("?graph=two_triangles")
    app.drag("A", "F")
    app.page.get_by_role("button", name="Pin it there").first.click()
    app.shows("pinned together")
    app.settle()
    app.drag("A", app.spot(0.03, 0.05), release=False)
    app.shows("This removes a pin")
    app.page.keyboard.press("Escape")
    app.page.mouse.up()
    app.settle()
    app.click_node("F")
    app.page.get_by_title("Look at its cluster").click()
    app.settle()
    app.unfold("Edit this cluster")
    for name in ("Recolor", "Merge", "Split"):
        expect(app.button(name)).to_be_in_viewport(ratio=1)
