"""GreedyVote, of Xiu et al."""

from __future__ import annotations

from ccc_core.running.settings import Settings

from ..examples import (
    EIGHT,
    Change,
    drawn,
    ring,
)
from .pattern import Taught, together
from .weak_spot import WeakSpot

TAUGHT = Taught(
    name="vote",
    settings=Settings.of({"algorithm": "greedy_vote", "samples": 3}),
    drawing=drawn(EIGHT, blue="AB AC AD BC CD CE DE", orange="AH BH BD EF EG FG"),
    pivot="AB",
    rule="**GreedyVote** grows a cluster by votes:\n"
    "1. It draws a few random edges between free nodes, and may draw one again. An edge scores well if "
    "many nodes around it make a triangle of its color with it. The best is the **seed**, or pivot.\n"
    "2. Each member gives **1 vote** to each free neighbor in the seed's color, and **½** to each in another "
    "color.\n"
    "3. The node with most votes joins if it has at least **0.55 per member**, a little over half of the "
    "most it could get, and then votes too. If it has fewer, the cluster is finished, and takes its "
    "commonest color.",
    moral="With 2 members, 1.1 votes are needed, and C has 2. With 3 it takes 1.65, and D has 1 + ½ + 1. "
    "With 4 it takes 2.2, but E has only 2, and H has 1.",
    look_for="It draws three edges, and the one with the best score is the seed. The numbers on the nodes "
    "are then their votes.",
    picks_its_pivot=True,
    task="Make E join that cluster.",
    is_solved=lambda result: together(result, "ABE"),
    solves_since="E now gets whole votes from B, C and D.",
    solution=(Change("BE", "blue"),),
)
WEAK_SPOT = WeakSpot(
    name="vote-fails",
    algorithm=lambda _: "greedy_vote",
    drawing=lambda _: drawn(ring("ABCDE"), blue="AC AD BC BD CE DE", orange="AB AE BE"),
    why="The orange triangle looks like the perfect start, but the optimum is one blue cluster of all five. "
    "From an orange seed, the blue edges give only half votes, so C and D are turned down. GreedyVote is "
    "quick and does well on real graphs, but it has no guarantee, and cannot tell how far off it is.",
    remedy="A **linear program** looks at the whole graph at once. It gives a lower bound, and the best "
    "guarantees in the papers.",
)
PARTS = [*TAUGHT.parts(), WEAK_SPOT.part()]
