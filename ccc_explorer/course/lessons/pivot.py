"""Pivot, of Ailon, Charikar and Newman; with colors, of Klodt et al."""

from __future__ import annotations

from ccc_core.running.settings import Settings

from ..description import Part
from ..examples import (
    SEVEN,
    Change,
    drawn,
    ring,
)
from . import within_three
from .pattern import Taught, together
from .weak_spot import WeakSpot

TAUGHT = Taught(
    name="pivot",
    settings=Settings("pivot"),
    drawing=drawn(SEVEN, blue="AB AC AD BC BD", orange="DE EF EG FG"),
    pivot="D",
    rule="A node is **free** until it is put into a cluster. Its **neighbors** are the nodes that it has an "
    "edge to. **Pivot** repeats three steps until no node is free:\n"
    "1. Pick a free node at random. It is called the **pivot**.\n"
    "2. Make a cluster of the pivot and all of its free neighbors, whatever the colors.\n"
    "3. Give the cluster the color that most of its edges have.",
    moral="They are D's neighbors. E joins although its edge is orange, and C stays out although it is tied "
    "to A and B: Pivot looks at the pivot's edges alone.",
    look_for="A dashed ring marks a *candidate*, which is about to be tested. The cost is counted when a "
    "cluster is finished.",
    task="Make C join its cluster.",
    is_solved=lambda result: together(result, "CD"),
    solves_since="C is now a neighbor of D.",
    solution=(Change("CD", "blue"),),
)
WEAK_SPOT = WeakSpot(
    name="pivot-fails",
    algorithm=lambda _: "pivot",
    drawing=lambda _: drawn(ring("BCDEFG", "A"), blue="AB AC BC", orange="AD AE DE", green="AF AG FG"),
    why="A is in three circles of friends, each with its own color. If A is the pivot, it takes them all "
    "into one cluster, full of missing edges and wrong colors. Pivot cannot see the difference, since it "
    "ignores the colors until the cluster is made.",
    remedy="Bonchi et al. (2012, and in full 2015) start from an *edge*, and let its color decide who may "
    "join. That is **Chromatic Balls**.",
    better="chromatic_balls",
)
PARTS = [*TAUGHT.parts(), WEAK_SPOT.part(), Part("three", "Its guarantee", within_three.describe)]
