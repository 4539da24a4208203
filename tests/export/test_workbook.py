import warnings
from decimal import Decimal

import networkx as nx
import openpyxl
import pandas as pd
import pytest
from truth import pair_colors

import ccc_explorer as ccc
from ccc_explorer.analysis import inspection
from ccc_explorer.export.tables import xlsx_bytes

EDGES = b"source,target,color\n1,2,x\n2,3,x\n3,007,x"
NODES = ["1", "2", "3", "007"]
LONG = 1234567890123456781


def star(n):
    """One cluster, which lacks all pairs of leaves."""
    graph = ccc.ColoredGraph.from_edges((0, leaf, "x") for leaf in range(1, n))
    return ccc.Clustering.from_labels(graph, [0] * n)


def graph_with(cells):
    rows = [f'{node},"{cell}"' for node, cell in zip(NODES, cells, strict=True)]
    return ccc.read_graph(EDGES, nodes="\n".join(["id,value", *rows]).encode())


def column_of(path, sheet, heading):
    headings, *rows = openpyxl.load_workbook(path)[sheet].values
    return [row[headings.index(heading)] for row in rows]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "result.xlsx"


@pytest.fixture
def no_listing(monkeypatch):
    monkeypatch.setattr(inspection, "missing_pairs", lambda *_: pytest.fail("The pairs were listed."))


def test_too_many_missing_pairs_give_way_to_a_note_and_the_rest_reads_back(path, no_listing):
    result, missing = star(250), 249 * 248 // 2
    with pytest.warns(UserWarning, match=f"lack {missing:,} pairs.*CSV") as said:
        ccc.save(result, path)
    assert column_of(path, "disagreements", "note") == [str(said[0].message)]
    assert column_of(path, "clusters", "intra") == [missing]
    assert pair_colors(ccc.read_graph(path)) == pair_colors(result.graph)
    assert ccc.read_clustering(path, result.graph).n_clusters == 1


def test_a_few_missing_pairs_are_listed_without_a_warning(path):
    with warnings.catch_warnings(action="error"):
        ccc.save(star(10), path)
    assert column_of(path, "disagreements", "disagreement") == ["intra"] * (9 * 8 // 2)


def test_the_disagreements_alone_are_refused_before_they_are_listed(no_listing):
    from pages.panels.cluster_tabs import _EXPORTS

    _, make = _EXPORTS["Disagreements, xlsx"]
    with pytest.raises(ccc.InputError, match=f"{1499 * 1498 // 2:,} rows.*CSV"):
        make(star(1500))


def test_the_export_tab_says_what_the_workbook_leaves_out(visitor):
    result = star(250)
    visitor.open("graph")
    workspace = ccc.Workspace(result.graph, {"algorithm": "pivot"}, {"Current result, edited": result})
    visitor.upload("star.json", workspace.to_json().encode())
    visitor.go("Cluster")
    visitor.tab("Export")
    visitor.until(lambda: any(box.label == "File" for box in visitor.page.selectbox))
    visitor.page.session_state["cluster-tabs"] = "Export"
    visitor.choose("File", "Clustering and graph, xlsx")
    assert "leaves out the list of disagreements" in visitor.words


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["9", "31", "-100", "0"], [9, 31, -100, 0]),
        (["1.5", "", "NA", "2e-05"], [1.5, None, "NA", 0.00002]),
        (["1,200", "0,5", "3", "4"], [1.2, 0.5, 3, 4]),
        (["120,000", "950", "1,000,000", "4"], [120000, 950, 1000000, 4]),
        (["0.012345678901234568", "1", "2", "999999999999999"], [0.012345678901234568, 1, 2, 10**15 - 1]),
    ],
)
def test_a_files_numbers_are_numbers_and_its_ids_stay_text(cells, numbers, path):
    result = ccc.cluster(graph := graph_with(cells), "pivot")
    ccc.save(result, path)
    assert column_of(path, "nodes", "value") == pytest.approx(numbers)
    assert column_of(path, "nodes", "id") == NODES
    assert pair_colors(ccc.read_graph(path)) == pair_colors(graph)
    assert ccc.read_clustering(path, graph).to_frame().equals(result.to_frame())


def test_a_guess_at_the_notation_is_noted(path):
    ccc.save(ccc.cluster(graph_with(["120,000", "950", "3", "4"]), "pivot"), path)
    assert "120,000 was read as 120000" in column_of(path, "settings", "value")[-1]


@pytest.mark.parametrize("odd", ["007", "1.10", "+4512345678", "12E3", "12b", "1e+999", str(LONG)])
def test_a_column_with_a_code_stays_text(odd, path):
    cells = ["1.1", "2", "3", odd]
    ccc.save(ccc.cluster(graph_with(cells), "pivot"), path)
    assert column_of(path, "nodes", "value") == cells
    assert ccc.read_graph(path).attributes["value"].tolist() == cells


@pytest.mark.parametrize(
    "values",
    [
        [LONG, LONG + 1, 5],
        [-LONG, -LONG - 1, 5],
        [Decimal(LONG), Decimal(LONG + 1), None],
        [10**30, 10**30 + 1, 5],
        ["1", "2", "3"],
    ],
)
def test_long_integers_and_texts_from_python_keep_every_digit(values, path):
    network = nx.path_graph(3)
    nx.set_node_attributes(network, dict(enumerate(values)), "account")
    ccc.save(ccc.cluster(network, "pivot"), path)
    assert column_of(path, "nodes", "account") == [value and str(value) for value in values]


@pytest.mark.parametrize("suffix", ["xlsx", "graphml", "gexf"])
def test_a_control_character_is_refused_with_its_node_and_column(suffix, tmp_path):
    result = ccc.cluster(graph_with(["a", "b", "one\x0btwo", "d"]), "pivot")
    with pytest.raises(ccc.InputError, match=r"column 'value' of the node '3' .* U\+000B"):
        ccc.save(result, tmp_path / f"result.{suffix}")


@pytest.mark.parametrize("text", ["a\x01", "a" * 40_000], ids=["control", "long"])
def test_a_text_that_no_cell_can_hold_is_refused_with_its_place(text):
    with pytest.raises(ccc.InputError, match=r"sheet 'nodes', the column 'bio' of row 3 \('Bo'\)"):
        xlsx_bytes({"nodes": pd.DataFrame({"id": ["Al", "Bo"], "bio": ["", text]})})
