"""The eyeballs and their texture, which is projected from the front."""

import numpy as np

from . import face, palette, rig
from .grids import Mesh, grid_mesh, joined
from .maths import Array, Y, length, mix, ramp, rotation, vec
from .texture import Material, Paint, flat_coordinates

IRIS_RADIUS = 0.0124
PUPIL_RADIUS = 0.0064
SPLAY = 4.5  # Each iris turns outward, to sit in the middle of the lids' opening.
RINGS = (180, 120, 85, 66, 52, 39, 26, 13, 0)  # Degrees from the pupil.
SEGMENTS = 18
TEXTURE_SIZE = 1024


def make_eyes() -> Mesh:
    polar = np.radians(RINGS)[:, None]
    around = np.linspace(0.0, 2.0 * np.pi, SEGMENTS + 1)
    ball = np.stack(np.broadcast_arrays(np.sin(polar) * np.cos(around), np.sin(polar) * np.sin(around),
                                        np.cos(polar)), axis=-1)
    spread = np.where(polar < np.pi / 2.0, np.sin(polar), 1.0 + 0.01 * polar)[..., None]
    uvs = 0.5 + 0.48 * spread * np.stack([np.cos(around), np.sin(around)], axis=-1)
    ball *= face.EYE_RADIUS
    return joined([grid_mesh(rig.EYE * mirror + ball @ rotation(Y, SPLAY * mirror[0]).T, uvs)
                   for mirror in rig.SIDES.values()])


def eye_joints(eyes: Mesh) -> list[str]:
    return ["LeftEye" if x > 0.0 else "RightEye" for x in eyes.points[:, 0]]


def _paint(points: Array) -> Paint:
    """`points` are (x, y) from the pupil's centre. The lid's shadow and a catchlight are painted in."""
    x, y = points.T
    radius, angle = length(points), np.arctan2(y, x)
    paint = Paint(len(points), palette.SCLERA, edge=0.00025)
    fibres = 0.06 * np.sin(23.0 * angle + 2.0 * np.sin(7.0 * angle)) + 0.04 * np.sin(41.0 * angle)
    glow = np.clip(ramp(0.008, -0.010, y) + fibres, 0.0, 1.0)
    paint.fill(radius - IRIS_RADIUS, mix(palette.IRIS_DARK, palette.IRIS_LIGHT, glow[:, None]))
    paint.tint(0.85 * ramp(0.74 * IRIS_RADIUS, IRIS_RADIUS, radius) * paint.inside(radius - IRIS_RADIUS),
               palette.PUPIL)
    paint.fill(radius - PUPIL_RADIUS, palette.PUPIL)
    paint.tint(0.38 * ramp(0.004, 0.015, y + 14.0 * x * x), palette.LASH)
    paint.fill(length(points - vec(0.0044, 0.0040)) - 0.0020, vec(1, 1, 1))
    return paint


def eye_material() -> Material:
    points = (flat_coordinates(TEXTURE_SIZE) - 0.5) / 0.48 * face.EYE_RADIUS
    return Material("Eyes", 0.2, _paint(points).colour.reshape(TEXTURE_SIZE, TEXTURE_SIZE, 3))
