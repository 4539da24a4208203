"""A result's pins in its picture."""

from __future__ import annotations

from ccc_core.clustering import Clustering
from ccc_core.support.wording import count

from .network import Picture


def with_pin_marks(picture: Picture, result: Clustering) -> Picture:
    """Return the picture with the pins at its nodes. One that shows no nodes says that it leaves them out."""
    if not result.pins:
        return picture
    if picture["view"] in ("clusters", "blocks"):
        return picture | {"note": f"{picture['note']} This view leaves out {count(len(result.pins), 'pin')}."}
    shown = {node["ref"] for node in picture["panels"][0]["nodes"]}
    pins = [
        {"ends": [first, second], "together": together}
        for first, second, together in result.pins
        if first in shown or second in shown
    ]
    return picture | {"pins": pins}
