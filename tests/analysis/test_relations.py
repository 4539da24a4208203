from itertools import combinations

import numpy as np
import pytest

import ccc_explorer as ccc
from ccc_explorer.analysis import relations
from ccc_explorer.analysis.agreement import ACROSS, ALIKE, NESTED, PARTLY, UNCLEAR, agreement
from ccc_explorer.analysis.family import ABSENT
from ccc_explorer.analysis.sequences import in_order, is_sequence
from ccc_explorer.pictures.group_wall import group_wall
from ccc_explorer.studies.families import groups_of, run_all, settings_in
from ccc_explorer.studies.relations import by_relation

pytestmark = pytest.mark.filterwarnings("ignore:No groups were found")
NODES = np.arange(48)
ROWS, COLUMNS, HALF_ROWS = NODES // 12, NODES % 4, NODES // 6


def changed(labels, **moves):
    labels = labels.copy()
    for node, label in moves.items():
        labels[int(node[1:])] = label
    return labels


def planted(**groupings):
    """A relation for each grouping, and its groups as found. None stands for random edges."""
    rng = np.random.default_rng(0)
    edges = []
    for color, labels in groupings.items():
        for u, v in combinations(NODES, 2):
            chance = 0.15 if labels is None else 0.9 if labels[u] == labels[v] else 0.01
            if rng.random() < chance and (labels is None or ABSENT not in labels[[u, v]]):
                edges.append((f"n{u}", f"n{v}", color))
    graph = ccc.ColoredGraph.from_edges(edges, [f"n{node}" for node in NODES])
    return graph, clustered(graph)


def clustered(graph):
    plan = by_relation(graph.colors)
    found = {}
    run_all(graph, settings_in(plan), found, ccc.Monitor())
    return groups_of(plan, found)


def words_on(graph, groups, in_sequence=False):
    together, *members = (one for group in groups for one in group.members.values())
    found = [relations.relation_of(graph, one, together) for one in members]
    return relations.summary(graph, found, relations.contrasts_of(found, in_sequence), in_sequence)


def test_planted_relations_agree_cross_or_have_no_groups():
    advice = changed(ROWS, n0=3, n13=ABSENT, n14=ABSENT)
    graph, groups = planted(work=ROWS, advice=advice, sport=COLUMNS, noise=None, dislike=COLUMNS)
    words = words_on(graph, groups)
    assert words.startswith("“work” and “advice” group the nodes alike. “sport” cuts across “")
    assert "1 node clearly changes company: n0." in words
    assert "No groups stand out from chance in “noise”, so" in words
    assert "“dislike” seem to join foes" in words

    tiles = group_wall(graph, groups, ["matrix"], groups[0].members["all"].result)["tiles"]
    edges = graph.to_pandas()
    for tile in tiles[1:]:
        drawn = {(f"n{u}", f"n{v}") for u, v in zip(tile["sources"], tile["targets"], strict=True)}
        assert drawn == set(map(tuple, edges[edges.color == tile["title"]][["source", "target"]].values))
        assert "cost" not in tile
        assert len(set(tile["hues"])) == len(tile["hues"])
    work, advice = ([tile["hues"][label] for label in tile["labels"]] for tile in tiles[1:3])
    assert [node for node in NODES if work[node] != advice[node] and node not in (13, 14)] == [0]
    assert tiles[2]["words"] == "4 clusters; 2 absent"


def test_a_planted_sequence_is_told_step_by_step():
    words = words_on(*planted(w1=ROWS, w2=ROWS, w3=ROWS, w4=HALF_ROWS, w5=COLUMNS), in_sequence=True)
    assert words.startswith(
        "The groups stay alike at each step from “w1” to “w3”. The groups mainly split or merge from “w3” to "
        "“w4”. The groups form anew from “w4” to “w5”."
    )


def test_the_finer_relation_is_the_one_that_divides():
    words = words_on(*planted(floor=ROWS, office=HALF_ROWS))
    assert words.startswith("“office” divides the groups of “floor”. Between")
    assert words.endswith("nobody clearly changes company.")


def test_thin_samples_of_the_same_groups_are_not_taken_for_change():
    rng = np.random.default_rng(0)
    edges = [
        (u, v, color)
        for u, v in combinations(range(200), 2)
        for color in "abc"
        if rng.random() < (0.1 if u // 50 == v // 50 else 0.006)
    ]
    graph = ccc.ColoredGraph.from_edges(edges)
    together, *members = (one for group in clustered(graph) for one in group.members.values())
    found = [relations.relation_of(graph, one, together) for one in members]
    for contrast in relations.contrasts_of(found, False):
        assert len(contrast.movers) <= 4
        assert contrast.verdict == ALIKE or "may be noise" in relations.contrast_in_words(graph, contrast)


@pytest.mark.parametrize("size", [8, 20, 100])
def test_unrelated_groupings_are_seldom_said_to_agree(size):
    rng = np.random.default_rng(size)
    verdicts = [agreement(*rng.integers(4, size=(2, size))).verdict for _ in range(100)]
    assert sum(verdict in (ALIKE, NESTED, PARTLY) for verdict in verdicts) <= 3
    assert size < 100 or set(verdicts) == {ACROSS}


def test_few_shared_nodes_or_one_cluster_give_no_verdict():
    assert agreement(np.array([0, 0, 1, 1]), np.array([0, 1, 0, 1])).verdict == UNCLEAR
    assert agreement(np.array([0, 0, 1, 1]), np.array([0, 0, 1, 1])).verdict == UNCLEAR
    assert agreement(np.array([0, 0, ABSENT]), np.array([ABSENT, ABSENT, 0])).verdict == UNCLEAR
    assert agreement(ROWS, ROWS * 0).verdict == UNCLEAR


def test_the_figures_match_a_count_of_sets():
    rng = np.random.default_rng(0)
    for _ in range(20):
        first, second = rng.integers(ABSENT, 4, size=(2, 30))
        shared = [node for node in range(30) if ABSENT not in (first[node], second[node])]
        pairs = [{(u, v) for u, v in combinations(shared, 2) if own[u] == own[v]} for own in (first, second)]
        movers = []
        for node in shared:
            one, other = ({v for v in shared if v != node and own[v] == own[node]} for own in (first, second))
            if len(one & other) < min(len(one), len(other)) / 2:
                movers.append(node)
        found = agreement(first, second)
        assert (found.pairs, found.both) == (tuple(map(len, pairs)), len(pairs[0] & pairs[1]))
        assert found.movers.tolist() == movers


@pytest.mark.parametrize(
    "names",
    [
        "wave1|wave2|wave10",
        "Act IV|Act V|Act IX",
        "book_i|book_ii",
        "Mon|Tues|Friday",
        "Dec 2019|Jan 2020|February 2020",
        "30 Jan|2 Feb",
        "2019-12-31|2020-01-02",
        "Q4 2019|Q1 2020",
        "1990s|2000s",
        "S1E9|S1E10|S2E1",
        "before|after",
        "1st|2nd",
    ],
)
def test_names_with_a_natural_order(names):
    names = names.split("|")
    assert in_order(names[::-1]) == names
    assert is_sequence(names)


@pytest.mark.parametrize(
    "names",
    [
        "work|lunch",
        "like1|esteem2",
        "1|2|3",
        "Line 1|Line 2",
        "c0|c1",
        "day1|day01",
        "3/4/2020|4/3/2020",
        "x|y",
    ],
)
def test_names_that_are_no_sequence(names):
    assert not is_sequence(names.split("|"))


def test_groups_that_are_only_the_unconnected_parts_are_called_so():
    edges = [(u, v, color) for u, v in combinations(range(24), 2) if u // 8 == v // 8 for color in "ab"]
    apart = ccc.ColoredGraph.from_edges(edges)
    assert "unconnected parts" in words_on(apart, clustered(apart))
    assert "unconnected parts" not in words_on(*planted(work=ROWS, advice=ROWS))
