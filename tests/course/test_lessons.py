from collections import Counter
from itertools import combinations

import pytest
from truth import counted_cost, optimum, random_graph

import ccc_explorer as ccc
from ccc_explorer.course import facts
from ccc_explorer.course.activities import pick_triplet
from ccc_explorer.course.exercises import questions
from ccc_explorer.course.exercises.scenes import BASICS, exercise_scene


@pytest.mark.parametrize("seed", range(6))
def test_a_triplet_is_called_bad_just_if_no_clustering_of_it_is_free(seed):
    graph = random_graph(seed, 6, 0.7, 2)
    verdicts = pick_triplet("", graph)["verdicts"]
    edges = list(graph.to_pandas().itertuples(index=False))
    for triplet in combinations(range(6), 3):
        names = [graph.nodes[node] for node in triplet]
        alone = ccc.ColoredGraph.from_edges([edge for edge in edges if {*edge[:2]} <= {*names}], names)
        assert verdicts[",".join(map(str, triplet))]["isBad"] == (optimum(alone) > 0)


@pytest.mark.slow
def test_pivot_hits_a_bad_triplet_per_disagreement_and_each_corner_as_often():
    graph, corners = random_graph(1, 7, 0.5, 1), Counter()
    for seed in range(600):
        run = ccc.cluster(graph, "pivot", seed, trace=True)
        charged = facts.charged_triplets(run)
        assert len({frozenset(triplet) for triplet in charged}) == run.cost.total
        corners.update((frozenset(triplet), triplet[0]) for triplet in charged)
    for (triplet, _), hits in corners.items():
        assert facts.judge_triplet(graph, sorted(triplet))[0]
        assert hits == pytest.approx(sum(corners[triplet, node] for node in triplet) / 3, rel=0.35)


@pytest.mark.parametrize("level", questions.LEVELS)
@pytest.mark.parametrize("seed", range(1, 4))
@pytest.mark.slow
def test_exercises_repeat_and_have_the_right_answers(seed, level):
    graph = questions.graph_for(seed, level, 0)
    assert graph == questions.graph_for.__wrapped__(seed, level, 0) != questions.graph_for(seed + 1, level, 0)
    run = questions.first_cluster(graph, level)
    pivot = set(questions.pivot_of(run))
    joiners = {v for v in range(graph.n_nodes) if run.labels[v] == run.labels[min(pivot)]} - pivot
    joining, cost, _, by_hand = (exercise_scene(seed, level, title)["activity"] for title in BASICS)
    assert joining["answer"] == sorted(joiners) != []
    for node in set(range(graph.n_nodes)) - pivot:
        deed = "joins" if node in joiners else "stays out"
        assert f"{graph.names[node]} {deed}" in joining["reasons"][node]
    shown = questions.clustering_to_price(questions.graph_for(seed, level, 1))
    assert cost["answer"] == sum(counted_cost(shown))
    assert by_hand["best"] == optimum(questions.graph_for(seed, level, 3))


@pytest.mark.parametrize("level", questions.LEVELS)
def test_no_pair_that_the_cost_counts_passes_through_a_node(level):
    for seed in range(1, 6):
        picture = exercise_scene(seed, level, "Cost")["picture"]
        nodes = picture["panels"][0]["nodes"]
        counted = {(one["from"], one["to"]) for one in picture["edges"]}
        counted |= {(u["id"], v["id"]) for u, v in combinations(nodes, 2) if u["cluster"] == v["cluster"]}
        points = [complex(node["x"], node["y"]) for node in nodes]
        for u, v in counted:
            on_line = [points[u] + (points[v] - points[u]) * step / 100 for step in range(101)]
            for other in (node for node in nodes if node["id"] not in (u, v)):
                assert min(abs(points[other["id"]] - point) for point in on_line) > other["size"]
