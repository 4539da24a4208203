"""The benchmarks against published figures, on tiny made-up folders."""

import re

import pytest

import ccc_explorer as ccc
from benchmarks import pace, tables


@pytest.mark.parametrize(
    "text",
    [
        "1 2 [7, 8]\n2 3 [8]\n",
        "1 2 {'colors': [7, 8]}\n2 3 {'colors': [8]}\n",
        "u,v,color\n1,2,7,8\n2,3,8\n3,3,8\n",
        "source,target,color\n1,2,7\n1,2,8\n2,3,8\n",
    ],
)
def test_the_authors_formats_give_all_colors_or_the_first(text, tmp_path):
    (path := tmp_path / "graph.csv").write_text(text)
    several, first = (tables.read(key, path).to_pandas().color.tolist() for key in ("dawn_multi", "dawn"))
    assert (several, first) == (["7", "8", "8"], ["7", "8"])


def test_every_published_row_is_whole():
    for table in tables.PUBLISHED["tables"]:
        assert set(table["algorithms"]) <= set(ccc.ALGORITHMS)
        for row in table["rows"]:
            assert row["graph"] in tables.PUBLISHED["files"]
            assert all(
                0.2 < cost / row["size"][1] < 2 for cost in tables.published_costs(table, row).values()
            )


def test_the_tables_say_what_was_found_and_what_differs(tmp_path, monkeypatch, capsys):
    (deep := tmp_path / "data").mkdir()
    (deep / "DAWN_majority.csv").write_text("1,2,7,8\n2,3,8\n1,3,8\n")
    (deep / "dblp_multilabel.edgelist").write_text("version 1\nsize 12\n")
    for number in (0, 1):
        (deep / f"subgraph_{number}.csv").write_text("u,v,color\n0,1,0\n1,2,0\n")
    monkeypatch.setitem(tables.PUBLISHED["tables"][0]["rows"][1], "size", [3, 3])
    tables.main([str(tmp_path), "--runs", "2"])
    _, single, several, xiu = capsys.readouterr().out.split("\n== ")
    dawn, string = single.split("String, from 2 files: 6 nodes and 4 edges")
    assert re.search(r"pivot +1 +0 +114,636 +-100.0%", dawn) and "differs" not in dawn
    assert re.search(r"pivot +2 +0 +28,076,379", string) and "cannot be compared" in string
    assert "Not found: Facebook, MAG, String_S, Twitter, Cooking, DBLP_S, DBLP." in single
    assert re.search(r"pivot +0 +0 +106,678", several) and "DBLP is left out" in several
    assert re.search(r"pivot +1 +0 +123,358", xiu) and "the paper's 2,109 nodes and 96,047 edges" in xiu


def test_pace_counts_optima_and_proofs(tmp_path, capsys):
    (tmp_path / "path.gr").write_text("c a comment\np cep 4 2\n1 2\n2 3\n")
    (tmp_path / "triangle.gr").write_text("p cep 3 3\n1 2\n2 3\n1 3\n")
    (tmp_path / "unsolved.gr").write_text("p cep 2 1\n1 2\n")
    (tmp_path / "optimum.csv").write_text("file,optimum\npath.gr,1\ntriangle.gr,0\n")
    pace.main([str(tmp_path), "--time-limit", "30"])
    printed = capsys.readouterr().out
    assert "with an optimum: 2 of 3" in printed and "given optimum" not in printed
    assert re.search(r"anneal:effort=thorough +2 +0.000%", printed)
    assert "exact proves 2 of 2" in printed
