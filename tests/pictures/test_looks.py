import networkx as nx
import numpy as np
import pytest

import ccc_explorer as ccc
from ccc_explorer.analysis.editing import move
from ccc_explorer.pictures.looks import Looks, cluster_hues, node_hues, node_sizes, settled


def test_hue_goes_to_the_clusters_where_they_share_a_color_and_size_to_hubs():
    worm = ccc.cluster(ccc.sample("celegans"), effort="fast", prices=ccc.Prices(0.07, 0.5, True))
    office = ccc.cluster(ccc.sample("aucs"), "greedy_vote")
    assert settled(Looks(), worm.graph, worm) == Looks(color="cluster", size="degree")
    assert settled(Looks(), office.graph, office) == Looks(color="relation", size="same")
    assert settled(Looks(color="attribute:gone", size="degree"), office.graph, office).color == "relation"


def test_clusters_keep_their_hues_through_an_edit_that_renumbers_them():
    result = ccc.cluster(ccc.sample("aucs"), "greedy_vote")
    leaving = np.flatnonzero(result.labels == 0)[:3]
    edited = move(result, leaving.tolist(), 3)
    before, after = (
        np.array(cluster_hues(result))[result.labels],
        np.array(cluster_hues(edited, result))[edited.labels],
    )
    assert (edited.labels != result.labels).sum() > 3
    assert np.flatnonzero(before != after).tolist() == leaving.tolist()


@pytest.mark.parametrize("values", [range(40), [-5, 0, 7, ""] * 10, [0] * 40])
def test_a_number_gives_sizes_and_hues_in_its_order(values):
    nodes = "\n".join(["id,score", *(f"n{node},{value}" for node, value in enumerate(values))])
    edges = "\n".join(["source,target", *(f"n{node},n{node + 1}" for node in range(39))])
    graph = ccc.read_graph(edges.encode(), nodes=nodes.encode())
    looks = settled(Looks(color="attribute:score", size="attribute:score"), graph)
    known = [node for node in np.argsort([value or 0 for value in values]) if values[node] != ""]
    assert (np.diff(node_sizes(graph, looks)[known]) >= 0).all()
    hues, legend = node_hues(graph, looks, None)
    assert set(hues) == {entry["hue"] for entry in legend["entries"]}


def hues_by_score(values):
    """Each node's hue, and the legend's words for each hue."""
    network = nx.path_graph(len(values))
    nx.set_node_attributes(network, dict(enumerate(values)), "score")
    graph = ccc.ColoredGraph.from_networkx(network, color=None)
    hues, legend = node_hues(graph, Looks(color="attribute:score"), None)
    return hues, {entry["hue"]: entry["name"] for entry in legend["entries"]}


@pytest.mark.parametrize(
    "values",
    [
        [1 / (500 + node) for node in range(500)],
        [0] * 450 + list(range(1, 51)),
        [100] * 450 + list(range(50)),
        [0] * 200 + [1] * 200 + list(range(2, 22)),
    ],
    ids=["small", "mostly the least", "mostly the greatest", "two common values"],
)
def test_numbers_use_every_hue_and_lie_in_the_range_of_theirs(values):
    hues, words = hues_by_score(values)
    assert len(set(hues)) == len(set(words.values())) == 5
    for value, hue in zip(values, hues, strict=True):
        ends = [float(text) for text in words[hue].split(" to ")]
        assert ends[0] * 0.995 <= value <= ends[-1] * 1.005


def test_a_legend_gives_a_common_value_alone_and_years_as_years():
    assert list(hues_by_score([0] * 450 + list(range(1, 41)))[1].values())[:2] == ["0", "1 to 10"]
    assert next(iter(hues_by_score(range(1990, 2010))[1].values())) == "1990 to 1993"
