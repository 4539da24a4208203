"""GreedyVote: the members of a cluster vote on who joins next (Xiu et al. 2022, Algorithm 2)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..adjacency import Adjacency, adjacency, arcs_of, degrees_of, find_arc, has_color
from ..graph import ColoredGraph
from ..support.arrays import Floats, Ints
from ..support.kernels import Kernel, lean
from ..support.parameters import Parameter
from ..trace import Step
from .edge_pool import EdgePool, edge_pool, next_chosen_edge, random_free_edge
from .entry import FREE, XIU, Algorithm, Grounds, Line, Run, Solution, all_free
from .log import Log

VOTED, LISTED = range(2)
SLACK = 1e-9  # for the rounding of ε·size


class Ballot(NamedTuple):
    """The votes that the growing cluster has given to free nodes. All clusters use the same arrays."""

    votes: Floats  # (n,) by node
    voted: Ints  # (n,) the nodes that have votes
    shortlist: Ints  # (n,) those that had enough votes when last looked at, which are few
    is_listed: Ints  # (n,) by node: whether it is on the shortlist
    lengths: Ints  # (2,) how much of `voted` and of `shortlist` is filled; see VOTED and LISTED
    degree: Ints  # (n,) in the remaining graph


@Kernel
def grow_by_votes(
    graph: Adjacency,
    pool: EdgePool,
    ballot: Ballot,
    epsilon: float,
    samples: int,
    rng: np.random.Generator,
    log: Log,
) -> Ints:
    """Grow a cluster S from each pivot edge u–v by its members' votes, and return the labels.

    A cluster is numbered by its u. The comments number the paper's lines.

    graph: the arcs of n nodes.
    pool: the edges to draw pivots from.
    ballot: with no votes, and the degrees of the whole graph.
    epsilon: the votes that a node needs for each member.
    samples: how many random edges compete to be a pivot.
    rng: draws those edges.
    log: takes the events, and says when to stop.
    """
    labels = all_free(graph)
    marks = np.full(len(labels), -1)
    while True:
        u, v, color = next_chosen_edge(pool, labels)
        if u < 0:  # 3, 4: the best of m random edges
            u, v, color = best_of_sample(graph, pool, samples, labels, ballot.degree, marks, rng, log)
        if u < 0 or log.is_stopped():  # 2: E = ∅
            return labels
        labels[u] = labels[v] = u  # 5: S ← {u, v}
        size = 2
        cast_votes(graph, u, color, epsilon * size, labels, ballot, log)  # 7
        cast_votes(graph, v, color, epsilon * size, labels, ballot, log)
        log.pivots_on_edge(u, v, u, color)
        while True:  # 6
            w = most_voted(ballot, epsilon * size, labels)  # 8
            if w < 0:  # 10: it has fewer than ε|S| votes
                break
            labels[w] = u  # 9: add w to S
            cast_votes(graph, w, color, epsilon * (size + 1), labels, ballot, log)  # 7, for the new member
            log.admits(w, to=u, score=ballot.votes[w], against=epsilon * size)
            size += 1
        clear_votes(ballot, u, epsilon * size, labels, log)
        log.closes(u)  # 11: S gets no color here, so scoring gives it its commonest


@lean
def best_of_sample(
    graph: Adjacency,
    pool: EdgePool,
    samples: int,
    labels: Ints,
    degree: Ints,
    marks: Ints,
    rng: np.random.Generator,
    log: Log,
) -> tuple[int, int, int]:
    """Draw `samples` free edges, and return u, v and color of the one with the highest `similarity`.

    All three are -1 if no edge joins free nodes. labels, degree and marks are as in `similarity`, and the
    other arguments as in `grow_by_votes`.
    """
    best = (-1, -1, -1)
    highest = -1.0
    for _ in range(samples):
        u, v, color = random_free_edge(pool, labels, rng)
        if u < 0:
            break
        score = similarity(graph, u, v, color, labels, degree, marks)
        log.tries_edge(u, v, color, score)
        if score > highest:
            best = (u, v, color)
            highest = score
    return best


@lean
def similarity(
    graph: Adjacency, u: int, v: int, color: int, labels: Ints, degree: Ints, marks: Ints
) -> float:
    """Score the edge u–v in a color: |N_color(u) ∩ N_color(v)| / |N(u) ∪ N(v)| among the free nodes.

    labels: (n,) each node's cluster, or FREE.
    degree: (n,) each free node's number of free neighbors.
    marks: (n,) scratch, which needs no clearing.
    """
    starts = graph.starts
    neighbors = graph.neighbors
    sets = graph.sets
    if starts[u + 1] - starts[u] > starts[v + 1] - starts[v]:  # make u the end with fewer neighbors
        u, v = v, u
    # A hub's list is searched, not read, or drawing it often would take quadratic time.
    v_is_hub = starts[v + 1] - starts[v] > 12 * (starts[u + 1] - starts[u])
    if not v_is_hub:
        for arc in arcs_of(graph, v):
            marks[neighbors[arc]] = arc
    # Count the common free neighbors, and those of them with the color on both edges.
    common = agreeing = 0
    for arc in arcs_of(graph, u):
        w = neighbors[arc]
        if labels[w] == FREE:
            arc_from_v = find_arc(starts, neighbors, v, w) if v_is_hub else marks[w]
            if starts[v] <= arc_from_v < starts[v + 1]:  # else not found, or another node's mark
                common += 1
                if has_color(graph, sets[arc], color) and has_color(graph, sets[arc_from_v], color):
                    agreeing += 1
    return agreeing / (degree[u] + degree[v] - common)


@lean
def cast_votes(
    graph: Adjacency, member: int, color: int, needed: float, labels: Ints, ballot: Ballot, log: Log
) -> None:
    """Let a new member give 1 vote to each free neighbor if their edge has the color, and ½ if not.

    The member has left the remaining graph, so its neighbors' degrees fall too.

    color: that of the pivot.
    needed: the votes that put a node on the ballot's shortlist.
    labels: (n,) each node's cluster, or FREE.
    """
    votes, voted, shortlist, is_listed, lengths, degree = ballot
    for arc in arcs_of(graph, member):
        w = graph.neighbors[arc]
        if labels[w] == FREE:
            degree[w] -= 1
            if not votes[w]:
                voted[lengths[VOTED]] = w
                lengths[VOTED] += 1
            votes[w] += 1.0 if has_color(graph, graph.sets[arc], color) else 0.5
            if votes[w] >= needed - SLACK and not is_listed[w]:
                is_listed[w] = True
                shortlist[lengths[LISTED]] = w
                lengths[LISTED] += 1
            log.considers(w, labels[member], votes[w])


@lean
def most_voted(ballot: Ballot, needed: float, labels: Ints) -> int:
    """The free node with most votes, or -1 if it has fewer than needed.

    It also prunes the shortlist. A pruned node can only qualify by a new vote, and that lists it again.

    labels: (n,) each node's cluster, or FREE.
    """
    best = -1
    most = 0.0
    kept = 0
    for w in ballot.shortlist[: ballot.lengths[LISTED]]:
        ballot.is_listed[w] = labels[w] == FREE and ballot.votes[w] >= needed - SLACK
        if ballot.is_listed[w]:
            ballot.shortlist[kept] = w
            kept += 1
            if ballot.votes[w] > most:
                best = w
                most = ballot.votes[w]
    ballot.lengths[LISTED] = kept
    return best


@lean
def clear_votes(ballot: Ballot, cluster: int, needed: float, labels: Ints, log: Log) -> None:
    """Empty the ballot, and record that the cluster turned down the free node with most votes.

    needed: the votes that this node would have needed.
    labels: (n,) each node's cluster, or FREE.
    """
    runner_up = -1
    most = 0.0
    for w in ballot.voted[: ballot.lengths[VOTED]]:
        if labels[w] == FREE and ballot.votes[w] > most:
            runner_up = w
            most = ballot.votes[w]
        ballot.votes[w] = 0.0
    ballot.lengths[VOTED] = 0
    if runner_up >= 0:
        log.rejects(runner_up, cluster, score=most, against=needed)


def greedy_vote(graph: ColoredGraph, run: Run, epsilon: float, samples: int) -> Solution:
    """Run GreedyVote, with `epsilon` votes needed per member and `samples` edges tried per pivot."""
    n = graph.n_nodes
    ballot = Ballot(
        votes=np.zeros(n),
        voted=np.zeros(n, np.int32),
        shortlist=np.zeros(n, np.int32),
        is_listed=np.zeros(n, bool),
        lengths=np.zeros(2, int),
        degree=degrees_of(graph),
    )
    grow = grow_by_votes.sized(work=(4 + samples) * graph.n_edges)
    pool = edge_pool(graph, run.pivots)
    return Solution(grow(adjacency(graph), pool, ballot, epsilon, samples, run.rng, run.log))


TALLY = "It gets {value} from {ties}, and needs {limit}: that is {share} for each member."

ENTRIES = (
    Algorithm(
        name="greedy_vote",
        title="GreedyVote",
        function=greedy_vote,
        description="Starts from the most promising of a few random edges. The members then vote, and the "
        "node with most votes joins, as long as it has enough.",
        paper=f"{XIU}, Algorithm 2",
        guarantee="None",
        running_time="O(m + Dn)",
        pivot="edge",
        parameters=(
            Parameter(
                "epsilon", "Votes needed, ε", float, 0.55, "Per member. More gives tighter clusters.", 0.01, 1
            ),
            Parameter(
                "samples",
                "Edges tried",
                int,
                10,
                "How many random edges compete to start each cluster.",
                1,
                1000,
            ),
        ),
        pseudocode=(
            Line("while an edge joins two free nodes:"),
            Line(
                "  score a few random edges",
                {
                    Step.TRY_EDGE: "{node}–{other} scores {value}: the free nodes joined to both in "
                    "{color}, divided by the number of these two and all their free neighbors."
                },
                Grounds.TRIANGLES,
            ),
            Line(
                "  start a cluster with the best",
                {
                    Step.PIVOT_EDGE: "{node}–{other} starts the cluster. Each member votes for its free "
                    "neighbors: 1 vote if their edge is {color}, and ½ if not."
                },
            ),
            Line(
                "  add the top node while it has enough votes",
                {
                    Step.JOIN: "{node} has the most votes, and joins. " + TALLY,
                    Step.REJECT: "{node} has the most votes, but too few. " + TALLY,
                },
                Grounds.VOTES,
            ),
            Line(
                "  give the cluster its commonest color",
                {Step.CLOSE: "The cluster of {size} is finished. Its most frequent color is {color}."},
            ),
        ),
    ),
)
