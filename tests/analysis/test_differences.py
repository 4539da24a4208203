import numpy as np
import pytest
from truth import random_graph

import ccc_explorer as ccc
from ccc_explorer.analysis.differences import difference_in_words, extra_by_region


@pytest.mark.parametrize("seed", range(10))
def test_a_region_costs_what_taking_it_from_the_other_would(seed):
    graph = random_graph(seed, 14, 0.2)
    a, b = (ccc.Clustering.from_labels(graph, ccc.cluster(graph, "pivot", one).labels) for one in (0, 1))
    region, extras = extra_by_region(a, b)
    for number, extra in enumerate(extras):
        mixed = ccc.Clustering.from_labels(graph, np.where(region == number, 100 + b.labels, a.labels))
        assert mixed.cost.total - a.cost.total == extra


def test_the_sentence_names_the_parts_and_the_place():
    graph = ccc.ColoredGraph.from_edges([("a", "b", "red"), ("b", "c", "red"), ("a", "c", "red")])
    whole, apart = (ccc.Clustering.from_labels(graph, labels) for labels in ([0, 0, 0], [0, 1, 2]))
    assert difference_in_words(whole, apart) == (
        "B costs 3 more than A: 3 more for cut edges. All of that comes from how B treats A's cluster 1."
    )
    assert difference_in_words(apart, whole).endswith("B's cluster 1, whose nodes A leaves alone.")
    assert "the same clusters" in difference_in_words(whole, whole)
