"""The registry: every algorithm by name, in the order that lists show them."""

import difflib
from collections.abc import Iterable

from ..algorithms import (
    alternating,
    balls,
    deep_cluster,
    greedy_expansion,
    greedy_vote,
    lazy_balls,
    lp,
    merging,
    multi_balls,
    pivot,
    spectral,
)
from ..algorithms.entry import Algorithm
from ..search import anneal, cluster_lp, exact
from ..support.errors import InputError
from . import reduce_then
from .own import Function, name_of, own_entry

_FAMILIES = {
    "Best results": (anneal, exact),
    "Pivots on nodes": (pivot, deep_cluster),
    "Pivots on edges": (balls, lazy_balls, multi_balls),
    "Greedy and local search": (alternating, merging, greedy_expansion, greedy_vote),
    "Linear programs": (lp, cluster_lp),
    "Others": (spectral,),
}

DEFAULT = "anneal"
OWN = "Your own"
FAMILIES: dict[str, list[Algorithm]] = {OWN: []}
FAMILIES |= {title: [entry for file in files for entry in file.ENTRIES] for title, files in _FAMILIES.items()}
ALGORITHMS: dict[str, Algorithm] = {entry.name: entry for family in FAMILIES.values() for entry in family}
_SECOND_STEPS = dict(ALGORITHMS)
ALGORITHMS["reduce_then"] = reduce_then.entry_over(_SECOND_STEPS)
FAMILIES["Others"].append(ALGORITHMS["reduce_then"])
_OUR_NAMES = frozenset(ALGORITHMS)


def set_own_algorithms(functions: Iterable[Function]) -> None:
    """Put the user's functions into the registry by name, in place of those that were put there before."""
    entries = {entry.name: entry for entry in map(find_algorithm, functions)}
    ALGORITHMS.update(entries)
    for gone in ALGORITHMS.keys() - _OUR_NAMES - entries.keys():
        del ALGORITHMS[gone]
    ALGORITHMS["reduce_then"] = reduce_then.entry_over(_SECOND_STEPS | entries)
    FAMILIES[OWN] = list(entries.values())


def find_algorithm(name: str | Function) -> Algorithm:
    """The registry entry of a name, or an entry made for a user's function."""
    if callable(name):
        listed_as = name_of(name)
        if listed_as in _OUR_NAMES:  # its results would be credited to a paper
            listed_as = f"my_{listed_as}"
        return own_entry(name, listed_as)
    if not isinstance(name, str) or name not in ALGORITHMS:
        close = difflib.get_close_matches(str(name).lower(), ALGORITHMS, 1)
        advice = f"Did you mean {close[0]!r}?" if close else f"Pick one of {', '.join(ALGORITHMS)}."
        raise InputError(f"There is no algorithm {name!r}. {advice}")
    return ALGORITHMS[name]


def by_name(value: object) -> object:
    """A function by its name, for a link, a file or a label. Any other value stays."""
    return find_algorithm(value).name if callable(value) else value
