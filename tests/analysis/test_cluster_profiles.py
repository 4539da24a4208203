import networkx as nx
import numpy as np
import pytest
from scipy.stats import binom, hypergeom
from truth import random_graph

import ccc_explorer as ccc
from ccc_explorer.analysis.cluster_profiles import cluster_names, named, traits
from ccc_explorer.analysis.graph_facts import graph_figures
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.network import result_picture


def test_a_cluster_is_named_by_the_value_that_sets_it_apart_or_by_its_leaders():
    graph = ccc.sample("aucs")
    result = ccc.Clustering.from_labels(graph, graph.node_frame()["group"])
    values, members = graph.attributes.group.dropna(), graph.attributes.group[result.labels == 0]
    assert cluster_names(result)[0] == f"group {members.iloc[0]}"
    size = len(members)
    assert traits(result)[0][0].chance == pytest.approx(hypergeom.sf(size - 1, len(values), size, size))
    star = ccc.ColoredGraph.from_edges([(leaf, "hub", "x") for leaf in "abc"])
    assert cluster_names(ccc.Clustering.from_labels(star, [0] * 4)) == ["hub, a and others"]


def test_a_name_stays_while_the_cluster_is_mostly_the_same():
    graph, names = random_graph(0, 8), {(0, 1, 2, 3): "Ours"}
    assert named(ccc.Clustering.from_labels(graph, [0, 0, 0, 1, 1, 1, 1, 1]), names).names == {1: "Ours"}
    assert named(ccc.Clustering.from_labels(graph, [0] * 8), names).names == {}


@pytest.mark.parametrize("name", ["aucs", "umls"])
def test_the_figures_of_a_graph_are_those_of_networkx(name):
    network, figures = nx.Graph(ccc.sample(name).to_networkx()), graph_figures(ccc.sample(name))
    assert figures["clustering_coefficient"] == pytest.approx(nx.transitivity(network), abs=0.005)
    assert figures["density"] == pytest.approx(nx.density(network))


def test_coordinates_place_nodes_with_north_up():
    nodes = b"id,lon,lat\nsouth,0,50\nnorth,0,51\neast,2,50\nlost,,"
    graph = ccc.read_graph(b"source,target\nsouth,north\nnorth,east\nlost,east", nodes=nodes)
    picture = result_picture(ccc.cluster(graph, "pivot"), {}, Looks("place"))
    south, north, east, _ = picture["panels"][0]["nodes"]
    assert (north["y"] < south["y"] == east["y"], east["x"] > south["x"]) == (True, True)
    assert "1 node" in picture["note"]


def with_attributes(labels, **attributes):
    """A result with these labels, on a path whose nodes have these values."""
    network = nx.path_graph(len(labels))
    for name, values in attributes.items():
        nx.set_node_attributes(network, dict(enumerate(values)), name)
    return ccc.Clustering.from_labels(ccc.ColoredGraph.from_networkx(network, color=None), labels)


def test_means_are_written_in_full_and_years_as_years():
    salaries = [*range(54_500, 54_521), *range(20_000, 20_021)]
    result = with_attributes(
        [0] * 21 + [1] * 21, salary=salaries, year=[*range(1992, 2013), *range(1950, 1971)]
    )
    assert {trait.words for trait in traits(result)[0]} == {
        "salary (mean 54,510 here, 37,260 in all)",
        "year (mean 2002 here, 1981 in all)",
    }


RANDOM_VALUES = {
    "categories": lambda rng, n: rng.choice(list("abcdef"), n),
    "normal": lambda rng, n: rng.normal(size=n),
    "long tail": lambda rng, n: rng.lognormal(0, 2, n),
    "mostly 0": lambda rng, n: rng.integers(1, 50, n) * (rng.random(n) < 0.05),
}


@pytest.mark.parametrize("kind", RANDOM_VALUES)
def test_random_attributes_set_about_one_cluster_in_100_apart(kind):
    rng, labels = np.random.default_rng(0), np.repeat(np.arange(500), 10)
    attributes = {f"a{place}": RANDOM_VALUES[kind](rng, len(labels)).tolist() for place in range(10)}
    assert len(traits(with_attributes(labels, **attributes))) <= binom.ppf(0.99, 500, 0.01)


def test_real_differences_are_found_among_random_attributes():
    rng, labels = np.random.default_rng(0), np.repeat(np.arange(20), 15)
    attributes = {f"a{place}": rng.choice(list("abcdef"), len(labels)).tolist() for place in range(10)}
    attributes["team"] = np.where(labels == 0, "a", attributes["a0"][::-1]).tolist()
    attributes["age"] = (rng.normal(40, 10, len(labels)) + 20 * (labels == 1) - 20 * (labels == 2)).tolist()
    found = traits(with_attributes(labels, **attributes))
    assert [found[label][0].words.split()[0] for label in range(3)] == ["team", "age", "age"]


def test_one_extreme_member_does_not_set_its_cluster_apart():
    salaries = [1e9, *np.random.default_rng(0).normal(50_000, 10_000, 199).tolist()]
    assert traits(with_attributes(np.repeat(np.arange(20), 10), salary=salaries)) == {}
