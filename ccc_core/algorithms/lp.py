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

MAX_NODES = 1_500
MAX_PATHS = 100_000
CACHED_SOLUTIONS = 8
SAME, OTHER, ABSENT = range(3)  # what a pair is, seen from the color of its class
HALF = 0.5 + 1e-7


class Relaxed(NamedTuple):
    """A solution of the linear program."""

    bound: float  # no clustering costs less
    classes: Ints  # (n,) the color of which a node has more than half, or -1
    pairs: list[tuple[int, int, int, float]]  # u < v, color, and y > 0: how far they are together in it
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
    """Solve the program, reporting its bound as it rises, and read off each node's class."""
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
        shares = program.matrix(color).diagonal()
        classes[nodes[shares > HALF]] = color
    return Relaxed(round(program.bound, 7), classes, list(program.pair_values()), not finished)


class Rounding:
    """The LP's solution as (n, n) tables, and the clusters made from it so far.

    together: a pair's y in the color of the class that both nodes are in, or else 0. Its distance is 1 − y.
    kind: SAME, OTHER or ABSENT, for a pair within a class.
    lp_cost: what the LP pays for a pair.
    """

    def __init__(self, graph: ColoredGraph, run: Run, relaxation: str) -> None:
        self.run = run
        self.relaxed = relax(graph, relaxation, run.monitor)
        n = graph.n_nodes
        classes = self.relaxed.classes
        self.labels = np.full(n, -1)

        # `kind` and `lp_cost` are filled for u < v, and then mirrored.
        u, v = entry_ends(graph)
        same = graph.color_ids == classes[u]
        kind = np.full((n, n), ABSENT)
        kind[u, v] = OTHER
        kind[u[same], v[same]] = SAME
        self.kind = np.minimum(kind, kind.T)

        # An edge pays 1, less its y in its own colors. A non-edge pays its y in all colors.
        lp_cost = np.zeros((n, n))
        lp_cost[u, v] = 1
        self.together = np.zeros((n, n))
        entries = set(zip(u.tolist(), v.tolist(), graph.color_ids.tolist(), strict=True))
        for a, b, color, y in self.relaxed.pairs:
            run.record(Step.WEIGHT, a, b, color=color, value=y)
            if kind[a, b] == ABSENT:
                lp_cost[a, b] += y
            elif (a, b, color) in entries:
                lp_cost[a, b] -= y
            if classes[a] == classes[b] == color:
                self.together[a, b] = self.together[b, a] = y
        self.lp_cost = lp_cost + lp_cost.T

        run.record(Step.RELAX, value=self.relaxed.bound)
        if run.tracing:
            for node in range(n):
                run.record(Step.PRIMARY, node, color=classes[node])
        run.record(Step.CLASSIFY, value=(classes < 0).sum())

    def is_free(self, node: int) -> bool:
        """Whether a node can be a pivot: it has a class, and no cluster yet."""
        return self.labels[node] < 0 and self.relaxed.classes[node] >= 0

    def peers(self, pivot: int) -> Ints:
        """The other free nodes of the pivot's class."""
        peers = np.flatnonzero((self.labels < 0) & (self.relaxed.classes == self.relaxed.classes[pivot]))
        return peers[peers != pivot]

    def make_cluster(self, pivot: int, candidates: Ints, values: Floats, limits: Floats, joins: Ints) -> None:
        """Make a cluster of the pivot and the candidates in the mask `joins`, and record each decision.

        `values` and `limits` are the numbers that the decisions rested on. The limits are NaN where the
        expectation decided, which has events of its own.
        """
        self.labels[pivot] = pivot
        self.labels[candidates[joins]] = pivot
        run = self.run
        if not run.tracing:
            return
        color = self.relaxed.classes[pivot]
        for node, value in zip(candidates, values, strict=True):
            run.record(Step.CONSIDER, node, cluster=pivot, value=value)
        run.record(Step.PIVOT, pivot, cluster=pivot, color=color, value=len(candidates))
        for node, value, limit, joined in zip(candidates, values, limits, joins, strict=True):
            if np.isfinite(limit):
                step = Step.JOIN if joined else Step.REJECT
            else:
                step = Step.GROW if joined else Step.PASS
            run.record(step, node, pivot, pivot, value=value, limit=limit)
        run.record(Step.CLOSE, cluster=pivot, color=color)

    def solution(self) -> Solution:
        """The clusters so far, each in its pivot's color, with the LP's bound."""
        return Solution(self.labels, self.relaxed.classes, self.relaxed.bound, self.relaxed.stopped)


def lp_rounding(graph: ColoredGraph, run: Run, relaxation: str = "strong") -> Solution:
    """Take each pivot's ball, its peers nearer than ½, if their mean distance is at most ¼."""
    state = Rounding(graph, run, relaxation)
    for pivot in filter(state.is_free, [*run.pivots, *range(graph.n_nodes)]):
        peers = state.peers(pivot)
        ball = peers[state.together[pivot, peers] > HALF]
        distances = 1 - state.together[pivot, ball]
        mean = np.full(len(ball), distances.sum() / max(len(ball), 1))
        state.make_cluster(pivot, ball, distances, mean, mean <= 0.25 + 1e-7)
    return state.solution()


def plain_odds(x: Floats, kind: Ints) -> Floats:
    """The probability that a node at LP distance x joins the pivot, whatever the kind of their pair."""
    return 1 - x


def shaped_odds(x: Floats, kind: Ints) -> Floats:
    """The probability that a node at LP distance x joins the pivot, by the kind of their pair.

    These are the rounding functions of Fan, Lee and Lee.
    """
    same = np.clip((x - 0.19) / (0.5095 - 0.19), 0, 1) ** 2
    other = np.where(x < 0.5, 1.7 * x, 0.3 * x + 0.7)
    return 1 - np.select([kind == SAME, kind == OTHER], [same, other], x)


def _round_at_random(state: Rounding, odds: Callable[[Floats, Ints], Floats]) -> Solution:
    """Take the pivots in random order, and let each peer join with the probability of `odds`."""
    for pivot in filter(state.is_free, state.run.shuffled(len(state.labels))):
        peers = state.peers(pivot)
        chances = odds(1 - state.together[pivot, peers], state.kind[pivot, peers])
        may_join = chances > 1e-9
        peers = peers[may_join]
        chances = chances[may_join]
        draws = state.run.rng.random(len(peers))
        state.make_cluster(pivot, peers, chances, draws, draws < chances)
    return state.solution()


def _round_by_expectation(state: Rounding) -> Solution:
    """Round with no random draws, and keep the guarantee of 2.5 in every run.

    Each cluster keeps disagreements − 2.5 × LP cost, over the pairs that it removes, at or below 0. The
    expectation of that is linear·p + p·quadratic·p / 2 in the join probabilities p.
    """
    chosen = set(state.run.pivots)
    waiting = deque([*state.run.pivots, *range(len(state.labels))])
    skipped = 0  # pivots put off since the last cluster
    while waiting:
        pivot = waiting.popleft()
        if not state.is_free(pivot):
            continue
        peers = state.peers(pivot)
        candidates = peers[state.together[pivot, peers] > 0]
        chances = state.together[pivot, candidates]
        ball = np.append(pivot, candidates)
        p = np.append(1, chances)

        # A node that joins pays for all its edges within the class, as if they were cut.
        around = np.ix_(ball, np.append(pivot, peers))
        cut_costs = np.where(state.kind[around] == ABSENT, 0, 1)
        linear = (cut_costs - 2.5 * state.lp_cost[around]).sum(axis=1)
        # That counts a pair twice if both join. It really costs 0, 1 or 1, as it is SAME, OTHER or ABSENT.
        inside = np.ix_(ball, ball)
        corrections = np.array([-2, -1, 1])
        quadratic = corrections[state.kind[inside]] + 2.5 * state.lp_cost[inside]
        np.fill_diagonal(quadratic, 0)

        # Put off a pivot with a positive expectation, unless the user chose it or all have been tried.
        expectation = linear @ p + p @ quadratic @ p / 2
        if expectation > 1e-6 and pivot not in chosen and skipped <= len(waiting):
            waiting.append(pivot)
            skipped += 1
            continue
        skipped = 0

        # Set each probability in turn to 1 or 0, whichever gives the lower expectation.
        for place in range(1, len(ball)):
            slope = linear[place] + quadratic[place] @ p
            p[place] = 1 if slope < 0 else 0
        state.make_cluster(pivot, candidates, chances, np.full(len(chances), np.nan), p[1:] > 0)
    return state.solution()


def lp_clustering(
    graph: ColoredGraph, run: Run, relaxation: str = "strong", derandomize: bool = False
) -> Solution:
    """Round the LP with 1 − distance as the chance to join, or with `derandomize` by expectation."""
    state = Rounding(graph, run, relaxation)
    return _round_by_expectation(state) if derandomize else _round_at_random(state, plain_odds)


def lp_pivot(graph: ColoredGraph, run: Run, relaxation: str = "strong") -> Solution:
    """Round the LP with chances to join that depend on the kind of each pair."""
    return _round_at_random(Rounding(graph, run, relaxation), shaped_odds)


def too_large(graph: ColoredGraph) -> str | None:
    """The limit of the LP that the graph exceeds, in words; None if it exceeds none."""
    if graph.n_nodes > MAX_NODES:
        return f"the limit is {MAX_NODES:,} nodes"
    ends = np.concatenate(entry_ends(graph))
    keys = ends.astype(int) * graph.n_colors + np.tile(graph.color_ids, 2)
    _, degrees = np.unique(keys, return_counts=True)  # of each node, in each of its colors
    paths = int((degrees * (degrees - 1) // 2).sum())
    if paths > MAX_PATHS:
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
    """The lines that all roundings share, around the lines of one rounding's loop."""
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
    """The registry entry of a rounding, with its loop's lines, `extra` parameters and other fields."""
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
            "derandomize",
            "Derandomize",
            bool,
            False,
            "Keep the guarantee in every run, with no random draws.",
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
