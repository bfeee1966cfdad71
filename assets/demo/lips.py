"""Poses the mouth. The jaw turns, the lips take a given outline, and the skin round them follows."""

from dataclasses import dataclass

import numpy as np

from . import face, rig
from .maths import Array, X, Y, Z, length, mix, ramp, rotation, vec
from .surface import Surface

MM = 0.001
# Places in the mouth's rings.
LIP_EDGE, PARTING, GUMS, TONGUE = 2, 5, 6, 10
TEETH = slice(GUMS + 1, TONGUE)
ARCH = 15.0  # The face falls back by this times the square of x, so a corner slides round the teeth.


@dataclass(frozen=True)
class Mouth:
    """Lengths are in millimetres. Pairs are for the upper and the lower lip, at their middle."""

    jaw: float = 0.0  # Degrees open.
    wide: float = 0.0  # Each corner outward.
    lift: float = 0.0  # Each corner upward.
    part: tuple[float, float] = (0.0, 0.0)  # Each lip away from the other, beyond what the jaw does.
    push: tuple[float, float] = (0.0, 0.0)  # Forward.
    full: tuple[float, float] = (0.0, 0.0)  # Taller, as a lip rolls out; negative as it rolls in.
    square: float = 0.0  # The gap's outline: 0 is pointed at the corners, 1 an ellipse.
    teeth: tuple[float, float] = (0.0, 0.0)  # Each row longer; the lower has no height at rest.
    tongue: tuple[float, float] = (0.0, 0.0)  # Its tip's rise and reach.


def _spread(points: Array, sources: Array, offsets: Array) -> Array:
    """Carries the offsets of the lips' edge into the skin, fading towards the nose, cheeks and chin."""
    distance = length(points[:, None] - sources)
    pull = (distance + 0.002) ** -4.0
    x, y, _ = points.T
    reach = mix(0.036, 0.019, ramp(0.0, 0.012, y - face.MOUTH_HEIGHT) * ramp(0.035, 0.008, np.abs(x)))
    fade = ramp(1.0, -0.15, distance.min(axis=1) / reach) / ramp(1.0, -0.15, 0.0)
    return np.asarray((pull @ offsets) * (fade / pull.sum(axis=1))[:, None])


def pose_mouth(skin: Surface, jaw_share: Array, mouth: Mouth) -> Array:
    """An offset for every vertex. `jaw_share` is the skin's weight on `Jaw`."""
    points, rings = np.array(skin.points), np.array(skin.rings["Mouth"])
    parting = rings[PARTING]
    across = points[parting, 0] / face.MOUTH_HALF_WIDTH
    arch = np.maximum(1.0 - across ** 2, 0.0)
    is_lower = np.array(skin.parts)[parting] == "LowerLip"
    away = np.where(is_lower, -1.0, 1.0)

    def each_lip(pair: tuple[float, float]) -> Array:
        return MM * np.where(is_lower, pair[1], pair[0])

    hinge = rig.JOINTS["Jaw"].head
    swing = (points - hinge) @ (rotation(X, mouth.jaw) - np.eye(3)).T
    offsets = jaw_share[:, None] * swing
    for ring in rings[TEETH]:  # Unlike the lips, each row of teeth is rigid.
        offsets[ring] = swing[ring] * mix(0.5, is_lower, ramp(0.0, 0.15, arch))[:, None]

    chin = swing[parting[np.argmax(arch * is_lower)]]
    middle = np.outer(is_lower, chin) + np.outer(away * each_lip(mouth.part), Y)
    corner = 0.42 * chin + MM * mouth.lift * Y
    lips = mix(corner, middle, (arch ** mix(0.95, 0.5, mouth.square))[:, None])
    smile = points[parting, 1] - face.MOUTH_HEIGHT  # It would bend a round opening into a crescent.
    lips[:, 1] += mouth.square * (smile.max() * (1.0 - np.sqrt(arch)) - smile)
    lips[:, 0] = MM * mouth.wide * across
    x = points[parting, 0]
    lips[:, 2] += ARCH * (x ** 2 - (x + lips[:, 0]) ** 2)
    lips[:, 2] += mix(0.55 * MM * np.mean(mouth.push), each_lip(mouth.push), arch)

    roll = np.outer(away * each_lip(mouth.full) * np.sqrt(arch), Y)
    roll[:, 0] = -0.07 * min(mouth.wide, 0.0) * MM * across  # Gathered corners thicken.
    edge = rings[LIP_EDGE]
    on_edge: Array = lips + roll - np.outer(0.35 * each_lip(mouth.push) * arch, Z)
    outside = np.setdiff1d(np.flatnonzero(points[:, 1] > 1.44), rings[LIP_EDGE:])
    offsets[outside] += _spread(points[outside], points[edge], on_edge - offsets[edge])
    for ring, inward in zip(rings[LIP_EDGE:], (0.0, 0.5, 0.9, 1.0)):
        offsets[ring] = mix(on_edge, lips, inward)
    offsets[rings[GUMS]] = mix(offsets[rings[GUMS]], lips, 0.8)

    for ring in rings[TEETH][1:]:
        offsets[ring, 1] += -away * each_lip(mouth.teeth) * ramp(0.0, 0.7, arch)
    tip = MM * is_lower * np.sqrt(np.maximum(1.0 - (across / 0.75) ** 2, 0.0))
    offsets[rings[TONGUE]] += np.outer(tip, vec(0.0, *mouth.tongue))
    return np.asarray(offsets)
