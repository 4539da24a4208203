import pytest
from truth import random_graph

import ccc_explorer as ccc
from ccc_explorer.analysis import editing


@pytest.mark.parametrize("model", ["single_satisfy", "hamming"])
def test_no_single_move_improves_a_polished_result(model):
    for seed in range(5):
        result = ccc.cluster(random_graph(seed, 10, multi=0.3), "pivot", seed, model=model, polish=True)
        assert result.cost.total <= result.unpolished.cost.total
        for node in range(10):
            for target in [editing.ALONE, *range(result.n_clusters)]:
                assert editing.move(result, [node], target).cost.total >= result.cost.total
