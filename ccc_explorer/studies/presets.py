"""The papers' experiments on generated graphs, at their own size and at a quick one."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import pandas as pd

from ccc_core.cost import SINGLE_SATISFY
from ccc_core.running.settings import Settings
from ccc_core.support.errors import InputError
from ccc_core.support.monitor import Monitor
from ccc_core.support.wording import listing

from .batches import Batch, Entries, named_settings
from .comparison import run_study
from .sweeps import sweep_batches


class Size(NamedTuple):
    """How large an experiment is: the generator's parameters, the values swept, and the runs for each."""

    fixed: Mapping[str, Any]
    sweeps: Mapping[str, Sequence[Any]]
    graphs: int
    seeds: int


@dataclass(frozen=True)
class Preset:
    """One figure of a paper, as an experiment to rerun."""

    title: str
    generator: str
    algorithms: Mapping[str, str]  # by the paper's labels
    measures: tuple[str, ...]  # the ones that the figure shows
    quick: Size
    full: Size
    chosen: str  # what the paper leaves unstated
    paper_found: str
    we_found: str

    def batches(self, full: bool) -> list[Batch]:
        """The batches of all its sweeps, graph by graph, at the paper's size if `full`."""
        size = self.full if full else self.quick
        entries = named_settings(self.algorithms, SINGLE_SATISFY)
        batches = []
        for vary, values in size.sweeps.items():
            batches += sweep_batches(
                self.generator, vary, values, entries, size.fixed, size.graphs, size.seeds
            )
        return sorted(batches, key=lambda batch: batch.tags["graph_seed"])


def our_names(preset: Preset) -> dict[str, str]:
    """The name of each of the preset's algorithms, by the paper's label."""
    return {label: Settings.parse(text).label for label, text in preset.algorithms.items()}


def named_batches(preset: Preset, full: bool) -> list[Batch]:
    """The preset's batches, with the algorithms' names in place of the paper's labels."""
    names = our_names(preset)
    algorithms = {names[label]: text for label, text in preset.algorithms.items()}
    return replace(preset, algorithms=algorithms).batches(full)


_BONCHI_BASE = {"n": 1000, "K": 50, "h": 5, "p": 0.5, "q": 0.02, "w": 0.5}
_Q, _H, _K = (0.005, 0.01, 0.02, 0.03, 0.04), (2, 5, 10, 15, 20), (10, 25, 50, 100, 200)
_BALLS = {"B": "pivot", "CB": "chromatic_balls", "LCB": "lazy_chromatic_balls"}
_BONCHI_3 = Preset(
    "Bonchi et al., Figure 3",
    "bonchi",
    _BALLS | {"AM": "alternating_minimization", "AM*": "alternating_minimization:k=planted"},
    ("f_measure", "cost"),
    Size(_BONCHI_BASE, {"q": _Q, "h": _H, "K": _K}, 3, 3),
    Size(_BONCHI_BASE, {"q": _Q, "h": _H, "K": _K}, 10, 5),
    "The paper's text gives n = 1,000 and p = w = 0.5. We chose K = 50, h = 5, q = 0.02, the values "
    "swept, and how the runs are spread over graphs. Alternating Minimization takes its k from one run of "
    "Chromatic Balls, not from the mean of many.",
    "All methods get worse with more noise q, and cheaper with more clusters K. All beat the baseline, "
    "Pivot. Chromatic Balls, Lazy Chromatic Balls and Alternating Minimization cost nearly the same, and "
    "less than the last does with k=planted. Lazy Chromatic Balls mostly has the best F-measure.",
    "Those three cost within a few percent of each other, except for Lazy Chromatic Balls at K = 10. With "
    "k=planted, Alternating Minimization costs more, about as much as the planted clusters, which it "
    "recovers up to K = 50. Of the rest, Lazy Chromatic Balls mostly has the best F-measure, but Pivot is "
    "ahead when there is little noise. At K = 50, Pivot has 0.35 and Chromatic Balls 0.24.",
)
_P, _L = (0.05, 0.1, 0.2, 0.3, 0.4), (2, 5, 10, 20, 40)
_ANAVA_QUICK = Size(
    {"n": 1000, "k": 10, "colors": 20, "p": 0.1}, {"p": _P, "colors": _L, "k": (5, 10, 20, 30, 50)}, 5, 2
)
_ANAVA_FULL = Size(
    {"n": 10_000, "k": 100, "colors": 20, "p": 0.1},
    {"p": _P, "colors": _L, "k": (50, 100, 200, 300, 500)},
    10,
    1,
)
_KLODT: dict[str, Sequence[Any]] = {
    "p": (0, 0.01, 0.05, 0.15, 0.2, 0.3, 0.4, 0.5),
    "colors": (1, 2, 5, 10, 15, 30),
    "k": (10, 20, 50, 100, 200, 300, 400, 500),
}
_TENTH = (
    "The quick size has a tenth of the nodes and clusters, so each node meets a tenth of the noise edges."
)
_REDUCING = {"RC": "reduce_and_cluster", "DC": "deep_cluster"}
PRESETS = {
    "bonchi3": _BONCHI_3,
    "bonchi4": replace(
        _BONCHI_3,
        title="Bonchi et al., Figure 4",
        algorithms=_BALLS,
        measures=("clusters",),
        quick=Size(_BONCHI_BASE, {"q": _Q, "h": _H}, 5, 4),
        full=Size(_BONCHI_BASE, {"q": _Q, "h": _H}, 10, 5),
        paper_found="The number of clusters hardly depends on the noise or the colors, and Chromatic Balls "
        "makes more than Lazy Chromatic Balls.",
        we_found="The same for those two: Chromatic Balls makes 8% to 20% more clusters, and neither count "
        "moves by much more than a tenth. Pivot's count does depend on the noise, and halves over this "
        "range.",
    ),
    "anava1": Preset(
        "Anava et al., Figure 1",
        "anava",
        {"CB": "chromatic_balls", "LCB": "lazy_chromatic_balls", **_REDUCING},
        ("f_measure", "cost"),
        _ANAVA_QUICK,
        _ANAVA_FULL,
        f"The paper's text gives the base setting; we chose the values swept. {_TENTH}",
        "All algorithms get worse with more noise or more clusters, and better with more colors. Reduce and "
        "Cluster and Deep Cluster beat Chromatic Balls and Lazy Chromatic Balls except in extreme cases, and "
        "Deep Cluster stands noise best.",
        "The same at the paper's size; the extreme case is 2 colors, where Chromatic Balls beats both Reduce "
        "and Cluster and Deep Cluster. At the quick size Lazy Chromatic Balls often beats Reduce and "
        "Cluster, since each node meets too few noise edges to mislead its growth.",
    ),
    "klodt2": Preset(
        "Klodt et al., Figure 2",
        "anava",
        {
            "Pivot": "pivot",
            "CB": "chromatic_balls",
            **_REDUCING,
            "Vote": "vote",
            "RMM": "random_maximum_merging",
            "GE": "greedy_expansion",
            "GER": "greedy_expansion_reduced",
        },
        ("cost", "f_measure"),
        Size(_ANAVA_QUICK.fixed, _KLODT | {"k": tuple(k // 10 for k in _KLODT["k"])}, 2, 1),
        Size(_ANAVA_FULL.fixed, _KLODT, 10, 5),
        f"The base setting and the values swept are the authors' own. {_TENTH}",
        "Pivot is worst by far. Vote and Random Maximum Merging beat Chromatic Balls and Deep Cluster. "
        "Greedy Expansion does better on the reduced graph. There it recovers the planted clusters almost "
        "perfectly in all but the most extreme settings, as does Random Maximum Merging.",
        "The same in the base setting at the paper's size. At the quick size Deep Cluster mostly does as "
        "well as Vote, and plain Greedy Expansion as well as the reduced one and Random Maximum Merging; at "
        "p = 0.5, it alone still recovers the clusters.",
    ),
}


def experiment(
    name: str,
    full: bool = False,
    *,
    also: Entries = (),
    workers: int | None = None,
    scheduler: str | None = None,
    monitor: Monitor | None = None,
    resume: pd.DataFrame | None = None,
) -> pd.DataFrame:
    """Rerun the experiment behind a figure of one of the papers.

    Parameters
    ----------
    name : str
        A key of `PRESETS`, which also says what the paper found.
    full : bool
        Run at the paper's size, and not at the quick one.
    also : list or mapping
        Further algorithms to run beside the paper's, given as to `compare`.
    workers, scheduler, monitor, resume
        As for `compare`.

    Returns
    -------
    DataFrame
        One row per run, as from `sweep`.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> runs = ccc.experiment("anava1", also=["vote"])  # doctest: +SKIP
    >>> runs.groupby(["parameter", "value", "entry"]).cost.mean()  # doctest: +SKIP
    """
    if name not in PRESETS:
        raise InputError(f"There is no experiment {name!r}. Pick one of {listing(PRESETS)}.")
    batches = PRESETS[name].batches(full)
    if also:
        more = named_settings(also, next(iter(batches[0].entries.values())).model)
        batches = [replace(batch, entries={**batch.entries, **more}) for batch in batches]
    return run_study(batches, monitor, workers, scheduler, resume)
