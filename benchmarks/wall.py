"""How long a user waits for the Compare page's wall, in Chromium: python -m benchmarks.wall"""

from __future__ import annotations

import statistics
import time
from collections.abc import Callable

from playwright.sync_api import Page, sync_playwright

from ccc_core.running.warmup import warm_up
from pages.state.shown.choices import LETTERS, USUAL_ENTRIES

from .serving import launch_chromium, serve

TEN = [name for name in USUAL_ENTRIES if name not in ("deep_cluster", "multi_chromatic_balls")]
ROUNDS = 3
TILES = """[...document.querySelectorAll("[data-testid=stBidiComponentIsolated]")]
    .flatMap((host) => [...(host.shadowRoot?.querySelectorAll(".ccc-wall figure") ?? [])])"""
FILLED = f"""([nodes, words]) => {TILES}
    .filter((tile) => tile.dataset.drawn === nodes && tile.textContent.includes(words))
    .length === {len(TEN)}"""
# Each step is timed from its input to the end of the frame that shows it.
STEPS = """async (slider) => {
    const seconds = [];
    for (let step = 0; step <= slider.max; step++) {
        await new Promise((resolve) => setTimeout(resolve, 100));
        const start = performance.now();
        slider.value = step;
        slider.dispatchEvent(new Event("input"));
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        seconds.push((performance.now() - start) / 1000);
    }
    return seconds;
}"""


def filling_seconds(page: Page, click: Callable[[], object], words: str) -> float:
    """The seconds from a click until all ten tiles show C. elegans, with these words."""
    start = time.perf_counter()
    click()
    page.wait_for_function(FILLED, arg=["309", words], polling=30)
    return time.perf_counter() - start


def one_visit(page: Page, url: str) -> tuple[float, float, list[float]]:
    """The seconds for the wall, for its seeds, and for each step of the slider, in a new session."""
    entries = "&".join(f"{letter}={name}" for letter, name in zip(LETTERS, TEN, strict=False))
    page.goto(f"{url}/compare?graph=two_triangles&{entries}")
    page.wait_for_function(FILLED, arg=["6", ""])
    box = page.get_by_role("combobox", name="Graph").first
    box.click()
    box.fill("elegans")
    wall = filling_seconds(page, page.get_by_role("option", name="elegans").click, "")
    page.get_by_text("lower bound:").wait_for()  # the search for it would take a core
    seeds = filling_seconds(page, page.get_by_role("radio", name="Seed", exact=True).click, "30 runs")
    page.get_by_role("radio", name="Parameter or price").click()
    page.get_by_text("Each step has its own prices").wait_for()
    return wall, seeds, page.locator(".ccc-wall input").evaluate(STEPS)


def main() -> None:
    """Measure the three waits on a warm server. The first visit also loads the kernels."""
    warm_up()
    with sync_playwright() as playwright, serve() as url:
        browser = launch_chromium(playwright)
        for _ in range(ROUNDS):
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(120_000)
            wall, seeds, steps = one_visit(page, url)
            page.close()
            print(
                f"Ten heuristics in {wall:.1f} s (target 2), 30 seeds of each in {seeds:.1f} s (target 5), "
                f"a step in {1000 * statistics.median(steps):.0f} ms "
                f"(longest {1000 * max(steps):.0f}, target 100)"
            )


if __name__ == "__main__":
    main()
