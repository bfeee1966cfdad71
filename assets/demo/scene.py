"""Turns the rig, meshes, materials and clips into Blender's data.

The data stays in Y-up model space and the armature object stands it up in Blender's Z-up world. The
exporter's axis conversion cancels that turn, so every node above the joints is the identity in the file.
"""

import math

import bpy
import numpy as np
from mathutils import Matrix

from . import rig
from .grids import Mesh
from .maths import Array
from .png import encode_png
from .pose import FRAME_RATE, Clip
from .texture import Material

REST_FRAME = 0  # No strip covers it, so the nodes' own transforms are exported in the rest pose.


def reset() -> None:
    bpy.ops.wm.read_factory_settings(use_empty=True)
    bpy.context.scene.render.fps = FRAME_RATE
    bpy.context.scene.frame_set(REST_FRAME)


def add_armature() -> bpy.types.Object:
    armature = bpy.data.objects.new("Demo", bpy.data.armatures.new("Demo"))
    armature.rotation_euler.x = math.pi / 2.0
    bpy.context.collection.objects.link(armature)
    bpy.context.view_layer.objects.active = armature
    bpy.ops.object.mode_set(mode="EDIT")
    for name, joint in rig.JOINTS.items():
        bone = armature.data.edit_bones.new(name)
        bone.head, bone.tail = joint.head, joint.tail
        bone.align_roll(joint.model_from_joint[:, 2])
        bone.parent = armature.data.edit_bones.get(joint.parent)
    bpy.ops.object.mode_set(mode="OBJECT")
    return armature


def _image_node(tree: bpy.types.NodeTree, name: str, pixels: Array, space: str) -> bpy.types.Node:
    encoded = encode_png(pixels)
    image = bpy.data.images.new(name, 1, 1)
    image.pack(data=encoded, data_len=len(encoded))
    image.source = "FILE"
    image.filepath_raw = name
    image.colorspace_settings.name = space
    node = tree.nodes.new("ShaderNodeTexImage")
    node.image = image
    return node


def _principled(material: Material) -> bpy.types.Material:
    result = bpy.data.materials.new(material.name)
    result.use_nodes = True
    tree, stem = result.node_tree, material.name.lower()
    inputs = tree.nodes["Principled BSDF"].inputs
    inputs["Base Color"].default_value = (1.0, 1.0, 1.0, 1.0)  # Some importers multiply the texture by it.
    inputs["Roughness"].default_value = material.roughness
    colour = _image_node(tree, f"{stem}_colour.png", material.colour, "sRGB")
    tree.links.new(colour.outputs["Color"], inputs["Base Color"])
    if material.normal is not None:
        normal = _image_node(tree, f"{stem}_normal.png", material.normal, "Non-Color")
        normal_map = tree.nodes.new("ShaderNodeNormalMap")
        tree.links.new(normal.outputs["Color"], normal_map.inputs["Color"])
        tree.links.new(normal_map.outputs["Normal"], inputs["Normal"])
    return result


def add_mesh(armature: bpy.types.Object, mesh: Mesh, weights: Array, material: Material) -> bpy.types.Object:
    """Adds a skinned mesh, named after its material."""
    data = bpy.data.meshes.new(material.name)
    data.from_pydata(mesh.points.tolist(), [], mesh.triangles.tolist())
    data.polygons.foreach_set("use_smooth", [True] * len(mesh.triangles))
    data.uv_layers.new().data.foreach_set("uv", mesh.uvs.ravel())
    data.materials.append(_principled(material))
    holder = bpy.data.objects.new(material.name, data)
    holder.parent = armature
    holder.modifiers.new("Skin", "ARMATURE").object = armature
    bpy.context.collection.objects.link(holder)
    for name, column in zip(rig.JOINTS, weights.T):
        if column.any():
            group = holder.vertex_groups.new(name=name)
            for vertex in np.flatnonzero(column):
                group.add([int(vertex)], column[vertex], "REPLACE")
    return holder


def add_shapes(holder: bpy.types.Object, shapes: dict[str, Array]) -> None:
    """Adds blend shapes, each given as an offset for every vertex."""
    rest = np.array([vertex.co for vertex in holder.shape_key_add(name="Basis").data])
    for name, offsets in shapes.items():
        holder.shape_key_add(name=name, from_mix=False).data.foreach_set("co", (rest + offsets).ravel())


def _add_curves(action: bpy.types.Action, joint: str, channel: str, keys: Array) -> None:
    for index, values in enumerate(keys.T):
        points = action.fcurves.new(f'pose.bones["{joint}"].{channel}', index=index).keyframe_points
        points.add(len(values))
        points.foreach_set("co", np.column_stack([np.arange(len(values)), values]).ravel())
        for point in points:
            point.interpolation = "LINEAR"


def add_clip(armature: bpy.types.Object, clip: Clip) -> None:
    """Keys every joint on every frame, in an NLA strip whose name becomes the take's."""
    poses = [clip.pose_at(frame / clip.frames) for frame in range(clip.frames + 1)]
    action = bpy.data.actions.new(clip.name)
    for name, joint in rig.JOINTS.items():
        axes = joint.model_from_joint
        turns = np.array([Matrix(axes.T @ pose.local[name] @ axes).to_quaternion() for pose in poses])
        turns[1:] *= np.cumprod(np.sign((turns[1:] * turns[:-1]).sum(axis=1)))[:, None]
        _add_curves(action, name, "rotation_quaternion", turns)
        if name in poses[0].offsets:
            _add_curves(action, name, "location", np.array([pose.offsets[name] for pose in poses]) @ axes)
    track = armature.animation_data_create().nla_tracks.new()
    track.name = clip.name
    strip = track.strips.new(clip.name, REST_FRAME + 1, action)
    strip.name = clip.name
    strip.extrapolation = "NOTHING"
