"""Chromatic Balls, of Bonchi et al."""

from __future__ import annotations

from itertools import combinations

from ccc_core.running.settings import Settings

from ..examples import (
    SEVEN,
    Change,
    drawn,
    ring,
)
from .pattern import Taught, together
from .weak_spot import Slider, WeakSpot

DRAWING = drawn(SEVEN, blue="AB AC AD BC CD CE DE", orange="BD EF EG FG")
TAUGHT = Taught(
    name="pivots",
    settings=Settings("chromatic_balls"),
    drawing=DRAWING,
    pivot="AB",
    rule="**Chromatic Balls** repeats these steps for as long as an edge joins two free nodes:\n"
    "1. Pick such an edge at random. Here the pivot is this edge, and its color is the cluster's.\n"
    "2. Put both of its ends into the cluster.\n"
    "3. Add each free node that is joined to **both** ends **in that color**, so that the three make a "
    "triangle of one color.\n\nThe nodes that are left stay alone.",
    moral="C has blue edges to both A and B. D is joined to both too, but its edge to B is orange.",
    look_for="Each neighbor of the pivot is tested once, against the pivot's two ends alone.",
    task="Make D join its cluster.",
    is_solved=lambda result: together(result, "ABD"),
    solves_since="D now has blue edges to both ends.",
    solution=(Change("BD", "blue"),),
)


def clique_with_a_flaw(size: int) -> str:
    """The drawing of a clique whose edges are all blue but A–B, which is orange."""
    names = "ABCDEFGHI"[:size]
    flaw, *others = map("".join, combinations(names, 2))
    return drawn(ring(names), blue=" ".join(others), orange=flaw)


WEAK_SPOT = WeakSpot(
    name="pivots-fails",
    algorithm=lambda _: "chromatic_balls",
    drawing=clique_with_a_flaw,
    slider=Slider("Nodes", 5, 9, 7),
    why="All pairs here are joined, and just one edge is orange. One cluster would pay for that edge alone. "
    "But any pivot that touches A or B leaves somebody out, and cuts many edges. The larger the group, the "
    "more its worst run costs. Its guarantee is weak too: if no node has more than D edges, it averages at "
    "most 6 × (D − 1) times the optimum.",
    remedy="In the same paper, **Lazy Chromatic Balls** gives the nodes that were left out a second chance.",
    better="lazy_chromatic_balls",
)
PARTS = [*TAUGHT.parts(), WEAK_SPOT.part()]
