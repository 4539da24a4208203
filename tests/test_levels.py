import json
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest

import ccc_explorer as ccc
from ccc_core.clustering import n_groups
from ccc_core.running.settings import Settings
from ccc_explorer.analysis import editing, trust
from ccc_explorer.analysis.advice import advice_on
from ccc_explorer.analysis.levels import tree_of
from ccc_explorer.cli import main
from ccc_explorer.export.method import method_in_words


def plain(network):
    return ccc.ColoredGraph.from_edges([(u, v, "x") for u, v in network.edges], nodes=range(len(network)))


def hierarchy(seed=0):
    """Three groups, each of three groups of 14."""
    chances = [[0.9 if a == b else 0.25 if a // 3 == b // 3 else 0.01 for a in range(9)] for b in range(9)]
    return plain(nx.stochastic_block_model([14] * 9, chances, seed=seed))


def blocks(graph, size, **cost):
    return ccc.Clustering.from_labels(graph, np.arange(graph.n_nodes) // size, **cost)


def parts(result):
    return set(map(frozenset, result.communities()))


def is_nested(fine, coarse):
    return len(set(zip(fine.labels, coarse.labels, strict=True))) == fine.n_clusters


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("size", [14, 42])
def test_both_levels_of_a_hierarchy_are_found_from_either_and_no_other(seed, size):
    graph = hierarchy(seed)
    found = ccc.levels(blocks(graph, size))
    assert list(map(parts, found)) == [parts(blocks(graph, 14)), parts(blocks(graph, 42))]


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("edges", [70, 150, 400, 2000])
@pytest.mark.parametrize("missing", [1, 0.05])
def test_a_random_graph_has_no_other_level(seed, edges, missing):
    result = ccc.cluster(
        plain(nx.gnm_random_graph(100, edges, seed)), prices=ccc.Prices(missing), effort="fast"
    )
    assert ccc.levels(result) == [result]


@pytest.mark.parametrize("seed", range(5))
def test_groups_of_unequal_size_with_nothing_above_them_have_no_other_level(seed):
    sizes = [8, 10, 12, 20, 30, 45]
    graph = plain(nx.random_partition_graph(sizes, 0.7, 0.05, seed=seed))
    result = ccc.Clustering.from_labels(graph, np.repeat(range(6), sizes))
    assert ccc.levels(result) == [result]


def odd_results():
    aucs = ccc.sample("aucs")
    scattered = np.random.default_rng(0).integers(-1, 6, aucs.n_nodes)
    yield ccc.cluster(aucs, "pivot")
    yield ccc.cluster(aucs, model="hamming", effort="fast")
    yield ccc.cluster(aucs, prices=ccc.Prices(0.2, 0, colors={"facebook": -1, "lunch": 0}), effort="fast")
    for labels in (scattered, [0] * aucs.n_nodes, range(aucs.n_nodes)):
        yield ccc.Clustering.from_labels(aucs, labels)
    for nodes in ("", "abcd"):
        yield ccc.Clustering.from_labels(ccc.ColoredGraph.from_edges([], nodes=list(nodes)), [0] * len(nodes))


@pytest.mark.filterwarnings("error")
def test_all_levels_of_any_result_are_nested_and_scored_at_its_cost():
    for result in odd_results():
        found = ccc.levels(result)
        assert result in found
        assert len(found) <= 5
        assert all(is_nested(*two) for two in pairwise(found))
        asked = [ccc.level(result, groups) for groups in range(1, 31)]
        ordered = sorted({*found, *asked}, key=n_groups, reverse=True)
        assert all(is_nested(*two) for two in pairwise(ordered))
        for one in set(ordered) - {result}:
            scored = ccc.Clustering.from_labels(result.graph, one.labels, None, result.model, result.prices)
            assert (one.priced, one.level.groups) == (scored.priced, n_groups(one))


def test_any_number_of_groups_can_be_asked_for_as_far_as_the_graph_allows():
    result = blocks(hierarchy(), 14)
    assert [n_groups(ccc.level(result, groups)) for groups in range(1, 13)] == list(range(1, 13))
    cliques = blocks(plain(nx.caveman_graph(3, 5)), 5)
    assert ccc.level(cliques, 1) is ccc.level(cliques, 9) is cliques
    for bad in (0, 2.5, "3", None):
        with pytest.raises(ccc.InputError, match="whole number"):
            ccc.level(result, bad)


def test_foes_are_not_joined():
    rows = [(u, v, "like" if u // 4 == v // 4 else "dislike") for u, v in combinations(range(8), 2)]
    graph = ccc.ColoredGraph.from_edges([*rows, (0, 8, "like"), (8, 4, "like")], nodes=range(9))
    result = blocks(graph, 4, prices=ccc.Prices(colors={"dislike": -1}))
    assert ccc.level(result, 1) is result


def test_a_stopped_search_is_not_remembered():
    result = blocks(hierarchy(), 14)
    assert ccc.levels(result, monitor=ccc.Monitor(stopped=True)) == [result]
    assert len(ccc.levels(result)) == 2


def test_a_level_claims_no_proof_and_gets_no_advice():
    best = ccc.cluster(ccc.sample("florentine"), "exact")
    coarse = ccc.level(best, 2)
    assert coarse.lower_bound is None
    assert "joined into 2 groups" in method_in_words(coarse, None)
    pivot = ccc.level(ccc.cluster(ccc.sample("aucs"), "pivot"), 1)
    assert advice_on(pivot, Settings("pivot")) is None


def test_a_level_is_tested_at_its_own_size_with_no_new_runs(monkeypatch):
    result = ccc.cluster(hierarchy(), effort="fast")
    trust.reruns_of(result, ccc.Monitor())
    monkeypatch.delattr(trust, "_rerun")
    coarse = ccc.level(result, 3)
    assert trust.trust_in(coarse, trust.reruns_of(coarse, ccc.Monitor())).verdicts == ["Firm"] * 3
    assert trust.rerun_settings(editing.move(coarse, [0], 1)).groups == 3


def test_a_level_survives_a_workspace_and_the_text_of_its_settings():
    settings = Settings("pivot", polish=True, groups=3)
    assert Settings.parse(settings.text) == settings
    result = settings.run(ccc.sample("aucs"))
    saved = ccc.Workspace(result.graph, results={"it": result}).to_json().encode()
    assert ccc.load_workspace(saved).results["it"].level == result.level


def test_the_tree_says_what_holds_what():
    coarse, fine = reversed(ccc.levels(blocks(hierarchy(), 14)))
    for branch in tree_of([coarse, fine]):
        held = [fine.communities()[part.label] for part in branch.parts]
        assert set().union(*held) == coarse.communities()[branch.label]


def test_the_command_lists_the_levels_and_gives_one(tmp_path, capsys):
    hierarchy().to_pandas().to_csv(tmp_path / "graph.csv", index=False)
    main(["cluster", str(tmp_path / "graph.csv"), "--levels", "--level", "3", "--json"])
    facts = json.loads(capsys.readouterr().out)
    assert (facts["levels"], facts["level"], facts["clusters"]) == ([9, 3], 3, 3)
