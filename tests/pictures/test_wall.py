import json

import pytest

import ccc_explorer as ccc
from ccc_core.cost import PAPERS, SINGLE_SATISFY
from ccc_core.running.settings import Settings
from ccc_explorer.analysis.family import counterpart
from ccc_explorer.pictures import wall
from ccc_explorer.studies import families

USUAL = SINGLE_SATISFY, PAPERS


def groups_of(graph, plan):
    found = {}
    families.run_all(graph, families.settings_in(plan), found, ccc.Monitor())
    return families.groups_of(plan, found)


def over_seeds(settings, seeds):
    return {f"{settings.algorithm}{seed}": settings.with_seed(seed) for seed in range(seeds)}


def test_each_disagreement_is_in_the_picture_and_everyone_alone_is_named():
    graph = ccc.sample("celegans")
    groups = groups_of(graph, {name: {name: Settings(name)} for name in ("pivot", "vote")})
    picture = wall.wall(graph, groups, USUAL, wall.views_for(graph, False)[:1])
    assert picture["views"] == ["matrix"]
    for tile in picture["tiles"]:
        cost = ccc.cluster(graph, tile["title"]).cost
        assert (tile["kinds"].count("1"), tile["kinds"].count("2")) == (cost.inter, cost.color)
        assert (sum(tile["cost"]), tile["alone"]) == (cost.total, graph.n_edges)
    assert picture["note"].endswith("Leaving everyone alone costs 2,511, which beats 1 of the 2.")
    assert [tile["losesToAlone"] for tile in picture["tiles"]] == [True, False]


def test_an_entry_that_fails_on_some_seeds_does_not_lead_and_removes_no_other():
    def flaky(graph, rng):
        if rng.random() < 0.5:
            raise KeyError("oops")
        return best

    graph = ccc.sample("florentine")
    best = ccc.cluster(graph, effort="fast").communities()
    plan = {"flaky": over_seeds(Settings.of_choice(flaky), 12), "Pivot": over_seeds(Settings("pivot"), 12)}
    groups = groups_of(graph, plan)
    table = families.ranking(groups)
    assert table.entry.tolist() == ["Pivot", "flaky"]
    assert table["mean"][1] < table["mean"][0]
    picture = wall.wall(graph, groups, USUAL, ["matrix"])
    assert picture["tiles"][0]["warnings"] == [f"Failed in {table.failed[1]} of 12 runs."]
    assert "Not ranked, since some runs failed: flaky" in picture["note"]
    costs = sorted(ccc.cluster(graph, "pivot", seed).cost.total for seed in range(12))
    assert [run["cost"] for run in picture["tiles"][1]["runs"]] == [costs[0], costs[6], costs[-1]]


def test_a_result_at_other_prices_has_no_bar_and_is_no_counterpart():
    graph = ccc.sample("florentine")
    cheap = ccc.Clustering.from_labels(graph, [0] * 15, prices=ccc.Prices(0, 0))
    groups = groups_of(graph, {"kept": {"kept": cheap}, "Pivot": over_seeds(Settings("pivot"), 4)})
    assert "cost" not in wall.wall(graph, groups, USUAL, ["matrix"])["tiles"][0]
    assert counterpart({**groups[0].members, **groups[1].members}, "pivot0", USUAL) != "kept"


@pytest.mark.parametrize("nodes", ["a", "abc"])
@pytest.mark.parametrize("seeds", [1, 2])
def test_a_graph_without_edges_has_a_wall(nodes, seeds):
    graph = ccc.ColoredGraph.from_edges([], nodes)
    groups = groups_of(graph, {"Pivot": over_seeds(Settings("pivot"), seeds)})
    json.dumps(wall.wall(graph, groups, USUAL, ["nodes", "matrix"]), allow_nan=False)


@pytest.mark.parametrize("name", ccc.ALGORITHMS)
def test_every_value_on_a_slider_is_allowed_and_comes_back_from_its_key(name):
    graph, settings = ccc.sample("aucs"), Settings(name)
    for variable in families.variables_of(settings, graph):
        values = families.values_for(settings, variable, graph)
        assert len(values) > 1
        for value in values:
            changed = families.varied(settings, f"{variable.name}={value}", graph)
            assert families.value_of(changed, variable) == value


def test_at_other_prices_the_wall_says_that_ink_is_not_cost_and_who_ignores_them():
    graph, prices = ccc.sample("florentine"), ccc.Prices(missing=0.1)
    plan = {name: {name: Settings(name, prices=prices)} for name in ("pivot", "anneal")}
    note = wall.wall(graph, groups_of(graph, plan), (USUAL[0], prices), ["matrix"])["note"]
    assert "1 of the 2 ignores the prices" in note and "go by the bars" in note
