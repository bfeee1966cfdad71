"""Runs in Blender: imports FBX files, and writes their skinned vertices, or their bones if they have no mesh.

    blender -b --python blender_poses.py -- REQUESTS.json

A request has a "file", an "output" (.npz), and "poses": pairs of a take's name and the seconds into it.
Positions are in metres, with Y up.
"""
import json
import sys

import bpy
import numpy


def play(take, seconds):
    """Blender makes an action "Object|Take|Layer" for each object, and may cut its name short."""
    scene = bpy.context.scene
    first = 0.0
    for owner in [*bpy.data.objects, *bpy.data.shape_keys]:
        name = f"{owner.name}|{take}|BaseLayer"[:63]
        owner.animation_data_create().action = action = bpy.data.actions.get(name)
        first = action.frame_range[0] if action else first
    frame = first + seconds * scene.render.fps / scene.render.fps_base
    scene.frame_set(int(frame + 1e-3), subframe=max(frame - int(frame + 1e-3), 0.0))


def points():
    graph = bpy.context.evaluated_depsgraph_get()
    objects = [one.evaluated_get(graph) for one in bpy.data.objects]
    found = [one.matrix_world @ vertex.co for one in objects if one.type == "MESH"
             for vertex in one.data.vertices]
    found = found or [one.matrix_world @ bone.head for one in objects if one.type == "ARMATURE"
                      for bone in one.pose.bones]
    return numpy.array([(x, z, -y) for x, y, z in found])


def main():
    with open(sys.argv[-1], encoding="utf-8") as file:
        requests = json.load(file)
    for request in requests:
        bpy.ops.wm.read_factory_settings(use_empty=True)
        bpy.ops.import_scene.fbx(filepath=request["file"])
        poses = []
        for take, seconds in request["poses"]:
            play(take, seconds)
            poses.append(points())
        numpy.savez(request["output"], *poses)


main()
