"""Alternating Minimization, of Bonchi et al."""

from __future__ import annotations

from ccc_core import Clustering
from ccc_core.running.settings import Settings

from ..activities import give_number
from ..description import Part, Screen
from ..examples import (
    SEVEN,
    Change,
    clusters_in_place,
    drawn,
    graph_of,
    ring,
    ringed,
)
from .pattern import Taught, together
from .weak_spot import Slider, WeakSpot

TAUGHT = Taught(
    name="alternating",
    settings=Settings.of({"algorithm": "alternating_minimization", "k": 2, "seed": 5}),
    drawing=drawn(SEVEN, blue="AB AC AD BC CD", orange="DE EF EG FG"),
    pivot="",
    rule="**Alternating Minimization** is told the number of clusters, **k**. It deals the nodes into k "
    "clusters at random, with random colors, and then takes turns until nothing moves:\n"
    "1. Each cluster gets the color that most of its edges have.\n"
    "2. With those colors fixed, each node in turn moves to the cluster where it costs least. The last "
    "node of a cluster stays.",
    moral="Where it is, D pays 4: its edges to A and C are cut, and those to F and G are missing. In the "
    "blue cluster it pays 2: its edge to B is missing, and that to E is cut.",
    look_for="Here k is 2. After the random start, each move lowers the cost and nothing raises it, so "
    "the search must end.",
    task="With k = 2, make D end up with F and G.",
    is_solved=lambda result: together(result, "DFG"),
    solves_since="D now has orange edges to E, F and G, and so pays least with them.",
    solution=(
        Change("DF", "orange"),
        Change("DG", "orange"),
    ),
)
BEFORE, AFTER = ([set("ABC"), set("DEFG")], [set("ABCD"), set("EFG")])


def guess(screen: Screen) -> None:
    """Ask by how much one move lowers the cost. This algorithm has no first cluster to guess."""
    graph = graph_of(TAUGHT.drawing)
    before, after = (Clustering.from_labels(graph, clusters) for clusters in (BEFORE, AFTER))
    fall = round(before.cost.total - after.cost.total)
    screen.say(TAUGHT.rule)
    question = "**It is D's turn. By how much does the cost fall if D moves to the blue cluster?**"
    screen.ask(give_number(question, fall, f"It falls by {fall}, so D moves. {TAUGHT.moral}", range(5)))
    screen.draw(ringed(clusters_in_place(before), [graph.index("D")], "whose turn it is"))


WEAK_SPOT = WeakSpot(
    name="alternating-fails",
    algorithm=lambda k: f"alternating_minimization:k={k}",
    drawing=lambda _: drawn(ring("ABCDEFGHI"), blue="AB AC AD AE BC BD BE CD CE DE", orange="FG", green="HI"),
    slider=Slider("k, the number of clusters", 2, 5, 3),
    why="These are three perfect groups. With any k but 3, the search cannot find them. Even with the right "
    "k it sometimes gets stuck: while the clusters' colors stay fixed, no single move helps, and neither "
    "does a new color. Such a dead end is a **local optimum**, and it can be far from the true one.",
    remedy="Anava et al. (2015) gave the first guarantee with colors that is the same on every graph. (That "
    "Pivot has one too was only proved in 2021.) Their **Reduce and Cluster** first gets rid of the colors.",
    better="reduce_and_cluster",
)
PARTS = [Part(TAUGHT.name, "Guess", guess), *TAUGHT.parts()[1:], WEAK_SPOT.part()]
