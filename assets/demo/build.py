"""The whole build, in order."""

from pathlib import Path

import numpy as np

from . import paint_face, paint_suit, scene
from .body import make_body
from .cape import cape_material, make_cape, make_scarf, scarf_material
from .clips import make_clips
from .export import export_fbx
from .eyes import eye_joints, eye_material, make_eyes
from .gait import find_sole
from .grids import joined
from .hair import hair_material, make_hair
from .head import add_head
from .shapes import make_shapes
from .texture import Material, Painter, bake
from .unwrap import unwrap
from .weights import cape_weights, ponytail_weights, rigid_weights, scarf_weights, skin_weights

BODY_TEXTURE_SIZE = 2048
# By the first word of a chart's name.
PAINTERS: dict[str, Painter] = {
    "torso": paint_suit.paint_suit,
    "arm": paint_suit.paint_suit,
    "leg": paint_suit.paint_suit,
    "hand": paint_suit.paint_hand,
    "shoe": paint_suit.paint_shoe,
    "head": paint_face.paint_head,
    "socket": paint_face.paint_socket,
    "teeth": paint_face.paint_teeth,
    "mouth": paint_face.paint_inside_mouth,
}


def build(path: Path) -> None:
    scene.reset()
    quads = make_body()
    add_head(quads)
    skin = quads.triangulated()
    body, eyes, (hair, ponytail) = unwrap(skin), make_eyes(), make_hair()
    cape, scarf = make_cape(), make_scarf()
    colour, normal = bake(body, [PAINTERS[chart.split(".")[0]] for chart in skin.charts], BODY_TEXTURE_SIZE)

    armature = scene.add_armature()
    weights = skin_weights(skin)
    holder = scene.add_mesh(armature, body, weights, Material("Body", 0.55, colour, normal))
    scene.add_shapes(holder, make_shapes(skin, weights))
    scene.add_mesh(armature, eyes, rigid_weights(eye_joints(eyes)), eye_material())
    hair_weights = [rigid_weights(["Head"] * len(hair.points)), ponytail_weights(ponytail.points)]
    scene.add_mesh(armature, joined([hair, ponytail]), np.concatenate(hair_weights), hair_material())
    scene.add_mesh(armature, cape, cape_weights(cape.points), cape_material())
    scene.add_mesh(armature, scarf, scarf_weights(scarf.points), scarf_material())
    for clip in make_clips(find_sole(body.points)):
        scene.add_clip(armature, clip)
    export_fbx(path)
