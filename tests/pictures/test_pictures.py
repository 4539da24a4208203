import json

import numpy as np
import pandas as pd
import pytest

import ccc_explorer as ccc
from ccc_explorer.export.web_page import result_html
from ccc_explorer.pictures import layout, overview
from ccc_explorer.pictures.comparison import side_by_side
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.palette import natural_order, palette_of
from pages.charts import result_charts as charts
from pages.charts.sweep_charts import spread_apart


def test_named_colors_are_drawn_so_and_rare_ones_share_gray():
    names = ["red", "#1f77b4", *(f"kind {number}" for number in range(60))]
    palette = palette_of(ccc.ColoredGraph.from_edges([("hub", name, name) for name in names]))
    assert (palette["red"], palette["#1f77b4"]) == ("#E12D19", "#1f77b4")
    assert len(set(palette.values())) == len(palette) < len(names)


@pytest.fixture(scope="module")
def large():
    return ccc.cluster(ccc.generate("bonchi", n=5_200, K=400, q=0.0002), "greedy_vote")


def test_a_large_graph_opens_as_named_clusters_and_says_what_it_leaves_out(large):
    whole, part = overview.picture_of(large, {}), overview.picture_of(large, {}, opened=2)
    discs = whole["panels"][0]["nodes"]
    assert f"{(large.sizes > 1).sum() - len(discs):,} smaller clusters" in whole["note"]
    assert all(len(disc["label"].split()) > 1 for disc in discs)
    assert set(np.flatnonzero(large.labels == 2)) < {node["ref"] for node in part["panels"][0]["nodes"]}
    assert "left out" in part["note"]
    assert len(side_by_side({"A": large, "B": large}, {})["panels"][1]["nodes"]) == len(discs)


def test_a_large_matrix_has_all_clusters_and_no_stripes(large):
    picture = overview.picture_of(large, {}, Looks("matrix"))
    assert len(picture["panels"][0]["nodes"]) == (large.sizes > 1).sum()
    clique = ccc.generate("anava", n=330, k=1, p=0)  # rows of one node and of two take turns
    assert {
        shade for *_, shade in overview.block_matrix(ccc.cluster(clique, "pivot"), {})["grid"]["cells"]
    } == {1}


def test_a_band_counts_the_edges_between_its_clusters_and_names_its_bridges():
    result = ccc.cluster(ccc.sample("celegans"), effort="fast", prices=ccc.Prices(0.07, 0.5, True))
    picture, rows = overview.picture_of(result, palette_of(result.graph)), result.graph.to_pandas()
    cluster_of = dict(zip(result.graph.nodes, result.labels.tolist(), strict=True))
    ends = np.sort([rows.source.map(cluster_of), rows.target.map(cluster_of)], axis=0).T
    connections = picture["panels"][0]["connections"]
    assert len(connections) > 5
    for connection in connections:
        own = rows[(ends == connection["between"]).all(axis=1)]
        pairs = own.drop_duplicates(["source", "target"])
        stripes = {
            picture["colors"][picture["sets"][at][0]]["name"]: times for at, times in connection["stripes"]
        }
        assert (connection["count"], stripes) == (len(pairs), own.color.value_counts().to_dict())
        edges_at = pd.concat([pairs.source, pairs.target]).value_counts()
        for label, line in zip(connection["between"], connection["about"][2:], strict=True):
            most = edges_at[edges_at.index.map(cluster_of) == label].max()
            assert f"({most} edge" in line or (most == 1 and "one edge each" in line)


@pytest.mark.parametrize(
    "names",
    [
        ["Act I", "Act IV", "Act V", "Act IX"],
        ["Line 2", "Line 3bis", "Line 10", "Funicular"],
        ["work", "kin"],
    ],
)
def test_a_legend_lists_numbered_colors_by_their_numbers(names):
    assert natural_order(names[::-1]) == (names if len(names) > 2 else names[::-1])


@pytest.mark.parametrize("nodes", ["", "a", "abc"])
@pytest.mark.parametrize("view", ["cluster", "clusters", "graph", "matrix"])
def test_graphs_without_edges_are_drawn(nodes, view):
    picture = overview.picture_of(ccc.cluster(ccc.ColoredGraph.from_edges([], nodes)), {}, Looks(view))
    assert len(json.loads(json.dumps(picture, allow_nan=False))["panels"][0]["nodes"]) == len(nodes)


def test_markup_in_names_stays_text():
    graph = ccc.ColoredGraph.from_edges([("</script><kbd>", "b", "<kbd>color</kbd>")])
    result, palette = ccc.cluster(graph, "pivot"), palette_of(graph)
    figures = (
        charts.color_chart(graph, palette),
        charts.sankey_chart(result, result, palette),
    )
    for text in (result_html(result), result._repr_html_(), *(str(figure.to_dict()) for figure in figures)):
        assert "<kbd>" not in text


def test_every_color_of_umls_has_a_hue_of_its_own():
    assert len(set(palette_of(ccc.sample("umls")).values())) == 46


def test_a_second_panel_keeps_equal_clusters_near_their_places():
    graph = ccc.sample("aucs")
    a, b = ccc.cluster(graph, effort="fast"), ccc.cluster(graph, "greedy_vote")
    panels = side_by_side({"A": a, "B": b}, palette_of(graph))["panels"]
    first, second = (np.array([[node["x"], node["y"]] for node in one["nodes"]]) for one in panels)
    first, second = first - first.mean(axis=0), second - second.mean(axis=0)
    unchanged = ((a.labels[:, None] == a.labels) == (b.labels[:, None] == b.labels)).all(axis=1)
    assert unchanged.sum() > 15
    assert np.median(np.hypot(*(first - second)[unchanged].T)) < layout.SPACING


def test_labels_at_equal_heights_are_spread_in_order():
    heights = spread_apart(np.array([5.0, 5, 9.9, 1, 5]), 1, 0, 10)
    assert heights.tolist() == pytest.approx([4, 5, 9.5, 1, 6])
