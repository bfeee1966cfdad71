"""The site of `scripts/package web`, in headless Chromium."""
import gzip
import io
import json
import math
import os
import shutil
import struct
import subprocess
import zipfile

from packages import CORPUS, ROOT  # Before the others, which it makes importable.

import numpy as np
from browser import SITE, BrowserTest
from command_bridge import command_bridge
from common import DEMO, bvh, changed_share, pixels, swinging_bvh
from PIL import Image

KNIGHT = [
    CORPUS / "kaykit" / name for name in ("Knight.fbx", "knight_texture.png", "Rig_Medium_MovementBasic.fbx")
]


class FirstVisit(BrowserTest):
    def test_the_demo_shows_within_five_megabytes_and_without_the_importer(self):
        state = self.start()
        self.assertEqual((state["warnings"], state["clip"]), (0, "Blend graph"))
        self.assertGreater(self.picture().std(), 15)
        self.assertEqual([path for path in self.asked if "importer" in path], [])
        files = [SITE / (path.lstrip("/") or "index.html") for path in self.asked]
        self.assertLess(sum(len(gzip.compress(file.read_bytes(), 6)) for file in files), 5_000_000)

    def test_it_says_what_it_keeps_private_and_what_only_the_desktop_does(self):
        self.start()
        self.clicks("menu/Help", "menu/about")
        self.wait(lambda _: self.browser.find_element("id", "about").is_displayed())
        about = self.browser.find_element("id", "about")
        for words in ("uploads nothing", "MP4", "recognises speech", "To get it"):
            self.assertIn(words, about.text)
        for link in about.find_elements("tag name", "a"):
            self.assertTrue((SITE / link.get_dom_attribute("href")).is_file())

    def test_preferences_outlast_the_page_and_names_of_files_do_not(self):
        self.start(self.write("secret.bvh", bvh()))
        edge = self.place("split.left")
        self.drag(edge, (edge[0] + 60, edge[1]))
        moved = self.wait(lambda state: state["controls"]["viewport"][0] > edge[0] + 50)["controls"][
            "viewport"
        ]
        self.wait(
            lambda _: str(round(moved[0] - 2))
            in self.browser.execute_script("return JSON.stringify(localStorage)")
        )
        self.assertNotIn("secret", self.browser.execute_script("return JSON.stringify(localStorage)"))
        self.assertEqual(self.start()["controls"]["viewport"][0], moved[0])


class NoWebGl(BrowserTest):
    flags = ("--disable-webgl2",)

    def test_it_gets_a_plain_message(self):
        self.browser.get(self.origin)
        self.assertIn("Sinew needs WebGL 2", self.message())
        self.assertNotIn("/site.wasm", self.asked)


class Knight(BrowserTest):
    def test_an_artist_drops_scrubs_switches_poses_and_exports(self):
        state = self.start(*KNIGHT)
        self.assertEqual(state["files"], ["/files/Knight.fbx", "/files/Rig_Medium_MovementBasic.fbx"])
        self.assertEqual(state["missing_textures"], [])
        self.drag(self.place("ruler", 0.2), self.place("ruler", 0.5))
        state = self.wait(playing=False)
        self.assertAlmostEqual(state["frame"], state["last_frame"] / 2, delta=1)
        self.click("dqs")
        self.wait(skinning="dqs")

        self.clicks("tab.ik", "target/R hand")
        start = self.place("marker/0/0")
        end = (start[0] + 15, start[1] - 40)
        self.drag(start, end)
        self.wait(
            lambda now: any(
                math.dist(place, end) < 2 for name, place in now["joints"].items() if name.endswith(".r")
            )
        )

        self.keys("ctrl+e")
        self.click("dialog.confirm")
        glb = self.downloaded("Knight.glb")
        self.keys("ctrl+s")
        self.click("dialog.confirm")
        scene = self.downloaded("Knight.scene.json")

        # Beside its files the scene opens on the desktop, where it poses as the page's export does.
        for file in KNIGHT:
            shutil.copy(file, self.downloads)
        document = json.loads(glb.read_bytes()[20:][: struct.unpack_from("<I", glb.read_bytes(), 12)[0]])
        self.assertEqual((len(document["animations"]), len(document["images"])), (1, 1))
        own, exported = (
            {
                joint["name"]: joint["position"]
                for joint in json.loads(self.sinew("pose", *files, "--time", 0.2, "--json").stdout)["joints"]
            }
            for files in ([scene], [glb, "--clip", 0])
        )
        self.assertEqual(len(json.loads(scene.read_text("utf-8"))["targets"]), 1)
        for name, position in own.items():
            np.testing.assert_allclose(exported[name], position, atol=1e-3, err_msg=name)

    def test_its_picture_is_the_desktop_s(self):
        scene = {
            "files": [KNIGHT[0].name, KNIGHT[2].name],
            "clip": "Walking_A",
            "time": 0.4,
            "skinning": "dqs",
            "camera": {"target": [0, 1.2, 0], "yaw": 30, "pitch": 10, "distance": 6},
        }
        folder = shutil.copytree(CORPUS / "kaykit", self.folder / "knight", copy_function=shutil.copyfile)
        folder.chmod(0o755)
        (folder / "pose.scene.json").write_text(json.dumps(scene), "utf-8")
        self.start(folder)
        for view in ("shaded", "wireframe", "normals"):
            with self.subTest(view):
                self.wait(view=view, playing=False)
                self.assert_picture_is_the_desktop_s(folder / "pose.scene.json", "--view", view)
            self.keys("v")


class Features(BrowserTest):
    def test_what_webgl_draws_in_its_own_way_is_as_on_the_desktop(self):
        """Shapes, heat maps, cloth and crowds read data textures."""
        self.start()
        demo = self.write("demo.fbx", DEMO.read_bytes())
        scene = {"files": ["demo.fbx"], "clip": "Walk", "crowd": {"count": 20, "lods": False}}
        crowd = self.write("crowd.scene.json", json.dumps(scene))
        for flags in (
            [demo, "--clip", "Wave", "--time", 1, "--morph", "jawOpen=1", "--morph", "eyeBlinkLeft=1"],
            [demo, "--clip", "Twist", "--time", 1, "--skinning", "compare"],
            [demo, "--clip", "Walk", "--influences", "all", "--view", "influences", "--bones"],
            [crowd, "--skinning", "dqs"],
            [crowd, "--baked"],
        ):
            with self.subTest(flags):
                flags += ["--size", "400x400"]
                self.sinew("render", *flags, "-o", self.folder / "desktop.png")
                made = self.run_command("render", *flags, "-o", "/tmp/page.png", also=[demo])["/tmp/page.png"]
                self.assertLess(
                    changed_share(pixels(io.BytesIO(made)), pixels(self.folder / "desktop.png")), 0.01
                )

    def test_every_panel_and_the_whole_tour_run(self):
        self.set_screen(900, 560)
        self.start()
        for tab in self.named("tab."):
            self.click("tab." + tab)
            self.wait(tab=tab)
        self.clicks("menu/Help", "menu/tour")
        self.catch(lambda state: state["caption"])
        self.assertIsNone(self.catch(lambda state: not state["caption"], patience=300)["notice"])


class Corpus(BrowserTest):
    def test_the_characters_pose_as_expected_on_the_cpu_and_in_the_shader(self):
        self.start()
        with command_bridge(self.browser, CORPUS, self.folder) as program:
            for flags in ([], ["--gpu"]):
                command = [ROOT.parent / "shared/tools/check_poses", program, "--group", "characters", *flags]
                done = subprocess.run(command, capture_output=True, text=True)
                self.assertEqual(done.returncode, 0, done.stdout + done.stderr)


class Files(BrowserTest):
    def test_a_texture_that_is_dropped_late_is_found(self):
        self.assertEqual(len(self.start(KNIGHT[0])["missing_textures"]), 1)
        self.drop(KNIGHT[1])
        self.wait(missing_textures=[])

    def test_the_picker_takes_a_model_with_its_companions_and_rare_formats(self):
        Image.new("RGB", (8, 8), (255, 0, 0)).save(self.folder / "red.tif")
        self.write("wall.mtl", "newmtl wall\nmap_Kd red.tif\n")
        self.write(
            "壁.obj", "mtllib wall.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl wall\nf 1/1 2/1 3/1\n"
        )
        self.start()
        self.cdp("Page.setInterceptFileChooserDialog", enabled=True)
        self.clicks("menu/File", "menu/open")
        self.wait(lambda state: "menu/open" not in state["controls"])
        names = ("red.tif", "wall.mtl", "壁.obj")
        self.browser.find_element("id", "pick-files").send_keys(
            "\n".join(str(self.folder / name) for name in names)
        )
        self.wait(files=["/files/壁.obj"])
        picture = self.picture()
        self.assertGreater((picture[..., 0] > 2 * picture[..., 1] + 60).mean(), 0.05)

    def test_the_demo_can_be_saved_before_anything_is_dropped(self):
        self.start()
        self.keys("ctrl+s")
        self.click("dialog.confirm")
        self.assertTrue(json.loads(self.downloaded("demo.scene.json").read_text("utf-8"))["play_graph"])

    def test_stray_files_are_passed_over_and_a_scene_finds_the_folder_that_it_was_saved_from(self):
        self.assertEqual(self.start(*KNIGHT, CORPUS / "kaykit/License.txt")["missing_textures"], [])
        files = [KNIGHT[0].name, KNIGHT[2].name]
        scene = self.write("Knight.scene.json", json.dumps({"files": files, "skinning": "dqs"}))
        state = self.start(scene, CORPUS / "kaykit")
        self.assertEqual(
            (state["files"], state["skinning"]), ([f"/files/kaykit/{name}" for name in files], "dqs")
        )

    def test_a_picked_file_leaves_an_earlier_one_of_its_name(self):
        self.start(self.write("arm.bvh", swinging_bvh(31)))
        (self.folder / "new").mkdir()
        self.cdp("Page.setInterceptFileChooserDialog", enabled=True)
        self.clicks("menu/File", "menu/add_clips")
        self.wait(lambda state: "menu/add_clips" not in state["controls"])
        self.browser.find_element("id", "pick-files").send_keys(
            str(self.write("new/arm.bvh", swinging_bvh(61)))
        )
        self.wait(files=["/files/arm.bvh", "/files/other 1/arm.bvh"], last_frame=60)

    def test_a_buffer_that_is_dropped_late_opens_its_model(self):
        folder = CORPUS / "gltf/MorphStressTest"
        self.start()
        self.drop(folder / "MorphStressTest.gltf")
        self.wait(lambda state: "MorphStressTest.bin" in (state["notice"] or ""))
        self.drop(folder / "MorphStressTest.bin")
        self.wait(files=["/files/MorphStressTest.gltf"])

    def test_a_file_that_is_saved_again_must_be_dropped_again(self):
        file = self.write("arm.bvh", swinging_bvh(31))
        self.start(file)
        self.write("arm.bvh", swinging_bvh(61))
        os.utime(file, (0, 1e9))
        self.keys("ctrl+r")
        self.wait(lambda state: "Drop it again" in (state["notice"] or ""), last_frame=30)
        self.drop(file)
        self.wait(last_frame=60)

    def test_an_export_may_have_the_name_of_its_character_again_and_again(self):
        self.start(*KNIGHT)
        for name in ["Knight.zip"] * 2:
            self.clicks("menu/File", "menu/export_fbx")
            self.place("dialog.name")
            self.type("Knight")
            self.keys("Return")
            with zipfile.ZipFile(self.downloaded(name)) as archive:
                self.assertLessEqual({"Knight.fbx", "Knight@Walking_A.fbx"}, set(archive.namelist()))
            (self.downloads / name).rename(self.folder / "last.zip")

    def test_pictures_are_downloads_and_a_set_of_files_is_one_zip(self):
        self.start(self.write("arm.bvh", swinging_bvh(4)))
        self.keys("ctrl+p")
        self.click("dialog.confirm")
        self.assertEqual(Image.open(self.downloaded("arm.png")).size, (1280, 720))
        self.keys("ctrl+p")
        self.clicks("share.kind", "share.kind/Clip", "dialog.confirm")
        self.assertEqual(Image.open(self.downloaded("arm.gif")).n_frames, 3)
        self.keys("ctrl+p")
        self.clicks("share.format", "share.format/.png", "dialog.confirm")
        with zipfile.ZipFile(self.downloaded("arm.zip")) as archive:
            self.assertIsNone(archive.testzip())
            self.assertEqual(archive.namelist(), [f"arm_000{frame}.png" for frame in (1, 2, 3)])
        self.keys("ctrl+p")
        self.clicks("share.format", "share.format/.mp4", "dialog.confirm")
        self.wait(lambda state: "Sinew for Windows and Linux" in (state["notice"] or ""))


class Jobs(BrowserTest):
    def assert_refused(self, file, words, query=""):
        state = self.start(self.write("arm.bvh", bvh()), query=query)
        self.drop(file)
        self.wait(lambda now: words in (now["notice"] or ""), files=state["files"])
        self.drop(self.write("leg.bvh", bvh()))
        self.wait(files=["/files/arm.bvh", "/files/leg.bvh"])

    def test_a_file_that_crashes_the_importer_leaves_the_open_character(self):
        nodes = "<node>" * 200_000 + "</node>" * 200_000
        deep = self.write("deep.x3d", f"<X3D><Scene>{nodes.replace('node', 'Group')}</Scene></X3D>")
        self.assert_refused(deep, "the importer crashed on it")
        self.assert_refused(deep, "the importer crashed on it", query="&never-pause")

    def test_a_file_that_outgrows_memory_leaves_the_open_character(self):
        self.assert_refused(self.write("vast.off", "OFF\n300000000 300000000 0\n0 0 0\n"), "memory")

    def test_the_picture_goes_on_during_a_long_job_which_can_be_cancelled(self):
        self.start(CORPUS / "kaykit/Knight.fbx")
        text = (CORPUS / "cmu/01_01.bvh").read_text("utf-8")
        head, _, rows = text.partition("Frame Time:")
        time, *frames = rows.strip().splitlines()
        long = f"{head.partition('Frames:')[0]}Frames: {len(frames) * 40}\nFrame Time: {time}\n" + "\n".join(
            frames * 40
        )
        self.drop(self.write("long.bvh", long))
        before = self.catch(lambda state: "load.cancel" in state["controls"])
        middle = [
            (before["controls"]["viewport"][i] + before["controls"]["viewport"][i + 2]) / 2 for i in (0, 1)
        ]
        self.drag(middle, (middle[0] + 100, middle[1]))
        during = self.catch(lambda state: state["camera"]["yaw"] != before["camera"]["yaw"])
        self.assertIn("load.cancel", during["controls"])
        self.keys("Escape")
        self.wait(notice="Loading was cancelled.", files=["/files/Knight.fbx"])


class Phone(BrowserTest):
    def test_fingers_orbit_pinch_and_scroll_on_a_dense_screen(self):
        self.set_screen(390, 780, density=2, touch=True)
        before = self.start(*KNIGHT)
        left, top, right, bottom = before["controls"]["viewport"]
        self.assertEqual((left, right), (0, 780))
        self.assertGreater(bottom - top, 1000)
        x, y = right / 2, (top + bottom) / 2

        self.swipe([(x, y)], [(x + 100, y)])
        turned = self.wait(lambda state: state["camera"]["yaw"] < before["camera"]["yaw"] - 10)["camera"]
        self.swipe([(x - 80, y), (x + 80, y)], [(x - 160, y), (x + 160, y)])
        pinched = self.wait(lambda state: state["camera"]["distance"] < 0.51 * turned["distance"])["camera"]
        self.assertAlmostEqual(pinched["distance"] / turned["distance"], 0.5, 2)
        self.assertEqual(pinched["yaw"], turned["yaw"])

        self.tap("dqs")
        self.tap("show.clips")
        first = self.wait(lambda state: self.named("clip/", state), skinning="dqs")
        row = self.place("clip/" + self.named("clip/")[2])
        self.swipe([row], [(row[0], row[1] - 200)])
        self.wait(lambda state: self.named("clip/", state) != self.named("clip/", first), clip=first["clip"])
