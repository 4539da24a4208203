"""Chromatic correlation clustering, with files, pictures and studies. The names in `__all__` are public.

Each is imported when it is first used, so a script that only clusters loads no reader, picture or export.
"""

from typing import TYPE_CHECKING

from ccc_core.support.lazy import load_name

_NAMES_BY_MODULE = {
    "ccc_core": "ALGORITHMS Clustering ColoredGraph Cost InputError Monitor Prices "
    "bad_triplets cluster level levels lower_bound refine",
    ".analysis.inspection": "disagreements",
    ".analysis.losses": "losses",
    ".analysis.scores": "f_measure",
    ".analysis.steadiness": "co_clustering",
    ".datasets.generators": "GENERATORS generate",
    ".datasets.prepare": "keep_colors largest_component merge_look_alikes min_degree_core "
    "min_weight reduce_colors",
    ".datasets.renaming": "rename",
    ".datasets.samples": "SAMPLES sample",
    ".export.saving": "save",
    ".files.clusterings": "read_clustering",
    ".files.reading": "read_graph",
    ".files.workspace": "Workspace load_workspace",
    ".pictures.pyvis_network": "to_pyvis",
    ".studies.comparison": "agreement compare leaderboard",
    ".studies.hard_graphs": "worst_case",
    ".studies.presets": "PRESETS experiment",
    ".studies.sweeps": "sweep",
}

if TYPE_CHECKING:  # editors and mypy
    from ccc_core import (
        ALGORITHMS,
        Clustering,
        ColoredGraph,
        Cost,
        InputError,
        Monitor,
        Prices,
        bad_triplets,
        cluster,
        level,
        levels,
        lower_bound,
        refine,
    )

    from .analysis.inspection import disagreements
    from .analysis.losses import losses
    from .analysis.scores import f_measure
    from .analysis.steadiness import co_clustering
    from .datasets.generators import GENERATORS, generate
    from .datasets.prepare import (
        keep_colors,
        largest_component,
        merge_look_alikes,
        min_degree_core,
        min_weight,
        reduce_colors,
    )
    from .datasets.renaming import rename
    from .datasets.samples import SAMPLES, sample
    from .export.saving import save
    from .files.clusterings import read_clustering
    from .files.reading import read_graph
    from .files.workspace import Workspace, load_workspace
    from .pictures.pyvis_network import to_pyvis
    from .studies.comparison import agreement, compare, leaderboard
    from .studies.hard_graphs import worst_case
    from .studies.presets import PRESETS, experiment
    from .studies.sweeps import sweep
else:

    def __getattr__(name: str) -> object:
        return load_name(__name__, name, _NAMES_BY_MODULE)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})


__all__ = [
    "ALGORITHMS",
    "GENERATORS",
    "PRESETS",
    "SAMPLES",
    "Clustering",
    "ColoredGraph",
    "Cost",
    "InputError",
    "Monitor",
    "Prices",
    "Workspace",
    "agreement",
    "bad_triplets",
    "cluster",
    "co_clustering",
    "compare",
    "disagreements",
    "experiment",
    "f_measure",
    "generate",
    "keep_colors",
    "largest_component",
    "leaderboard",
    "level",
    "levels",
    "load_workspace",
    "losses",
    "lower_bound",
    "merge_look_alikes",
    "min_degree_core",
    "min_weight",
    "read_clustering",
    "read_graph",
    "reduce_colors",
    "refine",
    "rename",
    "sample",
    "save",
    "sweep",
    "to_pyvis",
    "worst_case",
]
