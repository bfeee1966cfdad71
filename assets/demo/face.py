"""The form of the head as a signed-distance field, and the outlines of its features seen from the front."""

import numpy as np
from numpy.typing import ArrayLike

from . import rig
from .maths import Array, Z, bell, folded, length, segment_distance, vec

EYE_RADIUS = 0.0275
LID_THICKNESS = 0.0022
EYE_OPENING = vec(0.0392, 1.5525)  # The centre of the gap between the lids, as (x, y).
EYE_HALF_WIDTH = 0.0198
MOUTH_HEIGHT = 1.4870
MOUTH_HALF_WIDTH = 0.0255
NOSE_TIP = vec(0, 1.5175, 0.0955)
EAR = vec(0.0785, 1.539, -0.008)


def _ellipsoid(points: Array, centre: ArrayLike, radii: ArrayLike) -> Array:
    """Close to the true distance near the surface, and of the right sign everywhere."""
    scaled = (points - np.asarray(centre)) / np.asarray(radii)
    return np.asarray((length(scaled) - 1.0) / np.maximum(length(scaled / np.asarray(radii)), 1e-9)
                      * np.maximum(length(scaled), 1e-9))


def _blend(a: Array, b: Array, reach: float) -> Array:
    """The union of two fields, filleted where they are within `reach` of each other."""
    overlap = np.maximum(reach - np.abs(a - b), 0.0) / reach
    return np.asarray(np.minimum(a, b) - overlap ** 3 * reach / 6.0)


def skull_distance(points: Array) -> Array:
    """The head and neck without features: what the hair lies on."""
    cranium = _ellipsoid(points, (0, 1.588, -0.006), (0.085, 0.096, 0.098))
    cheeks = _ellipsoid(points, (0, 1.526, 0.022), (0.070, 0.060, 0.063))
    jaw = _ellipsoid(points, (0, 1.493, 0.035), (0.047, 0.039, 0.050))
    chin = _ellipsoid(points, (0, 1.466, 0.064), (0.019, 0.015, 0.018))
    left = folded(points)
    jawline = segment_distance(left, vec(0.010, 1.468, 0.058), vec(0.042, 1.499, 0.012)) - 0.0105
    neck = segment_distance(points, vec(0, 1.30, -0.016), vec(0, 1.52, -0.012)) - 0.0365
    lower_face = _blend(cheeks, _blend(_blend(jaw, jawline, 0.018), chin, 0.016), 0.025)
    return _blend(_blend(lower_face, cranium, 0.025), neck, 0.012)


def head_distance(points: Array) -> Array:
    left = folded(points)
    distance = skull_distance(points)
    for side in (-1.0, 1.0):
        orbit = bell(points, (0.033 * side, 1.557, 0.085), (0.025, 0.018, 0.04))
        cheek = bell(points, (0.043 * side, 1.521, 0.072), (0.023, 0.020, 0.03))
        distance = distance + 0.0058 * orbit - 0.0042 * cheek
    distance = distance - 0.0040 * bell(points, (0, 1.490, 0.088), (0.024, 0.016, 0.03))  # Muzzle.
    bridge = segment_distance(points, vec(0, 1.552, 0.0790), NOSE_TIP - vec(0, 0, 0.002)) - 0.0060
    tip = _ellipsoid(points, NOSE_TIP, (0.0088, 0.0078, 0.0090))
    wing = _ellipsoid(left, NOSE_TIP + vec(0.0085, -0.0025, -0.0075), (0.0062, 0.0052, 0.0065))
    distance = _blend(distance, _blend(_blend(bridge, tip, 0.006), wing, 0.005), 0.011)
    return _blend(distance, length(left - rig.EYE) - EYE_RADIUS - LID_THICKNESS + 0.0008, 0.014)


def cast(origins: Array, directions: Array, skull_only: bool = False) -> Array:
    """Where rays from inside the head leave it. `directions` are unit vectors."""
    field = skull_distance if skull_only else head_distance
    near = np.zeros(np.broadcast(origins, directions).shape[:-1] + (1,))
    far = near + 0.2
    for _ in range(26):
        middle = (near + far) / 2.0
        inside = field(origins + middle * directions)[..., None] < 0.0
        near, far = np.where(inside, middle, near), np.where(inside, far, middle)
    return np.asarray(origins + near * directions)


def on_face(outline: Array) -> Array:
    """Lays (x, y) points on the face from the front."""
    return cast(np.column_stack([outline[:, :2], np.full(len(outline), 0.03)]), Z)


def lid_heights(across: Array) -> tuple[Array, Array]:
    """The y of the lower and upper lid, for `across` from -1 at the nose to 1 at the temple."""
    arch = np.maximum(1.0 - across ** 2, 0.0)
    middle = EYE_OPENING[1] - 0.0012 + 0.0028 * across
    return (middle - 0.0092 * arch ** 0.72 * (1.0 + 0.14 * across),
            middle + 0.0138 * arch ** 0.56 * (1.0 - 0.12 * across))


def lip_heights(across: Array) -> tuple[Array, Array, Array]:
    """The y of the lower lip's edge, the smile and the upper lip's edge, for `across` from -1 to 1."""
    arch = np.maximum(1.0 - across ** 2, 0.0)
    smile = MOUTH_HEIGHT + 0.0070 * np.abs(across) ** 2.2
    bow = 1.0 - 0.20 * np.exp(-(across / 0.14) ** 2)
    return smile - 0.0078 * arch ** 1.0, smile, smile + 0.0056 * arch ** 1.05 * bow
