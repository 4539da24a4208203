import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

import ccc_explorer as ccc
from ccc_explorer.analysis import scores
from ccc_explorer.studies.comparison import holm


@pytest.mark.parametrize(
    ("n", "a", "b"), [(50, 3, 7), (50, 1, 1), (50, 1, 9), (8, 1000, 1000), (1, 1, 1), (100_000, 2, 2)]
)
def test_adjusted_rand_index_matches_scikit_learn(n, a, b):
    first, second = np.random.default_rng(n).integers([[a], [b]], size=(2, n))
    assert scores.adjusted_rand_index(first, second) == pytest.approx(adjusted_rand_score(first, second))


def test_scores_of_a_worked_example():
    nodes = pd.DataFrame({"group": [*"aaabb", None]}, index=list("uvwxyz"))
    graph = ccc.ColoredGraph.from_pandas(
        pd.DataFrame(columns=["source", "target", "color"]), nodes=nodes, truth_attribute="group"
    )
    first, second = np.array([0, 0, 1, 1, 1, 1]), np.array([0, 0, 0, 1, 1, 1])
    # Group a: precision 1, recall 2/3. Group b: precision 2/3, recall 1. The node z has no group.
    assert ccc.f_measure(ccc.Clustering.from_labels(graph, first)) == pytest.approx(0.8)
    assert list(scores.grouped_differently(first, second)) == [False, False, True, False, False, False]
    assert holm(np.array([0.04, 0.01, 0.03, 0.005])) == pytest.approx([0.06, 0.03, 0.06, 0.02])
