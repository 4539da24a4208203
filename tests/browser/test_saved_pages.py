"""Saved pages and a notebook's pictures: they regroup with no server, and a player fits a small frame."""

import html
from dataclasses import astuple

import pytest
from playwright.sync_api import expect

import ccc_explorer as ccc
from ccc_core.support.wording import figure
from ccc_explorer.analysis.editing import move_beside
from ccc_explorer.course.examples import all_alone
from ccc_explorer.export.web_page import headline, result_html
from ccc_explorer.pictures.appearance import Appearance

pytestmark = pytest.mark.still


def drag(reader, *points):
    reader.drag(*points, release=False)
    reader.page.mouse.up()


def shows_cost(page, result):
    inter, intra, color = map(figure, astuple(result.priced))
    words = f"Cost {figure(result.priced.total)} inter {inter} intra {intra} color {color}"
    expect(page.locator(".alive .figures")).to_have_text(words, timeout=5000)


def eva_with_finn(result):
    return move_beside(result, [result.graph.index("Eva")], result.graph.index("Finn"))


def clusters_on_show(reader):
    return reader.viewer("({views}) => views[0].nodes.map(({cluster}) => cluster)")


@pytest.mark.parametrize("prices", [ccc.Prices(), ccc.Prices(0.3, 0.5, by_degree=True)])
def test_a_drag_in_a_saved_page_changes_the_cost_the_heading_and_the_figure(reader, tmp_path, prices):
    page, result = reader.page, ccc.cluster(ccc.sample("neighbors"), "pivot", prices=prices)
    after = eva_with_finn(result)
    assert after.priced != result.priced
    ccc.save(result, tmp_path / "result.html")
    page.goto((tmp_path / "result.html").as_uri())
    reader.draws(result.graph.n_nodes)
    shows_cost(page, result)
    drag(reader, "Eva", "Finn")
    shows_cost(page, after)
    expect(page.locator("h1")).to_contain_text("Changed by hand")
    assert "Pivot" not in page.title()
    reader.text("Figure and zoom").click()
    svg = reader.download("Download as SVG", tmp_path).read_text("utf-8")
    assert "Changed by hand" in svg
    assert "Pivot" not in svg

    reader.button("Start over").click()
    shows_cost(page, result)
    expect(page.locator("h1")).to_have_text(headline(result))
    page.keyboard.press("Control+z")
    shows_cost(page, after)
    reader.button("Undo").click()
    shows_cost(page, result)


def test_keys_regroup_a_notebooks_picture(reader):
    result = ccc.cluster(ccc.sample("neighbors"))
    reader.page.set_content(result._repr_html_())
    frame = reader.page.frame_locator("iframe")
    shows_cost(frame, result)
    for key in ("ArrowRight", "Space", "Enter"):
        frame.locator(".stage").press(key)
    shows_cost(frame, move_beside(result, [result.labels.tolist().index(0)], None))


def test_changes_last_as_long_as_the_picture_is_the_same(reader, show):
    graph = ccc.sample("neighbors")
    picture, result = all_alone(graph) | {"alive": True}, ccc.cluster(graph)
    show(picture | {"alive": {"labels": result.labels.tolist()}})
    shows_cost(reader.page, result)
    reader.viewer("(viewer) => { viewer.pick = (picked) => { globalThis.picked = picked; }; }")
    drag(reader, "Eva", "Finn")
    after = eva_with_finn(result)
    changed = {"labels": after.labels.tolist(), "cost": list(astuple(after.priced)), "steps": 2}
    assert reader.page.evaluate("picked") == {"changed": changed}
    show(picture)
    assert clusters_on_show(reader) == after.labels.tolist()
    show(picture | {"note": "Another"})
    assert clusters_on_show(reader) == list(range(graph.n_nodes))


def test_on_a_phone_a_move_leaves_a_far_cluster_where_it_is(reader):
    result = ccc.cluster(ccc.sample("neighbors"))
    reader.page.set_viewport_size({"width": 390, "height": 800})
    reader.page.set_content(result_html(result))
    reader.draws(result.graph.n_nodes)
    goal = "({views}) => views[0].nodes.find(({label}) => label === 'Max').goal"
    before = reader.viewer(goal)
    drag(reader, "Eva", "Finn")
    shows_cost(reader.page, eva_with_finn(result))
    assert reader.viewer(goal) == pytest.approx(before)


def test_a_part_of_a_graph_lets_no_node_be_dragged(reader, show):
    result = ccc.cluster(ccc.sample("neighbors"))
    show(Appearance.of(result).picture(result, opened=0))
    reader.rest()
    nodes = "({views}) => views[0].nodes.map(({label, x, y}) => [label, x, y])"
    before = reader.viewer(nodes)
    drag(reader, before[0][0], before[1][0])
    assert reader.viewer(nodes) == before


# Goes to the longest sentences, and lists what is cut off or covered.
HIDDEN = """async (root) => {
  const { player } = root.ccc;
  const slider = root.querySelector(".controls input[type=range]");
  const { frames } = player.story;
  const lengths = frames.map(({ text }) => text.length);
  const longestFirst = [...frames.keys()].sort((one, other) => lengths[other] - lengths[one]);
  const justShort = longestFirst.filter((place) => lengths[place] <= 110); // longer ones are set smaller
  const faults = [];
  const box = (selector) => root.querySelector(selector).getBoundingClientRect();
  for (const place of [0, frames.length - 1, ...longestFirst.slice(0, 3), ...justShort.slice(0, 1)]) {
    slider.value = place;
    slider.dispatchEvent(new Event("input"));
    await new Promise(requestAnimationFrame);
    const sentence = root.querySelector(".sentence p");
    const code = root.querySelector(".code");
    const holds = {
      "the step is shown": sentence.textContent === frames[place].text,
      "the sentence is whole": box(".sentence p").bottom <= box(".sentence").bottom,
      "the pseudocode is whole": code.scrollHeight <= code.clientHeight + 1,
      "nothing lies on the controls": [...root.querySelectorAll("aside > *")].every(
        (part) => part.getBoundingClientRect().bottom <= box(".controls").top),
      "the controls are in view": box(".controls").bottom <= innerHeight,
      "nothing lies beside the frame": document.documentElement.scrollWidth <= innerWidth,
      "the picture has room": box(".stage").width >= 320 && box(".stage").height >= 220,
    };
    for (const [claim, isTrue] of Object.entries(holds)) {
      if (!isTrue) faults.push(`${place}: not so that ${claim}`);
    }
  }
  return faults;
}"""


@pytest.mark.parametrize("algorithm", ccc.ALGORITHMS)
def test_a_player_in_a_small_frame_shows_all_that_it_says(reader, algorithm):
    page = html.escape(result_html(ccc.cluster(ccc.sample("neighbors"), algorithm, trace=True)))
    reader.page.set_content(f'<iframe srcdoc="{page}" width="740" height="480"></iframe>')
    player = reader.page.frame_locator("iframe").locator(".ccc.playing")
    faults = player.evaluate(HIDDEN)
    assert faults == []
