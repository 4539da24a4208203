import re
from xml.etree import ElementTree

from playwright.sync_api import expect

import ccc_explorer as ccc


def test_pick_a_sample_and_an_algorithm_and_come_back_with_no_second_welcome(app, tmp_path):
    app.open()
    app.draws(14)
    app.press("Got it")
    app.choose("Graph", "Florentine families")
    app.choose("Algorithm", "Pivot")
    app.press("Another seed")
    expected = ccc.cluster(ccc.sample("florentine"), "pivot", 1)
    app.costs(expected.cost.total)
    app.shows("No clustering costs less than 16")
    app.go("Export", "tab")
    assert ccc.read_clustering(app.download("Download", tmp_path), expected.graph).cost == expected.cost
    app.go("Step by step")
    expect(app.sentence).to_contain_text("Pivot starts on 15 nodes")
    app.go("Cluster")
    app.page.reload()
    app.costs(expected.cost.total)
    expect(app.page.get_by_text("Drag a node into another cluster")).to_have_count(0)


def test_controls_that_arrive_after_a_redraw_change_nothing(app):
    """Streamlit fetches each kind of control when it is first needed, which a slow network delays."""
    held, scripts = [], re.compile("static/js/(Selectbox|ButtonGroup|Slider|Checkbox|NumberInput)")
    app.page.route(scripts, lambda route: held.append(route))
    app.open("?graph=florentine&algorithm=greedy_vote&seed=3&missing=0.5&wrong_color=0.4&by_degree=true")
    app.go("Export", "tab")
    link = app.page.url
    assert held
    for route in held:
        route.continue_()
    app.page.unroute(scripts)
    expect(app.page.get_by_role("combobox", name="Graph")).to_have_value("Florentine families")
    expect(app.page.get_by_role("slider")).to_have_count(2)
    app.go("Keep and load", "tab")
    app.shows("Keep this result as")
    assert app.page.url == link.replace("tab=export", "tab=keep")


def check_filters_and_picture_files(app, tmp_path):
    kinds = "({views}) => views[0].scene.pairs.map((pair) => pair.kind)"
    assert app.viewer(kinds).count("inter") == 5
    app.press("cut (inter)")
    assert app.viewer(kinds) == ["agree"] * 6
    app.press("green")
    assert app.viewer(kinds) == ["agree"] * 3
    app.page.locator(".tools summary").click()
    app.page.get_by_label("Width of the figure").select_option("85")
    file = app.download("Download as SVG", tmp_path)
    texts = set((root := ElementTree.parse(file).getroot()).itertext())
    assert (file.name, root.get("width")) == ("Two-triangles.svg", "85mm")
    assert {"Two triangles", "D", "blue", "agrees"} <= texts
    assert not {"green", "red", "wrong color", "cut (inter)"} & texts
    app.page.locator(".tools summary").click()
    assert app.download("Download as PNG", tmp_path).read_bytes().startswith(b"\x89PNG")
    app.page.keyboard.press("Escape")
    for hidden in ("cut (inter)", "green"):
        app.press(hidden)


def test_filter_save_question_and_edit_a_result(app, tmp_path):
    app.open("?graph=two_triangles")
    app.shows("Proven optimal")
    check_filters_and_picture_files(app, tmp_path)
    app.click_node("A")
    app.shows("Its share of the cost: 1 inter, 0 intra, 0 color")
    app.page.locator(".moves button").first.click()
    app.costs(7)
    app.press("Polish")
    app.costs(5)
    app.press("Undo")
    app.costs(7)
    app.press("Reset")
    app.page.get_by_title("Look at its cluster").click()
    app.settle()
    app.unfold("Edit this cluster")
    expect(app.text("The cost would be 12 (+7)")).to_be_in_viewport(ratio=1)
    app.press("Merge")
    app.costs(12)
    app.go("Compare")
    app.choose("Entries", "Yours: Annealing, seed 0, edited")
    expect(app.page.locator("figcaption").last).to_have_text("Yours: Annealing, seed 0, edited12")


def await_trust(app):
    """By the button, since an earlier visitor's test may keep the unasked one from starting."""
    expect(app.page.locator(".findings table")).to_be_attached()
    app.button("Test the clusters").evaluate_all("buttons => buttons[0]?.click()")
    app.shows("edges withheld,")


def test_a_cluster_is_picked_in_the_table_and_named_and_a_click_needs_no_server(app, tmp_path):
    app.open("?graph=aucs&algorithm=greedy_vote")
    await_trust(app)
    assert app.page.locator(".findings").evaluate("box => box.scrollWidth <= box.clientWidth")
    app.page.locator(".findings tbody tr").nth(2).get_by_role("button").first.click()
    expect(app.text("of its pairs are joined")).to_be_in_viewport()
    assert app.viewer("({views}) => views[0].scene.selected.cluster") == 2
    app.settle()

    app.unfold("Edit this cluster")
    app.page.get_by_role("textbox", name="Name").fill("<b>Motor</b>")
    app.page.keyboard.press("Enter")
    app.settle()
    expect(app.page.locator(".ccc-card h5")).to_have_text("<b>Motor</b>")
    app.unfold("Edit this cluster")
    expect(app.page.get_by_role("button", name="Download as CSV")).to_have_count(0)  # of its tables
    app.page.keyboard.press("Escape")
    assert "<b>Motor</b>" in app.download("Table as CSV", tmp_path).read_text("utf-8")

    app.page.locator("figure").scroll_into_view_if_needed()
    app.page.context.set_offline(True)
    app.page.mouse.click(*app.place_of("U4"))
    expect(app.page.get_by_text("Its share of the cost")).to_be_in_viewport(ratio=1)


def test_the_findings_tell_the_server_when_they_are_scrolled_to(app):
    with app.page.expect_websocket() as opened:
        app.open("?graph=bonchi&graph.n=43&algorithm=vote")
    app.choose("Algorithm", "Pivot")
    app.page.wait_for_timeout(600)  # twice as long as the table must stay visible
    assert app.button("Test the clusters").count() == 1
    with opened.value.expect_event("framesent", lambda frame: b'"visible"' in frame):
        app.page.locator(".findings").scroll_into_view_if_needed()


def test_doubtful_members_are_named_ringed_and_reported(app, tmp_path):
    app.open("?graph=aucs&prices=auto")
    await_trust(app)
    app.shows("Doubtful:")
    app.text(re.compile("Ring .* in the picture")).click()
    expect(app.page.locator(".legend")).to_contain_text("doubtful member")
    assert app.viewer("({views}) => views[0].nodes.some((node) => node.marked)")
    table, report = app.page.locator(".findings table").text_content(), app.download("Report", tmp_path)
    app.page.context.set_offline(True)
    app.page.goto(report.as_uri())
    expect(app.page.locator("#figure > svg")).to_contain_text("U4")
    assert app.page.locator("table").first.text_content() == table


def test_a_redraw_in_the_background_leaves_an_open_list_open(app):
    hard = "graph=bonchi&graph.n=100&graph.K=3&graph.p=0.5&graph.q=0.3"
    app.open(f"?{hard}&algorithm=exact&time_limit=3", drawn=False)
    box = app.page.get_by_role("combobox", name="Algorithm")
    box.click()
    box.fill("GreedyV")
    app.draws(100)
    app.settle()
    expect(app.page.get_by_role("option")).to_have_text(["GreedyVote"])


def test_the_proof_stands_on_the_picture_and_rings_the_gap(app):
    app.open("?graph=florentine&algorithm=pivot&seed=1")
    app.unfold("Why can it not be lower?")
    app.shows("nothing costs less than 27 − 11 = 16")
    app.shows("saves less than its shares")
    shares = app.viewer("({views: [view]}) => view.nodes.map((node) => Number(node.badge))")
    assert abs(sum(shares) - (27 - 16)) < 0.1


def test_every_share_of_the_first_proof_is_written(app):
    app.open("?graph=romeo&effort=fast")
    app.unfold("Why can it not be lower?")
    app.shows("is its share")
    app.rest()
    assert app.viewer("({views: [view]}) => view.painter.labels().filter(({node}) => node).length") == 29
