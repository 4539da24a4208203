"""Run batches of algorithms on threads or on a Dask cluster. No result depends on where it ran."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from itertools import islice, product
from typing import Any

from ccc_core.clustering import Clustering
from ccc_core.cost import PAPERS, Prices, prices_in_words
from ccc_core.graph import ColoredGraph
from ccc_core.running.own import in_words
from ccc_core.running.registry import ALGORITHMS
from ccc_core.running.settings import AlgorithmChoice, Settings, worths_text
from ccc_core.support.errors import InputError
from ccc_core.support.kernels import always_compile
from ccc_core.support.monitor import Monitor
from ccc_core.support.parameters import Parameter

from ..analysis.editing import rescored
from ..analysis.resolution import yardsticks
from ..analysis.scores import f_measure
from ..datasets.generators import expected_edges, generate
from .sending import packed, unpacked

Row = dict[str, Any]
Submit = Callable[["Batch", list[Row]], Future[list[Row]]]
Entries = Sequence[AlgorithmChoice] | Mapping[str, AlgorithmChoice]
COLUMNS = [
    "entry",
    "algorithm",
    "seed",
    "cost",
    "inter",
    "intra",
    "color",
    "clusters",
    "singletons",
    "largest",
    "seconds",
    "f_measure",
    "stopped",
]
SEEDS = Parameter("seeds", "Seeds", int, 20, "Each algorithm runs once per seed, from 0 up.", 1, 10_000)
WORKERS = Parameter("workers", "Workers", int, None, "Left empty: one per core.", 1, 1024)
EDGES_AT_ONCE = 20_000_000  # over all threads that generate graphs, to bound the memory


def named_settings(entries: Entries | None, model: str, prices: Prices | str = PAPERS) -> dict[str, Settings]:
    """The settings of each entry, by its label. None stands for all heuristics."""
    if entries is None:
        entries = [name for name, entry in ALGORITHMS.items() if entry.heuristic]
    entries = [entries] if isinstance(entries, str) or callable(entries) else entries
    given = entries.values() if isinstance(entries, Mapping) else entries
    parsed = list(map(Settings.of_choice, given))
    if not parsed:
        raise InputError("There is no algorithm to run. Pick at least one.")
    labels = list(entries) if isinstance(entries, Mapping) else _labels(parsed)
    named: dict[str, Settings] = {}
    for label, one in zip(map(str, labels), parsed, strict=True):
        is_namesake = label in named and named[label].function is not one.function
        settings = Settings.of({"prices": prices} | one.arguments | {"model": model})
        named[f"{label} ({len(named) + 1})" if is_namesake else label] = settings
    return named


def _labels(entries: Sequence[Settings]) -> list[str]:
    """A label for each entry. It names its prices, and the worths that not all entries with worths share."""
    every = [one.prices.colors if isinstance(one.prices, Prices) else None for one in entries]
    given = [worths for worths in every if worths is not None]
    colors = dict.fromkeys(color for worths in given for color in worths)
    differing = [color for color in colors if len({worths.get(color, 1) for worths in given}) > 1]
    labels = []
    for one, worths in zip(entries, every, strict=True):
        label = one.label if one.prices == PAPERS else f"{one.label} at {prices_in_words(one.prices)}"
        if worths is not None and differing:
            label += f" ({worths_text({color: worths.get(color, 1) for color in differing})})"
        labels.append(label)
    return labels


@dataclass(frozen=True)
class Batch:
    """Runs on one graph: a given one, or the arguments of `generate`, so that it is made where it is used."""

    graph: ColoredGraph | Mapping[str, Any]
    entries: Mapping[str, Settings]
    seeds: Sequence[int]
    tags: Row = field(default_factory=dict)  # copied into every row
    # With this, all runs are scored at its cost, and each row has that of the trivial clusterings too.
    yardstick: Settings | None = None

    def __len__(self) -> int:
        return len(self.entries) * len(self.seeds)

    @property
    def new_edges(self) -> int:
        """How many edges the batch has to generate; 0 for a given graph."""
        if isinstance(self.graph, ColoredGraph):
            return 0
        return expected_edges(**{key: value for key, value in self.graph.items() if key != "seed"})


def run_batch(batch: Batch, monitor: Monitor, rows: list[Row]) -> list[Row]:
    """Append a row per run, or one with the key `skipped` for an algorithm that does not apply.

    A run that raises an error is `skipped` too, and `failed`. Runs that `rows` already holds are not
    made again.
    """
    done = {(row["entry"], row["seed"]) for row in rows}
    always_compile()  # so that times compare like with like
    graph = batch.graph if isinstance(batch.graph, ColoredGraph) else generate(**batch.graph)
    if monitor.stopped:
        return rows
    trivial: dict[str, Row] = {}
    for entry, settings in batch.entries.items():
        refusal = settings.refusal(graph)
        for seed in (seed for seed in batch.seeds if (entry, seed) not in done):
            row = {**batch.tags, "entry": entry, "algorithm": settings.algorithm, "seed": seed}
            reason = refusal
            if reason is None and not monitor.stopped:
                try:
                    result = settings.with_seed(seed).run(graph, monitor=monitor)
                except Exception as error:  # whatever it is, the other runs go on
                    reason = str(error) if isinstance(error, InputError) else in_words(error)
                    row["failed"] = True
            if monitor.stopped:
                return rows
            if reason is not None:
                rows.append(row | {"skipped": reason})
                continue
            if batch.yardstick:
                prices = batch.yardstick.prices
                if isinstance(prices, Prices):
                    result = replace(rescored(result, result.model, prices), seconds=result.seconds)
                trivial = trivial or _trivial(result)
                row["yardsticks"] = trivial
            row |= measures(result)
            rows.append(row)
    return rows


def measures(result: Clustering) -> Row:
    """The columns of a row that describe its result."""
    cost = result.priced
    score = f_measure(result)
    return {
        "cost": cost.total,
        "inter": cost.inter,
        "intra": cost.intra,
        "color": cost.color,
        "clusters": result.n_clusters,
        "singletons": int((result.sizes == 1).sum()),
        "largest": int(result.sizes.max(initial=0)),
        "seconds": result.seconds,
        "f_measure": float("nan") if score is None else score,
        "stopped": result.stopped,
    }


def _trivial(result: Clustering) -> dict[str, Row]:
    """The measures of the yardsticks, by name: everyone alone, and the ground truth."""
    return {
        name: {"cost": one.priced.total, "f_measure": f_measure(one), "clusters": one.n_clusters}
        for name, one in yardsticks(result).items()
    }


def _run_remotely(batch: bytes, signal: Any, rows: list[Row]) -> list[Row]:
    """Run a packed batch on a Dask worker.

    A monitor would arrive as a copy, so a Dask event carries the stop.
    """
    monitor = Monitor()
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(run_batch, unpacked(batch), monitor, rows)
        while not wait([running], 0.3).done:
            monitor.stopped = signal.is_set()
        return running.result()


@contextmanager
def _executor(workers: int, scheduler: str | None) -> Iterator[tuple[Submit, int]]:
    """How to hand out a batch, and how many at a time. Leaving it stops them, and does not wait."""
    if scheduler is None:
        pool = ThreadPoolExecutor(workers)
        monitor = Monitor()
        try:
            yield lambda batch, rows: pool.submit(run_batch, batch, monitor, rows), workers
        finally:
            monitor.stop()
            pool.shutdown(wait=False, cancel_futures=True)
        return
    try:
        from distributed import Client, Event
    except ImportError:
        raise InputError("A scheduler needs Dask. Install it with: pip install 'dask[distributed]'") from None
    try:
        client = Client(scheduler, timeout=10, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(
            f"Cannot reach a Dask scheduler at {scheduler} ({error}). Check the address."
        ) from None
    with client:
        executor = client.get_executor(pure=False)
        signal = Event(client=client)
        try:
            width = max(2 * sum(client.nthreads().values()), 2)
            yield lambda batch, rows: executor.submit(_run_remotely, packed(batch), signal, rows), width
        finally:
            signal.set()


def _rows_by_batch(done: Sequence[Row], batches: Sequence[Batch]) -> list[list[Row]]:
    """The rows of an earlier attempt, by batch."""
    if not done:
        return [[] for _ in batches]
    left = {tuple(row.get(name) for name in (*batches[0].tags, "entry", "seed")): row for row in done}
    by_batch = []
    for batch in batches:
        keys = [(*batch.tags.values(), *run) for run in product(batch.entries, batch.seeds)]
        by_batch.append([left.pop(key) for key in keys if key in left])
    if left:
        raise InputError("The runs to go on from belong to another study. Give the same arguments as before.")
    return by_batch


def run_batches(
    batches: Sequence[Batch],
    monitor: Monitor,
    workers: int | None = None,
    scheduler: str | None = None,
    done: Sequence[Row] = (),
) -> Iterator[list[Row]]:
    """Yield all rows so far, in the order of the batches, a few times a second and at the end.

    It goes on from the rows that are `done`.
    """
    most_edges = max((batch.new_edges for batch in batches), default=0)
    room = EDGES_AT_ONCE // max(most_edges, 1)  # for so many graphs at once
    workers = WORKERS.check(workers) or max(min(os.cpu_count() or 1, room), 1)
    rows = _rows_by_batch(done, batches)
    total = sum(map(len, batches))
    running: dict[Future[list[Row]], int] = {}
    waiting = iter([place for place, batch in enumerate(batches) if len(rows[place]) < len(batch)])
    start = shown = time.monotonic()
    with _executor(workers, scheduler) as (submit, width):
        while not monitor.stopped:
            for place in islice(waiting, width - len(running)):
                running[submit(batches[place], rows[place])] = place
            if not running:
                break
            for future in wait(running, 0.2, FIRST_COMPLETED).done:
                rows[running.pop(future)] = future.result()
            made = sum(map(len, rows))
            now = time.monotonic()
            message = f"{made:,} of {total:,} runs"
            if new := made - len(done):
                message += f", about {_duration((now - start) * (total - made) / new)} left"
            monitor.report(made / total, message)
            if now - shown > 0.3:
                shown = now
                yield [row for part in rows for row in part]
    yield [row for part in rows for row in part]


def _duration(seconds: float) -> str:
    return f"{seconds:.0f} s" if seconds < 100 else f"{seconds / 60:.0f} min"
