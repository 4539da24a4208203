"""Deep Cluster, of Anava et al."""

from __future__ import annotations

from ccc_core.running.settings import Settings

from .. import facts
from ..examples import (
    EIGHT,
    SEVEN,
    Change,
    drawn,
)
from .pattern import Taught, together
from .weak_spot import WeakSpot

TAUGHT = Taught(
    name="deep",
    settings=Settings("deep_cluster"),
    drawing=drawn(EIGHT, blue="AB AC AD BC BD AH", orange="DE EF EG FG"),
    pivot="D",
    rule="**Deep Cluster** reduces the graph, and lets a pivot take its free neighbors, as before. Then it "
    "looks at the **second level**: the free neighbors of those neighbors. It goes through them in any "
    "order, and for each it counts, on the edges that remain:\n"
    "- **for**: its edges into the cluster as it now stands;\n"
    "- **against**: the members that it has no edge to, plus its edges to other free nodes.\n\n"
    "The node joins if more speaks for it than against.",
    moral="D–E falls away, and D takes A and B. C has 2 for it (A and B) and 1 against (no edge to D), so it "
    "joins. H has only 1 for it, and lacks an edge to every other member.",
    look_for="After the pivot's neighbors have joined, watch the counts for C and for H.",
    task="Make H join without an edge to D. It may help to keep C out.",
    is_solved=lambda result: together(result, "DH") and not facts.color_between(result.graph, "D", "H"),
    solves_since="H now has 2 for it (A and B), and only 1 against (no edge to D).",
    solution=(
        Change("BH", "blue"),
        Change("BC", None),
    ),
)
WEAK_SPOT = WeakSpot(
    name="deep-fails",
    algorithm=lambda _: "deep_cluster",
    drawing=lambda _: drawn(SEVEN, blue="AB AC AD BC BD CD DE EF EG FG"),
    why="Two fully joined groups are linked by one edge, D–E. Deep Cluster tests the second level, but the "
    "pivot's own neighbors join untested. If D or E is the pivot, it drags the other into the wrong group.",
    remedy="**Greedy Expansion**, by Klodt et al. (2021), tests every member by what it does to the cost, "
    "and throws out those that do not fit.",
    better="greedy_expansion",
)
PARTS = [*TAUGHT.parts(), WEAK_SPOT.part()]
