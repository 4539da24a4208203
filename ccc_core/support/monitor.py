"""Progress and stopping, for work that runs in another thread."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from .arrays import Ints


@dataclass
class Monitor:
    """The progress of long work, and a way to stop it from another thread.

    Pass one to the work, read `fraction` and `message` while it runs, and call `stop` to end it early.
    Stopped work returns the best that it has found.

    >>> monitor = Monitor()
    >>> monitor.report(0.5, "Round 2")
    >>> monitor.stop()
    >>> monitor
    Monitor(fraction=0.5, message='Round 2', stopped=True)
    """

    fraction: float = 0.0
    message: str = ""
    stopped: bool = False

    def report(self, fraction: float, message: str = "") -> None:
        """Set the share of the work that is done, clipped to 0 to 1, and what it is doing now."""
        self.fraction = min(max(fraction, 0.0), 1.0)
        self.message = message

    def stop(self) -> None:
        """Ask the work to end early. This returns at once, and the work ends at its next check."""
        self.stopped = True

    def __setattr__(self, name: str, value: object) -> None:
        super().__setattr__(name, value)
        if name == "stopped":
            self._stop_flag[0] = bool(value)

    @cached_property
    def _stop_flag(self) -> Ints:
        return np.zeros(1, np.bool_)


def stop_flag(monitor: Monitor) -> Ints:
    """`stopped` as an array of one, which a running kernel can watch."""
    return monitor._stop_flag


class Quiet(Monitor):
    """A monitor for a part of some work: it stops with the whole, and keeps its progress to itself."""

    def __init__(self, whole: Monitor) -> None:
        self._whole = whole
        self._stop_flag = stop_flag(whole)

    @property
    def stopped(self) -> bool:  # type: ignore[override]
        """Whether the whole work was stopped."""
        return self._whole.stopped
