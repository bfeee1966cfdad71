"""Poses of the rig, and the handles that the clips move: limbs, fingers and gaze."""

from dataclasses import dataclass, field
from typing import Callable

import numpy as np

from . import rig
from .maths import Array, X, Y, Z, euler, frame, length, rotation, unit

FRAME_RATE = 30


@dataclass
class Pose:
    """Rotations are relative to the rest pose and written in its axes, so the identity is always rest."""

    local: dict[str, Array] = field(default_factory=lambda: {name: np.eye(3) for name in rig.JOINTS})
    offsets: dict[str, Array] = field(default_factory=lambda: {"Root": np.zeros(3), "Hips": np.zeros(3)})

    def model(self, name: str) -> tuple[Array, Array]:
        """A joint's turn from rest and its position, in model space."""
        joint = rig.JOINTS[name]
        head = joint.head + self.offsets.get(name, 0.0)
        if not joint.parent:
            return self.local[name], head
        turn, position = self.model(joint.parent)
        return turn @ self.local[name], position + turn @ (head - rig.JOINTS[joint.parent].head)

    def set_model(self, name: str, turn: Array) -> None:
        self.local[name] = self.model(rig.JOINTS[name].parent)[0].T @ turn

    def set_side(self, side: str, name: str, left_turn: Array) -> None:
        """Sets a paired joint from the rotation that the left one would take."""
        self.local[side + name] = left_turn * np.outer(rig.SIDES[side], rig.SIDES[side])


@dataclass(frozen=True)
class Clip:
    name: str
    frames: int  # The length; there is one more key than this.
    pose_at: Callable[[float], Pose]  # From a phase, 0 to 1.


@dataclass(frozen=True)
class Foot:
    """Where a foot goes, in model space."""

    ankle: Array
    turn: Array
    toe_turn: Array
    knee_direction: Array


def place_leg(pose: Pose, side: str, foot: Foot) -> None:
    """Two-bone IK by the law of cosines. Raises ValueError rather than let a foot fall short."""
    thigh, shin = rig.JOINTS[side + "UpLeg"], rig.JOINTS[side + "Leg"]
    upper, lower = length(thigh.tail - thigh.head), length(shin.tail - shin.head)
    hip = pose.model(side + "UpLeg")[1]
    reach = length(foot.ankle - hip)
    if reach > upper + lower:
        raise ValueError(f"{side} foot is {1000 * (reach - upper - lower):.1f} mm out of reach")
    axes = frame(foot.ankle - hip, foot.knee_direction)
    along = (upper ** 2 - lower ** 2 + reach ** 2) / (2.0 * reach)
    knee = hip + along * axes[:, 1] + np.sqrt(upper ** 2 - along ** 2) * axes[:, 2]
    for name, joint, direction in (("UpLeg", thigh, knee - hip), ("Leg", shin, foot.ankle - knee)):
        pose.set_model(side + name, frame(direction, axes[:, 0]) @ frame(joint.tail - joint.head, -X).T)
    pose.set_model(side + "Foot", foot.turn)
    pose.set_model(side + "ToeBase", foot.toe_turn)


def pose_arm(pose: Pose, side: str, *, out: float, forward: float, elbow: float, roll: float = 0.0,
             twist: float = 0.0, flex: float = 0.0, tilt: float = 0.0, shrug: float = 0.0,
             spread: float = 0.0) -> None:
    """Poses an arm from hanging straight down with the palm to the thigh. The collarbone follows.

    The arm rolls outward about itself, lifts `out` to the side and then swings `forward`. The hand
    twists thumb-outward about the forearm, flexes towards its palm and tilts towards its thumb. `shrug` lifts
    the collarbone further. `spread` hands degrees of the roll to the collarbone and to the elbow, so that
    the shoulder is not wrung. Neither changes the direction of a bone of the arm.
    """
    collarbone = euler(yaw=-0.12 * forward, roll=0.20 * (out - 38.0) + shrug) @ rotation(X, -spread)
    arm = rotation(X, -forward) @ rotation(Z, out - 45.0) @ rotation(rig.UPPER_ARM_AXIS, 0.4 * spread - roll)
    rest_bend = np.degrees(np.arccos(rig.UPPER_ARM_AXIS @ rig.FOREARM_AXIS))
    along, back, thumbward = rig.HAND_AXES
    pose.set_side(side, "Shoulder", collarbone)
    pose.set_side(side, "Arm", collarbone.T @ arm)
    pose.set_side(side, "ForeArm", rotation(rig.UPPER_ARM_AXIS, -0.4 * spread)
                  @ rotation(back, rest_bend - elbow))
    pose.set_side(side, "Hand", rotation(along, -twist) @ rotation(thumbward, -flex) @ rotation(back, -tilt))


def curl_fingers(pose: Pose, side: str, curl: float) -> None:
    """0 is an open hand, 0.3 a relaxed one and 1 a loose fist. The little finger leads."""
    for rank, (name, finger) in enumerate(rig.FINGERS.items()):
        hinge = np.cross(finger.back, finger.axis) @ rig.HAND_AXES
        if name == "Thumb":
            bends, gather = np.array([8.0, 14.0, 30.0]) * curl, -13.0 - 15.0 * min(2.5 * curl, 1.0)
            bends[0] -= 12.0 * max(1.0 - 3.0 * curl, 0.0)  # An open hand lies flat.
        else:
            bends = np.array([62.0, 82.0, 48.0]) * curl * (1.0 + 0.24 * (rank - 2) * (1.0 - curl))
            gather = -float(np.degrees(finger.axis[2])) * min(2.0 * curl, 0.6)
        turns = [rotation(hinge, bend) for bend in bends]
        turns[0] = turns[0] @ rotation(rig.ARM_UP, -gather)
        for index, turn in enumerate(turns):
            pose.set_side(side, f"Hand{name}{index + 1}", turn)


def aim_head(pose: Pose, turn: Array, gaze: Array = Z) -> None:
    """Gives the head a model-space rotation, shared with the neck, and turns the eyes along `gaze`."""
    left, _, right = np.linalg.svd(pose.model("Spine2")[0] + turn)  # The rotation halfway between.
    pose.set_model("Neck", left @ right)
    pose.set_model("Head", turn)
    x, y, z = turn.T @ unit(gaze)
    for side in rig.SIDES:
        pose.local[side + "Eye"] = rotation(Y, np.degrees(np.arctan2(x, z))) @ rotation(X, -np.degrees(y))
