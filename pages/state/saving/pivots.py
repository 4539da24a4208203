"""The pivots that a user chose, as a link holds them: "3_0" for two nodes, "1.2_0.4" for two edges."""

from __future__ import annotations

import re

from ccc_core import ColoredGraph
from ccc_explorer.pictures import story
from ccc_explorer.pictures.overview import drawable_part

from .session import Pivot, Session

PIVOTS, NONE_YET = "pivots", "none"
_FORMS = {"node": r"[0-9]{1,9}", "edge": r"[0-9]{1,9}\.[0-9]{1,9}"}


def text_of_pivots(pivots: list[Pivot]) -> str:
    return "_".join(".".join(map(str, pivot)) for pivot in pivots) or NONE_YET


def take_pivots(user: Session, text: str) -> None:
    """Let the user go on from a link's pivots, or say that they do not fit."""
    graph, form = user.open_graphs[user.title].graph, _FORMS.get(user.settings.entry.pivot or "")
    if not story.can_animate(graph):
        graph = drawable_part(graph)[0]
    parts = [] if text == NONE_YET else text.split("_")
    if form and all(re.fullmatch(form, part) for part in parts):
        pivots = [tuple(map(int, part.split("."))) for part in parts]
        if all(is_in(graph, pivot) for pivot in pivots):
            user.driving, user.pivots[:] = True, pivots
            return
    user.messages.append("The link's pivots do not fit its graph and algorithm. Ask for the link again.")


def is_in(graph: ColoredGraph, pivot: Pivot) -> bool:
    if len(pivot) == 1:
        return pivot[0] < graph.n_nodes
    return bool(((graph.sources == min(pivot)) & (graph.targets == max(pivot))).any())
