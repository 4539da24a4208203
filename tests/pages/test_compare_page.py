import io
from urllib.parse import urlencode

import pandas as pd

import ccc_explorer as ccc
from ccc_core.running.registry import set_own_algorithms


def finished(visitor):
    visitor.control("download_button", "Offline page")
    return visitor.picture


def the_two(visitor):
    return [visitor.control("selectbox", f"Result {side}").value for side in "AB"]


def test_the_page_opens_on_a_dozen_results_that_differ(visitor):
    visitor.open("compare")
    tiles = finished(visitor)["tiles"]
    assert (visitor.user.title, len(tiles)) == ("AUCS", 12)
    assert len({tuple(tile["labels"]) for tile in tiles}) >= 10


def test_an_earlier_link_shows_its_entries_and_a_click_opens_the_cheapest_beside(visitor):
    visitor.open("compare?graph=aucs&A=pivot:seed=2&B=vote&C=greedy_vote&D=attribute:role")
    titles = [tile["title"] for tile in finished(visitor)["tiles"]]
    assert titles == ["Pivot, seed 2", "Vote", "GreedyVote", "Attribute: role"]
    visitor.pick(member="B")
    visitor.reload()
    assert the_two(visitor) == ["B", "C"]


def test_an_earlier_link_to_many_seeds_shows_its_algorithms(visitor):
    options = urlencode({"seeds.algorithms": '["Pivot", "Deep Cluster"]', "seeds.count": 3})
    visitor.open(f"compare?graph=florentine&A=anneal&B=vote&tab=seeds&{options}")
    tiles = finished(visitor)["tiles"]
    assert [tile["title"] for tile in tiles] == ["Pivot", "Deep Cluster"]
    assert len(pd.read_csv(io.BytesIO(visitor.download("Runs")))) == 6
    assert len(pd.read_csv(io.BytesIO(visitor.download("Full table")))) == 2
    worst = tiles[0]["runs"][-1]
    visitor.pick(member=worst["key"])
    assert sum(visitor.picture["panels"][0]["cost"]) == worst["cost"]


def test_a_broken_entry_leaves_the_others(visitor):
    visitor.open("compare?graph=aucs&model=hamming&A=pivot&B=chromatic_balls&tab=wall")
    works, broken = finished(visitor)["tiles"]
    assert "cost" in works
    assert "no form for color sets" in broken["warnings"][0]
    visitor.tab("Two side by side")
    visitor.shows("B has no result")


def test_the_users_functions_are_entries_and_one_may_crash(visitor):
    def pairs(graph, rng):
        return [set(next(iter(graph.edges)))]

    def crashes(graph, rng):
        raise KeyError("oops")

    set_own_algorithms([pairs, crashes])
    try:
        visitor.open("compare?graph=two_triangles")
        *others, broken = finished(visitor)["tiles"]
    finally:
        set_own_algorithms([])
    assert ["cost" in tile for tile in others] == [True] * 13
    assert "oops" in broken["warnings"][0]


def test_the_sliders_value_reaches_the_link_and_opens_its_run(visitor):
    visitor.open("compare?graph=florentine&A=pivot&B=greedy_vote&wall.varies=value")
    tile = finished(visitor)["tiles"][2]
    visitor.pick(step=2)
    assert "wall.value=0.2" in visitor.query
    visitor.reload()
    assert finished(visitor)["slider"]["step"] == 2
    visitor.pick(member=tile["key"], step=2)
    result = ccc.cluster(ccc.sample("florentine"), "greedy_vote", epsilon=0.2)
    assert [node["cluster"] for node in visitor.picture["panels"][0]["nodes"]] == result.labels.tolist()


def test_the_steps_of_a_price_are_not_ranked(visitor):
    visitor.open("compare?graph=two_triangles&A=anneal:effort=fast&B=pivot&wall.varies=value")
    assert finished(visitor)["note"].startswith("Each step has its own prices")


def test_a_pair_that_names_no_entry_says_so(visitor):
    visitor.open("compare?graph=two_triangles&A=pivot&B=vote&tab=pair&pair.a=Q&pair.b=A:epsilon=7")
    visitor.shows("is not among the entries")
    assert the_two(visitor) == ["A", "B"]


def test_an_earlier_link_with_two_entries_opens_them_side_by_side(visitor):
    visitor.open("compare?graph=florentine&A=pivot&B=vote")
    visitor.shows("From A to B")
    visitor.open("compare?graph=florentine")
    visitor.press("Keep two")
    visitor.open(f"compare?{visitor.query}")
    assert len(finished(visitor)["tiles"]) == 2
