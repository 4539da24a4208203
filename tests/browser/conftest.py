import json
import os
from contextlib import contextmanager
from urllib.parse import urlsplit

import pytest
from driving import LISTEN, App
from playwright.sync_api import Error, expect, sync_playwright

import ccc_explorer as ccc
from benchmarks.serving import free_port, launch_chromium, serve
from ccc_explorer.export.web_page import page_html
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.palette import palette_of

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        try:
            chromium = launch_chromium(playwright, "--process-per-site")  # a second tab shares the scripts
        except Error:
            message = "No Chromium, so the browser tests did not run. Get one with: make browser"
            (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
        yield chromium


@pytest.fixture(scope="session")
def server():
    """A store of a few MB is too large for its messages, and it soon ends the jobs of a test that is over."""
    with serve(0, "--server.maxWidgetStateSize=5", "--server.disconnectedSessionTTL=15") as url:
        yield url


@pytest.fixture(scope="session")
def tab(browser):
    """One for all tests. A new tab would fetch and compile Streamlit again, which triples a visit's cost."""
    context = browser.new_context()
    context.set_default_timeout(60_000)
    context.add_init_script(LISTEN)
    return context.new_page()


@pytest.fixture
def reader(tab, request):
    """Someone with a browser. The test fails if a script breaks or a request would leave the machine."""
    problems, context, visitor = [], tab.context, App(tab)

    def note_if_outside(request):
        parts = urlsplit(request.url)
        if parts.scheme in ("http", "https") and parts.hostname != "127.0.0.1":
            problems.append(request.url)

    def note_error(error):
        problems.append(error.stack)

    context.set_offline(False)
    tab.set_viewport_size({"width": 1366, "height": 768})
    motion = "reduce" if request.node.get_closest_marker("still") else "no-preference"
    tab.emulate_media(color_scheme="light", reduced_motion=motion)
    context.on("requestfailed", note_if_outside)  # the browser resolves no outside name, so those all fail
    tab.on("pageerror", note_error)
    with visitor.injected:
        yield visitor
    context.remove_listener("requestfailed", note_if_outside)
    tab.remove_listener("pageerror", note_error)
    for other in context.pages[1:]:
        other.close()
    tab.mouse.move(0, 0)
    tab.mouse.up()
    problems += tab.get_by_test_id("stException").all_inner_texts()
    tab.goto("about:blank")
    assert problems == []


@pytest.fixture
def app(reader, server):
    """A new visitor of the shared server."""
    reader.arrive(server)
    return reader


@pytest.fixture(scope="session")
def spare_port():
    """Always the same, so that the browser's cache serves each server on it."""
    return free_port()


@pytest.fixture
def own_server(app, spare_port):
    """Sends the visitor to a new server, started with the given options."""

    @contextmanager
    def start(*options):
        with serve(spare_port, *options) as url:
            app.arrive(url)
            yield

    return start


# Counts the page's intervals and the key listeners on its document.
COUNTING = """
const live = new Set();
globalThis.liveCount = () => [...live].filter((one) => !one?.aborted).length;
const { setInterval: start, clearInterval: clear } = globalThis;
globalThis.setInterval = (...given) => { const id = start(...given); live.add(id); return id; };
globalThis.clearInterval = (id) => { live.delete(id); clear(id); };
const listen = document.addEventListener.bind(document);
document.addEventListener = (type, handle, options) => {
  if (type === "keydown") live.add(options?.signal);
  listen(type, handle, options);
};
"""


@pytest.fixture
def show(reader, tmp_path):
    """Hands pictures to a viewer on an exported page, as Streamlit would."""
    graph = ccc.sample("florentine")
    file = tmp_path / "page.html"
    file.write_text(
        page_html(result_picture(ccc.cluster(graph, "pivot"), palette_of(graph)) | {"key": "k"}, ""), "utf-8"
    )
    reader.inject(COUNTING)
    reader.page.goto(file.as_uri())
    reader.draws(graph.n_nodes)
    return lambda picture, parent="main": reader.page.evaluate(
        "([picture, parent]) => cccShow(document.querySelector(parent), JSON.parse(picture))",
        [json.dumps(picture | {"key": "k"}), parent],  # text crosses many times faster
    )
