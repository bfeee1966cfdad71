"""What the tests of the real program share."""
import math
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from PIL import Image

ROOT = Path(__file__).resolve().parents[2]
SINEW = os.environ.get("SINEW", str(ROOT / "build/sinew"))
DEMO = ROOT / "assets/demo.fbx"


def bvh(root="Hips", child="Knee"):
    """The child is one unit along X, and the root turns a quarter about Y in a second."""
    return (
        f"HIERARCHY\nROOT {root}\n{{\nOFFSET 0 1 0\nCHANNELS 1 Yrotation\n"
        f"JOINT {child}\n{{\nOFFSET 1 0 0\n}}\n}}\nMOTION\nFrames: 3\nFrame Time: 0.5\n0\n45\n90\n"
    )


def swinging_bvh(frames=61, pop_at=None, degrees=30):
    """An arm in centimetres whose elbow swings smoothly about Z at 30 fps, and is 8° off on one frame."""
    rows = "".join(
        f"{frame} 100 0 0 0 0 {degrees * math.sin(frame / 10) + 8 * (frame == pop_at):.5f} 0 0\n"
        for frame in range(frames)
    )
    turns = "Zrotation Xrotation Yrotation"
    return (
        f"HIERARCHY\nROOT Shoulder\n{{\nOFFSET 0 100 0\nCHANNELS 6 Xposition Yposition Zposition {turns}\n"
        f"JOINT Elbow\n{{\nOFFSET 30 0 0\nCHANNELS 3 {turns}\nJOINT Hand\n{{\nOFFSET 25 0 0\n}}\n}}\n}}\n"
        f"MOTION\nFrames: {frames}\nFrame Time: 0.03333333\n{rows}"
    )


def pixels(image):
    return np.asarray(
        image.convert("RGB") if isinstance(image, Image.Image) else Image.open(image).convert("RGB"), int
    )


def changed_share(first, second):
    """The share of the pixels that differ visibly."""
    return float((np.abs(first - second).max(axis=2) > 12).mean())


class ProgramTest(unittest.TestCase):
    """Has a folder of its own, which holds the preferences too, and no display."""

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.env = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        self.env["XDG_CONFIG_HOME"] = str(self.folder)
        self.env["SINEW_FILE_DIALOG"] = "sinew"  # And not the desktop's.
        self.env["ALSOFT_DRIVERS"] = "null"  # Tests make no noise.

    def write(self, name, content):
        path = self.folder / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def sinew(self, *arguments, status=0):
        done = subprocess.run(
            [SINEW, *map(str, arguments)], capture_output=True, text=True, env=self.env, timeout=300
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done
