"""What the viewer is told about the whole course, and an exercise in the form of a part."""

from __future__ import annotations

from typing import Any

from .contents import contents
from .exercises.questions import LEVELS
from .exercises.scenes import BASICS, ON_ALGORITHMS, exercise_scene, seed_of

QUESTIONS = (*BASICS, *ON_ALGORITHMS)


def outline(sets: int, fresh: int) -> dict[str, Any]:
    """The viewer's `Outline`, with so many sets on offer, and so many fresh ones for each exercise."""
    return {
        "lessons": contents(),
        "levels": [level.title for level in LEVELS.values()],
        "basics": list(BASICS),
        "onAlgorithms": list(ON_ALGORITHMS),
        "sets": sets,
        "fresh": fresh,
        "seedStep": seed_of(0, 1),
    }


def exercise_part(number: int, level: int, title: str, fresh: int = 0) -> dict[str, Any]:
    """An exercise of the set with this number, as the viewer's `Part`. Its name is that of its mark."""
    seed = seed_of(number, fresh)
    scene = exercise_scene(seed, level, title)
    return {"name": f"exercise {seed} {level} {title}", "scenes": {"": scene}, "first": ""}
