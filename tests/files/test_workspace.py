import io
import json
from pathlib import Path

import pytest
from truth import pair_colors

import ccc_explorer as ccc
from ccc_core.running.settings import Settings


def test_a_workspace_keeps_everything():
    graph = ccc.sample("aucs")
    result = ccc.cluster(graph, "pivot", 4, model="hamming", polish=True)
    opened = ccc.load_workspace(
        io.StringIO(ccc.Workspace(graph, {"seed": 4}, {"mine": result}, "Title").to_json())
    )
    copy = opened.results["mine"]
    assert (opened.graph, opened.settings, opened.title) == (graph, {"seed": 4}, "Title")
    assert copy.to_frame().equals(result.to_frame())
    assert (copy.cost, copy.unpolished.cost, copy.algorithm, copy.seed) == (
        result.cost,
        result.unpolished.cost,
        "pivot",
        4,
    )


def test_version_1_opens_and_a_newer_one_is_explained():
    path = Path(__file__).parents[1] / "data/workspace-v1.json"
    workspace = ccc.load_workspace(path)
    assert {title: result.cost.total for title, result in workspace.results.items()} == {
        "Current result": 5,
        "All together": 12,
    }
    assert pair_colors(workspace.graph) == pair_colors(ccc.sample("two_triangles"))
    assert (workspace.graph.names[0], workspace.graph.truth_attribute) == ("Node A", "group")
    assert Settings.of(workspace.settings) == Settings("greedy_vote", (("epsilon", 0.6),), 2, polish=True)
    with pytest.raises(ccc.InputError, match=r"version 99.*Update"):
        ccc.read_graph(json.dumps(json.loads(path.read_text()) | {"version": 99}).encode())


def test_a_workspace_keeps_how_often_a_color_was_listed():
    graph = ccc.ColoredGraph.from_edges([("a", "b", "red"), ("a", "b", "blue"), ("b", "a", "blue")])
    opened = ccc.load_workspace(ccc.Workspace(graph).to_json().encode()).graph
    assert ccc.reduce_colors(opened, "most").colors == ("blue",)


def test_version_2_opens_with_its_weights_prices_names_and_steps():
    workspace = ccc.load_workspace(Path(__file__).parents[1] / "data/workspace-v2.json")
    result = workspace.results["Current result"]
    assert (result.names, result.prices) == ({0: "Ours"}, ccc.Prices(0.5, 0.5, True, True))
    assert result.priced.total == pytest.approx(0.5 * 1.2 * 0.8)
    assert workspace.steps == (("min_weight", (2,)),)
    assert ccc.min_weight(workspace.original, 2) == workspace.graph


def test_version_3_opens_with_its_looks():
    workspace = ccc.load_workspace(Path(__file__).parents[1] / "data/workspace-v3.json")
    assert workspace.looks == {"view": "matrix", "color": "cluster"}
