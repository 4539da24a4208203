import io
import json
import random
from pathlib import Path

import networkx as nx
import openpyxl
import pytest
from truth import pair_colors

import ccc_core as ccc
from ccc_core.inspection import as_python
from ccc_core.io.typed import graph_from_rows, rows_of
from ccc_core.io.writing import csv_bytes
from ccc_core.recipes import Recipe, from_query
from ccc_core.settings import Settings

NAMES = [
    "=1+1",
    "'=1",
    "+x",
    "-1",
    "-a",
    "@b",
    "007",
    "7",
    "NA",
    "a,b",
    'say "hi"',
    "two\nlines",
    "</script>",
    "東京",
    "source",
    "#tag",
    "a;b",
    "&amp;",
]


def awkward_graph(seed):
    rng = random.Random(seed)
    return ccc.ColoredGraph.from_edges([(*rng.sample(NAMES, 2), rng.choice(NAMES[:5])) for _ in range(40)])


@pytest.mark.parametrize("seed", range(8))
def test_our_exports_read_back_unchanged(seed, tmp_path):
    graph = awkward_graph(seed)
    result = ccc.cluster(graph, "pivot", seed, model=("single_satisfy", "hamming")[seed % 2])
    assert pair_colors(ccc.read_graph(csv_bytes(graph.to_pandas()))) == pair_colors(graph)
    assert pair_colors(graph_from_rows(rows_of(graph))) == pair_colors(graph)
    for suffix in ("csv", "xlsx", "graphml", "gexf", "json"):
        ccc.save(result, path := tmp_path / f"result.{suffix}")
        if suffix != "csv":
            assert pair_colors(ccc.read_graph(path)) == pair_colors(graph)
        if suffix in ("csv", "xlsx"):
            assert ccc.read_clustering(path, graph, result.model).to_frame().equals(result.to_frame())
    for network in (nx.read_graphml(tmp_path / "result.graphml"), nx.read_gexf(tmp_path / "result.gexf")):
        assert dict(network.nodes(data="cluster")) == dict(zip(graph.nodes, result.labels + 1, strict=True))


def test_a_formula_stays_text(tmp_path):
    result = ccc.cluster(ccc.ColoredGraph.from_edges([("=1+1", "b", "@red")]), "pivot")
    ccc.save(result, tmp_path / "result.xlsx")
    cells = [
        cell for sheet in openpyxl.load_workbook(tmp_path / "result.xlsx") for row in sheet for cell in row
    ]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    assert "'=1+1,1,'@red" in csv_bytes(result.to_frame()).decode()


def test_a_clustering_made_elsewhere():
    graph = ccc.sample("two_triangles")
    with pytest.warns(UserWarning, match="D, E and F"):
        assert ccc.read_clustering(b"A\tx\nB\tx\nC\tx", graph).cost.total == 8
    with pytest.raises(ccc.InputError, match="no node 'Q'"):
        ccc.read_clustering(b"node,cluster\nQ,1", graph)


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
    path = Path(__file__).parent / "data/workspace-v1.json"
    workspace = ccc.load_workspace(path)
    assert {title: result.cost.total for title, result in workspace.results.items()} == {
        "Current result": 5,
        "All together": 12,
    }
    assert pair_colors(workspace.graph) == pair_colors(ccc.sample("two_triangles"))
    assert (workspace.graph.names[0], workspace.graph.truth_attribute) == ("Node A", "group")
    assert Settings.of(workspace.settings) == Settings("greedy_vote", (("epsilon", 0.6),), 2, polish=True)
    with pytest.raises(ccc.InputError, match=r"version 2.*Update"):
        ccc.read_graph(json.dumps(json.loads(path.read_text()) | {"version": 2}).encode())


@pytest.mark.parametrize(
    "recipe",
    [
        Recipe.of_sample("aucs").then("keep_colors", ["work"]).then("min_degree_core", 3),
        Recipe.of_generator("bonchi", 7, {"n": 30, "q": 0.125}),
    ],
)
def test_a_link_and_a_script_give_the_same_result(recipe):
    settings = Settings.parse("greedy_vote:epsilon=0.7,seed=3,polish=true")
    assert Settings.from_texts({name: str(value) for name, value in settings.arguments.items()}) == settings
    result, scope = settings.run(from_query(recipe.query())[-1][0]), {}
    for script in (recipe.script(settings), [*recipe.script(settings)[:-1], as_python(result)]):
        exec("\n".join(script), scope)
        assert scope["result"].to_frame().equals(result.to_frame())
