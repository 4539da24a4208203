import threading

import pytest
from edge_rows import similarities

import ccc_explorer as ccc
from pages.state.background import jobs

HARD = "graph=bonchi&graph.n=100&graph.K=3&graph.p=0.5&graph.q=0.3"


def test_chromatic_balls_runs_on_first_colors_and_leaves_the_graph_alone(visitor):
    visitor.open("?graph=florentine&algorithm=chromatic_balls")
    visitor.costs(ccc.cluster(ccc.sample("florentine"), "chromatic_balls", first_colors=True).cost.total)
    visitor.shows("can take only one color per pair")
    visitor.choose("Algorithm", "anneal")
    visitor.costs(16)


def test_a_refusal_offers_its_remedy_and_a_bad_link_is_explained(visitor):
    visitor.open("?graph=florentine&algorithm=vote&model=hamming")
    visitor.press("Use one color per cluster")
    visitor.draws(15)
    visitor.open("?graph=nothing")
    visitor.shows("There is no sample")


def test_long_work_can_be_stopped(visitor):
    visitor.open(f"?{HARD}&algorithm=exact&time_limit=86400")
    visitor.press("Stop")
    visitor.shows("Stopped early")
    visitor.draws(100)


@pytest.mark.parametrize("page", ["steps?", "compare?A=vote&B=exact:time_limit=0.001&"])
def test_a_result_that_was_cut_short_says_so_on_every_page(visitor, page):
    visitor.open(f"{page}graph=tailorshop&algorithm=exact&time_limit=0.001")
    visitor.shows("Cut short at its limit")
    assert visitor.control("button", "Run again")


def test_a_proof_leads_to_the_optimum(visitor):
    visitor.open("?graph=florentine&algorithm=pivot")
    visitor.shows("above the best possible")
    visitor.press("Show the optimum, 16")
    visitor.costs(16)
    visitor.shows("Proven optimal")


def test_a_proof_at_prices_waits_to_be_asked_for(visitor):
    visitor.open("?graph=two_triangles&algorithm=pivot&missing=0.5")
    visitor.press("Try for a proof")
    visitor.shows("No clustering costs less than")


def test_advice_blames_the_algorithm_where_that_is_the_cause(visitor):
    visitor.open("?graph=celegans&algorithm=pivot")
    visitor.shows("Pivot costs more here than leaving everyone alone")
    visitor.press("Use Annealing")
    visitor.shows("a group needs over half")


def test_an_analyst_finds_larger_groups_and_tunes_them(visitor):
    visitor.open("?graph=celegans")
    visitor.press("Find larger groups")
    fitted = ccc.cluster(ccc.sample("celegans"), prices="auto")
    visitor.shows(f"Prices: a missing edge {fitted.prices.missing:g}")
    visitor.enter("button_group", "Prices", "own")
    size = "Cluster size: smaller to larger"
    visitor.enter("select_slider", size, float(visitor.control("select_slider", size).options[-1]))
    visitor.shows("Prices: a missing edge 0.006")


def test_a_fitted_worth_is_changed_and_the_others_stay(visitor):
    graph = ccc.sample("aucs")
    fitted = ccc.cluster(graph, prices="auto").prices
    worths = dict.fromkeys(graph.colors, 1) | (fitted.colors or {})
    visitor.open("?graph=aucs&prices=auto")
    assert visitor.control("number_input", "lunch").value == worths["lunch"]
    visitor.enter("number_input", "work", -2.0)
    assert visitor.control("button_group", "Prices").value == "own"
    own = ccc.Prices(**vars(fitted) | {"colors": worths | {"work": -2}})
    visitor.costs(round(ccc.cluster(graph, prices=own).priced.total, 2))
    visitor.open(f"?{visitor.query}")
    assert visitor.control("number_input", "work").value == -2


def test_with_no_positive_worth_the_list_stays_and_leads_out(visitor):
    visitor.open("?graph=florentine&worth=marriage:0;business:0")
    visitor.shows("No color has a positive worth")
    visitor.enter("number_input", "business", 1.0)
    visitor.shows("marriage plays no part")
    visitor.choose("Graph", "Sampson's monastery")
    visitor.draws(18)
    assert "graph=monastery" in visitor.query
    assert "marriage" not in visitor.query


@pytest.mark.parametrize("page", ["", "steps", "compare"])
def test_an_empty_drawing_is_no_result(visitor, page):
    visitor.open(f"{page}?graph=drawn&graph.drawing=~")
    visitor.shows("This graph has no nodes")


def test_the_sidebar_names_the_options_as_their_controls_do(visitor):
    visitor.open("?graph=two_triangles&algorithm=greedy_vote&epsilon=0.7&seed=2&polish=true")
    visitor.shows("Seed 2 · Votes needed, ε: 0.7 · Polished")


def test_the_clusters_are_tested_only_once_the_findings_are_visible(visitor):
    visitor.open("?graph=bonchi&graph.n=41&algorithm=vote&seed=nonsense")
    warning = visitor.page.warning[0].value
    assert "trust" not in visitor.page.session_state.session.scratch.get("jobs", {})
    visitor.scroll_to_findings()
    assert visitor.page.warning[0].value == warning
    visitor.shows("edges withheld,")


def test_on_a_busy_server_the_test_of_the_clusters_waits_for_its_button(visitor, monkeypatch):
    monkeypatch.setitem(jobs.LANES, "unasked", threading.Semaphore(0))
    visitor.open("?graph=bonchi&graph.n=42&algorithm=vote")
    visitor.scroll_to_findings()
    visitor.press("Test the clusters")
    visitor.shows("edges withheld,")


def test_a_job_gives_its_place_back_to_the_lane_that_it_took_it_from(monkeypatch):
    monkeypatch.setitem(jobs.LANES, "quick", first := threading.Semaphore(1))
    job = jobs.Job("key", lambda job: jobs.LANES.update(quick=threading.Semaphore(0)), "quick")
    assert job.done(30)
    assert first.acquire(blocking=False)


def test_a_similarity_for_every_pair_gets_a_button_that_finds_the_groups(visitor):
    visitor.open("graph")
    visitor.upload("alike.csv", similarities(24, 3))
    visitor.go("Cluster")
    visitor.shows("Most pairs have an edge")
    visitor.press("Drop weights below 0.5")
    visitor.shows("3 clusters")
