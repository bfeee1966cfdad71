"""The suit, gloves and shoes. Stripes run along the forearms and through the waist, to show twist."""

import numpy as np

from . import rig
from .maths import Array, length, mix, ramp, spline, vec
from .palette import BLUSH, DEEP_TEAL, IVORY, NAIL, NAVY, ORANGE, SKIN, TEAL
from .texture import Paint, ribs

CUFF = -0.040  # Where the sleeve's cuff starts, from the wrist.


def _left(points: Array) -> Array:
    return np.column_stack([np.abs(points[:, 0]), points[:, 1:]])


def _both(*distances: Array) -> Array:
    return np.asarray(np.maximum.reduce(distances))


def _paint_trunk_and_legs(paint: Paint, points: Array) -> None:
    x, y, z = points.T
    # A dark flank runs from the armpit to the ankle, edged with orange.
    centre = spline([(0.1, -0.020), (0.35, -0.020), (0.5, 0.006), (0.7, 0.0), (0.9, -0.012), (1.08, 0.008),
                     (1.3, 0.0)], y)
    half_width = spline([(0.1, 0.008), (0.5, 0.015), (0.72, 0.028), (0.9, 0.040), (1.08, 0.046), (1.2, 0.050),
                         (1.3, 0.046)], y)
    flank = _both(np.abs(z - centre) - half_width, mix(0.09, 0.04, ramp(0.85, 0.95, y)) - x)
    # Below a chevron on the thigh, the leggings darken.
    chevron = y - 0.615 - 0.75 * (x - 0.088)
    paint.panel(chevron, DEEP_TEAL)
    paint.panel(np.abs(chevron - 0.017) - 0.005, IVORY)
    knee = length((points[:, :2] - vec(rig.KNEE[0], 0.500)) / vec(0.032, 0.050)) * 0.035 - 0.035
    paint.panel(_both(knee, 0.015 - z), NAVY, ribs(y, 0.011, 0.0005))
    paint.seam(np.where(y > 0.8, y - 0.925 - 0.42 * x, 1.0))
    # A pale front and back, shaped like an hourglass.
    bib_width = spline([(0.92, 0.0), (0.98, 0.022), (1.08, 0.034), (1.16, 0.058), (1.24, 0.100), (1.3, 0.16),
                        (1.45, 0.3)], y)
    paint.panel(_both(0.8 * (x - bib_width), 0.925 + 0.42 * x - y), IVORY)
    paint.panel(flank - 0.0085, ORANGE)
    paint.panel(flank, DEEP_TEAL, ribs(y + 0.5 * np.abs(z - centre), 0.009))
    paint.panel(y - 0.185, NAVY, ribs(np.arctan2(x - rig.ANKLE[0], z + 0.018), np.pi / 14))


def _paint_sleeves(paint: Paint, points: Array) -> None:
    x, y, _ = points.T
    along = (points - rig.ELBOW) @ rig.FOREARM_AXIS
    centre = rig.ELBOW + along[:, None] * mix(rig.UPPER_ARM_AXIS, rig.FOREARM_AXIS,
                                              ramp(-0.04, 0.04, along)[:, None])
    up, forward = (points - centre) @ rig.ARM_UP, (points - centre) @ rig.HAND_AXES[2]
    raglan = spline([(1.20, 0.160), (1.25, 0.136), (1.30, 0.116), (1.35, 0.082), (1.40, 0.036)], y) - x
    sleeve = _both(0.8 * raglan, -0.085 - (points - rig.SHOULDER) @ rig.ARM_UP)
    paint.panel(sleeve, TEAL)
    paint.panel(_both(sleeve, up + 0.014), DEEP_TEAL, ribs(along, 0.009))
    across = np.abs(mix(points[:, 2] + 0.016, forward, ramp(0.14, 0.24, x)))
    paint.panel(_both(sleeve, across - 0.0150), IVORY)
    paint.panel(_both(sleeve, across - 0.0075), ORANGE)
    cuff = _both(rig.FOREARM_LENGTH + CUFF - along, sleeve)
    paint.panel(cuff, IVORY, ribs(np.arctan2(up, forward), np.pi / 12))


def _paint_collar_and_zip(paint: Paint, points: Array) -> None:
    x, y, z = points.T
    paint.panel(_both(1.384 - 0.16 * (z - 0.03) - y, x - 0.062), NAVY,
                ribs(np.arctan2(x, z + 0.015), np.pi / 24))
    paint.fill(_both(1.4165 + 2.4 * x * x - y, x - 0.062), ORANGE)
    paint.panel(_both(x - 0.0038, 1.195 - y, -z), NAVY, ribs(y, 0.004))
    paint.panel(_both(length(np.column_stack([x, np.maximum(np.abs(y - 1.352) - 0.009, 0.0)])) - 0.0052, -z),
                ORANGE, 0.0012)


def paint_suit(points: Array) -> Paint:
    points = _left(points)
    paint = Paint(len(points), TEAL)
    _paint_trunk_and_legs(paint, points)
    _paint_sleeves(paint, points)
    _paint_collar_and_zip(paint, points)
    return paint


def paint_hand(points: Array) -> Paint:
    """A fingerless glove, and nails."""
    local = rig.to_hand(_left(points))
    along, back, thumbward = local.T
    paint = Paint(len(points), SKIN, edge=0.0006)
    glove = along - 0.104 + 7.0 * (thumbward - 0.008) ** 2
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
            glove = _both(glove, np.minimum(0.050 - to_tip, 0.020 - aside))
    paint.panel(glove, ORANGE, 0.0006)
    paint.panel(glove + 0.004, NAVY, 0.0006)
    pad = length(np.column_stack([0.8 * (along - 0.048), thumbward + 0.002])) - 0.020
    paint.panel(_both(pad, -back), TEAL, ribs(along, 0.007))
    paint.panel(along + 0.004, IVORY, ribs(np.arctan2(back, thumbward), np.pi / 12))
    return paint


def paint_shoe(points: Array) -> Paint:
    x, y, z = (_left(points) - vec(rig.ANKLE[0], 0, 0)).T
    paint = Paint(len(points), IVORY)
    paint.panel(0.8 * (z + 0.052 + 0.75 * (y - 0.10)), TEAL)  # The heel counter.
    paint.panel(0.142 - z + 9.0 * x * x, TEAL)  # The toe cap.
    for start in (0.050, 0.072):
        paint.panel(_both(0.8 * np.abs(z + 0.75 * y - start - 0.012) - 0.0052, 0.024 - np.abs(x)), ORANGE)
    instep = 0.8 * z - 0.6 * y
    tongue = _both(np.abs(x) - 0.0165, instep - 0.052, -z)
    paint.panel(tongue, DEEP_TEAL)
    lace = np.abs((instep + 0.35 * np.abs(x)) % 0.019 - 0.0095) - 0.0028
    paint.panel(_both(lace, tongue - 0.003, -0.05 - instep), IVORY, 0.0014)
    paint.panel(0.124 + 0.13 * z - y, NAVY)  # The padded collar.
    paint.panel(y - 0.0335, IVORY, ribs(y, 0.011, 0.0004))
    paint.panel(y - 0.0095, ORANGE, ribs(z + 0.6 * np.abs(x), 0.016, 0.0008))
    return paint
