"""Why a result disappoints, and what would help. The app and the command each word the remedy."""

from __future__ import annotations

from typing import Literal, NamedTuple

from ccc_core.adjacency import degrees_of
from ccc_core.clustering import Clustering, plain_notes
from ccc_core.cost import AUTO, SINGLE_SATISFY
from ccc_core.fit.fitting import NO_STRUCTURE
from ccc_core.fit.similarities import TOO_DENSE, least_weight
from ccc_core.running.settings import Settings

from .resolution import is_crumbled, yardsticks
from .trust import LARGEST_SHARE

CRUMBLED = "Mostly tiny clusters: at prices of 1 each, a group needs over half of its pairs joined."


class Advice(NamedTuple):
    """What is wrong with a result, and what would help."""

    cause: str
    remedy: Literal["fit prices", "anneal", "drop light edges"]
    least_weight: str = ""  # of the edges to keep


def advice_on(result: Clustering, settings: Settings) -> Advice | None:
    """The advice that a result calls for, or None.

    Only an algorithm that searches at the prices can show that the cost is at fault. A level gets none:
    its size is the user's choice, and its cost is not the algorithm's.
    """
    if result.stopped or result.level:
        return None
    if _shows_no_groups(result):
        least = least_weight(result.graph)
        if least:
            return Advice(TOO_DENSE, "drop light edges", least)
    algorithm = settings.entry
    is_tiny = is_crumbled(result) and result.model == SINGLE_SATISFY
    if algorithm.priced:
        return Advice(CRUMBLED, "fit prices") if is_tiny and settings.prices != AUTO else None
    if not result.algorithm:  # made by hand
        return None
    if result.priced.total > yardsticks(result)["Everyone alone"].priced.total:
        return Advice(f"{algorithm.title} costs more here than leaving everyone alone.", "anneal")
    if is_tiny:
        return Advice(f"Mostly tiny clusters. {algorithm.title} may have missed larger ones.", "anneal")
    return None


def notes_beside(result: Clustering, advice: Advice | None) -> list[str]:
    """The result's notes, without one that the advice repeats."""
    return [note for note in plain_notes(result) if advice is None or note != advice.cause]


def _shows_no_groups(result: Clustering) -> bool:
    """Whether the fit found none, or an algorithm put nearly everyone into one cluster."""
    if {NO_STRUCTURE, TOO_DENSE} & set(plain_notes(result)):
        return True
    with_edges = (degrees_of(result.graph) > 0).sum()
    return bool(result.algorithm and result.sizes.max(initial=0) > LARGEST_SHARE * with_edges)
