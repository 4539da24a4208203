import json
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from truth import ROUNDS, partitions, priced_case, priced_cost, random_graph, worth_case

import ccc_explorer as ccc
from ccc_core.pins import Pin
from ccc_core.search import pinned_search
from ccc_core.search.board import Board
from ccc_core.search.refining import with_move_pinned, with_pins
from ccc_explorer.analysis import editing
from ccc_explorer.analysis.pinning import Move, movers, pinning_in_words, pins_for


def start_of(seed, n=6):
    """Random clusters under each kind of cost in turn."""
    model = "hamming" if seed % 4 == 3 else "single_satisfy"
    if seed % 4 in (0, 3):
        graph, prices = random_graph(seed, n, 0.6, 3, 0.4), ccc.Prices()
    else:
        graph, prices = (priced_case if seed % 4 == 1 else worth_case)(seed // 4, n)
    labels = np.random.default_rng(seed).integers(3, size=graph.n_nodes)
    return ccc.Clustering.from_labels(graph, labels, model=model, prices=prices)


def cost_of(start, labels):
    if start.model == "hamming":
        return ccc.Clustering.from_labels(start.graph, labels, model="hamming").cost.total
    return priced_cost(start.graph, labels, start.prices)


def changed_pairs(one, other):
    return int((np.equal.outer(one, one) != np.equal.outer(other, other)).sum())


def obeys(result):
    return all(pin.holds(result.labels) for pin in result.pins)


@pytest.mark.parametrize("is_exact", [True, False])
@pytest.mark.parametrize("seed", range(16 * ROUNDS))
def test_it_finds_the_cheapest_that_obeys_and_of_those_the_nearest(seed, is_exact, monkeypatch):
    if not is_exact:
        monkeypatch.setattr(pinned_search, "EXACT_BUNDLES", 0)
    start = start_of(seed)
    nodes = start.graph.nodes
    a, b, c, d = random.Random(seed).sample(range(len(nodes)), 4)
    allowed = [own for own in partitions(len(nodes)) if own[a] == own[b] != own[c] != own[d]]
    best = min((round(cost_of(start, own), 6), changed_pairs(own, start.labels)) for own in allowed)
    found = ccc.refine(start, [{nodes[a], nodes[b]}], [(nodes[b], nodes[c]), (nodes[c], nodes[d])], seed)
    assert found.labels[a] == found.labels[b] != found.labels[c] != found.labels[d]
    assert (found.model, found.prices) == (start.model, start.prices)
    assert (round(found.priced.total, 6), changed_pairs(found.labels, start.labels)) == best


@pytest.mark.parametrize("seed", range(8))
def test_the_board_values_a_move_as_the_cost_does(seed):
    start = start_of(seed, 9)
    board = Board(start, [Pin(0, 1, True), Pin(1, 2, True)])
    pinned_search.place_the_rest(board)
    rng = random.Random(seed)
    for _ in range(10):
        bundle = rng.randrange(len(board.places))
        target, gain = rng.choice(list(board.gains(bundle).items()))
        assert max(board.gains(bundle, only_best=True).values()) == max(board.gains(bundle).values())
        before = cost_of(start, board.labels.tolist())
        if target != board.places[bundle]:
            board.move(bundle, target)
        assert before - cost_of(start, board.labels.tolist()) == pytest.approx(gain, abs=1e-6)


def test_nodes_are_the_users_own_and_names_stay():
    start = ccc.Clustering.from_labels(nx.grid_2d_graph(2, 2), [{(0, 0), (0, 1)}, {(1, 0), (1, 1)}])
    found = ccc.refine(replace(start, names={0: "top"}), apart=[((0, 0), (1, 1))])
    assert (found.communities(), found.names) == (start.communities(), {0: "top"})
    assert ccc.refine(ccc.cluster(ccc.ColoredGraph.from_edges([]))).n_clusters == 0


@pytest.mark.parametrize(
    ("pins", "words"),
    [
        (
            {"together": [{"A", "B"}, {"B", "C"}], "apart": [("A", "C")]},
            "A apart from C.*A with B and B with C",
        ),
        ({"apart": [("A", "A")]}, "A cannot be pinned"),
        ({"apart": [("A",)]}, "two nodes"),
        ({"together": [("A", "Zed")]}, "no node 'Zed'"),
        ({"together": ["A", "B"]}, "list of pairs"),
        ({"apart": 3}, "list of pairs"),
        ({"seed": -1}, "[Ss]eed"),
    ],
)
def test_bad_pins_are_refused_by_name(pins, words):
    with pytest.raises(ccc.InputError, match=words):
        ccc.refine(ccc.cluster(ccc.sample("two_triangles"), "pivot"), **pins)


@pytest.mark.parametrize("seed", range(24 * ROUNDS))
def test_pins_hold_when_they_come_one_by_one_or_at_once_and_through_the_polish(seed):
    start = result = start_of(seed, 8 if seed % 3 else 16)
    rng = random.Random(seed)
    wanted = [rng.randrange(3) for _ in start.labels]
    for _ in range(6):
        u, v = rng.sample(range(len(wanted)), 2)
        result = with_pins(result, [Pin(u, v, wanted[u] == wanted[v])])
        assert obeys(result)
        polished = editing.polish(result)
        assert obeys(polished) and polished.pins == result.pins
        assert polished.priced.total <= result.priced.total + 1e-6
        result = rng.choice([result, polished])
    assert obeys(with_pins(start, result.pins))


def test_a_pin_on_a_result_that_is_far_from_the_cheapest_mends_nothing_else():
    graph = ccc.sample("aucs")
    coarse = ccc.Clustering.from_labels(graph, ccc.cluster(graph, "vote").labels % 2)
    for start in (ccc.cluster(graph, "pivot"), coarse):
        assert len(movers(start, editing.polish(start))) > 15
        first, second = (int(np.argmax(start.labels == label)) for label in (0, 1))
        mate = int(np.flatnonzero(start.labels == 0)[1])
        for pin in (Pin(first, second, True), Pin(first, mate, False)):
            assert 1 <= len(movers(start, with_pins(start, [pin]))) <= 3


def test_a_pinned_move_stays_and_others_follow():
    rows = [(u, v, "red") for u, v in ("ab", "ac", "bc", "ad", "bd", "cd", "xy")]
    graph = ccc.ColoredGraph.from_edges([*rows, ("y", "a", "red"), ("y", "b", "red")])
    before = ccc.Clustering.from_labels(graph, [set("abcd"), set("xy")], prices=ccc.Prices(missing=0.1))
    before = editing.polish(before)
    x = graph.index("x")
    move = Move([x], before, editing.move(before, [x], editing.ALONE))
    added = pins_for(move)
    after = with_move_pinned(before, move.after, added)
    assert after.communities() == [set("abcdy"), {"x"}]
    assert editing.polish(after).communities() == after.communities()
    assert pinning_in_words(before, after, added) == "Pinned x apart from a, which costs 0.6. Only x moved"


def test_a_workspace_keeps_pins_and_refuses_damaged_ones():
    result = ccc.refine(ccc.cluster(ccc.sample("two_triangles"), "pivot"), [("A", "F")], [("A", "B")])
    saved = json.loads(ccc.Workspace(result.graph, results={"mine": result}).to_json())
    assert ccc.load_workspace(json.dumps(saved).encode()).results["mine"].pins == result.pins
    first, second, together = result.pins[0]
    for damaged in ([[first, second, not together]], [[0, 99, True]], [[0, 0, True]], [[0.5, 1, True]], [3]):
        saved["results"]["mine"]["pins"] = damaged
        with pytest.raises(ccc.InputError, match="damaged"):
            ccc.load_workspace(json.dumps(saved).encode())
