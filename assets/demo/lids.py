"""Poses the eyelids, which turn about the centre of the eyeball."""

import numpy as np

from . import face, rig
from .maths import Array, length, mix, unit
from .surface import Surface

EDGE = 4  # The place of the lids' edge in an eye's rings.
# For each ring, its share of the edge's turn. The lashes ride on the edge and the skin above them unfolds.
FOLLOW = (0.0, 0.22, 0.72, 0.98, 1.0, 1.0, 0.0)
# For each ring, how far it comes forward for a turn of one radian. A blend moves a vertex along a chord,
# which would otherwise cut through the eyeball halfway.
SWELL = (0.0, 0.0008, 0.0020, 0.0018, 0.0016, 0.0016, 0.0)


def pose_lids(skin: Surface, side: str, upper: float, lower: float) -> Array:
    """An offset for every vertex. Each lid closes the given share of the gap between the two."""
    points, rings = np.array(skin.points), np.array(skin.rings[side + "Eye"])
    mirror = rig.SIDES[side]
    local = points[rings] * mirror - rig.EYE
    radius = length(local[..., 1:])  # From the axis of the turn.
    pitch = np.arctan2(local[..., 1], local[..., 2])

    across = (local[EDGE, :, 0] + rig.EYE[0] - face.EYE_OPENING[0]) / face.EYE_HALF_WIDTH
    low, high = np.array(face.lid_heights(across)) - rig.EYE[1]
    height = local[EDGE, :, 1]
    target = np.where(height > (low + high) / 2.0, mix(high, low, upper), mix(low, high, lower))
    turn = np.outer(FOLLOW, np.arcsin(target / radius[EDGE]) - np.arcsin(height / radius[EDGE]))

    moved = np.stack([local[..., 0], radius * np.sin(pitch + turn), radius * np.cos(pitch + turn)], axis=-1)
    moved += unit(moved) * (np.array(SWELL)[:, None] * np.abs(turn[EDGE]))[..., None]
    offsets = np.zeros_like(points)
    offsets[rings] = (moved - local) * mirror
    return offsets
