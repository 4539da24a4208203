import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.still

MARKUP = (
    "source;target;kind\n<img src=//example.invalid/a>;![x](//example.invalid/b);:red[x]\n東京;<img "
    "src=//example.invalid/a>;:red[x]\n"
)


def test_upload_then_a_bad_or_doubtful_file_changes_nothing(app):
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
    app.shows("Still open: ties.csv")
    app.upload("broken.graphml", b"<graphml><node")
    app.shows("damaged or cut short")
    app.draws(3)
    app.page.get_by_role("button", name="Remove broken.graphml").click()
    app.settle()
    app.upload("class.csv", b"Student,Friend 1,Friend 2\nAna,Ben,Cy\nBen,Ana,Dee\nCy,Ana,Ben\nDee,Ben,Eli")
    expect(app.page.get_by_role("img", name="5 nodes, 5 edges, 1 color")).to_be_visible()
    expect(app.page.get_by_role("combobox", name="Graph", exact=True)).to_have_value("ties.csv")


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
