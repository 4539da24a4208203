"""What a graph's colors, attributes and values were called before they were renamed."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class FormerNames:
    """Each by its present name. All that is decided by a name goes by these, so a rename changes only words.

    That is the order of the colors in a fit, the hues, and which attributes are numbers or coordinates.
    """

    colors: Mapping[str, str] = field(default_factory=dict)
    attributes: Mapping[str, str] = field(default_factory=dict)
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # by attribute

    def __bool__(self) -> bool:
        return bool(self.colors or self.attributes or self.values)

    def color(self, name: str) -> str:
        """The first name of a color."""
        return self.colors.get(name, name)

    def attribute(self, name: str) -> str:
        """The first name of an attribute."""
        return self.attributes.get(name, name)

    def value(self, attribute: str, text: str) -> str:
        """The first name of one of an attribute's values."""
        return self.values.get(attribute, {}).get(text, text)
