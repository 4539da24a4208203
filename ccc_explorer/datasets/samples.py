"""The sample graphs, and where the app's files lie."""

from __future__ import annotations

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ..graph import ColoredGraph
from ..support.errors import InputError
from ..support.wording import listing

_ROOT = Path(__file__).resolve().parents[2]
APP_FOLDER = _ROOT / "ccc_app" if (_ROOT / "ccc_app").is_dir() else _ROOT  # installed, or a checkout
_FOLDER = APP_FOLDER / "sample_data"


class Sample(NamedTuple):
    title: str
    about: str
    look_for: str
    source: str
    license: str


SAMPLES = {
    name: Sample(**fields)
    for name, fields in tomllib.loads((_FOLDER / "samples.toml").read_text("utf-8")).items()
}


def thumbnail_of(name: str) -> Path:
    return _FOLDER / "thumbnails" / f"{name}.png"


@cache
def sample(name: str) -> ColoredGraph:
    """One of `SAMPLES`.

    >>> sample("two_triangles")
    <ColoredGraph: 6 nodes, 11 edges, 4 colors>
    """
    if name not in SAMPLES:
        raise InputError(f"There is no sample {name!r}. Pick one of {listing(SAMPLES, 20)}.")
    nodes = _FOLDER / f"{name}.nodes.csv"
    from ..io.reading import read_graph  # only now, so that generating a graph loads no reader

    return replace(read_graph(_FOLDER / f"{name}.csv", nodes=nodes if nodes.exists() else None), notes=())
