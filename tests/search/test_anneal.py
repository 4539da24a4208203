import pytest
from truth import optimum, random_graph

import ccc_explorer as ccc


@pytest.mark.parametrize("model", ["single_satisfy", "hamming"])
def test_annealing_finds_small_optima(model):
    for seed in range(12):
        graph = random_graph(seed, 7, 0.7, multi=0.4)
        assert ccc.cluster(graph, model=model).cost.total == optimum(graph, model)
