"""Holds docs/library.md to the installed package: its headers, its code, and what that code computes."""
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from cards import Glb
from common import DEMO, ROOT, SINEW
from numpy.testing import assert_allclose

PAGE = (ROOT / "docs/library.md").read_text("utf-8")

# The demo as assets/demo/ authors it, in metres and seconds.
WALK_SPEED, WALK_CYCLE = 1.3, 30 / 30
RUN_SPEED, RUN_CYCLE = 3.5, 20 / 30
UPPER_ARM, FOREARM = 0.265, 0.240


def run(*words):
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, timeout=500)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def install(test_class):
    """Returns a folder that lasts as long as the class's tests, with the package in its `prefix`."""
    folder = Path(test_class.enterClassContext(tempfile.TemporaryDirectory()))
    run("cmake", "--install", Path(SINEW).parent, "--component", "dev", "--prefix", folder / "prefix")
    return folder


def raising_an_arm():
    """A BVH humanoid in a T-pose, unlike the demo in size and joints, whose left arm then points up."""
    def chain(names, offsets, inner=""):
        for name, (x, y, z) in reversed(list(zip(names, offsets))):
            inner = f"JOINT {name}\n{{\nOFFSET {x} {y} {z}\nCHANNELS 1 Zrotation\n{inner}}}\n"
        return inner

    arms = legs = ""
    for side, x in [("l", 1), ("r", -1)]:
        arms += chain([f"upperarm_{side}", f"lowerarm_{side}", f"hand_{side}"],
                      [(22 * x, 20, 0), (35 * x, 0, 0), (33 * x, 0, 0)])
        legs += chain([f"thigh_{side}", f"calf_{side}", f"foot_{side}", f"ball_{side}"],
                      [(12 * x, -5, 0), (0, -50, 0), (0, -47, 0), (0, -8, 14)])
    neck = chain(["neck_01", "head"], [(0, 25, 0), (0, 12, 0)])
    trunk = chain(["spine_01", "spine_02"], [(0, 15, 0), (0, 20, 0)], neck + arms)
    tree = chain(["pelvis"], [(0, 110, 0)], trunk + legs).replace("JOINT", "ROOT", 1)
    names = re.findall(r"(?:ROOT|JOINT) (\w+)", tree)
    frames = [" ".join(str(angle * (name == "upperarm_l")) for name in names) for angle in (0, 45, 90)]
    return f"HIERARCHY\n{tree}MOTION\nFrames: 3\nFrame Time: 0.5\n" + "\n".join(frames) + "\n"


class LibraryHeaders(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        top = install(cls) / "prefix/include/sinew"
        cls.installed = {path.relative_to(top).as_posix(): path.read_text("utf-8")
                         for path in top.rglob("*") if path.is_file()}

    def test_those_of_the_first_release_and_of_the_page_are_installed_and_no_others(self):
        released = set((ROOT / "tests/data/version1_headers.txt").read_text("utf-8").split())
        self.assertEqual(len(released), 222)
        self.assertEqual(set(self.installed), released | set(re.findall(r"`(engine/[\w/]+\.h)`", PAGE)))

    def test_each_includes_only_installed_ones(self):
        for name, text in self.installed.items():
            included = set(re.findall(r'#\s*include ["<](engine/[^">]+)', text))
            self.assertEqual(included - set(self.installed), set(), name)

    def test_the_entry_points_are_in_the_headers_that_the_page_gives(self):
        rows = re.findall(r"^\| (`.+`) \| `(engine/\S+)` \|", PAGE, re.MULTILINE)
        self.assertGreaterEqual(len(rows), 12)
        for names, header in rows:
            for name in re.findall(r"\w+", names):
                self.assertRegex(self.installed[header], rf"(?m)^(struct {name} \{{|\w.* {name}\()")


class LibraryExamples(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = install(cls)
        run("cmake", "-G", "Ninja", "-S", ROOT / "examples/recipes", "-B", cls.folder / "build",
            f"-DCMAKE_PREFIX_PATH={cls.folder / 'prefix'}")
        run("cmake", "--build", cls.folder / "build")

    def recipe(self, *words):
        """The joints' positions by name, if it prints any."""
        lines = map(str.split, run(self.folder / "build/recipes", *words).splitlines())
        return {name: np.array(position, float) for name, *position in lines}

    def test_every_code_block_of_the_page_is_in_an_example(self):
        sources = {"cpp": "recipes/main.cpp", "cmake": "play_clip/CMakeLists.txt"}
        blocks = re.findall(r"^```(\w*)\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
        self.assertGreaterEqual(len(blocks), 7)
        for language, code in blocks:
            self.assertIn(code, (ROOT / "examples" / sources[language]).read_text("utf-8"))

    def test_playing_the_walk_moves_the_root_at_its_speed(self):
        assert_allclose(self.recipe("play", DEMO, "Walk", 0.6)["Root"], [0, 0, 0.6 * WALK_SPEED], atol=1e-4)

    def test_a_synchronized_blend_covers_the_mean_stride_in_the_mean_cycle(self):
        cycle = 0.75 * WALK_CYCLE + 0.25 * RUN_CYCLE
        stride = 0.75 * WALK_CYCLE * WALK_SPEED + 0.25 * RUN_CYCLE * RUN_SPEED
        start, end = (self.recipe("blend", DEMO, 0.25, time) for time in (0, 6 * cycle))
        for joint in ["Root", "LeftFoot"]:
            assert_allclose(end[joint] - start[joint], [0, 0, 6 * stride], atol=0.01)

    def test_the_hand_reaches_its_target_and_the_bones_keep_their_lengths(self):
        joints = self.recipe("reach", DEMO, 0.3, 1.4, 0.3)
        assert_allclose(joints["LeftHand"], [0.3, 1.4, 0.3], atol=1e-4)
        bones = np.diff([joints[name] for name in ("LeftArm", "LeftForeArm", "LeftHand")], axis=0)
        assert_allclose(np.linalg.norm(bones, axis=1), [UPPER_ARM, FOREARM], atol=1e-4)

    def test_retargeted_arms_point_as_the_sources_do_and_keep_their_lengths(self):
        motion = self.folder / "raise.bvh"
        motion.write_text(raising_an_arm())
        joints = self.recipe("retarget", DEMO, motion, 1)
        for side, direction in [("Left", np.array([0, 1, 0])), ("Right", np.array([-1, 0, 0]))]:
            bones = np.diff([joints[side + part] for part in ("Arm", "ForeArm", "Hand")], axis=0)
            assert_allclose(bones, [UPPER_ARM * direction, FOREARM * direction], atol=0.002)

    def test_compression_keeps_its_bound_and_a_looser_one_makes_a_smaller_file(self):
        raw = np.array(list(self.recipe("play", DEMO, "Walk", 0.6).values()))
        sizes = []
        for error_mm in (0.1, 2):
            output = self.folder / "demo.sinew"
            self.recipe("compress", DEMO, error_mm, output)
            sizes.append(output.stat().st_size)
            joints = self.recipe("play", output, "Walk", 0.6)
            self.assertLess(np.linalg.norm(joints["Root"] - [0, 0, 0.6 * WALK_SPEED]), error_mm / 1000)
            self.assertLess(np.linalg.norm(list(joints.values()) - raw, axis=1).max(), error_mm / 1000)
        self.assertLess(sizes[1], sizes[0])

    def test_the_exported_root_travels_at_the_speed_of_the_run(self):
        self.recipe("export", DEMO, "Run", self.folder / "run.glb")
        glb = Glb(self.folder / "run.glb")

        def floats(index, width):
            accessor = glb.json["accessors"][index]
            view = glb.json["bufferViews"][accessor["bufferView"]]
            start = view.get("byteOffset", 0) + accessor.get("byteOffset", 0)
            return np.frombuffer(glb.binary, "<f4", width * accessor["count"], start).reshape(-1, width)

        animation, = glb.json["animations"]
        root = [node.get("name") for node in glb.json["nodes"]].index("Root")
        sampler, = (animation["samplers"][channel["sampler"]] for channel in animation["channels"]
                    if channel["target"] == {"node": root, "path": "translation"})
        times = floats(sampler["input"], 1)[:, 0]
        assert_allclose(times[[0, -1]], [0, RUN_CYCLE], atol=1e-5)
        assert_allclose(np.linalg.norm(floats(sampler["output"], 3), axis=1), RUN_SPEED * times, atol=1e-4)
