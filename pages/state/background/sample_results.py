"""What the Cluster page first shows of each sample, shipped so that a new install waits for no compiler.

`python -m pages.state.background.sample_results` writes them again, and a test holds them to the real runs.
"""

from __future__ import annotations

import json
from functools import cache
from pathlib import Path

import ccc_explorer as ccc
from ccc_core.running.settings import Settings
from ccc_core.support.kernels import always_compile
from ccc_explorer.datasets.samples import thumbnail_of
from ccc_explorer.files.workspace import result_from_json, result_to_json

from ..shown.session import opening_settings


def _file_of(name: str) -> Path:
    return thumbnail_of(name).parents[1] / "results" / f"{name}.json"


@cache
def _read(name: str) -> ccc.Clustering:
    return result_from_json(ccc.sample(name), json.loads(_file_of(name).read_text("utf-8")))


def shipped(name: str | None, graph: ccc.ColoredGraph, settings: Settings) -> ccc.Clustering | None:
    """The result, if the graph is that sample unchanged, and the settings are those that it opens with."""
    if name in ccc.SAMPLES and settings == opening_settings(name) and graph == ccc.sample(name):
        return _read(name)
    return None


def write_all() -> None:
    """Run each sample at its opening settings, and write the result to its file."""
    for name in ccc.SAMPLES:
        result = opening_settings(name).run(ccc.sample(name))
        _file_of(name).write_text(json.dumps(result_to_json(result), separators=(",", ":")) + "\n", "utf-8")


if __name__ == "__main__":
    always_compile()  # the seconds that a result tells are those of a warm install
    write_all()
