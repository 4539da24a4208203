"""Work outlasts a reload, a lost connection and a restart."""

import json
from pathlib import Path

import numpy as np
import pytest
from driving import App
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import ccc_explorer as ccc
from benchmarks.serving import serve
from pages.state.saving.records import record_of
from pages.state.shown.recipes import Recipe
from pages.state.shown.session import Session
from pages.state.shown.sources import Source

pytestmark = pytest.mark.still

DATA = Path(__file__).parents[1] / "data"
TIES = b"source,target,color\nAda,Bo,work\nBo,Cy,work\nAda,Cy,work\nCy,Di,golf\nEd,Flo,golf"
BODIES = """() => new Promise((resolve) => {
    const opening = indexedDB.open("ccc-explorer");
    opening.onsuccess = () => {
        const all = opening.result.transaction("desks").objectStore("desks").getAll();
        all.onsuccess = () => resolve(all.result.map((one) => one.body).join());
    };
})"""
# Lets a test cut the page's connection, and keep it cut.
PLUG = """globalThis.sockets = [];
globalThis.WebSocket = class extends WebSocket {
    constructor(...given) { super(...given); sockets.push(this); if (globalThis.unplugged) this.close(); }
};"""
CLICK_WHILE_RESTORING = """const send = WebSocket.prototype.send;
WebSocket.prototype.send = function (message) {
    send.call(this, message);
    if (message.length < 1e6 || sessionStorage.clicked) return;
    sessionStorage.clicked = true;
    setTimeout(() => document.querySelector("a[href$=learn]").click());
};"""
FULL_DISK = """const put = IDBObjectStore.prototype.put;
IDBObjectStore.prototype.put = function (...given) {
    if (globalThis.isFull) throw new DOMException("", "QuotaExceededError");
    return put.apply(this, given);
};"""
FILL_STORE = """(text) => new Promise((resolve) => {
    const {desks, parts, place} = JSON.parse(text);
    const opening = indexedDB.open("ccc-explorer", 1);
    opening.onupgradeneeded = () => {
        opening.result.createObjectStore("desks", {keyPath: "id"});
        opening.result.createObjectStore("parts");
    };
    opening.onsuccess = ({target}) => {
        const writing = target.result.transaction(["desks", "parts"], "readwrite");
        for (const desk of desks) writing.objectStore("desks").put(desk);
        for (const digest in parts) writing.objectStore("parts").put(parts[digest], digest);
        for (const storage of [localStorage, sessionStorage]) storage["ccc-place"] = place;
        writing.oncomplete = resolve;
    };
})"""


def await_kept(app, words, present=True):
    for _ in range(300):
        if (words in app.page.evaluate(BODIES)) == present:
            return
        app.page.wait_for_timeout(100)
    pytest.fail(f"The store never came to hold {words}" if present else f"The store still holds {words}")


def keep_as(app, title):
    app.go("Keep and load", "tab")
    app.page.get_by_role("textbox", name="Keep this result as").fill(title)
    app.press("Keep")
    await_kept(app, title)


def work(app):
    app.open("graph")
    app.go("Upload", "tab")
    app.upload("ties.csv", TIES)
    app.draws(6)
    app.go("Prepare", "tab")
    app.press("Keep the largest component")
    app.go("Cluster")
    app.choose("Algorithm", "GreedyVote")
    app.click_node("Di")
    app.page.locator(".moves button").first.click()
    app.costs(3)
    keep_as(app, "Mine")


def come_back_to_work(app, version, path=""):
    """With what `work` has left in a store of that version."""
    app.page.evaluate(FILL_STORE, (DATA / f"browser-store-v{version}.json").read_text())
    app.open(path)


def is_all_there(app):
    app.shows("Last: Moved Di")
    app.draws(4)
    app.costs(3)
    expect(app.page.get_by_role("combobox", name="Algorithm")).to_have_value("GreedyVote")
    app.go("Keep and load", "tab")
    app.shows("Mine: cost 3")
    assert "ties" not in app.page.url


def lose_the_connection(app, seconds):
    app.page.evaluate("unplugged = true; sockets.forEach((socket) => socket.close())")
    app.page.wait_for_timeout(1000 * seconds)
    app.page.evaluate("unplugged = false")


def await_new_session(app):
    """It has taken the work back once it tells the store of a graph that it has opened."""
    app.page.evaluate(
        """() => new Promise((resolve) => {
            const hear = Object.getPrototypeOf(cccStore).hear;
            cccStore.hear = (message, ...rest) => {
                hear.call(cccStore, message, ...rest);
                if (Object.values(message.records).some((one) => one.opened && !one.edition)) resolve();
            };
            setTimeout(resolve, 60000);
        })"""
    )
    app.settle()


def delete(app, button):
    app.page.get_by_role("button", name="Your work").click()
    app.unfold("I want to delete work")
    app.button(button).click()


def second_tab(app, path=""):
    other = App(app.page.context.new_page(), app.url)
    other.open(path)
    return other


def test_a_reload_then_starting_afresh_which_no_other_tab_undoes(app):
    work(app)
    expect(app.page.get_by_role("status").filter(has_text="Saved")).to_have_text("Saved", use_inner_text=True)
    app.page.reload()
    is_all_there(app)
    other = second_tab(app)
    other.shows("Last: Moved Di")
    with app.page.expect_event("load"):
        delete(app, "Start afresh")
    app.draws(14)
    other.draws(14)
    other.press("Another seed")
    assert app.page.evaluate(BODIES) == ""


def test_a_store_of_version_1_opens_whole_and_what_is_closed_in_one_tab_is_closed_in_the_other(app):
    come_back_to_work(app, version=1)
    is_all_there(app)
    other = second_tab(app)
    other.shows("Last: Moved Di")
    delete(app, "Close ties.csv")
    other.shows("ties.csv was closed in another tab")
    assert app.page.evaluate(BODIES) == ""


def store_of_long_names(sizes):
    """With a graph of each title and size. The last was on show."""
    rng, records, parts = np.random.default_rng(0), [], {}
    for title, nodes in sizes.items():
        edges = [(rng.bytes(330).hex(), rng.bytes(330).hex(), "tie") for _ in range(nodes // 2)]
        record = record_of(
            Session().graphs.open(Source(Recipe(title, "code"), ccc.ColoredGraph.from_edges(edges)))
        )
        records.append(
            {"id": title, "body": record.body, "parts": list(record.parts), "revision": "1", "made": 0}
        )
        parts |= record.parts
    place = {"desk": title, "settings": "pivot", "rival": None, "entries": []}
    return json.dumps({"desks": records, "parts": parts, "place": json.dumps(place)})


def test_a_store_larger_than_a_message_comes_back_despite_a_click_and_takes_more(app):
    store = store_of_long_names({"first.csv": 6000, "second.csv": 6002})  # too many nodes to draw
    assert len(store) > 5 * 2**20
    app.page.evaluate(FILL_STORE, store)
    app.inject(CLICK_WHILE_RESTORING)
    app.open("graph", drawn=False)
    app.shows("Why colors matter")
    app.go("Graph")
    app.shows("6,002 nodes")
    app.choose("Graph", "first.csv")
    app.shows("6,000 nodes")
    app.go("Upload", "tab")
    app.upload("ties.csv", TIES)
    await_kept(app, "ties.csv")


def test_the_warning_stands_whenever_the_browser_refuses_to_store(app):
    app.inject(FULL_DISK)
    app.open("?graph=two_triangles")
    warning = app.page.get_by_text("would not store your work (QuotaExceededError)")
    for title in ("One", "Two"):
        app.page.evaluate("globalThis.isFull = true")
        app.go("Keep and load", "tab")
        app.page.get_by_role("textbox", name="Keep this result as").fill(title)
        app.press("Keep")
        expect(warning).to_be_visible()
        app.shows("Not saved")
        app.page.evaluate("globalThis.isFull = false")
        app.press("Another seed")
        await_kept(app, title)
        expect(warning).to_have_count(0)


def test_a_cold_server_then_a_connection_lost_for_longer_than_it_waits_then_a_restart(
    app, own_server, spare_port
):
    app.inject(PLUG)
    with own_server("--server.disconnectedSessionTTL=1"):
        come_back_to_work(app, version=2, path="cluster")  # an alias, which a cold server takes for a file
        is_all_there(app)
        expect(app.page.get_by_role("link", name="Step by step")).to_be_visible()
        expect(app.page.get_by_role("dialog")).to_have_count(0)
        lose_the_connection(app, 3)
        await_new_session(app)
        is_all_there(app)
    with serve(spare_port):
        await_new_session(app)
        is_all_there(app)
        app.press("Undo")
        app.costs(1)


def test_a_sweep_outlasts_a_short_drop_and_goes_on_after_a_stop(app):
    app.inject(PLUG)
    app.open("experiments", drawn=False)
    app.text("Your own sweep").click()
    app.page.get_by_role("spinbutton", name="Graphs each").fill("100")
    app.page.get_by_role("spinbutton", name="Seeds").fill("20")
    app.page.keyboard.press("Enter")
    app.shows("40,000 runs")
    app.button("Run").click()
    app.shows("of 40,000 runs")
    lose_the_connection(app, 0.3)
    counts = []
    for goes_on in (True, False):
        app.charts()
        app.shows("runs, about")
        app.button("Stop").click()
        counts.append(int(app.text("Stopped after").inner_text().split()[2].replace(",", "")))
        if goes_on:
            app.button("Go on").click()
            expect(app.page.get_by_text("Stopped after")).to_have_count(0)
    assert 0 < counts[0] < counts[1]


# Notes whether a cost was ever on the page, before the work that is coming back.
WATCH_COSTS = """globalThis.costsSeen = new Set();
new MutationObserver(() => {
    const costs = document.querySelectorAll("[data-testid=stMetricValue]");
    for (const one of costs) costsSeen.add(one.textContent);
}).observe(document, {childList: true, subtree: true, characterData: true});"""


def test_after_a_reload_nothing_but_the_work_is_shown(app):
    come_back_to_work(app, version=3)
    is_all_there(app)
    app.inject(WATCH_COSTS)
    for path in ("", app.page.url.partition(app.url)[2][1:]):
        app.open(path)
        app.costs(3)
        assert app.page.evaluate("[...costsSeen]") == ["3"]


def test_a_link_over_other_work_shows_what_its_sender_saw(app):
    link = "?graph=two_triangles&algorithm=anneal&seed=0"
    app.open(link)
    app.click_node("A")
    app.page.locator(".moves button").first.click()
    app.shows("Last: Moved A")
    await_kept(app, "Moved A")
    edited = app.page.url
    app.open(link)
    app.shows("Your own work on this graph is under Two triangles")
    app.costs(5)
    app.choose("Graph", "Two triangles")
    app.shows("Last: Moved A")
    app.arrive(app.url)
    app.page.goto(edited)
    app.shows("Last: Opened from a link")


def test_a_connection_lost_before_the_list_of_pages_comes_back_to_the_same_page(app):
    dropped = []

    def relay(browser):
        server = browser.connect_to_server()

        def pass_on(data):
            if ForwardMsg.FromString(data).HasField("navigation") and not dropped:
                dropped.append(data)
                browser.close(code=1011)
                server.close()
            else:
                browser.send(data)

        server.on_message(pass_on)

    other = App(app.page.context.new_page(), app.url)
    other.page.route_web_socket("**/stream", relay)
    other.page.goto(f"{app.url}/graph")
    other.shows("Cluster this graph")
    assert dropped
    assert other.page.url.endswith("/graph")
