"""Small glTF files to look at, and a reader for the GLB files that Sinew writes."""
import base64
import io
import json
import struct

from PIL import Image


def png(*texels):
    image = Image.new("RGBA", (len(texels), 1))
    image.putdata([(*texel, 255)[:4] for texel in texels])
    encoded = io.BytesIO()
    image.save(encoded, "PNG")
    return encoded.getvalue()


def data_uri(content, kind="image/png"):
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def card(material, image=None, **members):
    """A square that faces +Z, with two UV sets and one texture, which is red and blue by default."""
    numbers = struct.pack(
        "<32f", *[-1, 0, 0, 1, 0, 0, -1, 2, 0, 1, 2, 0], *[0, 0, 1] * 4, *[0, 1, 1, 1, 0, 0, 1, 0]
    )
    attributes = {"POSITION": 0, "NORMAL": 1, "TEXCOORD_0": 2, "TEXCOORD_1": 2}
    return {
        "asset": {"version": "2.0"},
        "scenes": [{"nodes": [0]}],
        "nodes": [{"name": "Card", "mesh": 0}],
        "meshes": [{"primitives": [{"mode": 5, "material": 0, "attributes": attributes}]}],
        "materials": [material],
        "textures": [{"source": 0}],
        "images": [{"uri": image or data_uri(png((255, 0, 0), (0, 0, 255)))}],
        "accessors": [
            {"bufferView": 0, "byteOffset": offset, "componentType": 5126, "count": 4, "type": kind}
            for offset, kind in [(0, "VEC3"), (48, "VEC3"), (96, "VEC2")]
        ],
        "bufferViews": [{"buffer": 0, "byteLength": 128}],
        "buffers": [{"byteLength": 128, "uri": data_uri(numbers, "application/octet-stream")}],
    } | members


def painted_card(image):
    surface = {"baseColorTexture": {"index": 0}}
    material = {"name": "Paint", "pbrMetallicRoughness": surface, "extensions": {"KHR_materials_unlit": {}}}
    return json.dumps(card(material, image))


def dds(side, name, blocks):
    four_cc, more = (b"DX10", struct.pack("<5I", 98, 3, 0, 1, 0)) if name == "BC7" else (name.encode(), b"")
    return struct.pack("<4s4I56x2I4s40x", b"DDS ", 124, 0x1007, side, side, 32, 4, four_cc) + more + blocks


def radiance(red, green, blue):
    """An even light, whose channels are multiples of 1/128."""
    pixel = bytes([round(128 * red), round(128 * green), round(128 * blue), 129])
    return b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n" + pixel * 8


class Glb:
    def __init__(self, path):
        content = path.read_bytes()
        total, length = struct.unpack_from("<II", content, 8)
        assert total == len(content) and length % 4 == 0
        self.json = json.loads(content[20:][:length])
        self.binary = content[28:][length:]

    def texels(self, info):
        view = self.json["bufferViews"][self.json["images"][self.texture(info)["source"]]["bufferView"]]
        start = view.get("byteOffset", 0)
        encoded = self.binary[start:][: view["byteLength"]]
        return list(Image.open(io.BytesIO(encoded)).convert("RGBA").getdata())

    def texture(self, info):
        return self.json["textures"][info["index"]]
