"""Python users' own objects go in, and results come back on them."""

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
from truth import pair_colors

import ccc_explorer as ccc
from ccc_core import Clustering, ColoredGraph

TIES = {"work": "01 02 12 23", "kin": "34 35 45 01", "club": "56 67 57 70"}
EDGES = [(int(u), int(v), color) for color, pairs in TIES.items() for u, v in pairs.split()][::-1]
NAMED = [(f"n{u}", f"n{v}", color) for u, v, color in EDGES]
PARTS = [{0, 1, 2}, {3, 4, 5}, {6, 7}]
GROUPS = {node: label for label, part in enumerate(PARTS) for node in part}
GRAPH = ColoredGraph.from_edges(EDGES)
from_edges, from_pandas, from_networkx = (
    ColoredGraph.from_edges,
    ColoredGraph.from_pandas,
    ColoredGraph.from_networkx,
)


class Person:
    def __str__(self):
        return "Ann"


def frame(rows=EDGES):
    return pd.DataFrame(rows, columns=["source", "target", "color"])


def network(nodes=range(8), name="color"):
    return nx.MultiGraph([(nodes[u], nodes[v], {name: color, "weight": 2}) for u, v, color in EDGES])


def keyed(keys):
    graph = nx.MultiGraph()
    graph.add_edges_from((u, v, keys[color], {}) for u, v, color in EDGES)
    return graph


def cells(kind):
    rows = frame().groupby(["source", "target"]).color.agg(list).reset_index()
    return rows.assign(color=rows.color.map(kind))


LABELS = {
    "dict": GROUPS,
    "by text": {str(node): label for node, label in GROUPS.items()},
    "by float": {float(node): label for node, label in GROUPS.items()},
    "series": pd.Series(GROUPS).iloc[[3, 1, 2, 0, 7, 6, 5, 4]],
    "named index": pd.Series(GROUPS).rename_axis("node"),
    "pairs": GROUPS.items(),
    "sets": PARTS,
    "lists": [list(part) for part in PARTS],
    "tuples": tuple(map(tuple, PARTS)),
    "frozen": set(map(frozenset, PARTS)),
}


@pytest.mark.parametrize("name", LABELS)
def test_labels_go_by_node(name):
    assert Clustering.from_labels(GRAPH, LABELS[name]).communities() == PARTS


def test_a_default_index_goes_by_position_and_warns_if_it_could_mean_nodes():
    labels = [GROUPS[int(node)] for node in GRAPH.nodes]
    assert Clustering.from_labels(from_edges(NAMED), pd.Series(labels)).cost.total == 4
    assert Clustering.from_labels(GRAPH, [(label, "x") for label in labels]).cost.total == 4
    with pytest.warns(UserWarning, match="to_dict"):
        assert Clustering.from_labels(GRAPH, pd.Series(labels)).cost.total == 4


def test_unlisted_nodes_stay_alone_with_a_warning():
    with pytest.warns(UserWarning, match="2 nodes"):
        assert Clustering.from_labels(GRAPH, iter(PARTS[:2])).n_clusters == 4


def test_a_series_with_the_row_numbers_that_a_filter_left_goes_by_position():
    graph = from_edges(NAMED)
    labels = pd.Series([GROUPS[node] for node in range(8)], range(100, 116, 2))
    assert Clustering.from_labels(graph, labels).cost == Clustering.from_labels(graph, list(labels)).cost


def test_agreement_goes_by_node():
    a, b = (
        Clustering.from_labels(graph, [GROUPS[int(node)] for node in graph.nodes])
        for graph in (GRAPH, from_edges(EDGES[::-1]))
    )
    assert ccc.agreement({"a": a, "b": b}).loc["a", "b"] == 1


@pytest.mark.parametrize(
    "build",
    [
        lambda: from_pandas(frame([*EDGES, (3, None, "work")]).dropna()),
        lambda: from_pandas(frame().astype({"source": float, "target": str})),
        lambda: from_pandas(cells(set)),
        lambda: from_pandas(cells(list).astype({"color": pd.ArrowDtype(pa.list_(pa.string()))})),
        lambda: from_pandas(cells(np.array)),
        lambda: from_edges(cells(list).itertuples(index=False)),
        lambda: from_edges(frame().to_dict("records")),
        lambda: from_edges(network().edges(data=True)),
        lambda: from_edges(network().edges(keys=True, data=True)),
        lambda: from_networkx(keyed({color: color for color in TIES})),
        lambda: from_networkx({c: nx.Graph([edge[:2] for edge in EDGES if edge[2] == c]) for c in TIES}),
    ],
)
def test_every_way_in_gives_the_same_graph(build):
    assert pair_colors(build()) == pair_colors(GRAPH)


@pytest.mark.parametrize("column", ["id", "who"])
@pytest.mark.parametrize("ids", [[f"n{k}" for k in range(8)], list(range(1, 9)), [8.0, *range(1, 8)]])
def test_a_node_frame_may_hold_its_ids_in_a_column(column, ids):
    nodes = pd.DataFrame({"group": GROUPS.values(), column: ids})
    graph = from_pandas(
        frame([(ids[u], ids[v], c) for u, v, c in EDGES]), nodes=nodes, truth_attribute="group"
    )
    assert graph.n_nodes == 8
    assert ccc.f_measure(Clustering.from_labels(graph, dict(zip(ids, GROUPS.values(), strict=True)))) == 1


def test_a_column_named_id_beats_the_row_numbers_and_others_do_not():
    for column, first in (("id", "7"), ("rank", "0")):
        assert from_pandas(frame(), nodes=pd.DataFrame({column: range(7, -1, -1)})).nodes[0] == first


@pytest.mark.parametrize(
    "nodes",
    [
        range(8),
        [(k, "x") for k in range(8)],
        [Person() for _ in range(8)],
        [1, "1", "1 (2)", 2.5, frozenset([1]), (), b"x", (1, (2, 3))],
    ],
)
def test_results_come_back_on_the_users_nodes(nodes):
    own = network(nodes)
    result = ccc.cluster(own, "pivot", pivots=[nodes[3]], polish=True)
    assert nx.community.is_partition(own, result.communities())
    assert all(node in result.communities()[label] for node, label in result.to_dict().items())
    assert len({node for node in result.graph.nodes if isinstance(node, str)}) == 8
    again = Clustering.from_labels(nx.MultiGraph(list(own.edges(data=True))[::-1]), result.to_dict())
    assert ccc.agreement({"a": result, "b": again}).loc["a", "b"] == 1
    for prepared in (
        ccc.keep_colors(own, ["kin"]),
        ccc.reduce_colors(own),
        ccc.min_weight(own, 2),
        ccc.merge_look_alikes(own, "colors"),
        ccc.largest_component(ccc.min_degree_core(own, 2)),
    ):
        assert set(ccc.cluster(prepared, "pivot").to_dict()) == set(own)


def test_whatever_takes_a_graph_takes_one_of_networkx():
    assert ccc.bad_triplets(network()) == ccc.bad_triplets(GRAPH)
    assert ccc.lower_bound(network()) == ccc.lower_bound(GRAPH)
    assert len(ccc.compare(network(), ["pivot"], seeds=1)) == 1
    assert len(ccc.sweep(network(), "missing", [0.5], ["pivot"], seeds=1)) == 1
    assert ccc.cluster(nx.karate_club_graph(), "pivot").graph.n_colors == 1


def test_colors_may_be_numbers():
    graph = from_networkx(keyed({"work": 1, "kin": 2, "club": 3}), color="key")
    assert ccc.keep_colors(graph, [1]).n_edges == 4
    assert ("2",) in Clustering.from_labels(graph, PARTS, {2: 2}).cluster_colors
    assert from_edges([("a", "b", 1), ("b", "c", 1.0)]).n_colors == 1


def test_negative_weights_are_not_dropped_in_silence():
    with pytest.warns(UserWarning, match="Kept no weights"):
        ccc.cluster(nx.Graph([(0, 1, {"weight": -1})]), "pivot")


@pytest.mark.parametrize(
    ("call", "way"),
    [
        (lambda: ccc.cluster(frame()), "from_pandas"),
        (lambda: ccc.lower_bound(EDGES), "from_edges"),
        (lambda: ccc.compare("ties.csv"), "read_graph"),
        (lambda: ccc.cluster(network(name="layer")), "color='layer'"),
        (lambda: ccc.cluster(keyed({"work": 1, "kin": 2, "club": 3})), "color='key'"),
        (lambda: ccc.cluster(GRAPH, "pivot", pivots=3), "list"),
        (lambda: ccc.cluster(GRAPH, "pivot", pivots="12"), "list"),
        (lambda: ccc.keep_colors(GRAPH, None), "Pick from"),
        (lambda: from_pandas(np.array(EDGES)), "from_edges"),
        (lambda: from_pandas(frame(), nodes=pd.DataFrame({"age": [1.5]}, [99])), "set_index"),
        (lambda: from_pandas(frame(), nodes=pd.DataFrame({"id": [1, 1, 2]})), "its own"),
        (lambda: from_pandas(frame(), color=["color"]), "Pick one"),
        (lambda: from_pandas(pd.concat([frame(), frame()], axis=1)), "own name"),
        (lambda: from_pandas(frame([(2.0**60, 1.0, "x")])), "dtype=str"),
        (lambda: from_edges(frame()), "from_pandas"),
        (lambda: from_edges(None), "source, target, color"),
        (lambda: from_edges([([1], [2], "x")]), "tuple"),
        (lambda: from_edges([(1, 2, [])]), "color"),
        (lambda: from_edges([(1, 2, {"kind": "x"})]), "color"),
        (lambda: from_edges([nx.path_graph(3)]), "source, target, color"),
        (lambda: ccc.cluster(GRAPH, ["pivot"]), "Did you mean"),
        (lambda: GRAPH.groups_by(["age"]), "They have"),
        (lambda: Clustering.from_labels(GRAPH, network()), "list of sets"),
        (lambda: from_networkx([network()]), "dict"),
        (lambda: Clustering.from_labels(GRAPH, {9: 0}), "no node 9"),
        (lambda: Clustering.from_labels(GRAPH, [{0, 1}, {1, 2}]), "two clusters"),
        (lambda: Clustering.from_labels(GRAPH, dict(enumerate(PARTS))), "values"),
        (lambda: Clustering.from_labels(GRAPH, frame()), "set_index"),
        (lambda: Clustering.from_labels(GRAPH, PARTS, ["kin"]), "dict"),
        (lambda: ccc.agreement([GROUPS]), "dict"),
        (lambda: ccc.agreement({"a": GROUPS}), "from_labels"),
        (
            lambda: ccc.agreement({k: ccc.cluster(from_edges([(k, 2, "x")]), "pivot") for k in (0, 1)}),
            "nodes",
        ),
        (lambda: ccc.f_measure(PARTS), "from_labels"),
        (lambda: ccc.disagreements(GRAPH), "ccc.cluster"),
        (lambda: ccc.save(GRAPH, "graph.csv"), "ccc.cluster"),
    ],
)
def test_anything_else_is_shown_the_way(call, way):
    with pytest.raises(ccc.InputError, match=way):
        call()


@pytest.mark.parametrize(
    "value", [(0.1, 0.2), np.array([0.1, 0.2]), [1, [2]], {"a": 1}, {1}, pd.Timestamp(0, tz="UTC"), Person()]
)
def test_any_attribute_can_be_saved(value, tmp_path):
    own = network()
    nx.set_node_attributes(own, dict.fromkeys(range(7), value), "pos")
    graph = ccc.merge_look_alikes(from_networkx(own))
    assert "pos" in graph.to_networkx().nodes["0"]
    for suffix in ("xlsx", "graphml", "gexf", "html", "json"):
        ccc.save(ccc.cluster(graph, "pivot"), tmp_path / f"out.{suffix}")
    assert str(value) in [cell.value for cell in openpyxl.load_workbook(tmp_path / "out.xlsx")["nodes"]["B"]]


@pytest.mark.parametrize(("suffix", "read"), [("graphml", nx.read_graphml), ("gexf", nx.read_gexf)])
def test_numbers_and_booleans_stay_so(suffix, read, tmp_path):
    def saved(graph, node):
        ccc.save(ccc.cluster(graph, "pivot"), path := tmp_path / f"out.{suffix}")
        return {name: repr(value) for name, value in read(path).nodes[node].items()}.items()

    values = {"age": 30, "share": 0.5, "whole": 2.0, "active": False, "zip": "12", "weight": 3}
    own = network()
    nx.set_node_attributes(own, dict.fromkeys(own, values) | {7: {"whole": 1.0}})
    assert saved(from_networkx(own), "0") >= {name: repr(value) for name, value in values.items()}.items()
    of_file = ccc.read_graph(b"source,target\na,b", nodes=b"id,age,zip,active\na,30,007,true\nb,,12,false")
    assert saved(of_file, "a") >= {("age", "30"), ("zip", "'007'"), ("active", "True")}


def test_a_graph_shows_its_picture_in_a_notebook():
    for graph in (GRAPH, from_edges([])):
        assert "cccShow" in graph._repr_html_()
