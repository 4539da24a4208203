"""Which of a user's objects are the same node, and the text that stands for each."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from .support.arrays import Ints
from .support.errors import InputError

EXACT_FLOATS = 2**53  # beyond it, a float cannot tell neighboring whole numbers apart
is_collection = pd.api.types.is_list_like
is_hashable = pd.api.types.is_hashable


def is_missing(value: Any) -> bool:
    """Whether a value is None, NaN or another of pandas' marks for an empty cell."""
    return pd.api.types.is_scalar(value) and bool(pd.isna(value))


def kind_of(value: Any) -> str:
    """A value's type in words, for a message: 'a value of type int'."""
    return f"a value of type {type(value).__name__}"


def whole(node: Any) -> Any:
    """A float with no fraction as an int, and any other node as it is.

    It gives 2 for 2.0, since one empty cell makes pandas turn a column of ids into floats.
    """
    return int(node) if isinstance(node, float | np.floating) and node.is_integer() else node


def numbered(values: Sequence[Any], noun: str) -> tuple[Ints, list[Any]]:
    """A number for each value, and the distinct ones. They are told apart as the keys of a dict are."""
    try:
        places = {value: place for place, value in enumerate(dict.fromkeys(values))}
    except TypeError:
        odd = next(value for value in values if not is_hashable(value))
        raise InputError(f"{odd!r:.60} cannot be a {noun}. Use text, a number or a tuple.") from None
    return np.fromiter(map(places.__getitem__, values), np.int64, len(values)), list(places)


def numbered_cells(cells: Sequence[Any]) -> tuple[Ints, list[Any]]:
    """Like `numbered`, for the nodes of a table.

    There 7, 7.0 and "7" are one node, since each column has its own type.
    """
    codes, nodes = numbered(cells, "node")
    floats = [node for node in nodes if isinstance(node, float | np.floating)]
    if all(node.is_integer() for node in floats):
        rounded = [node for node in floats if abs(float(node)) > EXACT_FLOATS]
        if rounded:
            raise InputError(f"The id {rounded[0]} is a float that lost digits. Read the ids with dtype=str.")
        nodes = [whole(node) for node in nodes]
    by_text = {str(node): node for node in nodes if not isinstance(node, str)}
    merged, nodes = numbered([by_text.get(node, node) for node in nodes], "node")
    return merged[codes], nodes


def ids_of(nodes: Iterable[Any]) -> list[str]:
    """Each node's text. Where nodes read alike, one keeps it and the others get a number, as in "Ann (2)"."""
    nodes = list(nodes)
    ids = [str(node) for node in nodes]
    taken = set(ids)
    if len(taken) == len(ids):
        return ids
    seen = Counter(node for node in nodes if isinstance(node, str))
    for place, text in enumerate(ids):
        if isinstance(nodes[place], str):
            continue
        seen[text] += 1
        if seen[text] > 1:
            while f"{text} ({seen[text]})" in taken:
                seen[text] += 1
            ids[place] = f"{text} ({seen[text]})"
            taken.add(ids[place])
    return ids


def has_row_numbers(index: pd.Index) -> bool:
    """Whether pandas may have made this index up, even if rows were sorted or dropped since."""
    return index.name is None and pd.api.types.is_integer_dtype(index)
