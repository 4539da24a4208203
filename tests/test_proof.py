import math
from collections import Counter
from itertools import combinations, product

import numpy as np
import pytest
from truth import counted_cost, optimum, pair_colors, random_graph

import ccc_core as ccc
from ccc_core.algorithms import exact, lp
from ccc_core.algorithms.entry import Solution
from ccc_core.bounds import gap_in_words
from ccc_core.proof.stars import packing_bound
from ccc_core.proof.triplets import secondary_degrees
from ccc_core.proof.whole_stars import greedy_bound


def varied_graph(seed):
    return random_graph(seed, 5 + seed % 4, 0.3 + 0.1 * (seed % 7), 1 + seed % 3, 0.5 * (seed % 2))


@pytest.mark.parametrize("seed", range(84))
def test_no_bound_is_above_the_optimum(seed):
    graph = varied_graph(seed)
    best = optimum(graph)
    assert best - 2 <= packing_bound(graph, 5, ccc.Monitor()) <= best
    assert (best > 3) <= greedy_bound(graph, lambda: False) <= best
    assert secondary_degrees(graph).sum() / 2 <= best
    assert ccc.lower_bound(graph) == best
    weak, strong = (
        ccc.cluster(graph, "lp_rounding", relaxation=kind).lower_bound for kind in ("papers", "strong")
    )
    assert weak - 1e-6 <= strong <= best + 1e-6


@pytest.mark.parametrize("seed", range(30))
def test_exact_finds_the_optimum_from_a_poor_start(seed, monkeypatch):
    graph = varied_graph(seed)
    monkeypatch.setattr(exact, "anneal", lambda *_: Solution(np.arange(graph.n_nodes) % 2))
    result = ccc.cluster(graph, "exact")
    assert sum(counted_cost(result)) == result.lower_bound == optimum(graph)
    assert not result.stopped


def test_exact_at_its_time_limit_says_so():
    result = ccc.cluster(ccc.generate("bonchi", n=90, K=3, p=0.5, q=0.3), "exact", time_limit=0.05)
    assert result.stopped
    assert 0 < result.lower_bound < result.cost.total


def test_the_bound_of_a_large_graph_is_close_below_a_known_cost():
    graph = ccc.generate("anava", n=600, k=30, p=0.01)
    planted = ccc.Clustering.from_labels(graph, graph.ground_truth).cost.total
    assert 0.9 * planted <= ccc.lower_bound(graph) <= ccc.cluster(graph).cost.total <= planted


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


def test_no_bound_is_offered_for_hamming():
    with pytest.raises(ccc.InputError, match="No lower bound"):
        ccc.lower_bound(varied_graph(1), model="hamming")


def test_a_gap_is_rounded_up():
    assert gap_in_words(10, 9.2) == "proven optimal"
    assert gap_in_words(10_001, 10_000) == "at most 0.1% above the best possible"
