import json
import shutil
import struct
from html.parser import HTMLParser

import driver
from common import DEMO, ROOT, ProgramTest, bvh, changed_share
from PIL import Image

BAD_WEIGHTS = ROOT / "tests/data/version3.sinew"


class CheckCommands(ProgramTest):
    def rules(self, *arguments, status):
        files = json.loads(self.sinew("check", *arguments, "--json", status=status).stdout)["files"]
        return [[finding["rule"] for finding in file["findings"]] for file in files]

    def test_the_exit_status_follows_the_severities(self):
        self.assertEqual(self.rules(DEMO, "--fail-on", "warning", status=0), [["volume-loss"]])
        self.rules(DEMO, "--fail-on", "note", status=1)
        self.rules(BAD_WEIGHTS, status=1)
        self.rules(BAD_WEIGHTS, "--fail-on", "never", status=0)
        self.rules(DEMO, "--rules", self.write("a.json", '{"severities": {"volume-loss": "error"}}'),
                   status=1)
        self.assertIn("b.json", self.sinew("check", DEMO, "--rules", self.write("b.json", "{"),
                                           status=3).stderr)
        self.rules(self.folder / "gone.fbx", status=3)

    def test_the_faults_of_a_scene_file_are_findings(self):
        self.write("a.bvh", bvh())
        scene = self.write("a.scene.json", '{"files": ["a.bvh"], "time": 0, "time": 1}')
        self.assertIn("given twice", self.sinew("check", scene, "--fail-on", "warning", status=1).stdout)

    def test_a_file_of_clips_is_held_against_the_character(self):
        self.assertIn("unbound-tracks", self.rules(DEMO, self.write("a.bvh", bvh("A", "B")), status=1)[1])

    def test_a_folder_goes_on_past_a_bad_file_and_the_report_keeps_names_as_text(self):
        (self.folder / "in/deep").mkdir(parents=True)
        self.write("in/a.fbx", "broken")
        self.write("in/notes.txt", "no model")
        shutil.copy(BAD_WEIGHTS, self.folder / "in/deep/<script>.sinew")
        report = self.folder / "report.html"
        self.assertEqual(self.rules(self.folder / "in", "--html", report, status=1),
                         [["unreadable"], ["unweighted-vertices", "unnormalized-weights"]])
        tags = []
        parser = HTMLParser()
        parser.handle_starttag = lambda tag, members: tags.append((tag, dict(members).get("src", "")[:15]))
        parser.feed(report.read_text("utf-8"))
        self.assertEqual([tag for tag in tags if tag[1] or tag[0] == "script"],
                         [("img", "data:image/png;")] * 3)

    def test_a_folder_gives_what_its_files_give_one_by_one_and_in_their_order(self):
        (self.folder / "in").mkdir()
        files = [shutil.copy(DEMO, self.folder / "in/00.fbx"), self.write("in/01.fbx", "broken")]
        files += [self.write(f"in/{number:02}.bvh", bvh()) for number in range(2, 20)]
        alone = [self.sinew("check", file, "--fail-on", "never", status=3 if "01." in str(file) else 0).stdout
                 for file in files]
        together = self.sinew("check", self.folder / "in", "--fail-on", "never").stdout
        lines = [line for one in alone for line in one.splitlines()[:-1]]
        self.assertEqual(together.splitlines()[:-1], lines)

    def test_diff_lists_changes_and_says_so_in_its_status(self):
        old = self.write("old.bvh", bvh())
        self.assertEqual(self.sinew("diff", old, self.write("new.bvh", bvh().encode("utf-16"))).stdout,
                         "No change\n")
        renamed = self.write("new.bvh", bvh(child="Shin"))
        changes = json.loads(self.sinew("diff", old, renamed, "--json", status=1).stdout)["changes"]
        self.assertEqual([(change["kind"], change["name"]) for change in changes], [("renamed", "Shin")])
        self.sinew("diff", old, status=2)


class CheckWindow(driver.WindowTest):
    def test_a_bad_save_leaves_the_last_good_version_and_a_good_one_reloads(self):
        file = self.write("leg.bvh", bvh())
        self.start(file, "--time", 0.5, "--joint", "Knee")
        self.drag((600, 400), (650, 420))
        good = self.picture()
        before = self.wait()
        for content in ("", bvh()[:60], bvh()[:-3]):
            self.write("leg.bvh", content)
            self.wait(lambda state: "last good version" in (state["notice"] or ""))
            self.keys("Escape")
            self.wait(notice=None)
            self.assertEqual(changed_share(good, self.picture()), 0)
        self.write("new.tmp", bvh().replace("OFFSET 1 0 0", "OFFSET 0.5 0 0")).replace(file)
        after = self.wait(ghost=True, selected="Knee", frame=before["frame"], playing=False)
        self.assertEqual(after["joints"]["Hips"], before["joints"]["Hips"])
        self.assertNotEqual(after["joints"]["Knee"], before["joints"]["Knee"])
        self.click("tab.check")
        self.click("check/ghost")
        self.wait(ghost=False)

    def test_a_buffer_that_is_saved_again_and_a_texture_that_turns_up_are_shown(self):
        def save_buffer(height):
            self.write("a.bin", struct.pack("15f", 0, 0, 0, 1, 0, 0, 0, height, 0, 0, 0, 1, 0, 0, 1))

        save_buffer(1)
        self.start(self.write("a.gltf", json.dumps({
            "asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
            "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
            "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}, "metallicFactor": 0}}],
            "textures": [{"source": 0}], "images": [{"uri": "skin.png"}],
            "accessors": [
                {"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
                {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "VEC2"}],
            "bufferViews": [{"buffer": 0, "byteLength": 60}],
            "buffers": [{"uri": "a.bin", "byteLength": 60}]})))
        grey = self.picture()
        (self.folder / "textures").mkdir()
        Image.new("RGB", (4, 4), "red").save(self.folder / "textures/skin.png")
        self.wait(notice="Reloaded skin.png.", changes=0)
        self.keys("Escape")
        self.wait(notice=None)
        self.assertGreater(changed_share(grey, self.picture()), 0.02)
        save_buffer(2)
        self.wait(ghost=True)

        self.write("a.gltf", (self.folder / "a.gltf").read_text().replace("a.bin", "b.bin"))
        self.wait(lambda state: "b.bin" in state["notice"] and "last good" in state["notice"])
        shutil.copy(self.folder / "a.bin", self.folder / "b.bin")
        self.wait(notice="Reloaded b.bin. Nothing changed.")

    def test_a_scene_file_that_is_saved_again_is_shown_unless_edits_would_be_lost(self):
        def save_scene(exposure):
            scene = {"files": ["leg.bvh"], "clip": "leg", "time": 0.5, "look": {"exposure": exposure}}
            return self.write("a.scene.json", json.dumps(scene))

        self.write("leg.bvh", bvh())
        self.start(save_scene(0))
        self.drag((600, 400), (650, 420))
        self.picture()
        before = self.wait()
        save_scene(1.5)
        self.wait(exposure=1.5, notice="Reloaded a.scene.json.", unsaved=False, joints=before["joints"])
        self.write("a.scene.json", '{"files": ')
        self.wait(lambda state: "last good version" in state["notice"], exposure=1.5)
        save_scene(2)
        self.wait(exposure=2)
        self.keys("2")
        self.wait(unsaved=True)
        save_scene(3)
        self.wait(lambda state: "unsaved edits" in state["notice"], exposure=2, skinning="dqs")
        self.click("notice.open")
        self.click("unsaved.discard")
        self.wait(exposure=3, unsaved=False)

    def test_a_finding_goes_to_its_joint_vertices_and_frame(self):
        self.start(DEMO)
        self.click("tab.check")
        self.click("check/finding0")
        self.wait(lambda state: state["marked"] > 0 and state["selected"].endswith("Hand"),
                  clip="Twist", frame=60, playing=False)

    def test_the_tour_plays_by_itself_until_a_key(self):
        self.start()
        self.click("tour")
        self.wait(skinning="compare")
        self.wait(lambda state: state["caption"].startswith("2 of"), skinning="authored")
        self.keys("b")
        self.wait(caption="", unsaved=False)
        self.keys("ctrl+z")
        self.wait(notice=None, unsaved=False)
        self.quit()
