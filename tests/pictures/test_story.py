import re
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from truth import pair_colors, random_graph

import ccc_explorer as ccc
from ccc_core.adjacency import plain_matrix
from ccc_explorer.pictures.story import race, story


@pytest.mark.parametrize("seed", range(5))
def test_a_finished_cluster_is_charged_for_every_edge_that_leaves_it(seed):
    graph, done = random_graph(seed, 12, 0.3), set()
    result = ccc.cluster(graph, "pivot", seed, trace=True)
    label = dict(zip(graph.nodes, result.labels, strict=True))
    cut = [pair for pair in pair_colors(graph) if len({label[node] for node in pair}) == 2]
    for frame in story(result, {})["player"]["frames"]:
        done |= {graph.nodes[node] for node, _, _, finished in frame["changes"] if finished}
        if frame["step"] == "CLOSE":
            assert frame["cost"][0] == sum(bool(pair & done) for pair in cut)


@pytest.mark.parametrize("seed", range(3))
def test_annealing_shows_single_moves_at_their_true_cost_while_it_cools(seed):
    graph = random_graph(seed, 12, 0.4)
    frames = story(ccc.cluster(graph, seed=seed, trace=True), {})["player"]["frames"]
    labels, moves = {}, 0
    for frame in frames:
        moved = [node for node, cluster, *_ in frame["changes"] if labels.get(node) != cluster]
        labels |= {node: cluster for node, cluster, *_ in frame["changes"]}
        if frame["step"] == "WANDER":
            moves += 1
            assert moved == [frame["node"]]
            assert (
                sum(frame["cost"])
                == ccc.Clustering.from_labels(graph, [labels[v] for v in range(12)]).cost.total
            )
    heats = [frame["temperature"] for frame in frames if "temperature" in frame]
    assert moves > 10
    assert heats == sorted(heats, reverse=True)
    assert heats[0] > 10 * heats[-1]


@pytest.mark.parametrize("seed", range(4))
def test_clusters_are_numbered_in_the_order_in_which_they_are_finished(seed):
    graph = ccc.sample("florentine")
    picture = race(
        {name: ccc.cluster(graph, name, seed, trace=True) for name in ("pivot", "greedy_vote")}, {}
    )
    for told in (picture["player"], picture["rival"]):
        numbers = {tag["cluster"]: int(tag["number"]) for tag in told["clusters"]}
        closed = [frame["changes"][0][0] for frame in told["frames"] if frame["step"] == "CLOSE"]
        shown = [numbers[told["ending"][node]] for node in closed if told["ending"][node] in numbers]
        assert shown == list(range(1, len(numbers) + 1))


def test_a_graph_with_x_and_y_is_drawn_at_those_places():
    places = pd.DataFrame({"x": [0, 30, 30, 90], "y": [0, 0, 200, 70]})
    graph = replace(ccc.ColoredGraph.from_edges([(u, u + 1, "red") for u in range(3)]), attributes=places)
    picture = story(ccc.cluster(graph, "pivot", trace=True), {})
    drawn = np.array([node["x"] - 1j * node["y"] for node in picture["panels"][0]["nodes"]])
    scales = (drawn[1:] - drawn[0]) / (places.x + 1j * places.y).to_numpy()[1:]
    assert picture["view"] == "place"
    assert scales == pytest.approx([abs(scales[0])] * 3, rel=0.01)


def test_spectral_moves_the_nodes_to_their_first_two_coordinates():
    graph = ccc.sample("florentine")
    frames = story(ccc.cluster(graph, "spectral", k=3, trace=True), {}, coarse=True)["player"]["frames"]
    (frame,) = (frame for frame in frames if "places" in frame)
    vectors = np.linalg.eigh(plain_matrix(graph).toarray())[1]
    for drawn, vector in zip(np.transpose(frame["places"]), (vectors[:, -1], vectors[:, -2]), strict=True):
        assert abs(np.corrcoef(drawn, vector)[0, 1]) > 0.98
    assert "first two coordinates" in frame["text"]
    assert not any(earlier["changes"] for earlier in frames[: frames.index(frame) + 1])


@pytest.mark.parametrize("name", ccc.ALGORITHMS)
def test_the_player_uses_no_symbol_without_its_meaning(name):
    told = story(ccc.cluster(random_graph(1, 8, 0.6), name, trace=True), {})["player"]
    words = " ".join([*told["lines"], *(frame["text"] for frame in told["frames"])])
    assert not re.search(r"[α-ω]|\b[fgkx]\b|\bclass", words)
    assert "LP" not in words or "linear program (LP)" in words
