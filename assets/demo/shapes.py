"""The blend shapes: visemes, and expressions with ARKit's names. Each is an offset for every vertex."""

import numpy as np
from numpy.typing import ArrayLike

from . import face, rig
from .lids import pose_lids
from .lips import GUMS, MM, Mouth, pose_mouth
from .maths import Array, X, Y, Z, folded, length, ramp
from .surface import Surface
from .weights import COLUMN

SMALLEST_OFFSET = 0.00002  # A vertex that would move less stays out of the shape.

MOUTHS = {
    "viseme_PP": Mouth(wide=-1.5, lift=-2.5, part=(-0.5, -0.5), push=(-0.6, -1.0), full=(-2.0, -3.2)),
    "viseme_FF": Mouth(jaw=1.0, wide=-0.5, lift=-3.5, part=(2.6, 0.0), push=(1.2, -4.5), full=(-0.3, -3.2),
                       square=0.3),
    "viseme_TH": Mouth(jaw=5.0, wide=-2.5, lift=-2.5, part=(2.2, 1.0), square=0.3, tongue=(14.5, 27.0)),
    "viseme_DD": Mouth(jaw=4.5, wide=-1.0, lift=-2.5, part=(2.0, 1.2), square=0.3, teeth=(0.0, 3.6),
                       tongue=(13.0, 10.0)),
    "viseme_kk": Mouth(jaw=6.5, wide=-1.5, lift=-2.0, part=(2.0, 1.0), square=0.4, teeth=(0.0, 3.6)),
    "viseme_CH": Mouth(jaw=1.5, wide=-7.0, lift=-6.0, part=(3.0, 4.5), push=(5.0, 5.0), square=1.0,
                       teeth=(0.0, 2.6)),
    "viseme_SS": Mouth(jaw=1.0, wide=1.5, lift=-3.0, part=(1.8, 4.0), full=(-0.6, -0.8), square=0.4,
                       teeth=(0.0, 2.6)),
    "viseme_nn": Mouth(jaw=3.6, wide=-1.5, lift=-2.5, part=(1.2, 0.6), square=0.2, teeth=(-0.6, 0.0),
                       tongue=(13.0, 12.0)),
    "viseme_RR": Mouth(jaw=3.5, wide=-8.0, lift=-4.5, part=(2.0, 1.0), push=(3.5, 3.5), square=0.7,
                       teeth=(-1.5, 0.0)),
    "viseme_aa": Mouth(jaw=13.0, wide=-3.5, lift=-2.5, part=(3.2, 1.0), full=(-0.3, -1.0), square=0.8,
                       teeth=(-0.6, 3.6)),
    "viseme_E": Mouth(jaw=7.0, wide=2.5, lift=-0.5, part=(2.4, 1.5), full=(-0.8, -1.2), square=0.5,
                      teeth=(0.0, 3.6)),
    "viseme_I": Mouth(jaw=3.2, wide=4.5, lift=-0.5, part=(2.0, 2.6), full=(-1.0, -1.5), square=0.4,
                      teeth=(0.0, 2.6)),
    "viseme_O": Mouth(jaw=9.5, wide=-13.0, lift=-6.5, part=(4.0, 0.0), push=(5.0, 6.5), full=(0.0, -1.0),
                      square=1.0, teeth=(-3.6, 0.0)),
    "viseme_U": Mouth(jaw=3.0, wide=-16.0, lift=-6.5, part=(2.0, 0.0), push=(8.5, 9.5), full=(0.8, -0.5),
                      square=0.8, teeth=(-4.4, 0.0)),
    "jawOpen": Mouth(jaw=16.0, wide=-2.5, lift=-0.5, part=(0.8, 0.0), square=0.5, teeth=(0.0, 4.0)),
    "mouthFunnel": Mouth(jaw=1.5, wide=-11.0, lift=-7.5, part=(4.5, 4.5), push=(7.0, 7.0), square=1.0,
                         teeth=(-3.0, 0.0)),
    "mouthPucker": Mouth(wide=-13.0, lift=-6.0, part=(-0.3, -0.3), push=(8.5, 8.5), full=(1.5, 0.5)),
}
SMILE = Mouth(wide=6.0, lift=5.0, part=(1.2, 2.6), full=(-1.0, -1.2))
FROWN = Mouth(wide=-2.0, lift=-11.5, part=(0.2, -0.9), push=(0.0, 1.2))
SEALED = Mouth(wide=-5.0, lift=-4.0, part=(-0.3, -0.3), push=(3.0, 3.0), full=(-1.2, -1.5))  # For cheekPuff.


def _patch(skin: Surface, centre: ArrayLike, radii: ArrayLike) -> Array:
    """A column of shares: 1 at `centre` and its mirror image, and 0 from `radii` on and inside the head."""
    share = ramp(1.0, 0.0, length((folded(np.array(skin.points)) - np.asarray(centre)) / np.asarray(radii)))
    share[np.array(skin.rings["Mouth"][GUMS:])] = 0.0
    for side in rig.SIDES:
        for ring, kept in zip(skin.rings[side + "Eye"][1:], (0.65, 0.3, 0.1, 0.0, 0.0, 0.0)):
            share[ring] *= kept
    return share[:, None]


def _slide(points: Array, offsets: Array) -> Array:
    """Adds the depth that keeps moved skin on the face."""
    moved = offsets.any(axis=1)
    result = offsets.copy()
    result[moved, 2] += (face.on_face(points[moved] + offsets[moved]) - face.on_face(points[moved]))[:, 2]
    return result


def make_shapes(skin: Surface, weights: Array) -> dict[str, Array]:
    points, jaw_share = np.array(skin.points), weights[:, COLUMN["Jaw"]]
    x = points[:, :1]
    outward = np.clip(x / 0.02, -1.0, 1.0) * X
    inner_brow = _patch(skin, (0.012, 1.586, 0.085), (0.046, 0.038, 0.08))
    outer_brow = _patch(skin, (0.054, 1.586, 0.066), (0.052, 0.038, 0.06))
    cheek = _patch(skin, (0.042, 1.522, 0.072), (0.034, 0.028, 0.04))
    jowl = _patch(skin, (0.046, 1.497, 0.060), (0.046, 0.044, 0.055))

    shapes = {name: pose_mouth(skin, jaw_share, mouth) for name, mouth in MOUTHS.items()}
    shapes["cheekPuff"] = pose_mouth(skin, jaw_share, SEALED) + MM * jowl * (8.5 * outward + 6.0 * Z)
    shapes["browInnerUp"] = _slide(points, MM * inner_brow * 11.0 * Y)
    brow_down = _slide(points, -MM * (inner_brow * (10.0 * Y + 3.0 * outward) + outer_brow * 2.0 * Y))
    brow_down += MM * inner_brow * 1.5 * Z
    brow_up = _slide(points, MM * outer_brow * 7.0 * Y)
    smile = pose_mouth(skin, jaw_share, SMILE) + MM * cheek * (2.5 * Y + 2.5 * Z + outward)
    frown = pose_mouth(skin, jaw_share, FROWN)
    for side, mirror in rig.SIDES.items():
        half = ramp(-0.014, 0.014, x * mirror[0])  # The two halves add up to the whole.
        shapes["eyeBlink" + side] = pose_lids(skin, side, 0.86, 0.18)
        shapes["eyeWide" + side] = pose_lids(skin, side, -0.15, -0.06)
        shapes["eyeSquint" + side] = pose_lids(skin, side, 0.10, 0.28) + half * MM * cheek * (1.5 * Y + Z)
        shapes["browDown" + side] = half * brow_down
        shapes["browOuterUp" + side] = half * brow_up
        shapes["mouthSmile" + side] = half * smile
        shapes["mouthFrown" + side] = half * frown
    return {name: offsets * (length(offsets) > SMALLEST_OFFSET)[:, None] for name, offsets in shapes.items()}
