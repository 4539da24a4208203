"""The cost against its definition, and the kernels' own forms against the cost."""

import numpy as np
import pytest
from truth import counted_cost, random_graph

import ccc_explorer as ccc
from ccc_core.adjacency import adjacency
from ccc_core.cost import MODELS
from ccc_core.search import heat_bath, polish


@pytest.fixture(params=[(model, seed) for model in MODELS for seed in range(10)], ids=str)
def result(request):
    model, seed = request.param
    graph = random_graph(seed, 9, 0.8, multi=0.6)
    return ccc.Clustering.from_labels(graph, np.random.default_rng(seed).integers(3, size=9), model=model)


def saved(result):
    alone = ccc.Clustering.from_labels(result.graph, range(result.graph.n_nodes), model=result.model)
    return alone.cost.total - result.cost.total


def test_no_other_colors_make_a_cluster_cheaper(result):
    assert (result.cost.inter, result.cost.intra, result.cost.color) == counted_cost(result)
    colors = result.graph.colors
    sets = [[color for bit, color in enumerate(colors) if mask >> bit & 1] for mask in range(1, 8)]
    for cluster in range(result.n_clusters):
        for chosen in (one for one in sets if len(one) == 1 or result.model == "hamming"):
            other = ccc.Clustering.from_labels(result.graph, result.labels, {cluster: chosen}, result.model)
            assert result.cost.total <= other.cost.total == sum(counted_cost(other))


def test_annealing_counts_the_same_savings(result):
    hamming, state = result.model == "hamming", heat_bath.all_alone(result.graph, result.model, result.prices)
    state.labels[:], state.sizes[:] = result.labels, np.bincount(result.labels, minlength=9)
    heat_bath.recolor(adjacency(result.graph), state, hamming)
    assert state.savings.sum() == saved(result) * (1 if hamming else 2)


def test_the_polish_counts_the_same_savings(result):
    graph, total = result.graph, 0
    for cluster, size in enumerate(result.sizes):
        inside = np.flatnonzero(
            (result.labels[graph.sources] == cluster) & (result.labels[graph.targets] == cluster)
        )
        colors = [
            c for e in inside for c in graph.color_ids[graph.color_starts[e] : graph.color_starts[e + 1]]
        ]
        tally = {polish.EDGES: len(inside)} | {color: colors.count(color) for color in colors}
        total += polish.saving(tally, size * (size - 1) // 2, result.model == "hamming")
    assert total == saved(result)
