"""What `export -o OUT.html` puts into a page. tests/ports/test_sent_page.py opens one in a browser."""
import base64
import gzip
import html.parser
import json
import shutil
import subprocess
import wave
from pathlib import Path

import driver
import numpy as np
from common import DEMO, ROOT, SINEW, ProgramTest, bvh, changed_share, pixels
from PIL import Image

DEMO_SCENE = ROOT / "assets/demo.scene.json"


class _Elements(html.parser.HTMLParser):
    """The text of each element, by its id or else its tag."""

    def __init__(self, text):
        super().__init__()
        self.texts, self.tags, self.key = {}, [], None
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.key = dict(attrs).get("id", tag)

    def handle_endtag(self, tag):
        self.key = None

    def handle_data(self, data):
        self.texts[self.key] = self.texts.get(self.key, "") + data


def points_of(pose):
    return np.concatenate([mesh["positions"] for mesh in json.loads(pose)["meshes"]])


class _Pages(ProgramTest):
    """Has a copy of the program, whose page has no viewer in it: that would take Emscripten to build."""

    def setUp(self):
        super().setUp()
        self.program = shutil.copy(SINEW, self.folder)
        self.template = self.folder / "share/sinew/page.html"
        shutil.copytree(Path(SINEW).with_name("share") / "sinew", self.template.parent)
        shutil.copy(ROOT / "app/web/viewer/page.html", self.template)

    def export(self, *arguments, name="out.html", status=0):
        command = [self.program, "export", *map(str, arguments), "-o", self.folder / name]
        done = subprocess.run(command, capture_output=True, text=True, env=self.env)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def unpack(self, name="out.html"):
        """Returns the scene file, with the others beside it."""
        folder = self.folder / "unpacked"
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir()
        listed = json.loads(_Elements((self.folder / name).read_text("utf-8")).texts["files"])
        for own, text in listed.items():
            (folder / own).write_bytes(gzip.decompress(base64.b64decode(text, validate=True)))
        return folder / "main.scene.json"

    def clips_of(self, scene):
        return [clip["name"] for clip in json.loads(self.sinew("info", scene, "--json").stdout)["clips"]]


class PageContents(_Pages):
    def assert_poses_alike(self, *arguments, time=0.7):
        self.export(*arguments)
        own, sent = (
            self.sinew("pose", *source, "--time", time, "--json") for source in (arguments, [self.unpack()])
        )
        self.assertEqual(sent.stderr, "")
        np.testing.assert_allclose(points_of(sent.stdout), points_of(own.stdout), atol=2e-6)

    def test_the_demo_keeps_its_graph_its_bottle_and_its_speech(self):
        self.assert_poses_alike(DEMO_SCENE, time=2.5)
        with wave.open(str(self.folder / "unpacked/speech.wav")) as sent:
            with wave.open(str(ROOT / "assets/hello.wav")) as own:
                self.assertEqual(sent.getparams(), own.getparams())
                self.assertEqual(sent.readframes(10**6), own.readframes(10**6))

    def test_clips_go_in_as_they_play(self):
        puppet = ROOT / "assets/puppet.glb"
        for arguments in (
            (DEMO, self.write("clips.fbx", DEMO.read_bytes()), "--clip", 8, "--retarget", "always"),
            (DEMO, "--clip", "Walk", "--root-motion", "root-joint"),
            (DEMO, "--clip", "Wave", "--mirror", "Wave"),
            (DEMO, "--clip", "Wave", "--error-mm", 5),
            (DEMO, "--clip", "Wave", "--attach", f"{puppet}@RightHand"),
            (DEMO, "--clip", "Twist", "--skinning", "dqs", "--ik", "LeftHand=0.3,1.3,0.3"),
        ):
            with self.subTest(arguments):
                self.assert_poses_alike(*arguments)

    def test_a_removed_clip_and_this_machine_s_paths_are_not_in_it(self):
        self.export(DEMO_SCENE, "--remove-clip", "Twist")
        scene = self.unpack()
        self.assertEqual(self.clips_of(scene), ["Idle", "Walk", "Run", "Wave", "(left out)", "Hello"])
        for file in scene.parent.iterdir():
            for secret in (str(ROOT), str(self.folder)):
                self.assertNotIn(secret.encode(), file.read_bytes(), file.name)

    def test_a_removed_clip_is_not_the_one_that_plays_unasked(self):
        self.export(DEMO, "--remove-clip", "Idle")
        self.assertEqual(self.clips_of(self.unpack()), ["(left out)", "Walk", "Run", "Wave", "Twist"])

    def test_a_tiff_texture_and_an_environment_look_as_they_did(self):
        Image.linear_gradient("L").convert("RGB").save(self.folder / "wall.tif")
        self.write("wall.mtl", "newmtl wall\nmap_Kd wall.tif\n")
        corners = "v 0 0 0\nv 1 0 0\nv 1 1 0.2\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n"
        self.write("wall.obj", f"mtllib wall.mtl\n{corners}usemtl wall\nf 1/1 2/2 3/3 4/4\n")
        self.write("red.hdr", b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 4\n" + b"\xf0\x20\x20\x80" * 8)
        scene = self.write(
            "wall.scene.json", '{"files": ["wall.obj"], "look": {"environment_file": "red.hdr"}}'
        )
        self.export(scene)
        self.assertNotIn(b"II*\0", (self.unpack().parent / "wall.sinew").read_bytes())
        for name, source in (("own.png", scene), ("sent.png", self.unpack())):
            self.sinew("render", source, "-o", self.folder / name)
        self.assertEqual(changed_share(pixels(self.folder / "own.png"), pixels(self.folder / "sent.png")), 0)

    def test_names_stay_text(self):
        name = "<script>&amp;<!--files-->"
        self.export(self.write(f"{name}.bvh", bvh(root="</script><b>")), name=f"{name}.html")
        elements = _Elements((self.folder / f"{name}.html").read_text("utf-8"))
        self.assertEqual(elements.texts["title"], name)
        self.assertEqual(elements.tags, _Elements(self.template.read_text("utf-8")).tags)
        self.assertIn("</script><b>", self.sinew("info", self.unpack(f"{name}.html")).stdout)

    def test_a_missing_texture_is_told_of(self):
        self.write("wall.mtl", "newmtl wall\nmap_Kd gone.png\n")
        wall = self.write(
            "wall.obj", "mtllib wall.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl wall\nf 1/1 2/1 3/1\n"
        )
        self.assertIn("The page lacks 1 texture", self.export(wall).stderr)

    def test_flags_of_other_formats_are_refused(self):
        self.assertIn("not for a page", self.export(DEMO, "--split", status=2).stderr)

    def test_a_viewer_that_is_left_from_an_older_build_is_refused(self):
        self.template.write_text(
            self.template.read_text("utf-8").replace('"character ', '"character -'), "utf-8"
        )
        self.assertIn("another version", self.export(DEMO, status=3).stderr)

    def test_a_build_without_the_viewer_says_how_to_get_it(self):
        self.template.unlink()
        self.assertIn("scripts/package web", self.export(DEMO, status=2).stderr)
        self.assertFalse((self.folder / "out.html").exists())


class PageWindow(_Pages, driver.WindowTest):
    def test_the_file_menu_sends_the_scene_as_it_stands(self):
        self.start(DEMO, "--clip", "Wave", "--time", 1, "--camera", "70,10")
        self.clicks("dqs", "menu/File", "menu/export_page")
        self.place("dialog.name")
        self.type(self.folder / "out")
        self.keys("Return")
        self.wait(notice="Exported out.html, with 5 animations.")
        scene = json.loads(self.unpack().read_text("utf-8"))
        self.assertEqual((scene["clip"], scene["time"], scene["skinning"]), ("Wave", 1, "dqs"))
        self.assertAlmostEqual(scene["camera"]["yaw"], 70, 3)
