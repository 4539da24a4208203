import random
import re
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from edge_rows import similarities

import ccc_explorer as ccc
from ccc_core.fit.description import nats_saved
from ccc_core.fit.fitting import NO_STRUCTURE, fit, notes_on
from ccc_explorer.analysis.scores import adjusted_rand_index

GROUPS = np.repeat(np.arange(4), 30)


def planted(layers, weigh=None):
    """Rows for layers of (chance inside, chance between)."""
    rng, (u, v) = np.random.default_rng(0), np.triu_indices(len(GROUPS), 1)
    inside, tables = GROUPS[u] == GROUPS[v], []
    for color, (within, between) in layers.items():
        kept = rng.random(len(u)) < np.where(inside, within, between)
        weights = {"weight": weigh(rng, inside[kept])} if weigh else {}
        tables.append(pd.DataFrame({"source": u[kept], "target": v[kept], "color": color, **weights}))
    return pd.concat(tables)


def fitted(rows):
    result = ccc.cluster(ccc.read_graph(rows.to_csv(index=False).encode()), prices="auto")
    return result, adjusted_rand_index(result.labels, GROUPS[list(map(int, result.graph.nodes))])


def test_a_dense_color_that_says_nothing_is_worth_nothing():
    result, index = fitted(planted({"work": (0.25, 0.01), "noise": (0.3, 0.3)}))
    assert (result.prices.colors, result.notes) == ({"work": 1, "noise": 0}, ())
    assert index > 0.95


def test_a_color_that_runs_between_the_groups_counts_against():
    result, index = fitted(planted({"friend": (0.25, 0.1), "foe": (0.01, 0.3)}))
    assert result.prices.colors["foe"] < 0 < result.prices.colors["friend"]
    assert index > 0.9


def test_weights_are_used_where_they_tell_the_groups_apart_and_only_there():
    telling, index = fitted(planted({"tie": (0.3, 0.25)}, lambda rng, inside: 1 + 9 * inside))
    assert telling.prices.weighted
    assert index > 0.9
    idle, index = fitted(planted({"tie": (0.25, 0.03)}, lambda rng, inside: rng.pareto(1, len(inside)) + 1))
    assert not idle.prices.weighted
    assert index > 0.9


@pytest.mark.slow
def test_the_order_of_the_rows_does_not_change_the_prices():
    rows = planted({"a": (0.15, 0.04), "b": (0.1, 0.05)})
    shuffled = rows.sample(frac=1, random_state=1).rename(columns={"source": "target", "target": "source"})
    assert fitted(rows)[0].prices == fitted(shuffled)[0].prices


@pytest.mark.parametrize(("n", "m", "colors"), [(1000, 100, "x"), (400, 200, "x"), (100, 400, "xyz")])
@pytest.mark.parametrize("seed", range(2))
@pytest.mark.slow
def test_chance_earns_nothing(n, m, colors, seed):
    edges = [(u, v, color) for u, v in nx.gnm_random_graph(n, m, seed).edges for color in colors]
    with pytest.warns(UserWarning, match="No groups"):
        ccc.cluster(ccc.ColoredGraph.from_edges(edges, range(n)), prices="auto", effort="fast")


def test_copies_of_a_color_tell_no_more_than_one():
    pairs, labels = planted({"x": (0.3, 0.05)})[["source", "target"]].to_numpy().tolist(), GROUPS
    one, three = (
        ccc.ColoredGraph.from_edges(
            [(*pair, color) for pair in pairs for color in colors], range(len(labels))
        )
        for colors in ("x", "xyz")
    )
    saved = [nats_saved(ccc.Clustering.from_labels(graph, labels)) for graph in (one, three)]
    assert saved[0] == pytest.approx(saved[1])
    assert saved[0] > 100


def test_a_grid_passes_as_the_manual_warns():
    edges = [(str(u), str(v), "x") for u, v in nx.grid_2d_graph(15, 15).edges]
    assert ccc.cluster(ccc.ColoredGraph.from_edges(edges), prices="auto").notes == ()


def test_the_monastery_falls_into_sampsons_factions():
    result = ccc.cluster(ccc.sample("monastery"), prices="auto")
    cluster_of = dict(zip(result.graph.nodes, result.labels, strict=True))
    factions = (
        ("PETER_4", "BONAVEN_5", "BERTH_6", "AMBROSE_9", "LOUIS_11"),
        ("JOHN_1", "GREG_2", "MARK_7", "WINF_12", "HUGH_14", "BONI_15", "ALBERT_16"),
        ("BASIL_3", "ELIAS_17", "SIMP_18"),
    )
    assert sorted(label for monks in factions for label in {cluster_of[monk] for monk in monks}) == [0, 1, 2]
    assert all(result.prices.colors[color] < 0 for color in ("dislike", "desesteem", "blame"))


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.slow
def test_any_small_graph_can_be_fitted(seed):
    rng = random.Random(seed)
    rows = [
        f"{rng.randrange(4)},{4 + rng.randrange(3)},{rng.choice('xyz')},{rng.choice((0, 1, 50))}"
        for _ in range(1 + seed)
    ]
    graph = ccc.read_graph(
        "\n".join(["source,target,color,weight", "0,4,x,1", *rows]).encode(), weight="weight"
    )
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.filterwarnings("ignore", "No groups")
        assert np.isfinite(ccc.cluster(graph, prices="auto").priced.total)


def test_a_worth_for_a_color_that_is_not_there_is_noted():
    with pytest.warns(UserWarning, match="no color .*dislke"):
        result = ccc.cluster(ccc.sample("monastery"), "pivot", prices=ccc.Prices(colors={"dislke": -1}))
    assert len(result.notes) == 1


@pytest.mark.parametrize(("nodes", "groups"), [(12, 3), (60, 2), (60, 12)])
def test_the_note_on_a_similarity_for_every_pair_gives_a_weight_that_finds_the_groups(nodes, groups):
    graph = ccc.read_graph(similarities(nodes, groups))
    with pytest.warns(UserWarning, match="Most pairs have an edge"):
        (note,) = ccc.cluster(graph, prices="auto").notes
    least = float(re.search(r"ccc.min_weight\(graph, (.*)\)", note)[1])
    result = ccc.cluster(ccc.min_weight(graph, least), prices="auto")
    assert adjusted_rand_index(result.labels, np.array(graph.nodes, int) % groups) == 1


def test_a_sparse_graph_without_groups_is_not_told_to_drop_edges():
    rows = planted({"tie": (0.1, 0.1)}, lambda rng, inside: rng.random(len(inside)))
    graph = ccc.read_graph(rows.to_csv(index=False).encode())
    assert notes_on(fit(graph, ccc.Monitor())) == (NO_STRUCTURE,)
