"""Discs that keep out of each other's way. A point is a complex number, and a group has its own plane."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import KDTree

from ccc_core.support.arrays import Floats, Ints

Points = NDArray[Any]
BATCH = 600  # members of groups that are handled at once
DENSITY = 0.72  # of discs that were pushed apart
TOLERANCE = 1.03  # of an overlap
SLENDER = 0.06  # the share of their circle that discs cover; London's railways cover 0.09
MIN_LOOP = 10  # discs; fewer stand in a circle whatever joins them
COILED_FROM = 25  # a chain's length, in gaps between two turns of its spiral


def rows_of(groups: Ints) -> Iterator[Ints]:
    """The members of the groups of two or more, a row per group. Rows of one length come together."""
    sizes = np.bincount(groups)[groups]
    order = np.lexsort((groups, sizes))
    for size in np.unique(sizes[sizes > 1]):
        rows = order[sizes[order] == size].reshape(-1, size)
        yield from np.array_split(rows, min(len(rows), 1 + rows.size // BATCH))


def sums_by(groups: Ints, values: Points, size: int = 0) -> Points:
    """Return the sum of the values in each group, for at least `size` groups."""
    return np.bincount(groups, values.real, size) + 1j * np.bincount(groups, values.imag, size)


def means_by(groups: Ints, values: Points) -> Points:
    """Return the mean of the values in each group, or 0 for an empty one."""
    return sums_by(groups, values) / np.maximum(np.bincount(groups), 1)


def largest_by(groups: Ints, values: Floats | Ints) -> Floats:
    """Return the largest value in each group, or minus infinity for an empty one."""
    largest = np.full(groups.max(initial=-1) + 1, -np.inf)
    np.maximum.at(largest, groups, values)
    return largest


def boxes_by(groups: Ints, points: Points, radii: Floats) -> tuple[Points, Points]:
    """The low and the high corner of the box around each group."""
    low = largest_by(groups, radii - points.real) + 1j * largest_by(groups, radii - points.imag)
    return -low, largest_by(groups, points.real + radii) + 1j * largest_by(groups, points.imag + radii)


def scatter(ids: Ints) -> Points:
    """A direction that looks random, and depends on the id alone: it turns by the golden angle."""
    return np.exp(1j * np.pi * (3 - 5**0.5) * ids)


def spread(points: Points, radii: Floats, loosest: float) -> Points:
    """Return each row's discs at an even density. They keep their direction and rank from its middle.

    They move out until those further in have room, and in until those fill the `loosest` share of it.
    """
    points = points - np.average(points, axis=1, weights=radii**2, keepdims=True)
    order = np.argsort(np.abs(points), axis=1, kind="stable")
    areas = np.empty(points.shape)
    np.put_along_axis(areas, order, np.cumsum(np.take_along_axis(radii, order, axis=1) ** 2, axis=1), axis=1)
    nearest = np.sqrt(np.maximum(areas - radii**2, 0) / DENSITY)
    return np.abs(points).clip(nearest, np.sqrt(areas / loosest)) * np.exp(1j * np.angle(points))


def are_slender(points: Points, radii: Floats) -> NDArray[np.bool_]:
    """For each row around 0, whether it is a loop or made of long strands, which `spread` would tear."""
    distances = np.abs(points)
    covered = (radii**2).sum(axis=1) / (2 * (distances**2).mean(axis=1))
    is_hollow = distances.min(axis=1) > 0.8 * distances.max(axis=1)
    is_loop = is_hollow & (covered < 0.3) & (points.shape[1] >= MIN_LOOP)
    return is_loop | (covered < SLENDER)


def coiled(points: Points, radii: Floats) -> Points:
    """Each long, level row wound into a spiral, since no frame could show it straight. Others stay."""
    along = points.real - points.real.min(axis=1, keepdims=True)
    gaps = np.ptp(points.imag, axis=1, keepdims=True) + 8 * radii.mean(axis=1, keepdims=True)
    # Each turn lies one gap further out, and the first leaves a hole, so that no bend is sharp.
    distances = np.sqrt((1.5 * gaps) ** 2 + gaps * along / np.pi)
    spirals = (distances + points.imag) * np.exp(2j * np.pi * distances / gaps)
    return np.where(along.max(axis=1, keepdims=True) > COILED_FROM * gaps, spirals, points)


def stretched(points: Points, radii: Floats, aspect: float) -> Points:
    """Stretch each row to that width over height, as far as it can be without looking squashed."""
    width = (points.real + radii).max(axis=1) - (points.real - radii).min(axis=1)
    height = (points.imag + radii).max(axis=1) - (points.imag - radii).min(axis=1)
    factor = np.sqrt((aspect * height / width).clip(0.5, 2))[:, None]
    return points.real * factor + 1j * points.imag / factor


def squared(points: Points) -> Points:
    """Bend points from a circle around 0 to a square with round corners, since frames have corners."""
    angles = np.angle(points)
    return points / (np.cos(angles) ** 4 + np.sin(angles) ** 4) ** 0.25


def _close_pairs(points: Points, radii: Floats, groups: Ints) -> tuple[Ints, Ints]:
    """Return the pairs of discs in one group that overlap or soon might, as two arrays."""
    slack = radii.min()
    usual = 1.3 * np.median(radii)
    between_groups = 4 * (np.abs(points).max() + radii.max() + slack)
    places = np.column_stack([points.real + between_groups * groups, points.imag])
    tree = KDTree(places)
    large = np.flatnonzero(radii > usual)
    u, v = tree.query_pairs(2 * usual + slack, output_type="ndarray").T
    are_usual = np.maximum(radii[u], radii[v]) <= usual
    found = tree.query_ball_point(places[large], 2 * radii[large] + slack)
    a, b = np.repeat(large, [len(own) for own in found]), np.concatenate([[], *found]).astype(int)
    once = (radii[a] > radii[b]) | ((radii[a] == radii[b]) & (a < b))
    u, v = np.append(u[are_usual], a[once]), np.append(v[are_usual], b[once])
    are_close = np.abs(points[u] - points[v]) < radii[u] + radii[v] + slack
    return u[are_close], v[are_close]


def separated(points: Points, radii: Floats, groups: Ints) -> Points:
    """Push discs apart until no two of one group overlap. The smaller disc gives way the more."""
    count = len(points)
    if count < 2:
        return points
    points = points + 0.01 * scatter(np.arange(count))
    for attempt in range(200):
        u, v = _close_pairs(points, radii, groups)
        reach = radii[u] + radii[v]
        share = radii[v] ** 2 / (radii[u] ** 2 + radii[v] ** 2)
        crowded = groups[u[reach > TOLERANCE * np.abs(points[u] - points[v])]]
        if not len(crowded):
            break
        are_crowded = np.isin(groups, crowded)
        if attempt > 3:  # pushing alone cannot loosen a jam
            outward = np.where(are_crowded, points - means_by(groups, points)[groups], 0)
            points = points + 0.004 * attempt * outward
        keep = are_crowded[u]
        u = u[keep]
        v = v[keep]
        reach = reach[keep]
        share = share[keep]
        for _ in range(12):
            away = points[u] - points[v]
            push = away * np.maximum(1.02 * reach / (np.abs(away) + 1e-9) - 1, 0)
            points = points + sums_by(u, push * share, count) - sums_by(v, push * (1 - share), count)
    return points


def packed(points: Points, radii: Floats, groups: Ints, aspect: float) -> Points:
    """Move the groups into columns, the widest first, in a frame of about that width over height."""
    low, high = boxes_by(groups, points, radii)
    widths, heights = (high - low).real, (high - low).imag
    order = np.lexsort((-heights.round(), -widths.round())).tolist()

    def in_columns(limit: float) -> tuple[float, Points]:
        """Return the frame's height and each group's middle, for columns of at most this height."""
        middles = np.zeros(len(order), complex)
        left = top = 0.0
        width = widths[order[0]]  # of the column that is being filled
        for group in order:
            if top + heights[group] > limit + 1:
                left += width
                top = 0.0
                width = widths[group]
            middles[group] = complex(left + width / 2, top + heights[group] / 2)
            top += heights[group]
        return max((left + width) / aspect, limit), middles

    least = max(heights.max(), np.sqrt(widths @ heights / aspect))
    trials = (in_columns(least * factor) for factor in np.linspace(1, 1.4, 9))
    middles = min(trials, key=lambda trial: trial[0])[1]
    return points + (middles - (low + high) / 2)[groups]
