"""Writes puppet.glb, a cut-out fox, beside this script. It needs only Python.

All of its layers lie in the plane z = 0, so nothing but their order in the file says which is in front.
Each is a grid with a soft-edged picture from one atlas, as 2D animation tools export them.
"""
import json
import math
import struct
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Point = tuple[float, float]
Colour = tuple[int, int, int]
Shape = Callable[[float, float], float]  # The distance from its edge in metres, negative within.

CELL, COLUMNS, GRID = 160, 4, 6
FUR, PALE, DARK, PINK, TEAL = (232, 120, 44), (252, 238, 216), (58, 36, 38), (236, 150, 140), (36, 150, 156)
# Each joint's parent, and where it stands.
JOINTS: dict[str, tuple[str, Point]] = {
    "Body": ("", (0, 0.3)),
    "Head": ("Body", (0, 0.62)),
    "Ear.L": ("Head", (0.13, 0.9)),
    "Ear.R": ("Head", (-0.13, 0.9)),
    "Arm.L": ("Body", (0.11, 0.55)),
    "Paw.L": ("Arm.L", (0.2, 0.45)),
    "Arm.R": ("Body", (-0.11, 0.55)),
    "Paw.R": ("Arm.R", (-0.2, 0.45)),
    "Tail": ("Body", (-0.08, 0.24)),
    "Tail tip": ("Tail", (-0.3, 0.3)),
    "Legs": ("", (0, 0)),
}


def limb(start: Point, end: Point, first: float, last: float) -> Shape:
    """A rounded stroke whose radius goes from `first` to `last`."""

    def distance(x: float, y: float) -> float:
        dx, dy = end[0] - start[0], end[1] - start[1]
        along = min(max(((x - start[0]) * dx + (y - start[1]) * dy) / (dx * dx + dy * dy or 1), 0), 1)
        return (
            math.hypot(x - start[0] - along * dx, y - start[1] - along * dy) - first - along * (last - first)
        )

    return distance


def dot(centre: Point, radius: float) -> Shape:
    return limb(centre, centre, radius, radius)


def union(*shapes: Shape) -> Shape:
    return lambda x, y: min(shape(x, y) for shape in shapes)


def both_sides(shape: Shape) -> Shape:
    return lambda x, y: shape(abs(x), y)


@dataclass
class Layer:
    name: str
    centre: Point
    half_side: float
    joints: Sequence[
        str
    ]  # With two, the weight passes from the first to the second along the line between them.
    paint: Sequence[tuple[Shape, Colour]]  # The first is the outline, and clips the others.
    is_outlined: bool = True


def ear(side: str, sign: int) -> Layer:
    return Layer(
        f"Ear layer.{side}",
        (sign * 0.16, 0.99),
        0.17,
        [f"Ear.{side}"],
        [
            (limb((sign * 0.12, 0.92), (sign * 0.2, 1.12), 0.08, 0.012), FUR),
            (limb((sign * 0.125, 0.93), (sign * 0.18, 1.06), 0.04, 0.006), PINK),
            (dot((sign * 0.21, 1.14), 0.06), DARK),
        ],
    )


def arm(side: str, sign: int) -> Layer:
    return Layer(
        f"Arm layer.{side}",
        (sign * 0.19, 0.46),
        0.17,
        [f"Arm.{side}", f"Paw.{side}"],
        [
            (limb((sign * 0.11, 0.55), (sign * 0.28, 0.36), 0.042, 0.038), FUR),
            (dot((sign * 0.29, 0.35), 0.07), DARK),
        ],
    )


# From the back to the front.
LAYERS = [
    Layer(
        "Tail layer",
        (-0.27, 0.38),
        0.27,
        ["Tail", "Tail tip"],
        [
            (
                union(
                    limb((-0.08, 0.24), (-0.33, 0.33), 0.04, 0.105),
                    limb((-0.33, 0.33), (-0.44, 0.58), 0.105, 0.015),
                ),
                FUR,
            ),
            (dot((-0.45, 0.58), 0.15), PALE),
        ],
    ),
    Layer(
        "Legs layer",
        (0, 0.16),
        0.19,
        ["Legs"],
        [
            (
                both_sides(
                    union(
                        limb((0.07, 0.27), (0.08, 0.05), 0.055, 0.042),
                        limb((0.08, 0.04), (0.13, 0.035), 0.04, 0.034),
                    )
                ),
                FUR,
            ),
            (limb((-0.2, 0), (0.2, 0), 0.11, 0.11), DARK),
        ],
    ),
    Layer(
        "Body layer",
        (0, 0.43),
        0.27,
        ["Body"],
        [(limb((0, 0.33), (0, 0.55), 0.15, 0.11), FUR), (limb((0, 0.31), (0, 0.52), 0.09, 0.06), PALE)],
    ),
    arm("L", 1),
    arm("R", -1),
    Layer(
        "Scarf",
        (0, 0.56),
        0.17,
        ["Body"],
        [
            (
                union(
                    limb((-0.1, 0.61), (0.1, 0.61), 0.042, 0.042),
                    limb((0.05, 0.59), (0.07, 0.46), 0.026, 0.036),
                ),
                TEAL,
            )
        ],
    ),
    ear("L", 1),
    ear("R", -1),
    Layer(
        "Head layer",
        (0, 0.8),
        0.29,
        ["Head"],
        [
            (union(dot((0, 0.81), 0.185), both_sides(limb((0.08, 0.76), (0.26, 0.73), 0.11, 0.012))), FUR),
            (both_sides(limb((0.02, 0.67), (0.25, 0.7), 0.085, 0.05)), PALE),
            (limb((-0.012, 0.745), (0.012, 0.745), 0.02, 0.02), DARK),
        ],
    ),
    Layer(
        "Eyes",
        (0, 0.83),
        0.12,
        ["Head"],
        [
            (both_sides(limb((0.075, 0.82), (0.075, 0.84), 0.024, 0.024)), DARK),
            (union(dot((0.083, 0.846), 0.008), dot((-0.067, 0.846), 0.008)), PALE),
        ],
        False,
    ),
    Layer(
        "Mouth",
        (0, 0.69),
        0.05,
        ["Head"],
        [(lambda x, y: max(dot((0, 0.705), 0.04)(x, y), y - 0.705), DARK), (dot((0, 0.662), 0.026), PINK)],
        False,
    ),
]
# Each shape squeezes one layer toward a height.
SHAPES = {"Eyes": ("Blink", 0.822, 0.12), "Mouth": ("Close mouth", 0.705, 0.2)}


def texel(layer: Layer, u: float, v: float) -> bytes:
    x, y = layer.centre[0] + (2 * u - 1) * layer.half_side, layer.centre[1] + (1 - 2 * v) * layer.half_side
    width = 3 * layer.half_side / CELL

    def cover(distance: float) -> float:
        return min(max(0.5 - distance / width, 0), 1)

    edge = layer.paint[0][0](x, y)
    strokes = [(cover(shape(x, y)), colour) for shape, colour in layer.paint[1:]]
    strokes += [(cover(-0.007 - edge), DARK)] if layer.is_outlined else []
    mixed: Sequence[float] = layer.paint[0][1]
    for share, colour in strokes:
        mixed = [below + share * (top - below) for below, top in zip(mixed, colour)]
    return bytes(round(value) for value in [*mixed, 255 * cover(edge)])


def atlas() -> bytes:
    rows = b""
    for row in range(CELL * COLUMNS):
        rows += b"\0"
        for column in range(CELL * COLUMNS):
            index = row // CELL * COLUMNS + column // CELL
            place = ((column % CELL + 0.5) / CELL, (row % CELL + 0.5) / CELL)
            rows += texel(LAYERS[index], *place) if index < len(LAYERS) else bytes([*DARK, 0])
    chunks = [
        b"IHDR" + struct.pack(">IIBBBBB", CELL * COLUMNS, CELL * COLUMNS, 8, 6, 0, 0, 0),
        b"IDAT" + zlib.compress(rows, 9),
        b"IEND",
    ]
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk)) for chunk in chunks
    )


class Buffer:
    def __init__(self) -> None:
        self.data = b""
        self.views: list[dict[str, int]] = []
        self.accessors: list[dict[str, Any]] = []

    def view(self, data: bytes) -> int:
        self.views.append({"buffer": 0, "byteOffset": len(self.data), "byteLength": len(data)})
        self.data += data + bytes(-len(data) % 4)
        return len(self.views) - 1

    def accessor(self, rows: Sequence[Sequence[float]], code: str = "f") -> int:
        layout = struct.Struct(f"<{len(rows[0])}{code}")
        packed = b"".join(layout.pack(*row) for row in rows)
        columns = list(zip(*layout.iter_unpack(packed)))
        self.accessors.append(
            {
                "bufferView": self.view(packed),
                "componentType": 5126 if code == "f" else 5123,
                "count": len(rows),
                "type": {1: "SCALAR", 16: "MAT4"}.get(len(columns), f"VEC{len(columns)}"),
                "min": [min(column) for column in columns],
                "max": [max(column) for column in columns],
            }
        )
        return len(self.accessors) - 1


def mesh(index: int, buffer: Buffer) -> dict[str, Any]:
    layer = LAYERS[index]
    places = [(column / GRID, row / GRID) for row in range(GRID + 1) for column in range(GRID + 1)]
    points = [
        (layer.centre[0] + (2 * u - 1) * layer.half_side, layer.centre[1] + (1 - 2 * v) * layer.half_side, 0)
        for u, v in places
    ]
    (ax, ay), (bx, by) = JOINTS[layer.joints[0]][1], JOINTS[layer.joints[-1]][1]
    shares = [
        min(
            max(
                ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 or 1) - 0.5,
                0,
            ),
            1,
        )
        for x, y, _ in points
    ]
    first, last = (list(JOINTS).index(name) for name in (layer.joints[0], layer.joints[-1]))
    corners = [
        (row * (GRID + 1) + column + step,)
        for row in range(GRID)
        for column in range(GRID)
        for step in (0, GRID + 1, 1, 1, GRID + 1, GRID + 2)
    ]
    primitive: dict[str, Any] = {
        "material": 0,
        "indices": buffer.accessor(corners, "H"),
        "attributes": {
            "POSITION": buffer.accessor(points),
            "NORMAL": buffer.accessor([(0, 0, 1)] * len(points)),
            "TEXCOORD_0": buffer.accessor(
                [((index % COLUMNS + u) / COLUMNS, (index // COLUMNS + v) / COLUMNS) for u, v in places]
            ),
            "JOINTS_0": buffer.accessor(
                [(first if share < 1 else 0, last if share > 0 else 0, 0, 0) for share in shares], "H"
            ),
            "WEIGHTS_0": buffer.accessor([(1 - share, share, 0, 0) for share in shares]),
        },
    }
    if layer.name not in SHAPES:
        return {"primitives": [primitive]}
    name, height, left = SHAPES[layer.name]
    primitive["targets"] = [
        {"POSITION": buffer.accessor([(0, (left - 1) * (y - height), 0) for _, y, _ in points])}
    ]
    return {"primitives": [primitive], "extras": {"targetNames": [name]}}


def wave(buffer: Buffer) -> dict[str, Any]:
    """Two seconds. Each joint swings about a mean angle, in degrees, so many times, and this late."""
    swings = {
        "Body": (0, 3, 1, 0),
        "Head": (0, 7, 1, 0.1),
        "Ear.L": (-4, 7, 2, 0.2),
        "Ear.R": (4, 7, 2, 0.3),
        "Arm.L": (85, 16, 3, 0),
        "Paw.L": (20, 24, 3, 0.15),
        "Arm.R": (35, 6, 1, 0.2),
        "Paw.R": (40, 8, 1, 0.3),
        "Tail": (0, 10, 2, 0),
        "Tail tip": (0, 16, 2, 0.2),
    }
    shares = [frame / 60 for frame in range(61)]
    tracks: list[tuple[int, str, list[tuple[float, ...]]]] = []
    for name, (mean, reach, count, lag) in swings.items():
        halves = [
            math.radians(mean + reach * math.sin(math.tau * (count * share - lag))) / 2 for share in shares
        ]
        tracks.append(
            (
                list(JOINTS).index(name),
                "rotation",
                [(0, 0, math.sin(half), math.cos(half)) for half in halves],
            )
        )
    node_of = {layer.name: len(JOINTS) + index for index, layer in enumerate(LAYERS)}
    tracks.append((node_of["Eyes"], "weights", [(max(1 - abs(share - 0.7) * 20, 0),) for share in shares]))
    tracks.append(
        (node_of["Mouth"], "weights", [(0.5 - 0.5 * math.cos(2 * math.tau * share),) for share in shares])
    )
    times = buffer.accessor([(2 * share,) for share in shares])
    return {
        "name": "Wave",
        "samplers": [{"input": times, "output": buffer.accessor(keys)} for _, _, keys in tracks],
        "channels": [
            {"sampler": index, "target": {"node": node, "path": path}}
            for index, (node, path, _) in enumerate(tracks)
        ],
    }


def main() -> None:
    buffer = Buffer()
    nodes: list[dict[str, Any]] = []
    for name, (parent, (x, y)) in JOINTS.items():
        above = JOINTS[parent][1] if parent else (0, 0)
        children = [index for index, joint in enumerate(JOINTS.values()) if joint[0] == name]
        nodes.append(
            {"name": name, "translation": [round(x - above[0], 6), round(y - above[1], 6), 0]}
            | ({"children": children} if children else {})
        )
    nodes += [{"name": layer.name, "mesh": index, "skin": 0} for index, layer in enumerate(LAYERS)]
    nodes.append(
        {"name": "Fox", "children": [index for index, joint in enumerate(JOINTS.values()) if not joint[0]]}
    )
    binds = [(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, -y, 0, 1) for _, (x, y) in JOINTS.values()]
    surface = {"baseColorTexture": {"index": 0}, "metallicFactor": 0}
    document = {
        "asset": {"version": "2.0"},
        "scene": 0,
        "nodes": nodes,
        "scenes": [{"nodes": [len(nodes) - 1, *range(len(JOINTS), len(nodes) - 1)]}],
        "meshes": [mesh(index, buffer) for index in range(len(LAYERS))],
        "animations": [wave(buffer)],
        "skins": [{"joints": list(range(len(JOINTS))), "inverseBindMatrices": buffer.accessor(binds)}],
        "materials": [
            {"name": "Paint", "alphaMode": "BLEND", "doubleSided": True, "pbrMetallicRoughness": surface}
        ],
        "textures": [{"source": 0}],
        "images": [{"name": "fox.png", "bufferView": buffer.view(atlas()), "mimeType": "image/png"}],
        "accessors": buffer.accessors,
        "bufferViews": buffer.views,
        "buffers": [{"byteLength": len(buffer.data)}],
    }
    text = json.dumps(document).encode()
    text += b" " * (-len(text) % 4)
    body = (
        struct.pack("<I4s", len(text), b"JSON")
        + text
        + struct.pack("<I4s", len(buffer.data), b"BIN")
        + buffer.data
    )
    Path(__file__).with_name("puppet.glb").write_bytes(
        struct.pack("<4sII", b"glTF", 2, 12 + len(body)) + body
    )


if __name__ == "__main__":
    main()
