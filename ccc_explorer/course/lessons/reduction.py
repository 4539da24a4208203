"""The reduction, and Reduce and Cluster, of Anava et al."""

from __future__ import annotations

from ccc_core import Clustering, ColoredGraph, cluster
from ccc_core.running.settings import Settings

from ...pictures.network import graph_picture
from ...pictures.palette import palette_of
from .. import facts
from ..description import Part, Screen
from ..examples import (
    Change,
    clusters_in_place,
    drawn,
    graph_in_place,
    graph_of,
    in_place,
)
from . import pivot
from .pattern import Taught, apart

TAUGHT = Taught(
    name="reduce",
    settings=Settings("reduce_and_cluster"),
    drawing=pivot.TAUGHT.drawing,
    pivot="D",
    rule="**Reduce and Cluster** begins with the **reduction**:\n"
    "1. Each node takes the color that most of its edges have. That is its **primary color**.\n"
    "2. An edge stays only if its color is the primary color of both ends. All others fall away.\n\n"
    "Each piece that remains has one color, so the colors can be ignored. **Pivot** then runs on what "
    "remains. The cost is still counted on the whole graph.",
    moral="D has two blue edges and one orange, so it is blue, and the orange edge D–E falls away. Pivot "
    "alone would have taken E too.",
    look_for="The nodes first take their primary colors, and then one edge falls away.",
    task="Without touching the edge A–D, make it fall away.",
    is_solved=lambda result: apart(result, "AD") and facts.color_between(result.graph, "A", "D") == "blue",
    solves_since="D now has more orange edges than blue, so it is orange, and A–D falls away.",
    solution=(Change("BD", "orange"),),
)


def graph_with(spokes: int) -> ColoredGraph:
    """A blue clique of four whose node A also has this many orange edges."""
    places = {"A": (240, 220), "B": (130, 100), "C": (30, 220), "D": (130, 340)}
    ends = "EFGHIJK"[:spokes]
    places |= {end: (420, 220 + 62 * place - 31 * (spokes - 1)) for place, end in enumerate(ends)}
    return graph_of(drawn(places, blue="AB AC AD BC BD CD", orange=" ".join(f"A{end}" for end in ends)))


def _at_the_hub(spokes: int) -> str:
    """The sentence on A's primary color, and on which edges fall away."""
    if spokes > 3:
        return "Orange leads at A, so A's blue edges fall away, though they lie in a fully joined group."
    lead = "A has as many blue edges as orange, and takes blue" if spokes == 3 else "Blue leads at A"
    return f"{lead}, so only the orange edges fall away. The optimum cuts them anyway."


def tidied(result: Clustering) -> Clustering:
    """An equally good clustering that is easier to see.

    The orange edges are all alike, so A's cluster can take those that lie side by side.
    """
    return Clustering.from_labels(result.graph, [*result.labels[:4], *sorted(result.labels[4:])])


def weak_spot(screen: Screen) -> None:
    """Show how the reduction loses a group's edges at a hub."""
    screen.say("A primary color is chosen by a count alone, and an edge that fell away never comes back.")
    spokes = screen.slider("Orange edges at A", range(1, 8), 4)
    graph = graph_with(spokes)
    run = cluster(graph, "reduce_then", then="exact")
    best = facts.optimum(graph)
    pictures = {
        "The graph": graph_in_place(graph),
        "What remains": in_place(graph_picture(facts.reduced(graph), palette_of(graph)), graph),
        "Best clusters of what remains": clusters_in_place(tidied(run)),
        "The optimum": clusters_in_place(tidied(best)),
    }
    screen.draw(screen.choice("Show", pictures))
    screen.say(
        f"{_at_the_hub(spokes)} The best clusters of what remains cost **{run.cost.total}** on the whole "
        f"graph. The optimum is **{best.cost.total}**."
    )


def guarantee(screen: Screen) -> None:
    """Say why the loss has a limit, beside the edges that fall away at a hub."""
    graph = graph_with(4)
    remains = facts.reduced(graph)
    screen.say(
        "**The loss has a limit.** Klodt et al. (2021) prove that the reduction adds at most 2 to a "
        "guarantee: Pivot's 3 times the optimum becomes **5 times**. That is about the worst graph. On real "
        "ones it usually does better than Pivot, as it heeds the colors.\n\n"
        f"Here {graph.n_edges - remains.n_edges} edges fall away, and the optimum is "
        f"{facts.optimum(graph).cost.total}."
    )
    shown = screen.choice("Show", {"The graph": graph, "What remains": remains})
    screen.aside(
        "Why 2?",
        "Blame each lost edge on an end whose primary color it lacks. In the optimum, that node's "
        "cluster has one color, so its edges of other colors are paid for. They are no fewer than the "
        "blamed ones, as the primary color is the commonest. A paid edge counts at two ends, so at most "
        "twice the optimum falls away. That is the 2 which comes on top of Pivot's 3.",
    )
    screen.say(
        "**What comes next.** In practice the larger loss is Pivot's, which misses members that are not "
        "the pivot's neighbors. **Deep Cluster** goes to fetch them."
    )
    screen.draw(in_place(graph_picture(shown, palette_of(graph)), graph))


PARTS = [
    *TAUGHT.parts(),
    Part("reduction", "Where it fails", weak_spot),
    Part("five", "Its guarantee", guarantee),
]
