import pytest
from truth import counted_cost, random_graph

import ccc_explorer as ccc


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"algorithm": "pivott"}, "Did you mean 'pivot'"),
        ({"algorithm": "greedy_vote", "epsilon": 7}, "from 0.01 to 1"),
        ({"algorithm": "pivot", "k": 3}, "no parameter 'k'"),
        ({"algorithm": "vote", "model": "hamming"}, "Pick Annealing"),
        ({"algorithm": "chromatic_balls"}, "reduce the graph"),
        ({"seed": -1}, "whole number"),
    ],
)
def test_bad_arguments_name_the_remedy(arguments, words):
    with pytest.raises(ccc.InputError, match=words):
        ccc.cluster(random_graph(3, 11, 0.6, multi=0.5), **arguments)


@pytest.mark.parametrize("name", [name for name, entry in ccc.ALGORITHMS.items() if entry.size_limit])
def test_too_large_a_graph_is_refused(name):
    with pytest.raises(ccc.InputError, match=r"limit is.*Pick Annealing"):
        ccc.cluster(ccc.generate("bonchi", n=30_000, K=1_000, q=0), name)


class StopAfter(ccc.Monitor):
    """Presses Stop at a given report of progress, and remembers them all."""

    def __init__(self, reports):
        super().__init__()
        self.reports, self.messages = reports, []

    def report(self, fraction, message=""):
        self.messages.append(message)
        if len(self.messages) >= self.reports:
            self.stop()


@pytest.mark.parametrize("name", ["anneal", "exact"])
def test_a_stopped_run_returns_its_best(name):
    graph, monitor = ccc.sample("aucs"), StopAfter(15)
    result = ccc.cluster(graph, name, monitor=monitor)
    lowest_reported = int(monitor.messages[14].split()[-1])
    assert result.stopped
    assert len(monitor.messages) < 20
    assert sum(counted_cost(result)) <= lowest_reported < 0.7 * graph.n_edges


def test_a_stopped_lp_keeps_the_bound_that_it_reached():
    graph = ccc.keep_colors(ccc.sample("aucs"), ["work", "leisure"])
    result = ccc.cluster(graph, "lp_pivot", monitor=StopAfter(200))
    assert result.stopped
    assert 0 < result.lower_bound < ccc.cluster(graph, "lp_pivot").lower_bound


@pytest.mark.parametrize("algorithm", ["chromatic_balls", "lazy_chromatic_balls"])
def test_first_colors_runs_on_the_reduced_graph_and_scores_the_whole(algorithm):
    graph = ccc.sample("aucs")
    result, reduced = (
        ccc.cluster(graph, algorithm, first_colors=True),
        ccc.cluster(ccc.reduce_colors(graph), algorithm),
    )
    colors = dict(enumerate(reduced.cluster_colors))
    assert result.graph is graph
    assert result.labels.tolist() == reduced.labels.tolist()
    assert result.cost == ccc.Clustering.from_labels(graph, reduced.labels, colors).cost
