"""The skin from the collar down: a quad cage lofted through tables of cross-sections, then subdivided."""

import numpy as np

from . import rig
from .hand import add_hand
from .maths import Array, Z, bell, folded, mix, ramp, unit, vec
from .surface import Loop, Surface

# Height, extra height at the flanks, half width, front z, back z.
TORSO = [
    (0.852, 0.030, 0.160, 0.058, -0.092),
    (0.905, 0.020, 0.155, 0.072, -0.110),
    (0.955, 0.008, 0.143, 0.078, -0.100),
    (1.000, 0.000, 0.129, 0.079, -0.081),
    (1.040, 0.000, 0.116, 0.077, -0.068),
    (1.080, 0.000, 0.110, 0.077, -0.063),
    (1.120, 0.000, 0.113, 0.081, -0.067),
    (1.160, 0.000, 0.120, 0.087, -0.076),
    (1.205, 0.000, 0.128, 0.096, -0.086),
    (1.250, 0.000, 0.132, 0.097, -0.093),
    (1.292, 0.000, 0.137, 0.086, -0.095),
    (1.330, 0.002, 0.140, 0.066, -0.089),
    (1.358, 0.015, 0.133, 0.047, -0.078),
    (1.378, 0.018, 0.084, 0.035, -0.068),
    (1.394, 0.017, 0.049, 0.031, -0.061),
    (1.423, 0.009, 0.045, 0.031, -0.059),
    (1.428, 0.009, 0.044, 0.030, -0.058),
    (1.423, 0.006, 0.038, 0.024, -0.052),
]
TORSO_COLUMNS = 16  # Column 0 is the front and 4 the left flank.
ARMHOLE_ROWS = range(9, 12)
CROTCH = [vec(0, 0.822, -0.055), vec(0, 0.810, -0.012), vec(0, 0.820, 0.030)]

# Distance from the shoulder, radius upward, radius forward, and how far the underside leads the top.
ARM = [
    (0.023, 0.039, 0.051, 0.038),
    (0.048, 0.044, 0.053, 0.028),
    (0.083, 0.046, 0.051, 0.016),
    (0.128, 0.042, 0.046, 0.005),
    (0.180, 0.040, 0.044, 0.0),
    (0.230, 0.037, 0.040, 0.0),
    (0.265, 0.036, 0.041, 0.0),
    (0.298, 0.037, 0.041, 0.0),
    (0.335, 0.038, 0.041, 0.0),
    (0.370, 0.035, 0.038, 0.0),
    (0.402, 0.031, 0.034, 0.0),
    (0.433, 0.027, 0.031, 0.0),
    (0.463, 0.024, 0.028, 0.0),
    (0.490, 0.021, 0.026, 0.0),
]

# Height, centre x, half width, front z, back z, extra height on the outside.
LEG = [
    (0.805, 0.088, 0.078, 0.070, -0.090, 0.022),
    (0.745, 0.089, 0.076, 0.075, -0.080, 0.010),
    (0.675, 0.089, 0.069, 0.073, -0.069, 0.0),
    (0.605, 0.089, 0.059, 0.065, -0.056, 0.0),
    (0.545, 0.088, 0.050, 0.057, -0.044, 0.0),
    (0.500, 0.088, 0.047, 0.058, -0.041, 0.0),
    (0.458, 0.089, 0.045, 0.045, -0.047, 0.0),
    (0.405, 0.091, 0.050, 0.037, -0.066, 0.0),
    (0.345, 0.093, 0.051, 0.031, -0.074, 0.0),
    (0.270, 0.094, 0.040, 0.022, -0.062, 0.0),
    (0.205, 0.095, 0.032, 0.016, -0.053, 0.0),
    (0.150, 0.096, 0.028, 0.013, -0.050, 0.0),
]

# Contours of the shoe from the ankle down: front y and z, back y and z, half width, likeness to the sole.
SHOE = [
    (0.118, 0.017, 0.108, -0.052, 0.028, 0.0),
    (0.130, 0.030, 0.122, -0.065, 0.040, 0.0),
    (0.100, 0.044, 0.094, -0.062, 0.039, 0.1),
    (0.076, 0.090, 0.070, -0.071, 0.042, 0.4),
    (0.063, 0.158, 0.048, -0.076, 0.046, 0.9),
    (0.030, 0.176, 0.034, -0.074, 0.048, 1.0),
    (0.027, 0.183, 0.031, -0.080, 0.053, 1.0),
    (0.001, 0.178, 0.000, -0.083, 0.054, 1.0),
    (-0.002, 0.166, -0.002, -0.075, 0.048, 1.0),
]
# The sole's outline within a square of side 2, vertex for vertex with the leg's rings.
SOLE = np.array([(-0.78, 0.84), (-0.08, 1.0), (0.68, 0.80), (1.0, 0.36), (0.86, -0.10), (0.78, -0.55),
                 (0.62, -0.90), (0.0, -1.0), (-0.62, -0.90), (-0.74, -0.55), (-0.74, -0.10), (-1.0, 0.38)])
LEG_ANGLES = np.radians(np.arange(12) * 30.0 - 30.0)  # From the front towards the outside.
SOLE_SNAP = 0.004  # Vertices below this are laid on the ground, to give the foot edges to roll over.


def _torso_ring(height: float, flank: float, half_width: float, front: float, back: float) -> Array:
    angles = np.arange(TORSO_COLUMNS) * 2.0 * np.pi / TORSO_COLUMNS
    squareness = mix(0.86, 1.0, ramp(1.36, 1.39, height))
    x, z = (np.sign(v) * np.abs(v).round(9) ** squareness for v in (np.sin(angles), np.cos(angles)))
    return np.stack([half_width * x, height + flank * x * x, mix(back, front, (z + 1.0) / 2.0)], axis=1)


def _add_torso(cage: Surface) -> list[Loop]:
    rings = [cage.add_points(_torso_ring(*TORSO[0]), "Torso")]
    for row, section in enumerate(TORSO[1:]):
        charts = ["torso.front"] * 4 + ["torso.back"] * 8 + ["torso.front"] * 4
        if row in ARMHOLE_ROWS:
            charts[3:5] = charts[11:13] = ["", ""]
        rings.append(cage.extrude(rings[-1], _torso_ring(*section), "Torso", charts))
    return rings


def _add_arm(cage: Surface, torso: list[Loop], side: str) -> Loop:
    """Grows a ten-sided sleeve, whose rings start on top and run forward. Returns the last ring."""
    low = ARMHOLE_ROWS[0]
    armhole = [(3, 4), (3, 3), (2, 3), (1, 3), (0, 3), (0, 4), (0, 5), (1, 5), (2, 5), (3, 5)]
    loop = [torso[low + row][column * int(rig.SIDES[side][0])] for row, column in armhole]
    angles = np.radians(np.arange(10) * 36.0)[:, None]
    for distance, up, forward, lead in ARM:
        past_elbow = distance - rig.UPPER_ARM_LENGTH
        centre = rig.ELBOW + past_elbow * (rig.FOREARM_AXIS if past_elbow > 0 else rig.UPPER_ARM_AXIS)
        axis = unit(mix(rig.UPPER_ARM_AXIS, rig.FOREARM_AXIS, ramp(-0.03, 0.03, past_elbow)))
        ring = (centre + np.cos(angles) * (up * rig.ARM_UP - lead * axis)
                + np.sin(angles) * forward * np.cross(axis, rig.ARM_UP))
        loop = cage.extrude(loop, ring * rig.SIDES[side], side + "Arm",
                            [f"arm.{side}Front", f"arm.{side}Back"])
    return loop


def _add_leg(cage: Surface, loop: Loop, side: str) -> None:
    """Grows a twelve-sided leg and its shoe from half of the pelvis."""
    mirror, part = rig.SIDES[side], side + "Leg"
    circle = np.stack([np.sin(LEG_ANGLES), np.cos(LEG_ANGLES)], axis=1)
    charts = [f"leg.{side}{'Back' if 4 <= i < 10 else 'Front'}" for i in range(12)]
    for height, centre, half_width, front, back, outside in LEG:
        x, z = circle.T
        ring = np.stack([centre + half_width * x, height + outside * x, mix(back, front, (z + 1) / 2)], 1)
        loop = cage.extrude(loop, ring * mirror, part, charts)
    for front_y, front_z, back_y, back_z, half_width, likeness in SHOE:
        x, z = mix(circle, SOLE, likeness).T
        forward = (z + 1.0) / 2.0
        ring = np.stack([rig.ANKLE[0] + half_width * x, mix(back_y, front_y, forward),
                         mix(back_z, front_z, forward)], axis=1)
        loop = cage.extrude(loop, ring * mirror, part, charts)
        charts = [f"shoe.{side}{'Outer' if 1 <= i < 7 else 'Inner'}" for i in range(12)]
    for corners in [(0, 1, 2), (0, 2, 3, 11), (11, 3, 4, 10), (10, 4, 5, 9), (9, 5, 6, 8), (8, 6, 7)]:
        cage.add_face([loop[i] for i in corners], f"shoe.{side}Sole")


def _sculpt(points: Array) -> Array:
    """Adds the forms that are finer than the cage, and flattens the soles."""
    left = folded(points)
    forward = (0.024 * bell(left, (0.060, 1.226, 0.09), (0.050, 0.046, 0.06))  # Chest.
               - 0.014 * bell(left, (0.070, 0.880, -0.10), (0.055, 0.060, 0.05))  # Seat.
               + 0.006 * bell(left, (0.0, 1.16, -0.07), (0.022, 0.16, 0.05)))  # Hollow of the spine.
    points = points + forward[:, None] * Z
    points[points[:, 1] < SOLE_SNAP, 1] = 0.0
    return points


def make_body() -> Surface:
    """The body with hands and shoes, open only inside the collar."""
    cage = Surface()
    torso = _add_torso(cage)
    crotch = cage.add_points(CROTCH, "Torso")
    for side, mirror in rig.SIDES.items():
        add_hand(cage, _add_arm(cage, torso, side), side)
        _add_leg(cage, [torso[0][column * int(mirror[0])] for column in range(9)] + crotch, side)
    body = cage.subdivided()
    body.points = list(_sculpt(np.array(body.points)))
    return body
