"""Every colour of the character, as sRGB from 0 to 1."""

from .maths import Array, vec


def _rgb(code: str) -> Array:
    return vec(*bytes.fromhex(code)) / 255.0


TEAL = _rgb("1a9fa3")
DEEP_TEAL = _rgb("17677a")
NAVY = _rgb("21445a")
IVORY = _rgb("ece8df")
ORANGE = _rgb("f7862b")
RUST = _rgb("d4551f")

SKIN = _rgb("e3a882")
BLUSH = _rgb("e0806a")
SKIN_SHADOW = _rgb("a8644c")
NAIL = _rgb("f0c4b0")
LIP = _rgb("c9625a")
MOUTH = _rgb("5a2024")
TONGUE = _rgb("c4606a")
LASH = _rgb("2a1714")
BROW = _rgb("59291a")

HAIR_DARK = _rgb("4c2016")
HAIR_LIGHT = _rgb("96482a")

SCLERA = _rgb("f4f1ec")
IRIS_DARK = _rgb("123f45")
IRIS_LIGHT = _rgb("3fb3a2")
PUPIL = _rgb("0b1114")
