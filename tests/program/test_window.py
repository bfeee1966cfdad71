import json
import math
import shutil
import time

import driver
from common import DEMO, bvh, changed_share, pixels


class Playing(driver.WindowTest):
    def test_open_scrub_and_switch_skinning(self):
        shutil.copy(DEMO, self.folder / "Hero.fbx")
        self.start(self.write("other.bvh", bvh()))
        self.click("menu/File")
        self.click("menu/open")
        self.click("file/Hero.fbx")
        self.click("dialog.confirm")
        self.wait(files=[str(self.folder / "Hero.fbx")], clip="Idle", playing=True)
        self.click("clip/Twist")
        self.keys("Home", "1")
        self.wait(clip="Twist", frame=0, playing=False, skinning="lbs")
        at_rest = self.picture()

        self.drag(self.place("ruler", 0.1), self.place("ruler", 0.5))
        self.wait(frame=60)
        collapsed = self.picture()
        self.assertGreater(changed_share(at_rest, collapsed), 0.01)

        self.click("dqs")
        self.wait(skinning="dqs")
        self.assertTrue(0.001 < changed_share(collapsed, self.picture()) < 0.05)
        self.keys("1")
        self.wait(skinning="lbs")
        self.assertEqual(changed_share(collapsed, self.picture()), 0)
        self.click("compare")
        self.wait(skinning="compare")
        self.assertGreater(changed_share(collapsed, self.picture()), 0.1)

    def test_the_timeline(self):
        self.start("--clip", "Walk", "--time", 0)
        self.keys("Right", "Right", "Right", "i")
        self.wait(frame=3, loop_range=[3, 30])
        self.drag(self.place("ruler.end"), (self.place("ruler", 0.5)[0] + 9, self.place("ruler.end")[1]))
        self.keys("End", "Right")
        self.wait(frame=3, loop_range=[3, 15])
        self.click("frame_number")
        self.type("12")
        self.keys("Return")
        self.wait(frame=12)
        self.click("speed")
        self.click("speed/0.25×")
        self.keys("j")
        self.wait(lambda state: 3 <= state["frame"] < 12, speed=0.25, playing=True, reversed=True)
        self.keys("space", "u", "Down")
        self.wait(clip="Run", loop_range=None)

    def test_an_idle_window_draws_nothing(self):
        self.start("--time", 0)
        deadline = time.monotonic() + driver.PATIENCE
        drawn = None
        while drawn != (drawn := self.wait()["frames_drawn"]):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(1.5)


class Inspecting(driver.WindowTest):
    def test_select_search_and_hide(self):
        self.start("--time", 0, "--bones")
        self.click(self.wait()["joints"]["LeftLeg"])
        self.wait(selected="LeftLeg")
        self.keys("ctrl+f")
        self.type("jaw")
        self.wait(
            lambda state: [name for name in state["controls"] if name.startswith("joint/")] == ["joint/Jaw"],
            view="shaded",
        )
        self.click("joint/Jaw")
        self.wait(selected="Jaw")
        self.click("outliner.search.clear")
        self.keys("Escape")
        self.wait(selected=None)
        whole = self.picture()
        self.click("eye/Body")
        self.wait(lambda _: changed_share(whole, self.picture()) > 0.03)

    def test_orbit_pan_zoom_and_frame(self):
        def height(state):
            return math.dist(state["joints"]["Head"], state["joints"]["Root"])

        self.start(DEMO, "--time", 0, "--camera", "0,0")
        first = self.wait()
        x, y = self.place("viewport", 0.2)
        self.drag((x, y), (x + 80, y), button=2)
        self.wait(lambda state: abs(state["joints"]["Hips"][0] - first["joints"]["Hips"][0] - 80) < 3)
        self.xdotool("click", "--repeat", 3, 5)
        self.wait(lambda state: height(state) < 0.75 * height(first))
        self.keys("f")
        self.wait(lambda state: math.dist(state["joints"]["Head"], first["joints"]["Head"]) < 1)
        self.drag((x, y), (x + 450, y))
        self.wait(lambda state: state["joints"]["LeftHand"][0] < state["joints"]["RightHand"][0])

    def test_names_outside_ascii_have_their_own_glyphs(self):
        rows = []
        for name in ("头", "腿"):
            self.start(self.write("a.bvh", bvh(child=name + "%s##")), "--time", 0)
            rows.append(self.picture(f"joint/{name}%s##"))
            self.quit()
        self.assertGreater(changed_share(*rows), 0.003)


class Opening(driver.WindowTest):
    def test_a_dropped_clip_is_added_and_a_bad_file_changes_nothing(self):
        hero = shutil.copy(DEMO, self.folder / "Héro 1.fbx")
        self.start("--time", 0)
        self.drop(hero)
        self.wait(files=[str(hero)])
        clip = self.write("Spin.bvh", bvh("rig:Spine", "rig:Tail"))
        self.drop(clip)
        self.wait(files=[str(hero), str(clip)], clip="Spin")
        self.drop(self.write("Broken.fbx", DEMO.read_bytes()[:9000]))
        self.wait(lambda state: "Broken.fbx" in state["notice"], files=[str(hero), str(clip)], clip="Spin")

    def test_size_preferences_and_recent_files_persist(self):
        first = self.write("first.bvh", bvh())
        self.start(first, "--time", 0)
        self.xdotool("windowsize", self.window, 1000, 640)
        self.wait(lambda state: state["controls"]["ruler"][2] < 1000)
        self.drag(self.place("split.left"), (200, 300))
        self.keys("b")
        self.quit()
        self.assertTrue(json.loads((self.folder / "sinew/settings.json").read_text())["bones"])

        self.start("--time", 0, "--screenshot", self.folder / "last.png")
        self.assertAlmostEqual(self.place("split.left")[0], 200, delta=2)
        for control in ("menu/File", "menu/Open recent", "recent/first.bvh"):
            self.click(control)
        self.wait(files=[str(first)])
        self.quit()
        self.assertEqual(pixels(self.folder / "last.png").shape, (640, 1000, 3))

    def test_a_scripted_run_ends_by_itself_with_the_status_of_a_command(self):
        self.sinew("--quit-after", 2, "--screenshot", self.folder / "a.png")
        self.assertGreater(pixels(self.folder / "a.png").std(), 10)
        self.sinew(self.write("empty.fbx", ""), status=3)
        self.sinew("--clip", "Fly", status=2)
        self.env["MESA_GL_VERSION_OVERRIDE"] = "2.1"
        self.assertIn("OpenGL 3.3", self.sinew("--quit-after", 1, status=4).stderr)
