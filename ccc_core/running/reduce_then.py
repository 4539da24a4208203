"""Reduction, followed by any algorithm (Anava et al. 2015, §2.1; Klodt et al. 2021, Theorem 3.1)."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from ..algorithms.entry import ANAVA, Algorithm, Line, Run, Solution
from ..algorithms.log import new_log
from ..algorithms.reduction import NO_GUARANTEE, REDUCTION, reduce
from ..graph import ColoredGraph, entry_ends, subgraph
from ..support.errors import InputError
from ..support.parameters import Parameter
from ..trace import Step
from .own import Function, name_of, own_entry


@dataclass(frozen=True)
class _SecondStep(Parameter):
    """An algorithm's name, or a user's function. The name of one that was loaded stands for the function."""

    others: Mapping[str, Algorithm] = field(default_factory=dict, compare=False, repr=False)

    def check(self, value: Any) -> Any:
        """The checked name, or the user's function that was given or that the name stands for."""
        if callable(value):
            return value
        entry = self.others[super().check(value)]
        return entry.own or value


def reduce_then(
    others: Mapping[str, Algorithm], graph: ColoredGraph, run: Run, then: str | Function
) -> Solution:
    """Keep the edges in the primary color of both their ends, and cluster those with `then`.

    `then` is a name among `others`, or a user's function. Only its finished clusters are recorded.
    """
    entry = own_entry(then, name_of(then)) if callable(then) else others[then]
    _, primary = reduce(graph, run)
    u, v = entry_ends(graph)
    reduced = subgraph(graph, entries=(graph.color_ids == primary[u]) & (graph.color_ids == primary[v]))
    if reason := entry.refusal(reduced):
        raise InputError(reason)
    untraced = Run(run.rng, log=new_log(0, run.monitor), monitor=run.monitor)
    solution = entry.function(reduced, untraced, **{one.name: one.default for one in entry.parameters})
    run.record_clusters(solution.labels)
    return Solution(solution.labels, stopped=solution.stopped)


def entry_over(others: Mapping[str, Algorithm]) -> Algorithm:
    """The registry entry of `reduce_then`, with these algorithms to choose from."""
    return Algorithm(
        name="reduce_then",
        title="Reduce, then any algorithm",
        function=partial(reduce_then, others),
        description="Drops the secondary edges, and hands the one-colored pieces to an algorithm of your "
        "choice. It shows what the reduction itself costs.",
        paper=f"{ANAVA}, §2.1; the ratio: Klodt et al. 2021, Theorem 3.1",
        guarantee="At most α + 2 times the optimum, if the second algorithm is within α on one color",
        running_time="O(n + m), and that of the second algorithm",
        multi_color_note=NO_GUARANTEE,
        heuristic=False,
        parameters=(
            _SecondStep(
                "then",
                "Then",
                str,
                "anneal",
                "It runs with its default parameters.",
                choices=tuple(others),
                others=others,
            ),
        ),
        pseudocode=(
            *REDUCTION,
            Line(
                "cluster the remaining edges",
                {
                    Step.CLOSE: "The second algorithm makes a cluster of {size}. Its most frequent color is "
                    "{color}."
                },
            ),
        ),
    )
