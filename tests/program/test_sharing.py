import json
import subprocess

import driver
import numpy as np
from common import DEMO, ProgramTest, changed_share, pixels
from PIL import Image, ImageSequence


class ShareCommands(ProgramTest):
    def render(self, name, *flags, status=0):
        return self.sinew("render", DEMO, "--clip", "Walk", "--size", "65x65", "-o", self.folder / name,
                          *flags,
                          status=status)

    def test_a_transparent_still_is_the_character_alone(self):
        self.render("a.png", "--transparent", "--camera", "0,0")
        self.render("b.png", "--camera", "0,0")
        cut = np.asarray(Image.open(self.folder / "a.png"), int)
        alpha = cut[..., 3]
        self.assertEqual((alpha[32, 32], alpha[:, :10].max(), alpha[:, -10:].max()), (255, 0, 0))
        self.assertTrue(((alpha > 0) & (alpha < 255)).any())
        np.testing.assert_allclose(cut[alpha == 255][:, :3], pixels(self.folder / "b.png")[alpha == 255],
                                   atol=2)

    def test_movies_have_their_frames_whatever_their_names(self):
        self.render("-a %d;b.gif", "--fps", 10)
        with Image.open(self.folder / "-a %d;b.gif") as movie:
            self.assertEqual((movie.n_frames, movie.info["duration"]), (10, 100))
        self.render("a.mp4", "--turntable", "--frames", 8)
        probed = subprocess.run(["ffprobe", "-v", "error", "-show_streams", "-of", "json",
                                 self.folder / "a.mp4"],
                                capture_output=True, check=True)
        stream = json.loads(probed.stdout)["streams"][0]
        self.assertEqual((stream["nb_frames"], float(stream["duration"]), stream["width"]), ("8", 4, 66))
        self.render("a.mp4", "--transparent", status=2)
        self.assertEqual(len(list(self.folder.iterdir())), 2)

    def test_an_mp4_has_the_sound_of_its_speech(self):
        self.sinew("render", DEMO.with_suffix(".scene.json"), "--seconds", 1.5, "--fps", 2, "--size", "32x32",
                   "-o", self.folder / "a.mp4")
        decoded = subprocess.run(["ffmpeg", "-i", self.folder / "a.mp4", "-ar", "8000", "-f", "f32le", "-"],
                                 capture_output=True, check=True)
        loud = np.flatnonzero(np.abs(np.frombuffer(decoded.stdout, "<f4")) > 0.02) / 8000
        self.assertAlmostEqual(loud[0], 0.8, delta=0.12)  # The demo begins to speak then.

    def test_without_ffmpeg_an_mp4_is_numbered_pictures(self):
        self.env["PATH"] = str(self.folder)
        self.assertIn("An MP4 needs ffmpeg", self.render("a.mp4", "--frames", 2).stderr)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()), ["a_0001.png", "a_0002.png"])
        self.assertIn("a_0002.png is left from a longer", self.render("a.mp4", "--frames", 1).stderr)

    def test_a_gif_needs_no_ffmpeg_and_shows_what_the_numbered_pictures_do(self):
        self.env["PATH"] = str(self.folder)
        for flags in ([], ["--transparent"]):
            for name in ("a.gif", "a.png"):
                self.render(name, "--movie", "--fps", 15, *flags)
            with Image.open(self.folder / "a.gif") as movie:
                self.assertEqual((movie.n_frames, movie.info["loop"]), (15, 0))
                milliseconds = 0
                for index, frame in enumerate(ImageSequence.Iterator(movie)):
                    milliseconds += frame.info["duration"]
                    shown = np.asarray(frame.convert("RGBA"), int)
                    true = np.asarray(Image.open(self.folder / f"a_{index + 1:04}.png").convert("RGBA"), int)
                    is_solid = true[..., 3] >= 128
                    np.testing.assert_array_equal(shown[..., 3] == 255, is_solid)
                    self.assertLess(np.abs(shown - true)[is_solid][:, :3].mean(), 3)
                self.assertEqual(milliseconds, 1000)

    def test_a_gif_of_a_still_character_keeps_its_length(self):
        self.render("a.gif", "--bind-pose", "--seconds", 0.4, "--fps", 10)
        with Image.open(self.folder / "a.gif") as movie:
            self.assertEqual([frame.info["duration"] for frame in ImageSequence.Iterator(movie)], [100] * 4)

    def test_a_sprite_sheet_matches_its_atlas(self):
        self.render("a.png", "--sprite-sheet", "--directions", 4, "--frames", 3)
        atlas = json.loads((self.folder / "a.json").read_text("utf-8"))
        alpha = np.asarray(Image.open(self.folder / atlas["image"]))[..., 3]
        self.assertEqual(alpha.shape, (4 * 65, 3 * 65))
        self.assertEqual([frame["yaw"] for frame in atlas["frames"][::3]], [0, 90, 180, 270])
        for frame in atlas["frames"]:
            cell = alpha[frame["y"]:frame["y"] + frame["h"], frame["x"]:frame["x"] + frame["w"]]
            self.assertEqual(cell[32, 32], 255)  # She travels, and stays in the middle.
            self.assertEqual(cell[[0, -1]].max() + cell[:, [0, -1]].max(), 0)
        self.write("b.json", "{}")
        self.render("b.png", "--sprite-sheet", status=2)

    def test_a_contact_sheet_shows_the_clip_from_end_to_end(self):
        self.render("a.png", "--contact-sheet", "--frames", 4, "--no-grid")
        sheet = pixels(self.folder / "a.png")
        self.assertLess(changed_share(sheet[:55, :65], sheet[65:120, 65:]), 0.01)
        self.assertGreater(changed_share(sheet[:55, :65], sheet[:55, 65:]), 0.02)


class ShareWindow(driver.WindowTest):
    def test_the_file_menu_saves_a_transparent_still(self):
        self.start(DEMO, "--time", 0)
        self.click("menu/File")
        self.click("menu/share")
        self.click("share.transparent")
        self.click("dialog.name")
        self.keys("ctrl+a")
        self.type(self.folder / "still")
        self.click("dialog.confirm")
        self.wait(notice="Saved still.png.")
        with Image.open(self.folder / "still.png") as still:
            self.assertEqual((still.getpixel((0, 0))[3], still.getpixel((640, 360))[3]), (0, 255))
