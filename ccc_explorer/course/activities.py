"""What a student can be asked to do, with all that the browser needs to judge it. Texts are Markdown."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import combinations
from typing import Any

from ccc_core import ColoredGraph

from . import facts
from .description import html_of

Activity = dict[str, Any]
HOW_TO_DRAG = "Drag a node onto another, or into or out of a cluster."


def pick_nodes(
    question: str,
    answer: Iterable[int],
    explanation: str,
    given: Iterable[int] = (),
    mark: str = "your answer",
    may_be_empty: bool = False,
) -> Activity:
    """Pick some nodes. Those that are `given` are ringed already, and count neither way."""
    return {
        "kind": "nodes",
        "question": html_of(question),
        "answer": sorted(answer),
        "explanation": html_of(explanation),
        "given": sorted(given),
        "mark": mark,
        "mayBeEmpty": may_be_empty,
    }


def give_number(question: str, answer: int, explanation: str, options: Sequence[int] = ()) -> Activity:
    """Type a number, or pick one of the options."""
    asked = {"kind": "number", "question": html_of(question), "answer": answer}
    return asked | {"explanation": html_of(explanation)} | ({"options": list(options)} if options else {})


def pick_triplet(question: str, graph: ColoredGraph, first: Sequence[int] = ()) -> Activity:
    """Pick three nodes, and learn if they are bad. With a `first` choice, each is judged at once."""
    verdicts = {}
    for triplet in combinations(range(graph.n_nodes), 3):
        is_bad, words = facts.judge_triplet(graph, triplet)
        verdicts[",".join(map(str, triplet))] = {"isBad": is_bad, "html": html_of(words)}
    asked = {"kind": "triplet", "question": html_of(question), "verdicts": verdicts}
    return asked | ({"first": list(first)} if first else {})


def cluster_by_hand(graph: ColoredGraph) -> Activity:
    """Drag the nodes of `examples.all_alone` towards the optimum."""
    return {"kind": "hand", "best": facts.optimum(graph).cost.total}
