"""The controls that set, list and remove pins."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np
import streamlit as st

from ccc_core.adjacency import adjacency, neighbors_of
from ccc_core.pins import Pin
from ccc_core.search.refining import with_move_pinned, with_pins
from ccc_core.support.wording import count
from ccc_explorer.analysis.pinning import Move, pinning_in_words, pins_for, pins_in_words

from ..widgets.basics import guarded, plain
from .cluster_inspector import MAX_OPTIONS, Inspector

MAX_PINNED_AT_ONCE = 20  # nodes of one move; more pins would hide the picture
MAX_LISTED = 100
MAX_SIZE = 300_000  # nodes and edges; a pin then takes seconds, and cannot be stopped
_ICON = ":material/push_pin:"


def _is_too_large(inspector: Inspector) -> bool:
    graph = inspector.result.graph
    return graph.n_nodes + graph.n_edges > MAX_SIZE


def _pin(inspector: Inspector, added: Sequence[Pin]) -> None:
    """Add the pins, and let the rest settle around them."""
    before = inspector.result
    after = with_pins(before, added)
    if after.pins != before.pins:
        inspector.open_graph.edit(inspector.settings, pinning_in_words(before, after, added), after)


def _pin_move(inspector: Inspector, move: Move) -> None:
    """Pin the nodes of a move where they are. The words count from before the move."""
    added = pins_for(move)
    after = with_move_pinned(move.before, move.after, added)
    words = pinning_in_words(move.before, after, added)
    inspector.open_graph.edit(inspector.settings, words, after, move.before.priced.total)


def _unpin(inspector: Inspector, pin: Pin) -> None:
    """Remove a pin, and leave the clusters as they are."""
    result = inspector.result
    words = f"Unpinned {pin.in_words(result.graph)}. Nobody moves until you polish"
    others = tuple(other for other in result.pins if other != pin)
    inspector.open_graph.edit(inspector.settings, words, replace(result, pins=others))


def pin_row(inspector: Inspector, node: int, closing: Callable[..., Callable[[], None]]) -> None:
    """Draw the choice of a second node, and the buttons that pin the two. `closing` makes their callbacks."""
    if _is_too_large(inspector):
        st.caption(
            f"Pins are offered for up to {MAX_SIZE:,} nodes and edges together. Open a cluster and press "
            "*Cluster it on its own*, or use ccc.refine in Python."
        )
        return
    result = inspector.result

    def in_words(other: int) -> str:
        label = int(result.labels[other])
        place = f"cluster {label + 1}" if result.sizes[label] > 1 else "alone"
        return f"{inspector.name(other)} · {place}"

    other = st.selectbox(
        f"Pin {plain(inspector.name(node))} to",
        _partners(inspector, node),
        index=None,
        format_func=in_words,
        key=f"pin-partner-{node}",
        placeholder="Pick or type a node",
        help="The rest settles around the two, and the pin holds through *Polish*. The list begins with this "
        f"node's neighbors, and has up to {MAX_OPTIONS:,} nodes, with the last that you searched for.",
    )
    for label, together in (("Pin together", True), ("Pin apart", False)):
        st.button(
            label,
            help=f"The two {'always' if together else 'never'} share a cluster. You can undo it.",
            disabled=other is None,
            on_click=closing(_pin, inspector, [Pin(node, other or 0, together)]),
        )


def _partners(inspector: Inspector, node: int) -> list[int]:
    """The nodes that one may be pinned to: its neighbors, its cluster, the last search's, and then all."""
    result = inspector.result
    neighbors = neighbors_of(adjacency(result.graph), node)[: MAX_OPTIONS // 2].tolist()
    company = np.flatnonzero(result.labels == result.labels[node])[: MAX_OPTIONS // 4].tolist()
    first = range(min(result.graph.n_nodes, MAX_OPTIONS + 1))
    offered = dict.fromkeys([*neighbors, *inspector.focus.found[:10], *company, *first])
    return [other for other in offered if other != node][:MAX_OPTIONS]


def pin_there_button(inspector: Inspector) -> None:
    """Right after a move by hand, draw the button that pins it."""
    move = inspector.focus.move
    if not move or not inspector.last_edit or inspector.last_edit.result is not move.after:
        return
    if len(move.nodes) <= MAX_PINNED_AT_ONCE and not _is_too_large(inspector) and (pins := pins_for(move)):
        st.button(
            "Pin it there" if len(move.nodes) == 1 else "Pin them there",
            help=f"Pin {plain(pins_in_words(move.after.graph, pins))}. Others may follow.",
            icon=_ICON,
            on_click=guarded(_pin_move, inspector, move),
        )


def bring_pins_button(inspector: Inspector, pins: Sequence[Pin]) -> None:
    """Draw the button that sets another result's pins on this one."""
    st.button(
        "Pin here too",
        help=f"Pin {plain(pins_in_words(inspector.result.graph, pins))} in this result.",
        icon=_ICON,
        on_click=guarded(_pin, inspector, pins),
    )


def pin_list(inspector: Inspector) -> None:
    """If there are pins, draw the button that lists them, each with a button that removes it."""
    result = inspector.result
    if not result.pins:
        return
    with st.popover(count(len(result.pins), "pin"), key="pins").container(width=400, gap="xsmall"):
        for pin in result.pins[:MAX_LISTED]:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.markdown(plain(pin.in_words(result.graph)), width="stretch")
                st.button(
                    "Unpin",
                    f"unpin-{pin.first}-{pin.second}-{pin.together}",
                    "Remove this pin. The clusters stay as they are.",
                    guarded(_unpin, inspector, pin),
                )
        if len(result.pins) > MAX_LISTED:
            st.caption(f"And {len(result.pins) - MAX_LISTED:,} more, which the workbook lists.")
        st.caption(
            "Pins belong to this result. Under another algorithm, seed or cost you can set them again."
        )
