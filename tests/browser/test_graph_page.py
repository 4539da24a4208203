import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.still

MARKUP = (
    "source;target;kind\n<img src=//example.invalid/a>;![x](//example.invalid/b);:red[x]\n東京;<img "
    "src=//example.invalid/a>;:red[x]\n"
)


def test_upload_then_a_bad_file_changes_nothing(app):
    app.open("graph")
    app.go("Upload", "tab")
    app.upload("ties.csv", (MARKUP + "東京;東京;*b*\n").encode("utf-16"))
    app.draws(3)
    app.shows("Dropped 1 self-loop (line 4)")
    app.go("Cluster")
    app.click_node("<img src=//example.invalid/a>")
    expect(app.page.get_by_role("heading", name="<img src=//example.invalid/a>")).to_be_visible()
    app.shows("red[x]")
    app.go("Graph")
    app.go("Upload", "tab")
    app.upload("broken.graphml", b"<graphml><node")
    app.shows("damaged or cut short")
    app.draws(3)


def test_an_unsafe_guess_asks_for_the_columns(app):
    app.open("graph")
    app.go("Upload", "tab")
    app.upload("layers.txt", b"1 1 7 2 5\n1 7 9 1 6\n2 9 1 1 3\n2 3 7 1 8\n1 3 9 1 2")
    app.shows("Which graph do you mean?")
    app.unfold("None of these")
    app.choose("Source", "column 1")
    app.choose("Target", "column 2")
    app.shows("edges between column 1 and column 2")
    app.choose("Color", "column 0")
    app.page.keyboard.press("Escape")
    app.shows("4 nodes, 5 edges, 2 colors")
    app.go("Cluster")
    app.go("Graph")
    app.go("Upload", "tab")
    app.shows("Still open: layers.txt")
    expect(app.page.get_by_role("combobox", name="Source")).to_have_value("column 1")
    app.choose("Target", "column 3")
    app.draws(5)


def test_a_typed_change_outlives_a_visit_to_another_tab(app):
    app.open("graph?graph=two_triangles")
    app.go("Edit", "tab")
    app.page.get_by_test_id("stDataFrame").dblclick(position={"x": 100, "y": 52})
    app.page.locator(".gdg-input").fill("newcomer")
    app.page.keyboard.press("Enter")
    app.settle()
    app.go("Prepare", "tab")
    app.go("Edit", "tab")
    app.press("Use this graph")
    app.draws(7)
