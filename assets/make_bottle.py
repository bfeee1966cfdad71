"""Writes bottle.gltf, the demo's prop, beside this script. It needs only Python."""
import base64
import json
import math
import struct
from pathlib import Path
from typing import Any

SIDES = 24
# Each part is a colour in linear light, a roughness, and a profile of (radius, height) in metres.
PARTS = [
    ((0.85, 0.22, 0.03), 0.35, [(0.0, -0.1), (0.024, -0.1), (0.03, -0.094), (0.03, -0.05), (0.026, -0.03),
                                (0.026, 0.03), (0.03, 0.05), (0.03, 0.07), (0.022, 0.084)]),
    ((0.8, 0.8, 0.76), 0.5, [(0.0305, 0.052), (0.0305, 0.066)]),
    ((0.02, 0.05, 0.09), 0.45, [(0.023, 0.083), (0.023, 0.1), (0.02, 0.103), (0.009, 0.105), (0.008, 0.122),
                                (0.0, 0.123)]),
]


def lathe(profile: list[tuple[float, float]]) -> tuple[list[float], list[float], list[int]]:
    """The positions, normals and triangles of a profile turned about Y."""
    positions: list[float] = []
    normals: list[float] = []
    indices: list[int] = []
    for ring, (radius, height) in enumerate(profile):
        before, after = profile[max(ring - 1, 0)], profile[min(ring + 1, len(profile) - 1)]
        lean = math.atan2(before[0] - after[0], after[1] - before[1])
        for side in range(SIDES):
            x, z = math.sin(math.tau * side / SIDES), math.cos(math.tau * side / SIDES)
            positions += [radius * x, height, radius * z]
            normals += [math.cos(lean) * x, math.sin(lean), math.cos(lean) * z]
            here, beside = ring * SIDES + side, ring * SIDES + (side + 1) % SIDES
            if ring + 1 < len(profile):
                indices += [here, beside, beside + SIDES, here, beside + SIDES, here + SIDES]
    return positions, normals, indices


def main() -> None:
    data = b""
    lists: dict[str, list[dict[str, Any]]] = {"accessors": [], "bufferViews": [], "materials": []}
    primitives = []
    for part, (color, roughness, profile) in enumerate(PARTS):
        for numbers, code in zip(lathe(profile), "ffH"):
            assert isinstance(numbers, list)
            packed = struct.pack(f"<{len(numbers)}{code}", *numbers)
            accessor = {"bufferView": len(lists["accessors"]), "componentType": 5123, "type": "SCALAR",
                        "count": len(numbers)}
            if code == "f":
                stored = struct.unpack(f"<{len(numbers)}f", packed)
                accessor |= {"componentType": 5126, "type": "VEC3", "count": len(numbers) // 3,
                             "min": [min(stored[axis::3]) for axis in range(3)],
                             "max": [max(stored[axis::3]) for axis in range(3)]}
            lists["accessors"].append(accessor)
            lists["bufferViews"].append({"buffer": 0, "byteOffset": len(data), "byteLength": len(packed)})
            data += packed
        surface = {"baseColorFactor": [*color, 1], "roughnessFactor": roughness, "metallicFactor": 0}
        lists["materials"].append({"pbrMetallicRoughness": surface})
        primitives.append({"attributes": {"POSITION": 3 * part, "NORMAL": 3 * part + 1},
                           "indices": 3 * part + 2, "material": part})
    uri = "data:application/octet-stream;base64," + base64.b64encode(data).decode()
    document = {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}],
                "nodes": [{"name": "Bottle", "mesh": 0}], "meshes": [{"primitives": primitives}], **lists,
                "buffers": [{"byteLength": len(data), "uri": uri}]}
    Path(__file__).with_name("bottle.gltf").write_text(json.dumps(document) + "\n")


if __name__ == "__main__":
    main()
