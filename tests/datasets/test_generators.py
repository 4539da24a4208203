import pytest

import ccc_explorer as ccc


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
