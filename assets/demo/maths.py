"""Vectors, rotations, ramps and splines on numpy arrays. Vectors lie along the last axis."""

from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]

X, Y, Z = np.eye(3)


def vec(*components: float) -> Array:
    return np.array(components, dtype=float)


def length(vectors: Array) -> Array:
    return np.asarray(np.sqrt(np.einsum("...i,...i", vectors, vectors)))


def unit(vectors: Array) -> Array:
    return np.asarray(vectors / np.maximum(length(vectors), 1e-12)[..., None])


def folded(points: Array) -> Array:
    """Mirrors the points on the character's right to its left."""
    return np.concatenate([np.abs(points[..., :1]), points[..., 1:]], axis=-1)


def mix(start: ArrayLike, end: ArrayLike, amount: ArrayLike) -> Array:
    return np.asarray(np.add(start, np.subtract(end, start) * np.asarray(amount)))


def ramp(start: ArrayLike, end: ArrayLike, value: ArrayLike) -> Array:
    """Smoothstep: 0 at `start` and 1 at `end`, which may be in either order."""
    t = np.clip(np.subtract(value, start) / np.subtract(end, start), 0.0, 1.0)
    return np.asarray(t * t * (3.0 - 2.0 * t))


def ease(start: float, end: float, time: float) -> float:
    """As `ramp`, but with no acceleration at either end: for motion."""
    t = min(max((time - start) / (end - start), 0.0), 1.0)
    return t ** 3 * (10.0 - 15.0 * t + 6.0 * t * t)


def bell(points: Array, centre: ArrayLike, radii: ArrayLike) -> Array:
    """A Gaussian blob: 1 at `centre`, 1/e at `radii` from it."""
    return np.asarray(np.exp(-length((points - np.asarray(centre)) / np.asarray(radii)) ** 2))


def wave(phase: float, peak: float = 0.0) -> float:
    """A cosine of period 1 that is highest at `peak`."""
    return float(np.cos(2.0 * np.pi * (phase - peak)))


def rotation(axis: Array, degrees: float) -> Array:
    """The 3x3 matrix of a right-handed turn about `axis`."""
    cross = np.cross(np.eye(3), unit(axis))
    angle = np.radians(degrees)
    return np.asarray(np.eye(3) + np.sin(angle) * cross + (1.0 - np.cos(angle)) * cross @ cross)


def euler(pitch: float = 0.0, yaw: float = 0.0, roll: float = 0.0) -> Array:
    """Rolls to the character's right, then pitches forward, then yaws to its left."""
    return np.asarray(rotation(Y, yaw) @ rotation(X, pitch) @ rotation(Z, roll))


def frame(along: Array, front: Array) -> Array:
    """The rotation whose Y axis is `along` and whose Z axis is as near to `front` as it can be."""
    y = unit(along)
    x = unit(np.cross(y, front))
    return np.stack([x, y, np.cross(x, y)], axis=1)


def hermite(times: ArrayLike, values: ArrayLike, slopes: ArrayLike, at: ArrayLike) -> Array:
    """A cubic through `values` (numbers or vectors) with the given slopes, held beyond its ends."""
    knots, points, tangents = np.asarray(times), np.asarray(values), np.asarray(slopes)
    time = np.clip(at, knots[0], knots[-1])
    i = np.clip(np.searchsorted(knots, time) - 1, 0, len(knots) - 2)
    shape = np.shape(time) + (1,) * (points.ndim - 1)
    span = np.reshape(knots[i + 1] - knots[i], shape)
    t = np.reshape(time - knots[i], shape) / span
    bend = span * t * (1.0 - t) * ((1.0 - t) * tangents[i] - t * tangents[i + 1])
    return np.asarray(mix(points[i], points[i + 1], t * t * (3.0 - 2.0 * t)) + bend)


def spline(keys: Sequence[Sequence[float]], at: ArrayLike) -> Array:
    """A smooth curve through rows of (time, value) or (time, x, y, ...)."""
    table = np.array(keys, dtype=float)
    values = table[:, 1] if table.shape[1] == 2 else table[:, 1:]
    return hermite(table[:, 0], values, np.gradient(values, table[:, 0], axis=0), at)


def segment_distance(points: Array, start: Array, end: Array) -> Array:
    along = end - start
    t = np.clip((points - start) @ along / (along @ along), 0.0, 1.0)
    return length(points - start - t[..., None] * along)
