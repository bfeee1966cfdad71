"""The suit, gloves and shoes. Stripes run along the forearms and through the waist, to show twist."""

import numpy as np

from . import rig
from .maths import Array, folded, length, mix, ramp, spline, vec
from .palette import BLUSH, DEEP_TEAL, IVORY, NAIL, NAVY, ORANGE, SKIN, TEAL
from .texture import Paint, ribs

# By height: the x and z of the axis of the left leg and flank, and the radius of the body about it.
SIDE_AXIS = [(0.10, 0.096, -0.019, 0.028), (0.33, 0.093, -0.016, 0.046), (0.52, 0.088, -0.002, 0.050),
             (0.75, 0.089, -0.004, 0.074), (0.90, 0.072, -0.008, 0.084), (1.08, 0.036, 0.003, 0.074),
             (1.30, 0.050, -0.008, 0.088)]
FLANK_HALF_WIDTH = [(0.10, 0.005), (0.50, 0.014), (0.90, 0.038), (1.08, 0.056), (1.20, 0.052), (1.30, 0.044)]
BIB_HALF_WIDTH = [(0.98, 0.034), (1.07, 0.036), (1.16, 0.056), (1.24, 0.096), (1.30, 0.16), (1.45, 0.3)]
CUFF = -0.040  # Where the sleeve's cuff starts, from the wrist.


def _both(*distances: Array) -> Array:
    """The intersection of regions."""
    return np.asarray(np.maximum.reduce(distances))


def _paint_trunk_and_legs(paint: Paint, points: Array) -> None:
    x, y, z = points.T
    # Each side is a cylinder about this line, which leaves the middle of the trunk for that of the leg.
    axis_x, axis_z, radius = spline(SIDE_AXIS, y).T
    from_flank = radius * np.abs(np.arctan2(z - axis_z, x - axis_x))  # Distance round the surface.
    flank = _both(from_flank - spline(FLANK_HALF_WIDTH, y), y - 1.31)
    belt = np.abs(y - 0.992 - 0.9 * x * x + 0.08 * z) - 0.014

    inward = axis_x - x
    paint.seam(inward + 0.012 * ramp(0.6, 0.95, y) + (y > 0.99))  # Down the front and back of the leg.
    shin = 0.7 * (y - 0.345 + 1.1 * inward + 0.35 * (z - axis_z))
    paint.panel(shin, IVORY)
    for offset in (0.0, 0.022):
        thigh = 0.8 * (y - 0.660 - offset + 0.75 * inward)
        paint.panel(np.abs(thigh) - 0.0045, IVORY)
    knee = 0.03 * ((np.abs(inward) / 0.030) ** 2.6 + (np.abs(y - 0.503) / 0.046) ** 2.6) ** (1 / 2.6) - 0.03
    paint.panel(_both(knee, 0.015 - z), DEEP_TEAL, ribs(y, 0.011, 0.0005))
    paint.panel(_both(0.8 * (x - spline(BIB_HALF_WIDTH, y)), 0.99 - y), IVORY)
    paint.panel(flank - 0.0095, ORANGE)
    paint.panel(flank, DEEP_TEAL, ribs(y + 0.5 * from_flank, 0.011))
    paint.panel(belt, NAVY, ribs(belt, 0.006))
    paint.panel(_both(belt + 0.005, x - 0.016, -z), ORANGE, 0.001)
    paint.panel(y - 0.165, NAVY, ribs(np.arctan2(x - rig.ANKLE[0], z + 0.018), np.pi / 12))


def _paint_sleeves(paint: Paint, points: Array) -> None:
    x, y, _ = points.T
    along = (points - rig.ELBOW) @ rig.FOREARM_AXIS
    centre = rig.ELBOW + along[:, None] * mix(rig.UPPER_ARM_AXIS, rig.FOREARM_AXIS,
                                              ramp(-0.04, 0.04, along)[:, None])
    up, forward = (points - centre) @ rig.ARM_UP, (points - centre) @ rig.HAND_AXES[2]
    raglan = spline([(1.20, 0.160), (1.25, 0.136), (1.30, 0.116), (1.35, 0.082), (1.41, 0.034)], y) - x
    sleeve = _both(0.8 * raglan, -0.085 - (points - rig.SHOULDER) @ rig.ARM_UP)
    paint.panel(sleeve, TEAL)
    paint.panel(_both(sleeve, np.abs(up) - np.minimum(0.07 * (along + 0.005), 0.010)), IVORY)
    across = np.abs(mix(points[:, 2] + 0.016, forward, ramp(0.14, 0.24, x)))
    paint.panel(_both(sleeve, across - 0.0150), IVORY)
    paint.panel(_both(sleeve, across - 0.0075), ORANGE)
    cuff = _both(rig.FOREARM_LENGTH + CUFF - along, sleeve)
    paint.panel(cuff, NAVY, ribs(np.arctan2(up, forward), np.pi / 12))


def _paint_collar_and_zip(paint: Paint, points: Array) -> None:
    x, y, z = points.T
    collar = 1.392 + 3.0 * x * x - 0.14 * (z + 0.015) - y
    paint.panel(collar, NAVY, ribs(np.arctan2(x, z + 0.015), np.pi / 20))
    paint.panel(1.4185 + 4.4 * x * x - y, ORANGE)
    paint.panel(_both(x - 0.0032, 1.0 - y, -z), NAVY, ribs(y, 0.004))
    paint.panel(_both(length(np.column_stack([x, np.maximum(np.abs(y - 1.352) - 0.009, 0.0)])) - 0.0052, -z),
                ORANGE, 0.0012)


def paint_suit(points: Array) -> Paint:
    points = folded(points)
    paint = Paint(len(points), TEAL)
    _paint_trunk_and_legs(paint, points)
    _paint_sleeves(paint, points)
    _paint_collar_and_zip(paint, points)
    return paint


def paint_hand(points: Array) -> Paint:
    """A fingerless glove, and nails."""
    local = rig.to_hand(folded(points))
    along, back, thumbward = local.T
    paint = Paint(len(points), SKIN, edge=0.0006)
    glove = along - 0.108 + 7.0 * (thumbward - 0.008) ** 2
    for name, finger in rig.FINGERS.items():
        offset = local - finger.base
        to_tip = sum(finger.bones) - offset @ finger.axis
        aside = length(offset - np.outer(offset @ finger.axis, finger.axis))
        paint.tint(0.35 * ramp(0.03, 0.0, to_tip) * (aside < 0.012), BLUSH)
        across = offset @ np.cross(finger.axis, finger.back)
        nail = _both(length(np.column_stack([0.75 * (to_tip - 0.0115), across])) - 0.56 * finger.radius,
                     -offset @ finger.back, aside - 0.013)
        paint.fill(nail, NAIL)
        paint.relief += 0.0003 * paint.inside(nail)
        if name == "Thumb":
            glove = _both(glove, np.minimum(0.044 - to_tip, 0.017 - aside))
    paint.panel(glove, ORANGE, 0.0006)
    paint.panel(glove + 0.004, IVORY, 0.0006)
    pad = length(np.column_stack([along - 0.054, np.maximum(np.abs(thumbward + 0.003) - 0.007, 0.0)])) - 0.016
    paint.panel(pad, TEAL, ribs(along, 0.007))
    paint.panel(along + 0.004, NAVY, ribs(np.arctan2(back, thumbward), np.pi / 12))
    return paint


def paint_shoe(points: Array) -> Paint:
    x, y, z = (folded(points) - vec(rig.ANKLE[0], 0, 0)).T
    paint = Paint(len(points), ORANGE)
    paint.panel(0.8 * (z + 0.022 + 0.55 * (y - 0.03)), DEEP_TEAL)  # The heel counter.
    paint.panel(y - 0.040 - 0.016 * ramp(0.07, 0.15, z) + ramp(0.02, -0.10, z) * 0.04, IVORY)  # The mudguard.
    instep = 0.8 * z - 0.6 * y
    tongue = _both(np.abs(x) - 0.0150, instep - 0.046, -z)
    paint.panel(tongue - 0.006, IVORY, 0.0006)
    paint.panel(tongue, NAVY)
    lace = np.abs((instep + 0.3 * np.abs(x)) % 0.018 - 0.009) - 0.0030
    paint.panel(_both(lace, tongue - 0.002, -0.04 - instep), IVORY, 0.0014)
    paint.panel(0.110 + 0.10 * z - y, NAVY)  # The padded collar.
    paint.panel(y - 0.0315 + 0.016 * z, IVORY, ribs(y, 0.011, 0.0003))
    paint.panel(y - 0.0080, DEEP_TEAL, ribs(z + 0.6 * np.abs(x), 0.016, 0.0008))
    return paint
