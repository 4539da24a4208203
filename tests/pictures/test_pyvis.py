"""A result as a pyvis network, and the Springs view that carries it."""

import json
import subprocess
import sys
from collections import Counter

import networkx as nx
import pytest

import ccc_explorer as ccc
from ccc_explorer.export.web_page import result_html
from ccc_explorer.pictures import network, pyvis_network
from ccc_explorer.pictures.appearance import Appearance
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.overview import picture_of
from ccc_explorer.pictures.palette import palette_of
from ccc_explorer.pictures.springs import WHY_NO_SPRINGS, with_springs

RESULT = ccc.cluster(ccc.sample("aucs"), "pivot")
SPRINGS = Looks("springs")


def springs_picture(result, looks=SPRINGS, **more):
    return with_springs(picture_of(result, palette_of(result.graph), looks, **more), result, looks)


def kinds_in(result):
    return Counter(edge["kind"] for edge in ccc.to_pyvis(result).edges)


def test_our_own_views_do_not_import_pyvis():
    script = (
        "import sys, ccc_explorer as ccc; ccc.cluster(ccc.sample('florentine'), 'pivot')._repr_html_();"
        "assert 'pyvis' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_lines_count_the_cost():
    kinds, cost = kinds_in(RESULT), RESULT.cost
    assert (kinds["inter"], kinds["intra"], kinds["color"]) == (cost.inter, cost.intra, cost.color)
    assert kinds.total() == RESULT.graph.n_edges + cost.intra


def test_too_many_missing_edges_are_all_left_out(monkeypatch):
    monkeypatch.setattr(pyvis_network, "MAX_MISSING", RESULT.cost.intra - 1)
    assert kinds_in(RESULT).total() == RESULT.graph.n_edges


def test_edges_without_positive_strength_are_there_but_pull_nothing():
    rows = ["ab+", "bc+", "ac-", "cd-", "ad0"]
    graph = ccc.ColoredGraph.from_edges(map(tuple, rows))
    result = ccc.Clustering.from_labels(graph, [0, 0, 0, 1], prices=ccc.Prices(colors={"-": -1, "0": 0}))
    lines = sorted((edge["kind"], edge["physics"]) for edge in ccc.to_pyvis(result).edges)
    assert lines == [("agree", True), ("agree", True), ("foe", False), ("foeInside", False), ("plain", False)]


def test_a_pyvis_user_can_change_and_save_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    own = ccc.to_pyvis(RESULT)
    own.add_node("guest", label="東京")
    own.add_edge("guest", 0)
    own.barnes_hut(gravity=-123)
    own.toggle_physics(False)
    own.show_buttons(["physics"])
    physics = json.loads(own.get_network_data()[-1])["physics"]
    assert (physics["enabled"], physics["barnesHut"]["gravitationalConstant"]) == (False, -123)
    own.heading = "Zoë"
    own.write_html("a.html")
    own.show("b.html")
    own.set_options('{"physics": {"enabled": false}}')
    own.save_graph("c.html")
    assert sorted(file.name for file in tmp_path.iterdir()) == ["a.html", "b.html", "c.html"]
    assert all(file.read_bytes().isascii() for file in tmp_path.iterdir())  # so no encoding can spoil it


def test_the_view_carries_that_very_network():
    nodes, edges, *_, options = ccc.to_pyvis(RESULT).get_network_data()
    carried = springs_picture(RESULT)["springs"]
    assert (carried["nodes"], carried["edges"], carried["options"]) == (nodes, edges, json.loads(options))
    assert carried["options"]["physics"]["enabled"]


def test_the_view_follows_the_looks_and_shows_an_opened_cluster():
    picture = springs_picture(RESULT, Looks("springs", color="attribute:group"), opened=0)
    hues = [node["hue"] for node in picture["panels"][0]["nodes"]]
    assert [node["color"] for node in picture["springs"]["nodes"]] == hues


def test_a_large_graph_has_no_springs_and_says_why(monkeypatch):
    monkeypatch.setattr(network, "MAX_SPRING_EDGES", 100)
    picture = springs_picture(RESULT)
    assert (picture["view"], picture["note"]) == ("cluster", WHY_NO_SPRINGS)
    assert not ccc.to_pyvis(RESULT).options.physics.enabled
    monkeypatch.setattr(network, "MAX_EDGES", 100)
    with pytest.raises(ccc.InputError, match="gexf"):
        ccc.to_pyvis(RESULT)


def test_the_html_export_keeps_the_springs():
    assert '"view": "springs"' in result_html(RESULT, Appearance({}, SPRINGS))


def test_a_graph_without_edges_gives_a_network():
    graph = ccc.ColoredGraph.from_networkx(nx.empty_graph(2))
    assert ccc.to_pyvis(ccc.cluster(graph)).num_nodes() == 2
