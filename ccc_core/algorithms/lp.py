"""Three ways to round one solution of the linear program."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..graph import ColoredGraph, entry_ends, fingerprint
from ..proof.program import Program
from ..support.arrays import Floats, Ints
from ..support.monitor import Monitor
from ..support.parameters import Parameter
from ..support.sharing import Store, shared
from ..support.wording import lower_figure
from ..trace import Step
from .entry import ANAVA, XIU, Algorithm, Line, Run, Solution

MAX_NODES, MAX_PATHS = 1_500, 100_000
CACHED_SOLUTIONS = 8
SAME, OTHER, ABSENT = range(3)  # what a pair is, seen from the color of its class
HALF = 0.5 + 1e-7


class Relaxed(NamedTuple):
    bound: float
    classes: Ints  # the color of which a node has more than half, or -1
    pairs: list[tuple[int, int, int, float]]  # u, v, color, y
    stopped: bool


_solutions: Store = {}


def relax(graph: ColoredGraph, relaxation: str, monitor: Monitor) -> Relaxed:
    """Solve the program, or recall its solution: it serves every seed and rounding."""
    return shared(
        _solutions,
        (fingerprint(graph), relaxation),
        lambda: _solve(graph, relaxation, monitor),
        lambda solution: not solution.stopped,
        room=CACHED_SOLUTIONS,
    )


def _solve(graph: ColoredGraph, relaxation: str, monitor: Monitor) -> Relaxed:
    classes = np.full(graph.n_nodes, -1)
    if not graph.n_edges:
        return Relaxed(0.0, classes, [], False)

    def stopped() -> bool:
        known = f"Solving the LP: at least {lower_figure(program.bound, 0)}"
        monitor.report(program.bound / graph.n_edges, known)
        return monitor.stopped

    program = Program(graph, relaxation == "strong", stopped)
    finished = program.tighten()
    for color, nodes in enumerate(program.nodes):
        classes[nodes[program.matrix(color).diagonal() > HALF]] = color
    return Relaxed(round(program.bound, 7), classes, list(program.pair_values()), not finished)


class Rounding:
    """The solution as (n, n) tables, and the clusters made from it so far."""

    def __init__(self, graph: ColoredGraph, run: Run, relaxation: str) -> None:
        self.run, self.relaxed = run, relax(graph, relaxation, run.monitor)
        n, classes = graph.n_nodes, self.relaxed.classes
        self.labels = np.full(n, -1)
        self.together, self.lp_cost, self.kind = np.zeros((n, n)), np.zeros((n, n)), np.full((n, n), ABSENT)
        u, v = entry_ends(graph)
        self.kind[u, v], self.lp_cost[u, v] = OTHER, 1
        same = graph.color_ids == classes[u]
        self.kind[u[same], v[same]] = SAME
        colored = set(zip(u.tolist(), v.tolist(), graph.color_ids.tolist(), strict=True))
        for a, b, color, y in self.relaxed.pairs:
            run.record(Step.WEIGHT, a, b, color=color, value=y)
            self.lp_cost[a, b] += y * (self.kind[a, b] == ABSENT) - y * ((a, b, color) in colored)
            if classes[a] == classes[b] == color:
                self.together[a, b] = self.together[b, a] = y
        self.kind, self.lp_cost = np.minimum(self.kind, self.kind.T), self.lp_cost + self.lp_cost.T
        run.record(Step.RELAX, value=self.relaxed.bound)
        for node in range(n if run.tracing else 0):
            run.record(Step.PRIMARY, node, color=classes[node])
        run.record(Step.CLASSIFY, value=(classes < 0).sum())

    def is_free(self, node: int) -> bool:
        return self.labels[node] < 0 <= self.relaxed.classes[node]

    def peers(self, pivot: int) -> Ints:
        """The other free nodes of the pivot's class."""
        peers = np.flatnonzero((self.labels < 0) & (self.relaxed.classes == self.relaxed.classes[pivot]))
        return peers[peers != pivot]

    def settle(self, pivot: int, candidates: Ints, values: Floats, limits: Floats, joins: Ints) -> None:
        run, color = self.run, self.relaxed.classes[pivot]
        self.labels[pivot] = self.labels[candidates[joins]] = pivot
        if run.tracing:
            for node, value in zip(candidates, values, strict=True):
                run.record(Step.CONSIDER, node, cluster=pivot, value=value)
            run.record(Step.PIVOT, pivot, cluster=pivot, color=color, value=len(candidates))
            for node, value, limit, joined in zip(candidates, values, limits, joins, strict=True):
                drawn = (Step.JOIN, Step.REJECT) if np.isfinite(limit) else (Step.GROW, Step.PASS)
                run.record(drawn[not joined], node, pivot, pivot, value=value, limit=limit)
            run.record(Step.CLOSE, cluster=pivot, color=color)

    def solution(self) -> Solution:
        return Solution(self.labels, self.relaxed.classes, self.relaxed.bound, self.relaxed.stopped)


def lp_rounding(graph: ColoredGraph, run: Run, relaxation: str = "strong") -> Solution:
    state = Rounding(graph, run, relaxation)
    for pivot in filter(state.is_free, [*run.pivots, *range(graph.n_nodes)]):
        peers = state.peers(pivot)
        ball = peers[state.together[pivot, peers] > HALF]
        distances = 1 - state.together[pivot, ball]
        mean = np.full(len(ball), distances.sum() / max(len(ball), 1))
        state.settle(pivot, ball, distances, mean, mean <= 0.25 + 1e-7)
    return state.solution()


def plain_odds(x: Floats, kind: Ints) -> Floats:
    """The probability that a node at LP distance x joins the pivot."""
    return 1 - x


def shaped_odds(x: Floats, kind: Ints) -> Floats:
    same = np.clip((x - 0.19) / (0.5095 - 0.19), 0, 1) ** 2
    other = np.where(x < 0.5, 1.7 * x, 0.3 * x + 0.7)
    return 1 - np.select([kind == SAME, kind == OTHER], [same, other], x)


def _round_at_random(state: Rounding, odds: Callable[[Floats, Ints], Floats]) -> Solution:
    for pivot in filter(state.is_free, state.run.shuffled(len(state.labels))):
        peers = state.peers(pivot)
        chances = odds(1 - state.together[pivot, peers], state.kind[pivot, peers])
        peers, chances = peers[chances > 1e-9], chances[chances > 1e-9]
        draws = state.run.rng.random(len(peers))
        state.settle(pivot, peers, chances, draws, draws < chances)
    return state.solution()


def _round_by_expectation(state: Rounding) -> Solution:
    """Keep disagreements − 2.5 × LP cost, over the pairs that a cluster removes, at or below 0.

    Its expectation is linear·p + p·quadratic·p / 2 in the join probabilities p.
    """
    chosen, waiting, skipped = set(state.run.pivots), deque([*state.run.pivots, *range(len(state.labels))]), 0
    while waiting:
        if not state.is_free(pivot := waiting.popleft()):
            continue
        peers = state.peers(pivot)
        ball = np.append(pivot, peers[state.together[pivot, peers] > 0])
        p = np.append(1, state.together[pivot, ball[1:]])
        around, inside = np.ix_(ball, np.append(pivot, peers)), np.ix_(ball, ball)
        linear = ((state.kind[around] != ABSENT) - 2.5 * state.lp_cost[around]).sum(axis=1)
        quadratic = np.array([-2, -1, 1])[state.kind[inside]] + 2.5 * state.lp_cost[inside]
        np.fill_diagonal(quadratic, 0)
        if linear @ p + p @ quadratic @ p / 2 > 1e-6 and pivot not in chosen and skipped <= len(waiting):
            waiting.append(pivot)
            skipped += 1
            continue
        chances, skipped = p[1:].copy(), 0
        for place in range(1, len(ball)):
            p[place] = linear[place] + quadratic[place] @ p < 0
        state.settle(pivot, ball[1:], chances, np.full(len(chances), np.nan), p[1:] > 0)
    return state.solution()


def lp_clustering(
    graph: ColoredGraph, run: Run, relaxation: str = "strong", derandomize: bool = False
) -> Solution:
    state = Rounding(graph, run, relaxation)
    return _round_by_expectation(state) if derandomize else _round_at_random(state, plain_odds)


def lp_pivot(graph: ColoredGraph, run: Run, relaxation: str = "strong") -> Solution:
    return _round_at_random(Rounding(graph, run, relaxation), shaped_odds)


def too_large(graph: ColoredGraph) -> str | None:
    if graph.n_nodes > MAX_NODES:
        return f"the limit is {MAX_NODES:,} nodes"
    ends = np.concatenate(entry_ends(graph))
    keys = ends.astype(int) * graph.n_colors + np.tile(graph.color_ids, 2)
    degrees = np.unique(keys, return_counts=True)[1]
    if (paths := int((degrees * (degrees - 1) // 2).sum())) > MAX_PATHS:
        return f"it has {paths:,} pairs of touching edges of one color, and the limit is {MAX_PATHS:,}"
    return None


RELAXATION = Parameter(
    "relaxation",
    "Relaxation",
    str,
    "strong",
    "The papers' triangle rows, or stronger ones that give a higher bound and keep the guarantee.",
    choices=("strong", "papers"),
)
BALL = {
    Step.PIVOT: "{node} is the pivot, with the color {color}. Its ball is the free nodes of that color that "
    "are nearer than ½. Nodes in the ball: {value}."
}
CANDIDATES = {
    Step.PIVOT: "{node} is the pivot, with the color {color}. The nearer a free node of that color, the "
    "higher its chance to join. Nodes with a chance: {value}."
}
DRAWS = {
    Step.JOIN: "{node} joins: its chance is {value}, and a random number from 0 to 1 falls below that, at "
    "{limit}.",
    Step.REJECT: "{node} stays out: its chance is {value}, and a random number from 0 to 1 lands above that, "
    "at {limit}.",
}
OUTLOOK = "the outlook: the cost to expect, minus 2.5 times what the LP pays for the same pairs."
EXPECTATIONS = {
    Step.GROW: "{node}, with chance {value}, joins, since that lowers " + OUTLOOK,
    Step.PASS: "{node}, with chance {value}, stays out, since joining would not lower " + OUTLOOK,
}


def _pseudocode(*loop: Line) -> tuple[Line, ...]:
    return (
        Line(
            "solve the LP: a distance for each pair",
            {
                Step.RELAX: "A linear program (LP) gives each pair a distance from 0 (together, a thick "
                "line) to 1 (apart, no line). The LP costs {value}, and no clustering costs less."
            },
        ),
        Line(
            "give each node its main color in the LP",
            {
                Step.CLASSIFY: "The LP also shares each node out among the colors. A node takes the color "
                "that has over half of it, or else stays alone. Nodes with no such color: {value}."
            },
        ),
        Line("while a node with a color is free:"),
        *loop,
        Line(
            "  give the cluster the pivot's color",
            {Step.CLOSE: "The {color} cluster of {size} is finished."},
        ),
    )


def _entry(function: Callable[..., Solution], loop: list[Line], *extra: Parameter, **words: Any) -> Algorithm:
    return Algorithm(
        name=function.__name__,
        function=function,
        **words,
        running_time="One LP, then O(n²)",
        parameters=(RELAXATION, *extra),
        multi_color_note="The bound stays valid with several colors on an edge, but the guarantee does not.",
        pivot="node",
        heuristic=False,
        size_limit=f"{MAX_NODES:,} nodes, and {MAX_PATHS:,} pairs of touching edges of one color",
        too_large=too_large,
        pseudocode=_pseudocode(*loop),
    )


ENTRIES = (
    _entry(
        lp_rounding,
        [
            Line("  pick it; its ball is all nearer than ½", BALL),
            Line(
                "  take the ball if its mean distance ≤ ¼",
                {
                    Step.JOIN: "{node}, at distance {value}, joins: the ball's mean distance, {limit}, is at "
                    "most ¼.",
                    Step.REJECT: "{node}, at distance {value}, stays out: the ball's mean distance, {limit}, "
                    "is over ¼.",
                },
            ),
        ],
        title="LP rounding",
        description="Solves a fractional version of the problem, then takes the ball around a node as a "
        "cluster if it is tight. The seed plays no part.",
        paper=f"{ANAVA}, Algorithm 2",
        guarantee="At most 4 times the optimum",
    ),
    _entry(
        lp_clustering,
        [Line("  pick one at random", CANDIDATES), Line("  add each node with chance 1 − distance", DRAWS)],
        Parameter(
            "derandomize", "Derandomize", bool, False, "Keep the guarantee in every run, with no chance."
        ),
        pseudocode_if={
            "derandomize": _pseudocode(
                Line("  pick one with a good outlook", CANDIDATES),
                Line("  add each node if that lowers the outlook", EXPECTATIONS),
            )
        },
        title="LP clustering",
        description="Solves a fractional version of the problem, then runs Pivot within each color, with the "
        "fractions as chances to join.",
        paper=f"{XIU}, Algorithm 1",
        guarantee="At most 2.5 times the optimum, in expectation",
    ),
    _entry(
        lp_pivot,
        [
            Line("  pick one at random", CANDIDATES),
            Line("  add each node by a chance tuned to its pair", DRAWS),
        ],
        title="LP pivot",
        description="LP clustering with chances that depend on whether a pair is an edge of the color, of "
        "another color, or no edge. It has the best guarantee of the three roundings of this LP.",
        paper="Fan, Lee and Lee, arXiv 2505.21939, Algorithm 2",
        guarantee="At most 2.15 times the optimum, in expectation",
    ),
)
