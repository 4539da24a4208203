"""Exercises as a student meets them."""

import json
import re
from itertools import combinations

import pytest
from driving import App
from playwright.sync_api import expect

from ccc_explorer.course import facts
from ccc_explorer.course.exercises import questions

pytestmark = pytest.mark.still

LINK = "learn?lesson=exercises&level=2&set=7"


def cost_in(seed):
    return questions.clustering_to_price(questions.graph_for(seed, 2, 1)).cost.total


def test_the_first_click_after_typing_checks_and_marks_of_an_earlier_version_keep_their_meaning(app):
    titles = ["Who joins?", "Bad triplet", "Optimum"]
    place = {"solved": [*(f"exercise 7 2 {title}" for title in titles), "exercise 7 1 Cost"]}
    app.inject(f"localStorage.setItem('ccc-place', {json.dumps(json.dumps(place))})")
    app.open(LINK)
    app.shows("3 of 4 right on the basics. ✓ Who joins? ✓ Bad triplet ✓ Optimum")
    app.press("Cost")
    app.page.get_by_role("spinbutton", name="Your answer").fill(str(cost_in(7)))
    app.button("Check").click(force=True, delay=20)
    app.shows("4 of 4 right")


def test_a_reload_keeps_what_was_solved_and_a_shown_answer_does_not_count_but_a_fresh_one_does(app):
    def answer(number):
        app.page.get_by_role("spinbutton", name="Your answer").fill(str(number))
        app.press("Check")

    run = questions.first_cluster(questions.graph_for(7, 2, 0), 2)
    pivot = questions.pivot_of(run)
    joiners = [
        name
        for v, name in enumerate(run.graph.names)
        if run.labels[v] == run.labels[pivot[0]] and v not in pivot
    ]
    app.open(LINK)
    for name in joiners:
        app.click_node(name)
    app.press("Check")
    app.shows(f"✓ {joiners[0]} joins: its edges to both ends")
    app.press("Cost")
    answer(99)
    app.shows(f"It costs {cost_in(7)}.")
    app.settle()

    app.open(LINK)
    app.shows("1 of 4 right")
    app.press("Cost")
    expect(app.page).to_have_url(re.compile("fresh=1"))
    app.open(f"{LINK}&question=Cost")
    answer(cost_in(7))
    app.shows("Right.")
    app.shows("1 of 4 right")
    app.press("Try a fresh one")
    answer(cost_in(1_000_007))
    app.shows("2 of 4 right on the basics. ✓ Who joins? ✓ Cost (a fresh one)")


def test_a_bad_triplet_is_clicked_an_optimum_is_asked_for_and_the_level_goes_into_the_link(app):
    graph = questions.graph_for(7, 2, 2)
    triplet = next(
        three for three in combinations(range(graph.n_nodes), 3) if facts.judge_triplet(graph, three)[0]
    )
    app.open(LINK)
    app.press("Bad triplet")
    for node in triplet:
        app.click_node(graph.names[node])
    app.press("Check")
    app.shows("✓ Bad triplet")
    app.press("Optimum")
    app.shows(f"Your cost is {questions.graph_for(7, 2, 3).n_edges}:")
    app.press("Who joins?")
    app.press("Hard")
    expect(app.page).to_have_url(re.compile("level=3"))
    app.draws(10)


def test_an_answer_shown_in_one_tab_does_not_count_in_another(app):
    other = App(app.page.context.new_page(), app.url)
    for tab in (app, other):
        tab.open(f"{LINK}&question=Cost")
    for tab, number in ((other, 99), (app, cost_in(7))):
        tab.page.get_by_role("spinbutton", name="Your answer").fill(str(number))
        tab.press("Check")
        app.shows("You have seen this answer")
    app.shows("Right.")
    app.shows("0 of 4 right")
