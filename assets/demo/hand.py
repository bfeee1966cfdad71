"""The cage of a hand: a ten-sided palm whose end splits into four fingers, and a thumb from its side."""

import numpy as np

from . import rig
from .maths import Array, mix
from .surface import Loop, Surface

# In hand space: distance from the wrist, half thickness, half width, squareness.
PALM = [(0.006, 0.0190, 0.026, 0.1), (0.026, 0.0190, 0.034, 0.6), (0.058, 0.0165, 0.040, 0.9),
        (0.092, 0.0120, 0.040, 1.0)]
THUMB_ROW = 2  # The thumb replaces the side face that ends at this row of PALM.
# The palm's section as (back of the hand, thumb side), vertex for vertex with the arm's rings.
SECTION = np.array([(1.15, 0), (1.05, 0.5), (0.75, 1), (-0.9, 1), (-0.95, 0.5), (-0.8, 0), (-0.95, -0.5),
                    (-0.95, -1), (0.65, -1), (1.0, -0.5)])
KNUCKLE_FACES = {"Index": (1, 2, 3, 4), "Middle": (0, 1, 4, 5), "Ring": (9, 0, 5, 6), "Pinky": (8, 9, 6, 7)}


def _finger_ring(finger: rig.Finger, distance: float, scale: float) -> Array:
    """A square, which subdivision rounds to about `scale` times the finger's radius."""
    across = np.cross(finger.axis, finger.back)
    corners = np.array([(1, -1), (1, 1), (-1, 1), (-1, -1)]) @ np.array([finger.back, across])
    return rig.from_hand(finger.point(distance) + corners * finger.radius * scale)


def _add_finger(cage: Surface, loop: Loop, name: str, side: str) -> None:
    finger = rig.FINGERS[name]
    first, second, tip = np.cumsum(finger.bones)
    if name == "Thumb":
        sections = [(first + 0.006, 1.16), (second - 0.009, 1.02), (second + 0.002, 1.04),
                    (tip - 0.012, 0.98)]
    else:
        sections = [(first - 0.014, 1.0), (first, 1.03), (first + 0.012, 0.94), (second - 0.001, 0.94),
                    (second + 0.010, 0.90)]
    top, under = f"hand.{side}{name}", f"hand.{side}{name}Under"
    for distance, scale in [*sections, (tip - 0.001, 0.78)]:
        loop = cage.extrude(loop, _finger_ring(finger, distance, scale) * rig.SIDES[side],
                            f"{side}Hand{name}", [top, top, under, under])
    cage.add_face(loop, top)


def add_hand(cage: Surface, loop: Loop, side: str) -> None:
    """Closes the arm's last ring, `loop`, with a hand."""
    angles = np.radians(np.arange(10) * 36.0)
    circle = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    for row, (distance, half_thickness, half_width, squareness) in enumerate(PALM):
        back, across = (mix(circle, SECTION, squareness) * (half_thickness, half_width)).T
        knuckle_arch = 6.0 * (across - 0.008) ** 2 * distance / PALM[-1][0]
        ring = rig.from_hand(np.stack([distance - knuckle_arch, back, across], axis=1))
        charts = [f"hand.{side}{'Palm' if 2 <= i < 7 else 'Back'}" for i in range(10)]
        if row == THUMB_ROW:
            charts[2] = ""
        previous, loop = loop, cage.extrude(loop, ring * rig.SIDES[side], side + "Arm", charts)
        if row == THUMB_ROW:
            _add_finger(cage, [loop[2], previous[2], previous[3], loop[3]], "Thumb", side)
    for name, corners in KNUCKLE_FACES.items():
        _add_finger(cage, [loop[i] for i in corners], name, side)
