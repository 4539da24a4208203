from playwright.sync_api import expect

import ccc_explorer as ccc

THREE = "compare?graph=aucs&A=pivot&B=reduce_and_cluster&C=greedy_vote"
# The pixels of a matrix in the hues of a cut edge, a missing edge and a wrong color, in cells.
INK = """(canvas) => {
    const {data} = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const hues = ["133,140,150", "240,120,0", "194,63,180"], pixels = [0, 0, 0];
    for (let at = 0; at < data.length; at += 4) pixels[hues.indexOf(data.slice(at, at + 3).join())]++;
    return pixels.map((own) => own * (61 / canvas.width) ** 2);
}"""


def test_the_wall_has_equal_ink_lights_a_cluster_in_all_and_opens_a_pair_by_keyboard(app, tmp_path):
    result = ccc.cluster(ccc.sample("aucs"), "pivot")
    app.open(THREE)
    app.shows("Cheapest, at")
    picture = app.page.locator(".ccc-wall .picture").first
    cells = picture.locator("canvas").first.evaluate(INK)
    for drawn, cost in zip(cells, (result.cost.inter, result.cost.intra, result.cost.color), strict=True):
        assert 0.9 < drawn / (2 * cost) < 1.1
    picture.press("ArrowRight")
    expect(app.page.locator(f"figure[data-lit='{result.sizes[result.labels[0]]}']")).to_have_count(3)
    assert app.download("Save this figure", tmp_path).read_bytes().startswith(b"\x89PNG")
    saved = app.download("Offline page", tmp_path)
    picture.press("Enter")
    expect(app.page.locator(".ccc figcaption").last).to_contain_text("GreedyVote")
    app.page.goto(saved.as_uri())
    expect(app.page.locator("figure[data-drawn='61']")).to_have_count(3)


def test_the_slider_shows_its_step_and_comes_back_by_link_and_by_undo(app):
    app.open(f"{THREE}&wall.varies=value")
    app.shows("Cheapest, at")
    app.page.get_by_role("slider").press("End")
    app.shows("ε = 1")
    app.page.wait_for_url("**wall.value=1.0*")
    app.press("Undo")
    app.shows("ε = 0.55")
    app.press("Redo")
    app.page.reload()
    app.shows("ε = 1")


def test_a_band_of_the_flow_lights_its_nodes_in_every_relation_also_offline(app, tmp_path):
    app.open("compare?graph=romeo&tab=wall&wall.varies=relation")
    app.shows("No groups stand out from chance in")
    assert app.download("Save this figure", tmp_path).read_bytes().startswith(b"\x89PNG")
    app.page.goto(app.download("Offline page", tmp_path).as_uri())
    expect(app.page.locator("figure[data-drawn='29']")).to_have_count(6)
    app.page.locator(".flow").hover(position={"x": 14, "y": 24})
    expect(app.page.get_by_role("status")).to_contain_text("Act I to Act II: ")
    expect(app.page.locator("figure[data-lit='0']")).to_have_count(0)
