"""The rule that a question states, followed to the letter, must give what the real algorithm did."""

import re
from collections import Counter
from itertools import combinations
from types import SimpleNamespace

import numpy as np
import pytest

from ccc_core.algorithms import lp
from ccc_core.algorithms.entry import Run
from ccc_explorer.course.exercises import topics
from ccc_explorer.course.exercises.scenes import exercise_scene


class Sheet:
    """What a student has: the picture and the text."""

    def __init__(self, drill):
        graph, self.drill = drill.graph, drill
        self.nodes, self.colors = set(range(graph.n_nodes)), {}
        for u, v, color in zip(graph.sources, graph.targets, graph.color_ids, strict=True):
            self.colors[u, v] = self.colors[v, u] = graph.colors[color]

    def noted(self, note):
        return {node for node, own in self.drill.notes.items() if own == note}

    def near(self, *nodes):
        return {other for other in self.nodes for node in nodes if (node, other) in self.colors}

    def has(self, color, *nodes):
        return all(self.colors.get(pair) == color for pair in combinations(nodes, 2))


def only_best(scores):
    (best,) = (node for node in scores if scores[node] == max(scores.values()))
    return {best}


def pivot(sheet):
    first, second = sheet.noted("first pivot"), sheet.noted("second pivot")
    return sheet.near(*second) - sheet.near(*first)


def balls(sheet):
    x, y = sheet.noted("pivot")
    return {z for z in sheet.nodes if sheet.has(sheet.colors[x, y], x, y, z)}


def lazy(sheet):
    x, y = members = sheet.noted("pivot")
    for _ in sheet.nodes:
        triangles = [(z, end, w) for z in sheet.nodes for end in (x, y) for w in members]
        members |= {one[0] for one in triangles if sheet.has(sheet.colors[x, y], *one)}
    return members - {x, y}


def alternating(sheet):
    (node,), result = sheet.noted("moves"), sheet.drill.clustering

    def cost(cluster):
        inside = {other for other in sheet.nodes - {node} if result.labels[other] == cluster}
        spoiled = [other for other in inside if not sheet.has(result.cluster_colors[cluster][0], node, other)]
        return len(sheet.near(node) - inside) + len(spoiled)

    return cost(result.labels[node]) - min(map(cost, set(result.labels)))


def reduction(sheet):
    counts = {u: Counter(sheet.colors[u, v] for v in sheet.near(u)) for u in sheet.nodes}
    primary = {u: only_best(counts[u]) for u in sheet.nodes}
    return sum(primary[u] | primary[v] != {color} for (u, v), color in sheet.colors.items() if u < v)


def deep(sheet):
    def outcome(backwards):
        members = sheet.noted("pivot") | sheet.near(*sheet.noted("pivot"))
        for w in sorted(sheet.near(*members) - members, reverse=backwards):
            if len(sheet.near(w) & members) > len(sheet.near(w) ^ members):
                members.add(w)
        return members - sheet.noted("pivot")

    assert outcome(True) == outcome(False)
    return outcome(True)


def expansion(sheet):
    def top(members):
        colors = Counter(sheet.colors[pair] for pair in combinations(members, 2) if pair in sheet.colors)
        return max(colors.values(), default=0)

    sample = sheet.noted("sample")
    gains = {w: top(sample) - top(sample - {w}) - len(sample - {w} - sheet.near(w)) for w in sample}
    assert min(gains.values()) <= 0
    return only_best({w: -gain for w, gain in gains.items()})


def vote(sheet):
    color, members = sheet.colors[tuple(sheet.noted("seed"))], sheet.noted("seed") | sheet.noted("member")
    votes = {
        w: sum(1 if sheet.has(color, w, member) else 0.5 for member in members & sheet.near(w))
        for w in sheet.nodes - members
    }
    assert max(votes.values()) >= 0.55 * len(members)
    return only_best(votes)


BY_HAND = [pivot, balls, lazy, alternating, reduction, deep, expansion, vote]
SETS = [(seed, level) for seed in (1, 2, 3, 1_000_001) for level in (1, 2, 3)]


@pytest.mark.parametrize("solve", BY_HAND)
@pytest.mark.slow
def test_the_stated_rule_gives_the_algorithms_answer(solve):
    for seed, level in SETS:
        drill = topics.drill_for(seed, level, solve.__name__)
        assert solve(Sheet(drill)) == drill.answer


@pytest.mark.parametrize(("name", "rounding"), [("lp-ball", lp.lp_rounding), ("lp-chance", lp.lp_clustering)])
def test_the_real_rounding_of_the_given_distances_gives_the_answer(name, rounding, monkeypatch):
    for seed, level in SETS:
        drill = topics.drill_for(seed, level, name)
        (center,), n = Sheet(drill).noted("pivot"), drill.graph.n_nodes
        pairs = [(*sorted((center, v)), 0, 1 - float(x)) for v, x in drill.notes.items() if v != center]
        solution = lp.Relaxed(0, np.zeros(n, int), pairs, False)
        monkeypatch.setattr(lp, "relax", lambda *_, solution=solution: solution)
        draws = np.array(re.findall(r"0\.\d5", drill.task), float)
        dice = SimpleNamespace(permutation=np.arange, random=lambda size, draws=draws: draws[:size])
        labels = rounding(drill.graph, Run(dice, pivots=np.array([center]))).labels
        assert set(np.flatnonzero(labels == center)) - {center} == drill.answer


@pytest.mark.parametrize("name", topics.TOPICS)
def test_a_question_repeats_and_its_scene_has_its_answer(name):
    drill, again = topics.drill_for(1, 2, name), topics.drill_for.__wrapped__(1, 2, name)
    assert drill[:5] == again[:5]
    assert drill.graph != topics.drill_for(2, 2, name).graph
    asked = exercise_scene(1, 2, topics.TOPICS[name].title)["activity"]
    assert asked["answer"] == (drill.answer if isinstance(drill.answer, int) else sorted(drill.answer))
    assert not set(asked.get("given", ())) & set(drill.answer if asked["kind"] == "nodes" else ())
