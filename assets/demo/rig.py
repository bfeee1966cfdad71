"""The skeleton in its rest pose, an A-pose, in model space. The mesh is built round these landmarks."""

from dataclasses import dataclass

import numpy as np

from .maths import Array, X, Y, Z, frame, unit, vec

SIDES = {"Left": vec(1, 1, 1), "Right": vec(-1, 1, 1)}  # Multiplies a left-side position.

HIP = vec(0.080, 0.890, -0.008)
KNEE = vec(0.088, 0.495, 0.004)
ANKLE = vec(0.096, 0.095, -0.020)
BALL = vec(0.096, 0.016, 0.095)
EYE = vec(0.0355, 1.553, 0.0535)
# From the hair band to the tip.
PONYTAIL = [vec(0, y, z) for y, z in ((1.655, -0.112), (1.664, -0.158), (1.622, -0.192), (1.555, -0.199),
                                      (1.485, -0.186), (1.410, -0.178))]

UPPER_ARM_LENGTH = 0.265
FOREARM_LENGTH = 0.240
ARM_UP = unit(vec(1, 1, 0))  # Square to the whole arm: the way the back of the hand faces.
UPPER_ARM_AXIS = unit(vec(1, -1, -0.04))
FOREARM_AXIS = unit(vec(1, -1, 0.16))
SHOULDER = vec(0.148, 1.330, -0.018)
ELBOW = SHOULDER + UPPER_ARM_LENGTH * UPPER_ARM_AXIS
WRIST = ELBOW + FOREARM_LENGTH * FOREARM_AXIS

# Rows are the axes of hand space: towards the fingers, the back of the hand, and the thumb.
HAND_AXES = np.array([FOREARM_AXIS, ARM_UP, np.cross(FOREARM_AXIS, ARM_UP)])


def from_hand(points: Array) -> Array:
    return np.asarray(WRIST + points @ HAND_AXES)


def to_hand(points: Array) -> Array:
    return np.asarray((points - WRIST) @ HAND_AXES.T)


@dataclass(frozen=True)
class Finger:
    """A straight digit, in hand space."""

    base: Array
    axis: Array
    back: Array  # The way the nail faces.
    bones: tuple[float, float, float]
    radius: float

    def point(self, distance: float) -> Array:
        return np.asarray(self.base + distance * self.axis)


FINGERS = {
    "Thumb": Finger(vec(0.018, -0.005, 0.019), unit(vec(0.62, -0.26, 0.74)), unit(vec(-0.42, 0.687, 0.593)),
                    (0.040, 0.031, 0.027), 0.0116),
    "Index": Finger(vec(0.085, 0.001, 0.0275), unit(vec(1, 0, 0.17)), Y, (0.038, 0.024, 0.022), 0.0098),
    "Middle": Finger(vec(0.088, 0.003, 0.0085), unit(vec(1, 0, 0.02)), Y, (0.041, 0.026, 0.023), 0.0100),
    "Ring": Finger(vec(0.085, 0.002, -0.0105), unit(vec(1, 0, -0.12)), Y, (0.038, 0.024, 0.022), 0.0096),
    "Pinky": Finger(vec(0.078, -0.001, -0.0275), unit(vec(1, 0, -0.28)), Y, (0.031, 0.019, 0.019), 0.0088),
}


@dataclass(frozen=True)
class Joint:
    parent: str  # Empty for the root.
    head: Array
    tail: Array
    front: Array  # The joint's Y axis runs from head to tail, and its Z axis leans this way.

    @property
    def model_from_joint(self) -> Array:
        return frame(self.tail - self.head, self.front)


def _chain(parent: str, names: list[str], points: list[Array], front: Array) -> dict[str, Joint]:
    parents = [parent, *names]
    return {name: Joint(parents[i], points[i], points[i + 1], front) for i, name in enumerate(names)}


def _left_joints() -> dict[str, Joint]:
    joints = _chain("Head", ["LeftEye"], [EYE, EYE + 0.03 * Z], Y)
    joints |= _chain("Spine2", ["LeftShoulder", "LeftArm", "LeftForeArm", "LeftHand"],
                     [vec(0.025, 1.345, -0.005), SHOULDER, ELBOW, WRIST, from_hand(0.085 * X)], Z)
    for name, finger in FINGERS.items():
        points = [from_hand(finger.point(sum(finger.bones[:i]))) for i in range(4)]
        joints |= _chain("LeftHand", [f"LeftHand{name}{i}" for i in (1, 2, 3)], points,
                         -finger.back @ HAND_AXES)
    joints |= _chain("Hips", ["LeftUpLeg", "LeftLeg"], [HIP, KNEE, ANKLE], Z)
    return joints | _chain("LeftLeg", ["LeftFoot", "LeftToeBase"], [ANKLE, BALL, BALL + 0.08 * Z], Y)


def _joints() -> dict[str, Joint]:
    spine = [(0.935, -0.008), (1.005, 0.0), (1.095, 0.006), (1.210, 0.0), (1.385, -0.018), (1.480, -0.010),
             (1.690, -0.010)]
    joints = _chain("", ["Root"], [vec(0, 0, 0), 0.2 * Y], Z)
    joints |= _chain("Root", ["Hips", "Spine", "Spine1", "Spine2", "Neck", "Head"],
                     [vec(0, y, z) for y, z in spine], Z)
    joints |= _chain("Head", ["Jaw"], [vec(0, 1.515, 0.005), vec(0, 1.458, 0.075)], -Y)
    joints |= _chain("Head", [f"Ponytail{i}" for i in range(1, len(PONYTAIL))], PONYTAIL, X)
    for side, mirror in SIDES.items():
        for name, joint in _left_joints().items():
            joints[name.replace("Left", side)] = Joint(
                joint.parent.replace("Left", side), joint.head * mirror, joint.tail * mirror,
                joint.front * mirror)
    return joints


JOINTS = _joints()  # Parents come first.
