"""The course as a plain web site, opened from the disk."""

import json
import os
import shutil
import subprocess
from html.parser import HTMLParser
from pathlib import Path

import pytest
from auditing import AUDIT, axe_script
from playwright.sync_api import expect

import ccc_explorer as ccc
from ccc_explorer.cli import main
from ccc_explorer.course.contents import PARTS, recorded
from ccc_explorer.course.exercises import questions
from ccc_explorer.course.exercises.scenes import exercise_scene
from ccc_explorer.course.outline import QUESTIONS

pytestmark = pytest.mark.still

VIEWER = Path(__file__).parents[2] / "viewer"
# Opens an address, and gives for each of its scenes the text, and the nodes and cost of each panel.
VISIT = """async ([address, name]) => {
    const root = document.querySelector(".ccc-course"), {screen} = root.course, seen = {};
    const frame = () => new Promise(requestAnimationFrame);
    location.hash = address;
    while (root.dataset.part !== name && !root.matches(".waiting")) await frame();
    for (const key of Object.keys(screen.part.scenes)) {
        screen.turnTo(key);
        const player = root.querySelector(".ccc")?.ccc.player;
        player?.jump(player.last);
        await frame();
        await frame();
        const all = (selector) => [...root.querySelectorAll(selector)];
        seen[key] = {
            text: screen.text.textContent,
            nodes: all("figure").map((one) => Number(one.dataset.drawn)),
            costs: all(".figures:not([hidden]) .total b").map((one) => one.textContent),
        };
    }
    return seen;
}"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("a course")
    assert main(["course", "-o", str(folder)]) == 0
    return folder


@pytest.fixture
def student(reader, site):
    """Has stored nothing. The test fails if the page logs an error, or asks for more than its own files."""
    page, problems = reader.page, []

    def note_message(message):
        if message.type == "error":
            problems.append(message.text)

    def note_request(request):
        if not request.url.startswith((site.as_uri(), "data:")):
            problems.append(request.url)

    reader.url = site.as_uri()
    page.goto(f"{reader.url}/index.html")
    page.evaluate("localStorage.clear()")
    page.goto("about:blank")
    page.on("console", note_message)
    page.on("request", note_request)
    yield reader
    page.remove_listener("console", note_message)
    page.remove_listener("request", note_request)
    assert problems == []


def stops():
    """The address, the name and Python's scenes of each part, and of each question at one of the levels."""
    for name in PARTS:
        yield f"lesson={name}", name, {key: screen.scene for key, screen in recorded(name).items()}
    for place, title in enumerate(QUESTIONS):
        level = place % 3 + 1
        address = f"lesson=exercises&set=5&level={level}&question={title}&fresh=2"
        yield address, f"exercise 2000005 {level} {title}", {"": exercise_scene(2_000_005, level, title)}


def text_of(html):
    parser, pieces = HTMLParser(), []
    parser.handle_data = pieces.append
    parser.feed(html)
    return "".join(pieces)


def check_scenes(seen, scenes, name):
    assert seen.keys() == scenes.keys(), name
    for key, scene in scenes.items():
        for block in scene["blocks"]:
            assert text_of(block.get("html", "")) in seen[key]["text"], (name, key)
        picture = scene.get("picture", {"panels": []})
        assert seen[key]["nodes"] == [len(panel["nodes"]) for panel in picture["panels"]], (name, key)
        if "player" in picture:
            assert seen[key]["costs"] == [f"{sum(picture['player']['frames'][-1]['cost']):g}"], (name, key)
        elif len(picture["panels"]) > 1:
            assert seen[key]["costs"] == [f"{sum(one['cost']):g}" for one in picture["panels"]], (name, key)


def answer(student, scene):
    """Give Python's answer, with the buttons."""
    asked, nodes = scene["activity"], scene["picture"]["panels"][0]["nodes"]
    if asked["kind"] == "number" and "options" not in asked:
        student.page.get_by_label("Your answer").fill(str(asked["answer"]))
        labels = []
    elif asked["kind"] == "number":
        labels = [str(asked["answer"])]
    elif asked["kind"] == "nodes":
        labels = [nodes[one]["label"][0] for one in asked["answer"] if one not in asked["given"]] or [
            "No one"
        ]
    else:
        bad = next(key for key, verdict in asked["verdicts"].items() if verdict["isBad"])
        labels = [nodes[int(one)]["label"] for one in bad.split(",")]
    for label in (*labels, "Check"):
        student.page.locator(".task").get_by_role("button", name=label, exact=True).dispatch_event("click")


def test_the_site_is_small_has_its_worksheets_and_no_key(site):
    files = [path for path in site.rglob("*") if path.is_file()]
    assert sum(path.stat().st_size for path in files) < 15_000_000
    assert len(list(site.glob("worksheets/*.html"))) == 15
    assert [path for path in files if "key" in path.name] == []


def test_every_scene_shows_what_python_described_and_axe_finds_nothing_serious(student):
    student.inject(axe_script())
    student.open("index.html")
    student.shows("1. The problem")
    for place, (address, name, scenes) in enumerate(stops()):
        student.page.emulate_media(color_scheme="dark" if place % 2 else "light")
        check_scenes(student.page.evaluate(VISIT, [address, name]), scenes, name)
        assert student.page.evaluate(AUDIT, None) == [], name


def test_every_scene_shows_in_firefox(site):
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program or not (VIEWER / "node_modules" / "puppeteer-core").exists():
        message = "No Firefox, or no puppeteer-core. Install firefox-esr, and run in viewer/: npm install"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    listed = list(stops())
    call = f"""(async () => {{
        const seen = [];
        for (const stop of {json.dumps([stop[:2] for stop in listed])}) seen.push(await ({VISIT})(stop));
        return seen;
    }})()"""
    asked = json.dumps({"program": program, "address": (site / "index.html").as_uri(), "call": call})
    walk = json.loads(subprocess.check_output(["node", VIEWER / "tests/firefox.js"], input=asked.encode()))
    assert walk["errors"] == []
    assert [one for one in walk["requests"] if not one.startswith((site.as_uri(), "data:"))] == []
    for seen, (_, name, scenes) in zip(walk["value"], listed, strict=True):
        check_scenes(seen, scenes, name)


def test_pythons_answer_to_every_question_is_right_and_the_score_outlasts_a_reload(student):
    student.open("index.html")
    asked = [
        (address, name, scenes[""])
        for address, name, scenes in stops()
        if "fresh" not in address and "" in scenes
    ]
    for title in QUESTIONS:
        address = f"lesson=exercises&set=2&level=2&question={title}"
        asked.append((address, f"exercise 2 2 {title}", exercise_scene(2, 2, title)))
    for address, name, scene in asked:
        if scene.get("activity", {}).get("kind") in ("nodes", "number", "triplet"):
            student.page.evaluate(VISIT, [address, name])
            answer(student, scene)
            assert student.page.locator(".verdict").inner_text().startswith("Right."), name
    student.page.reload()
    student.shows("10 of 10 right on the algorithms")
    student.press("Cost")
    student.shows("3 of 4 right on the basics")


def test_drags_cost_what_python_says_and_reach_the_optimum_of_an_exercise(student):
    graph = questions.graph_for(1, 1, 3)
    best = ccc.cluster(graph, "exact")
    student.open("index.html#lesson=exercises&question=Optimum")
    student.press("Check")
    student.shows("Put some nodes together first.")
    labels = list(range(graph.n_nodes))
    for host, *others in map(sorted, best.communities()):
        for node in others:
            student.drag(node, host)
            labels[graph.index(node)] = graph.index(host)
            student.shows(f"Your cost is {ccc.Clustering.from_labels(graph, labels).cost.total}:")
    student.press("Cost")
    student.press("Optimum")
    student.shows(f"Your cost is {best.cost.total}:")
    student.press("Check")
    student.shows("1 of 4 right on the basics. ✓ Optimum")


def test_no_answer_and_a_wrong_triplet_forfeit_nothing_and_fresh_ones_run_out(student):
    student.open("index.html#lesson=exercises")
    student.press("Check")
    student.shows("Pick some nodes first.")
    answer(student, exercise_scene(1, 1, "Who joins?"))
    student.press("Bad triplet")
    scene = exercise_scene(1, 1, "Bad triplet")
    fine = next(key for key, verdict in scene["activity"]["verdicts"].items() if not verdict["isBad"])
    names = [scene["picture"]["panels"][0]["nodes"][int(one)]["label"] for one in fine.split(",")]
    for name in (*names, "Check"):
        student.press(name)
    student.shows("Not quite.")
    for name in names:
        student.press(name)
    answer(student, scene)
    student.shows("2 of 4 right")
    for button in ("Cost", "Try a fresh one", "Try a fresh one"):
        student.press(button)
        student.page.get_by_label("Your answer").fill("99")
        student.page.keyboard.press("Enter")
    student.shows("No fresh one is left")


def test_in_a_frame_that_may_not_store_the_score_lasts_for_the_visit(student, site):
    address = "index.html#lesson=exercises&question=Cost"
    frame = f'<iframe sandbox="allow-scripts" src="{address}" width="1200" height="700"></iframe>'
    files = {"/platform.html": frame}

    def host(route):
        path = route.request.url.removeprefix("http://127.0.0.1")
        if path in files:
            route.fulfill(body=files[path], content_type="text/html")
        else:
            route.fulfill(path=site / path.lstrip("/"))

    page, errors = student.page.context.new_page(), []
    page.on("pageerror", lambda error: errors.append(error))
    page.route("**/*", host)
    page.goto("http://127.0.0.1/platform.html")
    inner = page.frame_locator("iframe")
    inner.get_by_label("Your answer").fill(str(exercise_scene(1, 1, "Cost")["activity"]["answer"]))
    inner.get_by_role("button", name="Check").click()
    expect(inner.get_by_text("1 of 4 right")).to_be_visible()
    expect(inner.get_by_text("This browser keeps nothing here")).to_be_visible()
    assert errors == []


def test_a_clicker_goes_through_the_whole_course_with_all_text_in_view_and_back(student):
    look = """() => {
        const root = document.querySelector(".ccc-course"), {text, key} = root.course.screen;
        const inView = (one) => one.checkVisibility() && one.getBoundingClientRect().bottom <= innerHeight;
        const isWhole = (one) => inView(one) && one.scrollHeight <= one.clientHeight + 1;
        const step = root.querySelector(".ccc")?.ccc.player?.place;
        return {
            at: [root.dataset.part, key, step, !!text.querySelector(".verdict")],
            isInView: [text, ...root.querySelectorAll(".code, .sentence")].every(isWhole)
                && inView(root.querySelector("h1")) && !text.querySelector("details[open]"),
        };
    }"""

    def click(key):
        student.page.keyboard.press(key)
        student.page.wait_for_function(
            """() => {
                const {part} = document.querySelector(".ccc-course").dataset;
                return location.hash === `#lesson=${part.startsWith("exercise") ? "exercises" : part}`;
            }"""
        )
        return student.page.evaluate(look)

    student.open("index.html#lesson=why")
    student.press("Present")
    way = [student.page.evaluate(look)]
    while way[-1]["at"][0] in PARTS:
        way.append(click("PageDown" if len(way) % 2 else "ArrowRight"))
        assert way[-1] != way[-2]
    assert [one["at"] for one in way if not one["isInView"]] == []
    places = [one["at"] for one in way]
    assert list(dict.fromkeys(name for name, *_ in places))[:-1] == list(PARTS)
    assert [is_told for name, _, _, is_told in places if name == "pivot"] == [False, True]
    frames = recorded("pivot-watch")[""].scene["picture"]["player"]["frames"]
    assert [step for name, _, step, _ in places if name == "pivot-watch"] == list(range(len(frames)))
    start = next(place for place, (name, *_) in enumerate(places) if name == "three")
    student.page.evaluate("location.hash = 'lesson=three'")
    student.shows("A guarantee says")
    assert [click("PageUp")["at"] for _ in range(start)] == places[:start][::-1]


def test_on_a_phone_no_part_is_wider_than_the_screen(student):
    student.page.set_viewport_size({"width": 390, "height": 844})
    student.open("index.html")
    for name in PARTS:
        student.page.evaluate("(name) => { location.hash = `lesson=${name}`; }", name)
        expect(student.page.locator(".ccc-course")).to_have_attribute("data-part", name)
        assert student.page.evaluate("document.documentElement.scrollWidth") <= 390, name
