import networkx as nx
import numpy as np
import pytest
from truth import pair_colors, random_graph

import ccc_explorer as ccc

from_edges = ccc.ColoredGraph.from_edges


@pytest.mark.parametrize("seed", range(6))
def test_core_and_component_match_networkx(seed):
    graph = random_graph(seed, 30, 0.04 + 0.02 * seed)
    plain = nx.Graph(graph.to_networkx())
    assert set(ccc.min_degree_core(graph, 2).nodes) == set(nx.k_core(plain, 2))
    assert ccc.largest_component(graph).n_nodes == max(map(len, nx.connected_components(plain)))


def test_colors_are_kept_and_reduced():
    graph = from_edges([("a", "b", "red"), ("a", "b", "blue"), ("b", "a", "blue"), ("b", "c", "red")])
    pair = frozenset("ab")
    assert pair_colors(ccc.keep_colors(graph, ["blue"])) == {pair: {"blue"}}
    assert [pair_colors(ccc.reduce_colors(graph, rule))[pair] for rule in ("first", "most")] == [
        {"red"},
        {"blue"},
    ]
    assert len({str(pair_colors(ccc.reduce_colors(graph, "random", seed))[pair]) for seed in range(10)}) == 2
    assert np.all(np.diff(ccc.reduce_colors(graph).color_starts) == 1)


@pytest.mark.parametrize("seed", range(6))
def test_merging_look_alikes_gives_the_graph_of_the_clean_file(seed):
    rng = np.random.default_rng(seed)
    rows = [(f"n {u}", f"n {v}", f"c{c}", w + 1) for u, v, c, w in rng.integers(0, [9, 9, 3, 5], (40, 4))]
    slips = (str, str.upper, lambda text: text.replace(" ", ""), "{}.".format)

    def read(spell):
        lines = (",".join([*map(spell, row[:3]), str(row[3])]) for row in rows)
        return ccc.read_graph("\n".join(["source,target,color,weight", *lines]).encode())

    def weights(graph):
        table = graph.to_pandas(weights=True).map(lambda cell: str(cell).lower().replace(" ", "").rstrip("."))
        return {(frozenset((u, v)), color): weight for u, v, color, weight in table.values}

    messy, clean = read(lambda text: slips[rng.integers(4)](text)), read(str)
    merged = ccc.merge_look_alikes(ccc.merge_look_alikes(messy), "colors")
    assert messy.n_nodes > merged.n_nodes == clean.n_nodes
    assert weights(merged) == weights(clean)


def test_the_most_used_spelling_stays_and_a_lost_attribute_is_told():
    graph = ccc.read_graph(
        b"source,target,color\nana,Bo,Work\nAna,Bo,work\nAna,Cy,work",
        nodes=b"id,group,age\nana,x,30\nAna,y,\nBo,y,\nCy,z,5",
    )
    merged = ccc.merge_look_alikes(graph)
    assert (merged.nodes, merged.colors) == (("Ana", "Bo", "Cy"), ("Work", "work"))
    assert merged.attributes.iloc[0].tolist() == ["y", "30"]
    assert "with the group of the most used spelling" in merged.notes[-1]
    assert ccc.load_workspace(ccc.Workspace(merged).to_json().encode()).graph == merged
    assert ccc.merge_look_alikes(graph, "colors").colors == ("work",)
    assert ccc.merge_look_alikes(merged) == merged
    with pytest.raises(ccc.InputError, match="colors"):
        ccc.merge_look_alikes(graph, "edges")


@pytest.mark.parametrize("what", ["ids", "colors"])
@pytest.mark.parametrize("nodes", [[], ["a", "b"]])
def test_a_graph_with_no_edges_has_nothing_to_merge(nodes, what):
    assert ccc.merge_look_alikes(graph := from_edges([], nodes), what) == graph
