"""The lessons in their order. A link names a part, and those names stay."""

from __future__ import annotations

from functools import cache
from typing import Any

from .description import Part, Screen, screens_of
from .lessons import (
    alternating,
    bad_triplets,
    balls,
    beat_the_algorithm,
    deep_cluster,
    expansion,
    foes,
    lazy_balls,
    pivot,
    reduction,
    rounding,
    several_colors,
    sparse_groups,
    the_problem,
    voting,
    which_algorithm,
    why_colors_matter,
    why_groups,
)

LESSONS = {
    "The problem": [
        Part("why", "Why?", why_groups.describe),
        Part("problem", "Try it", the_problem.describe),
        Part("colors", "Why colors matter", why_colors_matter.describe),
        Part("triplets", "Bad triplets", bad_triplets.describe),
    ],
    "Pivot": pivot.PARTS,
    "Chromatic Balls": balls.PARTS,
    "Lazy Chromatic Balls": lazy_balls.PARTS,
    "Alternating Minimization": alternating.PARTS,
    "Reduce and Cluster": reduction.PARTS,
    "Deep Cluster": deep_cluster.PARTS,
    "Greedy Expansion": expansion.PARTS,
    "GreedyVote": voting.PARTS,
    "The LP and its roundings": rounding.PARTS,
    "Real graphs": [
        Part("prices", "Sparse groups", sparse_groups.describe),
        Part("foes", "Friends and foes", foes.describe),
        Part("sets", "Several colors on an edge", several_colors.describe),
        Part("which", "Which algorithm to pick", which_algorithm.describe),
    ],
    "Beat the algorithm": [Part("beat", "", beat_the_algorithm.describe)],
}
PARTS = {part.name: part for parts in LESSONS.values() for part in parts}
TITLE_OF = {part.name: title for title, parts in LESSONS.items() for part in parts}
EXERCISES = "exercises"  # the name of the last lesson's one part, which `exercises/` describes


def contents() -> list[dict[str, Any]]:
    """The lessons and their parts, as the viewer's list of `Lesson`."""
    lessons = [
        {"title": title, "parts": [{"name": part.name, "label": part.label} for part in parts]}
        for title, parts in LESSONS.items()
    ]
    return [*lessons, {"title": "Exercises", "parts": [{"name": EXERCISES, "label": ""}]}]


@cache
def recorded(name: str) -> dict[str, Screen]:
    """The screens of the part with this name. They are made once."""
    return screens_of(PARTS[name].describe)
