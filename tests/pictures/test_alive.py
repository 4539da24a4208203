"""A picture that regroups with no server, run by Node and held against Python."""

import json
from dataclasses import astuple

import numpy as np
import pytest
from running_node import SCRIPTS, output_of
from truth import priced_case, worth_case

import ccc_explorer as ccc
from ccc_explorer.analysis.cluster_profiles import named
from ccc_explorer.analysis.editing import move_beside
from ccc_explorer.course.examples import all_alone
from ccc_explorer.pictures.appearance import Appearance
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.regrouping import with_regrouping


def played(cases, folder):
    (file := folder / "cases.json").write_text(json.dumps(cases))
    return json.loads(output_of(SCRIPTS / "changes.js", file))


def random_moves(rng, n_nodes, count):
    hosts = [None if rng.random() < 0.25 else int(rng.integers(n_nodes)) for _ in range(count)]
    return [(rng.choice(n_nodes, rng.choice([1, 1, 2, 4]), replace=False).tolist(), host) for host in hosts]


def after_move(result, moved, host):
    """As in the app, where a drop that changes no cluster is not sent."""
    after = move_beside(result, moved, host)
    return result if np.array_equal(after.labels, result.labels) else after


def alive(result, looks=None):
    return with_regrouping(Appearance({}, looks or Looks()).picture(result), result, False)


@pytest.mark.parametrize("case", [priced_case, worth_case])
@pytest.mark.slow
def test_the_cost_its_parts_and_the_shares_follow_random_moves(case, tmp_path):
    results, cases = [], []
    for seed in range(60):
        graph, prices = case(seed, 9)
        cost = ({}, {"model": "hamming"}, {"prices": prices})[2 if prices.colors else seed % 3]
        results.append(ccc.cluster(graph, ("pivot", "multi_chromatic_balls")[seed // 3 % 2], seed, **cost))
        cases.append((alive(results[-1]), random_moves(np.random.default_rng(seed), 9, 10)))
    for result, (_, moves), states in zip(results, cases, played(cases, tmp_path), strict=True):
        for (moved, host), state in zip(moves, states, strict=True):
            result = after_move(result, moved, host)
            assert state["labels"] == result.labels.tolist()
            assert state["cost"] == pytest.approx(astuple(result.priced), abs=1e-9)
            totals = np.sum([node["pays"] for node in state["nodes"]], axis=0)
            assert totals == pytest.approx(state["cost"], abs=0.01)


def test_tags_tooltips_cards_and_pins_follow_as_in_the_app(tmp_path):
    graph = ccc.sample("romeo")
    result = ccc.refine(
        ccc.cluster(graph, "pivot"), together=[{"Romeo", "Juliet"}], apart=[("Nurse", "Paris")]
    )
    names = {tuple(np.flatnonzero(result.labels == 0).tolist()): "The <b>feud"}
    result = named(result, names)
    moves = random_moves(np.random.default_rng(0), graph.n_nodes, 40)
    [states] = played([(alive(result, Looks(color="cluster")), moves)], tmp_path)
    for (moved, host), state in zip(moves, states, strict=True):
        result = named(after_move(result, moved, host), names)
        [panel] = result_picture(result, {})["panels"]
        assert [(*pin["ends"], pin["together"]) for pin in state["pins"]] == list(map(tuple, result.pins))
        for own, true in zip(state["nodes"], panel["nodes"], strict=True):
            # Between colors that cost the same, the two may choose differently.
            assert own["title"].split(" nodes")[0] == true["title"].split(" nodes")[0]
            assert own["pays"][:2] == pytest.approx(true["pays"][:2])
        for own, true in zip(state["clusters"], panel["clusters"], strict=True):
            assert (own["number"], bool(own.get("named"))) == (true["number"], "named" in true)
            assert own["about"][-2] == true["about"][-2]
        for label, entry in enumerate(state["hues"]["entries"] if len(panel["clusters"]) <= 12 else []):
            assert {node["hue"] for node in state["nodes"] if node["cluster"] == label} == {entry["hue"]}
    assert not result.pins or not result.names


@pytest.mark.slow
def test_regions_hold_their_members_alone_and_no_circles_stack(tmp_path):
    cases = []
    for name in ("lazy_example", "florentine", "monastery", "romeo"):
        graph = ccc.sample(name)
        result = ccc.cluster(graph, "pivot")
        for seed in range(8):
            rng = np.random.default_rng(seed)
            labels = result.labels if seed < 3 else rng.integers(seed - 2, size=graph.n_nodes)
            order = rng.permutation(graph.n_nodes).tolist()
            cases.append(
                (all_alone(graph), [([node], int(np.argmax(labels == labels[node]))) for node in order])
            )
            cases.append((alive(result), random_moves(rng, graph.n_nodes, 25)))
    assert [
        state["faults"] for states in played(cases, tmp_path) for state in states if state["faults"]
    ] == []
