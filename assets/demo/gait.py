"""Walking and running. The feet are placed on the ground first and the legs are solved to reach them."""

from dataclasses import dataclass

import numpy as np

from . import rig
from .maths import Array, X, Y, Z, euler, hermite, rotation, vec, wave
from .pose import FRAME_RATE, Foot, Pose, aim_head, curl_fingers, place_leg, pose_arm


@dataclass(frozen=True)
class Sole:
    """The rearmost and foremost points of the left shoe that touch the ground at rest."""

    heel: Array
    tip: Array


def find_sole(skin_points: Array) -> Sole:
    grounded = skin_points[(skin_points[:, 1] == 0.0) & (skin_points[:, 0] > 0.0)]
    return Sole(grounded[grounded[:, 2].argmin()], grounded[grounded[:, 2].argmax()])


@dataclass(frozen=True)
class Gait:
    """Times are phases of the cycle, which starts as the left heel lands."""

    frames: int
    speed: float  # Metres a second.
    flat_at: float
    heel_off: float
    toe_off: float
    landing: float  # How far ahead of its rest position the foot lands.
    track: float  # Half the distance between the footprints.
    strike_pitch: float
    push_pitch: float
    swing: tuple[tuple[float, float, float, float], ...]  # Phase, ankle y, ankle z from the root, pitch.
    crouch: float
    bounce: float
    highest_at: float
    sway: float
    hip_turn: float
    hip_drop: float
    lean: float
    chest_turn: float
    give: float  # The degrees by which the back bends under each landing.
    arm_swing: tuple[float, float]  # Mean and amplitude.
    arm_peak: float  # When the right arm is furthest forward.
    elbow: tuple[float, float]
    arm_out: float
    wrist: float  # How far the hand trails the forearm.
    curl: float

    @property
    def stride(self) -> float:
        return self.speed * self.frames / FRAME_RATE


WALK = Gait(
    frames=30, speed=1.3, flat_at=0.11, heel_off=0.25, toe_off=0.60,
    landing=0.305, track=0.064, strike_pitch=20.0, push_pitch=57.0,
    swing=((0.70, 0.222, -0.250, 50.0), (0.85, 0.140, 0.115, 4.0)),
    crouch=0.0290, bounce=0.0180, highest_at=0.29, sway=0.022,
    hip_turn=9.0, hip_drop=5.0, lean=3.0, chest_turn=10.0, give=1.8,
    arm_swing=(-3.0, 19.0), arm_peak=0.02, elbow=(26.0, 16.0), arm_out=13.5, wrist=15.0, curl=0.32)
RUN = Gait(
    frames=20, speed=3.5, flat_at=0.08, heel_off=0.10, toe_off=0.30,
    landing=0.240, track=0.052, strike_pitch=10.0, push_pitch=45.0,
    swing=((0.43, 0.345, -0.490, 90.0), (0.57, 0.430, -0.265, 94.0), (0.72, 0.290, 0.100, 38.0),
           (0.87, 0.205, 0.265, 0.0)),
    crouch=0.052, bounce=0.036, highest_at=0.385, sway=0.012,
    hip_turn=10.0, hip_drop=5.0, lean=13.0, chest_turn=20.0, give=3.6,
    arm_swing=(-8.0, 35.0), arm_peak=-0.10, elbow=(84.0, 19.0), arm_out=21.0, wrist=17.0, curl=0.72)

TOE_OUT = 5.0
CONTACT_SPEED = 0.16  # Metres a second, vertically, as a foot lifts and lands, so that it does not scuff.
TIP_SHARE = 0.3  # How much of the push-off pitch the toes take, by rolling over their tip.


def _stance(gait: Gait, sole: Sole, phase: float) -> Array:
    """The left foot on its footprint, as (ankle x, y, z, foot pitch, toe pitch).

    It pivots on the heel, lies flat, bends at the ball and pivots on the tip: always about a fixed point.
    """
    if phase < gait.flat_at:
        pitch = toe_pitch = -gait.strike_pitch * (1.0 - phase / gait.flat_at) ** 2
        ankle = sole.heel + rotation(X, pitch) @ (rig.ANKLE - sole.heel)
    else:
        push = max(phase - gait.heel_off, 0.0) / (gait.toe_off - gait.heel_off)
        pitch = gait.push_pitch * push ** 2.2
        toe_pitch = TIP_SHARE * gait.push_pitch * (max(push - 0.6, 0.0) / 0.4) ** 2
        ball = sole.tip + rotation(X, toe_pitch) @ (rig.BALL - sole.tip)
        ankle = ball + rotation(X, pitch) @ (rig.ANKLE - rig.BALL)
    ankle = vec(gait.track, 0.0, gait.landing) + rotation(Y, TOE_OUT) @ (ankle - rig.ANKLE[0] * X)
    return vec(*ankle, pitch, toe_pitch)


def _swing(gait: Gait, sole: Sole, phase: float) -> Array:
    """As `_stance`, in the air: a spline from one footprint to the next that matches the roll at both."""
    step = 1e-4
    lift = _stance(gait, sole, gait.toe_off)
    land = _stance(gait, sole, 0.0)
    times = [gait.toe_off, *(key[0] for key in gait.swing), 1.0]
    keys = [vec(gait.track + 0.016, y, z + gait.stride * time, pitch, pitch - 0.12 * abs(pitch))
            for time, y, z, pitch in gait.swing]
    values = np.array([lift, *keys, land + vec(0, 0, gait.stride, 0, 0)])
    slopes = np.gradient(values, times, axis=0)
    slopes[0] = (lift - _stance(gait, sole, gait.toe_off - step)) / step
    slopes[-1] = (_stance(gait, sole, step) - land) / step
    slopes[[0, -1], 1] += vec(1.0, -1.0) * CONTACT_SPEED * gait.frames / FRAME_RATE
    return hermite(times, values, slopes, phase)


def _foot(gait: Gait, sole: Sole, side: str, phase: float) -> Foot:
    delay = 0.0 if side == "Left" else 0.5
    strides, own_phase = divmod(phase - delay, 1.0)
    state = (_stance if own_phase <= gait.toe_off else _swing)(gait, sole, own_phase)
    yaw = TOE_OUT * rig.SIDES[side][0]
    return Foot(state[:3] * rig.SIDES[side] + (strides + delay) * gait.stride * Z,
                euler(state[3], yaw), euler(state[4], yaw), euler(yaw=0.6 * yaw) @ Z)


def _pose_trunk(pose: Pose, gait: Gait, phase: float) -> None:
    """The chest turns against the hips, and each landing runs up the spine to the head as a wave."""
    def give(delay: float) -> float:
        return gait.give * wave(2.0 * (phase - delay), 2.0 * gait.highest_at + 0.5)

    def turn(delay: float) -> float:
        return wave(phase, gait.arm_peak + delay)

    def drop(delay: float) -> float:
        return gait.hip_drop * wave(phase, 0.17 + delay)

    # She falls into a step faster than she rises out of it.
    beat = 2.0 * (phase - gait.highest_at)
    rise = wave(beat) + 0.14 * wave(2.0 * beat, 0.25)
    pose.offsets["Root"] = gait.stride * phase * Z
    pose.offsets["Hips"] = vec(gait.sway * wave(phase, gait.toe_off / 2), gait.bounce * rise - gait.crouch, 0)
    pose.set_model("Hips", euler(0.7 * gait.lean + 0.6 * give(0.0), -gait.hip_turn * turn(0.0), drop(0.0)))
    pose.set_model("Spine", euler(0.9 * gait.lean + 0.5 * give(0.02), -0.5 * gait.hip_turn * turn(-0.03),
                                  0.3 * drop(0.02)))
    pose.set_model("Spine1", euler(gait.lean + 0.8 * give(0.05), 0.35 * gait.chest_turn * turn(0.0),
                                   -0.35 * drop(0.04)))
    pose.set_model("Spine2", euler(0.8 * gait.lean + 1.3 * give(0.08), gait.chest_turn * turn(0.03),
                                   -0.65 * drop(0.06)))
    aim_head(pose, euler(0.1 * gait.lean + 1.1 * give(0.15), 0.25 * gait.chest_turn * turn(0.13),
                         -0.4 * drop(0.2)))


def _swing_arm(pose: Pose, gait: Gait, side: str, phase: float) -> None:
    """The elbow, wrist and fingers each follow a little later, and the shoulder sinks after a landing."""
    def swing(delay: float) -> float:
        return wave(phase, gait.arm_peak + delay + (0.5 if side == "Left" else 0.0))

    sink = gait.give * wave(2.0 * (phase - gait.highest_at), 0.68)
    pose_arm(pose, side, out=gait.arm_out - 2.5 * swing(0.03) - 0.5 * sink,
             forward=gait.arm_swing[0] + gait.arm_swing[1] * swing(0.03),
             elbow=gait.elbow[0] + gait.elbow[1] * swing(0.09) - sink, roll=-8.0 - 12.0 * swing(0.06),
             twist=-10.0 + 0.7 * gait.wrist * swing(0.14), flex=5.0 + 0.6 * gait.wrist * swing(0.22) + sink,
             tilt=gait.wrist * swing(0.2) - 2.0, shrug=-0.9 * sink)
    curl_fingers(pose, side, gait.curl + 0.08 * swing(0.3))


def gait_pose(gait: Gait, sole: Sole, phase: float) -> Pose:
    pose = Pose()
    _pose_trunk(pose, gait, phase)
    for side in rig.SIDES:
        place_leg(pose, side, _foot(gait, sole, side, phase))
        _swing_arm(pose, gait, side, phase)
    return pose
