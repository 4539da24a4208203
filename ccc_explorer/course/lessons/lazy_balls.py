"""Lazy Chromatic Balls, of Bonchi et al."""

from __future__ import annotations

from itertools import pairwise

from ccc_core.running.settings import Settings

from ..examples import (
    Change,
    drawn,
    ring,
)
from .balls import DRAWING
from .pattern import Taught, together
from .weak_spot import Slider, WeakSpot

TAUGHT = Taught(
    name="lazy",
    settings=Settings("lazy_chromatic_balls"),
    drawing=DRAWING,
    pivot="AB",
    rule="**Lazy Chromatic Balls** changes two things.\n"
    "1. The pivot is still a random edge, but nodes with many edges of one color are likelier to be its "
    "ends.\n"
    "2. It starts like Chromatic Balls, and then goes on. A free node also joins if it has edges of the "
    "pivot's color to **one end** of the pivot and to **another member**, and those two are joined in that "
    "color too. This repeats until nobody joins.",
    moral="C joins as before. D then makes a blue triangle with the end A and the member C. E makes one with "
    "C and D, but neither is an end of the pivot.",
    look_for="The graph and the pivot are those of the last lesson. There D was left out, and here it joins.",
    task="Make E join its cluster.",
    is_solved=lambda result: together(result, "ABE"),
    solves_since="E now makes a blue triangle with the end A and the member C.",
    solution=(Change("AE", "blue"),),
)


def fan(size: int) -> str:
    """The drawing of A joined to each node of a path of this size, all in blue."""
    names = "BCDEFGHIJ"[:size]
    edges = [*(f"A{name}" for name in names), *map("".join, pairwise(names))]
    return drawn(ring(names, "A"), blue=" ".join(edges))


WEAK_SPOT = WeakSpot(
    name="lazy-fails",
    algorithm=lambda _: "lazy_chromatic_balls",
    drawing=fan,
    slider=Slider("Nodes around A", 6, 9, 8),
    why="Each node here makes a triangle with A and the node before it. From a pivot edge at A, the "
    "cluster grows all the way around, and never counts the edges that it lacks. It finds a group that looks "
    "natural, but is not the cheapest.",
    remedy="None of these algorithms ever takes a step back. The same paper's **Alternating Minimization** "
    "does: it counts the cost, and moves nodes that are in the wrong place.",
)
PARTS = [*TAUGHT.parts(), WEAK_SPOT.part()]
