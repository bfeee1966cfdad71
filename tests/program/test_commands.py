import json

import numpy as np
from common import DEMO, ProgramTest, bvh, changed_share, pixels


class Commands(ProgramTest):
    def json_of(self, *arguments):
        return json.loads(self.sinew(*arguments, "--json").stdout)

    def test_info_keeps_names_as_text_and_warnings_off_stdout(self):
        name = 'a"b\\c%s\x1b[0m骨'
        path = self.write("turn.bvh", bvh(child=name))
        done = self.sinew("info", path, "--json")
        info = json.loads(done.stdout)
        self.assertEqual(info["joints"], [{"name": "Hips", "parent": -1}, {"name": name, "parent": 0}])
        self.assertEqual(info["clips"],
                         [{"name": "turn", "duration": 1, "fps": 2, "first_frame": 0, "binding": "own"}])
        self.assertEqual((info["meshes"], info["morphs"]), ([], []))
        self.assertIn(info["warnings"][0], done.stderr)
        self.assertNotIn("\x1b", self.sinew("info", path).stdout)

    def test_pose_gives_the_saved_pose_a_time_and_the_held_last_frame(self):
        path = self.write("turn.bvh", bvh())
        half = 2 * 0.5**0.5
        for flags, knee in [
            ([], [2, 2, 0]),
            (["--time", 0.5], [half, 2, -half]),
            (["--clip", "turn", "--time", 7], [0, 2, -2]),
        ]:
            joint = self.json_of("pose", path, "--unit", 2, *flags)["joints"][1]
            np.testing.assert_allclose(joint["position"], knee, atol=1e-5)
            self.assertEqual(joint["matrix"][12:], [*joint["position"], 1])

    def test_the_shader_gives_the_vertices_of_the_cpu(self):
        flags = ["pose", DEMO, "--clip", "Twist", "--time", 2, "--skinning"]
        lbs, dqs, gpu = (
            np.array(self.json_of(*flags, *more)["meshes"][0]["positions"])
            for more in (["lbs"], ["dqs"], ["dqs", "--gpu"])
        )
        np.testing.assert_allclose(gpu, dqs, atol=1e-5)
        self.assertGreater(np.abs(lbs - dqs).max(), 0.02)

    def test_the_demo_is_a_clean_character_with_its_five_clips(self):
        info = self.json_of("info", DEMO)
        self.assertEqual([clip["name"] for clip in info["clips"]], ["Idle", "Walk", "Run", "Wave", "Twist"])
        self.assertTrue(8000 <= sum(mesh["triangles"] for mesh in info["meshes"]) <= 20000)
        self.assertEqual(info["warnings"], [])

    def test_render_draws_each_view_at_the_size_asked_for(self):
        def render(*flags):
            self.sinew("render", DEMO, "-o", self.folder / "a.png", "--size", "300x200", *flags)
            return pixels(self.folder / "a.png")

        plain = render()
        self.assertEqual(plain.shape, (200, 300, 3))
        for flags in (
            ["--view", "wireframe"],
            ["--view", "uv"],
            ["--bones"],
            ["--names"],
            ["--skinning", "compare"],
            ["--view", "influence-cost", "--influences", 1],
            ["--view", "weights", "--joint", "Spine"],
            ["--bind-pose"],
        ):
            self.assertGreater(changed_share(plain, render(*flags)), 0.01, flags)

    def test_a_bad_file_gets_one_message_and_status_3(self):
        whole = DEMO.read_bytes()
        for path in (
            self.folder / "missing.fbx",
            self.write("empty.fbx", ""),
            self.write("half.fbx", whole[: len(whole) // 2]),
            self.write("letter.fbx", "Dear reader"),
            self.folder,
        ):
            for command in (["info"], ["pose"], ["render", "-o", self.folder / "a.png"], []):
                done = self.sinew(*command, path, status=3)
                self.assertEqual((done.stdout, done.stderr.count("\n")), ("", 1))
                self.assertIn(str(path), done.stderr)
        self.assertFalse((self.folder / "a.png").exists())
        self.sinew("render", DEMO, "-o", self.folder / "missing/a.png", status=3)

    def test_wrong_usage_gets_status_2(self):
        for flags in (
            ["--time", "soon"],
            ["--time", "nan"],
            ["--skinning", "compare"],
            ["--influences", 3],
            ["--unit", 0],
            ["--morph", "Smile"],
            ["--morph", "Smile=1"],
            ["--nonsense"],
            ["--clip"],
        ):
            self.sinew("pose", DEMO, *flags, status=2)
        self.sinew("info", status=2)
        self.sinew("render", DEMO, status=2)
        self.sinew("render", DEMO, "-o", self.folder / "a.png", "--size", "0x9", status=2)
        self.assertIn("nearest: 'Walk'", self.sinew("pose", DEMO, "--clip", "Wlak", status=2).stderr)

    def test_no_display_and_no_opengl_each_say_what_is_needed(self):
        self.assertIn("sinew render", self.sinew(status=4).stderr)
        self.env["MESA_GL_VERSION_OVERRIDE"] = "2.1"
        self.env["__EGL_VENDOR_LIBRARY_FILENAMES"] = "/nowhere.json"
        self.assertIn("OpenGL 3.3", self.sinew("render", DEMO, "-o", self.folder / "a.png", status=4).stderr)
