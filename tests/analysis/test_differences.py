"""Losses, the sentences on them and their matrices, against a count over all pairs."""

import random
import re
from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from truth import _priced_pairs, pair_colors, pair_cost, priced_case, random_graph, worth_case

import ccc_explorer as ccc
from ccc_explorer.analysis.differences import cautions, difference_in_words, loss_in_words
from ccc_explorer.analysis.losses import KINDS
from ccc_explorer.pictures import cost_matrix as matrices


def two_results(seed):
    """Random partitions: at the papers' cost, under Hamming, at prices or with worths."""
    rng, model = random.Random(seed), "hamming" if seed % 5 == 1 else "single_satisfy"
    graph, prices = (priced_case if seed % 5 == 2 else worth_case)(seed, 10)
    if seed % 5 < 2:
        graph, prices = random_graph(seed, 10, 0.5, 3, 0.4), ccc.Prices()
    partitions = ([rng.randrange(most) for _ in graph.nodes] for most in (4, 3))
    return [ccc.Clustering.from_labels(graph, labels, model=model, prices=prices) for labels in partitions]


def paid(result, u, v):
    """The kind and the cost of a pair, from the definitions."""
    graph, prices = result.graph, result.prices
    pair = frozenset((graph.nodes[u], graph.nodes[v]))
    together, own = result.labels[u] == result.labels[v], set(result.cluster_colors[result.labels[u]])
    if result.model == "hamming":
        parts = pair_cost(pair_colors(graph).get(pair, set()), together, own, "hamming")
        return ("cut", "missing", "wrong_color")[np.argmax(parts)], sum(parts)
    colors, w, mass, enmity = _priced_pairs(graph, prices)
    if not together:
        return "cut", w.get(pair, 0)
    if pair in w:
        return "wrong_color", 0 if colors[pair] & own else prices.wrong_color * w[pair]
    cost = prices.missing * np.prod([mass[node] for node in pair]) + enmity.get(pair, 0)
    return "foes" if enmity.get(pair, 0) > 1e-9 else "missing", cost


@pytest.mark.parametrize("seed", range(40))
def test_losses_and_their_sentences_are_true(seed):
    result, against = two_results(seed)
    pairs = list(combinations(range(result.graph.n_nodes), 2))
    wanted = Counter()
    for u, v in pairs:
        for one, sign in ((result, 1), (against, -1)):
            kind, cost = paid(one, u, v)
            for node in (u, v):
                wanted[result.labels[node] + 1, kind] += sign * cost / 2
    table = ccc.losses(result, against)
    assert table.loss.is_monotonic_decreasing
    assert table.loss.sum() == pytest.approx(result.priced.total - against.priced.total)
    for row in table.to_dict("records"):
        parts = [wanted[row["cluster"], kind] for kind in KINDS]
        assert [row[kind] for kind in (*KINDS, "loss")] == pytest.approx([*parts, sum(parts)], abs=1e-9)
        if row["loss"] <= 0:
            continue
        is_member = result.labels == row["cluster"] - 1
        inside = [paid(result, u, v) for u, v in pairs if is_member[u] and is_member[v]]
        leaving = [(u, v) for u, v in pairs if is_member[u] != is_member[v] and paid(result, u, v)[1]]
        truths = {
            r"cluster of (\d+)": is_member.sum(),
            r"lacks (\d+)": sum(kind == "missing" for kind, _ in inside),
            r"of its (\d+)": len(inside),
            r"holds (\d+)": sum(kind == "foes" for kind, _ in inside),
            r"has (\d+)": sum(kind == "wrong_color" and cost > 0 for kind, cost in inside),
            r"cuts (\d+)": sum(against.labels[u] == against.labels[v] for u, v in leaving),
            r"loses ([\d.]+)\.$": pytest.approx(sum(parts), abs=0.00501),
        }
        sentence = loss_in_words(result, against, row["cluster"] - 1)
        said = [
            (float(found), truth) for form, truth in truths.items() for found in re.findall(form, sentence)
        ]
        assert len(said) >= 2
        assert all(number == truth and number > 0 for number, truth in said), sentence


@pytest.mark.parametrize("seed", range(15))
@pytest.mark.parametrize("most_rows", [330, 4])
def test_a_matrix_holds_what_each_pair_costs_and_the_costlier_has_more_ink(seed, most_rows, monkeypatch):
    monkeypatch.setattr(matrices, "MAX_ROWS", most_rows)
    a, b = two_results(seed)
    nodes = np.arange(a.graph.n_nodes)
    both = [matrices.cost_matrix(a, b, nodes), matrices.cost_matrix(b, a, nodes)]
    for matrix in (both[0], matrices.cost_matrix(a, b, nodes[2:7])):
        wanted = {kind: np.zeros_like(matrix.total) for kind in KINDS}
        for u, v in combinations(nodes[matrix.rows >= 0], 2):
            kind, cost = paid(a, u, v)
            wanted[kind][matrix.rows[u], matrix.rows[v]] += cost
        for kind, half in wanted.items():
            assert matrix.cells[kind] == pytest.approx(half + half.T, abs=1e-9)
    inks = [matrix.total.clip(max=matrices.full_ink(both)).sum() for matrix in both]
    assert (inks[0] - inks[1]) * (a.priced.total - b.priced.total) >= 0


def test_a_few_bad_clusters_are_told_from_a_loss_that_is_spread_thin():
    graph = ccc.sample("celegans")
    best = ccc.cluster(graph, "greedy_expansion")
    pivot, balls = (
        ccc.cluster(graph, name, first_colors=name != "pivot") for name in ("pivot", "chromatic_balls")
    )
    assert re.search(r"Just 3 clusters lose .* mainly by missing edges\.$", difference_in_words(pivot, best))
    assert re.search(r"spread thin, .*: A splits too much\.$", difference_in_words(balls, best))
    assert cautions(pivot, "A") == [
        f"Leaving everyone alone would cost {pivot.cost.total - 2511} less than A."
    ]
    assert cautions(balls, "A") == []
    assert "the same clusters" in difference_in_words(best, best)


def test_foes_are_not_missing_edges():
    graph = ccc.ColoredGraph.from_edges([("a", "b", "friend"), ("b", "c", "friend"), ("a", "c", "foe")])
    prices = ccc.Prices(colors={"foe": -2})
    whole, split = (ccc.Clustering.from_labels(graph, one, prices=prices) for one in ([0, 0, 0], [0, 0, 1]))
    assert "missing" not in difference_in_words(whole, split)
    assert loss_in_words(whole, split, 0) == "This cluster of 3 holds 1 pair of foes, and loses 2."


def test_losses_need_one_graph_and_one_cost():
    result = ccc.cluster(ccc.sample("florentine"), "pivot")
    priced = ccc.cluster(result.graph, "pivot", prices=ccc.Prices(missing=0.5))
    others = {
        "different prices": priced,
        "different graphs": ccc.cluster(random_graph(0), "pivot"),
        "a result": 3,
    }
    for words, other in others.items():
        with pytest.raises(ccc.InputError, match=words):
            ccc.losses(result, other)
    assert "no costs are compared" in difference_in_words(result, priced)
    assert "ignores the prices" in cautions(priced, "B")[0]
