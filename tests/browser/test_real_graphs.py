"""Large pictures: their bands, their labels, and the ways into them."""

import pytest
from playwright.sync_api import expect

import ccc_explorer as ccc
from ccc_explorer.pictures.overview import picture_of
from ccc_explorer.pictures.palette import palette_of

WORM = "?graph=celegans&effort=fast&missing=0.07&wrong_color=0.5&by_degree=true"
BAND = """({views: [view]}) => {
    const {middle, connection} = view.scene.bands.find((band) => band.middle);
    const at = view.surface.network.canvasToDOM(middle), frame = view.stage.getBoundingClientRect();
    return [at.x + frame.left, at.y + frame.top, connection.count];
}"""
# For each label without a leader: the nodes and the clusters that lie at least as near to it as its own.
RIVALS = """({views: [view]}) => {
    const pen = document.createElement("canvas").getContext("2d"), {scale} = view;
    return view.painter.labels().filter(({leader, inverse}) => !leader && !inverse).flatMap((label) => {
        pen.font = `${label.bold ? 700 : 500} ${label.size}px ${view.scene.theme.font}`;
        const [across, down] = [pen.measureText(label.text).width / 2 / scale, label.size / 2 / scale];
        const gap = ({x, y, size}) => Math.hypot(
            Math.max(Math.abs(x - label.x) - across, 0), Math.max(Math.abs(y - label.y) - down, 0)) - size;
        const own = label.node ? [label.node] : label.hull?.members ?? view.nodes;
        const least = Math.min(...own.map(gap));
        return view.nodes.filter((node) => !own.includes(node) && gap(node) < least).map(() => label.text);
    });
}"""
NAMED = "({views: [view]}) => view.painter.labels().flatMap(({node}) => node ? [node.id] : [])"


@pytest.mark.parametrize("name", ["celegans", "metro", "umls"])
def test_labels_go_to_the_hubs_and_lie_nearest_to_their_own(reader, show, name):
    graph = ccc.sample(name)
    result = ccc.cluster(graph, effort="fast", prices=ccc.Prices(0.1, 0.5, True))
    show(picture_of(result, palette_of(graph)))
    reader.rest()
    reader.page.wait_for_timeout(400)
    degrees, named = reader.viewer("({views}) => views[0].scene.degrees"), reader.viewer(NAMED)
    assert degrees.index(max(degrees)) in named
    assert reader.viewer(RIVALS) == []


def test_a_band_names_its_bridges_and_the_zoom_brings_every_edge(app):
    app.open(WORM)
    app.rest()
    x, y, count = app.viewer(BAND)
    app.page.mouse.click(x, y)
    app.settle()
    expect(app.page.locator(".ccc-card")).to_contain_text(f"{count} edges: chemical")
    app.shows("Main bridge")
    app.press("Close")
    expect(app.page.locator(".ccc-card")).to_be_hidden()
    far = len(app.viewer(NAMED))
    app.page.locator(".tools summary").click()
    for _ in range(3):
        app.button("Zoom in").click()
    app.shows("missing (intra)")
    assert len(app.viewer(NAMED)) > far


def test_a_search_flies_to_the_node_and_looks_come_back_by_link(app):
    app.open("?graph=metro&algorithm=greedy_vote")
    app.page.get_by_role("textbox", name="Find a node").fill("pere lachaise")
    app.page.keyboard.press("Enter")
    expect(app.page.locator(".ccc-card h5")).to_contain_text("Père Lachaise")
    app.shows("Neighbors:")
    app.page.wait_for_timeout(1500)
    assert app.place_of("Père Lachaise") == pytest.approx(app.spot(0.5, 0.5), abs=5)
    app.page.get_by_role("button", name="Looks").click()
    app.choose("Color by", "Cluster")
    app.shows("Hue: cluster")
    app.page.reload()
    app.shows("Hue: cluster")


def test_a_graph_past_the_limit_opens_as_clusters_to_go_into(app):
    app.open("?graph=bonchi&graph.n=5200&graph.K=200&graph.p=0.9&graph.q=0.0001&algorithm=greedy_vote")
    app.shows("Each disc is a cluster")
    label, members = app.viewer("({views: [{nodes: [first]}]}) => [first.label, first.members]")
    app.page.mouse.dblclick(*app.place_of(label))
    app.shows("The rest of the graph is left out")
    app.press("All clusters")
    app.shows("Each disc is a cluster")
    app.click_node(label)
    app.press("Open it")
    app.press("Cluster it on its own")
    app.draws(members)
