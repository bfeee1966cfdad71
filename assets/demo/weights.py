"""Skin weights: ramps along each chain of joints, diffused over the surface where the chains meet."""

import numpy as np

from . import face, rig
from .maths import Array, folded, length, mix, ramp, unit, vec
from .surface import Surface

MAX_INFLUENCES = 4
SMALLEST_WEIGHT = 0.008
COLUMN = {name: index for index, name in enumerate(rig.JOINTS)}

# Each link takes its share of a vertex, 0 to 1, from all the links before it.
Chain = list[tuple[str, Array]]


def _trunk(points: Array) -> Chain:
    x, y, z = points.T
    return [
        ("Hips", np.ones_like(y)),
        ("Spine", ramp(0.92, 1.03, y)),
        ("Spine1", ramp(1.00, 1.18, y)),
        ("Spine2", ramp(1.15, 1.28, y)),
        ("Neck", ramp(1.372, 1.432, y) * ramp(0.10, 0.05, np.abs(x))),
        ("Head", ramp(1.432, 1.478, y + 0.6 * np.maximum(z - 0.015, 0.0))),
    ]


def _jaw(points: Array, part: str) -> Chain:
    """The lips part sharply; beyond the corners of the mouth the boundary widens across the cheek."""
    x, y, z = points.T
    _, smile, _ = face.lip_heights(np.clip(x / face.MOUTH_HALF_WIDTH, -1.0, 1.0))
    width = 0.002 + 0.022 * ramp(0.012, 0.06, np.abs(x))
    share = ramp(width, -width, y - smile)
    if part == "LowerLip":
        share = mix(share, 1.0, ramp(0.028, 0.010, np.abs(x)))
    elif part == "UpperLip":  # With the teeth, which hang below the smile.
        share = np.minimum(share, 0.5) * ramp(0.014, 0.027, np.abs(x))
    return [("Jaw", share * ramp(-0.015, 0.045, z) * ramp(1.43, 1.45, y + 0.5 * (z - 0.04)))]


def _arm(points: Array) -> Chain:
    """With no twist joint, the hand's share grows along the forearm."""
    x, y, _ = points.T
    along = (points - rig.SHOULDER) @ rig.UPPER_ARM_AXIS
    outside_ribs = np.maximum(ramp(0.115, 0.175, x), ramp(1.24, 1.33, y)) * (x > 0.06)
    return [
        ("LeftShoulder", ramp(0.035, 0.135, x) * ramp(1.24, 1.34, y)),
        ("LeftArm", ramp(-0.045, 0.095, along) * outside_ribs),
        ("LeftForeArm", ramp(-0.03, 0.03, along - rig.UPPER_ARM_LENGTH)),
        ("LeftHand", ramp(-0.175, 0.012, rig.to_hand(points)[:, 0])),
    ]


def _finger(points: Array, name: str) -> Chain:
    finger = rig.FINGERS[name]
    along = (rig.to_hand(points) - finger.base) @ finger.axis
    return [(f"LeftHand{name}{i + 1}", ramp(-width, width, along - sum(finger.bones[:i])))
            for i, width in enumerate((0.012, 0.009, 0.008))]


def _knuckles(points: Array) -> Chain:
    """The palm's share in the first joint of each digit."""
    chain = []
    for name, finger in rig.FINGERS.items():
        offset = rig.to_hand(points) - finger.base
        along = offset @ finger.axis
        aside = length(offset - np.outer(along, finger.axis))
        if name == "Thumb":
            share = ramp(-0.005, 0.03, along) * ramp(0.030, 0.010, aside)
        else:
            share = ramp(-0.012, 0.012, along) * ramp(0.018, 0.004, np.abs(offset[:, 2]))
        chain.append((f"LeftHand{name}1", share))
    return chain


def _leg(points: Array) -> Chain:
    """The toes are rigid from the ball forward, so that they stay planted while the heel lifts."""
    x, y, z = points.T
    below_groin = rig.HIP[1] - y + 0.55 * (np.minimum(x, 0.12) - rig.HIP[0])
    width = 0.055 + 0.03 * ramp(0.0, -0.08, z)
    return [
        ("LeftUpLeg", ramp(-width, width, below_groin) * ramp(-0.005, 0.03, x + ramp(0.82, 0.78, y))),
        ("LeftLeg", ramp(0.05, -0.05, y - rig.KNEE[1])),
        ("LeftFoot", ramp(0.155, 0.080, y)),
        ("LeftToeBase", ramp(-0.028 - 0.4 * y, 0.6 * y, z - rig.BALL[2]) * (y < 0.11)),
    ]


def _chain(points: Array, part: str) -> Chain:
    """The chain for left-side `points` of one part, whose name has no side."""
    if part == "Torso":
        shoulder = [(name, share * (points[:, 1] > 1.15)) for name, share in _arm(points)[:2]]
        return _trunk(points) + shoulder + _leg(points)[:1]
    if part == "Leg":
        return _trunk(points)[:1] + _leg(points)
    if part == "Arm":
        return _trunk(points)[:4] + _arm(points) + _knuckles(points)
    if part.startswith("Hand"):
        return [("LeftHand", np.ones(len(points)))] + _finger(points, part.removeprefix("Hand"))
    return _trunk(points) + _jaw(points, part)


def _of_chain(chain: Chain) -> Array:
    weights = np.zeros((len(chain[0][1]), len(COLUMN)))
    for joint, share in chain:
        weights *= 1.0 - share[:, None]
        weights[:, COLUMN[joint]] += share
    return weights


def _strongest(weights: Array) -> Array:
    """Keeps the largest few. Subtracting the first one dropped lets a joint fade out instead of ending."""
    dropped = np.sort(weights, axis=1)[:, -MAX_INFLUENCES - 1, None]
    kept = np.where(weights - dropped > SMALLEST_WEIGHT, weights - dropped, 0.0)
    return np.asarray(kept / kept.sum(axis=1, keepdims=True))


def skin_weights(skin: Surface) -> Array:
    """A row for each vertex, which sums to 1, and a column for each of `rig.JOINTS`."""
    points = np.array(skin.points)
    left = folded(points)
    parts = np.array([part.removeprefix("Left").removeprefix("Right") for part in skin.parts])
    weights = np.zeros((len(points), len(COLUMN)))
    for part in sorted(set(parts)):
        for side, on_side in (("Left", points[:, 0] >= 0.0), ("Right", points[:, 0] < 0.0)):
            rows = np.flatnonzero((parts == part) & on_side)
            weights[rows] = _of_chain([(joint.replace("Left", side), share)
                                       for joint, share in _chain(left[rows], part)])
    junctions = (ramp(0.15, 0.09, length(left - rig.SHOULDER)) * (parts != "Head")
                 + ramp(0.20, 0.12, length(left - vec(0.04, 0.85, 0.0)))
                 + 0.3 * ramp(0.07, 0.05, length(left - rig.from_hand(vec(0.05, 0.0, 0.0)))))
    weights = skin.neighbour_mean(weights, 5, 0.6 * junctions)
    for side, mirror in rig.SIDES.items():  # Diffusion must not carry one thigh into the other.
        weights[:, COLUMN[side + "UpLeg"]] *= ramp(-0.03, 0.0, points[:, 0] * mirror[0])
    return _strongest(weights)


def ponytail_weights(points: Array) -> Array:
    """Each joint takes over where the points pass the plane that halves the bend at it."""
    bones = unit(np.diff(rig.PONYTAIL, axis=0))
    chain, reached = [("Head", np.ones(len(points)))], np.ones(len(points))
    for i, bone in enumerate(bones):
        past = (points - rig.PONYTAIL[i]) @ unit(bone + bones[max(i - 1, 0)])
        share = ramp(-0.004, 0.016, past) if i == 0 else ramp(-0.03, 0.03, past)
        hangs = ramp(1.60, 1.57, points[:, 1]) * (i < 2)  # It has curled back behind the first two planes.
        chain.append((f"Ponytail{i + 1}", np.maximum(share * reached, hangs)))
        reached = ramp(0.0, 0.5, chain[-1][1])
    return _strongest(_of_chain(chain))


def cape_weights(points: Array) -> Array:
    """The cape follows the back, and its corners the collarbones, so it needs no physics to stay clear."""
    x, y, _ = points.T
    shoulders = [(side + "Shoulder", 0.7 * ramp(0.05, 0.15, x * mirror[0]) * ramp(1.2, 1.34, y))
                 for side, mirror in rig.SIDES.items()]
    return _strongest(_of_chain([("Spine1", np.ones_like(y)), _trunk(points)[3], *shoulders]))


def scarf_weights(points: Array) -> Array:
    height = points[:, 1]
    chain = [("Spine2", np.ones_like(height)), ("Neck", 0.6 * ramp(1.385, 1.435, height))]
    return _strongest(_of_chain(chain))


def rigid_weights(joints: list[str]) -> Array:
    """Binds each vertex wholly to the joint named for it."""
    return np.asarray(np.eye(len(COLUMN))[[COLUMN[name] for name in joints]])
