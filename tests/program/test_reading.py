"""The choices of how a file is read, by flag and by mouse; and the keyboard's layout."""
import json
import subprocess

import driver
from common import ProgramTest, bvh

FRAME = 46186158000 // 24  # In FBX's ticks.


def idle(first, last):
    """FBX 6 at 24 frames a second. On frames 1001 to 1049, Arm goes from 1 m to 2 m along X from Spine."""
    def model(name, offset):
        return (f'Model: "Model::{name}", "Limb" {{\nProperties60: {{\n'
                f'Property: "Lcl Translation", "Lcl Translation", "A+",{offset}\n}}\n}}\n')

    def connect(part, owner):
        return f'Connect: "OO", "Model::{part}", "Model::{owner}"\n'

    return f"""; FBX 6.1.0 project file
Objects: {{
{model("Hips", "0,100,0") + model("Leg", "0,-90,0") + model("Spine", "0,50,0") + model("Arm", "50,0,0")}}}
Connections: {{
{connect("Hips", "Scene") + connect("Leg", "Hips") + connect("Spine", "Hips") + connect("Arm", "Spine")}}}
Takes: {{ Take: "Idle" {{
LocalTime: {first * FRAME},{last * FRAME}
Model: "Model::Arm" {{ Channel: "Transform" {{ Channel: "T" {{ Channel: "X" {{
Key: {1001 * FRAME},100,L,{1049 * FRAME},200,L
}} }} }} }} }} }}
Version5: {{ Settings: {{ FrameRate: "24" }} }}
"""


class ReadingFlags(ProgramTest):
    def position(self, joint, *arguments):
        joints = json.loads(self.sinew("pose", *arguments, "--json").stdout)["joints"]
        return [round(value, 4) for value in next(one for one in joints if one["name"] == joint)["position"]]

    def test_the_keys_range_has_the_artists_frames_and_time_counts_from_its_start(self):
        file = self.write("a.fbx", idle(0, 24))
        self.assertIn("--take-range keys", self.sinew("info", file).stderr)
        self.assertIn("frames 1001 to 1049", self.sinew("info", file, "--take-range", "keys").stdout)
        self.assertEqual(self.position("Arm", file, "--time", 1), [1, 1.5, 0])
        self.assertEqual(self.position("Arm", file, "--time", 1, "--take-range", "keys"), [1.5, 1.5, 0])

    def test_frame_numbers_outlast_binding_and_compression_and_an_export_says_that_it_drops_them(self):
        files = self.write("a.fbx", idle(0, 24)), self.write("b.fbx", idle(1001, 1049))
        self.sinew("compress", *files, "-o", self.folder / "a.sinew")
        clips = json.loads(self.sinew("info", self.folder / "a.sinew", "--json").stdout)["clips"]
        self.assertEqual([clip["first_frame"] for clip in clips], [0, 1001])
        self.assertIn("frame numbers of 'Idle'",
                      self.sinew("export", files[1], "-o", self.folder / "a.glb").stderr)

    def test_bone_lengths_and_the_up_axis(self):
        file = self.write("a.fbx", idle(1001, 1049))
        self.assertEqual(self.position("Arm", file, "--time", 1, "--bone-lengths", "skeleton"), [0.5, 1.5, 0])
        self.assertIn("--up changes nothing", self.sinew("info", file, "--up", "z").stderr)
        self.assertEqual(self.position("Hips", self.write("a.bvh", bvh()), "--unit", 1, "--up", "z"),
                         [0, 0, -1])


class ReadingWindow(driver.WindowTest):
    def test_one_click_shows_all_keys_and_the_scene_keeps_the_choices(self):
        self.start(self.write("a.fbx", idle(0, 24)), "--time", 0)
        self.wait(lambda state: "outside their take" in state["notice"], warnings=1)
        self.click("take_range_keys")
        self.wait(warnings=0, ghost=False)
        self.click("frame_number")
        self.keys("ctrl+a")
        self.type(1025)
        self.keys("Return")
        stretched = self.wait(frame=24)["joints"]["Arm"]
        self.click("menu/File")
        self.click("menu/Read the files with")
        self.click("menu/bone_lengths")
        self.wait(lambda state: state["joints"]["Arm"] != stretched)
        self.keys("ctrl+s")
        self.click("dialog.confirm")
        self.wait(unsaved=False, notice="Saved a.scene.json.")
        saved = json.loads(next(self.folder.glob("*.scene.json")).read_text("utf-8"))
        self.assertEqual((saved["take_range"], saved["bone_lengths"]), ("keys", "skeleton"))

    def test_shortcuts_follow_the_printed_key(self):
        subprocess.run(["setxkbmap", "us", "-variant", "dvorak"], env=self.env, check=True)
        self.start(self.write("a.bvh", bvh()))
        self.keys("ctrl+apostrophe", "space")
        self.wait(playing=False)
        self.quit()
