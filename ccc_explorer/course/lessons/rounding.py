"""From fractions to clusters: by a ball (Anava et al.), and by lot (Xiu et al.)."""

from __future__ import annotations

from statistics import mean

from ccc_core.running.settings import Settings
from ccc_core.support.wording import count, lower_figure

from .. import facts
from ..description import Part, Screen
from ..examples import (
    Change,
    drawn,
    graph_of,
    player,
)
from . import linear_program, pattern
from .pattern import Taught, together

TAUGHT = Taught(
    name="ball",
    settings=Settings.of({"algorithm": "lp_rounding", "relaxation": "papers"}),
    drawing=linear_program.DRAWING,
    pivot="A",
    rule="Both roundings begin alike. A node takes the color of which it has **more than half**. A node "
    "with no such color, here only D, stays alone. The picture shows how much a pair is together, and its "
    "**distance** is the rest: together by 0.8 means a distance of 0.2. **LP rounding**, by Anava et al. "
    "(2015), then repeats:\n"
    "1. Pick a free node as the pivot. Its **ball** is the free nodes of its color at a distance under ½.\n"
    "2. If their mean distance to the pivot is **at most ¼**, the pivot and its ball are a cluster. "
    "Otherwise, as with two nodes at 0.2 and 0.4, the pivot stays alone.\n\nThe test keeps members close to "
    "each other too: on average within ¼ + ¼. The result never costs more than **4 times** the LP.",
    moral="B and C are together with A by 1, so their distance is 0, and so is the mean. D is only half "
    "blue, so it has no color, and stays alone.",
    look_for="The LP is solved first. Then the nodes take their colors, and the balls are tested.",
    task="Make D join its cluster.",
    is_solved=lambda result: together(result, "AD"),
    solves_since="D is now wholly blue, and the LP puts it with B and C, and so with A.",
    solution=(
        Change("DF", None),
        Change("DG", None),
        Change("DE", None),
    ),
)
BY_LOT = "lp_clustering:relaxation=papers"
_PLACES = {"A": (130, 70), "B": (250, 170), "C": (205, 330), "D": (55, 330), "E": (10, 170)}
_PLACES |= {"F": (370, 220), "G": (470, 120), "H": (470, 320)}
LOT_DRAWING = drawn(_PLACES, blue="AB BC CD DE AE", orange="FG FH GH BF")
DRAWS = (1, 2, 3, 4, 5, 10, 30, 100, 300)
_RING = {"A": (50, 70), "B": (130, 230), "C": (260, 50), "D": (330, 410), "E": (90, 400)}
_RING |= {"F": (320, 280), "G": (460, 190)}
REFUSING_DRAWING = drawn(_RING, blue="AB AC BC BE BF CF CG DE DG FG")


def guess(screen: Screen) -> None:
    """Ask for the first cluster, with the LP's values on the picture."""
    pattern.guess(TAUGHT, screen, weights=facts.lp_values(TAUGHT.run()))


def refusal(screen: Screen) -> None:
    """Play a run whose first ball fails the test of ¼."""
    screen.say(
        "Here the test of ¼ says no. The ball of the first pivot, B, holds A, C and F, each at a distance "
        "of ⅓. Their mean is over ¼, so B stays alone."
    )
    screen.draw(player(TAUGHT.settings.run(graph_of(REFUSING_DRAWING), trace=True, pivots=["B"])))


def by_lot(screen: Screen) -> None:
    """Play a run of LP clustering, and compare the mean of the runs so far with the LP's cost."""
    graph = graph_of(LOT_DRAWING)
    screen.say(
        "**LP clustering**, by Xiu et al. (2022), draws lots: each free node of the pivot's color joins with "
        "the chance that the two are together. That averages at most **2.5 times** the LP."
    )
    draws = screen.slider("Runs", DRAWS, 1)
    run = Settings.parse(BY_LOT).with_seed(draws - 1).run(graph, trace=True)
    average = mean(facts.costs_by_seed(graph, BY_LOT, DRAWS[-1])[:draws])
    bound = run.lower_bound or 0
    screen.say(
        f"This run costs {run.cost.total}. The mean of {count(draws, 'run')} is {average:.2f}, or "
        f"**{average / bound:.2f} times** the LP's {lower_figure(bound)}."
    )
    screen.draw(player(run))


_, WATCH, CHANGE = TAUGHT.parts()
PARTS = [
    Part("lp", "The program", linear_program.program),
    Part(TAUGHT.name, "Guess", guess),
    WATCH,
    Part("ball-refused", "A refusal", refusal),
    CHANGE,
    Part("rounding", "Draw lots", by_lot),
    Part("lp-fails", "Where it fails", linear_program.weak_spot),
]
