"""Greedy Expansion, of Klodt et al."""

from __future__ import annotations

from ccc_core.running.settings import Settings

from ..examples import (
    EIGHT,
    Change,
    drawn,
)
from .pattern import Taught, together
from .weak_spot import WeakSpot

DRAWING = drawn(EIGHT, blue="AB AC AD BC CD CE DE", orange="AH BH EF EG FG")
TAUGHT = Taught(
    name="expansion",
    settings=Settings.of({"algorithm": "greedy_expansion", "growth_limit": 2}),
    drawing=DRAWING,
    pivot="AB",
    rule="A node's **gain** is what the cost falls by if it is in a cluster, and not alone: **+1** for each "
    "edge into the cluster, if it has the cluster's commonest color; **0** if not; and **−1** for each "
    "member that it has no edge to. **Greedy Expansion** picks a random edge between free nodes, and then:\n"
    "1. **Samples:** it adds a few neighbors of the two ends on trial, here 2. Neighbors of both come "
    "first, so the sample will be C and H.\n"
    "2. **Shrinks:** it drops the member with the lowest gain, even an end of the edge, while that gain is "
    "0 or less.\n"
    "3. **Grows:** it adds the free node with the highest gain, while that is above 0.",
    moral="H gains 0 + 0 − 1, and is dropped. Then D gains 1 + 1 − 1, and joins. E "
    "would gain 1 + 1 − 1 − 1 = 0, which is not enough.",
    look_for="The edge that it starts from is marked as the pivot. One node is taken on trial and dropped "
    "again. Another joins although it was not in the sample.",
    task="Make E join that cluster.",
    is_solved=lambda result: together(result, "ABE"),
    solves_since="Beside A, B, C and D, the gain of E is now 1 + 1 + 1 − 1.",
    solution=(Change("AE", "blue"),),
)
WEAK_SPOT = WeakSpot(
    name="expansion-fails",
    algorithm=lambda _: "greedy_expansion",
    drawing=lambda _: drawn(
        {"A": (40, 120), "B": (40, 320), "C": (180, 220), "D": (320, 220), "E": (450, 220)},
        blue="AB AC BC CD DE",
    ),
    why="Greedy Expansion starts from any edge, and sees only what is near it. From D–E, the sample is C. "
    "Both C and E then have a gain of 0, so either may be dropped, and here it is E. That takes C away from "
    "a triangle that was out of sight, and a finished cluster is never opened again.",
    remedy="Xiu et al. (2022) first try several edges, and start from the one that looks most like the "
    "middle of a group. That is **GreedyVote**.",
    better="greedy_vote",
)
PARTS = [*TAUGHT.parts(), WEAK_SPOT.part()]
