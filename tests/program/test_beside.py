import json
import math
import shutil

import driver
import numpy as np
from cards import Glb, painted_card
from common import DEMO, ProgramTest, changed_share, pixels, swinging_bvh


class BesideFlags(ProgramTest):
    def meshes(self, *arguments):
        pose = json.loads(self.sinew("pose", *arguments, "--json").stdout)
        return [(mesh["name"], np.array(mesh["positions"])) for mesh in pose["meshes"]]

    def test_pose_lists_the_others_meshes_after_the_firsts(self):
        other = shutil.copy(DEMO, self.folder / "Other, 2.fbx")
        first = self.meshes(DEMO, "--clip", "Idle", "--time", 1)
        second = self.meshes(DEMO, "--clip", "Twist", "--time", 1, "--skinning", "dqs")
        for file in (DEMO, other):
            peer = f"{file},clip=Twist,skinning=dqs"
            both = self.meshes(DEMO, "--clip", "Idle", "--time", 1, "--beside", peer)
            self.assertEqual([name for name, _ in both], [name for name, _ in first + second])
            np.testing.assert_array_equal(both[0][1], first[0][1])
            offsets = both[len(first)][1] - second[0][1]
            np.testing.assert_allclose(offsets, np.tile([offsets[0, 0], 0, 0], (len(offsets), 1)), atol=1e-5)
            self.assertGreater(offsets[0, 0], 1)

    def test_an_export_holds_both(self):
        flags = [DEMO, "--clip", "Walk", "--beside", f"{DEMO},clip=Run", "--in-step", "phase"]
        self.sinew("export", *flags, "-o", self.folder / "out.glb")
        names = [node["name"] for node in Glb(self.folder / "out.glb").json["nodes"]]
        self.assertEqual(sum(name.startswith("LeftUpLeg") for name in names), 2)
        corners = [
            [(points.min(axis=0), points.max(axis=0)) for _, points in self.meshes(*shown, "--time", 0.37)]
            for shown in (flags, [self.folder / "out.glb"])
        ]
        np.testing.assert_allclose(*corners, atol=0.003)

    def test_a_ghost_shows_only_what_differs(self):
        def render(*flags):
            self.sinew("render", DEMO, "--clip", "Wave", "--time", 1.5, "--arrange", "overlaid", *flags,
                       "--size", "200x200", "--camera", "0,0", "-o", self.folder / "a.png")
            return pixels(self.folder / "a.png")[:140]

        alone = render()
        self.assertLess(changed_share(alone, render("--beside", DEMO)), 0.002)
        self.assertGreater(changed_share(alone, render("--beside", f"{DEMO},clip=Twist")), 0.005)

    def test_wrong_usage(self):
        self.assertIn("Walk", self.sinew("pose", DEMO, "--beside", f"{DEMO},clip=Wakl", status=2).stderr)
        self.sinew("pose", DEMO, *["--beside", DEMO] * 4, status=2)
        self.assertIn("gone.fbx", self.sinew("pose", DEMO, "--beside", "gone.fbx", status=3).stderr)
        other = self.folder / "other.glb"
        self.sinew("export", self.write("a.gltf", painted_card(None)), "-o", other)
        self.sinew("export", DEMO, "--beside", other, "-o", other, status=2)


class BesideWindow(driver.WindowTest):
    def test_two_takes_are_compared_plotted_and_saved(self):
        old = self.write("old.bvh", swinging_bvh(degrees=30))
        self.start(old, "--unit", 0.01, "--time", 0)
        self.drop(self.write("new.bvh", swinging_bvh(degrees=50)))
        self.click("compare_with_last")
        self.wait(clip="new", peers=["old"], tab="beside")
        self.click("page.difference")
        self.click("difference/0/worst")
        # They are 20° apart at the height of the swing, with 25 cm from the elbow to the hand.
        state = self.wait(lambda state: state["frame"] in (16, 47), playing=False)
        self.assertAlmostEqual(state["difference"][0], 500 * math.sin(math.radians(10)), delta=0.2)

        beside = self.picture()
        self.clicks("arrange/Ghosts", "in_step/Phase", "peer/0/skinning", "peer/0/skinning/DQS")
        self.wait(peers=["old  ·  DQS"])
        self.assertGreater(changed_share(beside, self.picture()), 0.005)
        self.assertEqual(
            self.save_scene("takes")["side_by_side"],
            {"beside": [{"clip": "old", "skinning": "dqs"}], "arrange": "overlaid", "in_step": "phase"},
        )
        self.click("peer/0/remove")
        self.wait(peers=[], page=None)

    def test_a_dropped_character_is_offered_and_up_to_three_join(self):
        hero = shutil.copy(DEMO, self.folder / "Hero.fbx")
        card = self.write("Card.gltf", painted_card(None))
        self.start(card)
        self.drop(hero)
        self.wait(files=[str(hero)])
        self.click("compare_with_last")
        self.wait(lambda state: len(state["peers"]) == 1 and state["peers"][0].startswith("Card"))
        self.drop(shutil.copy(DEMO, self.folder / "Twin.fbx"))
        self.wait(lambda state: state["peers"][1:] == ["Twin: Idle"], files=[str(hero)])
        self.click("beside.add_clip")
        self.place("beside.add_clip.search")
        self.type("tw")
        self.keys("Return")
        self.wait(lambda state: state["peers"][2:] == ["Twist"])
        self.click("clip/Run", button=3)
        self.click("clip_menu/compare")
        self.wait(lambda state: "At most 3" in (state["notice"] or "") and len(state["peers"]) == 3)
        self.click("clip/Wave")
        self.wait(lambda state: state["peers"][1] == "Twin: Wave")
