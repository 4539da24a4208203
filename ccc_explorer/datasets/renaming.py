"""Give a graph's colors, attributes and values other names."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from ccc_core.former_names import FormerNames
from ccc_core.graph import AnyGraph, ColoredGraph, as_graph, former_names
from ccc_core.support.errors import InputError
from ccc_core.support.wording import listing


def rename(
    graph: AnyGraph,
    colors: Mapping[Any, str] | None = None,
    attributes: Mapping[Any, str] | None = None,
    values: Mapping[Any, Mapping[Any, str]] | None = None,
) -> ColoredGraph:
    """Give colors, node attributes and their values other names.

    Only the words change. Our algorithms find the same clusters, at fitted prices too, and pictures keep
    their hues, sizes and shapes.

    Parameters
    ----------
    graph : ColoredGraph, or any graph that `cluster` takes
    colors, attributes : dict, optional
        The new names, by the old ones.
    values : dict, optional
        Such a dict for the values of each attribute, by the attribute's old name.

    Returns
    -------
    ColoredGraph
        A new graph. Give worths for it by the new names.

    Raises
    ------
    InputError
        If the graph lacks one of the old names, or two things would have one name.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> graph = ccc.read_graph(b"source,target,color\\na,b,1\\nb,c,2")
    >>> ccc.rename(graph, {1: "advice", 2: "friendship"}).colors
    ('advice', 'friendship')
    """
    graph = as_graph(graph)
    former = former_names(graph)
    new_colors = _new_names(graph.colors, colors, "color")
    new_attributes = _new_names(list(graph.attributes.columns), attributes, "attribute")
    table = graph.attributes.copy()
    former_values = dict(former.values)
    for attribute, given in _by_text(values, list(new_attributes), "attribute").items():
        new_values = _new_names(values_of(graph, attribute), given, f"{attribute} value")
        column = table[attribute]
        table[attribute] = column.astype(str).map(new_values).where(column.notna())
        former_values[attribute] = _first_names(new_values, partial(former.value, attribute))
    return replace(
        graph,
        colors=tuple(new_colors.values()),
        attributes=table.rename(columns=new_attributes),
        truth_attribute=graph.truth_attribute and new_attributes[graph.truth_attribute],
        _former=FormerNames(
            _first_names(new_colors, former.color),
            _first_names(new_attributes, former.attribute),
            {new_attributes[attribute]: own for attribute, own in former_values.items() if own},
        ),
    )


def values_of(graph: ColoredGraph, attribute: str) -> list[str]:
    """The values of an attribute as texts, the commonest first."""
    texts = graph.attributes[attribute].dropna().astype(str)
    counts = texts[texts != ""].value_counts(sort=False)
    return counts.sort_values(ascending=False, kind="stable").index.tolist()


def _by_text(given: Any, known: Sequence[str], noun: str) -> dict[str, Any]:
    """A user's dict with its keys as texts, each of which must be known."""
    if not isinstance(given, Mapping | None):
        raise InputError(f"Expected a dict by {noun}, and got {given!r:.60}. Write it as {{'old': 'new'}}.")
    by_text = {str(old): new for old, new in (given or {}).items()}
    if unknown := sorted(by_text.keys() - set(known)):
        raise InputError(f"The graph has no {noun} {unknown[0]!r}. It has: {listing(known, 12) or 'none'}.")
    return by_text


def _new_names(old_names: Sequence[str], given: Any, noun: str) -> dict[str, str]:
    """The name that each will have, by its old one. One that is given none, or an empty one, stays."""
    wanted = _by_text(given, old_names, noun)
    owners: dict[str, str] = {}
    for old in old_names:
        new = old if wanted.get(old) in (None, "") else str(wanted[old])
        if owners.setdefault(new, old) != old:
            raise InputError(
                f"The {noun}s {owners[new]!r} and {old!r} would both be called {new!r}. Give one of them "
                "another name."
            )
    return {old: new for new, old in owners.items()}


def _first_names(new_names: Mapping[str, str], first_of: Callable[[str], str]) -> dict[str, str]:
    """What each was called before any rename, by its new name, where the two differ."""
    return {new: first_of(old) for old, new in new_names.items() if new != first_of(old)}
