"""How long a frame of the Springs view takes while a node is pulled, also above the view's limit."""

from __future__ import annotations

from itertools import combinations
from unittest.mock import patch

import numpy as np
from playwright.sync_api import sync_playwright

import ccc_explorer as ccc
from ccc_explorer.export.web_page import result_html
from ccc_explorer.pictures import network
from ccc_explorer.pictures.appearance import Appearance
from ccc_explorer.pictures.looks import Looks
from ccc_explorer.pictures.palette import palette_of

from .serving import launch_chromium

SIZES = (100, 300), (300, 1_000), (500, 1_000), (500, 2_000), (1_000, 3_000)
PULL = """async (root) => {
    const [view] = root.ccc.views;
    const {x, y} = view.nodes[0];
    const drag = view.pull(view.nodes[0], {x, y});
    const times = [];
    for (let frame = 0; frame < 60; frame++) {
        const start = performance.now();
        drag.move({x: x + 8 * frame, y});
        await new Promise(requestAnimationFrame);
        times.push(performance.now() - start);
    }
    drag.end();
    return times;
}"""


def groups_with_noise(nodes: int, edges: int) -> ccc.ColoredGraph:
    """Return cliques of five nodes, with random edges added until there are so many."""
    rng = np.random.default_rng(0)
    colors = {}
    for first in range(0, nodes, 5):
        for pair in combinations(range(first, first + 5), 2):
            colors[pair] = "abcd"[first % 4]
    while len(colors) < edges:
        u, v = sorted(rng.choice(nodes, 2, replace=False).tolist())
        colors.setdefault((u, v), "abcd"[rng.integers(4)])
    return ccc.ColoredGraph.from_edges([(u, v, color) for (u, v), color in colors.items()])


def main() -> None:
    """Print the median time of a frame for each size."""
    no_limit = patch.multiple(network, MAX_SPRING_NODES=10**6, MAX_SPRING_EDGES=10**6)
    with no_limit, sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        for nodes, edges in SIZES:
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            result = ccc.cluster(groups_with_noise(nodes, edges))
            appearance = Appearance(palette_of(result.graph), Looks("springs"))
            page.set_content(result_html(result, appearance))
            page.wait_for_selector("figure[data-drawn]")
            times = page.locator(".ccc").evaluate(PULL)
            print(f"{nodes:,} nodes, {edges:,} edges: {np.median(times):.0f} ms a frame")
            page.close()


if __name__ == "__main__":
    main()
