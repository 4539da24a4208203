"""The decision that made a cluster, and the run with another pivot there."""

import numpy as np
import pytest
from truth import counted_cost, random_graph

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.analysis.decisions import decision_of, pivot_decision
from ccc_explorer.analysis.other_pivots import labels_before, other_pivots, with_other_pivot
from ccc_explorer.pictures.story import story_around

GRAPH = random_graph(3, 22, 0.35, 3, 0.3)
HEURISTICS = [name for name, entry in ccc.ALGORITHMS.items() if entry.heuristic]


def groups_after(frames):
    """The clusters that the player shows after these frames, with each free node alone."""
    clusters = {node: cluster for frame in frames for node, cluster, *_ in frame["changes"]}
    labels = np.array([clusters.get(node, -1) for node in range(GRAPH.n_nodes)])
    return [set(np.flatnonzero(labels == own)) if own >= 0 else {node} for node, own in enumerate(labels)]


@pytest.mark.parametrize("name", [*HEURISTICS, "pivot:polish=true"])
def test_the_player_opens_where_the_cluster_comes_to_be(name):
    settings = Settings.parse("anneal:effort=fast" if name == "anneal" else name).suited_to(GRAPH)
    result = settings.run(GRAPH, trace=True)
    assert result.labels.tolist() == settings.run(GRAPH).labels.tolist()
    for label, coarse in ((0, False), (1, True), (result.n_clusters - 1, True)):
        decision = decision_of(result, label % result.n_clusters, bool(settings.entry.pivot))
        picture, step = story_around(result, {}, coarse, decision.events)
        frames = picture["player"]["frames"]
        members = set(np.flatnonzero(result.labels == decision.label))
        end = step
        if decision.pivots:
            assert {frames[step]["node"], frames[step]["other"]} - {-1} == set(decision.pivots[-1])
            end = next(at for at in range(step, len(frames)) if frames[at]["step"] == "CLOSE")
        if len(members) > 1:
            assert coarse or members not in groups_after(frames[:step])
            assert all(members in groups_after(frames[: at + 1]) for at in range(end, len(frames)))


@pytest.mark.parametrize("name", [name for name, entry in ccc.ALGORITHMS.items() if entry.pivot])
def test_another_pivot_keeps_the_past_and_runs_on(name):
    settings = Settings(name).suited_to(GRAPH)
    result = settings.run(GRAPH, trace=True)
    for number in (1, 2, 3, 4):
        decision = pivot_decision(result, number)
        for pivot in other_pivots(result, decision)[::9][:2]:
            other = with_other_pivot(result, settings, decision, pivot)
            taken = pivot_decision(other, len(decision.pivots))
            before = labels_before(result, decision)
            assert taken.pivots == (*decision.pivots[:-1], pivot)
            assert labels_before(other, taken).tolist() == before.tolist()
            for node in np.flatnonzero(before >= 0):
                assert np.array_equal(other.labels == other.labels[node], before == before[node])
            frames = story_around(other, {}, False, taken.events)[0]["player"]["frames"]
            assert tuple(frames[-1]["cost"]) == counted_cost(other)
