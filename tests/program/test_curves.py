import json
import math

import driver
import numpy as np
from common import DEMO, ProgramTest, swinging_bvh


class _Sampling(ProgramTest):
    def json(self, *arguments):
        return json.loads(self.sinew(*arguments, "--json").stdout)

    def posed(self, joint, time, *arguments):
        """Its matrix in the world, and in its parent's space."""
        joints = self.json("pose", *arguments, "--time", time)["joints"]
        own = next(one for one in joints if one["name"] == joint)
        world, parent = (np.reshape(one["matrix"], (4, 4)).T for one in (own, joints[own["parent"]]))
        return world, np.linalg.inv(parent) @ world


def matrix_of(x, y, z, w):
    return 2 * np.array([
        [0.5 - y * y - z * z, x * y - z * w, x * z + y * w],
        [x * y + z * w, 0.5 - x * x - z * z, y * z - x * w],
        [x * z - y * w, y * z + x * w, 0.5 - x * x - y * y],
    ])


class CurvesCommand(_Sampling):
    def test_curves_agree_with_pose_whatever_the_scene_does(self):
        for flags in (
            ["--clip", "Walk"],
            ["--blend", "Walk=1", "--blend", "Run=2", "--sync"],
            ["--clip", "Wave", "--ik", "RightHand=-0.3,1.2,0.3"],
            ["--clip", "Run", "--error-mm", 5, "--mirror", "Run"],
        ):
            expected = self.posed("RightForeArm", 0.4, DEMO, *flags)
            for space, matrix in zip((["--world"], []), expected):
                result = self.json("curves", DEMO, *flags, *space, "--joint", "RightForeArm", "--quaternion")
                values = [curve["values"][12] for curve in result["curves"]]
                np.testing.assert_allclose(values[:3], matrix[:3, 3], atol=1e-5, err_msg=str(flags))
                np.testing.assert_allclose(matrix_of(*values[3:7]) * values[7:], matrix[:3, :3], atol=1e-4)

    def test_a_table_has_the_columns_of_the_file_and_a_pop_is_listed(self):
        arm = self.write("arm.bvh", swinging_bvh(pop_at=41))
        table = self.sinew("curves", arm, "--unit", 0.01, "--joint", "Elbow").stdout
        titles, *rows = (line.split("\t") for line in table.splitlines())
        row = dict(zip(titles, map(float, rows[10])))
        self.assertAlmostEqual(row["Elbow Rotation Z (°)"], 30 * math.sin(1), 3)
        self.assertAlmostEqual(row["Elbow Position X (cm)"], 30, 3)
        (pop,) = self.json("curves", arm, "--unit", 0.01)["pops"]
        self.assertEqual((pop["joint"], pop["frame"], round(pop["size"], 1)), ("Elbow", 41, 8))

    def test_wrong_usage(self):
        for flags in (["--joint", "Wing"], ["--shape", "Wing"], ["--source"], ["--show", "jerk"]):
            self.sinew("curves", DEMO, *flags, status=2)


class CurvesWindow(driver.WindowTest, _Sampling):
    def value(self, curve):
        return self.wait(lambda state: curve in state["curves"])["curves"][curve]["value"]

    def test_a_planted_pop_is_found_read_and_isolated(self):
        self.start(self.write("arm.bvh", swinging_bvh(301, pop_at=141)), "--unit", 0.01, "--time", 0)
        self.clicks("page.curves", "curves/pop/Elbow")
        self.wait(selected="Elbow", frame=141, keys=301)
        self.assertAlmostEqual(self.value("Elbow Rotation Z"), 30 * math.sin(14.1) + 8, 2)
        # Off by 8° for one frame of 30 a second, it changes its speed by twice 240°/s in that frame.
        self.click("curves/derivative/Acceleration")
        self.assertAlmostEqual(self.value("Elbow Rotation"), 2 * 240 * 30, delta=300)
        self.click("curves/derivative/Speed")
        self.wait(lambda state: "°/s" in state["plots"])
        self.assertAlmostEqual(self.value("Elbow Rotation"), 240, delta=8)

        self.clicks("curves/derivative/Value", "curves/frame")
        self.wait(lambda state: "°" in state["plots"] and round(state["shown_frames"][1]) == 300)
        self.xdotool("mousemove", *self.place("curves/°/plot", 1 / 3))
        readout = self.wait(lambda state: state["plots"]["°"]["readout"])["plots"]["°"]["readout"]
        self.assertIn("Frame 100", readout)
        self.assertIn(f"Elbow Rotation Z  {30 * math.sin(10):.2f} °", readout)

    def test_several_joints_isolating_zooming_and_resizing(self):
        self.start(self.write("arm.bvh", swinging_bvh()), "--unit", 0.01, "--time", 1, "--curves")
        self.click("joint/Elbow")
        self.click("joint/Shoulder", held="ctrl")
        self.wait(lambda state: list(state["curves"]) == ["Elbow Rotation Z", "Shoulder Position X"])
        self.assertEqual(self.wait()["curves"]["Shoulder Position X"]["unit"], "cm")
        self.assertAlmostEqual(self.value("Shoulder Position X"), 30, 2)
        self.click("curves/channel/Rotation Z")
        self.wait(lambda state: list(state["plots"]) == ["°"])

        self.click("curves/°/plot", button=4)
        self.wait(lambda state: np.allclose(state["shown_frames"], [7.5, 52.5], atol=0.1))
        self.click("ruler", 0)
        self.wait(frame=8)
        self.assertAlmostEqual(self.place("ruler", 0)[0], self.place("curves/°/plot", 0)[0], delta=1)
        span = np.ptp(self.wait()["plots"]["°"]["range"])
        self.click("curves/°/axis", button=4)
        self.wait(lambda state: abs(np.ptp(state["plots"]["°"]["range"]) / span - 0.75) < 0.01)
        self.keys("f")
        self.wait(lambda state: np.allclose(state["shown_frames"], [0, 60], atol=0.01))

        x, y = self.place("split.bottom")
        top = self.place("curves/°/plot", down=0)[1]
        self.drag((x, y), (x, y - 100))
        self.wait(lambda _: abs(self.place("curves/°/plot", down=0)[1] - top + 100) < 3)
        self.click("page.curves")
        self.wait(page=None, curves={})

    def test_they_agree_with_pose_and_lie_over_their_source(self):
        flags = [DEMO, "--clip", "Wave", "--ik", "RightHand=-0.3,1.2,0.3"]
        self.start(*flags, "--time", 1, "--joint", "RightHand", "--curves")
        self.click("curves/space/World")
        self.wait(lambda state: "m" in state["plots"] or "°" in state["plots"])
        self.click("curves/source")
        state = self.wait(lambda state: "RightHand Position X" in state["source_curves"])
        names = [f"RightHand Position {axis}" for axis in "XYZ"]
        for shown, arguments in (
            ([state["curves"][name]["value"] for name in names], flags),
            ([state["source_curves"][name] for name in names], flags[:3]),
        ):
            np.testing.assert_allclose(shown, self.posed("RightHand", 1, *arguments)[0][:3, 3], atol=1e-5)

        self.click("curves/rotation/Quat")
        self.value("RightHand Rotation W")
        turn = matrix_of(*(self.value(f"RightHand Rotation {axis}") for axis in "XYZW"))
        np.testing.assert_allclose(turn, self.posed("RightHand", 1, *flags)[0][:3, :3], atol=1e-4)

    def test_a_shape_is_picked_by_search(self):
        self.start(DEMO, "--clip", "Idle", "--time", 0, "--morph", "jawOpen=0.25", "--curves")
        self.click("curves/shapes")
        self.place("curves/shapes.search")
        self.type("jawop")
        self.keys("Return")
        self.assertEqual(self.value("jawOpen"), 0.25)
