"""The mathematics of chromatic correlation clustering. Only the names in `__all__` are public.

Each is imported when it is first used. `ccc_explorer` has them too, with files, pictures and studies.
"""

from typing import TYPE_CHECKING

from .support.lazy import load_name

_NAMES_BY_MODULE = {
    ".clustering": "Clustering",
    ".cost": "Cost Prices",
    ".fit.levels": "level levels",
    ".graph": "ColoredGraph",
    ".proof.triplets": "bad_triplets",
    ".running.registry": "ALGORITHMS",
    ".running.run": "cluster",
    ".search.bounds": "lower_bound",
    ".search.refining": "refine",
    ".support.errors": "InputError",
    ".support.monitor": "Monitor",
}
# What this package offered in a release stays on offer. A notebook's picture takes the same way.
_FORWARDED = {
    "ccc_explorer": "GENERATORS PRESETS SAMPLES Workspace agreement compare disagreements experiment "
    "f_measure generate keep_colors largest_component leaderboard load_workspace losses "
    "merge_look_alikes min_degree_core min_weight read_clustering read_graph reduce_colors "
    "sample save sweep worst_case ",
    "ccc_explorer.analysis.steadiness": "co_clustering",
    "ccc_explorer.export.notebook": "notebook_view",
}

if TYPE_CHECKING:  # editors and mypy
    from ccc_explorer import (
        GENERATORS,
        PRESETS,
        SAMPLES,
        Workspace,
        agreement,
        co_clustering,
        compare,
        disagreements,
        experiment,
        f_measure,
        generate,
        keep_colors,
        largest_component,
        leaderboard,
        load_workspace,
        losses,
        merge_look_alikes,
        min_degree_core,
        min_weight,
        read_clustering,
        read_graph,
        reduce_colors,
        sample,
        save,
        sweep,
        worst_case,
    )

    from .clustering import Clustering
    from .cost import Cost, Prices
    from .fit.levels import level, levels
    from .graph import ColoredGraph
    from .proof.triplets import bad_triplets
    from .running.registry import ALGORITHMS
    from .running.run import cluster
    from .search.bounds import lower_bound
    from .search.refining import refine
    from .support.errors import InputError
    from .support.monitor import Monitor
else:

    def __getattr__(name: str) -> object:
        return load_name(__name__, name, _NAMES_BY_MODULE | _FORWARDED)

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
    "sample",
    "save",
    "sweep",
    "worst_case",
]
