import json

import driver
import numpy as np
from common import DEMO, ProgramTest, bvh, changed_share, pixels


class CompressCommand(ProgramTest):
    def json(self, *arguments):
        return json.loads(self.sinew(*arguments, "--json").stdout)

    def joints(self, file, *arguments):
        joints = self.json("pose", file, "--clip", "Run", "--time", 0.2, *arguments)["joints"]
        return np.array([joint["position"] for joint in joints])

    def test_the_file_opens_in_every_command_and_poses_within_the_bound(self):
        output = self.folder / "hero.sinew"
        clips = self.json("compress", DEMO, "--error-mm", 2, "-o", output)["clips"]
        self.assertEqual(self.json("info", output), self.json("info", DEMO))
        self.assertTrue(all(c["max_error_mm"] <= 2 and c["bytes"] < c["raw_bytes"] / 10 for c in clips))
        miss = np.linalg.norm(self.joints(output) - self.joints(DEMO), axis=1).max()
        self.assertTrue(2e-4 < miss <= 2e-3, miss)
        np.testing.assert_array_equal(self.joints(output), self.joints(DEMO, "--error-mm", 2))
        for file in (output, DEMO):
            picture = self.folder / f"{file.stem}.png"
            self.sinew("render", file, "--clip", "Run", "--size", "300x300", "-o", picture)
        pictures = [pixels(self.folder / name) for name in ("hero.png", "demo.png")]
        self.assertLess(changed_share(*pictures), 0.01)
        self.assertEqual(len(self.json("bench", output, "--seconds", 0, "--crowd", 1)["cases"]), 3)

    def test_what_remains_between_frames_is_said_and_bound_by_the_flag(self):
        output = self.folder / "hero.sinew"
        self.assertIn("--between-frames", self.sinew("compress", DEMO, "-o", output).stdout)
        bound = self.sinew("compress", DEMO, "--between-frames", "-o", output)
        self.assertNotIn("--between-frames", bound.stdout)
        for time in (0.111, 0.25, 0.32):
            poses = [self.json("pose", file, "--clip", "Run", "--time", time) for file in (DEMO, output)]
            raw, decoded = (np.array([joint["position"] for joint in pose["joints"]]) for pose in poses)
            self.assertLess(np.linalg.norm(raw - decoded, axis=1).max(), 1e-4)

    def test_a_scene_gives_the_options_and_flags_override_them(self):
        leg = self.write("leg.bvh", bvh())
        stages = dict.fromkeys(["constants", "linear", "spline", "16-bit", "variable", "waves"], False)
        text = json.dumps({"files": [leg.name], "compression": {"stages": stages}})
        scene = self.write("a.scene.json", text)
        plain = self.json("compress", scene, "-o", self.folder / "a.sinew")["clips"][0]
        self.assertGreater(plain["bytes"], plain["raw_bytes"])
        small = self.json("compress", scene, "--stages", "constants,linear", "-o", self.folder / "a.sinew")
        self.assertLess(small["clips"][0]["bytes"], plain["bytes"] - 150)

    def test_wrong_values_and_places_are_refused_and_write_nothing(self):
        leg, output = self.write("leg.bvh", bvh()), self.folder / "a.sinew"
        for flag, value, remedy in [
            ("--error-mm", 0, "0.0001 to 1000"),
            ("--stages", "zip", "waves"),
            ("--distance-mm", "Knie=5", "Knee"),
            ("--distance-mm", "far", "skin"),
        ]:
            self.assertIn(remedy, self.sinew("compress", leg, flag, value, "-o", output, status=2).stderr)
        self.assertIn(".sinew", self.sinew("compress", leg, "-o", leg, status=2).stderr)
        nowhere = self.folder / "no/a.sinew"
        self.assertIn("folder", self.sinew("compress", leg, "-o", nowhere, status=3).stderr)
        self.assertEqual(list(self.folder.iterdir()), [leg])

    def test_a_damaged_or_newer_file_is_refused_by_name(self):
        output = self.folder / "a.sinew"
        self.sinew("compress", self.write("leg.bvh", bvh()), "-o", output)
        data = output.read_bytes()
        for spoilt, cause in [
            (data[:-9], "cut short"),
            (data[:-9] + bytes([data[-9] ^ 1]) + data[-8:], "checksum"),
            (data[:8] + b"\x63" + data[9:], "Update Sinew"),
        ]:
            message = self.sinew("info", self.write("b.sinew", spoilt), status=3).stderr
            self.assertIn("b.sinew", message)
            self.assertIn(cause, message)


class CompressWindow(driver.WindowTest):
    def settled(self, bound):
        return self.wait(lambda state: state.get("compression", {}).get("error_mm") == bound)

    def test_the_panel_flags_an_error_between_frames_and_bounds_it(self):
        self.start(DEMO, "--clip", "Run", "--time", 0, "--error-mm", 0.1)
        self.wait(lambda state: "compress/over_between" in state["controls"])
        self.click("compress/between")
        self.wait(lambda state: "compress/over_between" not in state["controls"])
        self.keys("ctrl+z")
        self.wait(lambda state: "compress/over_between" in state["controls"])

    def test_the_panel_compresses_shows_where_and_saves(self):
        self.start(DEMO, "--clip", "Run", "--time", 0)
        raw = self.picture()
        self.click("tab.compress")
        self.click("compress/bound/10")
        coarse = self.settled(10)["compression"]
        self.click("compress/error", along=0.995)
        state = self.wait(lambda state: state["compression"]["error_mm"] > 80)
        self.assertLess(state["compression"]["bytes"], coarse["bytes"])
        decoded = self.picture()
        self.assertGreater(changed_share(raw, decoded), 0.01)
        for switch in ("compress/ghost", "compress/heat"):
            self.click(switch)
            self.assertGreater(changed_share(decoded, self.picture()), 0.005)
            self.click(switch)
        self.keys("ctrl+z")
        self.assertEqual(self.settled(10)["compression"], coarse)

        self.click("compress/errors", along=0.02)
        self.wait(lambda state: state["selected"])
        self.click("compress/constants")
        self.wait(lambda state: state["compression"]["bytes"] > coarse["bytes"])
        self.click("compress/save")
        self.wait(lambda state: "dialog.confirm" in state["controls"])
        self.keys("ctrl+a")
        self.type(self.folder / "demo")
        self.click("dialog.confirm")
        self.wait(notice="Saved demo.sinew.")
        saved = json.loads(self.sinew("info", self.folder / "demo.sinew", "--json").stdout)
        self.assertIn("Run", [clip["name"] for clip in saved["clips"]])
