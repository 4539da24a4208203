"""The kernel of `anneal` at prices.

Low prices make large clusters, which single moves hardly change, so it also moves whole blocks of nodes, as
the Leiden algorithm does (Traag, Waltman and van Eck 2019).
"""

from __future__ import annotations

import math

import numpy as np

from ..adjacency import Adjacency, arcs_of, has_color
from ..cost import Terms
from ..support.arrays import Floats, Ints
from ..support.kernels import Kernel, helper, subroutine
from .heat_bath import FROZEN, NEGLIGIBLE, State, group_members

LEVELS = 6  # of ever larger blocks
CLEAR = -1.0  # no bonus is negative
MARGIN = 1e-9  # a gain must exceed the rounding error
STAY, ALONE = 0, 1  # a block's first two options; the neighboring clusters follow


@helper
def tally_colors(graph: Adjacency, arc: int, bonus: float, tally: Floats, top: int) -> int:
    """Add a bonus to each color of an arc of the graph, or `CLEAR` them.

    tally: (colors,) the sums so far. top: the color that leads them. Returns the color that then leads.
    """
    for entry in range(graph.set_starts[graph.sets[arc]], graph.set_starts[graph.sets[arc] + 1]):
        color = graph.set_colors[entry]
        tally[color] = 0.0 if bonus == CLEAR else tally[color] + bonus
        if tally[color] > tally[top]:
            top = color
    return top


@subroutine
def recolor_at_prices(graph: Adjacency, terms: Terms, state: State) -> None:
    """Give each cluster its cheapest color, and note its saving.

    graph, terms: from `terms_of`. state: receives the colors and the savings.
    """
    labels = state.labels
    tally = np.zeros(graph.n_colors)
    first, following = group_members(labels)
    for cluster in range(len(labels)):
        if state.sizes[cluster] < 2:
            state.savings[cluster] = 0
            continue
        saving = 0.0
        mass = 0.0  # of the members so far
        top = 0
        # Walk the edges inside twice, each from its higher end: to add them up, and to clear the tally.
        for is_clearing in (False, True):
            v = first[cluster]
            while v >= 0:
                for arc in arcs_of(graph, v):
                    if graph.neighbors[arc] > v:
                        break
                    if labels[graph.neighbors[arc]] == cluster:
                        bonus = CLEAR if is_clearing else terms.bonuses[arc]
                        top = tally_colors(graph, arc, bonus, tally, top)
                        saving += terms.savings[arc]
                saving -= terms.missing * mass * terms.masses[v]
                mass += terms.masses[v]
                v = following[v]
            if not is_clearing:
                state.savings[cluster] = saving + tally[top]
                state.palette[cluster, 0] = top


@helper
def draw(gains: Floats, count: int, temperature: float, rng: np.random.Generator) -> int:
    """Draw an index below `count` from `rng`, with odds exp(gain / temperature).

    When frozen, it is the first of the best. gains: (count or more,) by index; it is overwritten.
    """
    best = 0
    for index in range(1, count):
        if gains[index] > gains[best] + MARGIN:
            best = index
    if temperature <= FROZEN:
        return best
    # Replace the gains by the running sum of their odds, and find a random point in that.
    highest = gains[best]
    total = 0.0
    for index in range(count):
        behind = (highest - gains[index]) / temperature
        total += math.exp(-behind) if behind < NEGLIGIBLE else 0.0
        gains[index] = total
    drawn = rng.random() * total
    index = 0
    while index < count - 1 and gains[index] <= drawn:
        index += 1
    return index


@subroutine
def move_blocks(
    graph: Adjacency,
    terms: Terms,
    state: State,
    blocks: Ints,
    regions: Ints,
    temperature: float,
    rng: np.random.Generator,
) -> int:
    """Let each block stay, stand alone, or join a neighboring cluster in that cluster's color.

    graph, terms: from `terms_of`. state: is changed in place, and its savings go stale.
    blocks: (n,) each node's block, which lies within one cluster.
    regions: (n,) each node's region; edges between regions are not seen. temperature, rng: as in `draw`.
    Returns the number of blocks that moved.
    """
    neighbors, sets = graph.neighbors, graph.sets
    savings, bonuses, masses, missing = terms
    labels, sizes = state.labels, state.sizes
    colors = state.palette[:, 0]
    n = len(labels)
    first, following = group_members(blocks)
    # By cluster:
    cluster_masses = np.zeros(n)
    links = np.zeros(n)  # what the block's edges into it save
    seen_by = np.full(n, -1, np.int32)  # the block that those links are of
    via = np.zeros(n, np.int32)  # the color set of the last of those edges
    # For one block:
    options = np.empty(n + 2, np.int32)  # the first `count` are the clusters that it may go to
    gains = np.empty(n + 2)  # beside those
    tally = np.zeros(graph.n_colors)  # the bonuses of its inner edges, by color
    inner = np.empty(len(neighbors) // 2, np.int64)  # the first n_inner are an arc of each of those

    empty = np.empty(n, np.int32)  # a stack of the unused cluster numbers
    n_empty = 0
    for v in range(n):
        cluster_masses[labels[v]] += masses[v]
        empty[n_empty] = v  # always written, which spares a branch, but kept only if that number is unused
        n_empty += 0 if sizes[v] else 1
    moves = 0
    for block in range(n):
        v = first[block]
        if v < 0:
            continue
        own = labels[v]
        is_single = following[v] < 0
        options[STAY] = own
        options[ALONE] = own  # a number of its own is taken only if it is needed
        count = 2
        seen_by[own] = block
        links[own] = 0.0

        # Add up the block's nodes, its inner edges, and its links to each cluster.
        size = 0
        mass = 0.0
        top = 0  # its own best color
        n_inner = 0
        while v >= 0:
            for arc in arcs_of(graph, v):
                u = neighbors[arc]
                if not is_single and blocks[u] == block:
                    if u < v:
                        top = tally_colors(graph, arc, bonuses[arc], tally, top)
                        inner[n_inner] = arc
                        n_inner += 1
                elif regions[u] == regions[v]:
                    other = labels[u]
                    if seen_by[other] != block:
                        seen_by[other] = block
                        links[other] = 0.0
                        options[count] = other
                        count += 1
                    # Two single nodes take the color of their edge.
                    is_pair = is_single and sizes[other] == (2 if other == own else 1)
                    agrees = is_pair or has_color(graph, sets[arc], colors[other])
                    links[other] += savings[arc] + bonuses[arc] * int(agrees)  # a product needs no branch
                    via[other] = sets[arc]
            size += 1
            mass += masses[v]
            v = following[v]

        # Take it out, and draw one of its options.
        sizes[own] -= size
        cluster_masses[own] -= mass
        for index in range(count):
            other = options[index]
            gains[index] = links[other] + tally[colors[other]] - missing * mass * cluster_masses[other]
        # Without mass it has no tie, and could stay anywhere for free.
        gains[ALONE] = tally[top] if mass else 1.0
        if not sizes[own]:  # it was a whole cluster, so to stay is to be alone
            gains[STAY] = tally[top]
            gains[ALONE] = -np.inf
        chosen = draw(gains, count, temperature, rng)
        target = options[chosen]
        if chosen == ALONE:
            n_empty -= 1
            target = empty[n_empty]
        elif target != own and not sizes[own]:
            empty[n_empty] = own
            n_empty += 1

        # Put it in. A new cluster takes the block's color, and a new pair a random color of its edge.
        if not sizes[target]:
            colors[target] = top
            cluster_masses[target] = 0.0
        elif is_single and sizes[target] == 1:
            start = graph.set_starts[via[target]]
            end = graph.set_starts[via[target] + 1]
            colors[target] = graph.set_colors[start + int(rng.random() * (end - start))]
        sizes[target] += size
        cluster_masses[target] += mass
        v = first[block]
        while v >= 0:
            labels[v] = target
            v = following[v]
        for index in range(n_inner):
            tally_colors(graph, inner[index], CLEAR, tally, top)
        if target != own:
            moves += 1
    return moves


@Kernel
def cool_at_prices(
    graph: Adjacency,
    state: State,
    terms: Terms,
    temperatures: Floats,
    rng: np.random.Generator,
    early_labels: Ints,
) -> None:
    """Move blocks, sweep once at each temperature, and bring the colors and savings up to date.

    graph, terms: from `terms_of`. state: is changed in place. temperatures: (sweeps,). rng: draws the moves.
    early_labels: (rows, n) receives the labels before each of the first sweeps, for the animation.
    """
    n = len(state.labels)
    nodes = np.arange(n).astype(np.int32)
    one_region = np.zeros(n, np.int32)
    # Blocks grow from single nodes inside each cluster, and may move to another cluster at each size.
    blocks = State(nodes.copy(), np.ones(n, np.int32), state.palette.copy(), state.n_colors, state.savings)
    for _ in range(LEVELS):
        merges = move_blocks(graph, terms, blocks, blocks.labels.copy(), state.labels, 0.0, rng)
        if not merges:
            break
        move_blocks(graph, terms, state, blocks.labels, one_region, 0.0, rng)
    # Then whole clusters move, and then single nodes.
    move_blocks(graph, terms, state, state.labels.copy(), one_region, 0.0, rng)
    for number, temperature in enumerate(temperatures):
        if number < len(early_labels):
            for v in range(n):
                early_labels[number, v] = state.labels[v]
        move_blocks(graph, terms, state, nodes, one_region, temperature, rng)
    recolor_at_prices(graph, terms, state)
