"""The real script and a real store, against the server's side run here, over a line that loses messages."""

import json
import random
from pathlib import Path

import pytest
from truth import ROUNDS

import ccc_explorer as ccc
from pages.state.saving import browser_store
from pages.state.saving.arrival import Arrival
from pages.state.saving.browser_store import BrowserStore
from pages.state.saving.links import link_of, session_of_link
from pages.state.shown.graph_list import MAX_OWN_GRAPHS
from pages.state.shown.recipes import Recipe
from pages.state.shown.sources import Source

SCRIPT = (Path(__file__).parents[2] / "viewer/src/app/store.js").read_text("utf-8")
SMALL_SLICES = SCRIPT.replace("3_000_000", "900").replace("export default", "globalThis.keep =")
PAGE = f'<script type="module">{SMALL_SLICES}</script>'
HEAR = """async (data) => {
    const answers = [];
    keep({data, setTriggerValue: (name, value) => answers.push(value)});
    await cccStore.queue;
    return answers;
}"""


class Tab:
    def __init__(self, context, link=()):
        self.page, self.link = context.new_page(), dict(link)
        self.reload()

    def reload(self):
        self.page.goto("http://127.0.0.1/")
        self.restart()

    def restart(self):
        self.user = session_of_link(self.link, "cluster")
        arrival = Arrival(self.link, "cluster", self.user.place)
        self.browser_store = BrowserStore(arrival, arrival.needs_own_graph)

    def redraw(self, loses_message=False, loses_answer=False):
        """Returns whether the browser has answered."""
        self.browser_store.catch_up(self.user, on_steps=False)
        self.link = self.link if self.is_waiting else link_of(self.user, "cluster")
        message = json.loads(json.dumps(self.browser_store.message(self.user)))
        answers = [] if loses_message else self.page.evaluate(HEAR, message)
        self.browser_store.inbox.extend(() if loses_answer else answers)
        return bool(answers)

    @property
    def is_waiting(self):
        return self.user.graphs.wanted or self.browser_store.is_awaited

    def turn_to(self, title):
        self.user.turn_to(self.user.graphs.titled[title].identity)

    def settle(self):
        assert any(not self.redraw() for _ in range(200))
        return self

    def work(self):
        stages = [stage for one in self.user.graphs.opened for stage in one.work.stages.values()]
        return {title for stage in stages for title in stage.kept}

    def open_all(self):
        self.settle()
        for one in self.user.graphs.shelf:
            self.user.turn_to(one.identity)
            self.settle()
        return self


@pytest.fixture
def context(browser):
    with browser.new_context() as context:
        context.route("**/*", lambda route: route.fulfill(body=PAGE, content_type="text/html"))
        yield context


def upload(user, seed):
    user.open(Source(Recipe(f"{seed % 2}.csv", "code"), ccc.generate("anava", seed, n=12)))
    return user.graphs.shown


def keep(open_graph, title):
    open_graph.keep(title, ccc.cluster(open_graph.graph, "pivot"))


def fail(*_):
    raise MemoryError


@pytest.mark.parametrize("seed", range(3 * ROUNDS))
def test_nothing_is_missing_that_the_user_did_not_close(context, monkeypatch, seed):
    rng, tabs, saved, closed = random.Random(seed), [Tab(context), Tab(context)], set(), set()
    acts = ["keep"] * 5 + [
        "open",
        "open",
        "turn",
        "turn",
        "prepare",
        "unprepare",
        "close",
        "reload",
        "restart",
        "err",
    ]
    for number in range(120):
        tab, act = rng.choice(tabs), rng.choice(acts)
        user = tab.user
        open_graph = user.graphs.shown
        try:
            if act in ("reload", "restart"):
                getattr(tab, act)()
            elif act == "err":
                tab.reload()
                with monkeypatch.context() as patch:
                    patch.setattr(browser_store, "open_graph_of", fail)
                    tab.settle()
            elif act == "open":
                upload(user, rng.randrange(4)) if rng.random() < 0.6 else user.open(
                    Source.of_sample("florentine")
                )
            elif act == "turn":
                user.turn_to(rng.choice(list(user.graphs.items)))
            elif tab.is_waiting:
                pass  # the page shows a progress bar, and no graph to work on
            elif act == "keep":
                open_graph.keep(f"result {number}", ccc.cluster(open_graph.graph, "pivot", number))
            elif act == "prepare":
                user.prepare("min_degree_core", rng.randint(1, 2))
            elif act == "unprepare":
                open_graph.change(steps=open_graph.work.steps[:-1])
            elif act == "close":
                closed |= {title for stage in open_graph.work.stages.values() for title in stage.kept}
                user.graphs.close(open_graph.identity)
        except ccc.InputError as error:
            assert "most" in str(error)
        for _ in range(rng.randrange(3)):
            tab.redraw(rng.random() < 0.3, rng.random() < 0.3)
        if rng.random() < 0.6:
            assert tab.settle().page.evaluate("document.documentElement.dataset.work") == "saved"
            saved |= tab.work()
    assert len(saved - closed) > 5
    assert saved - closed <= Tab(context).open_all().work()


def test_a_damaged_record_is_reported_and_stays_until_it_is_closed(context, monkeypatch):
    tab = Tab(context)
    upload(tab.user, 0)
    tab.settle()
    monkeypatch.setattr(browser_store, "open_graph_of", fail)
    for _ in range(2):
        tab.reload()
        tab.settle().turn_to("0.csv")
        assert "0.csv could not be opened" in tab.settle().user.messages[0]
    tab.user.graphs.close(tab.user.graphs.titled["0.csv"].identity)
    tab.settle().reload()
    assert tab.settle().user.graphs.shelf == []


def test_only_the_graph_on_show_is_sent_until_another_is_opened_again(context):
    tab = Tab(context)
    for seed in (0, 1):
        keep(upload(tab.user, seed), f"on {seed}")
    tab.settle().reload()
    assert (tab.settle().work(), [one.title for one in tab.user.graphs.shelf]) == ({"on 1"}, ["0.csv"])
    upload(tab.user, 0)
    assert (tab.settle().work(), tab.user.title, tab.user.graphs.shelf) == ({"on 0", "on 1"}, "0.csv", [])


@pytest.mark.parametrize("place", ["[1]", "{", '{"settings": 1, "desk": [], "link": 2, "solved": 3}'])
def test_a_damaged_place_loses_nothing(context, place):
    tab = Tab(context)
    keep(upload(tab.user, 0), "mine")
    tab.settle().page.evaluate(
        "(text) => localStorage['ccc-place'] = sessionStorage['ccc-place'] = text", place
    )
    tab.reload()
    tab.settle().turn_to("0.csv")
    assert tab.settle().work() == {"mine"}


def test_work_on_an_undone_step_outlasts_a_reload(context):
    tab = Tab(context)
    open_graph = upload(tab.user, 0)
    tab.user.prepare("min_degree_core", 2)
    keep(open_graph, "mine")
    tab.settle().user.graphs.shown.change(steps=())
    tab.settle().reload()
    open_graph = tab.settle().user.graphs.shown
    assert (open_graph.work.steps, tab.work()) == ((), {"mine"})


@pytest.mark.parametrize("link", [{"graph": "two_triangles"}, {}], ids=["a sample", "an upload"])
def test_two_tabs_on_one_graph_each_reload_into_their_own_work(context, link):
    first = Tab(context, link)
    if not link:
        upload(first.user, 0)
    tabs = {"first": first.settle(), "second": Tab(context, link).settle()}
    for name, tab in tabs.items():
        keep(tab.user.graphs.shown, name)
        tab.settle()
    for name, tab in tabs.items():
        tab.reload()
        assert list(tab.settle().user.graphs.shown.here.kept) == [name]


def test_exercises_solved_in_two_tabs_all_come_back(context):
    for number, tab in enumerate([Tab(context).settle(), Tab(context).settle()]):
        tab.user.progress.solved.add(f"exercise {number}")
        tab.settle()
    assert Tab(context).settle().user.progress.solved == {"exercise 0", "exercise 1"}


def test_links_take_no_room_from_uploads(context):
    tab = Tab(context)
    for seed in range(MAX_OWN_GRAPHS):
        tab.link = {"graph": "anava", "graph.n": "12", "graph.seed": str(seed)}
        tab.reload()
        tab.settle()
    upload(tab.user, 0)
    assert tab.settle().user.title == "0.csv"


def test_a_graph_that_another_tab_has_changed_stays_listed_until_it_is_closed_again(context):
    first = Tab(context)
    upload(first.user, 0)
    first.settle()
    second = Tab(context).settle()
    keep(second.user.graphs.shown, "new")
    second.settle()
    first.user.graphs.close(first.user.graphs.shown.identity)
    assert "0.csv was changed in another tab" in first.settle().user.messages[0]
    first.user.graphs.close(first.user.graphs.titled["0.csv"].identity)
    assert "0.csv" not in first.settle().user.graphs.titled
    assert "0.csv" not in Tab(context).settle().user.graphs.titled


def test_a_full_store_still_gives_back_what_it_has(context):
    tab = Tab(context)
    keep(upload(tab.user, 0), "mine")
    tab.settle().user.open(Source.of_sample("aucs"))
    tab.settle().reload()
    tab.page.evaluate("IDBObjectStore.prototype.put = () => { throw new DOMException('', 'Quota'); }; 0")
    upload(tab.settle().user, 1)
    tab.settle().turn_to("0.csv")
    assert (tab.settle().work(), tab.browser_store.failure) == ({"mine"}, "Quota")
