"""How long a user waits right after a new install, in Chromium: python -m benchmarks.first_start

Each visit gets a new server with an empty cache of kernels, and begins as soon as that server listens.
"""

from __future__ import annotations

import tempfile
import time
from collections.abc import Callable
from functools import partial

from playwright.sync_api import Browser, Page, sync_playwright

import ccc_explorer as ccc

from .drawing import answer_seconds, change_heuristics, choose, redraw_seconds
from .serving import launch_chromium, serve

Waits = dict[str, float]  # seconds, by what the user did


def open_samples(page: Page) -> Waits:
    """Open the other samples. The most work comes first, while the least is compiled."""
    by_size = sorted(ccc.SAMPLES, key=lambda name: -ccc.sample(name).n_edges)
    names = ["monastery", *(name for name in by_size if name not in ("monastery", "neighbors"))]
    return {name: choose(page, "Graph", ccc.SAMPLES[name].title) for name in names}


def change_algorithms(page: Page) -> Waits:
    """Try the heuristics on the first sample."""
    return change_heuristics(page, "neighbors", seed=0)


def change_settings(page: Page, sample: str) -> Waits:
    """Open a sample, and change its algorithm and its seed. Each change finds other clusters."""
    waits = {sample: choose(page, "Graph", ccc.SAMPLES[sample].title)}
    waits["pivot"] = choose(page, "Algorithm", "Pivot")
    page.wait_for_timeout(1_500)
    waits["another seed"] = answer_seconds(page, page.get_by_role("button", name="Another seed").click)
    for name in ("anneal", "chromatic_balls", "greedy_vote"):
        waits[name] = choose(page, "Algorithm", ccc.ALGORITHMS[name].title)
    return waits


def first_visit(browser: Browser, actions: Callable[[Page], Waits]) -> Waits:
    """Start a server with nothing compiled, open the app, and time the actions."""
    with browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.set_default_timeout(120_000)
        start = time.perf_counter()
        with tempfile.TemporaryDirectory() as cache, serve(NUMBA_CACHE_DIR=cache) as url:
            waits = {"the server listens": time.perf_counter() - start}
            waits["first picture"] = redraw_seconds(page, lambda: page.goto(url))
            return waits | actions(page)


def main() -> None:
    """Print the waits of each visit."""
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        visits: list[Callable[[Page], Waits]] = [open_samples, change_algorithms]
        visits += [partial(change_settings, sample=name) for name in ("romeo", "celegans", "monastery")]
        for actions in visits:
            waits = first_visit(browser, actions)
            print("; ".join(f"{action}: {seconds:.1f} s" for action, seconds in waits.items()), flush=True)


if __name__ == "__main__":
    main()
