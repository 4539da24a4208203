"""Make the pictures of the manual and the gallery: python -m docs.pictures"""

from __future__ import annotations

import io
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
from PIL import Image, ImageColor, ImageDraw
from playwright.sync_api import Browser, Page, sync_playwright

import ccc_explorer as ccc
from benchmarks.serving import launch_chromium, serve
from ccc_explorer.datasets.samples import thumbnail_of
from ccc_explorer.export.web_page import page_html
from ccc_explorer.pictures.looks import AS_PUBLISHED
from ccc_explorer.pictures.network import result_picture
from ccc_explorer.pictures.overview import picture_of
from ccc_explorer.pictures.palette import RARE, palette_of
from ccc_explorer.pictures.story import story

FOLDER = Path(__file__).parent
THUMBNAIL, FITTED = (270, 160), ("celegans", "newborn_worm", "monastery")
FRAME_MILLISECONDS, LAST_FRAME_MILLISECONDS = 80, 2_500


def pivot_animation(browser: Browser) -> None:
    """Save a run of Pivot as pivot.gif.

    The page's clock is driven by hand, so the frames are even on any machine.
    """
    graph, page = ccc.sample("florentine"), browser.new_page(viewport={"width": 960, "height": 560})
    page.clock.install(time=0)
    page.set_content(page_html(story(ccc.cluster(graph, "pivot", 1, trace=True), palette_of(graph)), ""))
    page.wait_for_selector("figure[data-drawn]")
    page.get_by_label("Speed").select_option("2")
    page.clock.pause_at(600)
    play, frames = page.get_by_label("Play or pause"), []
    play.dispatch_event("click")
    body, tail = page.locator(".body"), 15
    while tail:
        page.clock.run_for(FRAME_MILLISECONDS)
        frames.append(Image.open(io.BytesIO(page.screenshot(clip=body.bounding_box()))).convert("RGB"))
        tail -= play.inner_text() == "Play"
    palette = frames[-1].quantize(96, Image.Quantize.MAXCOVERAGE, kmeans=3)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    durations = [FRAME_MILLISECONDS] * len(rest) + [LAST_FRAME_MILLISECONDS]
    first.save(FOLDER / "pivot.gif", save_all=True, append_images=rest, duration=durations, loop=0)


def thumbnail(name: str) -> None:
    """The sample's clusters, on a clear ground that suits both themes."""
    graph, (width, height) = ccc.sample(name), THUMBNAIL
    result, palette = ccc.cluster(graph, prices="auto" if name in FITTED else "papers"), palette_of(graph)
    picture = result_picture(
        result, palette, replace(AS_PUBLISHED, view="place" if name == "metro" else "cluster")
    )
    points = np.array([[node["x"], node["y"]] for node in picture["panels"][0]["nodes"]])
    points -= (points.min(axis=0) + points.max(axis=0)) / 2
    points = 3 * (
        points * ((np.array(THUMBNAIL) / 2 - 10) / points.max(axis=0)).min() + (width / 2, height / 2)
    )
    hues = [
        palette[own[0]] if own else RARE for own in (result.cluster_colors[label] for label in result.labels)
    ]
    image = Image.new("RGBA", (3 * width, 3 * height))
    pen, radius = ImageDraw.Draw(image), float(np.clip(110 / graph.n_nodes**0.5, 7, 22))
    inside = result.labels[graph.sources] == result.labels[graph.targets]
    for edge in np.argsort(inside, kind="stable")[
        graph.n_edges - inside.sum() if graph.n_edges > 700 else 0 :
    ]:
        u, v = graph.sources[edge], graph.targets[edge]
        hue, alpha = (hues[u], 200 if graph.n_edges < 700 else 70) if inside[edge] else (RARE, 70)
        pen.line([*points[u], *points[v]], (*ImageColor.getrgb(hue), alpha), round(radius / 4))
    for (x, y), hue in zip(points, hues, strict=True):
        pen.ellipse([x - radius, y - radius, x + radius, y + radius], hue)
    image.resize(THUMBNAIL, Image.Resampling.LANCZOS).quantize(128).save(thumbnail_of(name))


def real_graph(browser: Browser) -> None:
    """Save the clusters of C. elegans, at fitted prices, as real-graph.png."""
    graph, page = ccc.sample("celegans"), browser.new_page(viewport={"width": 900, "height": 640})
    page.set_content(page_html(picture_of(ccc.cluster(graph, prices="auto"), palette_of(graph)), ""))
    page.wait_for_selector("figure[data-drawn]")
    page.locator(".body").screenshot(path=FOLDER / "real-graph.png")


def save_small(png: bytes, name: str) -> None:
    """Save a screenshot under this name, reduced to 128 colors."""
    image = Image.open(io.BytesIO(png)).convert("RGB")
    image.quantize(128, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE).save(
        FOLDER / name, optimize=True
    )


def settle(page: Page) -> None:
    """Wait until the app has run and the nodes have come to rest."""
    page.wait_for_timeout(500)
    page.wait_for_selector("[data-test-script-state=notRunning]")
    page.mouse.move(0, 0)  # so that no tooltip shows
    page.wait_for_timeout(1_500)


def press(page: Page, words: str) -> None:
    """Click the first visible element with exactly these words, and wait for the app."""
    page.get_by_text(words, exact=True).filter(visible=True).first.click()
    settle(page)


def wait_for(page: Page, words: str) -> None:
    """Wait until these words are visible and the app is at rest."""
    page.get_by_text(words).filter(visible=True).first.wait_for()
    settle(page)


def survey() -> bytes:
    """The sample AUCS with a row per person, and a list of partners for each kind of tie."""
    edges = ccc.sample("aucs").to_pandas()
    both_ways = pd.concat([edges, edges.rename(columns={"source": "target", "target": "source"})])
    table = both_ways.pivot_table(index="source", columns="color", values="target", aggfunc=", ".join)
    rows = table.rename_axis("person").to_csv(sep=";", lineterminator="\n")
    return f"AUCS (Magnani et al. 2013)\n\n{rows}".encode()


def lecture(page: Page) -> None:
    """Take the screenshots of the first page and of a lesson."""
    page.goto("/")
    wait_for(page, "Proven optimal")
    save_small(page.screenshot(), "screenshot.png")
    page.goto("/learn?lesson=pivots-watch")
    wait_for(page, "Present")
    page.locator(".stage").first.focus()
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    settle(page)
    save_small(page.screenshot(), "lesson.png")


def analysis(page: Page) -> None:
    """Upload a survey and fit prices. Take screenshots of the readings, result, findings and relations."""
    file = FOLDER / "department.csv"
    file.write_bytes(survey())
    page.goto("/graph")
    wait_for(page, "Upload")
    press(page, "Upload")
    page.locator("input[type=file]").first.set_input_files(file)
    wait_for(page, "Which graph do you mean?")
    save_small(page.locator(".st-key-readings").screenshot(), "readings.png")
    press(page, "This one")
    press(page, "Cluster this graph")
    press(page, "Fitted")
    wait_for(page, "define these groups")
    save_small(page.screenshot(), "fitted.png")
    page.locator(".findings").first.scroll_into_view_if_needed()
    wait_for(page, "of the edges withheld")
    save_small(page.locator(".findings").first.screenshot(), "findings.png")
    press(page, "Compare relations")
    wait_for(page, "Offline page")
    save_small(page.locator(".ccc-wall").screenshot(), "relations.png")


def comparison(page: Page) -> None:
    """Take the screenshot of the wall of algorithms."""
    page.goto("/compare")
    wait_for(page, "No clustering costs less")
    save_small(page.locator(".ccc-wall").screenshot(), "wall.png")


def experiment(page: Page) -> None:
    """Take the screenshot of the first experiment, once it has finished."""
    page.goto("/experiments")
    page.locator(".js-plotly-plot").first.wait_for()
    page.get_by_role("button", name="Stop").first.wait_for(state="hidden")
    settle(page)
    save_small(page.screenshot(), "experiment.png")


def worked_paths(browser: Browser, *paths: Callable[[Page], None]) -> None:
    """Start a server, and run each function in a new tab of it."""
    with serve() as url:
        for path in paths:
            page = browser.new_page(viewport={"width": 1366, "height": 768}, base_url=url)
            page.set_default_timeout(60_000)
            path(page)
            page.close()


if __name__ == "__main__":
    for sample in ccc.SAMPLES:
        thumbnail(sample)
    with sync_playwright() as playwright:
        chromium = launch_chromium(playwright)
        pivot_animation(chromium)
        real_graph(chromium)
        worked_paths(chromium, lecture, analysis, comparison, experiment)
