"""The sample graphs."""

from __future__ import annotations

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from ccc_core.graph import ColoredGraph
from ccc_core.support.errors import InputError
from ccc_core.support.wording import listing

from ..locations import SAMPLE_FOLDER


class Sample(NamedTuple):
    """What the gallery says about a sample graph."""

    title: str
    about: str
    look_for: str
    source: str
    license: str


SAMPLES = {
    name: Sample(**fields)
    for name, fields in tomllib.loads((SAMPLE_FOLDER / "samples.toml").read_text("utf-8")).items()
}


def thumbnail_of(name: str) -> Path:
    """The path of a sample's picture in the gallery."""
    return SAMPLE_FOLDER / "thumbnails" / f"{name}.png"


@cache
def sample(name: str) -> ColoredGraph:
    """Load one of the graphs that come with the package.

    Parameters
    ----------
    name : str
        A key of `SAMPLES`, which has each one's story, source and license.

    Returns
    -------
    ColoredGraph

    Examples
    --------
    >>> sample("two_triangles")
    <ColoredGraph: 6 nodes, 11 edges, 4 colors>
    """
    if name not in SAMPLES:
        raise InputError(f"There is no sample {name!r}. Pick one of {listing(SAMPLES, 20)}.")
    nodes = SAMPLE_FOLDER / f"{name}.nodes.csv"
    from ..files.reading import read_graph  # only now, so that generating a graph loads no reader

    graph = read_graph(SAMPLE_FOLDER / f"{name}.csv", nodes=nodes if nodes.exists() else None)
    return replace(graph, notes=())
