import json

import driver
from common import DEMO, ProgramTest, bvh, changed_share, pixels


class CrowdCommands(ProgramTest):
    def render(self, *arguments, file=DEMO):
        output = self.folder / "out.png"
        self.sinew("render", file, "--time", 0.5, "--size", "400x240", "-o", output, *arguments)
        return pixels(output)

    def scene(self, **crowd):
        return self.write("crowd.scene.json", json.dumps({"files": [str(DEMO)], "crowd": crowd}))

    def test_baked_and_both_ways_of_skinning_draw_nearly_one_picture(self):
        scene = self.scene(count=12, blending=0, slow_distant=False)
        linear = self.render(file=scene)
        self.assertGreater(changed_share(linear, self.render()), 0.05)
        self.assertLess(changed_share(linear, self.render("--baked", file=scene)), 0.003)
        self.assertLess(changed_share(linear, self.render("--skinning", "dqs", file=scene)), 0.01)

    def test_a_skeleton_without_a_mesh_makes_a_crowd_too(self):
        file = self.write("leg.bvh", bvh())
        self.assertGreater(changed_share(self.render("--crowd", 9, file=file), self.render(file=file)), 0.01)

    def test_a_crowd_of_no_usable_size_is_refused(self):
        for size in ("0", "10001", "many"):
            self.assertIn("1 to 10000", self.sinew("pose", DEMO, "--crowd", size, status=2).stderr)

    def test_bench_reports_each_case_at_both_sizes(self):
        cases = json.loads(self.sinew("bench", DEMO, "--seconds", 0, "--json").stdout)["cases"]
        self.assertEqual(
            [(case["name"], case["characters"]) for case in cases if case["threads"] == 1],
            [(name, size) for name in ("play", "blend", "scrub") for size in (1, 1000)],
        )
        self.assertTrue(all(case["ns_per_joint"] > 0 and case["baseline_ns_per_joint"] > 0 for case in cases))


class CrowdWindow(driver.WindowTest):
    def test_the_panel_makes_bakes_and_undoes_a_crowd(self):
        self.start(DEMO, "--time", 0)
        alone = self.picture()
        self.click("tab.crowd")
        self.click("crowd/size/10")
        self.wait(crowd={"count": 10, "baked": False, "posed": 9})
        self.assertGreater(changed_share(alone, self.picture()), 0.05)
        self.click("crowd/baked")
        self.wait(crowd={"count": 10, "baked": True, "posed": 0})
        self.keys("ctrl+z", "ctrl+z")
        self.wait(lambda state: state["crowd"]["count"] == 1)
