import json

import driver
import numpy as np
from common import DEMO, ProgramTest, bvh, changed_share, pixels


def waving_bvh():
    """A T-pose of 1.7 m whose left arm swings from the side to straight ahead in a second."""
    def chain(*joints):
        if not joints:
            return "End Site\n{\nOFFSET 0 0 0.01\n}\n"
        name, offset = joints[0]
        channels = "CHANNELS 1 Yrotation\n" if name == "upperarm_l" else ""
        return f"JOINT {name}\n{{\nOFFSET {offset}\n{channels}{chain(*joints[1:])}}}\n"

    legs = arms = ""
    for side, sign in (("l", ""), ("r", "-")):
        legs += chain((f"thigh_{side}", f"{sign}0.1 0 0"), (f"calf_{side}", "0 -0.4 0"),
                      (f"foot_{side}", "0 -0.4 0"), (f"ball_{side}", "0 -0.08 0.15"))
        arms += chain((f"upperarm_{side}", f"{sign}0.2 0.2 0"), (f"lowerarm_{side}", f"{sign}0.3 0 0"),
                      (f"hand_{side}", f"{sign}0.25 0 0"))
    chest = f"JOINT chest\n{{\nOFFSET 0 0.3 0\n{arms}{chain(('head', '0 0.4 0'))}}}\n"
    return (f"HIERARCHY\nROOT pelvis\n{{\nOFFSET 0 0.9 0\n{legs}{chest}}}\n"
            "MOTION\nFrames: 3\nFrame Time: 0.5\n0\n-45\n-90\n")


class RetargetCommands(ProgramTest):
    def setUp(self):
        super().setUp()
        self.wave = self.write("wave.bvh", waving_bvh())

    def json(self, *arguments):
        return json.loads(self.sinew(*arguments, "--json").stdout)

    def joints(self, *arguments):
        return {j["name"]: np.array(j["position"]) for j in self.json("pose", *arguments)["joints"]}

    def assert_arm(self, side, direction, *flags):
        joints = self.joints(DEMO, self.wave, "--clip", "wave", "--time", 1, *flags)
        arm = joints[side + "ForeArm"] - joints[side + "Arm"]
        np.testing.assert_allclose(arm / np.linalg.norm(arm), direction, atol=0.01)

    def test_a_clip_of_another_rig_plays_and_mirrors(self):
        self.assert_arm("Left", [0, 0, 1])
        self.assert_arm("Right", [-1, 0, 0])
        self.assert_arm("Right", [0, 0, 1], "--mirror", "wave")
        info = self.json("info", DEMO, self.wave)
        self.assertEqual(info["clips"][-1]["binding"], "retargeted")
        self.assertEqual(info["body"]["left_shin"], "LeftLeg")
        never = self.json("info", DEMO, self.wave, "--retarget", "never")
        self.assertEqual(never["clips"][-1]["binding"], "direct")

    def test_a_map_file_is_followed_and_a_bad_one_is_refused(self):
        text = json.dumps({"character": {"turns": {"right_upper_arm": [0, 0, 90]}}})
        self.assert_arm("Right", [0, -1, 0], "--map", self.write("a.sinewmap", text))
        bad = self.write("b.sinewmap", "[")
        self.assertIn("b.sinewmap", self.sinew("info", DEMO, self.wave, "--map", bad, status=3).stderr)
        self.assertIn("wave", self.sinew("pose", DEMO, self.wave, "--mirror", "wav", status=2).stderr)

    def test_an_unmapped_rig_names_what_is_missing(self):
        self.assertIn("left_thigh", self.sinew("info", DEMO, self.write("tail.bvh", bvh("A", "B"))).stderr)

    def test_an_export_holds_what_is_shown(self):
        output, picture = self.folder / "out.glb", self.folder / "a.png"
        shown = [DEMO, self.wave, "--blend", "wave=1", "--blend", "Run=1", "--ik", "RightHand=-0.3,1.4,0.3"]
        self.assertEqual(len(self.json("export", *shown, "-o", output)["animations"]), 1)
        expected, read = self.joints(*shown, "--time", 0.37), self.joints(output, "--time", 0.37)
        for name in expected:
            np.testing.assert_allclose(read[name], expected[name], atol=0.001)
        pictures = []
        for files in (shown, [output]):
            self.sinew("render", *files, "--time", 0.37, "--skinning", "lbs", "--size", "300x300",
                       "-o", picture)
            pictures.append(pixels(picture))
        self.assertLess(changed_share(*pictures), 0.01)

    def test_an_export_takes_all_clips_and_never_replaces_its_input(self):
        output = self.folder / "out.glb"
        written = self.json("export", self.wave, self.write("b.bvh", waving_bvh()), "-o", output)
        self.assertEqual([clip["name"] for clip in written["animations"]], ["wave", "b"])
        self.assertIn("another name", self.sinew("export", output, "-o", output, status=2).stderr)
        self.assertIn(".glb", self.sinew("export", self.wave, "-o", self.folder / "a.obj", status=2).stderr)


class RetargetWindow(driver.WindowTest):
    def save_as(self, name):
        self.wait(lambda state: "dialog.confirm" in state["controls"])
        self.keys("ctrl+a")
        self.type(self.folder / name)
        self.click("dialog.confirm")

    def test_a_dropped_clip_is_retargeted_mirrored_mapped_and_exported(self):
        self.start(DEMO, "--time", 0)
        self.drop(self.write("wave.bvh", waving_bvh()))
        self.wait(binding="retargeted")
        self.keys("k", "End", "Escape")  # Undo takes the notice away, so no picture may hold it.
        self.click("tab.retarget")
        self.wait(source_shown=True, notice=None)
        plain = self.picture()
        self.click("retarget/mirror")
        self.assertGreater(changed_share(plain, self.picture()), 0.003)
        self.keys("ctrl+z")
        self.assertLess(changed_share(plain, self.picture()), 0.001)

        self.click("slot/left_toes")
        self.wait(selected="LeftToeBase")
        self.click("retarget/save_map")
        self.save_as("demo")
        self.wait(notice="Saved demo.sinewmap.")
        saved = json.loads((self.folder / "demo.sinewmap").read_text("utf-8"))
        self.assertEqual(saved["sources"][0]["joints"]["left_shin"], "calf_l")
        self.drop(self.write("b.sinewmap", json.dumps({"character": {"joints": {"hips": ""}}})))
        self.wait(binding="unmapped")
        self.click("retarget/reset")
        self.wait(binding="retargeted")

        self.keys("ctrl+e")
        self.save_as("out")
        self.wait(lambda state: state.get("notice", "").startswith("Exported out.glb"))
        clips = json.loads(self.sinew("info", self.folder / "out.glb", "--json").stdout)["clips"]
        self.assertEqual([(clip["name"], clip["duration"]) for clip in clips], [("wave", 1)])
