"""How long a user waits for a picture, in Chromium: python -m benchmarks.drawing [FILE...]"""

from __future__ import annotations

import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from itertools import groupby
from typing import Any

from playwright.sync_api import Page, sync_playwright

import ccc_explorer as ccc
from ccc_core.running.warmup import warm_up

from .serving import launch_chromium, serve

# A figure counts the pictures that it has painted. It stands in the shadow tree of its component.
FIGURES = """[...document.querySelectorAll("[data-testid=stBidiComponentIsolated]")]
    .flatMap((host) => [...(host.shadowRoot?.querySelectorAll("figure[data-drawn]") ?? [])])"""
REDRAWN = f"() => {FIGURES}.some((figure) => figure.dataset.revision !== figure.oldRevision)"
# Timed in the page, from the release of the button to the end of the frame that answers it.
AWAIT_ANSWER = f"""() => {{
    globalThis.answer = new Promise((resolve) => addEventListener("pointerup", ({{ timeStamp }}) => {{
        const look = () => ({REDRAWN})()
            ? setTimeout(() => resolve((performance.now() - timeStamp) / 1000))
            : requestAnimationFrame(look);
        look();
    }}, {{ once: true, capture: true }}));
}}"""
FRAME_RATE = """async ({ ccc: { views } }, seconds) => {
    let frames = 0, moving = 0, last = await new Promise(requestAnimationFrame);
    for (const end = last + 1000 * seconds; last < end; ) {
        const moves = views[0].motion.running, now = await new Promise(requestAnimationFrame);
        if (moves) [frames, moving] = [frames + 1, moving + now - last];
        last = now;
    }
    return 1000 * frames / moving;
}"""
PLACE_OF_NODE = """({ ccc: { views: [view] } }, id) => {
    const at = view.surface.network.canvasToDOM(view.nodes[id]), frame = view.stage.getBoundingClientRect();
    return [at.x + frame.left, at.y + frame.top];
}"""
# The camera is moved in every frame, as a drag or a wheel does.
CAMERA_RATE = """async ({ ccc: { views: [view] } }, zooms) => {
    const { scale, position: { x, y } } = view.surface.camera;
    const start = await new Promise(requestAnimationFrame);
    let frames = 0, now = start;
    for (; now - start < 3000; frames++) {
        const swing = Math.sin((now - start) / 400);
        const moved = zooms ? { scale: scale * 2 ** (1 + swing), position: { x, y } }
            : { scale, position: { x: x + 200 * swing / scale, y } };
        view.input.events.looked(moved);
        now = await new Promise(requestAnimationFrame);
    }
    view.input.events.looked(null);
    return 1000 * frames / (now - start);
}"""
LARGE: dict[str, Any] = {"n": 5000, "K": 100, "p": 0.3, "q": 0.00098}
MOVING_GRAPHS = {
    "300 nodes and 2,000 edges": "graph=bonchi&graph.n=300&graph.K=25&graph.p=0.8&graph.q=0.012",
    "1,000 nodes and 5,000 edges": "graph=bonchi&graph.n=1000&graph.K=100&graph.p=0.8&graph.q=0.002",
}


def redraw_seconds(page: Page, action: Callable[[], object]) -> float:
    """The seconds from the start of the action until a figure has been painted again."""
    for figure in page.locator("figure").all():
        figure.evaluate("(figure) => { figure.oldRevision = figure.dataset.revision; }")
    start = time.perf_counter()
    action()
    page.wait_for_function(REDRAWN)
    return time.perf_counter() - start


def answer_seconds(page: Page, click: Callable[[], object]) -> float:
    """The seconds from a click's release to the frame that answers it, timed in the page."""
    page.evaluate(AWAIT_ANSWER)
    redraw_seconds(page, click)
    return page.evaluate("answer")


def choose(page: Page, label: str, option: str) -> float:
    """Pick an option in a select box. Returns the seconds until the new picture."""
    page.wait_for_timeout(1_500)
    box = page.get_by_role("combobox", name=label).first
    box.click()
    box.fill(option)
    return answer_seconds(page, page.get_by_role("option", name=option, exact=True).click)


def motion(page: Page, url: str, size: str) -> None:
    """Print the waits for a selection and for another algorithm, and the frame rates, on one graph."""
    viewer, link = page.locator(".ccc"), f"{MOVING_GRAPHS[size]}&algorithm=greedy_vote"
    redraw_seconds(page, lambda: page.goto(f"{url}/?{link}"))
    page.wait_for_timeout(10_000)  # for the lower bound
    clicks = []
    for node in range(10):
        clicks.append(answer_seconds(page, partial(page.mouse.click, *viewer.evaluate(PLACE_OF_NODE, node))))
        page.wait_for_timeout(1_000)
    change = choose(page, "Algorithm", "Pivot")
    gliding = viewer.evaluate(FRAME_RATE, 1)
    redraw_seconds(page, lambda: page.goto(f"{url}/steps?{link}"))
    page.wait_for_timeout(1_000)
    page.get_by_label("Size of a step").select_option("cluster")
    page.get_by_label("Play or pause").click()
    print(
        f"{size}: a selection in {statistics.median(clicks):.3f} s (longest {max(clicks):.3f}), "
        f"another algorithm in {change:.2f} s; {gliding:.0f} frames a second between pictures, and "
        f"{viewer.evaluate(FRAME_RATE, 15):.0f} in the player"
    )


def large(page: Page, url: str) -> None:
    """Print the waits and the frame rates on the large graph.

    The picture's time is that of another algorithm, less the algorithm's own.
    """
    graph, viewer = ccc.generate("bonchi", **LARGE), page.locator(".ccc")
    link = "&".join(f"graph.{name}={value}" for name, value in LARGE.items())
    redraw_seconds(
        page, lambda: page.goto(f"{url}/?graph=bonchi&{link}&algorithm=vote&missing=0.1&wrong_color=0.5")
    )
    pictures, clicks = [], []
    page.wait_for_timeout(10_000)  # for the chart of sizes
    for name in ("pivot", "greedy_vote", "anneal"):
        own = ccc.cluster(graph, name, prices=ccc.Prices(0.1, 0.5)).seconds
        pictures.append(choose(page, "Algorithm", ccc.ALGORITHMS[name].title) - own)
    for node in range(10):
        page.wait_for_timeout(3_000)
        clicks.append(answer_seconds(page, partial(page.mouse.click, *viewer.evaluate(PLACE_OF_NODE, node))))
    rates = []
    for zooms in (False, True):
        page.wait_for_timeout(3_000)
        rates.append(viewer.evaluate(CAMERA_RATE, zooms))
    print(
        f"{graph.n_nodes:,} nodes and {graph.n_edges:,} edges: "
        f"the picture {statistics.median(pictures):.1f} s "
        f"after the result (longest {max(pictures):.1f}), a selection in {statistics.median(clicks):.3f} s "
        f"(longest {max(clicks):.3f}), {rates[0]:.0f} frames a second in a pan and {rates[1]:.0f} in a zoom"
    )


def change_heuristics(page: Page, sample: str, seed: int) -> dict[str, float]:
    """Pick the heuristics in turn for the sample on show, and return the seconds to each one's picture.

    An algorithm is left out if it finds the clusters on show, since those are not painted again.
    """
    entries = [entry for entry in ccc.ALGORITHMS.values() if entry.heuristic and entry.multi_color]
    entries = entries[1::2] + entries[::2]
    results = [(entry.title, ccc.cluster(ccc.sample(sample), entry.name, seed)) for entry in entries]
    titles = [next(alike)[0] for _, alike in groupby(results, lambda one: one[1].communities())]
    return {title: choose(page, "Algorithm", title) for title in titles}


def main() -> None:
    """Measure each wait on a warm server, and then upload the given files."""
    warm_up()
    with sync_playwright() as playwright, serve() as url:
        page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        redraw_seconds(page, lambda: page.goto(f"{url}/?graph=aucs&seed=1"))
        seconds = change_heuristics(page, "aucs", seed=1).values()
        print(
            f"A change of algorithm: median {statistics.median(seconds):.2f} s, longest {max(seconds):.2f} s"
        )
        for size in MOVING_GRAPHS:
            motion(page, url, size)
        large(page, url)
        to_cluster = page.get_by_role("link", name="Cluster", exact=True).click
        for path in sys.argv[1:]:
            page.goto(f"{url}/graph?algorithm=anneal")
            page.get_by_role("tab", name="Upload").click()
            page.wait_for_timeout(2_000)
            loading = redraw_seconds(
                page, partial(page.locator("input[type=file]").first.set_input_files, path)
            )
            mapping = redraw_seconds(page, to_cluster)
            print(f"{path}: {loading:.1f} s from upload to preview, and {mapping:.1f} s more to the clusters")


if __name__ == "__main__":
    main()
