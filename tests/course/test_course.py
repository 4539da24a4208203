"""Every part of the course is recorded at every position of its controls, and what it says there is true."""

import re
from collections import Counter
from itertools import combinations
from statistics import mean

import pytest
import truth

import ccc_explorer as ccc
from ccc_explorer.course import contents, facts
from ccc_explorer.course.description import Screen, screens_of
from ccc_explorer.course.examples import Change, changed, graph_of
from ccc_explorer.course.lessons import (
    alternating,
    balls,
    deep_cluster,
    expansion,
    lazy_balls,
    pivot,
    reduction,
    rounding,
    voting,
)
from ccc_explorer.course.lessons.weak_spot import RUNS

TAUGHT = (pivot, balls, lazy_balls, alternating, reduction, deep_cluster, expansion, voting, rounding)


def words_of(scene):
    html = " ".join(block.get("html", "") for block in scene["blocks"])
    return re.sub("</?strong>", "**", html)


def positions(name):
    """The options that are chosen, the words and the picture, for each position of a part's controls."""
    for screen in contents.recorded(name).values():
        controls = [block["control"] for block in screen.scene["blocks"] if "control" in block]
        chosen = [one["options"][place] for one, place in zip(controls, screen.positions, strict=True)]
        yield chosen, words_of(screen.scene), screen.scene.get("picture")


def numbers(words):
    return [float(text) for text in re.findall(r"\*\*(\d+(?:\.\d+)?)", words)]


def labels_in(picture):
    return [node["label"] for node in picture["panels"][0]["nodes"]]


def sizes_in(picture):
    return sorted(Counter(node["cluster"] for node in picture["panels"][0]["nodes"]).values(), reverse=True)


def paid_in(picture):
    """Each panel's cost, counted from what is drawn."""
    sets = {frozenset((edge["from"], edge["to"])): picture["sets"][edge["set"]] for edge in picture["edges"]}

    def pays(one, other):
        colors = sets.get(frozenset((one["id"], other["id"])))
        if one["cluster"] != other["cluster"]:
            return colors is not None
        return colors is None or picture["sets"][one["paint"]][0] not in colors

    return [sum(pays(*pair) for pair in combinations(panel["nodes"], 2)) for panel in picture["panels"]]


def on_reduction(chosen, words, picture):
    spokes, (reduced, best) = int(chosen[0]), numbers(words)
    assert ("as many blue edges" in words, "Orange leads" in words) == (spokes == 3, spokes > 3)
    if chosen[1] == "What remains":
        assert any({edge["from"], edge["to"]} == {0, 1} for edge in picture["edges"]) == (spokes <= 3)
        assert 6 + spokes - len(picture["edges"]) <= 2 * best
    elif chosen[1] != "The graph":
        assert paid_in(picture) == [best if chosen[1] == "The optimum" else reduced]
    assert reduced <= 3 * best


def on_the_gap(chosen, words, picture):
    leaves, (bound, best, gap) = int(chosen[0]), numbers(words)
    values = {labels_in(picture)[u] + labels_in(picture)[v]: y for u, v, _, y in picture["weights"]}
    assert best == leaves - 1
    assert ("The gap closes" in words) == (gap == 1)
    if chosen[1] == "On pairs":
        assert (bound, values) == (leaves / 2, {f"A{leaf}": 0.5 for leaf in labels_in(picture)[1:]})
    else:
        members = re.findall("[A-K]", re.search("one cluster whole: (.*?)\\.", words)[1])
        assert (bound, values) == (best, dict.fromkeys(map("".join, combinations(members, 2)), 1))


def on_colors(_, words, picture):
    assert numbers(words) == paid_in(picture)


def on_sets(chosen, words, picture):
    size = int(chosen[0])
    assert numbers(words) == paid_in(picture) == [size * (size - 1) // 2, size]


def on_prices(chosen, words, picture):
    price, sizes = float(chosen[0]), sizes_in(picture)
    assert f"**only if** over {price / (1 + price):.1%}" in words
    assert re.search(rf"\*\*{sum(size > 1 for size in sizes)} clusters?\*\* and {sizes.count(1)} lone", words)


def on_foes(chosen, words, picture):
    groups = [str(size) for size in sizes_in(picture) if size > 1]
    assert re.findall(r"\d+", re.search("of ([^.]*) monks, and", words)[1]) == groups
    assert len(groups) == {"1": 1, "−": 3}.get(chosen[0][0], len(groups))


def on_a_weak_spot(_, words, picture):
    worst, best = re.search(r"(\d+) at worst. The optimum is \*\*(\d+)", words).groups()
    assert paid_in(picture) == [int(worst), int(best)]


def on_a_change(chosen, words, picture):
    assert ("CCC Explorer, lets you" in words) == (chosen == ["As it is"])
    assert paid_in(picture) == numbers(words)[:1]


def on_the_guarantee(chosen, _, picture):
    assert f"costs {paid_in(picture)[0]}." in picture["note"]
    assert chosen[1].split("–") == [labels_in(picture)[node] for node in picture["triplets"][0][1:]]


def on_a_refusal(_, words, picture):
    (values,) = (frame["weights"] for frame in picture["player"]["frames"] if frame["step"] == "RELAX")
    names = labels_in(picture)
    ball = {names[u + v - 1]: 1 - y for u, v, _, y in values if 1 in (u, v) and y > 0.5}
    assert "B, holds A, C and F, each at a distance of ⅓" in words
    assert ball == pytest.approx(dict.fromkeys("ACF", 1 / 3), abs=0.01)
    assert picture["player"]["ending"].count(picture["player"]["ending"][1]) == 1


def on_votes(_, words, picture):
    frames = picture["player"]["frames"]
    assert [frame["step"] for frame in frames[1:5]] == [*["TRY_EDGE"] * 3, "PIVOT_EDGE"]
    assert len({re.search("scores ([0-9.]+)", frame["text"])[1] for frame in frames[1:4]}) == 3
    assert frames[4]["text"].startswith("A–B")


CLAIMS = {
    "reduction": on_reduction,
    "lp-fails": on_the_gap,
    "sets": on_sets,
    "prices": on_prices,
    "foes": on_foes,
    "three": on_the_guarantee,
    "ball-refused": on_a_refusal,
    "vote-watch": on_votes,
    "colors": on_colors,
}
CLAIMS |= {one.WEAK_SPOT.name: on_a_weak_spot for one in TAUGHT if hasattr(one, "WEAK_SPOT")}
CLAIMS |= {f"{one.TAUGHT.name}-change": on_a_change for one in TAUGHT}


@pytest.mark.slow
@pytest.mark.parametrize("name", contents.PARTS)
def test_each_parts_words_agree_with_its_picture_at_each_position(name):
    for chosen, words, picture in positions(name):
        assert words
        assert not re.search(r"α|T_max|planted|effort=|blue class", words)
        CLAIMS.get(name, lambda *_: None)(chosen, words, picture)


def test_every_position_is_recorded_where_a_control_depends_on_another():
    def describe(screen):
        size = screen.slider("Size", (1, 2, 3), 2)
        screen.say(f"{size} {screen.choice('Which', {str(one): one for one in range(size)})}")

    screens = screens_of(describe)
    assert next(iter(screens)) == "1,0"
    assert {key: screen.scene["blocks"][-1]["html"] for key, screen in screens.items()} == {
        f"{size - 1},{one}": f"<p>{size} {one}</p>" for size in (1, 2, 3) for one in range(size)
    }


def test_an_erased_pivot_is_no_longer_called_the_start():
    def said(drawing):
        contents.PARTS["pivots-change"].redrawn(screen := Screen(), drawing)
        return words_of(screen.scene)

    assert "It starts from the edge A–B." in said(None)
    assert "Without the edge A–B, it starts at random" in said(changed(balls.DRAWING, [Change("AB", None)]))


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


@pytest.mark.parametrize("lesson", TAUGHT)
def test_a_task_is_open_at_first_and_can_be_solved(lesson):
    taught = lesson.TAUGHT
    assert not taught.is_solved(taught.run())
    assert taught.is_solved(taught.run(changed(taught.drawing, taught.solution)))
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
    }
    assert contents.contents()[-1]["parts"][0]["name"] == "exercises"
    for name, words in subjects.items():
        assert words in f"{contents.TITLE_OF[name]} {contents.PARTS[name].label}"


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
