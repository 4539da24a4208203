import json
from dataclasses import replace

import numpy as np
import pytest
from truth import partitions, priced_case, priced_cost, random_graph

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis.cluster_profiles import named
from ccc_explorer.analysis.inspection import alternatives
from ccc_explorer.analysis.resolution import is_crumbled
from ccc_explorer.analysis.scores import adjusted_rand_index
from ccc_explorer.cli import main
from pages.state.saving.links import session_of_link
from pages.state.shown.recipes import Recipe


@pytest.mark.parametrize("seed", range(16))
def test_annealing_and_the_solver_find_the_priced_optimum(seed):
    graph, prices = priced_case(seed)
    best = min(priced_cost(graph, labels, prices) for labels in partitions(graph.n_nodes))
    for algorithm in ("anneal", "exact"):
        result = ccc.cluster(graph, algorithm, prices=prices, trace=True)
        assert result.priced.total == pytest.approx(best) == result.trace.replay().priced.total
    assert result.lower_bound == pytest.approx(best)


@pytest.mark.parametrize("seed", range(8))
def test_after_polish_no_move_pays_and_the_inspector_tells_each_true_price(seed):
    graph, prices = priced_case(seed, 12)
    result = ccc.cluster(graph, "pivot", prices=prices, polish=True)
    for node in range(graph.n_nodes):
        for row in alternatives(result, node).itertuples():
            labels = result.labels.copy()
            labels[node] = row.cluster
            assert row.cost == pytest.approx(priced_cost(graph, labels, prices))
            assert row.change > -1e-6
    assert ccc.disagreements(result).cost.sum() == pytest.approx(result.priced.total)
    assert result.cluster_frame()[["inter", "intra", "wrong_color"]].sum().sum() == pytest.approx(
        result.priced.total
    )


@pytest.mark.parametrize("algorithm", [name for name, entry in ccc.ALGORITHMS.items() if not entry.priced])
def test_the_papers_algorithms_run_as_published_and_claim_no_bound(algorithm):
    graph = ccc.sample("lazy_example")
    plain, priced = ccc.cluster(graph, algorithm), ccc.cluster(graph, algorithm, prices=ccc.Prices(0.1, 0.5))
    assert (priced.labels.tolist(), priced.cost, priced.lower_bound) == (
        plain.labels.tolist(),
        plain.cost,
        None,
    )
    assert priced.priced.total == pytest.approx(
        plain.cost.inter + 0.1 * plain.cost.intra + 0.5 * plain.cost.color
    )


def test_the_fit_finds_sparse_groups_without_their_ground_truth():
    planted = ccc.generate("bonchi", seed=2, n=200, K=5, p=0.25, q=0.02, w=0.2)
    blind = replace(planted, truth_attribute=None, attributes=planted.attributes[[]])
    fitted = ccc.cluster(blind, prices="auto")
    assert adjusted_rand_index(fitted.labels, planted.ground_truth) > 0.95
    assert (fitted.notes, fitted.prices) == ((), ccc.cluster(planted, "pivot", 1, prices="auto").prices)
    assert is_crumbled(ccc.cluster(ccc.sample("celegans")))
    assert not is_crumbled(fitted)
    assert not is_crumbled(ccc.cluster(ccc.sample("aucs"), effort="fast"))


@pytest.mark.parametrize(("n", "density"), [(1, 0), (30, 0.3), (150, 0.02), (150, 0.1)])
@pytest.mark.slow
def test_the_fit_says_when_it_finds_nothing(n, density):
    with pytest.warns(UserWarning, match="No groups"):
        assert ccc.cluster(random_graph(0, n, density), prices="auto").notes


def test_a_stopped_fit_is_not_remembered():
    graph, monitor = ccc.generate("bonchi", seed=5, n=100, K=4, p=0.4), ccc.Monitor(stopped=True)
    hasty = ccc.cluster(graph, prices="auto", monitor=monitor)
    assert hasty.stopped
    assert ccc.cluster(graph, prices="auto").prices.missing < hasty.prices.missing


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"prices": "auto", "model": "hamming"}, "Hamming"),
        ({"prices": ccc.Prices(weighted=True)}, "no weights"),
        ({"prices": 0.5}, "ccc.Prices"),
        ({"prices": ccc.Prices(0.5), "algorithm": "exact"}, "limit"),
    ],
)
def test_what_does_not_combine_is_said(options, words):
    with pytest.raises(ccc.InputError, match=words):
        ccc.cluster(
            ccc.generate("bonchi", n=3000, q=0.01) if "algorithm" in options else ccc.sample("aucs"),
            **options,
        )


@pytest.mark.parametrize("bad", ["-2", "", "heavy"])
def test_a_bad_weight_is_named_by_its_line(bad):
    data = f"source,target,color,weight\na,b,x,1\nb,c,x,{bad}".encode()
    with pytest.raises(ccc.InputError, match="line 3"):
        ccc.read_graph(data, weight="weight")
    with pytest.raises(ccc.InputError, match="line 3"):
        ccc.cluster(ccc.read_graph(data), prices=ccc.Prices(weighted=True))


def test_weights_add_up_and_light_edges_can_go():
    graph = ccc.read_graph(b"source,target,color,weight\na,b,x,1\nb,a,x,2\na,b,y,1.5\nb,c,x,4\nc,c,x,9")
    assert graph.to_pandas(weights=True).weight.tolist() == [3, 1.5, 4]
    assert ccc.min_weight(graph, 4.5).to_pandas(weights=True).values.tolist() == [
        ["a", "b", "x", 3],
        ["a", "b", "y", 1.5],
    ]


@pytest.mark.parametrize("suffix", ["xlsx", "graphml", "gexf", "json"])
def test_exports_keep_weights_and_names(suffix, tmp_path):
    graph, prices = priced_case(3)
    result = named(one := ccc.cluster(graph, prices=prices), {tuple(np.flatnonzero(one.labels == 0)): "Ours"})
    ccc.save(result, path := tmp_path / f"out.{suffix}")
    back = ccc.read_graph(path)
    assert ccc.cluster(back, "exact", prices=prices).priced.total == pytest.approx(result.priced.total)
    if suffix == "json":
        saved = ccc.load_workspace(path).results["Result"]
        assert (saved.names, saved.priced) == ({0: "Ours"}, result.priced)
    elif suffix == "xlsx":
        assert ccc.read_clustering(path, graph).names[0] == "Ours"
    else:
        assert "Ours" in set(back.attributes.cluster_name)


def test_links_scripts_sweeps_and_the_command_carry_prices(capsys):
    graph, prices = ccc.sample("florentine"), ccc.Prices(0.25, 0.5, True)
    settings, scope = Settings(prices=prices), {}
    total = settings.run(graph).priced.total
    assert session_of_link({"graph": "florentine", **settings.texts}, "cluster").settings == settings
    exec("\n".join(Recipe.of_sample("florentine").script(settings)), scope)
    assert scope["result"].priced.total == total == ccc.compare(graph, ["anneal"], 1, prices=prices).cost[0]
    assert (
        ccc.sweep(graph, "missing", [0.25], ["anneal"], seeds=1, prices=replace(prices, missing=1)).cost[0]
        == total
    )
    main(["cluster", "sample:florentine", "--missing=0.25", "--wrong-color=0.5", "--by-degree", "--json"])
    assert json.loads(capsys.readouterr().out)["priced"]["total"] == total
    assert (
        ccc.load_workspace(ccc.Workspace(graph, settings.arguments).to_json().encode()).settings
        == settings.arguments
    )


def test_a_small_sparse_graph_is_seen_to_crumble():
    assert is_crumbled(ccc.cluster(ccc.generate("bonchi", n=27, K=3, p=0.3, q=0.01)))
