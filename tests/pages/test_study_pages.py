import io

import pandas as pd


def test_stopping_a_sweep_keeps_what_is_done(visitor):
    visitor.open("experiments")
    visitor.choose("Experiment", "klodt2")
    visitor.enter("button_group", "Add", ["Annealing, fitted"])
    visitor.shows("of 374 runs, about")
    visitor.until(lambda: visitor.page.get("plotly_chart"))
    visitor.press("Stop")
    visitor.shows("which are kept")
    runs = pd.read_csv(io.BytesIO(visitor.download("Runs")))
    assert 0 < len(runs) < 374
    visitor.shows(f"Stopped after {len(runs):,} runs")


def test_a_hard_graph_is_found_has_a_link_and_opens_as_a_race(visitor):
    visitor.open("compare?A=chromatic_balls&B=vote&hard.against=optimum&hard.n=5&hard.time_limit=2")
    visitor.press("Search")
    visitor.shows("times as much as the optimum")
    visitor.open(f"compare?{visitor.query}")
    visitor.shows("times as much as the optimum")
    visitor.press("Race them")
    assert len(visitor.picture["panels"]) == 2
    assert "graph=drawn" in visitor.query


def test_a_pivot_that_fell_away_is_taken_back(visitor):
    visitor.open("steps?graph=neighbors&algorithm=greedy_expansion_reduced&pivots=4.5")
    visitor.shows("has fallen away")
    assert "pivots=4.5" not in visitor.query


def test_a_lesson_leaves_the_algorithm_for_the_next_upload_alone(visitor):
    visitor.open("learn?lesson=vote-watch")
    visitor.wish(part="vote-watch", demo="")
    assert visitor.tells("GreedyVote starts on 15 nodes")
    visitor.go("Graph")
    visitor.upload("ties.csv", b"source,target\nAda,Bo\nBo,Cy")
    visitor.go("Cluster")
    assert visitor.control("selectbox", "Algorithm").value == "anneal"
