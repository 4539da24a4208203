"""Each number and color in a sentence is held against the graph, in the state that the frames have built."""

import re
from collections import Counter
from itertools import combinations

import pytest
from truth import optimum, pair_colors, pair_cost, random_graph

import ccc_explorer as ccc
from ccc_explorer.pictures.story import story

CLAIMS = {}
NODE, NUMBER, COLORS = r"(n\d+)", r"(-?[\d.]*\d)", r"(c\d(?: \+ c\d)*|none)"


def claim(pattern, test):
    """N stands for a node, # for a number, and C for colors. The test gets them after the scene."""
    kinds = re.findall(r"\bN\b|#|\bC\b", pattern)
    regex = re.sub(r"\bC\b", lambda _: COLORS, re.sub(r"\bN\b", lambda _: NODE, pattern)).replace("#", NUMBER)
    readers = {"N": str, "#": float, "C": lambda text: set(text.split(" + ")) - {"none"}}
    CLAIMS[regex] = test, [readers[kind] for kind in kinds]


class Scene:
    def __init__(self, result, picture):
        self.result, self.graph, self.pairs = result, result.graph, pair_colors(result.graph)
        self.sets = [{picture["colors"][color]["name"] for color in own} for own in picture["sets"]] + [set()]
        self.seen, self.cluster, self.paint = self.pairs, dict.fromkeys(self.graph.nodes, -1), {}
        self.primary, self.weights, self.pivot, self.color, self.moves = {}, {}, (), set(), 0

    def advance(self, frame):
        nodes, self.frame = self.graph.nodes, frame
        self.before, self.cost_before = dict(self.cluster), self.cost()
        for node, cluster, paint, _ in frame["changes"]:
            self.cluster[nodes[node]], self.paint[nodes[node]] = cluster, self.sets[paint]
        self.primary |= {nodes[node]: self.sets[own] for node, own in frame.get("primary", [])}
        for u, v, own, y in frame.get("weights", []):
            self.weights[frozenset((nodes[u], nodes[v])), min(self.sets[own])] = y
        if frame.get("reduced"):
            kept = {pair: own.intersection(*map(self.primary.get, pair)) for pair, own in self.pairs.items()}
            self.seen = {pair: own for pair, own in kept.items() if own}
        if frame["step"].startswith("PIVOT"):
            self.pivot = [nodes[node] for node in (frame["node"], frame["other"]) if node >= 0]
            self.color = self.paint[self.pivot[0]]
        self.moves += frame["step"] == "MOVE"
        changed = [nodes[change[0]] for change in frame["changes"]]
        self.subject = nodes[frame["node"]] if frame.get("node", -1) >= 0 else next(iter(changed), None)

    def edge(self, u, v):
        return self.seen.get(frozenset((u, v)), set())

    def group(self, node, clusters=None):
        clusters = clusters or self.cluster
        return {v for v in clusters if v == node or clusters[v] == clusters[node] >= 0}

    def free(self, *around):
        return {v for v in self.before if self.before[v] < 0 and any(self.edge(u, v) for u in around)}

    def links(self, node, members):
        return sum(bool(self.edge(node, v)) for v in members)

    def counts(self, members, pairs=None):
        inside = map(frozenset, combinations(members, 2))
        return Counter(color for pair in inside for color in (pairs or self.pairs).get(pair, ()))

    def saving(self, members):
        missing = sum(not self.edge(u, v) for u, v in combinations(members, 2))
        return max(self.counts(members, self.seen).values(), default=0) - missing

    def cost(self):
        return sum(
            sum(
                pair_cost(
                    self.pairs.get(frozenset((u, v)), set()),
                    v in self.group(u),
                    self.paint.get(u, set()),
                    self.result.model,
                )
            )
            for u, v in combinations(self.graph.nodes, 2)
        )

    def together(self, node):
        return self.weights.get((frozenset((node, self.pivot[0])), min(self.color)), 0)

    def is_commonest(self, colors):
        counts = self.counts(self.group(self.subject))
        return not counts or counts[min(colors)] == max(counts.values())

    def ends_as(self, colors):
        label = self.result.labels[self.graph.index(self.subject)]
        return self.result.unpolished or set(self.result.cluster_colors[label]) == colors


def near(a, b):
    return abs(a - b) <= 0.011


def votes(s, node):
    members = s.group(s.pivot[0]) - {node}
    return sum(0.5 * bool(s.edge(node, v)) + 0.5 * (s.color <= s.edge(node, v)) for v in members), len(
        members
    )


def tally(s, node, got, ties, needed, share):
    counted, members = votes(s, node)
    is_counted = (got, ties) == (counted, s.links(node, s.group(s.pivot[0])))
    return is_counted and share == 0.55 and near(needed, share * members)


def second_level(s, node, ties, away, gaps):
    members = s.group(s.pivot[0]) - {node}
    marked = [len(s.frame["evidence"][kind]) for kind in ("ties", "away", "gaps")]
    counted = [s.links(node, members), len(s.free(node)), len(members) - s.links(node, members)]
    return [ties, away, gaps] == counted == marked and (ties > away + gaps) == (s.frame["step"] == "GROW")


def gain_in_parts(s, node, rise, gaps):
    others = s.group(node, s.before if s.frame["step"] == "LEAVE" else None) - {node}
    after, before = (max(s.counts(own, s.seen).values(), default=0) for own in (others | {node}, others))
    return (rise, gaps) == (after - before, len(others) - s.links(node, others))


def similarity(s, u, v, score, color):
    tied = [w for w in s.free(u, v) if color <= s.edge(u, w) & s.edge(v, w)]
    assert len(s.frame.get("evidence", {}).get("ties", [])) == 2 * len(tied)
    return color <= s.edge(u, v) and near(score, len(tied) / len(s.free(u, v)))


def round_is_over(s, _, moved):
    counted, s.moves = s.moves, 0
    return moved == counted


def merged_gain(s, u, v):
    return s.saving(s.group(u)) - s.saving(s.group(u, s.before)) - s.saving(s.group(v, s.before))


for pattern, check in {
    "starts on # nodes and # edges": lambda s, n, m: (n, m) == (len(s.cluster), len(s.pairs)),
    "Done: # clusters?": lambda s, k: (
        k == len({frozenset(s.group(v)) for v in s.cluster if len(s.group(v)) > 1})
    ),
    "(?:a cost of|and the cost|together cost|clustering that costs|best clustering "
    "costs) #": lambda s, cost: cost == s.cost(),
    "(?:the cost|the disagreements) falls? by #": lambda s, fall: fall == s.cost_before - s.cost(),
    "the cost rises by #": lambda s, rise: rise == s.cost() - s.cost_before,
    "the cost stays the same": lambda s: s.cost() == s.cost_before,
    "(?:less than|LP costs) #": lambda s, bound: bound <= optimum(s.graph, s.result.model) + 0.005,
    "N moves in with # other": lambda s, v, others: len(s.group(v)) == others + 1,
    "N (?:moves out to be alone|stays alone)": lambda s, v: len(s.group(v)) == 1,
    "# nodes?(?:\\.|,| is finished| turns)": lambda s, size: size == len(s.group(s.subject)),
    "The C cluster of": lambda s, colors: s.ends_as(colors),
    "most frequent color is C": lambda s, colors: s.is_commonest(colors) and s.ends_as(colors),
    "merge into a C one": lambda s, colors: s.is_commonest(colors),
    "the pivot's color, C": lambda s, colors: colors == s.primary[s.pivot[0]] and s.ends_as(colors),
    "N is the pivot. Its free neighbors: #": lambda s, v, n: n == len(s.free(v)),
    "N joins: it is a neighbor of the pivot N": lambda s, v, pivot: [pivot] == s.pivot and s.edge(v, pivot),
    "takes its primary color": lambda s: all(
        (own := Counter(c for u in s.cluster for c in s.edge(u, v)))[min(s.primary[v], default=0)]
        == max(own.values(), default=0)
        for v in s.cluster
    ),
    "# of # fall away": lambda s, gone, m: (m - gone, m) == (len(s.seen), len(s.pairs)),
    "N, a neighbor's neighbor, (?:joins|stays out). For it: # .* it: # .* and # missing": second_level,
    "N moves to the .* has # edges? and # missing": lambda s, v, ties, gaps: (
        (ties, ties + gaps) == (s.links(v, s.group(v)), len(s.group(v)) - 1)
    ),
    "N (?:is dropped|joins): .* gets \\+# for .* each for # missing": gain_in_parts,
    "edge N–N, (?:so the cluster's color is|with the colors) C": lambda s, u, v, colors: (
        s.edge(u, v) == colors
    ),
    "N joins: its edges to both ends of the pivot (?:are|have exactly the colors) C": lambda s, v, colors: (
        all(s.edge(v, end) == colors for end in s.pivot)
    ),
    "N stays out: it has a C edge to # of the pivot's 2": lambda s, v, colors, n: (
        n == sum(colors <= s.edge(v, end) for end in s.pivot)
    ),
    "N stays out: its edges to # of the pivot's 2 ends have exactly the colors C": lambda s, v, n, colors: (
        n == sum(colors == s.edge(v, end) for end in s.pivot)
    ),
    "N joins: it forms a C triangle with N": lambda s, v, colors, w: any(
        s.edge(v, w) == s.edge(v, end) == s.edge(w, end) == colors for end in s.pivot
    ),
    "N stays out: it forms no C triangle": lambda s, v, colors: (
        not any(
            s.edge(v, w) == s.edge(v, end) == s.edge(w, end) == colors
            for end in s.pivot
            for w in s.group(end)
        )
    ),
    "at random into # clusters": lambda s, k: k == len(set(s.cluster.values())),
    "turns C, the color of # of its edges": lambda s, colors, n: (
        n == s.counts(s.group(s.subject))[min(colors)] == len(s.frame["evidence"]["ties"])
    ),
    "Round # is over. Nodes moved: #": round_is_over,
    "N joins: it has remaining edges to # of the # members": lambda s, v, n, size: (
        (n, size) == (s.links(v, s.group(v)), len(s.group(v)) - 1)
    ),
    "N starts a cluster": lambda s, v: all(
        2 * s.links(v, s.group(u)) <= len(s.group(u)) for u in s.before if s.before[u] >= 0
    ),
    "Each of the # nodes": lambda s, n: n == len(set(s.cluster.values())),
    "clusters of N and N merge.* gains # on the remaining": lambda s, u, v, gain: (
        gain == merged_gain(s, u, v)
    ),
    "edge N–N is drawn. Neighbors to sample: #": lambda s, u, v, n: (
        s.edge(u, v) and n == len(s.free(u, v) - {u, v})
    ),
    "N is dropped: it fits worst, with a gain of #": lambda s, v, gain: (
        gain == s.saving(own := s.group(v, s.before)) - s.saving(own - {v})
    ),
    "N joins: its gain of #": lambda s, v, gain: gain == s.saving(s.group(v)) - s.saving(s.group(v) - {v}),
    "N–N scores #: .* in C": similarity,
    "N–N starts the cluster.* their edge is C": lambda s, u, v, color: color <= s.edge(u, v),
    "N has the most votes.* gets # from # edges?, and needs #: that is #": tally,
    "Patterns kept: #": lambda s, k: k >= (s.result.sizes > 1).sum(),
    "The nodes move to their first two coordinates": lambda s: len(s.frame["places"]) == len(s.cluster),
    "no such color: #": lambda s, n: n == sum(not own for own in s.primary.values()),
    "N is the pivot, with the color C.*(?:Nodes in the ball:|with a chance:) #": lambda s, v, color, n: (
        color == s.primary[v] and n == len(s.frame.get("candidates", []))
    ),
    "N, at distance #": lambda s, v, x: near(x, 1 - s.together(v)),
    "joins: the ball's mean distance, #": lambda s, mean: mean <= 0.25,
    "stays out: the ball's mean distance, #": lambda s, mean: mean >= 0.25,
    "N, with chance #.* 2.5 times": lambda s, v, chance: near(chance, s.together(v)),
    "joins: its chance is #, .* below that, at #": lambda s, chance, draw: draw <= chance,
    "stays out: its chance is #, .* above that, at #": lambda s, chance, draw: draw >= chance,
    "A cluster of # with the fraction # is drawn": lambda s, size, part: (
        size > len(s.frame.get("candidates", [])) and 0 < part <= 1
    ),
}.items():
    claim(pattern, check)

RUNS = [(name, {"model": model}) for name, entry in ccc.ALGORITHMS.items() for model in entry.models]
RUNS += [("lp_clustering", {"derandomize": True}), ("pivot", {"polish": True})]


@pytest.mark.parametrize(("name", "options"), RUNS)
def test_every_sentence_is_true(name, options):
    for seed in range(4):
        graph = random_graph(
            seed, 7, 0.7, 2 + seed % 2, 0.4 * (seed > 1 and ccc.ALGORITHMS[name].multi_color)
        )
        result = ccc.cluster(graph, name, seed, trace=True, **options)
        picture = story(result, {})
        scene = Scene(result, picture)
        for frame in picture["player"]["frames"][:150]:
            scene.advance(frame)
            text, checked = frame["text"], False
            for regex, (test, readers) in CLAIMS.items():
                if found := re.search(regex, text):
                    checked = True
                    assert test(
                        scene, *(read(own) for read, own in zip(readers, found.groups(), strict=True))
                    ), (seed, text)
            assert checked or not re.search(r"\d", re.sub(NODE, "", text)), f"No claim covers: {text}"


def test_a_cluster_is_called_by_the_color_that_it_ends_with():
    edges = [("a", "b", "work"), *((u, "c", color) for u in "ab" for color in ("work", "lunch"))]
    graph = ccc.ColoredGraph.from_edges(edges)

    def told(*pivot):
        result = ccc.cluster(graph, "multi_chromatic_balls", pivots=[pivot], trace=True)
        return " ".join(frame["text"] for frame in story(result, {})["player"]["frames"])

    assert "0 of the pivot's 2 ends have exactly the colors work" in told("a", "b")
    assert "The work cluster of 2 nodes" in told("a", "c")


def test_a_derandomized_run_shows_no_line_of_chance():
    result = ccc.cluster(random_graph(0), "lp_clustering", derandomize=True, trace=True)
    assert not re.search("random|chance", " ".join(story(result, {})["player"]["lines"]))
