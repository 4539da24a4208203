"""The real keeper and a real store, against the server's side run here, over a line that loses messages."""

import json
import random
from pathlib import Path

import pytest
from truth import ROUNDS

import ccc_explorer as ccc
from pages.state import browser_store as browser_store
from pages.state.browser_store import BrowserStore
from pages.state.links import link_of, session_of_link
from pages.state.open_graph import Stage
from pages.state.recipes import Recipe
from pages.state.session import MAX_OWN_GRAPHS

SCRIPT = (Path(__file__).parents[2] / "pages/widgets/keeper.js").read_text("utf-8")
SMALL_SLICES = SCRIPT.replace("3_000_000", "900").replace("export default", "globalThis.keep =")
PAGE = f'<script type="module">{SMALL_SLICES}</script>'
HEAR = """async (data) => {
    const answers = [];
    keep({data, setTriggerValue: (name, value) => answers.push(value)});
    await cccKeeper.queue;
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
        self.user, self.browser_store = session_of_link(self.link, "cluster"), BrowserStore()

    def redraw(self, loses_message=False, loses_answer=False):
        """Returns whether the browser has answered."""
        self.browser_store.catch_up(self.user, on_steps=False)
        self.link = self.link if self.user.wanted else link_of(self.user, "cluster")
        message = json.loads(json.dumps(self.browser_store.message(self.user)))
        answers = [] if loses_message else self.page.evaluate(HEAR, message)
        self.browser_store.inbox.extend(() if loses_answer else answers)
        return bool(answers)

    def settle(self):
        assert any(not self.redraw() for _ in range(200))
        return self

    def work(self):
        stages = [
            stage
            for open_graph in self.user.open_graphs.values()
            for stage in (*open_graph.stages, *open_graph.undone)
        ]
        return {title for stage in stages for title in stage.kept}

    def open_all(self):
        self.settle()
        for one in list(self.user.shelf):
            self.user.wanted = one if one in self.user.shelf else None
            self.settle()
        return self


@pytest.fixture
def context(browser):
    with browser.new_context() as context:
        context.route("**/*", lambda route: route.fulfill(body=PAGE, content_type="text/html"))
        yield context


def upload(user, seed):
    return user.open(Stage(ccc.generate("anava", seed, n=12), Recipe(f"{seed % 2}.csv", "code")))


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
        "undo",
        "close",
        "reload",
        "restart",
        "err",
    ]
    for number in range(120):
        tab, act = rng.choice(tabs), rng.choice(acts)
        user = tab.user
        open_graph = user.open_graphs[user.title]
        try:
            if act in ("reload", "restart"):
                getattr(tab, act)()
            elif act == "err":
                tab.reload()
                with monkeypatch.context() as patch:
                    patch.setattr(browser_store, "desk_of", fail)
                    tab.settle()
            elif act == "open":
                upload(user, rng.randrange(4)) if rng.random() < 0.6 else user.open_sample("florentine")
            elif act == "turn":
                user.turn_to(rng.choice([*user.open_graphs, *user.shelved]))
            elif user.wanted:
                pass  # the page shows a progress bar, and no graph to work on
            elif act == "keep":
                open_graph.keep(f"result {number}", ccc.cluster(open_graph.graph, "pivot", number))
            elif act == "prepare":
                user.prepare("min_degree_core", rng.randint(1, 2))
            elif act == "undo":
                user.undo_step()
            elif act == "close":
                closed |= {
                    title for stage in (*open_graph.stages, *open_graph.undone) for title in stage.kept
                }
                user.close(user.title)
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
    monkeypatch.setattr(browser_store, "desk_of", fail)
    for _ in range(2):
        tab.reload()
        tab.settle().user.turn_to("0.csv")
        assert "0.csv could not be opened" in tab.settle().user.messages[0]
    tab.user.close("0.csv")
    tab.settle().reload()
    assert tab.settle().user.shelf == []


def test_only_the_graph_on_show_is_sent_until_another_is_opened_again(context):
    tab = Tab(context)
    for seed in (0, 1):
        keep(upload(tab.user, seed), f"on {seed}")
    tab.settle().reload()
    assert (tab.settle().work(), list(tab.user.shelved)) == ({"on 1"}, ["0.csv"])
    upload(tab.user, 0)
    assert (tab.settle().work(), list(tab.user.open_graphs)) == ({"on 0", "on 1"}, ["1.csv", "0.csv"])


@pytest.mark.parametrize("place", ["[1]", "{", '{"settings": 1, "desk": [], "link": 2, "solved": 3}'])
def test_a_damaged_place_loses_nothing(context, place):
    tab = Tab(context)
    keep(upload(tab.user, 0), "mine")
    tab.settle().page.evaluate(
        "(text) => localStorage['ccc-place'] = sessionStorage['ccc-place'] = text", place
    )
    tab.reload()
    tab.settle().user.turn_to("0.csv")
    assert tab.settle().work() == {"mine"}


def test_work_on_an_undone_step_outlasts_a_reload(context):
    tab = Tab(context)
    open_graph = upload(tab.user, 0)
    tab.user.prepare("min_degree_core", 2)
    keep(open_graph, "mine")
    tab.settle().user.undo_step()
    tab.settle().reload()
    open_graph = tab.settle().user.open_graphs[tab.user.title]
    assert (len(open_graph.stages), list(open_graph.undone[0].kept)) == (1, ["mine"])


@pytest.mark.parametrize("link", [{"graph": "two_triangles"}, {}], ids=["a sample", "an upload"])
def test_two_tabs_on_one_graph_each_reload_into_their_own_work(context, link):
    first = Tab(context, link)
    if not link:
        upload(first.user, 0)
    tabs = {"first": first.settle(), "second": Tab(context, link).settle()}
    for name, tab in tabs.items():
        keep(tab.user.open_graphs[tab.user.title], name)
        tab.settle()
    for name, tab in tabs.items():
        tab.reload()
        assert list(tab.settle().user.open_graphs[tab.user.title].stage.kept) == [name]


def test_exercises_solved_in_two_tabs_all_come_back(context):
    for number, tab in enumerate([Tab(context).settle(), Tab(context).settle()]):
        tab.user.solved.add(f"exercise {number}")
        tab.settle()
    assert Tab(context).settle().user.solved == {"exercise 0", "exercise 1"}


def test_links_take_no_room_from_uploads(context):
    tab = Tab(context)
    for seed in range(MAX_OWN_GRAPHS):
        tab.link = {"graph": "anava", "graph.n": "12", "graph.seed": str(seed)}
        tab.reload()
        tab.settle()
    upload(tab.user, 0)
    assert tab.settle().user.title == "0.csv"
