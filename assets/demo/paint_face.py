"""The skin of the head: blush, freckles, lips, lashes and brows."""

import numpy as np

from . import face, palette
from .hair import hairline_clearance
from .maths import Array, bell, folded, length, ramp, segment_distance, spline, vec
from .texture import Paint

# From the nose outward: x, y of the centre line, half thickness.
BROW = [(0.0175, 1.5820, 0.0022), (0.025, 1.5845, 0.0029), (0.036, 1.5864, 0.0029), (0.049, 1.5856, 0.0024),
        (0.058, 1.5824, 0.0015), (0.0645, 1.5780, 0.0002)]
FRECKLES = [(0.011, 1.5315), (0.020, 1.5270), (0.027, 1.5310), (0.030, 1.5225), (0.037, 1.5280),
            (0.044, 1.5220), (0.047, 1.5295)]


def _paint_eyes(paint: Paint, x: Array, y: Array) -> None:
    across = (x - face.EYE_OPENING[0]) / face.EYE_HALF_WIDTH
    angles = np.linspace(0.0, np.pi, 64)
    lid_x = face.EYE_OPENING[0] + face.EYE_HALF_WIDTH * np.cos(angles)
    near = np.flatnonzero((np.abs(across) < 1.8) & (np.abs(y - face.EYE_OPENING[1]) < 0.03))
    to_lower, to_upper = np.ones((2, len(x)))
    for distance, lid_y in zip((to_lower, to_upper), face.lid_heights(np.cos(angles))):
        distance[near] = np.hypot(x[near, None] - lid_x, y[near, None] - lid_y).min(axis=1)
    above = ramp(-0.001, 0.004, y - face.EYE_OPENING[1] - 0.002 * across)
    paint.tint(0.38 * ramp(0.011, 0.001, to_upper) * above, palette.SKIN_SHADOW)
    crease = ramp(0.0011, 0.0, np.abs(to_upper - 0.0062)) * ramp(1.15, 0.6, np.abs(across)) * above
    paint.tint(0.45 * crease, palette.SKIN_SHADOW)
    paint.relief -= 0.0002 * crease
    paint.tint(0.65 * ramp(0.0015, 0.0003, to_lower) * ramp(-1.6, 0.8, across), palette.BROW)
    corner = np.column_stack([x, y]) - face.EYE_OPENING
    wing = np.minimum(segment_distance(corner, vec(0.0150, 0.0108), vec(0.0245, 0.0062)),
                      segment_distance(corner, vec(0.0195, 0.0030), vec(0.0245, 0.0062)))
    paint.fill(to_upper - 0.0007 - 0.0020 * ramp(-1.2, 0.6, across) * ramp(-0.5, 1.0, above), palette.LASH)
    paint.fill(wing - 0.0019 * ramp(0.026, 0.019, corner[:, 0]), palette.LASH)

    brow_y, thickness = spline(BROW, x).T
    beyond_ends = np.maximum(np.maximum(BROW[0][0] - x, x - BROW[-1][0]), 0.0)
    brow = np.hypot(y - brow_y, beyond_ends) - thickness
    paint.fill(brow, palette.BROW)
    paint.relief += 0.0005 * ramp(0.0008, -0.0015, brow)


def _paint_mouth(paint: Paint, x: Array, y: Array) -> None:
    across = x / face.MOUTH_HALF_WIDTH
    lower, smile, upper = face.lip_heights(np.minimum(across, 1.3))
    lips = ramp(0.0006, -0.0006, np.maximum(lower - y, y - upper)) * ramp(1.0, 0.85, across)
    paint.tint(lips * (0.70 + 0.2 * ramp(-0.003, 0.001, y - smile)), palette.LIP)
    paint.tint(0.9 * ramp(0.0013, 0.0005, np.abs(y - smile)) * ramp(1.10, 1.0, across), palette.MOUTH)
    corner = vec(face.MOUTH_HALF_WIDTH + 0.001, face.MOUTH_HEIGHT + 0.0080)
    paint.tint(0.45 * bell(np.column_stack([x, y]), corner, (0.0020, 0.0026)), palette.SKIN_SHADOW)


def paint_head(points: Array) -> Paint:
    left = folded(points)
    x, z = left[:, 0], left[:, 2]
    y = np.where(z > 0.035, left[:, 1], 0.0)  # Keeps the features off the back of the head.
    paint = Paint(len(points), palette.SKIN, edge=0.0004)
    paint.tint(0.50 * bell(left, (0.047, 1.519, 0.070), (0.021, 0.015, 0.03)), palette.BLUSH)
    paint.tint(0.45 * bell(left, face.NOSE_TIP, (0.013, 0.011, 0.02)), palette.BLUSH)
    paint.tint(0.45 * bell(left, face.EAR + vec(0.01, 0, 0), (0.012, 0.03, 0.02)), palette.BLUSH)
    paint.tint(0.55 * bell(left, face.EAR + vec(0.001, -0.001, 0.001), (0.01, 0.011, 0.007)),
               palette.SKIN_SHADOW)
    paint.tint(0.40 * bell(left, (0.0, 1.445, 0.015), (0.05, 0.022, 0.035)), palette.SKIN_SHADOW)
    nostril = bell(left, face.NOSE_TIP + vec(0.0062, -0.0072, -0.003), (0.0030, 0.0018, 0.0045))
    paint.tint(0.55 * nostril, palette.MOUTH)
    to_freckle = length(np.column_stack([x, y])[:, None] - np.array(FRECKLES)).min(axis=1)
    paint.tint(0.4 * paint.inside(to_freckle - 0.0007), palette.SKIN_SHADOW)
    _paint_eyes(paint, x, y)
    _paint_mouth(paint, x, y)
    on_ear = ramp(0.0005, 0.002, face.skull_distance(points))
    paint.tint(ramp(0.003, -0.001, hairline_clearance(points)) * (1.0 - on_ear), palette.HAIR_DARK)
    return paint


def paint_socket(points: Array) -> Paint:
    return Paint(len(points), palette.BROW)


def paint_teeth(points: Array) -> Paint:
    """The two rows join at the corners, where an open jaw stretches them: that part is dark."""
    paint = Paint(len(points), palette.SCLERA)
    paint.tint(ramp(0.78, 0.93, np.abs(points[:, 0]) / face.MOUTH_HALF_WIDTH), palette.MOUTH)
    return paint


def paint_inside_mouth(points: Array) -> Paint:
    """The floor of the mouth is the tongue."""
    x, y, z = folded(points).T
    paint = Paint(len(points), palette.MOUTH)
    below = face.MOUTH_HEIGHT - y
    paint.tint(ramp(0.019, 0.012, x) * ramp(0.002, 0.006, below) * ramp(0.079, 0.073, z), palette.TONGUE)
    return paint
