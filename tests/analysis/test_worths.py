"""The sentence on what holds the groups together."""

from itertools import combinations

import pytest

import ccc_explorer as ccc
from ccc_explorer.analysis.worths import hostile_colors, what_holds

PAIRS = list(combinations(range(12), 2))
INSIDE = [(u, v) for u, v in PAIRS if u // 4 == v // 4]
BETWEEN = [pair for pair in PAIRS if pair not in INSIDE]


def sentence(layers, worths=None, labels=tuple(node // 4 for node in range(12))):
    edges = [(u, v, color) for color, pairs in layers.items() for u, v in pairs]
    graph = ccc.ColoredGraph.from_edges(edges, nodes=range(12))
    return what_holds(ccc.Clustering.from_labels(graph, labels, prices=ccc.Prices(colors=worths)))


def test_a_color_that_is_everywhere_adds_little():
    said = sentence({"Facebook": PAIRS, "work": INSIDE[:12], "lunch": INSIDE})
    assert said == "Lunch and work define these groups; Facebook adds little."


def test_worths_have_their_say():
    layers = {"easyJet": INSIDE, "kin": INSIDE, "faint": INSIDE, "7": BETWEEN}
    assert sentence(layers, {"kin": 0, "faint": 0.01, "7": -1}) == (
        "easyJet defines these groups; faint adds little; kin plays no part; color 7 counts against."
    )


def test_no_color_is_credited_with_groups_that_it_does_not_show():
    assert sentence({"a": PAIRS, "b": BETWEEN}).startswith("No color")


def test_many_colors_make_a_short_sentence():
    layers = {f"c{color}": [PAIRS[color % len(PAIRS)]] for color in range(1000)}
    assert sentence(layers) == "273 colors define these groups, led by c0, c1 and c2; 727 colors add little."


@pytest.mark.parametrize("labels", [range(12), [0] * 12])
def test_nothing_is_said_without_groups_or_with_one_color(labels):
    assert sentence({"a": INSIDE, "b": BETWEEN}, labels=labels) == sentence({"a": INSIDE}) == ""


def test_hostile_names_are_known():
    hostile = ["Dislikes", "foe", "negative_influence", "desesteem", "isEnemyOf", "blame2", "-1", "−", "-0.5"]
    others = ["like", "negotiates", "no conflict", "non-negative", "phosphate", "1", "-0", "+", "1-2", "--"]
    graph = ccc.ColoredGraph.from_edges([("a", "b", color) for color in hostile + others])
    assert set(hostile_colors(graph)) == set(hostile)


def test_the_color_of_a_small_cluster_is_not_said_to_add_little():
    large, small = list(combinations(range(9), 2)), list(combinations(range(9, 12), 2))
    said = sentence({"work": large, "kin": [*small, (0, 9), (1, 10), (2, 11)]}, labels=[0] * 9 + [1] * 3)
    assert said == "Work and kin define these groups."
