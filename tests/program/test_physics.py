import json
import struct

import driver
import numpy as np
from common import DEMO, ROOT, ProgramTest, changed_share, swinging_bvh

SCENE = ROOT / "assets/demo.scene.json"


class _Glb:
    """Reads what these tests need of a binary glTF file."""

    def __init__(self, path):
        data = path.read_bytes()
        length = struct.unpack_from("<I", data, 12)[0]
        self.json, self.buffer = json.loads(data[20:20 + length]), data[28 + length:]

    def view(self, source, kind, count):
        start = self.json["bufferViews"][source["bufferView"]].get("byteOffset", 0)
        return np.frombuffer(self.buffer, kind, count, start + source.get("byteOffset", 0))

    def numbers(self, index):
        accessor = self.json["accessors"][index]
        width = {"SCALAR": 1, "VEC3": 3, "VEC4": 4}[accessor["type"]]
        values = np.zeros((accessor["count"], width))
        if "bufferView" in accessor:
            values[:] = self.view(accessor, "<f4", values.size).reshape(-1, width)
        if sparse := accessor.get("sparse"):
            kind = {5121: "u1", 5123: "<u2", 5125: "<u4"}[sparse["indices"]["componentType"]]
            rows = self.view(sparse["indices"], kind, sparse["count"])
            values[rows] = self.view(sparse["values"], "<f4", width * len(rows)).reshape(-1, width)
        return values

    def last_key(self, node, path):
        animation = self.json["animations"][0]
        sampler = next(animation["samplers"][channel["sampler"]] for channel in animation["channels"]
                       if self.json["nodes"][channel["target"]["node"]]["name"] == node
                       and channel["target"]["path"] == path)
        times = self.numbers(sampler["input"])
        return times[-1, 0], self.numbers(sampler["output"]).reshape(len(times), -1)[-1]


class PhysicsFlags(ProgramTest):
    def pose(self, *arguments):
        pose = json.loads(self.sinew("pose", *arguments, "--json").stdout)
        return ({joint["name"]: np.array(joint["position"]) for joint in pose["joints"]}
                | {mesh["name"] + " mesh": np.array(mesh["positions"]) for mesh in pose["meshes"]})

    def test_each_flag_moves_its_own_part_alone(self):
        run = [DEMO, "--clip", "Run", "--time", 0.5]
        still = self.pose(*run)
        for flags, moved in [(["--spring", "Ponytail2"], "Hair mesh"), (["--find-springs"], "Hair mesh"),
                             (["--cloth", "Cape"], "Cape mesh"), (["--physics"], None)]:
            pose = self.pose(*run, *flags)
            meshes = [name for name in pose
                      if "mesh" in name and np.abs(pose[name] - still[name]).max() > 1e-5]
            self.assertEqual(meshes, [moved] if moved else [])

    def test_a_scene_runs_its_physics_unless_told_not_to(self):
        off, on = (self.pose(SCENE, "--time", 2, *flags)["Ponytail5"] for flags in (["--no-physics"], []))
        blown = self.pose(SCENE, "--time", 2, "--wind", "6,heading=90,gusts=0")["Ponytail5"]
        self.assertGreater(np.linalg.norm(on - off), 0.005)
        self.assertGreater(blown[0], on[0] + 0.05)

    def test_a_ragdoll_lies_where_it_was_pushed_long_after_its_clip(self):
        fall = [DEMO, "--clip", "Idle", "--ragdoll", 1]
        self.assertGreater(self.pose(*fall, "--time", 1)["Head"][1], 1.4)
        head = self.pose(*fall, "--time", 20, "--push", "Head=12,0,0,at=1")["Head"]
        self.assertTrue(0 < head[1] < 0.3 and head[0] > 0.7, head)
        for options in ("1,strength=1", "1,recover=3"):
            self.assertGreater(self.pose(*fall[:-1], options, "--time", 5)["Head"][1], 1.4)

    def test_what_cannot_be_simulated_is_refused_with_the_reason(self):
        for flags, words in [(["--spring", "Ponytial1"], "Ponytail1"), (["--cloth", "Cap"], "Cape"),
                             (["--cloth", "Eyes"], "pinned"), (["--ragdoll", "1,strength=2"], "0 to 1"),
                             (["--ragdoll", "2,recover=1"], "after"),
                             (["--push", "Head=1,0,0"], "--ragdoll")]:
            self.assertIn(words, self.sinew("pose", DEMO, *flags, status=2).stderr)

    def test_an_export_has_a_fall_as_keys(self):
        fall = [DEMO, "--clip", "Idle", "--ragdoll", 2]
        self.sinew("export", *fall, "-o", self.folder / "fall.glb")
        time, hips = _Glb(self.folder / "fall.glb").last_key("Hips", "translation")
        self.assertEqual(time, 7)
        np.testing.assert_allclose(hips, self.pose(*fall, "--time", 7)["Hips"], atol=1e-3)
        self.assertLess(hips[1], 0.3)

    def test_an_export_has_cloth_as_shapes_or_says_why_not(self):
        windy = [DEMO, "--cloth", "Cape", "--wind", 4]
        self.sinew("export", *windy, "--clip", "Run", "-o", self.folder / "run.glb")
        glb = _Glb(self.folder / "run.glb")
        cape = next(mesh for mesh in glb.json["meshes"] if mesh["name"] == "Cape")["primitives"][0]
        np.testing.assert_allclose(glb.last_key("Cape", "weights")[1], [0] * 20 + [1], atol=1e-5)
        # Skinning turns a shape's offsets, and hardly changes their lengths.
        moment = ["--clip", "Run", "--time", 2 / 3]
        offsets = self.pose(*windy, *moment)["Cape mesh"] - self.pose(DEMO, *moment)["Cape mesh"]
        shape = glb.numbers(cape["targets"][-1]["POSITION"])
        self.assertAlmostEqual(*(np.linalg.norm(one, axis=1).max() for one in (shape, offsets)), delta=0.01)
        self.assertGreater(np.linalg.norm(shape, axis=1).max(), 0.1)
        for flags, words in [(["-o", self.folder / "a.bvh"], "no meshes"),
                             (["--seconds", 60, "-o", self.folder / "a.glb"], "limit is 1,000")]:
            self.assertIn(words, self.sinew("export", *windy, "--clip", "Run", *flags).stderr)


class PhysicsWindow(driver.WindowTest):
    def physics(self, condition=lambda physics: True, **fields):
        return self.wait(lambda state: condition(state["physics"])
                         and fields.items() <= state["physics"].items())["physics"]

    def demo(self):
        """A scene is saved beside its character."""
        return self.write("demo.fbx", DEMO.read_bytes())

    def joint(self, name):
        return [round(at) for at in self.wait()["joints"][name]]

    def see_her_lie(self):
        """On the last frame, since the timeline would loop while the test waits."""
        self.keys("End")
        self.wait(lambda state: state["frame"] == state["last_frame"], playing=False)
        self.assertLess(self.physics(progress=1)["trunk"][1], 0.3)

    def test_one_click_finds_her_ponytail_and_it_swings_on_through_the_loops(self):
        self.start(self.demo(), "--clip", "Run")
        self.clicks("tab.physics", "spring/find")
        self.physics(lambda physics: physics["colliders"] > 10 and physics["step"] > 100, chains=1)
        self.keys("space")
        self.wait(playing=False)
        before = self.picture()
        self.click("show_physics")
        self.assertGreater(changed_share(before, self.picture()), 0.005)
        self.assertEqual(self.save_scene("hair")["physics"]["springs"][0]["joint"], "Ponytail1")
        self.keys("ctrl+z")
        self.physics(chains=0, step=-1)

    def test_a_part_of_her_cape_is_painted_loose(self):
        self.start(self.demo(), "--clip", "Idle", "--camera", "180,0")
        self.clicks("tab.physics", "section.cloth", "cloth/loosen")
        self.picture()
        self.drag(self.joint("Spine1"), self.joint("Spine2"))
        self.physics(lambda physics: 10 < physics["marked"] < 200, cloths=1)
        self.keys("Escape")
        self.physics(lambda physics: physics["step"] > 0 and physics["colliders"] > 0, marked=0)
        cloth = self.save_scene("cape")["physics"]["cloth"][0]
        self.assertEqual((cloth["mesh"], cloth["whole"]), ("Cape", False))
        self.keys("ctrl+z", "ctrl+z")
        self.wait(lambda state: state["physics"]["cloths"] == 0, bind_pose=False)

    def test_a_skeleton_is_pushed_by_its_joints(self):
        self.start(self.write("arm.bvh", swinging_bvh()), "--time", 0.5)
        self.clicks("tab.physics", "grab")
        self.click(self.joint("Elbow"))
        self.physics(lambda physics: physics.get("trunk", [1, 1])[1] < 0.2, pushes=1)

    def test_she_is_pushed_over_dragged_up_and_gets_up(self):
        self.start(self.demo(), "--clip", "Idle", "--time", 0.5, "--camera", "0,20")
        self.clicks("tab.physics", "grab")
        self.click(self.joint("Spine2"))
        self.physics(pushes=1)
        self.see_her_lie()
        self.picture()
        # Dropped from her hips, she may come to rest on folded knees, depending on how long she hung.
        x, y = self.joint("Spine2")
        self.xdotool("mousemove", x, y, "mousedown", 1, "mousemove", x, y - 20)
        self.xdotool("mousemove", x, max(y - 380, 0))
        self.physics(lambda physics: physics["trunk"][1] > 0.7, drags=1)
        self.xdotool("mouseup", 1)
        self.see_her_lie()
        self.click("get_up")
        ragdoll = self.save_scene("fall")["physics"]["ragdoll"]
        self.assertLess(ragdoll["pushes"][0]["velocity"][2], -5)
        self.assertGreater(ragdoll["recover"], ragdoll["drags"][0]["time"])

    def test_the_window_answers_during_a_long_catch_up(self):
        self.start(SCENE, "--time", 3000)
        self.physics(lambda physics: 0 < physics["progress"] < 0.5)
        self.clicks("tab.physics", "physics")
        self.physics(progress=1, step=-1)
