"""A user's table of strain and stress, checked and split into its two branches."""

from collections.abc import Sequence
from itertools import pairwise

from rcxl.errors import InputError
from rcxl.materials.diagram import Point

MOST_POINTS = 1000


def branches(points: Sequence[Point], material: str) -> tuple[list[Point], list[Point]]:
    """The negative and the positive branch, each from the origin with positive numbers, or empty."""
    if len(points) > MOST_POINTS:
        raise InputError(f"The {material} table has {len(points)} points. The limit is {MOST_POINTS}.")
    ordered = list(points if points[0][0] <= points[-1][0] else reversed(points))
    for (before, _), (strain, _) in pairwise(ordered):
        if strain < before:
            raise InputError(
                f"The strains of the {material} table must be in order, but {strain:g} follows {before:g}."
            )
    for strain, stress in ordered:
        if abs(strain) > 1:
            raise InputError(f"The {material} table has a strain of {strain:g}. Give plain strains (0.002), then MPa.")
        if strain * stress < 0 or (strain == 0 and stress != 0):
            raise InputError(f"The {material} table has stress {stress:g} at strain {strain:g}: the signs must agree.")
    negative = [(-strain, -stress) for strain, stress in reversed(ordered) if strain < 0]
    positive = [(strain, stress) for strain, stress in ordered if strain > 0]
    return _from_origin(negative), _from_origin(positive)


def _from_origin(points: list[Point]) -> list[Point]:
    return [(0.0, 0.0), *points] if any(stress for _, stress in points) else []


def secant_modulus(branch: Sequence[Point]) -> float:
    return max(stress / strain for strain, stress in branch[1:])
