import json
import math
import shutil

import driver
import numpy as np
from common import DEMO, ProgramTest, changed_share, pixels
from test_retargeting import waving_bvh


class CameraFlags(ProgramTest):
    def test_a_locked_camera_holds_what_travels_and_turns_still(self):
        def frames(*flags):
            turning = "HIERARCHY\nROOT a\n{\nOFFSET 0 1 0\nCHANNELS 2 Yposition Yrotation\nJOINT b\n{\n"
            motion = "MOTION\nFrames: 2\nFrame Time: 1\n1 0\n2 80\n"
            file = self.write("a.bvh", turning + "OFFSET 1 0 0\n}\n}\n" + motion)
            self.sinew("render", file, "--unit", 1, "--movie", "--frames", 2, "--transparent", *flags,
                       "--size", "100x100", "-o", self.folder / "a.png")
            return [pixels(self.folder / f"a_000{number}.png") for number in (1, 2)]

        self.assertGreater(changed_share(*frames("--lock-camera", "a")), 0.002)
        self.assertEqual(changed_share(*frames("--lock-camera", "a,turn")), 0)
        self.sinew("render", DEMO, "--lock-camera", "Wing", "-o", self.folder / "a.png", status=2)


class Cameras(driver.WindowTest):
    def test_the_gizmo_looks_along_an_axis_at_a_true_scale(self):
        self.start(DEMO, "--clip", "Idle", "--time", 0)
        pose = json.loads(self.sinew("pose", DEMO, "--clip", "Idle", "--json").stdout)
        head = next(joint["position"] for joint in pose["joints"] if joint["name"] == "Head")
        for end, yaw in (("side", 90), ("front", 0), ("front", 180)):
            self.click("view_gizmo/" + end)
            state = self.wait(lambda state: abs(state["camera"]["yaw"] - yaw) < 1e-3, orthographic=True)
            ground, metre = (state["controls"][f"height/{height} m"][1] for height in ("0.0", "1.0"))
            read = (state["joints"]["Head"][1] - ground) / (metre - ground)
            self.assertAlmostEqual(read, head[1], delta=0.01)
        picture, line = self.picture(), round(ground) - self.place("viewport", down=0)[1]
        self.assertGreater(picture[line, 30].min(), picture[line - 5, 30].max() + 60)
        self.click("view_gizmo/top")
        self.wait(lambda state: round(state["camera"]["pitch"]) == 90, orthographic=True)
        x, y = self.place("view_gizmo", 0.15, 0.85)
        self.drag((x, y), (x - 30, y - 60))
        self.wait(lambda state: state["camera"]["pitch"] < 60, orthographic=False)

    def test_the_field_of_view_keeps_the_size_and_is_saved(self):
        self.start(shutil.copy(DEMO, self.folder), "--clip", "Idle", "--time", 0, "--fov", 40)
        before = self.wait()["camera"]
        self.clicks("camera_menu", "camera/fov")
        self.keys("ctrl+a")
        self.type("90")
        self.keys("Return")
        after = self.wait(lambda state: round(state["camera"]["fov"]) == 90)["camera"]
        self.assertAlmostEqual(after["distance"], before["distance"] * math.tan(math.radians(20)), 4)
        self.keys("Escape")
        self.assertAlmostEqual(self.save_scene("wide")["camera"]["field_of_view"], 90, 3)

    def test_a_lock_and_the_face_hold_their_joint_in_place(self):
        def assert_holds(joint):
            self.keys("Home")
            first = self.wait(camera_lock=joint, frame=0)["joints"]
            self.click("ruler", 0.35)
            later = self.wait(frame=7)["joints"]
            self.assertLess(math.dist(first[joint], later[joint]), 0.5)
            self.assertGreater(math.dist(first["Hips"], later["Hips"]), 5)

        self.start(DEMO, "--clip", "Run", "--time", 0)
        self.clicks("camera_menu", "camera/lock")
        self.place("camera/lock.search")
        self.type("leftfoot")
        self.click("camera/lock/LeftFoot")
        self.wait(camera_lock="LeftFoot")
        self.keys("Escape")
        assert_holds("LeftFoot")
        self.clicks("menu/View", "menu/frame_face")
        assert_holds("Head")
        self.click("frame")
        self.wait(camera_lock="")

    def test_leaving_the_retarget_panel_restores_the_camera(self):
        self.start(DEMO, self.write("wave.bvh", waving_bvh()), "--clip", "wave", "--time", 0)
        self.click("viewport", 0.3, button=4)
        self.wait(mouse=list(self.place("viewport", 0.3)))
        before = self.wait()["joints"]["Head"]
        self.click("tab.retarget")
        self.wait(lambda state: math.dist(state["joints"]["Head"], before) > 30, source_shown=True)
        self.click("tab.joint")
        np.testing.assert_allclose(self.wait(source_shown=False)["joints"]["Head"], before, atol=0.01)
