"""Why a color needs a worth."""

from __future__ import annotations

from ccc_core import Prices, cluster
from ccc_core.support.wording import count, listing

from ...datasets.prepare import keep_colors
from ...datasets.samples import sample
from ...pictures.network import result_picture
from ...pictures.palette import palette_of
from ..description import Screen

FRIENDLY = ("esteem", "praise", "positive_influence")
HOSTILE = ("dislike", "desesteem", "blame", "negative_influence")
WORTHS = {"1: an edge like any other": 1.0, "0: ignored": 0.0, "−1: counts against": -1.0}
MISSING = 0.5


def describe(screen: Screen) -> None:
    """Cluster Sampson's monks with the worth that the student gives the hostile colors."""
    graph = keep_colors(sample("monastery"), [*FRIENDLY, *HOSTILE])
    screen.say(
        f"Sampson asked {graph.n_nodes} novice monks whom they esteemed and praised, and whom they "
        "disliked and blamed. He saw **three factions**, and soon afterwards the monastery broke up.\n\n"
        "So far every edge has pulled its ends together, so dislike does too, and makes one tangle. A "
        "color's **worth** says how hard it pulls."
    )
    worth = screen.choice("Worth of the hostile colors", WORTHS)
    prices = Prices(MISSING, wrong_color=0, colors=dict.fromkeys(HOSTILE, worth))
    result = cluster(graph, prices=prices, effort="fast")
    sizes = [str(size) for size in result.sizes if size > 1]
    alone = result.n_clusters - len(sizes)
    screen.say(
        f"That gives **{count(len(sizes), 'cluster')}**, of {listing(sizes)} monks, and leaves "
        f"{alone or 'none'} alone. A missing edge costs {MISSING} here. "
        "In the app, *Fitted* finds each color's worth for you."
    )
    screen.draw(result_picture(result, palette_of(graph)))
