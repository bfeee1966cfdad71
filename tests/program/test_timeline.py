import json

import driver
import numpy as np
from common import DEMO, swinging_bvh
from test_retargeting import waving_bvh


class Timeline(driver.WindowTest):
    def wait_for_frames(self, first, last):
        self.wait(lambda state: np.allclose(state["shown_frames"], [first, last], atol=0.6))

    def test_zoom_pan_and_units(self):
        self.start(self.write("arm.bvh", swinging_bvh(401)), "--unit", 0.01, "--time", 2.5)
        self.click("ruler", button=4)
        self.wait_for_frames(50, 350)
        self.drag(self.place("ruler", 0.5), self.place("ruler", 0.6), button=2)
        self.wait_for_frames(20, 320)
        x, y = self.place("ruler.scroll")
        self.drag((x, y), (x + 400, y))
        self.wait_for_frames(100, 400)
        self.click("show_all_time")
        self.wait_for_frames(0, 400)
        for unit, text in (("Seconds", "2.500 s"), ("Timecode", "00:00:02:15")):
            self.clicks("time_unit", "time_unit/" + unit)
            self.wait(time=text)
        self.quit()
        self.assertEqual(json.loads((self.folder / "sinew/settings.json").read_text())["time"], "timecode")

    def test_markers_are_named_moved_saved_and_deleted(self):
        self.start(self.write("arm.bvh", swinging_bvh()), "--unit", 0.01, "--time", 0.5)
        self.click("add_marker")
        self.place("marker.name")
        self.type("Hit 100%")
        self.keys("Return", "Home")
        self.wait(frame=0, unsaved=True)
        self.click("marker/Hit 100%")
        self.wait(frame=15)
        x, y = self.place("marker/Hit 100%")
        self.drag((x, y), (x + self.place("ruler", 0.75)[0] - self.place("ruler", 0.25)[0], y))
        self.keys("ctrl+Right")
        self.wait(frame=45)
        (marker,) = self.save_scene("marked")["markers"]
        self.assertEqual((marker["name"], marker["clip"], round(marker["time"], 4)), ("Hit 100%", "arm", 1.5))
        self.quit()

        self.start(self.folder / "marked.scene.json")
        self.click("marker/Hit 100%", button=3)
        self.click("marker.delete")
        self.wait(lambda state: not self.named("marker/", state))
        self.keys("ctrl+z")
        self.place("marker/Hit 100%")

    def test_a_foot_is_down_where_its_lane_says(self):
        self.start(DEMO, "--clip", "Run", "--time", 0)

        def height_at(x):
            self.click((x, self.place("ruler")[1]))
            self.wait(mouse=[x, self.place("ruler")[1]])
            time = self.wait()["frame"] / 30
            pose = json.loads(self.sinew("pose", DEMO, "--clip", "Run", "--time", time, "--json").stdout)
            return {joint["name"]: joint["position"][1] for joint in pose["joints"]}

        for side, down, up in (("left", "Left", "Right"), ("right", "Right", "Left")):
            # A contact across the loop's seam is two bars.
            controls = self.wait()["controls"]
            bars = [box for name, box in controls.items() if name.startswith(f"contact/{side}/")]
            left, _, right, _ = max(bars, key=lambda box: box[2] - box[0])
            heights = height_at(round((left + right) / 2))
            self.assertLess(heights[down + "ToeBase"], 0.04)
            self.assertGreater(heights[up + "ToeBase"], 0.1)

    def test_a_retargeted_clip_has_the_keys_of_its_source(self):
        wave = self.write("wave.bvh", waving_bvh())
        self.start(DEMO, wave, "--clip", "wave", "--time", 0, "--joint", "LeftArm")
        self.wait(binding="retargeted", keys=3)
        self.keys("period")
        self.wait(time="1")
