from itertools import product

import numpy as np
import pytest
from truth import random_graph

import ccc_explorer as ccc
from ccc_core.algorithms import lp


@pytest.mark.parametrize("relaxation", ["papers", "strong"])
def test_deterministic_roundings_keep_their_guarantees(relaxation):
    for seed in range(25):
        graph = random_graph(seed, 12, 0.3 + seed / 50, 1 + seed % 3)
        for name, ratio, options in (("lp_rounding", 4, {}), ("lp_clustering", 2.5, {"derandomize": True})):
            result = ccc.cluster(graph, name, relaxation=relaxation, **options)
            assert result.cost.total <= ratio * result.lower_bound + 1e-6


def test_the_lp_values_of_the_florentine_families():
    graph = ccc.sample("florentine")
    assert [ccc.cluster(graph, "lp_pivot", relaxation=kind).lower_bound for kind in ("papers", "strong")] == [
        9.5,
        15,
    ]


def test_one_lp_solution_serves_every_seed_and_rounding(monkeypatch):
    graph = random_graph(99, 9)
    first = ccc.cluster(graph, "lp_rounding")
    monkeypatch.setattr(lp, "Program", None)
    assert ccc.cluster(graph, "lp_pivot", seed=5).lower_bound == first.lower_bound


@pytest.mark.parametrize(("odds", "ratio"), [(lp.plain_odds, 2.5), (lp.shaped_odds, 2.15)])
def test_the_triple_inequality_gives_the_guarantee(odds, ratio):
    """Lemma 4.2 of Xiu et al., on a grid. Side i of the triple lies opposite the pivot i."""
    x = np.array(np.meshgrid(*[np.linspace(0, 1, 41)] * 3)).reshape(3, -1)
    x = x[:, 2 * x.max(axis=0) <= x.sum(axis=0) + 1e-9]
    worst = 0
    for kinds in product((lp.SAME, lp.OTHER, lp.ABSENT), repeat=3):
        stays = [1 - odds(side, np.full(len(side), kind)) for side, kind in zip(x, kinds, strict=True)]
        paid = charged = 0
        for i, kind in enumerate(kinds):
            a, b = stays[i - 1], stays[i - 2]
            paid += {lp.SAME: a + b - 2 * a * b, lp.OTHER: 1 - a * b, lp.ABSENT: (1 - a) * (1 - b)}[kind]
            price = {lp.SAME: x[i], lp.OTHER: np.maximum(0.5, 1 - x.min(axis=0)), lp.ABSENT: 1 - x[i]}[kind]
            charged += (1 - a * b) * price
        assert (paid[charged < 1e-12] < 1e-9).all()
        worst = max(worst, (paid / np.maximum(charged, 1e-12))[charged >= 1e-12].max())
    assert worst == pytest.approx(ratio, abs=0.005)
