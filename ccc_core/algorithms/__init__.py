"""The registry: every algorithm by name, in the order that lists show them."""

from . import alternating, anneal, balls, exact, greedy_expansion, greedy_vote, lp, merging, pivot, spectral
from .entry import Algorithm

_FAMILIES = (anneal, pivot, balls, alternating, merging, greedy_expansion, greedy_vote, spectral, lp, exact)

DEFAULT = "anneal"
ALGORITHMS: dict[str, Algorithm] = {entry.name: entry for family in _FAMILIES for entry in family.ENTRIES}
