from dataclasses import replace
from itertools import permutations

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from truth import ROUNDS

import ccc_explorer as ccc
from ccc_core.support.monitor import Monitor
from ccc_explorer.analysis.following import AN_ID, FALSE_ALARMS, ONE_VALUE, TOO_FEW, Sample, followings
from ccc_explorer.export.attribute_lines import attribute_lines, lines_html

SIZES = {"few": [30, 20, 10], "many": [12, 6, *[3] * 6, *[2] * 10, 1, 1, 1, 1]}


def clustered(sizes, attributes):
    labels = np.repeat(range(len(sizes)), sizes)
    graph = ccc.ColoredGraph.from_edges((node, node + 1, "x") for node in range(len(labels) - 1))
    return ccc.Clustering.from_labels(replace(graph, attributes=pd.DataFrame(attributes)), labels)


def found_in(sizes, attributes):
    return {one.attribute: one for one in followings(clustered(sizes, attributes), Monitor())}


def random_attributes(rng, n):
    return {
        "even": rng.choice(list("abc"), n),
        "rare": rng.choice(list("ab"), n, p=[0.95, 0.05]),
        "many": rng.choice(list("abcdefghijklmno"), n),
        "normal": rng.normal(size=n),
        "mostly zero": rng.exponential(size=n) * (rng.random(n) < 0.3),
        "with gaps": np.where(rng.random(n) < 0.5, None, rng.choice(list("ab"), n)),
    }


@pytest.mark.parametrize("is_measure", [False, True])
def test_the_mean_and_the_variance_are_those_of_all_shuffles(is_measure):
    labels = np.array([0, 0, 0, 1, 1, 2, 2])
    sample = Sample(labels, np.array([1, 1, 2, 5, 5, 5, 9.0]), is_measure)
    shuffled = [sample.explained(np.array(one)) for one in set(permutations(labels))]
    assert (sample.mean, sample.variance) == pytest.approx((np.mean(shuffled), np.var(shuffled)))


def test_numbers_are_judged_as_kruskal_and_wallis_do():
    values, labels = np.random.default_rng(0).integers(20, size=40), np.arange(40) % 3
    statistic = stats.kruskal(*(values[labels == label] for label in range(3))).statistic
    assert Sample(labels, values, True).explained(labels) == pytest.approx(statistic / 39)


@pytest.mark.parametrize("sizes", SIZES.values(), ids=SIZES)
def test_random_attributes_raise_an_alarm_for_about_one_result_in_20(sizes):
    rng, tries = np.random.default_rng(0), 100 * ROUNDS
    results = (found_in(sizes, random_attributes(rng, sum(sizes))) for _ in range(tries))
    alarms = sum(any(one.follows for one in found.values()) for found in results)
    assert alarms <= stats.binom.ppf(0.99, tries, FALSE_ALARMS)


def test_planted_attributes_are_found_and_ids_are_left_out():
    rng, labels = np.random.default_rng(0), np.repeat(range(3), SIZES["few"])
    attributes = {
        "office": labels.astype(str),
        "age": [f"{age:.1f}" for age in rng.normal(40 + 5 * labels, 5)[:-1]] + ["NA"],
        "row": range(60),
        "staffId": np.arange(60) * 7,
        "mail": [f"m{node // 2 * 2 if node < 9 else node}" for node in range(60)],
        "firm": ["ours"] * 60,
        "note": ["a", "b"] * 5 + [None] * 50,
    }
    found = found_in(SIZES["few"], attributes)
    assert (found["office"].verdict, found["office"].strength) == ("Yes, closely", pytest.approx(1))
    assert (found["age"].follows, found["age"].nodes) == (True, 59)
    reasons = {name: one.left_out for name, one in found.items() if one.left_out}
    assert reasons == {"row": AN_ID, "staffId": AN_ID, "mail": AN_ID, "firm": ONE_VALUE, "note": TOO_FEW}


def test_the_lines_count_each_cluster_and_keep_text_as_text():
    result = clustered([6, 4], {"<b>x": [*["<i>"] * 6, '"q', '"q', '"q', None], "<u>": list("abcdefghij")})
    lines = attribute_lines(result, Monitor())
    assert lines[0].counts == [[6, 0, 0], [0, 3, 1]]
    html = lines_html(result, lines)
    assert "Not tested: &lt;u&gt; (ids" in html
    assert not any(markup in html for markup in ("<b>x", "<i>", '"q', "<u>"))


def test_a_stop_gives_no_verdict():
    (monitor := Monitor()).stop()
    assert attribute_lines(clustered([3, 3], {"side": list("aaabbb")}), monitor) is None
