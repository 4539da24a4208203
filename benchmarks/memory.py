"""The server's memory over many large graphs, and after their tab has closed: python -m benchmarks.memory

It reads /proc, and so needs Linux.
"""

from __future__ import annotations

import os
import time
from pathlib import Path

from playwright.sync_api import sync_playwright

from .drawing import redraw_seconds
from .serving import launch_chromium, serve

GRAPH = "graph=bonchi&graph.n=20000&graph.K=1000&graph.p=0.9&graph.q=0.00015"  # 200,000 edges


def server_megabytes() -> float:
    """The resident memory of the server that this process has started."""
    children = Path(f"/proc/self/task/{os.getpid()}/children").read_text().split()
    server = next(child for child in children if b"serve.py" in Path(f"/proc/{child}/cmdline").read_bytes())
    return int(Path(f"/proc/{server}/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def main() -> None:
    """Print the server's memory with one graph, after 60, and after the tab has closed."""
    with sync_playwright() as playwright, serve(0, "--server.disconnectedSessionTTL=5") as url:
        page = launch_chromium(playwright).new_page()
        redraw_seconds(page, lambda: page.goto(f"{url}/graph?{GRAPH}&algorithm=pivot"))
        page.get_by_role("tab", name="Generate").click()
        time.sleep(15)  # for the kernels to load
        print(f"With one graph: {server_megabytes():.0f} MB", flush=True)
        for seed in range(1, 60):
            page.get_by_role("spinbutton", name="Seed").fill(str(seed))
            redraw_seconds(page, lambda: page.keyboard.press("Enter"))
        print(f"After 60: {server_megabytes():.0f} MB", flush=True)
        page.close()
        time.sleep(35)
        print(f"After the tab has closed: {server_megabytes():.0f} MB")


if __name__ == "__main__":
    main()
