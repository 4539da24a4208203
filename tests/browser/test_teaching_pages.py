import re

from playwright.sync_api import expect

import ccc_explorer as ccc

LAZY = "steps?graph=lazy_example&algorithm=chromatic_balls"


def check_play_step_back_and_keys(app):
    counter = app.page.locator(".counter")
    app.page.get_by_label("Speed").select_option("20")
    app.button("Play or pause (space)").click()
    cost = ccc.cluster(ccc.sample("lazy_example"), "chromatic_balls").cost.total
    expect(app.sentence).to_contain_text(f"at a cost of {cost}")
    expect(app.page.locator(".figures")).to_contain_text(f"Cost so far {cost}")
    last = int(counter.inner_text().split()[0])
    app.button("Step back (left arrow)").click()
    expect(counter).to_have_text(f"{last - 1} / {last}")
    app.page.keyboard.press("Home")
    app.page.keyboard.press("ArrowRight")
    expect(app.page.locator(".code .lit")).to_contain_text("pick one at random")


def test_a_presentation_obeys_a_clicker_and_plays_with_no_server_and_as_a_file(app, tmp_path):
    app.open(LAZY)
    app.page.get_by_text("Present", exact=True).click()
    for part in (app.page.locator(".code"), app.page.get_by_role("heading", name="Chromatic Balls")):
        expect(part).to_be_in_viewport(ratio=1)
    for key in ("PageDown", "PageDown", "PageUp"):
        app.page.keyboard.press(key)
    expect(app.sentence).to_contain_text("The pivot is the edge")
    assert app.page.locator(".ccc").bounding_box()["x"] == 0
    app.page.keyboard.press("Escape")
    expect(app.page.locator(".chart")).to_be_visible()

    file = app.download("Animation as HTML", tmp_path)
    app.page.context.set_offline(True)
    check_play_step_back_and_keys(app)
    app.page.goto(file.as_uri())
    app.draws(9)
    app.page.keyboard.press("End")
    expect(app.sentence).to_contain_text("Done")


def test_choose_a_pivot_and_undo(app):
    app.open(LAZY)
    app.text("You choose the pivot").click()
    expect(app.sentence).to_contain_text("Click a free edge")
    app.shows("The optimum is 7")
    app.settle()
    app.click_node("X")
    app.click_node("Y")
    expect(app.sentence).to_contain_text("The green cluster of 5 nodes is finished")
    app.press("Undo")
    expect(app.sentence).to_contain_text("starts on 9 nodes")


def test_a_prediction_is_marked_with_reasons(app):
    app.open("steps?graph=two_triangles&algorithm=pivot")
    labels = ccc.cluster(ccc.sample("two_triangles"), "pivot").to_frame()
    app.page.get_by_label("Predict").check()
    expect(app.sentence).to_contain_text("Who will join?")
    pivot = app.viewer("({player}) => player.pivots[0].label")
    inside = set(labels.query("cluster == 1").node) - {pivot}
    right, wrong = min(inside), min(set("ABCDEF") - inside - {pivot})
    app.click_node(right)
    app.click_node(wrong)
    app.press("Check my answer")
    expect(app.sentence).to_contain_text(f"✓ Right. {right} joins: it is a neighbor of the pivot {pivot}")
    expect(app.sentence).to_contain_text(f"✗ Wrong. {wrong} is never a candidate")
    expect(app.sentence).to_contain_text(f"1 right, {len(inside)} wrong or missed")


def test_the_first_lesson_is_solved_by_dragging(app):
    app.open("learn?lesson=problem")
    app.shows("Your cost is 11")
    for node, host in ("BA", "CA", "ED", "FD"):
        app.drag(node, host)
    app.shows("That is the optimum")
    app.press("Next")
    app.shows("costs 12, against 5")


def test_a_lesson_on_an_algorithm_is_guessed_watched_and_changed(app):
    app.open("learn?lesson=pivot")
    for node in "ABE":
        app.click_node(node)
    app.press("Check")
    app.shows("Right. It takes")
    app.press("Next")
    expect(app.sentence).to_contain_text("Pivot starts on 7 nodes")
    app.press("Next")
    app.shows("Make C join")
    app.drag("C", "D")
    app.shows("Solved")
    app.press("Start over")
    expect(app.text("Solved")).to_be_hidden()


def test_a_clicker_goes_through_a_lesson_and_a_demo_leads_to_the_player_and_back(app):
    app.open("learn?lesson=pivot")
    app.press("Present")
    for key, words in (("PageDown", "It takes"), ("PageDown", "starts on 7 nodes"), ("PageUp", "It takes")):
        app.page.keyboard.press(key)
        app.shows(words)
        app.settle()
        assert app.page.locator(".ccc-course").bounding_box()["x"] == 0
    app.page.keyboard.press("Escape")
    app.press("Next")
    app.press("Try it on a real graph")
    expect(app.sentence).to_contain_text("Pivot starts on 15 nodes")
    app.page.wait_for_timeout(2000)  # by now the lesson's viewer is destroyed
    app.go("Learn")
    expect(app.sentence).to_contain_text("Pivot starts on 7 nodes")


def test_a_race_stops_at_the_first_difference_and_comes_back_by_link_and_as_a_file(app, tmp_path):
    app.open("steps")
    expect(app.sentence).to_contain_text("Pivot starts on 15 nodes")
    app.go("Race", "radio")
    expect(app.sentence).to_have_count(2)
    app.page.get_by_label("Speed").select_option("20")
    app.button("Play or pause (space)").click()
    app.shows("They first differ here")
    expect(app.button("Play or pause (space)")).to_have_text("Play")
    expect(app.page).to_have_url(re.compile(f"step={app.viewer('({player}) => player.place')}"))
    app.page.reload()
    app.shows("They first differ here")
    app.page.goto(app.download("Animation as HTML", tmp_path).as_uri())
    app.page.context.set_offline(True)
    app.draws(15)
    app.page.keyboard.press("End")
    costs = [ccc.cluster(ccc.sample("florentine"), name).cost.total for name in ("pivot", "greedy_vote")]
    expect(app.page.locator(".total b")).to_have_text(list(map(str, costs)))


def test_on_a_phone_the_player_fits_one_screen(app):
    app.page.set_viewport_size({"width": 390, "height": 664})
    app.open("steps")
    for part in (app.page.locator("figure"), app.sentence, app.button("Step forward (right arrow)")):
        expect(part).to_be_in_viewport(ratio=1)
