"""What networkx, pandas and spreadsheets write comes back whole, with the numbers that were meant."""

import io

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

import ccc_explorer as ccc
from ccc_explorer.analysis.graph_facts import numbers_in

pytestmark = pytest.mark.filterwarnings("error")
ROWS = [
    ("a", "b", "kin"),
    ("a", "b", "work, paid"),
    ("a", "c", "it's"),
    ("a", "c", "kin"),
    ("a", "d", "x]"),
    ("b", "c", "kin"),
]
FRAME = pd.DataFrame(ROWS, columns=["source", "target", "color"])
EDGES = FRAME.to_csv(index=False).encode()


def rows_in(data):
    graph = ccc.read_graph(data.encode() if isinstance(data, str) else data)
    return sorted((*sorted(row[:2]), row[2]) for row in graph.to_pandas().values.tolist())


@pytest.mark.parametrize("collection", [list, tuple])
@pytest.mark.parametrize("lines_of", [nx.generate_gml, nx.generate_edgelist])
def test_networkx_lists_of_colors(lines_of, collection):
    by_pair = FRAME.groupby(["source", "target"]).color
    network = nx.Graph((*pair, {"color": collection(own), "weight": 2}) for pair, own in by_pair)
    assert rows_in("\n".join(lines_of(network))) == ROWS


def test_gml_without_lists_keeps_its_ids():
    graph = ccc.read_graph("\n".join(nx.generate_gml(nx.Graph([("a", "b")]))).encode())
    assert (graph.nodes, graph.names) == (("0", "1"), ("a", "b"))


def test_numpy_values_in_an_edge_list():
    network = nx.Graph([("a", "b", {"color": np.str_("kin"), "weight": np.float64(0.5)})])
    graph = ccc.read_graph("\n".join(nx.generate_edgelist(network)).encode())
    assert (graph.colors, graph.weights.tolist()) == (("kin",), [0.5])


@pytest.mark.parametrize("orient", ["columns", "index", "records", "split", "table", "values"])
@pytest.mark.parametrize("index", [None, list("uvwxyz")])
def test_pandas_json(orient, index):
    assert rows_in((FRAME if index is None else FRAME.set_axis(index)).to_json(orient=orient)) == ROWS


@pytest.mark.parametrize("orient", ["columns", "index", "records", "split", "table"])
def test_a_node_table_in_pandas_json(orient):
    people = pd.DataFrame({"id": list("abcde"), "age": range(5)}).to_json(orient=orient)
    assert numbers_in(ccc.read_graph(EDGES, nodes=people.encode()), "age").tolist() == [0, 1, 2, 3, 4]


@pytest.mark.parametrize("index", [["source"], ["source", "target"], ["color", "source"]])
def test_pandas_merged_cells(index):
    FRAME.set_index(index).sort_index().to_excel(file := io.BytesIO())
    assert rows_in(file.getvalue()) == ROWS


def test_a_heading_merged_over_two_rows_is_no_edge():
    book = openpyxl.Workbook()
    for row in [["Ties"], ["source", "target", "color"], [None, None, "(as told)"], *ROWS]:
        book.active.append(row)
    book.active.merge_cells("A2:A3")
    book.active.merge_cells("B2:B3")
    book.save(file := io.BytesIO())
    assert rows_in(file.getvalue()) == ROWS


@pytest.mark.parametrize("title", ["", "Staff list;;\n", "Staff list\nAs of May;;\n\n"])
def test_a_node_table_under_a_title(title):
    people = title + "Employee ID;Full name;Team\n" + "".join(f"{node};Person {node};T\n" for node in "abcd")
    graph = ccc.read_graph(EDGES, nodes=people.encode())
    assert (graph.nodes, list(graph.attributes)) == (tuple("abcd"), ["Team"])


def test_a_matrix_above_a_stray_cell():
    graph = ccc.read_graph(b",a,b,c\na,0,1,0\nb,1,0,2\nc,0,2,0\n,,,\n,,, -")
    assert (graph.n_nodes, graph.n_edges) == (3, 2)
    assert "Skipped 1 row below the matrix (line 6)." in graph.notes


def test_the_empty_columns_of_a_template_are_not_the_ends():
    heading = "sourceId,sourceName,interactionTypeName,targetId,targetName\n"
    assert rows_in(heading + ",a,eats,,b\n,b,hosts,,c") == [("a", "b", "eats"), ("b", "c", "hosts")]


def test_a_workspace_takes_truth_and_says_what_it_cannot_take():
    saved = ccc.Workspace(ccc.sample("aucs")).to_json().encode()
    assert ccc.read_graph(saved, truth="role").truth_attribute == "role"
    with pytest.warns(UserWarning, match="color had no effect") as said:
        ccc.read_graph(saved, color="relation")
    assert said[0].filename == __file__


NUMBERS = [
    (",", ['"1,200"', "950", '"12,000"'], None, [1200, 950, 12000]),
    (",", ['"52,317"', '"48,921"', '"1,001"'], None, [52317, 48921, 1001]),
    (",", ['"1,200"', "950", '"12,000"'], ",", [1.2, 950, 12]),
    (",", ["1.200", "950", "12.000"], None, [1.2, 950, 12]),
    (";", ["1.200", "950", "12.000"], None, [1200, 950, 12000]),
    (";", ["1,750", "1,820", "1,685"], None, [1.75, 1.82, 1.685]),
    (";", ["1,750", "1,820", "1,685"], ".", [1750, 1820, 1685]),
    ("\t", ["1,234", "2,567", "3,001"], None, [1.234, 2.567, 3.001]),
    ("\t", ["1,200.5", "2,567", "3"], None, [1200.5, 2567, 3]),
]


@pytest.mark.parametrize(("separator", "cells", "decimal", "wanted"), NUMBERS)
def test_weights_and_attributes_are_read_alike(separator, cells, decimal, wanted):
    def file(*columns):
        return "\n".join(map(separator.join, zip(*columns, strict=True))).encode()

    edges = file(["from", *"abc"], ["to", *"bcd"], ["weight", *cells])
    nodes = file(["id", *"abc"], ["pay", *cells])
    graph = ccc.read_graph(edges, source="from", target="to", nodes=nodes, decimal=decimal)
    assert graph.weights.tolist() == numbers_in(graph, "pay")[:3].tolist() == wanted


def test_a_vast_weight_is_called_too_large():
    with pytest.raises(ccc.InputError, match=r"too large on line 2.*below 1e100"):
        ccc.read_graph(b"from,to,weight\na,b,1e300", weight="weight")
    with pytest.raises(ccc.InputError, match="too large"):
        ccc.ColoredGraph.from_pandas(FRAME.assign(weight=1e300), weight="weight")
    scores = ccc.read_graph(b"from,to,work,kin\na,b,1e300,0", color=["work", "kin"])
    assert scores.weights is None
    assert "too large" in " ".join(scores.notes)


def test_long_integers_stay_apart_where_a_node_has_none():
    network = nx.path_graph(3)
    nx.set_node_attributes(network, {0: 2**60 + 1, 1: 2**60 + 2}, "account")
    assert ccc.ColoredGraph.from_networkx(network, color=None).attributes["account"][:2].tolist() == [
        2**60 + 1,
        2**60 + 2,
    ]
