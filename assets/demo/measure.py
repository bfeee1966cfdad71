"""Measures the exported file, not the data it was made from: mesh, weights, shapes, feet, loops and twist."""

from collections import Counter
from pathlib import Path

import bpy
import numpy as np
from mathutils.bvhtree import BVHTree

from . import face, rig, scene
from .maths import Array, length
from .pose import FRAME_RATE

CONTACT_HEIGHT = 0.0005  # A vertex lower than this is on the ground.
SUBFRAMES = 4
RAY_SPACING = 0.0002


def _skinned(body: bpy.types.Object, frame: float) -> Array:
    """The body's vertices in model space."""
    bpy.context.scene.frame_set(int(frame), subframe=frame % 1.0)
    vertices = body.evaluated_get(bpy.context.evaluated_depsgraph_get()).data.vertices
    points = np.empty(3 * len(vertices), dtype=np.float32)
    vertices.foreach_get("co", points)
    return points.reshape(-1, 3).astype(float)


def _slide(motion: Array) -> float:
    """The furthest that any vertex gets, along the ground, from where it touched down."""
    anchors, worst = motion[0], 0.0
    for before, now in zip(motion, motion[1:]):
        planted = (before[:, 1] < CONTACT_HEIGHT) & (now[:, 1] < CONTACT_HEIGHT)
        anchors = np.where(planted[:, None], anchors, now)
        worst = max(worst, float(length((now - anchors)[:, ::2]).max()))
    return worst


def _report_mesh(holder: bpy.types.Object) -> None:
    data = holder.data
    uses = Counter(edge for polygon in data.polygons for edge in polygon.edge_keys)
    weights = [[group.weight for group in vertex.groups] for vertex in data.vertices]
    print(f"{holder.name}: {len(data.polygons)} triangles, {len(data.vertices)} vertices, "
          f"{sum(count != 2 for count in uses.values())} open or non-manifold edges, "
          f"Euler characteristic {len(data.vertices) - len(uses) + len(data.polygons)}, "
          f"top at {max(vertex.co.y for vertex in data.vertices):.3f} m, "
          f"up to {max(map(len, weights))} weights, "
          f"sums within {max(abs(sum(row) - 1.0) for row in weights):.0e} of 1")


def _eye_showing(points: Array, triangles: list[list[int]], centre: Array) -> float:
    """The area of an eyeball, in square metres, that the skin leaves bare from the front."""
    skin = BVHTree.FromPolygons(points.tolist(), triangles)
    steps = np.arange(-face.EYE_RADIUS, face.EYE_RADIUS, RAY_SPACING)
    across = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    across = across[length(across) < face.EYE_RADIUS]
    on_ball = centre + np.column_stack([across, np.sqrt(face.EYE_RADIUS ** 2 - length(across) ** 2)])
    return sum(skin.ray_cast(point, (0.0, 0.0, 1.0))[0] is None for point in on_ball) * RAY_SPACING ** 2


def _report_shapes(body: bpy.types.Object) -> None:
    blocks = body.data.shape_keys.key_blocks
    rest = np.array([vertex.co for vertex in blocks[0].data])
    shapes = {block.name: np.array([vertex.co for vertex in block.data]) - rest for block in blocks[1:]}
    moved = np.array([offsets.any(axis=1) for offsets in shapes.values()])
    heights = rest[moved.any(axis=0), 1]
    print(f"{len(shapes)} shapes move {moved.sum(axis=1).min()} to {moved.sum(axis=1).max()} vertices each, "
          f"at heights of {heights.min():.3f} to {heights.max():.3f} m")
    triangles = [list(polygon.vertices) for polygon in body.data.polygons]
    for side, mirror in rig.SIDES.items():
        areas = [_eye_showing(rest + weight * shapes["eyeBlink" + side], triangles, rig.EYE * mirror)
                 for weight in (0.0, 0.5, 1.0)]
        print(f"  eyeBlink{side} at 0, 0.5 and 1 bares", ", ".join(f"{1e6 * a:.1f}" for a in areas), "mm2")


def _report_clip(body: bpy.types.Object, name: str, frames: int) -> None:
    motion = np.array([_skinned(body, step / SUBFRAMES) for step in range(frames * SUBFRAMES + 1)])
    keys = motion[::SUBFRAMES]
    travel = np.array(body.parent.pose.bones["Root"].head)
    looped = np.concatenate([keys, keys[1:2] + travel])
    jolts = length(np.diff(looped, n=2, axis=0)).max(axis=1) * FRAME_RATE
    print(f"{name}: {frames} frames, {travel[2] * FRAME_RATE / frames:.2f} m/s, "
          f"loop gap {1000 * length(keys[-1] - travel - keys[0]).max():.3f} mm, "
          f"velocity step {jolts[-1]:.2f} m/s at the loop and {jolts[:-1].max():.2f} m/s elsewhere")
    for label, samples in (("on keys", keys), ("between keys", motion)):
        print(f"  {label}: slide {1000 * _slide(samples):.2f} mm, "
              f"depth {max(0.0, -1000 * samples[..., 1].min()):.2f} mm")


def _report_twist(body: bpy.types.Object, frame: int) -> None:
    """How much of its distance from the twisting joint's axis the worst vertex keeps."""
    rest = np.array([vertex.co for vertex in body.data.vertices])
    forearm = length(rest - (rig.WRIST - 0.08 * rig.FOREARM_AXIS)) < 0.06
    waist = (np.abs(rest[:, 1] - rig.JOINTS["Spine1"].head[1]) < 0.04) & (np.abs(rest[:, 0]) < 0.2)
    for label, joint, region in (("forearm", "LeftForeArm", forearm), ("waist", "Spine", waist)):
        for method in ("LBS", "DQS"):
            body.modifiers[0].use_deform_preserve_volume = method == "DQS"
            radii = []
            for time in (0, frame):
                points = _skinned(body, time)[region]
                bone = body.parent.pose.bones[joint]
                radii.append(length(np.cross(points - np.array(bone.tail), np.array(bone.y_axis))))
            print(f"  {label} under {method}: {100 * (radii[1] / radii[0]).min():.0f}% of its radius")
    body.modifiers[0].use_deform_preserve_volume = False


def report(path: Path) -> None:
    scene.reset()
    bpy.ops.import_scene.fbx(filepath=str(path), anim_offset=0.0)
    body = bpy.data.objects["Body"]
    print(f"{path.stat().st_size / 1e6:.1f} MB, {len(body.parent.data.bones)} joints")
    for holder in body.parent.children:
        _report_mesh(holder)
    _report_shapes(body)
    for action in bpy.data.actions:
        name, frames = action.name.split("|")[1], round(action.frame_range[1])
        body.parent.animation_data.action = action
        _report_clip(body, name, frames)
        if name == "Twist":
            _report_twist(body, frames // 2)
