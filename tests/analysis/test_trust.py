from itertools import combinations

import networkx as nx
import pytest

import ccc_explorer as ccc
from ccc_explorer.analysis import editing
from ccc_explorer.analysis.findings import findings
from ccc_explorer.analysis.trust import known_reruns, reruns_of, trust_in


def trust_of(result):
    return trust_in(result, reruns_of(result, ccc.Monitor()))


def plain(network):
    return ccc.ColoredGraph.from_networkx(network, color=None)


def cliques(*groups):
    return [(u, v, "red") for group in groups for u, v in combinations(group, 2)]


@pytest.mark.parametrize("algorithm", ["anneal", "pivot", "vote", "exact", "chromatic_balls"])
@pytest.mark.slow
def test_withholding_alone_breaks_no_clique(algorithm):
    result = ccc.cluster(plain(nx.caveman_graph(4, 8)), algorithm)
    assert trust_of(result).verdicts == ["Firm"] * 4


def test_planted_groups_are_firm_even_just_above_the_density_that_pays():
    graph = plain(nx.planted_partition_graph(3, 60, 0.3, 0.01, seed=1))
    trust = trust_of(ccc.cluster(graph, effort="fast", prices=ccc.Prices(0.25)))
    assert trust.verdicts[:3] == ["Firm"] * 3


@pytest.mark.parametrize(("nodes", "edges"), [(200, 100), (200, 300), (100, 500), (60, 600)])
@pytest.mark.parametrize("at_papers", [True, False])
@pytest.mark.slow
def test_no_cluster_of_a_random_graph_is_firm(nodes, edges, at_papers):
    prices = ccc.Prices(1 if at_papers else 2 * edges / nodes**2)
    result = ccc.cluster(plain(nx.gnm_random_graph(nodes, edges, seed=2)), effort="fast", prices=prices)
    assert "Firm" not in trust_of(result).verdicts


def test_only_a_torn_node_is_doubtful():
    edges = cliques("abcdef", "uvwxyz") + [("torn", node, "red") for node in "abcdefuvwxyz"]
    result = ccc.cluster(graph := ccc.ColoredGraph.from_edges(edges))
    rows = findings(result, trust_of(result))
    assert [(row.verdict, row.doubtful) for row in rows] == [("Firm", (graph.index("torn"),)), ("Firm", ())]
    assert [(row.size, row.density, row.neighbors) for row in rows] == [(7, 1, [(1, 6)]), (6, 1, [(0, 6)])]


def test_edits_that_the_graph_does_not_bear_out_are_fragile():
    result = ccc.cluster(plain(nx.caveman_graph(4, 8)))
    assert trust_of(editing.merge(result, 0, 1)).verdicts == [
        "Fragile: it tends to fall apart",
        "Firm",
        "Firm",
    ]
    halved = editing.move(result, range(4), editing.ALONE)
    assert trust_of(halved).verdicts[3:] == ["Fragile: it tends to merge with others"] * 2


def test_a_foe_is_no_neighbor_and_no_leader():
    foes = [("a", node, "foe") for node in "bcdwxyz"]
    graph = ccc.ColoredGraph.from_edges(
        cliques("bcd", "wxyz") + foes + [("a", "e", "foe"), ("e", "b", "red")]
    )
    labels = [node in "wxyz" for node in graph.nodes]
    first, _ = findings(
        ccc.Clustering.from_labels(graph, labels, prices=ccc.Prices(colors={"foe": -1})), None
    )
    assert (graph.nodes[first.leaders[-1]], first.neighbors) == ("a", [])


def test_a_stop_gives_no_verdict_and_is_not_remembered():
    result = ccc.cluster(plain(nx.caveman_graph(3, 5)))
    assert trust_in(result, reruns_of(result, ccc.Monitor(stopped=True))) is None
    assert known_reruns(result) is None


def test_a_few_friends_beside_many_foes_are_firm():
    foes = [(u, v, "foe") for u, v in combinations(range(5, 20), 2)]
    graph = ccc.ColoredGraph.from_edges(cliques(range(5)) + foes)
    result = ccc.cluster(graph, prices=ccc.Prices(colors={"foe": -1}))
    assert trust_of(result).verdicts == ["Firm"]
