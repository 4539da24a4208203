"""Vary one parameter of a generator or of an algorithm."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from ccc_core.cost import MISSING, PAPERS, PRICES, SINGLE_SATISFY, WRONG_COLOR, Prices
from ccc_core.graph import AnyGraph, ColoredGraph, as_graph
from ccc_core.running.settings import Settings
from ccc_core.support.errors import InputError
from ccc_core.support.monitor import Monitor
from ccc_core.support.parameters import Parameter
from ccc_core.support.wording import listing

from ..datasets.generators import find_generator
from .batches import SEEDS, Batch, Entries, Row, named_settings
from .comparison import run_study

TAGS = ("parameter", "value", "graph_seed")
GRAPHS = Parameter("graphs", "Graphs", int, 3, "How many random graphs are made for each value.", 1, 1000)


def sweep(
    graph: str | AnyGraph,
    vary: str,
    values: Sequence[Any],
    algorithms: Entries | None = None,
    *,
    fixed: Mapping[str, Any] | None = None,
    graphs: int = 3,
    seeds: int = 2,
    model: str = SINGLE_SATISFY,
    prices: Prices | str = PAPERS,
    workers: int | None = None,
    scheduler: str | None = None,
    monitor: Monitor | None = None,
    resume: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """Run the algorithms at each value of one parameter.

    Parameters
    ----------
    graph : a graph, or the name of a generator
    vary : str
        A parameter of the generator or of an algorithm, or the price "missing" or "wrong_color". Where two
        have it, as with k, "algorithm.k" means the algorithm's.
    values : sequence
    fixed : mapping, optional
        The generator's other parameters.
    graphs : int
        How many graphs a generator makes for each value.
    seeds : int
        How many runs each algorithm gets on each graph.
    algorithms, model, prices, workers, scheduler, monitor, resume
        As for `compare`.

    Returns
    -------
    DataFrame
        One row per run, with parameter, value and graph_seed before the columns of `compare`. The parameter
        has its short name, or one such as "algorithm.k" where the short one means the generator's.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> runs = ccc.sweep("anava", "p", [0, 0.1], ["pivot"], fixed={"n": 20}, graphs=1, seeds=2)
    >>> runs.value.tolist()
    [0.0, 0.0, 0.1, 0.1]
    """
    graph = graph if isinstance(graph, str) else as_graph(graph)
    entries = named_settings(algorithms, model, prices)
    batches = sweep_batches(graph, vary, values, entries, fixed or {}, graphs, seeds)
    return run_study(batches, monitor, workers, scheduler, resume)


def variables(graph: str | ColoredGraph, entries: Mapping[str, Settings]) -> dict[str, Parameter]:
    """What can be varied, by the name that `sweep` takes."""
    own = {one.name: one for one in find_generator(graph).parameters} if isinstance(graph, str) else {}
    own |= {
        f"algorithm.{one.name}": one for settings in entries.values() for one in settings.entry.parameters
    }
    return own | {f"prices.{one.name}": one for one in (MISSING, WRONG_COLOR)}


def find_variable(
    graph: str | ColoredGraph, entries: Mapping[str, Settings], vary: str
) -> tuple[str, Parameter]:
    """The full name and the parameter that `vary` stands for. The generator's comes first."""
    known = variables(graph, entries)
    for name in (vary, f"algorithm.{vary}", f"prices.{vary}"):
        if name in known:
            return name, known[name]
    raise InputError(f"There is no parameter {vary!r} to vary. Pick one of {listing(known, 20)}.")


def sweep_batches(
    graph: str | ColoredGraph,
    vary: str,
    values: Sequence[Any],
    entries: Mapping[str, Settings],
    fixed: Mapping[str, Any],
    graphs: int,
    seeds: int,
) -> list[Batch]:
    """The batches of a sweep.

    They go graph by graph, so that the whole curve appears early and then firms up.
    """
    name, parameter = find_variable(graph, entries, vary)
    if not len(values):
        raise InputError("There are no values to try. Give at least one.")
    if fixed and not isinstance(graph, str):
        raise InputError("Fixed parameters belong to a generator. Leave them out for a given graph.")
    is_shadowed = find_variable(graph, entries, parameter.name)[0] != name
    tag = name if is_shadowed else parameter.name
    batches = []
    runs = SEEDS.check(seeds)
    for graph_seed in range(GRAPHS.check(graphs) if isinstance(graph, str) else 1):
        for value in dict.fromkeys(map(parameter.check, values)):
            change = {parameter.name: value}
            of_graph = name == parameter.name
            varied = dict(entries)
            for label, one in entries.items():
                if not of_graph and _takes(one, parameter.name):
                    varied[label] = Settings.of(one.arguments | change)
            tags = {"parameter": tag, "value": value, "graph_seed": graph_seed}
            if isinstance(graph, str):
                made = {"name": graph, "seed": graph_seed, **fixed, **(change if of_graph else {})}
                batches.append(Batch(made, varied, range(graph_seed * runs, (graph_seed + 1) * runs), tags))
            else:
                batches += [Batch(graph, varied, [seed], tags) for seed in range(runs)]
    return batches


def for_chart(batches: Sequence[Batch], extras: Mapping[str, Settings]) -> list[Batch]:
    """The batches with yardsticks, then the extra entries: one run on each value's first graph."""
    measured = [replace(batch, yardstick=next(iter(batch.entries.values()))) for batch in batches]
    first = [batch for batch in measured if extras and batch.tags["graph_seed"] == 0]
    return measured + [replace(batch, entries=extras, seeds=batch.seeds[:1]) for batch in first]


def yardstick_rows(rows: Sequence[Row], truth: str) -> pd.DataFrame:
    """The rows' yardsticks in the form of runs, with the ground truth under the name `truth`."""
    found = {
        (*(row[tag] for tag in TAGS), name.replace("Ground truth", truth)): measures
        for row in rows
        for name, measures in row.get("yardsticks", {}).items()
    }
    table = [dict(zip((*TAGS, "entry"), key, strict=True)) | measures for key, measures in found.items()]
    return pd.DataFrame(table, columns=[*TAGS, "entry", "cost", "f_measure", "clusters", "seconds"])


def _variable_label(name: str, parameter: Parameter, entries: Mapping[str, Settings]) -> str:
    """The label of a parameter with this full name. That of an algorithm says whose it is."""
    if not name.startswith("algorithm."):
        return parameter.label
    owners = {one.entry.title for one in entries.values() if _takes(one, parameter.name)}
    owner = owners.pop() if len(owners) == 1 else f"{len(owners)} algorithms"
    return f"{parameter.label} ({owner})"


def parameter_words(batches: Sequence[Batch]) -> dict[str, str]:
    """The label of each parameter that the batches vary."""
    words = {}
    for batch in batches:
        tag = batch.tags["parameter"]
        if tag in words:  # a later batch may hold only extra entries, which lack the parameter
            continue
        made = batch.graph
        graph = made if isinstance(made, ColoredGraph) else made["name"]
        name, parameter = find_variable(graph, batch.entries, tag)
        words[tag] = _variable_label(name, parameter, batch.entries)
    return words


def _takes(settings: Settings, name: str) -> bool:
    """Whether the settings have a parameter or a price of that name."""
    return any(parameter.name == name for parameter in (*settings.entry.parameters, *PRICES))


def with_yardsticks(runs: pd.DataFrame, yardsticks: pd.DataFrame) -> pd.DataFrame:
    """The runs, and after them the rows from `yardstick_rows`."""
    return pd.concat([runs, yardsticks.dropna(axis=1, how="all")]) if len(yardsticks) else runs


def summary(runs: pd.DataFrame) -> pd.DataFrame:
    """The means of a sweep, by value and entry."""
    measures = ["cost", "f_measure", "clusters", "seconds"]
    return runs.groupby(["parameter", "value", "entry"], sort=False)[measures].mean().reset_index()


def suggested_values(parameter: Parameter) -> list[Any]:
    """A few values around the default, to start from."""
    if parameter.choices or parameter.kind is bool:
        return list(parameter.choices or (False, True))
    if parameter.kind not in (int, float):
        return [parameter.default]
    if parameter is MISSING:
        return [0.03, 0.1, 0.3, 1.0]
    if parameter.high <= 1 and parameter.default > 0.3:
        return [0.3, 0.45, 0.55, 0.7, 0.9]
    values = [parameter.kind(round((parameter.default or 8) * factor, 4)) for factor in (0.25, 0.5, 1, 2, 4)]
    low = parameter.kind(parameter.low)
    high = parameter.kind(parameter.high)
    return sorted({min(max(value, low), high) for value in values})
