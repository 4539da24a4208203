"""All that decides how a result is drawn. The screen and each export take the same value, and so agree."""

from __future__ import annotations

from dataclasses import dataclass, field

from ccc_core.clustering import Clustering

from .looks import Looks
from .network import Picture
from .overview import picture_of
from .palette import Palette, palette_of
from .pins import with_pin_marks


@dataclass(frozen=True)
class Appearance:
    """The hues of the colors, the user's looks, and what an edited result was made from."""

    palette: Palette
    looks: Looks = field(default_factory=Looks)
    origin: Clustering | None = None  # whose places and hues the result keeps

    @classmethod
    def of(cls, result: Clustering) -> Appearance:
        """How a result is drawn if nobody has chosen anything."""
        return cls(palette_of(result.graph))

    def picture(self, result: Clustering, opened: int | None = None, node: int | None = None) -> Picture:
        """The result's picture, or that of its `opened` cluster with `node` in it."""
        return with_pin_marks(picture_of(result, self.palette, self.looks, opened, node, self.origin), result)
