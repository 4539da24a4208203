"""Questioning and editing a result."""

import numpy as np
import pytest
from truth import counted_cost, random_graph

import ccc_explorer as ccc
from ccc_core.clustering import bill_of
from ccc_explorer.analysis import editing, inspection


@pytest.fixture(params=[(model, seed) for model in ("single_satisfy", "hamming") for seed in range(4)])
def result(request):
    model, seed = request.param
    return ccc.cluster(random_graph(seed, 14, 0.35, multi=0.4), "pivot", seed, model=model)


def test_every_breakdown_sums_to_the_cost(result):
    parts = counted_cost(result)
    listed = ccc.disagreements(result).groupby("disagreement").cost.sum()
    assert tuple(listed.get(kind, 0) for kind in ("inter", "intra", "color")) == parts
    assert tuple(shares.sum() for shares in bill_of(result).per_node().values()) == parts
    assert tuple(result.cluster_frame()[["inter", "intra", "wrong_color"]].sum()) == parts


def test_an_alternative_costs_what_the_move_would(result):
    result = editing.recolor(result, 0, [result.graph.colors[-1]])
    for node in range(result.graph.n_nodes):
        for option in inspection.alternatives(result, node).itertuples():
            assert option.cost == sum(counted_cost(editing.move(result, [node], option.cluster)))


def test_edits_change_only_what_they_name(result):
    merged = editing.merge(result, 0, 1)
    assert merged.sizes[0] == result.sizes[:2].sum()
    leaving = np.flatnonzero(merged.labels == 0)[:2]
    split = editing.move(merged, leaving, editing.ALONE)
    assert list(inspection.members(split, split.labels[leaving[0]])) == list(leaving)
    assert editing.recolor(result, 0, ["c2"]).cluster_colors == [("c2",), *result.cluster_colors[1:]]
    assert editing.polish(merged).cost.total <= merged.cost.total


def test_a_node_is_found_by_id_name_or_part():
    graph = ccc.sample("florentine")
    for text in ("Medici", " medici", "DIC"):
        assert inspection.find_nodes(graph, text) == [graph.index("Medici")]
    with pytest.raises(ccc.InputError, match="No node"):
        inspection.find_nodes(graph, "Borgia")


def test_a_search_ignores_case_and_accents_and_puts_the_whole_name_first():
    graph = ccc.ColoredGraph.from_edges([("Châtelet Est", "Łódź", "x"), ("Châtelet Est", "CHÂTELET", "x")])
    assert [graph.names[node] for node in inspection.find_nodes(graph, "chatelet")] == [
        "CHÂTELET",
        "Châtelet Est",
    ]
    assert inspection.find_nodes(graph, "lodz") == [graph.index("Łódź")]
