"""One step of each algorithm, to be worked by hand. All answers but the LP's come from recorded runs.

Each drill is given random graphs until one makes a good question, and returns None for the others.
"""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

import numpy as np

from ccc_core import Clustering, ColoredGraph, cluster
from ccc_core.cost import SINGLE_SATISFY
from ccc_core.support.wording import figure, listing
from ccc_core.trace import Event, Replay, Step

from .questions import DASH

EPSILON = 0.55


class Drill(NamedTuple):
    """A question on one step of an algorithm, with its graph, its answer and the reasons for that."""

    graph: ColoredGraph
    task: str
    answer: frozenset[int] | int  # the nodes to click, or the number to type
    reasons: list[str]
    notes: dict[int, str]  # written beside the nodes that the task is about
    clustering: Clustering | None = None  # drawn in place of the bare graph


def names_of(graph: ColoredGraph, nodes: Iterable[int]) -> str:
    """The names of these nodes in the graph's order, as a list in words."""
    return listing([graph.names[node] for node in sorted(nodes)], 40)


def _edges(graph: ColoredGraph) -> list[tuple[int, int, str]]:
    """The two ends and the color of each edge."""
    ends = zip(graph.sources.tolist(), graph.targets.tolist(), graph.color_ids, strict=True)
    return [(u, v, graph.colors[color]) for u, v, color in ends]


def _neighbors(graph: ColoredGraph, node: int) -> set[int]:
    return {v if u == node else u for u, v, _ in _edges(graph) if node in (u, v)}


def _run(graph: ColoredGraph, algorithm: str, rng: np.random.Generator, **options: Any) -> list[Event]:
    """The events of a run of the algorithm, with a seed drawn from `rng`."""
    trace = cluster(graph, algorithm, int(rng.integers(2**31)), trace=True, **options).trace
    assert trace is not None
    return list(trace)


def _with_step(events: list[Event], *steps: Step) -> list[Event]:
    return [event for event in events if event.step in steps]


def _nodes(events: list[Event], *steps: Step) -> frozenset[int]:
    """The nodes of the events with one of these steps."""
    return frozenset(event.node for event in _with_step(events, *steps))


def _before(events: list[Event], step: Step) -> list[Event]:
    """The events before the first with this step."""
    return events[: [event.step for event in events].index(step)]


def _pivot_edge(graph: ColoredGraph, events: list[Event]) -> tuple[list[int], str]:
    """The ends and the name of the first pivot edge."""
    pivot = _with_step(events, Step.PIVOT_EDGE)[0]
    ends = sorted([pivot.node, pivot.other])
    return ends, DASH.join(graph.names[end] for end in ends)


def pivot_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask who joins the second pivot, if it gets some neighbors and has lost others to the first."""
    events = _run(graph, "pivot", rng)
    pivots = [event.node for event in _with_step(events, Step.PIVOT)]
    if len(pivots) < 2:
        return None
    first, second = pivots[:2]
    joiners = frozenset(event.node for event in _with_step(events, Step.JOIN) if event.other == second)
    taken = _neighbors(graph, second) - joiners
    if not joiners or not taken:
        return None
    one, other = graph.names[first], graph.names[second]
    reasons = [
        f"{one} takes {names_of(graph, _neighbors(graph, first))}.",
        f"Of the neighbors of {other}, that leaves {names_of(graph, joiners)} free.",
    ]
    task = f"The first pivot is **{one}**, and the second is **{other}**. Who joins {other}?"
    return Drill(graph, task, joiners, reasons, {first: "first pivot", second: "second pivot"})


def _ball(graph: ColoredGraph, events: list[Event]) -> Drill:
    """Ask who joins the first pivot edge, for both kinds of Chromatic Balls."""
    ends, name = _pivot_edge(graph, events)
    color = graph.colors[_with_step(events, Step.PIVOT_EDGE)[0].color]
    reasons = [
        f"{name} is {color}.",
        f"Joined to both its ends in {color}: {names_of(graph, _nodes(events, Step.JOIN))}.",
        *(
            f"{graph.names[event.node]} then forms a triangle in {color} with {graph.names[event.other]} "
            "and an end of the pivot."
            for event in _with_step(events, Step.GROW)
        ),
        "No other node forms such a triangle.",
    ]
    joiners = _nodes(events, Step.JOIN, Step.GROW)
    task = f"The first pivot is the edge **{name}**. Who joins?"
    return Drill(graph, task, joiners, reasons, dict.fromkeys(ends, "pivot"))


def chromatic_balls_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask who joins the pivot edge, if some node does and a color keeps another out."""
    events = _before(_run(graph, "chromatic_balls", rng), Step.CLOSE)
    (x, y), _ = _pivot_edge(graph, events)
    joiners = _nodes(events, Step.JOIN)
    stopped_by_color = (_neighbors(graph, x) & _neighbors(graph, y)) - joiners
    return _ball(graph, events) if joiners and stopped_by_color else None


def lazy_balls_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask who joins the pivot edge, if some node joins through another member and some is turned down."""
    events = _before(_run(graph, "lazy_chromatic_balls", rng), Step.CLOSE)
    return _ball(graph, events) if _with_step(events, Step.GROW) and _with_step(events, Step.REJECT) else None


def alternating_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask by how much the run's last move lowers the cost, if no node is alone before it."""
    events = _run(graph, "alternating_minimization", rng, k=round(graph.n_nodes / 3))
    move_places = [place for place, event in enumerate(events) if event.step == Step.MOVE]
    if not move_places:
        return None
    move = events[move_places[-1]]
    state = Replay(graph, SINGLE_SATISFY)
    for event in events[: move_places[-1]]:
        state.apply(event)
    before = state.clustering()
    if before.sizes.min() < 2:  # the picture gives a lone node no color
        return None
    hosts = np.flatnonzero(state.labels == move.cluster).tolist()
    state.apply(move)
    name = graph.names[move.node]
    clusters = "; ".join(
        f"{names_of(graph, np.flatnonzero(before.labels == cluster))} ({colors[0]})"
        for cluster, colors in enumerate(before.cluster_colors)
    )
    task = f"The clusters are {clusters}. Now **{name}** moves. By how much does the cost fall?"
    reason = (
        f"{name} does best with {names_of(graph, hosts)}. That takes the cost from {before.cost.total} to "
        f"{state.clustering().cost.total}."
    )
    return Drill(graph, task, round(move.value), [reason], {move.node: "moves"}, before)


def reduction_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask how many edges fall away, if at least two do and each node has one commonest color."""
    events = _run(graph, "reduce_and_cluster", rng)
    edges = _edges(graph)
    primary = {event.node: graph.colors[event.color] for event in _with_step(events, Step.PRIMARY)}
    for node, own in primary.items():
        colors = [color for u, v, color in edges if node in (u, v)]
        if any(colors.count(color) == colors.count(own) for color in colors if color != own):
            return None
    dropped = [
        graph.names[u] + DASH + graph.names[v] for u, v, color in edges if {primary[u], primary[v]} != {color}
    ]
    if len(dropped) < 2:
        return None
    reasons = [
        f"Primary color {color}: {names_of(graph, (node for node in primary if primary[node] == color))}."
        for color in sorted(set(primary.values()))
    ]
    answer = round(_with_step(events, Step.REDUCE)[0].value)
    return Drill(
        graph, "How many edges fall away?", answer, [*reasons, f"They are {listing(dropped, 40)}."], {}
    )


def deep_cluster_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask who joins the first pivot, if exactly one node of the second level does and another does not."""
    events = _before(_run(graph, "deep_cluster", rng), Step.CLOSE)
    pivot = _with_step(events, Step.PIVOT)[0].node
    near, grown, refused = (_nodes(events, step) for step in (Step.JOIN, Step.GROW, Step.PASS))
    if len(grown) != 1 or not refused or grown & refused:
        return None

    def counts(node: int, members: Collection[int]) -> tuple[int, int, int]:
        """The node's edges into the cluster, its edges leading away, and its missing edges to members."""
        inside = len(_neighbors(graph, node) & {*members})
        return inside, len(_neighbors(graph, node)) - inside, len(members) - inside

    # The order of the second level must not matter.
    for members in ({pivot, *near}, {pivot, *near, *grown}):
        if any(inside > away + missing for inside, away, missing in (counts(w, members) for w in refused)):
            return None
    reasons = [f"The pivot's neighbors join: {names_of(graph, near)}."]
    for node in [*sorted(refused), *grown]:
        inside, away, missing = counts(node, {pivot, *near})
        reasons.append(
            f"{graph.names[node]} {'joins' if node in grown else 'stays out'}: {inside} into the cluster, "
            f"against {away} leading away and {missing} missing."
        )
    task = f"This graph is already reduced. The first pivot is **{graph.names[pivot]}**. Who joins, in all?"
    return Drill(graph, task, near | grown, reasons, {pivot: "pivot"})


def greedy_expansion_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask who is dropped first from the sample, if one member alone has the lowest gain."""
    events = _before(_run(graph, "greedy_expansion", rng), Step.CLOSE)
    sample = {*_pivot_edge(graph, events)[0], *_nodes(events, Step.SAMPLE)}
    if not _with_step(events, Step.LEAVE) or not 4 <= len(sample) <= min(graph.n_nodes // 2 + 1, 6):
        return None

    def cost(members: set[int]) -> float:
        labels = [graph.n_nodes if node in members else node for node in range(graph.n_nodes)]
        return Clustering.from_labels(graph, labels).cost.total

    gains = {node: cost(sample - {node}) - cost(sample) for node in sorted(sample)}
    worst = _with_step(events, Step.LEAVE)[0].node
    if list(gains.values()).count(gains[worst]) > 1:
        return None
    told = ", ".join(f"{graph.names[node]} {figure(gain)}".replace("-", "−") for node, gain in gains.items())
    task = f"The sample is **{names_of(graph, sample)}**. Who is dropped first?"
    return Drill(
        graph, task, frozenset([worst]), [f"The gains are: {told}."], dict.fromkeys(sample, "sample")
    )


def greedy_vote_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask who joins fourth, if one node alone has the most votes and half votes play a part."""
    events = _before(_run(graph, "greedy_vote", rng, epsilon=EPSILON), Step.CLOSE)
    joins = _with_step(events, Step.JOIN)
    if len(joins) < 2:
        return None
    ends, name = _pivot_edge(graph, events)
    third, winner = joins[0].node, joins[1].node
    votes = {event.node: event.value for event in _with_step(_before(events, Step.JOIN), Step.CONSIDER)}
    del votes[third]
    if list(votes.values()).count(votes[winner]) > 1 or len(votes) < 2:
        return None
    if not any(own % 1 for own in votes.values()):
        return None
    told = ", ".join(f"{graph.names[node]} {figure(votes[node])}" for node in sorted(votes))
    task = f"The seed is the edge **{name}**, and **{graph.names[third]}** has joined. Who joins next?"
    reasons = [f"The votes are: {told}.", f"Three members ask for {figure(3 * EPSILON)}."]
    return Drill(graph, task, frozenset([winner]), reasons, dict.fromkeys(ends, "seed") | {third: "member"})


def _distances_from(graph: ColoredGraph, pivot: int, rng: np.random.Generator) -> dict[int, int]:
    """Each other node's distance from the pivot, in tenths.

    They are made up, since the LP of so small a graph rarely has other fractions than ½.
    """
    near = _neighbors(graph, pivot)
    others = sorted({*range(graph.n_nodes)} - {pivot})
    return {node: int(rng.integers(0, 6) if node in near else rng.integers(4, 10)) for node in others}


def _suppose(graph: ColoredGraph, pivot: int, tenths: dict[int, int]) -> str:
    """The sentence that gives the student the distances."""
    told = ", ".join(f"{graph.names[node]}\u00a0{figure(own / 10)}" for node, own in tenths.items())
    return f"Suppose the LP gives these distances from the pivot **{graph.names[pivot]}**: {told}."


def lp_ball_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask who joins by the rule of the ball, if that has two nodes or more and a mean other than ¼."""
    pivot = int(rng.integers(graph.n_nodes))
    tenths = _distances_from(graph, pivot, rng)
    ball = {node: own for node, own in tenths.items() if own < 5}
    if len(ball) < 2:
        return None
    mean = sum(ball.values()) / len(ball) / 10
    if mean == 0.25:
        return None
    reasons = [
        f"The ball is {names_of(graph, ball)}, at a mean distance of {figure(mean, digits=3)}.",
        "That is at most ¼, so it joins." if mean < 0.25 else "That is over ¼, so the pivot stays alone.",
    ]
    task = f"{_suppose(graph, pivot, tenths)} Who joins, if anyone?"
    notes = {node: figure(own / 10) for node, own in tenths.items()} | {pivot: "pivot"}
    return Drill(graph, task, frozenset(ball if mean < 0.25 else ()), reasons, notes)


def lp_chances_drill(graph: ColoredGraph, rng: np.random.Generator) -> Drill | None:
    """Ask who joins, given each node's distance and random draw, if some do and some do not."""
    pivot = int(rng.integers(graph.n_nodes))
    tenths = _distances_from(graph, pivot, rng)
    draws = {node: (10 * int(rng.integers(10)) + 5) / 100 for node in tenths}  # none equals a chance
    chances = {node: (10 - own) / 10 for node, own in tenths.items()}
    joiners = frozenset(node for node in tenths if draws[node] < chances[node])
    if not 0 < len(joiners) < len(tenths):
        return None
    told = ", ".join(f"{graph.names[node]}\u00a0{figure(own)}" for node, own in draws.items())
    task = f"{_suppose(graph, pivot, tenths)} The draws are: {told}. Who joins?"
    reasons = [
        f"{graph.names[node]} joins: its draw, {figure(draws[node])}, "
        f"is below its chance, {figure(chances[node])}."
        for node in sorted(joiners)
    ]
    notes = {node: figure(own / 10) for node, own in tenths.items()} | {pivot: "pivot"}
    return Drill(graph, task, joiners, [*reasons, "Every other draw is above its chance."], notes)
