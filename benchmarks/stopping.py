"""The longest wait from a stop to the result, for every algorithm: python -m benchmarks.stopping"""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from typing import Any

import ccc_explorer as ccc
from ccc_core.running.warmup import warm_up

MOMENTS = (0.3, 1.5, 5)  # seconds after the start
HARDEST: dict[str, dict[str, Any]] = {
    "greedy_vote": {"samples": 1000},
    "greedy_expansion": {"growth_limit": 500},
    "anneal": {"effort": "thorough"},
    "spectral": {"k": 500},
}


def longest_wait(work: Callable[..., object], moments: Sequence[float] = MOMENTS) -> float:
    """Start the work anew for each moment, and stop it then. Returns the longest wait for it to end."""
    waits = [0.0]
    for moment in moments:
        with ThreadPoolExecutor(1) as pool:
            running = pool.submit(work, monitor=(monitor := ccc.Monitor()))
            if wait([running], moment).done:
                break
            monitor.stop()
            start = time.perf_counter()
            running.result()
            waits.append(time.perf_counter() - start)
    return max(waits)


def main() -> None:
    """Print the longest wait for each algorithm, for a fit, for a bound and for a sweep."""
    warm_up()
    large = ccc.generate("bonchi", n=20_000, K=500, q=0.004)
    hard = ccc.generate("bonchi", n=100, K=3, p=0.5, q=0.3)
    print(f"On {large}, or else on {hard}:")
    for name, entry in ccc.ALGORITHMS.items():
        work = partial(ccc.cluster, hard if entry.refusal(large) else large, name, **HARDEST.get(name, {}))
        moments = (*MOMENTS, 14) if name in ("exact", "spectral") else MOMENTS
        print(f"{name:26}{longest_wait(work, moments):.2f} s", flush=True)
    others: dict[str, Callable[..., object]] = {
        "a fit": partial(ccc.cluster, large, prices="auto"),
        "lower_bound": partial(ccc.lower_bound, large),
        "a full sweep": partial(ccc.experiment, "klodt2", True),
    }
    for name, other in others.items():
        print(f"{name:26}{longest_wait(other):.2f} s", flush=True)


if __name__ == "__main__":
    main()
