from itertools import product
from statistics import mean

import networkx as nx
import numpy as np
import pytest

import ccc_explorer as ccc
from ccc_explorer.analysis.steadiness import shares_together, unsteady_nodes


def test_co_clustering_counts_the_runs():
    graph = ccc.sample("florentine")
    runs = [ccc.cluster(graph, "pivot", seed) for seed in range(9)]
    shares, labels = ccc.co_clustering(runs), [run.to_dict() for run in runs]
    for u, v in product(graph.nodes, repeat=2):
        assert shares.loc[u, v] == pytest.approx(mean(one[u] == one[v] for one in labels))


def test_co_clustering_matches_the_users_own_nodes_in_any_order():
    edges = [((0, 0), (0, 1)), ((0, 1), (1, 1))]
    graphs = [ccc.ColoredGraph.from_networkx(nx.Graph(own), color=None) for own in (edges, edges[::-1])]
    shares = ccc.co_clustering(
        ccc.Clustering.from_labels(graph, [set(edges[0]), {(1, 1)}]) for graph in graphs
    )
    assert list(shares.index) == [(0, 0), (0, 1), (1, 1)]
    assert shares.to_numpy().tolist() == [[1, 1, 0], [1, 1, 0], [0, 0, 1]]


def test_co_clustering_refuses_what_is_no_list_of_results_on_the_same_nodes():
    one, other = (ccc.cluster(ccc.sample(name), "pivot") for name in ("florentine", "neighbors"))
    for given in ([], one, [one, 3], [one, other]):
        with pytest.raises(ccc.InputError):
            ccc.co_clustering(given)


def test_nodes_that_share_a_row_get_the_mean_of_their_pairs():
    runs = list(np.random.default_rng(0).integers(3, size=(5, 6)))
    whole = np.mean([run[:, None] == run for run in runs], axis=0)
    assert shares_together(runs, np.arange(6) // 2) == pytest.approx(whole.reshape(3, 2, 3, 2).mean((1, 3)))


def test_only_the_node_that_changes_sides_is_unsteady():
    runs = [np.array([0, 0, 0, 1, 1, 1, side, 2]) for side in (0, 1, 0, 1)]
    assert unsteady_nodes(runs).tolist() == [6]
    assert unsteady_nodes(runs[:1]).tolist() == []
