"""Writes the scene as binary FBX, the same bytes on every run."""

import datetime
import zlib
from functools import partial
from pathlib import Path
from typing import Any, Callable
from unittest.mock import patch

import bpy
from io_scene_fbx import export_fbx_bin, fbx_utils


def _stable_hash(key: object) -> int:
    return zlib.crc32(key.encode()) if isinstance(key, str) else hash(key)


def _bare_image_names(image: bpy.types.Image, _scene_data: object) -> tuple[str, str]:
    return image.name, image.name


def _bake_without_shapes(bake: Callable[..., object], scene_data: Any, *args: Any, **options: Any) -> object:
    return bake(scene_data._replace(data_deformers_shape={}), *args, **options)


def export_fbx(path: Path) -> None:
    """The patches leave out what no option can: the time, absolute paths, salted ids and keys on shapes."""
    bake = partial(_bake_without_shapes, export_fbx_bin.fbx_animations_do)
    header = partial(export_fbx_bin.fbx_header_elements, time=datetime.datetime(2000, 1, 1))
    with (patch.object(export_fbx_bin, "fbx_header_elements", header),
          patch.object(export_fbx_bin, "fbx_animations_do", bake),
          patch.object(export_fbx_bin, "_gen_vid_path", _bare_image_names),
          patch.object(fbx_utils, "hash", _stable_hash, create=True)):
        bpy.ops.export_scene.fbx(
            filepath=str(path), axis_up="Y", axis_forward="-Z", apply_scale_options="FBX_SCALE_ALL",
            add_leaf_bones=False, path_mode="COPY", embed_textures=True, bake_anim_use_nla_strips=True,
            bake_anim_use_all_actions=False, bake_anim_simplify_factor=0.002)
