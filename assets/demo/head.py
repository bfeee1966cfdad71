"""The head's skin: a grid cast on the field of `face`, with edge loops set in for eyes, mouth and ears."""

import numpy as np

from . import face, rig
from .maths import Array, X, Y, Z, length, mix, ramp, rotation, unit, vec
from .surface import Loop, Surface

AXIS_Z = -0.012  # The grid is cast from a vertical line at this depth.
# Degrees from the nose to the nape: close together on the face, far apart under the hair.
HALF_COLUMNS = [0, 2, 4.2, 6.7, 9.6, 13, 17, 21.5, 26, 30.5, 35, 40, 45.5, 52, 60, 69, 78, 86, 94, 102, 116,
                136, 158, 180]
COLUMNS = HALF_COLUMNS + [-angle for angle in HALF_COLUMNS[-2:0:-1]]
# Each row's rays, as the height they start from and their pitch.
ROWS = ([(1.487, pitch) for pitch in (-55, -50, -44, -38.5, -32.5, -27.5, -23, -18.5, -14, -10, -6, -2)]
        + [(height, 0) for height in (1.4900, 1.4965, 1.5020, 1.5062, 1.5095, 1.5128, 1.5165, 1.5205, 1.5250,
                                      1.5305, 1.5375, 1.5455, 1.5540, 1.5625, 1.5710, 1.5795, 1.5885)]
        + [(1.59, pitch) for pitch in (5, 13, 24, 40, 62)])
CROWN_ROW = 32  # From here up, the hair hides the skin.
# Blocks of the grid that give way to loops: first and last row, first and last column.
EYE_BLOCK = (21, 27, 3, 13)
MOUTH_BLOCK = (9, 14, -7, 7)
EAR_BLOCK = (19, 25, 16, 19)
# The upper teeth in section: depth behind the lips, and height above the smile.
TEETH = [(0.0050, 0.0025), (0.0054, -0.0028), (0.0075, -0.0036)]

Block = tuple[int, int, int, int]


def _cast_grid() -> Array:
    yaw = np.radians(COLUMNS)[None, :, None]
    height, pitch = np.array(ROWS).T[:, :, None, None]
    level = np.sin(yaw) * X + np.cos(yaw) * Z
    return face.cast(height * Y + AXIS_Z * Z,
                     np.cos(np.radians(pitch)) * level + np.sin(np.radians(pitch)) * Y)


def _rim(grid: list[Loop], block: Block, sign: int) -> tuple[Loop, Array]:
    """The loop round a block, and for each vertex its angle in radians on a circle: 0 outward, pi/2 up."""
    low, high, first, last = block
    cells = ([(low, c) for c in range(first, last)] + [(r, last) for r in range(low, high)]
             + [(high, c) for c in range(last, first, -1)] + [(r, first) for r in range(high, low, -1)])
    angles = (np.arange(len(cells)) - (last - first) - (high - low) / 2.0) * 2.0 * np.pi / len(cells)
    return [grid[row][column * sign] for row, column in cells], angles


def _add_eye(skin: Surface, grid: list[Loop], side: str) -> None:
    mirror = rig.SIDES[side]
    loop, angles = _rim(grid, EYE_BLOCK, int(mirror[0]))
    rim = skin.positions(loop) * mirror
    lower, upper = face.lid_heights(np.cos(angles))
    x = face.EYE_OPENING[0] + face.EYE_HALF_WIDTH * np.cos(angles)
    outline = np.stack([x, np.where(np.sin(angles) > 0.0, upper, lower)], axis=1)
    reach = face.EYE_RADIUS + face.LID_THICKNESS
    edge = np.column_stack([outline, rig.EYE[2] + np.sqrt(reach ** 2 - length(outline - rig.EYE[:2]) ** 2)])
    sink = edge - face.on_face(outline)
    lashes = np.outer(np.maximum(np.sin(angles + 0.3), 0.0), 0.0012 * Z)
    loops = skin.rings[side + "Eye"] = [loop]
    for inward in (0.36, 0.66, 0.88, 1.0):
        ring = face.on_face(mix(rim[:, :2], outline, inward)) + sink * inward ** 2 + lashes * inward ** 4
        loop = skin.extrude(loop, ring * mirror, "Head", ["head.face"])
        loops.append(loop)
    margin = rig.EYE + unit(edge - rig.EYE) * (face.EYE_RADIUS - 0.001)
    loop = skin.extrude(loop, margin * mirror, "Head", [f"socket.{side}"])
    loops.append(loop)
    loops.append(skin.close(loop, rig.EYE * mirror, "Head", f"socket.{side}"))


def _add_mouth(skin: Surface, grid: list[Loop]) -> None:
    loop, angles = _rim(grid, MOUTH_BLOCK, 1)
    rim = skin.positions(loop)
    across, up = np.cos(angles), np.sin(angles)
    lower, smile, upper = face.lip_heights(across)
    lip_edge = np.stack([(face.MOUTH_HALF_WIDTH + 0.002) * across,
                         np.where(up > 0.0, upper, lower) + 0.0012 * up], axis=1)
    parting = np.stack([face.MOUTH_HALF_WIDTH * across, smile + 0.00012 * np.sign(up)], axis=1)
    fullness = np.where(up > 0.0, 0.0024, 0.0032) * up ** 2
    lips = face.on_face(parting)
    rings = [
        face.on_face(mix(rim[:, :2], lip_edge, 0.55)),
        face.on_face(lip_edge) + np.outer(0.25 * fullness, Z),
        face.on_face(mix(lip_edge, parting, 0.40)) + np.outer(fullness - 0.0003, Z),
        face.on_face(mix(lip_edge, parting, 0.80)) + np.outer(0.8 * fullness - 0.0007, Z),
        lips - 0.0022 * Z,
        lips - 0.0045 * Z + np.outer(0.0055 * up, Y),
        *(lips - depth * Z + np.outer(np.where(up > 0.0, height, 0.005) * up, Y) for depth, height in TEETH),
        lips * vec(1.0, 1.0, 0.72) + np.outer(0.013 * up, Y),
    ]
    charts = ["head.face"] * 5 + ["mouth.gums"] + ["teeth.row"] * len(TEETH) + ["mouth.inside"]
    loops = skin.rings["Mouth"] = [loop]
    for ring, chart in zip(rings, charts):
        loop = skin.extrude(loop, ring, "UpperLip", [chart])
        loops.append(loop)
        for vertex in np.array(loop)[up < 0.0]:
            skin.parts[vertex] = "LowerLip"
    loops.append(skin.close(loop, vec(0, face.MOUTH_HEIGHT, 0.035), "Head", "mouth.inside"))


def _add_ear(skin: Surface, grid: list[Loop], side: str) -> None:
    """A root on the skull, then a dish with a rolled rim that stands off at the back."""
    mirror = rig.SIDES[side]
    loop, angles = _rim(grid, EAR_BLOCK, int(mirror[0]))
    back, up = np.cos(angles), np.sin(angles)
    outline = np.stack([np.zeros_like(up), 0.0205 * up, -0.0135 * back * (1.0 + 0.20 * up)], axis=1)
    outline = outline @ rotation(X, -12.0).T
    root = face.cast(face.EAR * (Y + Z) + 0.72 * outline + 0.002 * Z, X)
    loop = skin.extrude(loop, root * mirror, "Head", [f"head.{side}EarBack"])
    model_from_ear = rotation(Z, -14.0) @ rotation(Y, -36.0)
    for scale, lift, chart in [(0.98, -0.0012, "Back"), (1.04, 0.0026, "Back"), (0.92, 0.0056, "Front"),
                               (0.72, 0.0046, "Front"), (0.56, 0.0012, "Front")]:
        ring = face.EAR + scale * outline @ model_from_ear.T
        ring[:, 0] = np.maximum(ring[:, 0], face.cast(ring * (Y + Z), X)[:, 0] + 0.002)  # Clear of the cheek.
        ring += lift * model_from_ear[:, 0]
        loop = skin.extrude(loop, ring * mirror, "Head", [f"head.{side}Ear{chart}"])
    skin.close(loop, (face.EAR + 0.001 * X) * mirror, "Head", f"head.{side}EarFront")


def _row_charts(row: int) -> list[str]:
    charts = []
    for column in range(len(COLUMNS)):
        left = min(column, len(COLUMNS) - 1 - column)
        is_open = any(low <= row < high and first <= left < last
                      for low, high, first, last in (EYE_BLOCK, MOUTH_BLOCK, EAR_BLOCK))
        chart = "head.crown" if row >= CROWN_ROW else "head.face" if left < EAR_BLOCK[2] else "head.back"
        charts.append("" if is_open else chart)
    return charts


def _relax(skin: Surface, first: int) -> None:
    """Evens out the grid where it meets the loops of the eyes, sliding vertices over the face."""
    points = np.array(skin.points)
    left = np.column_stack([np.abs(points[:, 0]), points[:, 1]])
    from_eye = length((left - face.EYE_OPENING) / vec(0.0225, 0.0185))
    amount = 0.5 * ramp(1.0, 1.3, from_eye) * ramp(2.0, 1.5, from_eye) * ramp(0.04, 0.055, points[:, 2])
    amount *= ramp(0.008, 0.016, left[:, 0])
    amount[:first] = 0.0
    moved = amount > 0.0
    slid = skin.neighbour_mean(points, 3, amount)
    points[moved] += face.on_face(slid[moved]) - face.on_face(points[moved])
    skin.points = list(points)


def add_head(skin: Surface) -> None:
    """Closes the body's open collar with the neck and head."""
    collar = sorted(skin.border(), key=lambda i: float(
        (np.arctan2(skin.points[i][0], skin.points[i][2] - AXIS_Z) + 1e-6) % (2.0 * np.pi)))
    grid = [skin.add_points(row, "Head") for row in _cast_grid()]
    skin.stitch(collar, grid[0], ["head.neckLeft", "head.neckRight"])
    for row in range(len(ROWS) - 1):
        skin.bridge(grid[row], grid[row + 1], _row_charts(row))
    skin.close(grid[-1], face.cast(vec(0, 1.59, AXIS_Z), Y), "Head", "head.crown")
    _add_mouth(skin, grid)
    for side in rig.SIDES:
        _add_eye(skin, grid, side)
        _add_ear(skin, grid, side)
    _relax(skin, grid[0][0])
