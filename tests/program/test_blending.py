import json
import shutil

import driver
import numpy as np
from common import DEMO, ROOT, ProgramTest, changed_share


class BlendFlags(ProgramTest):
    def joints(self, *arguments, file=DEMO):
        pose = json.loads(self.sinew("pose", file, *arguments, "--json").stdout)
        return {joint["name"]: np.array(joint["position"]) for joint in pose["joints"]}

    def assert_same(self, first, second, names=None):
        for name in names or first:
            np.testing.assert_allclose(first[name], second[name], atol=1e-5, err_msg=name)

    def test_weights_are_normalized_and_one_clip_is_itself_in_step_or_not(self):
        walk = self.joints("--clip", "Walk", "--time", 0.4)
        self.assert_same(walk, self.joints("--blend", "Run=0", "--blend", "Walk=7", "--time", 0.4))
        self.assert_same(
            walk,
            self.joints("--blend", "Run=0", "--blend", "Walk=7", "--time", 0.4, "--sync"),
            ["Root", "Head", "LeftFoot"],
        )
        mixed = self.joints("--blend", "Walk=3", "--blend", "Run=1", "--time", 0.4)
        self.assertAlmostEqual(mixed["Root"][2], 0.4 * (0.75 * 1.3 + 0.25 * 3.5), 4)

    def test_a_synced_blend_covers_the_mean_stride_in_the_mean_time(self):
        seconds = 6 * (1 + 2 / 3) / 2
        root = self.joints("--blend", "Walk=1", "--blend", "Run=1", "--sync", "--time", seconds)["Root"]
        self.assertAlmostEqual(root[2], 6 * (1.3 + 3.5 * 2 / 3) / 2, 3)

    def test_a_masked_layer_leaves_the_legs(self):
        walk = self.joints("--clip", "Walk", "--time", 0.9)
        for layer in ("Wave,mask=RightShoulder", "Wave,weight=0.8,mask=RightShoulder,additive"):
            waving = self.joints("--clip", "Walk", "--time", 0.9, "--layer", layer)
            self.assert_same(walk, waving, ["LeftFoot", "Head", "LeftHand"])
            self.assertGreater(waving["RightHand"][1], walk["RightHand"][1] + 0.2)

    def test_root_motion_is_kept_removed_or_carried_on(self):
        for mode, metres in [("keep", 1.3), ("in-place", 0), ("travel", 3.25)]:
            self.assertAlmostEqual(
                self.joints("--clip", "Walk", "--time", 2.5, "--root-motion", mode)["Root"][2], metres, 4
            )

    def test_the_demo_scene_runs_at_the_speed_that_it_is_given(self):
        scene = ROOT / "assets/demo.scene.json"
        self.assertEqual(self.sinew("info", scene).stderr, "")
        first, second = (
            self.joints("--parameter", "speed=3.5", "--time", time, file=scene)["Root"] for time in (2, 4)
        )
        self.assertAlmostEqual(second[2] - first[2], 7, 3)

    def test_wrong_usage(self):
        for flags in (
            ["--blend", "Walk"],
            ["--blend", "Walk=-1"],
            ["--blend", "Walk=0"],
            ["--blend", "Fly=1"],
            ["--sync"],
            ["--layer", "Wave,mask=Wing"],
            ["--layer", "Wave,weight=2"],
            ["--layer", "Wave,speed=2"],
            ["--root-motion", "off"],
            ["--parameter", "speed=1"],
            ["--clip", "Run", "--blend", "Walk=1"],
        ):
            self.sinew("pose", DEMO, *flags, status=2)
        self.sinew("pose", self.write("a.scene.json", '{"files": ["gone.fbx"]}'), status=3)


class BlendWindow(driver.WindowTest):
    def test_the_demo_is_steered_from_the_keyboard(self):
        self.start()
        self.xdotool("keydown", "w")
        self.wait(lambda state: state["root"][1] > 0.5, influences=4)
        self.xdotool("keydown", "shift", "keydown", "a", "keydown", "e")
        self.wait(lambda state: state["root"][2] > 30, parameters={"speed": 3.5, "turn": 110, "wave": 1})
        self.xdotool("keyup", "w", "keyup", "a", "keyup", "e", "keyup", "shift")
        self.wait(parameters={"speed": 0, "turn": 0, "wave": 0}, unsaved=False)
        self.keys("Home")
        self.wait(root=[0, 0, 0])

    def test_build_a_space_undo_and_save_when_asked(self):
        self.start(shutil.copy(DEMO, self.folder / "Hero.fbx"), "--clip", "Walk")
        for control in ("tab.blend", "new/Blend space 1D", "editor/add_clip", "editor/add_clip/Run"):
            self.click(control)
        self.keys("Home")
        self.wait(clip="Blend graph", playing=False, unsaved=True)
        walking = self.picture()
        self.drag(self.place("editor/pad", 0.5), self.place("editor/pad", 0.99))
        self.wait(parameters={"x": 1})
        self.assertGreater(changed_share(walking, self.picture()), 0.01)
        self.keys("ctrl+z")
        self.wait(parameters={"x": 0})
        self.keys("ctrl+shift+z")
        self.wait(parameters={"x": 1})

        self.keys("ctrl+q")
        self.click("unsaved.cancel")
        self.wait(lambda state: "unsaved.cancel" not in state["controls"])
        self.keys("ctrl+q")
        self.click("unsaved.save")
        self.click("dialog.confirm")
        self.assertEqual(self.process.wait(driver.PATIENCE), 0)
        self.start(self.folder / "Hero.scene.json")
        self.wait(clip="Blend graph", parameters={"x": 1}, unsaved=False)

    def test_states_and_masks_are_edited_with_the_mouse(self):
        self.start("--time", 0)
        self.click("section.parameters")
        self.wait(lambda state: "add_parameter" not in state["controls"])
        self.clicks("node/Legs", "editor/show_states")
        self.drag(self.place("graph/state/-1/link"), self.place("graph/state/0/box"))
        self.wait(lambda state: "graph/transitions/Any → Idle" in state["controls"])
        self.click("page.graph")
        self.wait(page=None)
        self.click("node/Layers")
        plain = self.picture()
        self.click("editor/input/1/edit_mask")
        self.click("mask/Spine", 0.99)
        self.wait(lambda _: changed_share(plain, self.picture()) > 0.03)
        graph = self.save_scene("mine")["graph"]
        self.assertIn({"joint": "Spine", "weight": 1}, graph["masks"][0]["joints"])
        self.assertEqual(graph["nodes"][6]["transitions"][2]["to"], "Idle")


class GraphCanvas(driver.WindowTest):
    def test_it_pans_zooms_and_holds_whole_names(self):
        scene = json.loads((ROOT / "assets/demo.scene.json").read_text())
        long = "Move over the ground at any speed between a walk and a run"
        graph = json.loads(json.dumps(scene["graph"]).replace('"Move"', json.dumps(long)))
        file = self.write("a.scene.json", json.dumps({"files": [str(DEMO)], "graph": graph}))
        self.start(file, "--time", 0)
        self.click("page.graph")

        def width(name):
            left, _, right, _ = self.wait()["controls"]["graph/node/" + name]
            return right - left

        walk = self.place("graph/node/Walk")
        self.assertGreater(width(long), 3 * width("Walk"))
        corner = self.place("graph/canvas", 0.02, 0.95)
        self.drag(corner, (corner[0] + 40, corner[1] - 10))
        self.wait(lambda _: self.place("graph/node/Walk") == (walk[0] + 40, walk[1] - 10))
        before, zoom = width("Walk"), self.wait()["graph_zoom"]
        self.click("graph/node/Walk", button=4)
        self.wait(lambda state: state["graph_zoom"] > zoom)
        self.assertAlmostEqual(width("Walk") / before, 1.2, delta=0.01)
        self.assertAlmostEqual(self.place("graph/node/Walk")[0], walk[0] + 40, delta=1)
        self.click("graph/fit")
        self.wait(lambda _: self.place("graph/node/Walk") == walk)

    def test_weights_are_live_and_parameters_stay_while_a_transition_is_edited(self):
        self.start("--time", 1, "--graph")
        idle = self.picture("graph/node/Walk")
        self.clicks("graph/machine/Legs", "graph/arrow/0")
        self.place("graph/transition/condition/0/value")
        self.click("graph/parameter/speed/value", 0.4)
        self.wait(lambda state: 1.3 < state["parameters"]["speed"] < 1.5 and not state["recorded"]["speed"])
        self.click("graph/tree")
        self.place("graph/node/Walk")
        self.assertGreater(changed_share(idle, self.picture("graph/node/Walk")), 0.5)

    def test_only_record_records(self):
        self.start("--time", 5, "--graph")
        self.click("graph/record")
        self.wait(recording=True)
        self.click("graph/parameter/wave/value", 0.97)
        self.wait(lambda state: state["recorded"]["wave"] == 1 and state["parameters"]["wave"] > 0.9)
        self.clicks("graph/record", "first_frame")
        self.wait(lambda state: state["parameters"]["wave"] == 0, recording=False)
        self.click("graph/parameter/wave/value", 0.5)
        self.click("last_frame")
        self.wait(lambda state: abs(state["parameters"]["wave"] - 0.5) < 0.02, frame=300)
        self.click("graph/parameter/wave/release")
        self.wait(lambda state: state["parameters"]["wave"] > 0.9 and state["recorded"]["wave"] == 1)
