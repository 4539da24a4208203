"""Every part of the course is shown at every position of its controls, and what it says there is true."""

import re
from itertools import product
from pathlib import Path
from statistics import mean

import pytest
import truth
from streamlit.testing.v1 import AppTest

import ccc_explorer as ccc
from pages.lessons import (
    alternating,
    balls,
    course,
    deep_cluster,
    expansion,
    facts,
    lazy_balls,
    linear_program,
    pivot,
    reduction,
    rounding,
    voting,
)
from pages.lessons.examples import graph_of
from pages.lessons.weak_spot import RUNS
from pages.state.shown.drawings import PENS, sketch_of, text_of

LEARN = Path(__file__).parents[2] / "pages/learn.py"
SCRIPT = f"""
import runpy
from pages.state.current import turn_to_page
from pages.widgets import navigation
navigation._running.app = True
turn_to_page("learn")
runpy.run_path({str(LEARN)!r})
"""
TAUGHT = (pivot, balls, lazy_balls, alternating, reduction, deep_cluster, expansion, voting, rounding)


def opened(name):
    page = AppTest.from_string(SCRIPT, default_timeout=120)
    page.query_params["lesson"] = name
    return page.run()


def words_of(page):
    assert not page.exception
    return " ".join(one.value for kind in (page.markdown, page.info, page.success) for one in kind)


def positions(name):
    """What the part says for each combination of its sliders and choices."""
    page = opened(name)
    controls = [(one, range(int(one.min), int(one.max) + 1)) for one in page.slider]
    controls += [(one, [float(text) for text in one.options]) for one in page.select_slider]
    controls += [
        (one, CHOICES[one.label]) for one in (*page.radio, *page.button_group) if one.label in CHOICES
    ]
    for values in product(*(options for _, options in controls)):
        for (control, _), value in zip(controls, values, strict=True):
            (now,) = (one for one in page.get(control.type) if one.label == control.label)
            now.set_value(int(value) if control.label == "Runs" else value)
        yield values, words_of(page.run())


CHOICES = {
    "Program": list(linear_program.PROGRAMS),
    "Show": reduction.VIEWS,
    "Worth of the hostile colors": (1.0, 0.0, -1.0),
}


def numbers(words):
    return [float(text) for text in re.findall(r"\*\*(\d+(?:\.\d+)?)", words)]


def on_reduction(values, words):
    graph = reduction.graph_with(spokes := values[0])
    assert ("as many blue edges" in words, "Orange leads" in words) == (spokes == 3, spokes > 3)
    assert (facts.color_between(facts.reduced(graph), "A", "B") is None) == ("blue edges fall away" in words)
    assert graph.n_edges - facts.reduced(graph).n_edges <= 2 * numbers(words)[1]
    assert numbers(words)[0] <= 3 * numbers(words)[1]


def on_the_gap(values, words):
    (leaves, program), (bound, best, gap) = values, numbers(words)
    assert best == leaves - 1
    assert bound == (leaves / 2 if program == "lp_clustering" else best)
    assert ("the gap closes" in words) == (gap == 1)


def on_sets(values, words):
    reduced, kept = numbers(words)
    assert (reduced, kept) == (values[0] * (values[0] - 1) // 2, values[0])


def on_prices(values, words):
    assert f"**only if** over {values[0] / (1 + values[0]):.1%}" in words


def on_foes(values, words):
    assert values[0] == 0 or ("**3 clusters**" if values[0] < 0 else "**1 cluster**") in words


CLAIMS = {
    "reduction": on_reduction,
    "lp-fails": on_the_gap,
    "sets": on_sets,
    "prices": on_prices,
    "foes": on_foes,
}


@pytest.mark.slow
@pytest.mark.parametrize("name", course.PARTS)
def test_each_part_at_each_position(name):
    for values, words in positions(name):
        assert not re.search(r"α|T_max|planted|effort=|blue class", words)
        CLAIMS.get(name, lambda *_: None)(values, words)


@pytest.mark.parametrize(
    ("lesson", "members"),
    [
        (pivot, "ABDE"),
        (balls, "ABC"),
        (lazy_balls, "ABCD"),
        (reduction, "ABD"),
        (deep_cluster, "ABCD"),
        (expansion, "ABCD"),
        (voting, "ABCD"),
        (rounding, "ABC"),
    ],
)
def test_a_guess_has_the_answer_that_its_reasons_give(lesson, members):
    assert set(members) in lesson.TAUGHT.run().communities()


def decisions(lesson):
    run = lesson.TAUGHT.run()
    return [(one.step.name, run.graph.nodes[one.node], one.value, round(one.limit, 2)) for one in run.trace]


def test_the_numbers_in_the_reasons_are_those_of_the_runs():
    assert {("GROW", "C", 2, 1), ("PASS", "H", 1, 3)} <= set(decisions(deep_cluster))
    assert {("SAMPLE", "C", 0, 0), ("LEAVE", "H", -1, 0), ("GROW", "D", 1, 0)} <= set(decisions(expansion))
    assert {("JOIN", "C", 2, 1.1), ("JOIN", "D", 2.5, 1.65), ("REJECT", "E", 2, 2.2)} <= set(
        decisions(voting)
    )
    weak = graph_of(expansion.WEAK_SPOT.drawing(0))
    assert {"C", "D"} in ccc.cluster(weak, "greedy_expansion", pivots=[("D", "E")]).communities()
    graph = graph_of(alternating.TAUGHT.drawing)
    paid = [
        ccc.disagreements(ccc.Clustering.from_labels(graph, one))
        for one in (alternating.BEFORE, alternating.AFTER)
    ]
    pairs = [
        sorted((row.source + row.target).replace("D", "") for row in one.itertuples() if "D" in row[1:3])
        for one in paid
    ]
    assert pairs == [list("ACFG"), list("BE")]
    run = rounding.TAUGHT.run()
    values = {run.graph.nodes[u] + run.graph.nodes[v]: y for u, v, _, y in facts.lp_values(run)}
    assert [values[pair] for pair in ("AB", "AC", "BD", "AD", "DF")] == [1, 1, 0.5, 0.5, 0.5]
    assert {"D"} in run.communities()
    assert sorted(pair for pair, y in values.items() if y < 1) == ["AD", "BD", "CD", "DE", "DF", "DG"]


def changed(drawing, edits):
    """Each edit is a pair and its new color, or - for none."""
    sketch = sketch_of(drawing)
    for pair, color in (edit.split(":") for edit in edits.split()):
        sketch["edges"] = [edge for edge in sketch["edges"] if set(edge[:2]) != set(pair)]
        sketch["edges"] += [] if color == "-" else [(*pair, PENS.index(color))]
    return text_of(sketch)


SOLUTIONS = (
    "CD:blue",
    "BD:blue",
    "AE:blue",
    "DF:orange DG:orange",
    "BD:orange",
    "BH:blue BC:-",
    "AE:blue",
    "BE:blue",
    "DF:- DG:- DE:-",
)


@pytest.mark.parametrize(("lesson", "edits"), list(zip(TAUGHT, SOLUTIONS, strict=True)))
def test_a_task_is_open_at_first_and_can_be_solved(lesson, edits):
    taught = lesson.TAUGHT
    assert not taught.is_solved(taught.run())
    assert taught.is_solved(taught.run(changed(taught.drawing, edits)))
    assert not taught.is_solved(taught.run("X10.10_Y90.90~"))


@pytest.mark.parametrize(
    "spot", [one.WEAK_SPOT for one in TAUGHT if hasattr(one, "WEAK_SPOT")], ids=lambda spot: spot.name
)
@pytest.mark.slow
def test_an_algorithm_fails_on_its_weak_spot_and_the_next_does_better(spot):
    for size in range(spot.slider.low, spot.slider.high + 1) if spot.slider else [0]:
        graph = graph_of(spot.drawing(size))
        costs, best = facts.costs_by_seed(graph, spot.algorithm(size), RUNS), facts.optimum(graph).cost.total
        assert graph.n_nodes > 7 or best == truth.optimum(graph)
        assert max(costs) > best
        assert not spot.better or mean(facts.costs_by_seed(graph, spot.better, RUNS)) < mean(costs)


def test_the_links_of_the_last_release_open_the_same_subjects():
    subjects = {
        "problem": "The problem",
        "colors": "Why colors matter",
        "triplets": "Bad triplets",
        "pivots": "Chromatic Balls",
        "three": "Pivot Its guarantee",
        "reduction": "Reduce and Cluster",
        "sets": "Several colors",
        "lp": "The program",
        "rounding": "roundings",
        "prices": "Sparse groups",
        "which": "Which algorithm",
        "beat": "Beat",
        "exercises": "Exercises",
    }
    assert len(course.LESSONS) <= len(subjects)
    for name, words in subjects.items():
        assert words in f"{course.TITLE_OF[name]} {course.PARTS[name].label}"


@pytest.mark.parametrize("spokes", range(1, 8))
def test_the_hubs_cluster_is_drawn_in_one_piece(spokes):
    run = ccc.cluster(reduction.graph_with(spokes), "reduce_then", then="exact")
    shown = reduction.tidied(run)
    (ends,) = (sorted(cluster - set("ABCD")) for cluster in shown.communities() if "A" in cluster)
    assert "EFGHIJK".startswith("".join(ends))
    assert shown.cost == run.cost


def test_only_b_is_left_without_a_color_before_lots_are_drawn():
    run = ccc.cluster(graph_of(rounding.LOT_DRAWING), "lp_clustering", relaxation="papers", trace=True)
    colorless = [one.node for one in run.trace if one.step.name == "PRIMARY" and one.color < 0]
    assert colorless == [run.graph.index("B")]
