"""Encodes images directly, so that no colour management comes between the paint and the file."""

import struct
import zlib

import numpy as np

from .maths import Array

FILTER_UP = 2


def _chunk(kind: bytes, body: bytes) -> bytes:
    return struct.pack(">I", len(body)) + kind + body + struct.pack(">I", zlib.crc32(kind + body))


def encode_png(image: Array) -> bytes:
    """8-bit RGB from (rows, columns, 3) values between 0 and 1, with the bottom row first."""
    height, width, _ = image.shape
    rows = np.rint(np.clip(image[::-1], 0.0, 1.0) * 255.0 + 0.01).astype(int).reshape(height, -1)
    filtered = np.column_stack([np.full(height, FILTER_UP), np.diff(rows, axis=0, prepend=0) % 256])
    return (b"\x89PNG\r\n\x1a\n" + _chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, 0))
            + _chunk(b"IDAT", zlib.compress(filtered.astype(np.uint8).tobytes(), 9)) + _chunk(b"IEND", b""))
