import json
import shutil
import time

import driver
import numpy as np
from common import DEMO, ProgramTest, bvh, changed_share, swinging_bvh

SKINNED_WITH_HELPER = (
    'version 1\nnodes\n0 "root" -1\n1 "arm" 0\n2 "helper" 0\nend\nskeleton\ntime 0\n0 0 0 0 0 0 0\n'
    "1 0 0 1 0 0 0\n2 1 0 0 0 0 0\nend\ntriangles\nnone\n"
    + "".join(f"1 {place} 0 1 0 0 0\n" for place in ("0 0 1", "1 0 1", "0 0 2"))
    + "end\n"
)


class _Library(ProgramTest):
    def make_library(self, count):
        (self.folder / "clips").mkdir()
        for number in range(count):
            self.write(f"clips/turn {number:02}.bvh", bvh("rig:Spine", "rig:Tail"))
        shutil.copy(DEMO, self.folder / "clips/Moves.fbx")
        return self.folder / "clips"


class LibraryFlags(_Library):
    def test_a_folder_stands_for_its_clips(self):
        info = json.loads(self.sinew("info", DEMO, self.make_library(2), "--json").stdout)
        names = [clip["name"] for clip in info["clips"]]
        self.assertEqual(names[-3:], ["Twist (Moves)", "turn 00", "turn 01"])
        (self.folder / "empty").mkdir()
        self.assertIn("empty", self.sinew("info", DEMO, self.folder / "empty", status=3).stderr)

    def test_a_removed_clip_is_not_exported(self):
        members = {"files": [str(DEMO)], "removed_clips": ["Idle", "Run"]}
        scene = self.write("a.scene.json", json.dumps(members))
        written = json.loads(self.sinew("export", scene, "-o", self.folder / "a.glb", "--json").stdout)
        self.assertEqual([clip["name"] for clip in written["animations"]], ["Walk", "Wave", "Twist"])


class Clips(driver.WindowTest, _Library):
    def test_a_dropped_folder_is_grouped_by_file_in_a_small_window(self):
        self.start(shutil.copy(DEMO, self.folder / "Hero.fbx"), "--time", 0)
        self.xdotool("windowsize", self.window, 1280, 720)
        self.drop(self.make_library(12))
        self.wait(lambda state: len(state["files"]) == 14)
        self.keys("k", "Escape")
        self.click("clip_file/Moves.fbx")
        self.wait(lambda state: "turn 00" in self.named("clip/", state))
        self.assertGreaterEqual(len(self.named("clip/") + self.named("clip_file/")), 10)
        self.assertNotIn("Walk (Moves)", self.named("clip/"))
        tabs = [self.place("tab." + name) for name in self.named("tab.")]
        self.assertEqual((len(tabs), len({x for x, _ in tabs})), (13, 1))
        left, top, right, bottom = self.wait()["controls"]["viewport"]
        self.assertGreater((right - left) * (bottom - top), 1280 * 720 / 3)

    def test_the_context_menu(self):
        def choose(clip, action):
            self.click("clip/" + clip, button=3)
            self.click("clip_menu/" + action)

        hero = shutil.copy(DEMO, self.folder / "Hero.fbx")
        self.env["DBUS_SESSION_BUS_ADDRESS"] = f"unix:path={self.folder}/no-bus"
        self.start(hero, "--clip", "Wave", "--time", 1.5, "--camera", "0,0")
        self.wait(lambda state: state["joints"]["RightHand"][1] < state["joints"]["LeftHand"][1] - 50)
        choose("Wave", "mirror")
        self.wait(lambda state: state["joints"]["LeftHand"][1] < state["joints"]["RightHand"][1] - 50)
        choose("Run", "show_file")
        self.wait(lambda state: str(hero) in (state["notice"] or ""))
        choose("Wave", "remove")
        self.wait(lambda state: "Wave" not in self.named("clip/", state), clip="Twist")
        self.assertEqual(self.save_scene("less")["removed_clips"], ["Wave"])
        self.click("clips/Empty or removed")
        choose("Wave", "remove")
        self.wait(lambda state: not self.named("clips/", state))
        self.click("clip/Walk")
        choose("Wave", "layer")
        self.wait(clip="Blend graph")

    def test_the_graphs_clip_pickers_have_search(self):
        self.start(shutil.copy(DEMO, self.folder / "Hero.fbx"), "--clip", "Walk", "--time", 0)
        self.clicks("tab.blend", "new/Blend", "editor/add_clip")
        self.place("editor/add_clip.search")
        self.type("wa")
        self.wait(lambda state: self.named("editor/add_clip/", state) == ["Walk", "Wave"])
        self.clicks("editor/add_clip/Wave", "node/Wave", "editor/clip")
        self.place("editor/clip.search")


class Joints(driver.WindowTest):
    def test_bones_are_hidden_by_branch_and_by_their_skin(self):
        self.start(DEMO, "--time", 0, "--bones")
        everything = self.picture()
        self.click("bones/Spine")
        self.wait(lambda state: "LeftHand" not in state["joints"] and "LeftFoot" in state["joints"])
        self.assertGreater(changed_share(everything, self.picture()), 0.002)
        self.click("bones/Spine")
        self.wait(lambda state: "LeftHand" in state["joints"])

    def test_one_switch_hides_the_bones_that_move_no_skin(self):
        self.start(self.write("a.smd", SKINNED_WITH_HELPER), "--unit", 1, "--bones")
        self.wait(lambda state: set(state["joints"]) == {"root", "arm", "helper"})
        self.click("skin_bones")
        self.wait(lambda state: set(state["joints"]) == {"root", "arm"})
        self.assertNotIn("helper", self.named("joint/"))

    def test_the_joint_panel_has_the_files_numbers_and_they_can_be_typed(self):
        arm = self.write("arm.bvh", swinging_bvh())
        self.start(arm, "--unit", 0.01, "--time", 0, "--joint", "Elbow")
        for field, text in (("joint.position/x", 40), ("joint.rotation/z", 90)):
            self.click(field)
            self.keys("ctrl+a")
            self.type(text)
            self.keys("Return")
        self.place("joint.reset")
        self.save_scene("posed")
        pose = json.loads(self.sinew("pose", self.folder / "posed.scene.json", "--json").stdout)
        np.testing.assert_allclose(pose["joints"][2]["position"], [0.4, 1.25, 0], atol=1e-4)
        self.click("joint.reset")
        self.wait(lambda state: "joint.reset" not in state["controls"])

    def test_a_new_target_has_a_pole_that_keeps_the_elbow_down(self):
        self.start(DEMO, "--clip", "Idle", "--time", 0, "--camera", "-90,0", "--ortho")
        self.clicks("tab.ik", "target/R hand")
        shoulder = self.wait(lambda state: "marker/1/0" in state["controls"])["joints"]["RightArm"]
        place = (round(shoulder[0]) + 90, round(shoulder[1]) - 30)
        self.drag(self.place("marker/0/0"), place)
        joints = self.wait(lambda state: abs(state["joints"]["RightHand"][1] - place[1]) < 2)["joints"]
        self.assertGreater(joints["RightForeArm"][1], shoulder[1] + 10)


class Finding(driver.WindowTest):
    def find(self, text):
        self.keys("ctrl+k")
        self.place("palette.search")
        self.type(text)

    def test_the_palette_finds_actions_choices_panels_and_clips(self):
        self.start(DEMO, "--time", 0)
        self.clicks("menu/Help", "menu/palette")
        self.place("palette.search")
        self.type("skin dual")
        self.click("palette/Dual quaternion skinning")
        self.wait(skinning="dqs")
        for text, expected in (
            ("wireframe", {"view": "wireframe"}),
            ("evening", {"environment": "evening"}),
            ("relink", {"tab": "materials"}),
            ("pops", {"page": "curves"}),
            ("play twist", {"clip": "Twist"}),
        ):
            self.find(text)
            self.keys("Return")
            self.wait(**expected)
        self.find("from the")
        self.keys("Down", "Return")
        self.wait(lambda state: round(state["camera"]["yaw"]) == 90)

    def test_a_tooltip_does_not_cover_the_panel_that_was_just_opened(self):
        self.start(DEMO, "--time", 0)
        for control in ("tab.ik", "page.curves"):
            self.xdotool("mousemove", *self.place(control))
            self.place("tooltip")
            self.click(control)
            self.wait(lambda state: "tooltip" not in state["controls"])
            time.sleep(1)  # Twice what a tooltip waits.
            self.assertNotIn("tooltip", self.wait()["controls"])
