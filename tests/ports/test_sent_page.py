"""A page of `sinew export -o OUT.html`, opened from the disk in headless Chromium."""
import gzip
import json

from packages import CORPUS, ROOT  # Before the others, which it makes importable.

from browser import BrowserTest
from common import bvh, changed_share

KNIGHT = [CORPUS / "kaykit" / name for name in ("Knight.fbx", "Rig_Medium_MovementBasic.fbx")]


class SentPage(BrowserTest):
    def send(self, *arguments, name="Hero.html"):
        self.sinew("export", *arguments, "-o", self.folder / name)
        return self.visit((self.folder / name).as_uri() + "?ui-report")

    def test_it_plays_scrubs_and_switches_with_no_server(self):
        state = self.send(*KNIGHT, "--clip", "Walking_A")
        self.assertEqual((state["playing"], state["clip"]), (True, "Walking_A"))
        self.assertEqual({"File", "Edit"} & set(self.named("menu/")), set())
        self.click("clip/" + self.named("clip/")[3])
        self.wait(lambda now: now["clip"] != "Walking_A")
        self.drag(self.place("ruler", 0.2), self.place("ruler", 0.5))
        state = self.wait(playing=False)
        self.assertAlmostEqual(state["frame"], state["last_frame"] / 2, delta=1)
        self.click("lbs")
        self.wait(skinning="lbs")
        linear = self.picture()
        self.click("dqs")
        self.wait(skinning="dqs")
        self.assertGreater(changed_share(linear, self.picture()), 0.0005)
        self.assertEqual(self.asked, [])

    def test_it_shows_the_demo_s_scene_as_the_desktop_does(self):
        scene = json.loads((ROOT / "assets/demo.scene.json").read_text("utf-8"))
        scene["camera"] = {"target": [0, 0.9, 0], "yaw": 25, "pitch": 8, "distance": 4}
        # The page has no keys to steer by, and the two mice are in different places.
        scene.update(play_graph=False, clip="Wave")
        scene["targets"] = [goal for goal in scene["targets"] if goal.get("space") != "cursor"]
        text = json.dumps(scene)
        for name in ("demo.fbx", "bottle.gltf", "hello.wav"):
            text = text.replace(f'"{name}"', json.dumps(str(ROOT / "assets" / name)))
        file = self.write("demo.scene.json", text)
        self.set_screen(978, 840)  # It has no panel at the right.
        self.assertEqual(self.send(file, "--time", 1.5)["playing"], False)
        self.assert_picture_is_the_desktop_s(file, "--time", 1.5)

    def test_it_offers_nothing_that_it_cannot_do(self):
        self.assertIsNone(self.send(ROOT / "assets/bottle.gltf")["clip"])
        self.assertNotIn("add_clips", self.named(""))
        self.send(ROOT / "assets/demo.fbx", "--remove-clip", "Idle")
        self.wait(clip="Walk")
        self.assertEqual(self.named("clips/"), [])  # The row of removed clips.

    def test_names_stay_text_and_the_page_is_under_three_megabytes(self):
        name = "<img src=x onerror=alert(1)> %s 歩く"
        state = self.send(self.write(f"{name}.bvh", bvh(root="</script>")), name=f"{name}.html")
        self.assertEqual((self.browser.title, state["clip"]), (name, name))
        self.assertIn("</script>", state["joints"])
        self.assertLess(len(gzip.compress((self.folder / f"{name}.html").read_bytes(), 6)), 3_000_000)

    def test_the_site_sends_one_too(self):
        self.start(self.write("arm.bvh", bvh()))
        self.clicks("menu/File", "menu/export_page", "dialog.confirm")
        state = self.visit(self.downloaded("arm.html").as_uri() + "?ui-report")
        self.assertEqual(state["files"], ["/files/arm.sinew"])
