import json
import threading
from functools import partial
from pathlib import Path
from typing import Literal

import networkx as nx
import pytest
from truth import counted_cost, random_graph

import ccc_explorer as ccc
from ccc_core.running import own
from ccc_core.running.own_file import load_algorithms
from ccc_core.running.registry import set_own_algorithms
from ccc_core.running.settings import Settings
from ccc_explorer.cli import main
from ccc_explorer.pictures import story
from ccc_explorer.pictures.palette import palette_of
from pages.state.saving.records import open_graph_of, record_of
from pages.state.shown.choices import Choices
from pages.state.shown.open_graph import OpenGraph
from pages.state.shown.recipes import Recipe
from pages.state.shown.sources import Source
from pages.state.shown.work import Work

EXAMPLE = Path(__file__).parents[2] / "examples/my_algorithms.py"
GRAPH = ccc.sample("florentine")


@pytest.fixture(autouse=True)
def forget_the_file():
    yield
    set_own_algorithms([])


def stars(graph, rng, most: int = 3, order: Literal["random", "sorted"] = "random"):
    """Small stars."""
    while graph:
        hub = rng.choice(list(graph)) if order == "random" else min(graph)
        cluster = {hub, *list(graph[hub])[: most - 1]}
        if len(cluster) > 1:
            yield cluster, f"{{node}} <b>{hub}</b>"
        graph.remove_nodes_from(cluster)


def test_it_is_seeded_scored_and_leaves_the_graph_whole():
    first, second, other = (ccc.cluster(GRAPH, stars, seed, most=2, trace=True) for seed in (1, 1, 2))
    assert first.labels.tolist() == second.labels.tolist() != other.labels.tolist()
    assert (first.cost, first.sizes.max()) == (first.trace.replay().cost, 2)
    assert first.cost == ccc.Cost(*counted_cost(first))
    assert ccc.cluster(GRAPH, stars, 1, most=2, polish=True).cost.total < first.cost.total


def test_the_player_lights_the_line_that_yielded_and_says_its_sentence_as_text():
    told = story.story(ccc.cluster(GRAPH, stars, order="sorted", trace=True), palette_of(GRAPH))["player"]
    frame = told["frames"][1]
    assert told["lines"][frame["line"]].strip().startswith("yield cluster")
    assert frame["text"] == "{node} <b>Acciaiuoli</b>"


def test_it_sees_the_users_own_nodes_and_may_answer_with_labels():
    network = nx.grid_2d_graph(2, 2)
    result = ccc.cluster(network, lambda graph: {node: node[0] for node in graph})
    assert sorted(map(sorted, result.communities())) == [[(0, 0), (0, 1)], [(1, 0), (1, 1)]]
    assert ccc.cluster(GRAPH, nx.community.louvain_communities, resolution=0).n_clusters == 1


def test_it_goes_wherever_a_name_does():
    runs = ccc.compare(GRAPH, [stars, partial(stars, most=1), {"algorithm": stars, "most": 2}, "pivot"], 2)
    assert runs.groupby("entry", sort=False).largest.max().tolist()[:3] == [3, 1, 2]
    assert ccc.sweep(GRAPH, "most", [1, 2], stars).groupby("value").largest.max().tolist() == [1, 2]
    reduced = ccc.cluster(GRAPH, "reduce_then", then=stars)
    assert json.loads(ccc.Workspace(GRAPH, {}, {"r": reduced}).to_json())["results"]["r"]["parameters"] == {
        "then": "stars"
    }


def test_a_function_with_one_of_our_names_is_not_credited_to_the_paper():
    def pivot(graph, rng):
        return []

    assert ccc.cluster(GRAPH, pivot).algorithm == "my_pivot"


def failing(graph, rng):
    yield {graph["nobody"]}


def endless(graph, rng):
    while True:
        try:
            rng.random()
        except Exception:
            continue


def empty_forever(graph, rng):
    while True:
        yield set()


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (failing, r"line \d+ of test_own.py, at “yield \{graph\[\"nobody\"\]\}”. KeyError"),
        (endless, r"was ended on line \d+ of test_own.py"),
        (empty_forever, "empty clusters"),
        (lambda graph, rng: [{"Medici"}, {"Medici"}], "'Medici' into two clusters"),
        (lambda graph, rng: [{"Zorro"}], "'Zorro', which is no node"),
        (lambda graph, rng: list(graph), "as a cluster"),
        (lambda graph, rng: None, "returns"),
        (lambda graph, rng: exit(), "SystemExit"),
        (lambda graph, rng, k: [], "no default for 'k'"),
        (lambda graph, rng, polish=True: [], "Rename"),
    ],
)
def test_a_mistake_is_explained(function, words, monkeypatch):
    monkeypatch.setattr(own, "PATIENCE", 0.1 if function is endless else 60)
    with pytest.raises(ccc.InputError, match=words):
        ccc.cluster(GRAPH, function)


def test_a_comparison_warns_of_a_mistake():
    with pytest.warns(UserWarning, match="KeyError"):
        assert set(ccc.compare(GRAPH, [failing, "pivot"], 2).entry) == {"Pivot"}


def test_a_stop_ends_an_endless_loop_and_keeps_the_clusters_so_far():
    monitor = ccc.Monitor()

    def stuck(graph, rng):
        yield {"Medici", "Pazzi"}
        threading.Thread(target=monitor.stop).start()
        endless(graph, rng)

    result = ccc.cluster(GRAPH, stuck, monitor=monitor)
    assert (result.stopped, result.sizes[0]) == (True, 2)


@pytest.mark.parametrize(("mine", "ours"), [("my_pivot", "pivot"), ("my_balls", "chromatic_balls")])
def test_the_examples_reach_the_clusterings_that_the_papers_algorithms_do(mine, ours):
    load_algorithms(EXAMPLE)
    graph = random_graph(3, n=5, density=0.8, colors=2)
    reached = [
        {frozenset(map(frozenset, ccc.cluster(graph, name, seed).communities())) for seed in range(150)}
        for name in (mine, ours)
    ]
    assert reached[0] == reached[1]


def test_a_saved_file_replaces_its_functions_and_a_broken_one_does_not(tmp_path):
    file = tmp_path / "mine.py"
    file.write_text("def helper(graph, node): pass\ndef mine(graph, rng, word='a,b'): return [list(graph)]")
    load_algorithms(file)
    before = Settings.of({"algorithm": "mine", "word": "c,d=%"})
    assert (Settings.parse(before.text), "helper" in ccc.ALGORITHMS) == (before, False)
    file.write_text("def mine(graph, rng:\n")
    with pytest.raises(ccc.InputError, match=r"line 1 of mine\.py"):
        load_algorithms(file)
    assert ccc.cluster(GRAPH, "mine").n_clusters == 1
    file.write_text("def mine(graph, rng, word=''): return []")
    load_algorithms(file)
    assert ccc.cluster(GRAPH, "mine").n_clusters == GRAPH.n_nodes
    assert Settings.parse(before.text) != before


def test_work_in_the_browsers_store_opens_without_the_file():
    load_algorithms(EXAMPLE)
    open_graph, settings = (
        OpenGraph(Work(Source(Recipe.of_sample("florentine"), GRAPH))),
        Settings("my_pivot"),
    )
    open_graph.edit(settings, "Moved", edited := settings.run(GRAPH))
    record = record_of(open_graph)
    set_own_algorithms([])
    (kept,) = open_graph_of("x", record, Choices()).here.kept.values()
    assert kept.labels.tolist() == edited.labels.tolist()


def test_the_commands_load_a_file(capsys):
    own_file = ["sample:aucs", "--algorithms", str(EXAMPLE), "--json"]
    assert main(["cluster", *own_file, "-a", "picky_pivot", "--share", "0.8"]) == 0
    assert json.loads(capsys.readouterr().out)["parameters"] == {"share": 0.8}
    assert (
        main(
            [
                "compare",
                *own_file,
                "-a",
                "my_pivot,reduce_then",
                "-a",
                "reduce_then:then=my_balls",
                "--seeds",
                "1",
            ]
        )
        == 0
    )
    assert len(json.loads(capsys.readouterr().out)["leaderboard"]) == 3


@pytest.mark.slow
def test_a_loaded_function_travels_to_dask():
    distributed = pytest.importorskip("distributed")
    load_algorithms(EXAMPLE)
    with distributed.LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as workers:
        far = ccc.compare(GRAPH, ["my_pivot"], 3, scheduler=workers.scheduler_address)
    assert far.cost.tolist() == ccc.compare(GRAPH, ["my_pivot"], 3).cost.tolist()
