from truth import pair_colors

import ccc_explorer as ccc

from_edges = ccc.ColoredGraph.from_edges


def test_loops_and_repeats_are_merged_and_reported():
    graph = from_edges([("a", "b", "red"), ("b", "a", "red"), ("b", "a", "blue"), ("c", "c", "red")])
    assert (graph.n_nodes, graph.n_edges, graph.n_colors, graph.n_multi_color_edges) == (3, 1, 2, 1)
    assert graph.notes == ("Dropped 1 self-loop.", "Merged 1 repeated or reversed edge.")


def test_networkx_and_pandas_round_trips_keep_attributes():
    graph = ccc.sample("aucs")
    for copy in (
        ccc.ColoredGraph.from_networkx(graph.to_networkx()),
        ccc.ColoredGraph.from_pandas(graph.to_pandas(), nodes=graph.node_frame()),
    ):
        assert pair_colors(copy) == pair_colors(graph)
        assert copy.node_frame().fillna("").to_dict() == graph.node_frame().fillna("").to_dict()


def test_graphs_that_differ_in_anything_are_not_equal():
    """Results are shared between equal graphs."""
    edges = [("a", "b", "red"), ("b", "c", "blue"), ("c", "d", "red")]
    changes = [("c", "d", "red"), ("c", "d", "blue"), ("b", "d", "red"), ("c", "e", "red")]
    graphs = [from_edges([*edges[:2], last]) for last in changes] + [from_edges([*edges, edges[0]])]
    assert len(set(graphs)) == len(graphs)
    assert graphs[0] == from_edges(edges)
