"""At rest, each cluster has a region that holds its members and nobody else."""

import json
from collections import Counter

import numpy as np
import pytest
from truth import ROUNDS, random_graph

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.pictures.comparison import side_by_side
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.overview import picture_of
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.story import story

pytestmark = pytest.mark.still

# The canvas itself says what a region's paint covers, at the width that the viewer gives its pen.
DRAWN = """(view) => {
    const pen = (globalThis.pen ??= document.createElement("canvas").getContext("2d"));
    Object.assign(pen, {lineWidth: 48, lineJoin: "round"});
    const paints = view.drawing.ground({...view.scene, bands: []}).hulls.filter(({fill}) => fill);
    const hulls = paints.map(({trace}, place) => {
        pen.beginPath();
        trace(pen);
        const held = view.nodes.filter(({x, y}) => pen.isPointInPath(x, y) || pen.isPointInStroke(x, y));
        const {members, isWhole} = view.scene.hulls[place];
        return [members[0].cluster, held.map(({id}) => id), isWhole];
    });
    return {nodes: view.nodes.map(({x, y, cluster}) => [x, y, cluster]), hulls};
}"""
# As text, which crosses to Python many times faster.
EVERY_FRAME = f"""({{views, player}}) => JSON.stringify(player.beats.flatMap((_, place) => {{
    player.jump(place, 0);
    return views.map({DRAWN});
}}))"""


def check_hulls(drawn, whole=True):
    clusters = np.array(drawn["nodes"])[:, 2]
    shared = [one for one, size in Counter(clusters).items() if one >= 0 and size > 1]
    assert sorted(cluster for cluster, *_ in drawn["hulls"]) == sorted(shared)
    for cluster, held, is_whole in drawn["hulls"]:
        assert held == np.flatnonzero(clusters == cluster).tolist()
        assert is_whole or not whole


def check_every_resting_frame_of_the_player(reader, show, result):
    show(story(result, palette_of(result.graph)))
    frames = json.loads(reader.viewer(EVERY_FRAME))
    for drawn in frames:
        check_hulls(drawn)
    ending = [cluster if cluster >= 0 else None for *_, cluster in frames[-1]["nodes"]]
    assert ccc.Clustering.from_labels(result.graph, ending).labels.tolist() == result.labels.tolist()


def check_every_panel_of_a_comparison(reader, show, results):
    show(side_by_side(results, palette_of(results["A"].graph)))
    panels = json.loads(reader.viewer(f"({{views}}) => JSON.stringify(views.map({DRAWN}))"))
    assert len(panels) == 3
    for drawn in panels:
        check_hulls(drawn)


@pytest.mark.parametrize("name", ["florentine", "lazy_example", "random", "aucs"])
def test_every_algorithm_in_the_player_and_in_a_comparison(reader, show, name):
    graph = random_graph(1, 20, 0.3) if name == "random" else ccc.sample(name)
    for algorithm, entry in ccc.ALGORITHMS.items():
        if name == "aucs" and not entry.heuristic:
            continue
        print(algorithm)  # a failure shows the last
        settings = Settings(algorithm).suited_to(graph)
        runs = [settings.with_seed(seed).run(graph, trace=seed < ROUNDS) for seed in range(ROUNDS + 1)]
        for result in runs[:ROUNDS]:
            check_every_resting_frame_of_the_player(reader, show, result)
        compared = {"A": ccc.cluster(graph, "pivot", 2), "B": runs[0], "C": runs[1]}
        check_every_panel_of_a_comparison(reader, show, compared)


def test_fixed_positions_stay_and_enclose_nobody(reader, show):
    result = ccc.cluster(ccc.sample("aucs"), "pivot", trace=True)
    show(story(result, palette_of(result.graph)))
    reader.page.locator(".tools summary").click()
    reader.page.get_by_label("Fixed positions").check()
    frames = json.loads(reader.viewer(EVERY_FRAME))
    for drawn in frames:
        check_hulls(drawn, whole=False)
    assert np.ptp([np.array(drawn["nodes"])[:, :2] for drawn in frames], axis=0).max() < 1e-6


@pytest.mark.parametrize("view", ["cluster", "graph"])
def test_real_and_sparse_graphs(reader, show, view):
    tracks = [((line, step), (line, step + 1)) for line in range(3, 30, 8) for step in range(30)]
    lines = ccc.ColoredGraph.from_edges(
        [(u[::way], v[::way], str(way)) for u, v in tracks for way in (1, -1)]
    )
    for graph, missing in ((ccc.sample("celegans"), 0.07), (ccc.sample("metro"), 0.5), (lines, 0.01)):
        result = ccc.cluster(graph, effort="fast", prices=ccc.Prices(missing, 0.5, True))
        show(picture_of(result, palette_of(graph), Looks(view)))
        check_hulls(
            reader.viewer(f"({{views}}) => ({DRAWN})(views[0])"),
            whole=view == "cluster" and graph is not lines,
        )
