"""Algorithms on one graph, over many seeds."""

from __future__ import annotations

import warnings
from collections import Counter, deque
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering, check_result
from ccc_core.cost import PAPERS, SINGLE_SATISFY, Prices
from ccc_core.graph import AnyGraph, ColoredGraph, as_graph
from ccc_core.running.own import MistakeError, name_of
from ccc_core.running.settings import Settings
from ccc_core.support.arrays import Floats
from ccc_core.support.errors import InputError
from ccc_core.support.monitor import Monitor
from ccc_core.support.wording import count

from ..analysis.scores import adjusted_rand_index
from ..analysis.steadiness import labels_on
from .batches import COLUMNS, SEEDS, Batch, Entries, Row, named_settings, run_batches

SIGNIFICANCE = 0.01
LEFT_OUT = "Runs that failed are left out."


def compare(
    graph: AnyGraph,
    algorithms: Entries | None = None,
    seeds: int = 20,
    *,
    model: str = SINGLE_SATISFY,
    prices: Prices | str = PAPERS,
    workers: int | None = None,
    scheduler: str | None = None,
    monitor: Monitor | None = None,
    resume: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """Run each algorithm on one graph, once per seed.

    Parameters
    ----------
    graph : ColoredGraph, or any graph that `cluster` takes
    algorithms : list or mapping, optional
        Each is a name, a name with parameters such as "greedy_vote:epsilon=0.6", your own function, or a
        dict of the arguments of `cluster`. A mapping gives them labels. By default, all heuristics run.
    seeds : int
        How many runs each algorithm gets, with the seeds from 0 up.
    model, prices
        As for `cluster`. The costs in the rows are at these prices.
    workers : int, optional
        The number of threads. By default, one per core.
    scheduler : str, optional
        The address of a Dask cluster to run on.
    monitor : Monitor, optional
        It shows the progress, and can stop the runs.
    resume : DataFrame, optional
        The rows of the same call, stopped. It goes on from there.

    Returns
    -------
    DataFrame
        One row per run. The algorithms that do not apply are in `frame.attrs["skipped"]`, with their reasons.
        So are those with runs that failed, and `frame.attrs["failed"]` has the seeds of those runs.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> cliques = ccc.generate("anava", seed=1, n=12, k=2, p=0)
    >>> ccc.compare(cliques, ["pivot"], seeds=2)[["entry", "seed", "cost"]].to_numpy().tolist()
    [['Pivot', 0, 0], ['Pivot', 1, 0]]
    """
    algorithms, mistakes = _without_mistakes(algorithms)
    batches = comparison_batches(as_graph(graph), named_settings(algorithms, model, prices), seeds)
    for reason in mistakes.values():
        warnings.warn(f"{LEFT_OUT} {reason}", stacklevel=2)
    runs = run_study(batches, monitor, workers, scheduler, resume)
    runs.attrs["skipped"] |= mistakes
    return runs


def _without_mistakes(algorithms: Entries | None) -> tuple[Entries | None, dict[str, str]]:
    """The entries without the user's functions that cannot be called, and the reason for each of those.

    If no entry would be left, all stay, so that the mistake is raised.
    """
    if algorithms is None or isinstance(algorithms, str) or callable(algorithms):
        return algorithms, {}
    is_labelled = isinstance(algorithms, Mapping)
    given: dict[Any, Any] = dict(algorithms if isinstance(algorithms, Mapping) else enumerate(algorithms))
    usable = {}
    mistakes = {}
    for label, choice in given.items():
        try:
            usable[label] = Settings.of_choice(choice)
        except MistakeError as error:
            function = choice["algorithm"] if isinstance(choice, Mapping) else choice
            mistakes[str(label) if is_labelled else name_of(function)] = str(error)
    kept = usable or given
    return kept if is_labelled else list(kept.values()), mistakes


def comparison_batches(graph: ColoredGraph, entries: Mapping[str, Settings], seeds: int) -> list[Batch]:
    """A batch for each run of a comparison.

    They go seed by seed, so that a stopped comparison is still a fair one.
    """
    return [
        Batch(graph, {label: settings}, [seed])
        for seed in range(SEEDS.check(seeds))
        for label, settings in entries.items()
    ]


def run_study(
    batches: Sequence[Batch],
    monitor: Monitor | None,
    workers: int | None,
    scheduler: str | None,
    resume: pd.DataFrame | None,
) -> pd.DataFrame:
    """Run the batches to their end, and warn of the runs that failed."""
    done = [] if resume is None else resume.to_dict("records")
    updates = run_batches(batches, monitor or Monitor(), workers, scheduler, done)
    rows = deque(updates, maxlen=1).pop()  # the last has them all
    runs = tidy(rows, list(batches[0].tags))
    for entry in runs.attrs["failed"]:
        warnings.warn(f"{LEFT_OUT} {runs.attrs['skipped'][entry]}", stacklevel=3)
    return runs


def tidy(rows: list[Row], tags: Sequence[str] = ()) -> pd.DataFrame:
    """The rows as a frame of runs.

    Its `attrs` have, by entry, why runs were "skipped", and the seeds of those that "failed".
    """
    frame = pd.DataFrame([row for row in rows if "skipped" not in row], columns=[*tags, *COLUMNS])
    reasons = {row["entry"]: row["skipped"] for row in rows if "skipped" in row}
    tried = Counter(row["entry"] for row in rows)
    failures: dict[str, list[Row]] = {}
    for row in rows:
        if row.get("failed"):
            failures.setdefault(row["entry"], []).append(row)
    for entry, own in failures.items():
        share = f"{len(own):,} of {count(tried[entry], 'run')}"
        reasons[entry] = f"{entry} failed in {share}, first at seed {own[0]['seed']}. {own[0]['skipped']}"
    frame.attrs["skipped"] = reasons
    frame.attrs["failed"] = {entry: [row["seed"] for row in own] for entry, own in failures.items()}
    return frame


def leaderboard(runs: pd.DataFrame, lower_bound: float | None = None) -> pd.DataFrame:
    """Rank the entries of a comparison by their mean cost.

    Parameters
    ----------
    runs : DataFrame
        The rows of `compare`.
    lower_bound : float, optional
        A cost that no clustering can beat. The column `gap` is mean / lower_bound − 1.

    Returns
    -------
    DataFrame
        One row per entry, the cheapest first. `p_value` tests the entry's costs against the leader's
        (two-sided Mann-Whitney U), with Holm's correction for the number of comparisons. `behind` is true
        where it is below 0.01. `failed` counts the runs that raised an error. An entry with such runs comes
        after all without, and is not tested: the runs that are left of it may be its lucky ones.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> cliques = ccc.generate("anava", seed=1, n=12, k=2, p=0)
    >>> board = ccc.leaderboard(ccc.compare(cliques, ["pivot"], seeds=2))
    >>> board[["entry", "runs", "mean"]].to_numpy().tolist()
    [['Pivot', 2, 0.0]]
    """
    from scipy.stats import mannwhitneyu

    groups = runs.groupby("entry", sort=False)
    board = groups["cost"].agg(runs="size", mean="mean", spread="std", best="min")
    failed = {entry: len(seeds) for entry, seeds in runs.attrs.get("failed", {}).items()}
    board = board.sort_values("mean", kind="stable")
    board = board.iloc[np.argsort(board.index.isin(list(failed)), kind="stable")]
    pivot = runs.loc[runs.entry == "Pivot", "cost"].mean()
    board["ratio_to_pivot"] = board["mean"] / pivot if pd.notna(pivot) and pivot else np.nan
    board["gap"] = board["mean"] / lower_bound - 1 if lower_bound else np.nan
    board = board.join(groups[["seconds", "f_measure", "clusters"]].mean())
    costs = [groups.get_group(entry)["cost"] for entry in board.index if entry not in failed]
    p_values = np.nan_to_num([mannwhitneyu(costs[0], other).pvalue for other in costs[1:]], nan=1)
    board["p_value"] = pd.Series(holm(p_values), board.index[1 : len(costs)])
    board["behind"] = board["p_value"] < SIGNIFICANCE
    board["cut_short"] = groups["stopped"].sum().replace(0, np.nan) if "stopped" in runs else np.nan
    board["failed"] = pd.Series(failed, dtype=float)
    return board.rename_axis("entry").reset_index()


def holm(p_values: Floats) -> Floats:
    """The p-values with Holm's correction for their number, in the same order."""
    order = np.argsort(p_values)
    adjusted = np.empty(len(p_values))
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(p_values), 0, -1))
    return np.minimum(adjusted, 1)


def agreement(results: Mapping[str, Clustering]) -> pd.DataFrame:
    """Measure how alike every two clusterings are, by the adjusted Rand index.

    It is 1 for equal partitions, and about 0 for unrelated ones. The clusters' colors play no part.

    Parameters
    ----------
    results : mapping of str to Clustering
        Results on the same nodes, which may come in any order.

    Returns
    -------
    DataFrame
        A row and a column for each name.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> cliques = ccc.generate("anava", seed=1, n=12, k=2, p=0)
    >>> ccc.agreement({name: ccc.cluster(cliques, name, seed=0) for name in ("pivot", "vote")})
           pivot  vote
    pivot    1.0   1.0
    vote     1.0   1.0
    """
    if not isinstance(results, Mapping):
        raise InputError(
            "agreement takes a dict of results by name, as in {'mine': result, 'theirs': other}."
        )
    for result in results.values():
        check_result(result)
    graphs = [result.graph for result in results.values()]
    labels = [labels_on(graphs[0], result) for result in results.values()]
    table = [[adjusted_rand_index(a, b) for b in labels] for a in labels]
    return pd.DataFrame(table, list(results), list(results))
