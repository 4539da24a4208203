"""The runs of a family in the background. A result that the user has already is not made again."""

from __future__ import annotations

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_explorer.studies.families import Outcome, run_all

from ..current import session
from ..shown.open_graph import Stage
from . import jobs, results, sample_results

SLOT = "family"
MAX_KEPT_SIZE = 5_000_000  # results that are no longer wanted, times the graph's nodes and edges


def _known(graph: ccc.ColoredGraph) -> dict[tuple[Settings, bool], ccc.Clustering]:
    """The user's results on this graph, by settings and whether they were timed. Others are forgotten."""
    scratch = session().scratch
    if scratch.get("family results", (None,))[0] is not graph:
        scratch["family results"] = graph, {}
        jobs.cancel(SLOT)
    return scratch["family results"][1]


def has_begun(graph: ccc.ColoredGraph, wanted: tuple[Settings, ...], is_timed: bool) -> bool:
    """Whether these runs are under way or done."""
    known = _known(graph)
    return bool(jobs.find(SLOT, (graph, wanted))) or all((one, is_timed) in known for one in wanted)


def start(stage: Stage, wanted: tuple[Settings, ...], is_timed: bool = False) -> jobs.Job:
    """The job that runs these settings. From its start, its value has the outcomes so far, by settings."""
    graph = stage.graph
    known = _known(graph)
    if job := jobs.find(SLOT, (graph, wanted)):
        return job
    needed = set(wanted)
    spare = [key for key in known.copy() if key[0] not in needed]  # an ending job may still add to it
    if len(spare) * (graph.n_nodes + graph.n_edges) > MAX_KEPT_SIZE:
        for key in spare:
            del known[key]
    found: dict[Settings, Outcome] = {}
    sample = stage.recipe.link.get("graph")
    for settings in wanted:
        result = known.get((settings, True))
        if result is None and not is_timed:
            result = (
                known.get((settings, False))
                or results.shared_clustering(graph, settings)
                or sample_results.shipped(sample, graph, settings)
            )
        if result is not None:
            found[settings] = result

    def work(job: jobs.Job) -> dict[Settings, Outcome]:
        run_all(graph, wanted, found, job.monitor, is_timed)
        for settings, outcome in found.items():
            if isinstance(outcome, ccc.Clustering) and not outcome.stopped:
                known[settings, is_timed] = outcome
        return found

    is_quick = not is_timed and all(one.entry.heuristic for one in wanted)
    job = jobs.start(SLOT, (graph, wanted), work, "quick" if is_quick else "long")
    job.value = found
    return job
