import re
from dataclasses import replace
from itertools import combinations
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import ccc_explorer as ccc
from ccc_explorer.export.method import version

MARKUP = "<img src=x>&amp;</script>"


def rivals(friend="like"):
    edges = [(u, v, friend) for group in ("abcde", "vwxyz") for u, v in combinations(group, 2)]
    edges += [("a", "z", "dislike"), ("b", "y", friend), ("c", "f", "dislike")]
    graph = ccc.ColoredGraph.from_edges(edges)
    return replace(graph, names=tuple(f"={node.upper()}" for node in graph.nodes))


def report_of(result, folder):
    ccc.save(result, folder / "out.html", report=True)
    return re.sub(r"<script>.*?</script>", "", (folder / "out.html").read_text("utf-8"), flags=re.DOTALL)


@pytest.mark.filterwarnings("error")  # some reruns lose all edges of a rare color
def test_the_report_tells_the_settings_the_notes_and_the_trust(tmp_path):
    result = ccc.cluster(rivals(), seed=7, prices=ccc.Prices(0.5, colors={"dislike": -1}))
    text = report_of(replace(result, notes=("Mind this.",)), tmp_path)
    for words in ("seed 7", "inside a cluster 0.5", "like 1 and dislike -1", "counts against", "Mind this."):
        assert words in text
    assert text.count("<b>Firm</b>") == 2
    assert "<h2>Connections between clusters</h2>" in text
    assert "it also pays for how far its sum is below 0." in text


def test_a_users_text_stays_text_in_the_report(tmp_path):
    graph = replace(rivals(MARKUP), names=(MARKUP,) * 11)
    result = replace(ccc.cluster(graph, prices=ccc.Prices(colors={})), names={0: MARKUP}, notes=(MARKUP,))
    assert "<img" not in report_of(result, tmp_path)


@pytest.mark.parametrize("edges", [[], [("a", "b", "x")]])
@pytest.mark.parametrize("model", ["single_satisfy", "hamming"])
def test_next_to_nothing_can_be_reported(edges, model, tmp_path):
    result = ccc.cluster(ccc.ColoredGraph.from_edges(edges, nodes="ab"), "pivot", model=model)
    assert "No two clusters are connected" in report_of(result, tmp_path)
    ccc.save(result, tmp_path / "out.xlsx")
    with pytest.raises(ccc.InputError, match="web page"):
        ccc.save(result, tmp_path / "out.pdf", report=True)


def test_the_workbook_has_clusters_settings_and_names(tmp_path):
    result = ccc.cluster(graph := rivals(), prices=ccc.Prices(colors={"dislike": -1}))
    ccc.save(result, path := tmp_path / "out.xlsx")
    sheets = pd.read_excel(path, None)
    assert list(sheets) == ["clustering", "disagreements", "edges", "nodes", "clusters", "settings"]
    assert sheets["clusters"][["size", "trust"]].to_numpy().tolist() == [[5, "Firm"]] * 2
    assert sheets["disagreements"][["source", "source_name"]].to_numpy().tolist() == [["b", "=B"]]
    assert sheets["settings"].set_index("setting").value["Worth of dislike"] == -1
    assert ccc.read_graph(path).to_pandas().equals(graph.to_pandas())


def test_foes_disagree_inside_a_cluster_and_not_between_two(tmp_path):
    graph, prices = rivals(), ccc.Prices(colors={"dislike": -1})
    result = ccc.Clustering.from_labels(graph, [node < "g" for node in graph.nodes], prices=prices)
    ccc.save(result, tmp_path / "out.graphml")
    edges = nx.read_graphml(tmp_path / "out.graphml").edges(data="disagreement")
    assert {u + v: kind for u, v, kind in edges if kind != "none"} == {"by": "inter", "cf": "intra"}


def test_the_citation_is_of_this_version():
    assert f"version: {version()}\n" in (Path(__file__).parents[2] / "CITATION.cff").read_text("utf-8")


def test_the_method_rounds_a_bound_down(tmp_path):
    result = replace(ccc.cluster(rivals(), "pivot"), lower_bound=2.796)
    assert "costs less than 2.79." in report_of(result, tmp_path)
