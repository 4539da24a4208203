"""Two results side by side, the way into the player, and the way back."""

from urllib.parse import quote

import pytest

import ccc_explorer as ccc
from ccc_explorer.pictures import story
from ccc_explorer.pictures.story import pivots_taken
from pages.panels import steps_controls
from pages.panels.steps_decision import WHAT_IF

WORM = "compare?graph=celegans&algorithm=vote&seed=5&A=greedy_expansion&B=pivot"


def open_close_up(visitor, place=0):
    visitor.until(lambda: [one for one in visitor.page.button if one.key == f"rank-{place}"])[0].click()
    visitor.run()


def switch_by(visitor, label):
    visitor.press(label)
    visitor.stay()


def frame_on_show(visitor):
    return visitor.picture["player"]["frames"][visitor.picture["step"]]


def test_a_hairball_is_drawn_as_a_matrix_with_no_flow_chart(visitor):
    visitor.open(WORM)
    visitor.shows("Just 3 clusters lose")
    visitor.shows("Leaving everyone alone would cost 227 less than B.")
    assert [
        "sankey" in one.proto.spec.partition('"layout"')[0] for one in visitor.page.get("plotly_chart")
    ] == [False] * 2
    visitor.enter("toggle", "Draw nodes", True)
    assert "the cleaner picture may cost more" in visitor.picture["note"]


@pytest.mark.parametrize("arrival", ["stay", "reload", "other browser"])
def test_a_cluster_leads_to_its_decision_and_back(visitor, arrival, monkeypatch):
    monkeypatch.setattr(steps_controls, "SMOOTH_NODES", 100)  # so the steps are coarse
    visitor.open(WORM)
    open_close_up(visitor, 1)
    visitor.shows("This cluster of 17 lacks 91 of its 136 pairs, and loses")
    visitor.draws(17)
    query, settings = visitor.query, visitor.user.settings
    switch_by(visitor, "Watch it happen")
    assert frame_on_show(visitor)["text"] == "URXR is the pivot. Its free neighbors: 16."
    graph = ccc.sample("celegans")
    visitor.choose(WHAT_IF, str(graph.index("RIR")))
    if arrival == "reload":
        visitor.reload()
    elif arrival == "other browser":
        visitor.open(f"steps?{visitor.query}")
    cost = ccc.cluster(graph, "pivot", pivots=["SMBDR", "RIR"]).cost.total
    visitor.shows(f"With RIR the run costs {cost:,}. That is {abs(cost - 2738)} ")
    assert frame_on_show(visitor)["text"].startswith("RIR is the pivot")
    switch_by(visitor, "Back to the comparison")
    visitor.shows("This cluster of 17 lacks")
    assert (visitor.query, visitor.user.settings) == (query, settings)
    visitor.go("Step by step")
    assert visitor.tells("Vote starts")


def test_other_pivots_are_listed_with_their_costs_and_clusters_keep_their_numbers(visitor):
    graph = ccc.sample("florentine")
    result = ccc.cluster(graph, "pivot")
    ((first,), *_) = pivots_taken(ccc.cluster(graph, "pivot", trace=True))
    visitor.open(f"steps?graph=florentine&run=pivot&cluster={result.labels[first] + 1}")
    others = [node for node in graph.nodes if node != graph.nodes[first]]
    costs = sorted(ccc.cluster(graph, "pivot", pivots=[node]).cost.total for node in others)
    assert [int(text.split()[-1]) for text in visitor.control("selectbox", WHAT_IF).options] == costs
    visitor.open("steps?graph=aucs&run=pivot&cluster=1")
    assert all(tag["number"] == str(tag["cluster"] + 1) for tag in visitor.picture["player"]["clusters"])


def test_another_pivot_can_be_undone(visitor):
    visitor.open("steps?graph=florentine&run=pivot&cluster=1")
    visitor.control("selectbox", WHAT_IF).select_index(0)
    visitor.run()
    visitor.shows("some of that is luck")
    visitor.press("Undo")
    visitor.shows("The whole run costs")


@pytest.mark.parametrize(
    ("link", "words"),
    [
        ("run=pivot&cluster=99", "no cluster with that number"),
        ("run=pivot&cluster=1&play.instead=x", "not free"),
    ],
)
def test_a_damaged_link_to_a_decision_gets_a_message(visitor, link, words):
    visitor.open(f"steps?graph=florentine&{link}")
    visitor.shows(words)
    switch_by(visitor, "Back to the comparison")
    assert visitor.page_name == "compare"


def test_it_says_why_there_is_no_decision(visitor, monkeypatch):
    visitor.open("compare?graph=aucs&A=attribute:role&B=greedy_vote")
    open_close_up(visitor)
    visitor.shows("an attribute or a result of your own has no run")
    monkeypatch.setattr(story, "MAX_NODES", 50)
    visitor.open("compare?graph=aucs&A=pivot&B=greedy_vote")
    open_close_up(visitor)
    visitor.shows("the player takes up to 50 nodes")


@pytest.mark.parametrize("link", ["", "?algorithm=greedy_vote", "?algorithm=pivot&model=hamming"])
def test_a_race_opens_on_two_algorithms(visitor, link):
    visitor.open(f"steps{link}")
    visitor.enter("button_group", "Mode", "race")
    assert visitor.picture["player"]["title"] != visitor.picture["rival"]["title"]


@pytest.mark.parametrize("graph", ["aucs", "celegans"])
def test_at_different_prices_no_costs_are_ranked(visitor, graph):
    visitor.open(f"cluster?graph={graph}&algorithm=pivot&missing=0.2")
    visitor.tab("Keep and load")
    visitor.press("Keep")
    (title,) = visitor.user.graphs.shown.here.kept
    visitor.open(f"compare?graph={graph}&A=kept:{quote(title)}&B=greedy_vote", visitor.store)
    visitor.shows("no costs are compared")
    visitor.shows("ignores the prices")
    open_close_up(visitor)
    visitor.shows("B splits these")
    assert "lose" not in visitor.words


def test_a_close_up_ends_when_the_results_change(visitor):
    visitor.open("compare?graph=aucs&A=pivot&B=greedy_vote")
    open_close_up(visitor)
    visitor.shows("This cluster of")
    visitor.choose("Graph", "C. elegans")
    visitor.shows("Just 3 clusters")
    assert "This cluster of" not in visitor.words
