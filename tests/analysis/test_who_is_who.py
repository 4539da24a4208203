from dataclasses import replace
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import ccc_explorer as ccc
from ccc_core.support.monitor import Monitor
from ccc_explorer.analysis.trust import reruns_of, trust_in
from ccc_explorer.analysis.who_is_who import Order, bridges_in_words, sorted_nodes, standing_of
from ccc_explorer.export.node_table import nodes_html, who_rows
from ccc_explorer.export.tables import csv_bytes


def triangles(*links, **attributes):
    edges = [pair for group in ("abc", "def", "ghi") for pair in combinations(group, 2)]
    graph = ccc.ColoredGraph.from_edges((u, v, "x") for u, v in [*edges, *links])
    graph = replace(graph, attributes=pd.DataFrame(attributes, index=range(9)))
    return ccc.Clustering.from_labels(graph, np.arange(9) // 3)


@pytest.mark.parametrize("seed", range(3))
def test_the_counts_are_those_of_each_nodes_ties(seed):
    rng, network = np.random.default_rng(seed), nx.gnm_random_graph(30, 90, seed)
    edges = [(u, v, rng.choice(["like", "like", "hate"])) for u, v in network.edges]
    graph = ccc.ColoredGraph.from_edges(edges)
    prices = ccc.Prices(colors={"hate": -1})
    result = ccc.Clustering.from_labels(graph, rng.integers(14, size=graph.n_nodes), prices=prices)
    ties = [(graph.index(u), graph.index(v)) for u, v, color in edges if color == "like"]
    for node, own in enumerate(result.labels):
        far = [result.labels[sum(tie) - node] for tie in ties if node in tie]
        reached = {label for label in far if label != own and result.sizes[label] > 1}
        expected = [far.count(own), len(far) - far.count(own), len(reached)]
        assert [counts[node] for counts in standing_of(result)] == expected


def test_the_sentence_names_the_bridges_and_admits_a_draw():
    assert "nobody bridges" in bridges_in_words(triangles())
    words = bridges_in_words(triangles("ed", "ea", "eg", "ch"))
    assert words.startswith("The main bridges are e (2 edges out, to 2 clusters), a (1 edge")
    assert words.endswith("level with 2 others.")


def test_numbers_sort_by_value_and_empty_cells_come_last():
    ages = ["10", "9", None, "-1", "2.5", "70", "8", "7", "6"]
    result = triangles(age=ages, room=["U10", "u9", "", *"zzzzzz"])
    by_age = sorted_nodes(result, None, Order.of("-attribute:age"))
    assert [ages[node] for node in by_age] == ["70", "10", "9", "8", "7", "6", "2.5", "-1", None]
    assert sorted_nodes(result, None, Order.of("attribute:room")).tolist() == [1, 0, *range(3, 9), 2]


def test_attributes_named_like_our_columns_do_not_mislead_the_readers(tmp_path):
    names = ("Cluster", "color", "colour", "group", "doubt", "Cluster Name", "source", "target")
    result = triangles("ad", **{name: list("pqrpqrpqr") for name in names})
    ccc.save(result, path := tmp_path / "out.xlsx")
    rows = who_rows(result, None)
    assert list(pd.read_excel(path, "clustering")) == list(rows)
    assert set(rows.doubt) == {"not tested"}
    for file in (path, csv_bytes(rows)):
        again = ccc.read_clustering(file, result.graph)
        assert (again.labels.tolist(), again.cost) == (result.labels.tolist(), result.cost)
        assert list(again.names.values()) == list(rows.cluster_name.unique())
    assert list(ccc.read_graph(path).attributes) == list(names)


def test_the_doubt_is_that_of_the_test_and_a_lone_node_has_none():
    result = ccc.cluster(ccc.sample("florentine"), "pivot")
    trust = trust_in(result, reruns_of(result, Monitor()))
    rows, is_alone = who_rows(result, trust), result.sizes[result.labels] == 1
    assert rows.doubt.isna().tolist() == is_alone.tolist()
    assert rows.doubt[~is_alone].tolist() == pytest.approx(1 - trust.stays[~is_alone], abs=1e-4)


def test_users_text_stays_text_in_the_table():
    result = triangles(**{"<img>": ['"><img>' * 9] * 9})
    result = replace(result, graph=replace(result.graph, names=("<img>",) * 9), names={0: "<img>"})
    assert "<img" not in nodes_html(result, None, np.arange(9), Order())
