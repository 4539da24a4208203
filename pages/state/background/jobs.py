"""Work in the background: limited, stoppable, and ended when its user stays away."""

from __future__ import annotations

import os
import sys
import threading
from collections.abc import Callable, Hashable
from typing import Any

from ccc_core import InputError, Monitor

from ..current import session
from ..shown.session import Session

# Long work has lanes of its own, so that it cannot keep anyone's picture waiting.
_CORES = os.cpu_count() or 1
LANES = {
    "quick": threading.Semaphore(4 * _CORES),
    "long": threading.Semaphore(max(_CORES, 4)),
    "bound": threading.Semaphore(max(_CORES // 2, 1)),
    "unasked": threading.Semaphore(max(_CORES // 2, 1)),  # what merely looking at a page starts
}


class Job:
    """`work(job)` runs in a thread. It may watch `job.monitor`, and leave partial results in `job.value`."""

    def __init__(self, key: Hashable, work: Callable[[Job], Any], lane: str) -> None:
        self.key, self.monitor = key, Monitor(message="Waiting for other work to end")
        self.has_begun, self.finished = False, threading.Event()
        self.value: Any = None
        self.error: Exception | None = None
        threading.Thread(target=self._run, args=(work, lane), name=f"job-{lane}", daemon=True).start()

    def _run(self, work: Callable[[Job], Any], lane: str) -> None:
        places = LANES[lane]
        while not places.acquire(timeout=0.2):
            if self.monitor.stopped:
                return self.finished.set()
        self.has_begun = True
        try:
            if lane != "quick" and sys.platform == "linux":  # only there does it apply to one thread
                os.nice(10)
            self.monitor.report(
                0, "Working. The first use of an algorithm compiles it, which takes a few seconds."
            )
            self.value = work(self)
        except MemoryError:
            self.error = InputError("The server ran out of memory. Use a smaller graph.")
        except Exception as error:
            self.error = error
        finally:
            places.release()
            self.finished.set()

    def done(self, patience: float = 0) -> bool:
        """Whether it has ended, after waiting that many seconds at most. Its error is raised here."""
        if self.finished.wait(patience) and self.error:
            raise self.error
        return self.finished.is_set()


def stop_all(user: Session) -> None:
    """Ask all of a user's jobs to stop."""
    for job in user.scratch.get("jobs", {}).values():
        job.monitor.stop()


def _slots() -> dict[str, Job]:
    return session().scratch.setdefault("jobs", {})


def find(slot: str, key: Hashable) -> Job | None:
    """The job in the slot, if it is for these inputs. There is no way to one for other inputs."""
    job = _slots().get(slot)
    return job if job and job.key == key else None


def cancel(slot: str) -> None:
    """Stop the job in the slot, and forget it."""
    if job := _slots().pop(slot, None):
        job.monitor.stop()


def start(slot: str, key: Hashable, work: Callable[[Job], Any], lane: str = "long") -> Job:
    """The job with this key, started if need be. A user has one job per slot, so an older one is stopped."""
    if not find(slot, key):
        cancel(slot)
        _slots()[slot] = Job(key, work, lane)
    return _slots()[slot]
