"""Winds the skin outward and lays its charts out in one UV square, with Blender's unwrapper."""

import bmesh
import bpy
import numpy as np

from .grids import Mesh
from .surface import Surface

# Texels a metre, relative to the suit, by the start of a chart's name.
DENSITY = {"head.face": 3.0, "head.back": 0.8, "head.crown": 0.3, "hand": 1.4, "shoe": 1.2, "socket": 0.3,
           "mouth": 0.3}
MARGIN = 0.007  # Round each island, as a fraction of the square.


def _seamed_mesh(skin: Surface) -> bpy.types.Mesh:
    data = bpy.data.meshes.new("Unwrap")
    data.from_pydata([tuple(point) for point in skin.points], [], skin.faces)
    editable = bmesh.new()
    editable.from_mesh(data)
    bmesh.ops.recalc_face_normals(editable, faces=editable.faces)
    for edge in editable.edges:
        edge.seam = len({skin.charts[face.index] for face in edge.link_faces}) > 1
    editable.to_mesh(data)
    editable.free()
    data.uv_layers.new()
    return data


def unwrap(skin: Surface) -> Mesh:
    """`skin` must be closed and triangulated. Vertices and triangles keep their order."""
    data = _seamed_mesh(skin)
    holder = bpy.data.objects.new("Unwrap", data)
    bpy.context.collection.objects.link(holder)
    bpy.context.view_layer.objects.active = holder
    bpy.context.scene.tool_settings.use_uv_select_sync = True
    bpy.ops.object.mode_set(mode="EDIT")
    bpy.ops.mesh.select_all(action="SELECT")
    bpy.ops.uv.unwrap(method="ANGLE_BASED")
    bpy.ops.uv.average_islands_scale()
    bpy.ops.object.mode_set(mode="OBJECT")
    for polygon, chart in zip(data.polygons, skin.charts):
        density = next((value for prefix, value in DENSITY.items() if chart.startswith(prefix)), 1.0)
        for corner in polygon.loop_indices:
            data.uv_layers[0].data[corner].uv *= density
    bpy.ops.object.mode_set(mode="EDIT")
    bpy.ops.uv.pack_islands(rotate=True, margin_method="FRACTION", margin=MARGIN)
    bpy.ops.object.mode_set(mode="OBJECT")
    mesh = Mesh(np.array(skin.points), np.array([polygon.vertices[:] for polygon in data.polygons]),
                np.array([corner.uv[:] for corner in data.uv_layers[0].data]).reshape(-1, 3, 2))
    bpy.data.meshes.remove(data)
    return mesh
