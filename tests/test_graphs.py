"""Building, generating and preparing graphs."""

import networkx as nx
import numpy as np
import pytest
from truth import pair_colors, random_graph

import ccc_core as ccc

from_edges = ccc.ColoredGraph.from_edges


def test_loops_and_repeats_are_merged_and_reported():
    graph = from_edges([("a", "b", "red"), ("b", "a", "red"), ("b", "a", "blue"), ("c", "c", "red")])
    assert (graph.n_nodes, graph.n_edges, graph.n_colors, graph.n_multi_color_edges) == (3, 1, 2, 1)
    assert graph.notes == ("Dropped 1 self-loop.", "Merged 1 repeated or reversed edge.")


def test_networkx_and_pandas_round_trips_keep_attributes():
    graph = ccc.sample("aucs")
    for copy in (
        ccc.ColoredGraph.from_networkx(graph.to_networkx()),
        ccc.ColoredGraph.from_pandas(graph.to_pandas(), nodes=graph.node_frame()),
    ):
        assert pair_colors(copy) == pair_colors(graph)
        assert copy.node_frame().fillna("").to_dict() == graph.node_frame().fillna("").to_dict()


@pytest.mark.parametrize("name", ccc.SAMPLES)
def test_samples_load_and_are_credited(name):
    assert ccc.sample(name).n_edges > 0
    assert all(ccc.SAMPLES[name])


def shares(graph):
    """The density inside and between the planted clusters, and the share of miscolored edges inside."""
    planted = ccc.Clustering.from_labels(graph, graph.ground_truth)
    cost, pairs_inside = planted.cost, (planted.sizes * (planted.sizes - 1) // 2).sum()
    inside, pairs = graph.n_edges - cost.inter, graph.n_nodes * (graph.n_nodes - 1) // 2
    return inside / pairs_inside, cost.inter / (pairs - pairs_inside), cost.color / inside


def test_generators_follow_their_probabilities():
    assert shares(ccc.generate("bonchi", n=900, K=5, h=6, p=0.6, q=0.1, w=0.3)) == pytest.approx(
        (0.6, 0.1, 0.3), abs=0.01
    )
    assert shares(ccc.generate("anava", n=900, k=5, colors=4, p=0.2)) == pytest.approx(
        (0.95, 0.2, 0.15 / 0.95), abs=0.01
    )
    assert ccc.generate("bonchi", n=40, p=1, q=1).n_edges == 40 * 39 // 2
    assert ccc.generate("anava", n=40, k=1, colors=1, p=1).n_edges == 0


def test_a_seed_repeats_and_many_nodes_cost_no_square():
    options = {"n": 200_000, "K": 100_000, "q": 1e-7}
    assert (
        ccc.generate("bonchi", 1, **options)
        == ccc.generate("bonchi", 1, **options)
        != ccc.generate("bonchi", 2, **options)
    )
    with pytest.raises(ccc.InputError, match="the limit is 30,000,000"):
        ccc.generate("anava", n=1_000_000)


@pytest.mark.parametrize("seed", range(6))
def test_core_and_component_match_networkx(seed):
    graph = random_graph(seed, 30, 0.04 + 0.02 * seed)
    plain = nx.Graph(graph.to_networkx())
    assert set(ccc.min_degree_core(graph, 2).nodes) == set(nx.k_core(plain, 2))
    assert ccc.largest_component(graph).n_nodes == max(map(len, nx.connected_components(plain)))


def test_colors_are_kept_and_reduced():
    graph = from_edges([("a", "b", "red"), ("a", "b", "blue"), ("b", "a", "blue"), ("b", "c", "red")])
    pair = frozenset("ab")
    assert pair_colors(ccc.keep_colors(graph, ["blue"])) == {pair: {"blue"}}
    assert [pair_colors(ccc.reduce_colors(graph, rule))[pair] for rule in ("first", "most")] == [
        {"red"},
        {"blue"},
    ]
    assert len({str(pair_colors(ccc.reduce_colors(graph, "random", seed))[pair]) for seed in range(10)}) == 2
    assert np.all(np.diff(ccc.reduce_colors(graph).color_starts) == 1)
