"""Colors of zero and negative worth: held against brute force, and carried wherever settings go."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from truth import partitions, priced_cost, worth_case

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis import editing
from ccc_explorer.analysis.connections import connections_of
from ccc_explorer.analysis.inspection import alternatives
from ccc_explorer.pictures import story
from ccc_explorer.pictures.looks import VIEWS, Looks
from ccc_explorer.pictures.overview import picture_of
from pages.state.saving import records
from pages.state.saving.links import link_of, session_of_link
from pages.state.saving.workspaces import open_workspace, workspace_of
from pages.state.shown.choices import Choices
from pages.state.shown.recipes import Recipe, as_python
from pages.state.shown.session import Session
from pages.state.shown.sources import Source

FRIENDS = [("a", "b", "like"), ("b", "c", "like"), ("c", "d", "like")]
SIGNED = ccc.ColoredGraph.from_edges([*FRIENDS, ("a", "c", "foe"), ("a", "d", "seen"), ("b", "d", "foe")])
AGAINST = ccc.Prices(0.25, colors={"foe": -2, "seen": 0})
AT_WORK = Settings("pivot", prices=ccc.Prices(0.5, colors={"lunch": 0.3, "facebook": -1, "leisure": 0}))


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.slow
def test_no_cost_bound_or_proof_is_wrong(seed):
    graph, prices = worth_case(seed)
    best = min(priced_cost(graph, labels, prices) for labels in partitions(graph.n_nodes))
    assert ccc.lower_bound(graph, prices=prices) == pytest.approx(best, abs=1e-5)
    for name in (name for name, entry in ccc.ALGORITHMS.items() if entry.priced):
        result = ccc.cluster(graph, name, seed, prices=prices, trace=True)
        assert result.priced.total == pytest.approx(result.trace.replay().priced.total)
        assert (result.lower_bound or 0) <= best + 1e-6 <= result.priced.total + 2e-6
        if name in ("anneal", "exact"):
            assert result.priced.total == pytest.approx(best)


@pytest.mark.parametrize("seed", range(16))
def test_after_polish_no_move_pays_and_every_table_tells_the_true_cost(seed):
    graph, prices = worth_case(seed, 10)
    result = ccc.cluster(graph, "pivot", prices=prices, polish=True, trace=True)
    for node in range(graph.n_nodes):
        costs = {}
        for cluster in range(editing.ALONE, result.n_clusters):
            labels = result.labels.copy()
            labels[node] = cluster
            costs[cluster] = priced_cost(graph, labels, prices)
        assert min(costs.values()) == pytest.approx(result.priced.total, abs=1e-6)
        for row in alternatives(result, node).itertuples():
            assert row.cost == pytest.approx(costs[row.cluster], abs=1e-6)
    for one in (result, result.unpolished):
        rows = ccc.disagreements(one)
        assert rows.cost.sum() == pytest.approx(one.priced.total)
        assert (rows.cost > 0).all()
    last = story.story(result, {})["player"]["frames"][-1]
    assert sum(last["cost"]) == pytest.approx(result.priced.total, abs=1e-4)


@pytest.mark.parametrize("algorithm", ccc.ALGORITHMS)
def test_every_algorithm_takes_worths_with_first_colors(algorithm):
    for seed in range(4):
        graph, prices = worth_case(seed)
        result = ccc.cluster(graph, algorithm, prices=prices, first_colors=True, polish=True)
        assert result.priced.total == pytest.approx(priced_cost(graph, result.labels, prices), abs=1e-6)


def test_foes_in_a_cluster_are_listed_with_their_color():
    rows = ccc.disagreements(ccc.Clustering.from_labels(SIGNED, [0, 0, 0, 1], prices=AGAINST))
    assert rows[["source", "target", "disagreement", "color", "cost"]].to_numpy().tolist() == [
        ["c", "d", "inter", "like", 1],
        ["a", "c", "intra", "foe", 2.25],
    ]


def test_a_cluster_cannot_take_a_color_without_worth():
    with pytest.raises(ccc.InputError, match="no positive worth"):
        editing.recolor(ccc.cluster(SIGNED, prices=AGAINST), 0, ["seen"])


@pytest.mark.parametrize("view", [view for view in VIEWS if view != "place"])
def test_pairs_without_strength_neither_tie_clusters_nor_pull_the_layout(view):
    signed, friendly = (
        ccc.Clustering.from_labels(graph, [0, 0, 1, 1], prices=AGAINST)
        for graph in (SIGNED, ccc.ColoredGraph.from_edges(FRIENDS))
    )
    assert connections_of(signed).counts.tolist() == [1]
    one, other = (picture_of(result, {}, Looks(view)) for result in (signed, friendly))
    places = [[(node["x"], node["y"]) for node in own["panels"][0]["nodes"]] for own in (one, other)]
    assert (places[0], one["edges"]) == (places[1], other["edges"])


def test_a_graph_with_no_tie_left_is_drawn():
    graph = ccc.ColoredGraph.from_edges([("a", "b", "like"), ("a", "b", "foe"), ("b", "c", "foe")])
    prices = ccc.Prices(by_degree=True, colors={"foe": -2})
    for result in (ccc.cluster(graph, name, prices=prices, trace=True) for name in ("anneal", "pivot")):
        for picture in (picture_of(result, {}), picture_of(result, {}, opened=0), story.story(result, {})):
            assert not picture["edges"]
            json.dumps(picture, allow_nan=False)


def test_entries_that_differ_in_worths_alone_are_told_apart():
    entries = ["pivot:worth=seen:0;foe:-1", "pivot:worth=seen:0;foe:-2", "pivot:worth=seen:0"]
    runs = ccc.compare(SIGNED, entries, seeds=1)
    assert [entry[entry.index("(") :] for entry in runs.entry] == ["(foe:-1)", "(foe:-2)", "(foe:1)"]


def test_a_sweep_keeps_the_worths():
    runs = ccc.sweep(SIGNED, "missing", [0.1, 2], ["pivot"], seeds=1, prices=AGAINST)
    alone = (ccc.cluster(SIGNED, "pivot", prices=replace(AGAINST, missing=value)) for value in (0.1, 2))
    assert runs.cost.tolist() == [result.priced.total for result in alone]


def test_a_link_a_script_and_a_workspace_carry_worths():
    user = session_of_link({"graph": "aucs", **AT_WORK.texts}, "cluster")
    assert session_of_link(link_of(user, "cluster"), "cluster").settings == AT_WORK
    open_graph, scope = user.graphs.shown, {}
    result, lines = AT_WORK.run(open_graph.graph), Recipe.of_sample("aucs").script(AT_WORK)
    for script in (lines, [*lines[:-1], as_python(result)]):
        exec("\n".join(script), scope)
        assert scope["result"].priced == result.priced
    open_workspace(other := Session(), "w", workspace_of(open_graph, AT_WORK, result, "t").to_json().encode())
    assert other.graphs.shown.here.restored[other.settings].priced == result.priced


def test_the_browsers_store_keeps_edits_apart_by_their_worths():
    shown = Session().graphs.open(Source.of_sample("aucs"))
    for settings in (AT_WORK, Settings("pivot", prices=ccc.Prices(0.5, colors={}))):
        shown.edit(settings, "Moved", settings.run(shown.graph))
    back = records.open_graph_of(shown.identity, records.record_of(shown), Choices()).here.edits
    assert {settings: edit.result.priced for settings, edit in back.items()} == {
        settings: edit.result.priced for settings, edit in shown.here.edits.items()
    }


def test_a_saved_workspace_opens_with_its_worths():
    workspace = ccc.load_workspace(Path(__file__).parent / "data/workspace-v3-worths.json")
    assert workspace.settings["prices"] == workspace.results["mine"].prices == AGAINST
    assert workspace.results["mine"].priced.total == 3.25


def test_worths_do_not_follow_the_user_to_a_graph_without_those_colors():
    user = session_of_link({"graph": "aucs", **AT_WORK.texts}, "compare")
    user.choose(entries=(AT_WORK,))
    user.prepare("keep_colors", ["work", "lunch"])
    assert user.settings.suited_to(user.graphs.shown.graph).prices.colors == {"lunch": 0.3}
    user.open(Source.of_sample("florentine"))
    assert user.settings.suited_to(user.graphs.shown.graph).prices == ccc.Prices(0.5)
    assert "lunch" not in str(link_of(user, "compare"))


def test_no_positive_worth_is_a_refusal_and_no_crash():
    settings = Settings(prices=ccc.Prices(colors=dict.fromkeys(SIGNED.colors, 0)))
    assert "No color has a positive worth" in settings.refusal(SIGNED)
    assert ccc.compare(SIGNED, ["pivot"], prices=settings.prices).attrs["skipped"]
