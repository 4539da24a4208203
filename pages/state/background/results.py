"""Clusterings and bounds for the pages: from a cache that all users share, or from a background job."""

from __future__ import annotations

import threading
from collections.abc import Hashable
from typing import Any

import ccc_explorer as ccc
from ccc_core.cost import PAPERS, SINGLE_SATISFY
from ccc_core.proof.gaps import rounded_up
from ccc_core.running.settings import Settings

from ..shown.open_graph import Stage
from . import jobs

QUICK_BOUND_SECONDS = 10
MAX_SHARED, MAX_SHARED_SIZE = 300, 10_000  # entries; nodes and edges of a graph

# Keys hold the graph's content, so a user only ever gets results for a graph that they already have.
_shared: dict[Hashable, Any] = {}
_lock = threading.Lock()


def _share(graph: ccc.ColoredGraph, key: Hashable, value: Any) -> None:
    with _lock:
        if graph.n_nodes + graph.n_edges <= MAX_SHARED_SIZE:
            _shared[key] = value
        if len(_shared) > MAX_SHARED:
            del _shared[next(iter(_shared))]


def shared_clustering(graph: ccc.ColoredGraph, settings: Settings, **options: Any) -> ccc.Clustering | None:
    """The result, if some user has computed it already."""
    return _shared.get((graph, settings, *options.items()))


def start_clustering(graph: ccc.ColoredGraph, settings: Settings, slot: str, **options: Any) -> jobs.Job:
    """The job that runs the settings on the graph. A finished run is shared with all users."""

    def work(job: jobs.Job) -> ccc.Clustering:
        result = settings.run(graph, monitor=job.monitor, **options)
        if not result.stopped and not job.monitor.stopped and not options:
            _share(graph, job.key, result)
        return result

    key = (graph, settings, *options.items())
    return jobs.start(slot, key, work, "quick" if settings.entry.heuristic else "long")


def solver_for(cost: Settings | ccc.Clustering) -> Settings:
    """The exact solver's settings at that model and those prices. Bounds are filed under them."""
    return Settings("exact", model=cost.model, prices=cost.prices)


def can_bound(graph: ccc.ColoredGraph, solver: Settings) -> bool:
    """Whether any of our lower bounds applies to this graph at the solver's cost."""
    return (solver.model, solver.prices) == (SINGLE_SATISFY, PAPERS) or not solver.refusal(graph)


def prove(graph: ccc.ColoredGraph, solver: Settings, seconds: float, job: jobs.Job) -> ccc.Clustering | float:
    """The solver's result or, on a graph too large for it, a bound."""
    if solver.refusal(graph):
        return ccc.lower_bound(graph, seconds, monitor=job.monitor)
    return solver.run(graph, monitor=job.monitor, time_limit=seconds)


def note_bound(stage: Stage, solver: Settings, found: ccc.Clustering | float | None) -> None:
    """File a bound, or that of a result, with the stage. A proven optimum is filed too."""
    bound = found.lower_bound if isinstance(found, ccc.Clustering) else found
    if bound is not None:
        bound = rounded_up(bound) if solver.prices == PAPERS else bound
        stage.bounds[solver] = max(stage.bounds.get(solver, 0), bound)
        if isinstance(found, ccc.Clustering) and found.priced.total <= bound and found.algorithm == "exact":
            stage.optima[solver] = found


def look_for_bound(stage: Stage, solver: Settings) -> jobs.Job | None:
    """Put a quick bound in `stage.bounds`. Returns the job while it is still being looked for."""
    graph, key = stage.graph, (stage.graph, "bound", solver)
    if solver.prices != PAPERS or not can_bound(graph, solver):  # at prices it is seldom quick
        return None

    def work(job: jobs.Job) -> ccc.Clustering | float:
        if (known := _shared.get(key)) is None:
            known = prove(graph, solver, QUICK_BOUND_SECONDS, job)
            if not job.monitor.stopped:
                _share(graph, key, known)
        return known

    if (known := _shared.get(key)) is None:
        job = jobs.start("bound", key, work, "bound")
        if not job.done():
            return job
        known = job.value
    note_bound(stage, solver, known)
    return None
