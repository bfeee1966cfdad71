import json
import math

import driver
import numpy as np
from common import DEMO, ROOT, ProgramTest, changed_share

BOTTLE = ROOT / "assets/bottle.gltf"


class _Posing(ProgramTest):
    def pose(self, *arguments):
        pose = json.loads(self.sinew("pose", *arguments, "--json").stdout)
        joints = {joint["name"]: np.array(joint["position"]) for joint in pose["joints"]}
        return joints, [np.array(mesh["positions"]) for mesh in pose["meshes"]]


class IkFlags(_Posing):
    def test_a_hand_reaches_its_target_and_its_bones_keep_their_lengths(self):
        before, _ = self.pose(DEMO, "--clip", "Idle")
        for options in ("", ",solver=ccd,chain=3"):
            after, _ = self.pose(DEMO, "--clip", "Idle", "--ik", "LeftHand=0.3,1.3,0.3" + options)
            np.testing.assert_allclose(after["LeftHand"], [0.3, 1.3, 0.3], atol=1e-4)
            for upper, lower in [("LeftArm", "LeftForeArm"), ("LeftForeArm", "LeftHand")]:
                lengths = [np.linalg.norm(pose[upper] - pose[lower]) for pose in (before, after)]
                self.assertAlmostEqual(*lengths, 5)

    def test_an_arm_points_at_what_it_cannot_reach(self):
        joints, _ = self.pose(DEMO, "--ik", "LeftHand=0,50,0")
        arm = joints["LeftHand"] - joints["LeftArm"]
        self.assertGreater(arm[1] / np.linalg.norm(arm), 0.9999)

    def test_a_chain_that_cannot_work_is_refused_with_the_reason(self):
        self.assertIn("above it", self.sinew("pose", DEMO, "--ik", "Demo=0,1,0", status=2).stderr)
        self.assertIn("LeftHand", self.sinew("pose", DEMO, "--ik", "LeftHnd=0,1,0", status=2).stderr)

    def test_feet_stand_on_a_slope(self):
        flat, _ = self.pose(DEMO, "--clip", "Idle")
        sloped, _ = self.pose(DEMO, "--clip", "Idle", "--ground", "slope,tilt=20,heading=90")
        rise = (flat["LeftFoot"][0] - flat["RightFoot"][0]) * math.tan(math.radians(20))
        self.assertAlmostEqual(sloped["LeftFoot"][1] - sloped["RightFoot"][1], rise, delta=0.002)

    def test_a_prop_is_listed_last_at_its_joint_and_its_scale(self):
        _, alone = self.pose(BOTTLE)
        joints, meshes = self.pose(
            DEMO, "--clip", "Wave", "--time", 1, "--attach", f"{BOTTLE}@RightHand,scale=2"
        )
        distances = np.linalg.norm(meshes[-1] - joints["RightHand"], axis=1)
        np.testing.assert_allclose(distances, 2 * np.linalg.norm(alone[-1], axis=1), atol=1e-5)

    def test_a_scene_that_carries_itself_is_reported(self):
        scene = {
            "files": [str(DEMO)],
            "sockets": [{"name": "Hat", "joint": "Head"}],
            "attachments": [{"name": "Again", "file": "self.scene.json", "socket": "Hat"}],
        }
        done = self.sinew("pose", self.write("self.scene.json", json.dumps(scene)))
        self.assertIn("Attachment 'Again' is left out", done.stderr)


class IkWindow(driver.WindowTest, _Posing):
    def wait_for_hand_at(self, place):
        self.wait(lambda state: math.dist(state["joints"]["RightHand"], place) < 2)

    def test_a_dragged_target_takes_the_hand_along_and_is_saved_and_undone(self):
        scene = self.write("arm.scene.json", json.dumps({"files": [str(DEMO)], "clip": "Idle"}))
        self.start(scene, "--time", 0, "--camera", "0,0")
        self.click("tab.ik")
        self.click("target/R hand")
        start = self.place("marker/0/0")
        end = (start[0] - 50, start[1] - 140)
        self.drag(start, end)
        self.wait_for_hand_at(end)

        # The Y arrow moves it up alone, however the mouse strays.
        arrow = self.place("gizmo/1")
        self.drag(arrow, (arrow[0] + 60, arrow[1] - 30))
        self.wait_for_hand_at((end[0], end[1] - 30))
        self.keys("ctrl+z")
        self.wait_for_hand_at(end)

        self.keys("ctrl+s")
        self.wait(unsaved=False)
        before, _ = self.pose(DEMO, "--clip", "Idle")
        after, _ = self.pose(scene)
        moved = after["RightHand"] - before["RightHand"]
        self.assertAlmostEqual(moved[0] / moved[1], -50 / 140, delta=0.02)
        self.assertAlmostEqual(moved[2], 0, 3)

    def test_a_ring_turns_a_joint_by_hand(self):
        self.start(DEMO, "--clip", "Idle", "--time", 0, "--camera", "0,0", "--joint", "RightArm")
        joints = self.wait()["joints"]
        self.keys("c")
        ring, pivot = np.array(self.place("gizmo/2")), np.array(joints["RightArm"])

        def quarter_turned(point):
            return pivot + [pivot[1] - point[1], point[0] - pivot[0]]

        self.drag(ring, quarter_turned(ring).round().astype(int))
        hand = quarter_turned(joints["RightHand"])
        self.wait(lambda state: math.dist(state["joints"]["RightHand"], hand) < 10)

    def test_a_click_on_the_skin_picks_a_vertex_of_the_bone_under_it(self):
        self.start(DEMO, "--clip", "Idle", "--time", 0, "--camera", "0,0")
        joints = self.wait()["joints"]
        self.click((np.array(joints["LeftLeg"]) + joints["LeftFoot"]) / 2)
        self.wait(lambda state: state["vertex"] is not None, selected="LeftLeg")

    def test_the_demo_looks_at_the_mouse(self):
        self.start("--time", 0, "--camera", "0,0")
        head = self.wait(attachments=1)["joints"]["Head"]
        for side in (-1, 1):
            self.xdotool("mousemove", round(head[0] + 300 * side), round(head[1]))
            self.wait(
                lambda state: side
                * (state["joints"]["LeftEye"][0] + state["joints"]["RightEye"][0] - 2 * head[0])
                > 12
            )

    def test_the_boxes_are_drawn(self):
        self.start(DEMO, "--time", 0)
        plain = self.picture()
        self.keys("shift+b")
        self.wait(lambda state: changed_share(plain, self.picture()) > 0.005)
