"""A server on loopback and a browser, for the benchmarks and the browser tests."""

from __future__ import annotations

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, Playwright

BROWSERS = "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"  # the lightest first


def free_port() -> int:
    """A port on loopback that nothing uses just now."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serve(port: int = 0, *options: str, **environment: str) -> Iterator[str]:
    """Start `ccc app` on the port or a free one, and yield its address."""
    port = port or free_port()
    command = [
        sys.executable,
        "-m",
        "ccc_explorer",
        "app",
        f"--server.port={port}",
        "--server.headless=true",
        *options,
    ]
    server = subprocess.Popen(
        command, cwd=Path(__file__).parents[1], env=os.environ | environment, stdout=subprocess.DEVNULL
    )
    try:
        while server.poll() is None:
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        server.kill()
        server.wait()


def launch_chromium(playwright: Playwright, *options: str) -> Browser:
    """Playwright's own Chromium if it is installed, else the system's."""
    system = next(filter(None, map(shutil.which, BROWSERS)), None)
    own = Path(playwright.chromium.executable_path).exists()
    return playwright.chromium.launch(
        executable_path=None if own else system,
        args=[
            "--disable-background-networking",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
            *options,
        ],
    )
