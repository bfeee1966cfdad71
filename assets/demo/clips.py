"""The five clips. Each is a periodic function of phase, so it loops in position and in velocity."""

from functools import partial

from . import rig
from .gait import RUN, WALK, Sole, gait_pose
from .maths import Z, ease, euler, mix, vec, wave
from .pose import Clip, Foot, Pose, aim_head, curl_fingers, place_leg, pose_arm

HAND_TWIST = 168.0
WAIST_TWIST = 105.0


def _plant_feet(pose: Pose, hip_yaw: float = 0.0) -> None:
    """The stance that the standing clips share, so that they blend without sliding."""
    for side, x, z, yaw in (("Left", 0.118, 0.005, 13.0), ("Right", -0.100, -0.030, -9.0)):
        turn = euler(yaw=yaw)
        place_leg(pose, side, Foot(vec(x, rig.ANKLE[1], z), turn, turn, euler(yaw=yaw + 0.4 * hip_yaw) @ Z))


def _stand(weight: float, breath: float) -> Pose:
    """Contrapposto. `weight` is -1 over the right foot and 1 over the left; `breath` is 1 when full."""
    pose = Pose()
    pose.offsets["Hips"] = vec(0.008 + 0.036 * weight, -0.0046 - 0.0042 * weight ** 2, -0.004)
    pose.set_model("Hips", euler(1.0, 3.0 * weight, 5.2 * weight))
    pose.set_model("Spine", euler(0.5, 2.0 * weight, 2.0 * weight))
    pose.set_model("Spine1", euler(-0.5 - 0.6 * breath, 0.5 * weight, -1.0 * weight))
    pose.set_model("Spine2", euler(-1.0 - 1.4 * breath, -1.5 * weight, -2.8 * weight))
    _plant_feet(pose)
    return pose


def _hang_arm(pose: Pose, side: str, weight: float, breath: float) -> None:
    hip_side = weight * rig.SIDES[side][0]
    pose_arm(pose, side, out=13.5 + 4.0 * hip_side + 0.7 * breath, forward=-6.0 - 2.0 * hip_side - breath,
             elbow=22.0 + 3.0 * hip_side + 1.5 * breath, roll=-12.0, twist=-8.0, flex=5.0)
    curl_fingers(pose, side, 0.30 + 0.02 * breath)


def _idle(phase: float) -> Pose:
    weight = -0.25 - 0.75 * wave(phase)
    pose = _stand(weight, wave(2.0 * phase, 0.4))
    for side in rig.SIDES:
        _hang_arm(pose, side, -0.25 - 0.75 * wave(phase, 0.05), wave(2.0 * phase, 0.5))
    glance = ease(0.30, 0.44, phase) * ease(0.84, 0.68, phase)
    eyes_first = ease(0.28, 0.31, phase) * ease(0.69, 0.66, phase)
    aim_head(pose, euler(0.7 * wave(2.0 * phase, 0.05) - 2.0, 3.0 + 11.0 * glance, -2.5 * weight),
             euler(yaw=5.0 + 14.0 * eyes_first) @ Z)
    return pose


def _wave(phase: float) -> Pose:
    def raised(delay: float) -> float:
        return ease(0.0, 0.24, phase - delay) * ease(0.96, 0.70, phase - delay)

    def flutter(delay: float) -> float:
        return wave(6.0 * (phase - delay)) * ease(0.14, 0.26, phase) * ease(0.82, 0.68, phase)

    arm = raised(0.02)
    forearm = ease(0.0, 0.20, phase) * ease(1.0, 0.77, phase)  # It leads going up, and trails down.
    weight, breath = -1.0 + 1.5 * raised(0.02), wave(phase, 0.4)
    pose = _stand(weight, breath)
    lean = euler(-1.5 * arm, -4.0 * arm, -4.5 * arm + 0.6 * flutter(0.02))
    pose.local["Spine2"] = pose.local["Spine2"] @ lean
    _hang_arm(pose, "Left", weight, breath)
    pose_arm(pose, "Right", out=15.0 + (55.0 + 3.0 * flutter(-0.02)) * arm, forward=-6.0 + 24.0 * arm,
             elbow=18.0 + 62.0 * forearm - 11.0 * flutter(0.0), roll=-12.0 + 58.0 * raised(0.04),
             twist=-8.0 - 22.0 * arm, flex=5.0 - 20.0 * raised(0.04), tilt=5.0 * arm - 16.0 * flutter(0.03),
             shrug=9.0 * arm, spread=24.0 * raised(0.04))
    curl_fingers(pose, "Right", float(mix(0.29, 0.03, raised(0.03))))
    aim_head(pose, euler(-1.4 - 1.5 * arm, 3.0, 2.5 + 4.5 * raised(0.04)), euler(yaw=5.0) @ Z)
    return pose


def _twist(phase: float) -> Pose:
    """The whole turn of the waist is in Spine1 and that of each forearm in its hand."""
    amount = ease(0.0, 0.5, phase) * ease(1.0, 0.5, phase)
    pose = Pose()
    hip_yaw = -34.0 * amount
    pose.offsets["Hips"] = vec(0.008, -0.012 - 0.010 * amount, 0.0)
    pose.local["Hips"] = euler(yaw=hip_yaw)
    pose.local["Spine1"] = euler(yaw=WAIST_TWIST * amount)
    _plant_feet(pose, hip_yaw)
    for side in rig.SIDES:
        pose_arm(pose, side, out=80.0, forward=0.0, elbow=16.0, roll=-32.0, twist=HAND_TWIST * amount)
        curl_fingers(pose, side, 0.06)
    aim_head(pose, euler(yaw=38.0 * amount), euler(yaw=34.0 * amount) @ Z)
    return pose


def make_clips(sole: Sole) -> list[Clip]:
    return [
        Clip("Idle", 180, _idle),
        Clip("Walk", WALK.frames, partial(gait_pose, WALK, sole)),
        Clip("Run", RUN.frames, partial(gait_pose, RUN, sole)),
        Clip("Wave", 105, _wave),
        Clip("Twist", 120, _twist),
    ]
