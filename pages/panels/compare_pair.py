"""The Compare page's two results side by side, with their difference explained."""

from __future__ import annotations

from ccc_explorer.analysis.differences import difference_in_words
from ccc_explorer.analysis.family import Member
from ccc_explorer.pictures.comparison import side_by_side

from ..state.current import session
from ..state.shown.open_graph import OpenGraph
from ..widgets import viewer


def pair(open_graph: OpenGraph, first: Member, second: Member) -> None:
    """Draw the two results, and say how they differ."""
    shown = {f"A: {first.label}": first.result, f"B: {second.label}": second.result}
    note = difference_in_words(first.result, second.result)
    viewer.show(
        side_by_side(shown, open_graph.hues, True, note, open_graph.looks), "compared", name=session().title
    )
