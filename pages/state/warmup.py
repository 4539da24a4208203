"""Compile the kernels in the background, from the first visit on."""

from __future__ import annotations

import subprocess
import sys
import threading
import time
from pathlib import Path

import ccc_explorer as ccc
from ccc_core.running.warmup import warm_up_steps
from ccc_core.support.kernels import always_compile, compiling_elsewhere

PAINT_SECONDS = 2  # that a browser on the same cores gets for the first picture


def await_warm_up(monitor: ccc.Monitor) -> None:
    """For work that nobody has asked for. Compiling for it in the server too would only slow the pictures."""
    while compiling_elsewhere.is_set() and not monitor.stopped:
        monitor.report(0, "Waiting for the algorithms to be ready. After a new install, that takes a minute.")
        time.sleep(0.1)


def warm_up_in_background() -> threading.Event:
    """The compiler holds Python's lock for seconds, so another process compiles, and this one only loads.

    It begins once the returned event is set. Until it ends, small graphs are interpreted.
    """
    begin = threading.Event()
    compiling_elsewhere.set()

    def follow() -> None:
        begin.wait()
        time.sleep(PAINT_SECONDS)
        command = [sys.executable, "-m", "ccc_core.running.warmup"]
        try:
            with subprocess.Popen(
                command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, cwd=Path(ccc.__file__).parents[1]
            ) as child:
                always_compile()
                for _, step in zip(child.stdout or (), warm_up_steps(), strict=False):
                    step()
        finally:
            compiling_elsewhere.clear()

    threading.Thread(target=follow, name="warm-up", daemon=True).start()
    return begin
