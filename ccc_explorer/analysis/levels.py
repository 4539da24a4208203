"""Coarser and finer clusterings that are also good, read off a `scan`."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import pandas as pd

from ccc_core.clustering import Clustering
from ccc_core.fit.fitting import CONVINCING

GOOD = 0.5  # of the nats that the best level saves
APART = 1.4  # the ratio of two numbers of clusters from which they are two levels


class Level(NamedTuple):
    """A price of a missing edge, and how many clusters of two or more it gives."""

    missing: float
    clusters: int


def other_levels(result: Clustering, scan: pd.DataFrame) -> dict[str, Level]:
    """The levels 'Coarser' and 'Finer', if any: the best price in a stable stretch on either side."""
    if scan.empty:
        return {}
    shown = int((result.sizes > 1).sum())
    follows = scan.stable.shift(fill_value=False)
    stretches = (~follows).cumsum()
    # The stretch on show is one level, however many tiny clusters come off along it.
    nearest = abs(np.log(scan.missing / max(result.prices.missing, 1e-12))).argmin()
    is_other = (scan.stable | follows) & (stretches != stretches.iloc[nearest])
    good = scan[is_other & (scan.saved > max(CONVINCING, GOOD * scan.saved.max())) & (scan.clusters > 1)]
    sides = {
        "Coarser": good[(good.missing < result.prices.missing) & (good.clusters * APART <= shown)],
        "Finer": good[(good.missing > result.prices.missing) & (good.clusters >= APART * shown)],
    }
    levels = {}
    for name, rungs in sides.items():
        best = rungs[rungs.saved >= rungs.saved.max() - 1e-6]
        if len(best):
            middle = best.iloc[len(best) // 2]  # of equals, the least likely to tip over
            levels[name] = Level(float(middle.missing), int(middle.clusters))
    return levels
