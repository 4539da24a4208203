import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.still

SOURCE = """
def mine(graph, rng, size=2):
    nodes = list(graph)
    yield nodes[:{}], "My first cluster."
"""


def test_saving_the_file_shows_the_new_run_and_the_work_opens_without_it(app, own_server, visitor, tmp_path):
    (file := tmp_path / "mine.py").write_text(SOURCE.format(6))
    with own_server("--algorithms", str(file)):
        app.open("steps?graph=two_triangles&algorithm=mine&step=1")
        expect(app.sentence).to_contain_text("My first cluster.")
        expect(app.page.locator(".code .lit")).to_contain_text("yield nodes[:6]")
        expect(app.page.get_by_role("dialog")).to_have_count(0)  # as a deep link on a cold server might bring
        app.go("Cluster")
        app.shows("1 cluster")
        file.write_text(SOURCE.format("nothing"))
        app.shows("line 4 of mine.py")
        file.write_text("def mine(")
        app.shows("failed to load on line 1")
        file.write_text(SOURCE.format("size"))
        app.shows("4 lone nodes")
        app.go("Export", "tab")
        saved = app.download("Save the workspace", tmp_path)
    visitor.open("graph")
    visitor.upload(saved.name, saved.read_bytes())
    visitor.shows("There is no algorithm 'mine'")
    visitor.go("Cluster")
    visitor.tab("Keep and load")
    visitor.shows("Current result")
