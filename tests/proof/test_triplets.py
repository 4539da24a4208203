import math
from collections import Counter
from itertools import combinations

import pytest
from truth import optimum, pair_colors, varied_graph

import ccc_explorer as ccc


@pytest.mark.parametrize("seed", range(20))
def test_bad_triplets_are_those_found_by_looking_at_all(seed):
    graph = varied_graph(seed)
    colors, per_pair = pair_colors(graph), Counter()
    for triplet in combinations(graph.nodes, 3):
        pairs = [frozenset(pair) for pair in combinations(triplet, 2)]
        sets = [colors.get(pair, set()) for pair in pairs]
        if sum(map(bool, sets)) > 1 and not set.intersection(*sets):
            per_pair.update(pairs)
    count, t_max = ccc.bad_triplets(graph)
    assert (count, t_max) == (per_pair.total() // 3, max(per_pair.values(), default=0))
    assert math.ceil(count / max(t_max, 1)) <= optimum(graph)
