"""What the server sends to the course's component, and what it does at its wish."""

import io
import json
import zipfile

import pytest

from ccc_explorer.course import site
from ccc_explorer.course.contents import PARTS, recorded
from ccc_explorer.course.exercises.scenes import exercise_scene
from ccc_explorer.course.worksheet import worksheet_html


def as_sent(value):
    return json.loads(json.dumps(value))


def test_the_welcome_box_leads_to_the_first_lesson(visitor):
    visitor.open()
    visitor.press("Take lesson 1")
    visitor.stay()
    assert visitor.part["name"] == next(iter(PARTS))


@pytest.mark.parametrize(
    ("link", "exercise"),
    [
        ("", (1, 1, "Who joins?")),
        ("set=999999&level=3&question=Cost", (999_999, 3, "Cost")),
        ("set=7&level=2&question=Algorithms", (7, 2, "Pivot")),
        ("set=7&question=GreedyVote&fresh=3", (3_000_007, 1, "GreedyVote")),
    ],
)
def test_a_link_opens_its_exercise(visitor, link, exercise):
    visitor.open(f"learn?lesson=exercises&{link}")
    assert visitor.part["scenes"][""] == as_sent(exercise_scene(*exercise))


def test_a_bad_link_is_told_and_marks_outlast_a_reload(visitor):
    visitor.open("learn?lesson=exercises&set=0&level=2")
    visitor.shows("Part of the link could not be used")
    visitor.wish(marks=["exercise 1 2 Cost"], place={"question": "Cost"})
    visitor.reload()
    assert visitor.part["name"] == "exercise 1 2 Cost"
    assert visitor.user.progress.solved == {"exercise 1 2 Cost"}
    assert visitor.download("Key").decode() == worksheet_html(1, 2, is_key=True)


def test_a_drawing_is_run_and_can_be_started_over(visitor):
    visitor.open("learn?lesson=pivot-change")
    first = visitor.part["scenes"][""]
    sketch = first["activity"]["pad"]["sketch"]
    visitor.wish(part="pivot-change", sketch=sketch | {"edges": sketch["edges"][1:], "version": 1})
    assert len(visitor.part["scenes"][""]["picture"]["edges"]) == len(first["picture"]["edges"]) - 1
    visitor.wish(part="pivot-change", sketch=None)
    again = visitor.part["scenes"][""]
    assert (again["picture"], again["activity"]["pad"]["sketch"]["version"]) == (first["picture"], 1)


def test_a_demo_plays_the_graph_of_the_scene_on_show(visitor):
    key, screen = list(recorded("sets").items())[-1]
    visitor.open("learn?lesson=sets")
    visitor.wish(part="sets", demo=key)
    visitor.stay()
    visitor.draws(len(screen.scene["picture"]["panels"][0]["nodes"]))


def test_the_zip_holds_the_same_parts_as_the_page(visitor, monkeypatch):
    monkeypatch.setattr(site, "PARTS", ["pivot"])
    monkeypatch.setattr(site, "LEVELS", [])
    visitor.open("learn?lesson=pivot")
    visitor.press("Make a web site of it")
    archive = zipfile.ZipFile(io.BytesIO(visitor.download("Web site as zip")))
    assert "index.html" in archive.namelist()
    script = archive.read("parts/pivot.js").decode()
    assert json.loads(script.removeprefix("cccSite.take(").removesuffix(");")) == [visitor.part]
