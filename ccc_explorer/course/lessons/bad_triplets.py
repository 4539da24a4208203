"""Why some cost cannot be avoided."""

from __future__ import annotations

from ccc_core import bad_triplets

from ...datasets.samples import sample
from ...pictures.network import graph_picture
from ...pictures.palette import palette_of
from .. import facts
from ..activities import pick_triplet
from ..description import Screen


def describe(screen: Screen) -> None:
    """Explain bad triplets and the lower bound that they give, and judge any three nodes."""
    graph = sample("lazy_example")
    packed = facts.disjoint_bad_triplets(graph)
    best = facts.optimum(graph)
    screen.say(
        "Take three nodes with two edges among them. Keep them together, and the third pair is "
        "missing. Part them, and an edge is cut. A triangle of mixed colors is no better off. Such a "
        "**bad triplet** costs every clustering at least 1.\n\n"
        f"This graph has **{bad_triplets(graph)[0]}** of them. Many share a pair, and may all "
        "pay the same 1 there. But triplets that share no pair each cost 1 of their own. A quick search "
        f"finds **{len(packed)}** such, so the optimum is at least {len(packed)}. Such a floor is a "
        f"**lower bound**. The optimum is in fact **{best.cost.total}**.\n\n"
        "On a large graph, no known method finds the optimum quickly. The next lessons show what "
        "researchers do instead."
    )
    picture = graph_picture(graph, palette_of(graph))
    found = {"".join(sorted(graph.names[node] for node in triplet)): triplet for triplet in packed}
    if triplet := screen.choice(f"Try your own, or see those {len(packed)}", {"Your own": (), **found}):
        screen.say(facts.judge_triplet(graph, triplet)[1])
        screen.draw(picture, triplets=[triplet])
    else:
        screen.ask(pick_triplet("**Click any three nodes.**", graph, packed[0]))
        screen.draw(picture)
