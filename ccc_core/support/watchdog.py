"""End a user's endless code. Python cannot kill a thread, but it can raise an error in one."""

from __future__ import annotations

import ctypes
import math
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import TypeVar

from .monitor import Monitor

T = TypeVar("T")
POLL_SECONDS = 0.2


class Interrupted(BaseException):
    """Raised inside watched work to end it. It passes through `except Exception`, as Ctrl-C does."""


@dataclass(eq=False)
class Watch:
    """Runs work, and ends it if its monitor is stopped or it shows no progress for too long."""

    monitor: Monitor
    patience: float = math.inf  # seconds without a sign of life
    last_sign: float = 0

    def sign_of_life(self) -> None:
        """Note that the work has made progress, so that `patience` counts from now."""
        self.last_sign = time.monotonic()

    def run(self, work: Callable[[], T]) -> T:
        """Do the work in this thread, and return its value.

        `Interrupted` is raised inside the work once the monitor is stopped or the patience is spent.
        """
        _start_watching()
        self.sign_of_life()
        try:
            try:
                _watched[self] = threading.get_ident()
                return work()
            finally:
                self._end()
        except Interrupted:  # it may have struck in the middle of ending
            self._end()
            raise

    def _end(self) -> None:
        with _lock:
            _watched.pop(self, None)


_watched: dict[Watch, int] = {}  # with the thread of each
_lock = threading.Lock()


@cache
def _start_watching() -> None:
    """Start the one thread that checks all watches, unless it runs already."""
    threading.Thread(target=_keep_watch, name="watchdog", daemon=True).start()


def _keep_watch() -> None:
    """Forever, interrupt each watched thread that was stopped or has been silent for too long."""
    while True:
        time.sleep(POLL_SECONDS)
        with _lock:
            for watch, thread in list(_watched.items()):
                if watch.monitor.stopped or time.monotonic() > watch.last_sign + watch.patience:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(
                        ctypes.c_ulong(thread), ctypes.py_object(Interrupted)
                    )
