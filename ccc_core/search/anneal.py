"""Simulated annealing in rounds, of which the best is kept region by region."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..adjacency import adjacency
from ..algorithms.entry import BOTH_MODELS, Algorithm, Line, Run, Solution
from ..algorithms.union_find import find_root
from ..cost import HAMMING, PAPERS, are_ties, terms_of
from ..graph import ColoredGraph
from ..support.arrays import Floats, Ints
from ..support.kernels import Kernel, working_clock
from ..support.parameters import Parameter
from ..support.wording import figure
from ..trace import Step
from .block_moves import cool_at_prices
from .heat_bath import FROZEN, State, all_alone, cool


class Effort(NamedTuple):
    """How long to anneal: the sweeps of the first round and of each later one, and how many rounds."""

    first_sweeps: int
    later_sweeps: int  # many short rounds find more than a few long ones
    later_rounds: tuple[int, int]  # at least, at most
    work: float  # in arcs and nodes visited; it sets the number of rounds between those two


EFFORTS = {
    "fast": Effort(6, 6, (0, 20), 1e5),
    "normal": Effort(100, 20, (0, 40), 2e7),
    "thorough": Effort(300, 30, (18, 1000), 3e8),
}
# Rounds take turns: (start from the best so far, first temperature).
ROUNDS = ((False, 2.0), (True, 0.6), (False, 1.0), (True, 1.2), (False, 6.0), (True, 3.0))
COLD = 0.15  # the temperature that a round falls to, before it is frozen
WORK_PER_CALL = 3e7  # keeps a call short enough to stop


def _stages(hot: float, sweeps: int, per_stage: int) -> Iterator[Floats]:
    """The temperatures of one round, `per_stage` at a time: from `hot` to `COLD`, and then two frozen."""
    temperatures = hot * (COLD / hot) ** (np.arange(sweeps) / (sweeps - 1))
    for start in range(0, sweeps, per_stage):
        yield temperatures[start : start + per_stage]
    yield np.full(2, FROZEN)


@Kernel
def pick_regions(old: Ints, new: Ints, leads: Floats) -> tuple[Ints, Ints]:
    """Take the old clusters in each region where they save more, and the new ones elsewhere.

    old, new: (n,) the labels of two clusterings. The clusters of `new` are counted from n here.
    leads: (2n,) the savings of the old clusters, then those of the new ones, negated.
    Returns the labels, and for each label the cluster that it comes from, or -1 if it is unused.
    """
    n = len(old)
    # Clusters that share a node lie in one region.
    parents = np.arange(2 * n)
    for v in range(n):
        parents[find_root(parents, old[v])] = find_root(parents, n + new[v])
    # Sum up by how much the old clusters lead in each region.
    lead = np.zeros(2 * n)
    for cluster in range(2 * n):
        lead[find_root(parents, cluster)] += leads[cluster]
    # Number the winning clusters from 0.
    labels = np.empty(n, np.int32)
    origins = np.full(n, -1)
    numbers = np.full(2 * n, -1)
    count = 0
    for v in range(n):
        region = find_root(parents, old[v])
        cluster = old[v] if lead[region] > 0 else n + new[v]
        if numbers[cluster] < 0:
            numbers[cluster] = count
            origins[count] = cluster
            count += 1
        labels[v] = numbers[cluster]
    return labels, origins


def _combine(old: State, new: State) -> State:
    """The better of two clusterings in each region that no cluster of either one leaves.

    Savings add up over clusters, so the result is at least as good as both. Of equals, the new one wins.
    """
    leads = np.append(old.savings, -new.savings).astype(float)
    labels, origins = pick_regions.sized(4 * len(old.labels))(old.labels, new.labels, leads)
    sizes, palette, n_colors, savings = (
        np.concatenate(two)[origins] for two in zip(old[1:], new[1:], strict=True)
    )
    sizes[origins < 0] = 0
    savings[origins < 0] = 0
    return State(labels, sizes, palette, n_colors, savings)


class _Snapshots:
    """Records every move of one sweep in each stage, and only the outcome of the sweeps between."""

    def __init__(self, graph: ColoredGraph, run: Run) -> None:
        self.run = run
        self.shown = np.full(graph.n_nodes, -1)  # the labels as last recorded
        # The cost with every node alone: all ties are cut, and their mean price is 1.
        self.alone = int(are_ties(graph, run.prices).sum())
        if run.model == HAMMING:
            self.alone += len(graph.color_ids)

    def cost(self, state: State) -> float:
        """What a state costs, by its savings. They must be fresh."""
        if self.run.prices != PAPERS:
            return round(self.alone - float(state.savings.sum()), 6)
        return self.alone - int(state.savings.sum()) // (1 if self.run.model == HAMMING else 2)

    def take(self, step: Step, state: State, limit: float) -> None:
        """Record where the nodes are, and then one event with the cost as its value."""
        if self.run.tracing:
            self.show(Step.PLACE, state.labels)
            self.run.record(step, value=self.cost(state), limit=limit)

    def show(self, step: Step, labels: Ints, limit: float = 0) -> int:
        """Record an event for each node that has changed its cluster, and return their number."""
        moved = np.flatnonzero(labels != self.shown)
        self.shown = labels.copy()
        for node in moved:
            self.run.record(step, node, cluster=labels[node], limit=limit)
        return len(moved)

    def take_stage(self, early_labels: Ints, state: State, temperatures: Floats) -> None:
        """Record a stage: its merges, each move of its first sweep, and its outcome.

        A sweep moves each node at most once, in their order, so its two ends tell every move.
        """
        if len(temperatures) > 1:
            if self.show(Step.PLACE, early_labels[0]):
                self.run.record(Step.REGROUP, limit=temperatures[0])
            self.show(Step.WANDER, early_labels[1], temperatures[0])
        self.take(Step.SNAPSHOT, state, temperatures[-1])


def anneal(
    graph: ColoredGraph, run: Run, effort: str = "normal", time_limit: float | None = None
) -> Solution:
    """Anneal with one of the `EFFORTS`, by its name."""
    return anneal_with(graph, run, EFFORTS[effort], time_limit)


def anneal_with(graph: ColoredGraph, run: Run, effort: Effort, time_limit: float | None = None) -> Solution:
    """Anneal in rounds, and combine the best regions of all. A run that is cut short still freezes."""
    if not graph.n_edges:
        return Solution(np.full(graph.n_nodes, -1))
    deadline = working_clock() + (time_limit or math.inf)
    hamming = run.model == HAMMING
    kernel: Kernel[..., None]
    objective: Any  # the kernel's third argument
    # A small graph is interpreted sooner than the kernel is compiled, even if that takes seconds.
    if run.prices == PAPERS:
        kernel = cool
        arcs = adjacency(graph)
        objective = hamming
        work = effort.work
        interpreted_work = 7e5
    else:
        kernel = cool_at_prices
        arcs, objective = terms_of(graph, run.prices)
        work = effort.work / 4  # moving blocks takes that much longer
        interpreted_work = 1e5

    # Plan the sweeps of each round, and how many of them go into one call.
    sweep_work = len(arcs.neighbors) + graph.n_nodes
    affordable = (work / sweep_work - effort.first_sweeps) / effort.later_sweeps
    n_later = int(np.clip(affordable, *effort.later_rounds))
    rounds = [effort.first_sweeps] + [effort.later_sweeps] * n_later
    per_stage = int(np.clip(WORK_PER_CALL / sweep_work, 1, min(10, effort.first_sweeps // 2)))
    scale = len(graph.color_ids) / graph.n_edges + 1 if hamming else 2  # savings are larger under Hamming

    snapshots = _Snapshots(graph, run)
    best = all_alone(graph, run.model, run.prices)
    snapshots.take(Step.START, best, 0)
    done = 0
    for number, sweeps in enumerate(rounds):
        from_best, hot = ROUNDS[number % len(ROUNDS)]
        state = State(*map(np.copy, best)) if from_best else all_alone(graph, run.model, run.prices)
        for temperatures in _stages(hot, sweeps, per_stage):
            stopped = run.monitor.stopped or working_clock() > deadline
            if stopped:
                temperatures = np.full(2, FROZEN)
            cool_down = kernel.sized(sum(rounds) * sweep_work, limit=interpreted_work)
            is_recorded = run.tracing and number == 0
            early_labels = np.zeros((2 if is_recorded else 0, graph.n_nodes), np.int32)
            cool_down(arcs, state, objective, temperatures * scale / 2, run.rng, early_labels)
            done += len(temperatures)
            lowest = min(snapshots.cost(best), snapshots.cost(state))
            run.monitor.report(done / (sum(rounds) + 2 * len(rounds)), f"Annealing: cost {figure(lowest)}")
            if is_recorded:
                snapshots.take_stage(early_labels, state, temperatures)
            if stopped:
                break
        if number == 0:
            best = state
        else:
            before = snapshots.cost(best)
            best = _combine(best, state)
            is_last = stopped or number == len(rounds) - 1
            if is_last or snapshots.cost(best) < before:
                snapshots.take(Step.COMBINE, best, number + 1)
        if stopped:
            break
    return Solution(best.labels, stopped=stopped)


ENTRIES = (
    Algorithm(
        name="anneal",
        title="Annealing",
        function=anneal,
        description="Moves nodes between clusters at random: freely at first, then only when it pays. "
        "It finds the cheapest clusterings of all the fast algorithms.",
        paper="This project",
        guarantee="None, but a lower bound shows how close it comes",
        running_time="O(n + m) per sweep",
        models=BOTH_MODELS,
        priced=True,
        parameters=(
            Parameter(
                "effort",
                "Effort",
                str,
                "normal",
                "Counted in work, not in time, so that a seed repeats.",
                choices=tuple(EFFORTS),
            ),
            Parameter(
                "time_limit",
                "Time limit (s)",
                float,
                None,
                "Left empty: none. A run that is cut short may not repeat.",
                0.001,
                86_400,
            ),
        ),
        pseudocode=(
            Line("start with every node alone", {Step.START: "Every node is alone, at a cost of {value}."}),
            Line("while the temperature T falls:"),
            Line(
                "  move nodes with odds exp(gain / T)",
                {
                    Step.WANDER: "{node} moves {whither}, and the cost {change}.",
                    Step.SNAPSHOT: "Some sweeps later the temperature is {limit}, and the cost {value}. The "
                    "colder, the fewer bad moves.",
                },
            ),
            Line(
                "  recolor and merge clusters",
                {Step.REGROUP: "Whole groups move or merge, and the cost {change}."},
            ),
            Line(
                "reheat; keep the best of each region",
                {Step.COMBINE: "After {limit} rounds, the best parts of all of them together cost {value}."},
            ),
        ),
    ),
)
