"""The lessons in their order. A link names a part, and those names stay."""

from __future__ import annotations

from . import (
    alternating,
    bad_triplets,
    balls,
    beat_the_algorithm,
    deep_cluster,
    exercises,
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
)
from .shared import Part

LESSONS = {
    "The problem": [
        Part("problem", "Try it", the_problem.show),
        Part("colors", "Why colors matter", why_colors_matter.show),
        Part("triplets", "Bad triplets", bad_triplets.show),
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
        Part("prices", "Sparse groups", sparse_groups.show),
        Part("foes", "Friends and foes", foes.show),
        Part("sets", "Several colors on an edge", several_colors.show),
        Part("which", "Which algorithm to pick", which_algorithm.show),
    ],
    "Beat the algorithm": [Part("beat", "", beat_the_algorithm.show)],
    "Exercises": [Part("exercises", "", exercises.show)],
}
PARTS = {part.name: part for parts in LESSONS.values() for part in parts}
TITLE_OF = {part.name: title for title, parts in LESSONS.items() for part in parts}
