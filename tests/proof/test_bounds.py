import json
import re

import pytest
from truth import optimum, varied_graph

import ccc_explorer as ccc
from ccc_core.proof.gaps import gap_in_words
from ccc_core.proof.stars import packing_bound
from ccc_core.proof.triplets import secondary_degrees
from ccc_core.proof.whole_stars import greedy_bound
from ccc_explorer.pictures.story import story
from pages.charts.study_charts import distribution_chart


@pytest.mark.parametrize("seed", range(84))
@pytest.mark.slow
def test_no_bound_is_above_the_optimum(seed):
    graph = varied_graph(seed)
    best = optimum(graph)
    assert best - 2 <= packing_bound(graph, 5, ccc.Monitor()) <= best
    assert (best > 3) <= greedy_bound(graph, lambda: False) <= best
    assert secondary_degrees(graph).sum() / 2 <= best
    assert ccc.lower_bound(graph) == best
    weak, strong = (
        ccc.cluster(graph, "lp_rounding", relaxation=kind).lower_bound for kind in ("papers", "strong")
    )
    assert weak - 1e-6 <= strong <= best + 1e-6


@pytest.mark.slow
def test_the_bound_of_a_large_graph_is_close_below_a_known_cost():
    graph = ccc.generate("anava", n=600, k=30, p=0.01)
    planted = ccc.Clustering.from_labels(graph, graph.ground_truth).cost.total
    assert 0.9 * planted <= ccc.lower_bound(graph) <= ccc.cluster(graph).cost.total <= planted


def test_hamming_has_a_bound_until_the_sets_of_colors_are_too_many():
    assert ccc.lower_bound(varied_graph(1), model="hamming") == optimum(varied_graph(1), "hamming")
    with pytest.raises(ccc.InputError, match="sets of colors"):
        ccc.lower_bound(ccc.generate("counterexample", n=30), model="hamming")


def test_a_gap_is_rounded_up():
    assert gap_in_words(10, 9.2) == "proven optimal"
    assert gap_in_words(10_001, 10_000) == "at most 0.1% above the best possible"


def test_a_gap_over_a_bound_of_zero_is_a_short_figure():
    assert gap_in_words(1 / 3, 0) == "at most 0.34 above the best possible"


def test_a_chart_rounds_its_bound_down():
    runs = ccc.compare(ccc.sample("florentine"), ["pivot"], 2, workers=1)
    chart = distribution_chart(runs, "cost", "Cost", 12.796)
    assert chart.layout.annotations[0].text == "lower bound 12.79"


def test_the_animation_rounds_a_bound_down():
    result = ccc.cluster(ccc.sample("florentine"), "exact", trace=True, prices=ccc.Prices(0.2125))
    told = re.findall(r"costs? less than (\d+(?:\.\d+)?)", json.dumps(story(result, {})))
    assert 0 <= result.priced.total - max(map(float, told)) < 0.01
