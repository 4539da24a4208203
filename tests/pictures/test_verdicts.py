"""What *Predict* says of a node that no step is about, held against the graph and the run."""

import json
import re

import pytest
from pictures.test_viewer import SCRIPTS, output_of
from truth import random_graph

import ccc_explorer as ccc
from ccc_core.trace import Step
from ccc_explorer.course.examples import player
from ccc_explorer.course.lessons.reduction import TAUGHT
from ccc_explorer.pictures.narrator import SILENT


def verdicts_of(runs, folder):
    """For each run and each of its pivots, the rows for a guess of all free nodes."""
    file = folder / "pictures.json"
    file.write_text(json.dumps([player(run) for run in runs]), "utf-8")
    return json.loads(output_of(SCRIPTS / "verdicts.js", file))


def rounds_of(run):
    """The events of each cluster, up to its close."""
    events = []
    for event in run.trace:
        events.append(event)
        if event.step == Step.CLOSE:
            yield events
            events = []


def check(run, events, node, text):
    """Hold the reason why a node stays out against what happened."""
    graph = run.graph
    colors = {frozenset(map(graph.index, (u, v))): color for u, v, color in graph.to_pandas().to_numpy()}
    pivot = next(event for event in events if event.step in (Step.PIVOT, Step.PIVOT_EDGE))
    primary = {event.node: graph.colors[event.color] for event in run.trace if event.step == Step.PRIMARY}
    classes = {event.node: event.color for event in run.trace if event.step == Step.PRIMARY}
    if run.algorithm.startswith("lp_"):
        assert "edge" not in text
        assert ("too far" in text) == (classes[node] == classes[pivot.node])
        return
    hosts = {pivot.node, pivot.other} - {-1}
    joined = {event.node for event in events if event.step in (Step.JOIN, Step.GROW, Step.SAMPLE)}
    if run.algorithm == "deep_cluster":
        hosts |= {event.node for event in events if event.step == Step.JOIN}
    elif run.algorithm.startswith("greedy"):
        dropped = {event.node for event in events if event.step == Step.LEAVE}
        regrown = {event.node for event in events if event.step == Step.GROW}
        hosts = (hosts | joined) - (dropped - regrown)
    links = {host: colors[pair] for host in hosts if (pair := frozenset((node, host))) in colors}
    kept = [host for host, color in links.items() if not primary or primary[node] == color == primary[host]]
    assert ("has no edge" in text) == (not links)
    assert ("fell away" in text) == bool(links and not kept)
    if kept and run.algorithm == "greedy_vote":
        votes = sum(1 if color == graph.colors[pivot.color] else 0.5 for color in links.values())
        assert float(re.search(r"come to ([\d.]+),", text)[1]) == votes < 0.55 * len(hosts)
    elif kept:
        assert f"edges to {len(kept)} of the {len(hosts)} members" in text


@pytest.mark.parametrize("name", [name for name, entry in ccc.ALGORITHMS.items() if entry.pivot])
def test_each_reason_for_staying_out_is_true(name, tmp_path):
    graphs = [random_graph(seed, n=11, density=0.4, colors=2) for seed in range(6)]
    runs = [ccc.cluster(graph, name, trace=True) for graph in graphs]
    checked = 0
    for run, verdicts in zip(runs, verdicts_of(runs, tmp_path), strict=True):
        for events, rows in zip(rounds_of(run), verdicts, strict=True):
            told = {event.node for event in events if event.step not in {*SILENT, Step.TRY_EDGE}}
            for row in (row for row in rows if row["id"] not in told):
                check(run, events, row["id"], row["text"])
                checked += 1
    assert checked


def test_the_lesson_on_the_reduction_says_that_the_edge_fell(tmp_path):
    run = TAUGHT.run()
    rows = verdicts_of([run], tmp_path)[0][0]
    assert next(row["text"] for row in rows if row["id"] == run.graph.index("E")) == (
        "✗ Wrong. E stays out: its edge to D fell away in the reduction. Its primary color is orange, but "
        "that of D is blue."
    )
