import random
from xml.etree import ElementTree

import networkx as nx
import openpyxl
import pytest
from scipy.spatial.distance import pdist
from truth import pair_colors

import ccc_explorer as ccc
from ccc_explorer.export.networks import gexf_bytes
from ccc_explorer.export.tables import csv_bytes
from ccc_explorer.files.typed import graph_from_rows, rows_of
from ccc_explorer.pictures.appearance import Appearance
from ccc_explorer.pictures.layout import in_sunflowers
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of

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
@pytest.mark.slow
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


def test_exported_edges_carry_their_disagreement(tmp_path):
    graph = ccc.ColoredGraph.from_edges([("a", "b", "x"), ("b", "c", "x"), ("a", "c", "y"), ("c", "d", "x")])
    ccc.save(ccc.Clustering.from_labels(graph, [0, 0, 0, 1]), tmp_path / "result.graphml")
    edges = nx.read_graphml(tmp_path / "result.graphml").edges(data="disagreement")
    assert {u + v: kind for u, v, kind in edges} == {"ab": "none", "bc": "none", "ac": "color", "cd": "inter"}


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "graphml", "gexf"])
def test_names_like_comments_line_ends_and_directions_read_back(suffix, tmp_path):
    graph = ccc.ColoredGraph.from_edges(
        [("# a", "% b", "mutual"), ("% b", "c\rd", "directed"), ("c\rd", "# a", "mutual")]
    )
    ccc.save(result := ccc.cluster(graph, "pivot"), path := tmp_path / f"out.{suffix}")
    if suffix == "csv":
        assert ccc.read_clustering(path, graph).cost == result.cost
        path.write_bytes(csv_bytes(graph.to_pandas()))
    assert pair_colors(ccc.read_graph(path)) == pair_colors(graph)


def test_gephi_gets_our_positions_our_paint_and_a_kind_for_parallel_edges():
    result = ccc.cluster(ccc.sample("florentine"), "pivot")
    root, drawn = ElementTree.fromstring(gexf_bytes(result)), result_picture(result, palette_of(result.graph))
    places = [(float(one.get("x")), -float(one.get("y"))) for one in root.findall(".//{*}position")]
    assert places == [(node["x"], node["y"]) for node in drawn["panels"][0]["nodes"]]
    edges = root.findall(".//{*}edge")
    assert len({(edge.get("source"), edge.get("target"), edge.get("kind")) for edge in edges}) == 35
    paints = {
        edge.get("kind"): "#" + bytes(int(edge.find("{*}color").get(part)) for part in "rgb").hex()
        for edge in edges
    }
    assert paints == {name: hue.lower() for name, hue in palette_of(result.graph).items()}


def test_a_graph_too_large_to_draw_is_exported_with_its_nodes_apart():
    result = ccc.cluster(ccc.generate("bonchi", n=300, K=40), "greedy_vote")
    assert pdist(in_sunflowers(result.labels).view(float).reshape(-1, 2)).min() > 26


def test_an_export_has_the_chosen_looks():
    result = ccc.cluster(ccc.sample("aucs"), "pivot")
    looks = Looks("graph", "attribute:role", "degree", "attribute:group")
    appearance = Appearance(palette_of(result.graph), looks)
    drawn = result_picture(result, appearance.palette, looks)["panels"][0]["nodes"]
    for node, item in zip(
        ElementTree.fromstring(gexf_bytes(result, appearance)).findall(".//{*}node"), drawn, strict=True
    ):
        hue = "#" + bytes(int(node.find("{*}color").get(part)) for part in "rgb").hex()
        assert (node.get("label"), hue) == (item["label"], item["hue"].lower())
        assert float(node.find("{*}size").get("value")) == item["size"]
        assert float(node.find("{*}position").get("x")) == item["x"]
