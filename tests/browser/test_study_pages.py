from playwright.sync_api import expect

import ccc_explorer as ccc


def check_that_zoom_pan_and_hover_are_linked(app):
    cameras = (
        "({views}) => views.map((view) => [view.scale, view.surface.camera.position.x].map((x) => "
        "x.toFixed(2)))"
    )
    before = app.viewer(cameras)
    app.page.mouse.move(*app.place_of("U4"))
    assert app.viewer("({views}) => views.map((view) => view.scene.hovered?.label)") == ["U4", "U4"]
    app.page.mouse.wheel(0, -300)
    app.settle()
    zoomed = app.viewer(cameras)
    app.page.mouse.down()
    app.page.mouse.move(600, 300, steps=5)
    app.page.mouse.up()
    app.settle()
    panned = app.viewer(cameras)
    assert before[0] != zoomed[0] == zoomed[1] != panned[0] == panned[1]


def test_a_point_of_the_distribution_opens_its_run(app):
    app.open("compare?graph=florentine&A=chromatic_balls&B=vote&wall.varies=seed")
    app.shows("Ranking")
    app.shows("can take only one color per pair")
    expect(app.page.get_by_text("Looking for a lower bound")).to_have_count(0)  # it redraws the chart
    app.settle()
    point = app.page.locator(".st-key-costs .scatterlayer .trace").last.locator(".point").first
    point.scroll_into_view_if_needed()
    point.hover(force=True)
    run = app.page.locator(".hovertext").text_content()
    point.click(force=True)
    title, cost = run.split(": ")
    expect(app.page.locator("figcaption").first).to_contain_text(f"A: {title}{cost.capitalize()}")


def test_a_comparison_shows_its_parts_morphs_and_comes_back_by_link(app):
    graph = ccc.sample("aucs")
    app.open("compare?graph=aucs&A=anneal&B=greedy_vote&C=pivot&tab=pair")
    check_that_zoom_pan_and_hover_are_linked(app)
    app.choose("Result B", "B: Pivot")
    app.page.reload()
    result = ccc.cluster(graph, "pivot")
    parts = app.page.locator("figcaption .parts").last
    expect(parts).to_have_text(
        f"inter {result.cost.inter} intra {result.cost.intra} color {result.cost.color}"
    )
    expect(parts).to_be_in_viewport()
    app.page.mouse.move(*app.place_of("U4"))
    company = (result.labels == result.labels[graph.index("U4")]).sum()
    assert app.viewer("({views}) => views[1].scene.spotlight.size") == company
    app.page.get_by_label("Only the pairs").check()
    a, b = app.viewer("({views}) => views.map((view) => view.scene.pairs.length)")
    assert b - a == result.cost.total - 222
    app.button("Morph from one to the next, again and again").click()
    for title in ("B: Pivot", "A: Annealing"):
        expect(app.page.locator("figcaption")).to_have_count(1)
        expect(app.page.locator("figcaption")).to_contain_text(title)


def test_a_sweep_starts_by_itself_and_a_point_opens_its_graph(app):
    app.open("experiments", drawn=False)
    app.choose("Experiment", "Bonchi et al., Figure 4")
    app.shows(ccc.PRESETS["bonchi4"].paper_found[:30])
    app.settle()
    expect(app.page.get_by_role("button", name="Means")).to_be_visible()  # so the chart changes no more
    app.shows("Everyone alone")
    app.settle()
    point = app.page.locator(".scatterlayer .point").first
    point.hover(force=True)
    expect(app.page.locator(".hovertext").first).to_be_visible()
    point.click(force=True)
    cost = ccc.cluster(ccc.generate("bonchi", n=1000, K=50, h=5, p=0.5, q=0.005, w=0.5), "pivot").cost.total
    app.shows(f"A: PivotCost {cost:,}")
