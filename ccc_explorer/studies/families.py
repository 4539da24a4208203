"""Make a family of results: plan what varies, run it, and collect what has ended."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, MutableMapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import zip_longest
from typing import Any

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering
from ccc_core.cost import MISSING, SINGLE_SATISFY, WRONG_COLOR
from ccc_core.fit.candidates import missing_prices
from ccc_core.graph import ColoredGraph
from ccc_core.running.settings import PLANTED, Settings
from ccc_core.support.errors import InputError
from ccc_core.support.kernels import always_compile
from ccc_core.support.monitor import Monitor, Quiet
from ccc_core.support.parameters import SEED, Parameter

from ..analysis.family import Group, Member
from .batches import Row, measures
from .comparison import tidy

# By the label of each group, and then by the key of each member: settings to run, or a result that is given.
Plan = Mapping[str, Mapping[str, Settings | Clustering]]
Outcome = Clustering | str  # a result, or why there is none
STEPS = 13  # of a number that varies


def variables_of(settings: Settings, graph: ColoredGraph) -> list[Parameter]:
    """The prices and the parameters that can vary, with the prices first."""
    prices = [MISSING, WRONG_COLOR] if graph.n_colors > 1 else [MISSING]
    own = [
        one
        for one in settings.entry.parameters
        if one.name != "time_limit" and (one.choices or one.kind in (int, float, bool))
    ]
    return [*prices, *own] if settings.model == SINGLE_SATISFY else own


def value_of(settings: Settings, variable: Parameter) -> Any:
    """The value that a price or a parameter has in these settings. None if the algorithm chooses it."""
    if variable in (MISSING, WRONG_COLOR):
        return getattr(settings.prices, variable.name)
    value = settings.named_arguments.get(variable.name, variable.default)
    return None if value == PLANTED else value


def values_for(settings: Settings, variable: Parameter, graph: ColoredGraph) -> list[Any]:
    """The values to try, in order. The one in the settings is among them."""
    if variable.choices:
        return list(variable.choices)
    if variable.kind is bool:
        return [False, True]
    present = value_of(settings, variable)
    if variable == MISSING:
        spread = np.geomspace(missing_prices(graph)[-1], 2, STEPS)
    elif variable.high - variable.low <= 1:
        spread = np.linspace(variable.low, variable.high, 11).round(1)
    elif present is None:
        spread = np.geomspace(1, max(graph.n_nodes, 2), STEPS)
    elif present == 0:
        spread = np.linspace(0, 1 if variable.kind is float else 10, 11)
    else:
        spread = present * np.geomspace(1 / 16, 4, STEPS)
    rounded = [round(value) if variable.kind is int else float(f"{value:.2g}") for value in spread]
    values = {variable.kind(min(max(value, variable.low), variable.high)) for value in rounded}
    return sorted(values if present is None else values | {present})


def varied(settings: Settings, change: str, graph: ColoredGraph) -> Settings:
    """The settings with one change, such as 'seed=3' or 'missing=0.5'."""
    name, _, text = change.partition("=")
    known = {one.name: one for one in (SEED, *variables_of(settings, graph))}
    if name not in known:
        raise InputError(f"{settings.label} has no {name!r} to vary. Pick another result.")
    return Settings.of(settings.arguments | {name: known[name].parse(text)})


def settings_in(plan: Plan) -> tuple[Settings, ...]:
    """All that the plan has to run. The groups take turns, so that all pictures fill alike."""
    turns = zip_longest(*(group.values() for group in plan.values()))
    wanted = dict.fromkeys(one for turn in turns for one in turn if isinstance(one, Settings))
    return tuple(sorted(wanted, key=lambda one: not one.entry.heuristic))


def run_all(
    graph: ColoredGraph,
    wanted: Sequence[Settings],
    found: MutableMapping[Settings, Outcome],
    monitor: Monitor,
    is_timed: bool = False,
) -> None:
    """Run the settings that are not in `found`, and put each outcome there as soon as it is known.

    A run that fails does not end the others. Timed runs all use compiled kernels, so that they compare.
    """

    def run(settings: Settings) -> None:
        if monitor.stopped:
            return
        if is_timed:
            always_compile()
        try:
            result = settings.run(graph, monitor=Quiet(monitor))
        except InputError as error:
            found[settings] = str(error)
        except Exception as error:
            found[settings] = f"{settings.label} failed ({type(error).__name__}: {error}). Try another entry."
        else:
            # What a solver has found so far is worth seeing. Half a run of a heuristic would mislead.
            if not (monitor.stopped and settings.entry.heuristic):
                found[settings] = result
        monitor.report(len(found) / len(wanted), f"{len(found):,} of {len(wanted):,} runs")

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(run, [one for one in wanted if one not in found]))


def groups_of(plan: Plan, found: Mapping[Settings, Outcome]) -> list[Group]:
    """The plan's groups, with the members that are known so far."""
    groups = []
    for label, planned in plan.items():
        members = {}
        failures = []
        for key, one in planned.items():
            if isinstance(one, Clustering):
                members[key] = Member(label, one)
            elif isinstance(outcome := found.get(one), Clustering):
                members[key] = Member(label, outcome, one)
            elif outcome is not None:
                failures.append(outcome)
        groups.append(Group(label, members, tuple(failures), len(planned) - len(members) - len(failures)))
    return groups


def runs_of(plan: Plan, found: Mapping[Settings, Outcome]) -> pd.DataFrame:
    """The runs that have ended, as `compare` returns them."""
    rows: list[Row] = []
    for label, planned in plan.items():
        for one in planned.values():
            if isinstance(one, Settings) and (outcome := found.get(one)) is not None:
                row: Row = {"entry": label, "algorithm": one.algorithm, "seed": one.seed}
                row |= {"skipped": outcome, "failed": True} if isinstance(outcome, str) else measures(outcome)
                rows.append(row)
    return tidy(rows)


def ranking(groups: Iterable[Group]) -> pd.DataFrame:
    """A row for each group of runs, by mean cost. Those with a failed run come last, whatever they cost."""
    rows = []
    for group in groups:
        costs = [one.result.priced.total for one in group.members.values() if one.settings]
        if costs:
            rows.append((group.label, np.mean(costs), min(costs), max(costs), len(group.failures)))
    table = pd.DataFrame(rows, columns=["entry", "mean", "best", "worst", "failed"])
    return table.iloc[np.lexsort((table["mean"], table["failed"] > 0))].reset_index(drop=True)
