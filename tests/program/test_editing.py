"""Clip edits and the way to an engine, from the command line and with the mouse."""
import json

import driver
import numpy as np
from bvh import read_bvh
from common import DEMO, ProgramTest, changed_share, swinging_bvh


class EditFlags(ProgramTest):
    def json_of(self, *arguments):
        return json.loads(self.sinew(*arguments, "--json").stdout)

    def test_a_trim_goes_by_frame_numbers_and_a_name_makes_a_new_clip(self):
        take = self.write("take.bvh", swinging_bvh())
        flags = [take, "--unit", 0.01, "--trim", "take=10:40,name=Part", "--trim", "take=50:60"]
        clips = self.json_of("info", *flags)["clips"]
        spans = [(clip["name"], clip["first_frame"], round(30 * clip["duration"])) for clip in clips]
        self.assertEqual(spans, [("take", 50, 10), ("Part", 10, 30)])
        shoulder = self.json_of("pose", *flags, "--clip", "Part", "--time", 0.1)["joints"][0]
        np.testing.assert_allclose(shoulder["position"], [0.13, 1, 0], atol=1e-5)

    def test_wrong_edits_are_refused_with_their_cause(self):
        take = self.write("take.bvh", swinging_bvh())
        for *flags, part in [
            ("--trim", "take=10:99", "has frames 0 to 60"),
            ("--trim", "take=9:3", "Walk=10:42"),
            ("--trim", "take=1:2,name=take", "already"),
            ("--smooth", "take=2", "from 0 to 1"),
            ("--lock-feet", "tak", "'take'"),
            ("--find-loop", "take,shortest=9", "no loop"),
        ]:
            self.assertIn(part, self.sinew("info", take, *flags, status=2).stderr)

    def test_smoothing_says_how_far_it_has_moved_the_bones(self):
        take = self.write("take.bvh", swinging_bvh(pop_at=30))
        done = self.sinew("info", take, "--unit", 0.01, "--smooth", "all=1", "--json")
        self.assertIn("'Hand' 30 mm at frame 30", done.stderr)
        # The pop of 8° moves the hand by 35 mm, and most of that is taken out.
        self.assertTrue(25 < json.loads(done.stdout)["clips"][0]["edit"]["smoothing_mm"][1] < 35)

    def test_one_command_makes_the_folder_and_a_file_for_each_clip(self):
        out = self.folder / "out/Hero.fbx"
        done = self.json_of("export", DEMO, "--remove-clip", "Idle", "--rename", "Run=Sprint", "-o", out,
                            "--clip-fps", "all=24", "--root-motion", "root-joint", "--split", "--no-mesh")
        names = ["Hero@Walk.fbx", "Hero@Sprint.fbx", "Hero@Wave.fbx", "Hero@Twist.fbx"]
        self.assertEqual(done["files"], [str(out.parent / name) for name in names])
        self.assertCountEqual([file.name for file in out.parent.iterdir()], names)
        info = self.json_of("info", out.parent / names[1])
        self.assertEqual([(clip["name"], clip["fps"]) for clip in info["clips"]], [("Sprint", 24)])
        self.assertEqual(info["meshes"], [])

    def test_bvh_holds_the_poses_of_one_clip(self):
        out = self.folder / "walk.bvh"
        self.assertIn("--split", self.sinew("export", DEMO, "-o", out, status=2).stderr)
        self.assertIn("Meshes, materials", self.sinew("export", DEMO, "--clip", "Walk", "-o", out).stderr)
        frame_time, positions = read_bvh(out, 0.01)
        self.assertAlmostEqual(frame_time, 1 / 30)
        joints = self.json_of("pose", DEMO, "--clip", "Walk", "--time", 0.4)["joints"]
        shared = [joint for joint in joints if joint["name"] in positions]
        self.assertGreater(len(shared), 40)
        for joint in shared:
            np.testing.assert_allclose(positions[joint["name"]][12], joint["position"], atol=1e-4)


class EditPanel(driver.WindowTest):
    def test_cut_loop_name_and_export(self):
        self.start(self.write("take.bvh", swinging_bvh(frames=301)), "--time", 1)
        self.click("tab.edit")
        self.keys("i")
        self.click("edit/copy_range")
        self.wait(clip="take_30-300", last_frame=270)
        self.click("edit/find_loop")
        # The elbow's period is 20 pi frames.
        self.wait(clip="take_30-300_loop", last_frame=63)
        self.keys("F2")
        self.type("Swing 100%##")
        self.keys("Return")
        self.wait(clip="Swing 100%##")
        self.click("clip/take_30-300", held="shift")
        self.wait(selected_clips=[1, 2])
        self.clicks("edit/fps", "edit/fps/60 fps")
        self.wait(last_frame=126)
        self.keys("ctrl+z")
        self.wait(last_frame=63)
        self.keys("ctrl+shift+z")
        self.click("edit/export_selected")
        self.clicks("export.format/FBX", "export.split", "dialog.name")
        self.type("Arm")
        self.keys("Return")
        self.wait(lambda state: (state["notice"] or "").startswith("Exported 2 files"))
        self.assertCountEqual([file.name for file in self.folder.glob("*.fbx")],
                              ["Arm@take_30-300.fbx", "Arm@Swing 100%##.fbx"])
        self.assertEqual([edit.get("fps") for edit in self.save_scene("arm")["clip_edits"]], [60, 60])
        again = self.sinew("export", self.folder / "arm.scene.json", "--split", "-o", self.folder / "Arm.bvh")
        self.assertIn("with 3 animations", again.stdout)
        self.click("clip/Swing 100%##")
        self.click("edit/delete")
        self.wait(clip="take", clip_edits=1)

    def test_a_finding_is_mended_with_one_click_and_measured_again(self):
        self.start(self.write("walk.bvh", swinging_bvh(frames=50)))
        self.click("tab.check")
        findings = self.wait(lambda state: "loop-pop" in state.get("findings", []))["findings"]
        self.click(f"check/finding{findings.index('loop-pop')}/mend")
        state = self.wait(lambda state: state["clip_edits"] and "loop-pop" not in state.get("findings", []))
        self.assertIn("now 0.0 mm", state["notice"])
        self.keys("ctrl+z")
        self.wait(lambda state: "loop-pop" in state.get("findings", []))

    def test_an_added_root_joint_changes_nothing_that_is_drawn(self):
        model = self.folder / "tube.fbx"
        self.sinew("export", DEMO.parents[1] / "tests/data/version1.sinew", "-o", model)
        self.start(model, "--time", 0.5, "--joint", "j1", "--view", "weights", "--curves")
        self.click("tab.edit")
        before = self.picture()
        self.clicks("edit/section.range", "edit/section.motion")
        self.clicks("edit/root_mode", "edit/root_mode/On a root joint")
        self.wait(lambda state: "root" in state["joints"], selected="j1")
        self.assertLess(changed_share(before, self.picture()), 0.002)
