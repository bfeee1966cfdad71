"""Nothing that Sinew writes may harm a file that was there."""
import json
import os
import resource
import shlex
import shutil
import signal
import subprocess
import time

import numpy as np
from common import DEMO, ROOT, SINEW, ProgramTest, bvh, pixels
from PIL import Image

SMALL = ["--clip", "Walk", "--size", "160x160"]


class SafeOutput(ProgramTest):
    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def test_a_full_disk_leaves_the_old_file(self):
        def fill_disk():
            resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))

        self.env["MESA_SHADER_CACHE_DISABLE"] = "true"
        for command, name in [("render", "a.gif"), ("render", "a.mp4"), ("render", "a.png"),
                              ("export", "a.glb"), ("compress", "a.sinew")]:
            old = self.write(name, "good")
            done = subprocess.run([SINEW, command, DEMO, "-o", old, *(SMALL if command == "render" else [])],
                                  env=self.env, capture_output=True, text=True, preexec_fn=fill_disk)
            self.assertEqual((done.returncode, old.read_text(), self.names()), (3, "good", [name]),
                             done.stderr)
            self.assertIn(name, done.stderr)
            old.unlink()

    def test_an_ffmpeg_that_stops_short_and_reports_success_is_caught(self):
        script = f'{shutil.which("ffmpeg")} "$@"; for last; do :; done; truncate -s -9 "${{last#file:}}"'
        self.write("ffmpeg", "#!/bin/sh\n" + script).chmod(0o755)
        self.env["PATH"] = f"{self.folder}:{self.env['PATH']}"
        self.sinew("render", DEMO, *SMALL, "--frames", 3, "-o", self.write("a.mp4", "good"), status=3)
        self.assertEqual((self.folder / "a.mp4").read_text(), "good")

    def test_an_interruption_leaves_nothing(self):
        for name, how in [("a.gif", signal.SIGINT), ("a.mp4", signal.SIGTERM), ("a.png", signal.SIGINT)]:
            process = subprocess.Popen(
                [SINEW, "render", DEMO, "--turntable", "--frames", "2000", "-o", self.folder / name],
                env=self.env, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            while not self.names() and process.poll() is None:
                time.sleep(0.05)
            time.sleep(0.5)
            process.send_signal(how)
            self.assertEqual((process.wait(90), self.names()), (-how, []))

    def test_no_command_writes_over_an_input(self):
        Image.new("RGB", (2, 2), "red").save(self.folder / "skin.png")
        self.write("a.mtl", "newmtl a\nmap_Kd skin.png\n")
        model = self.write("a.obj",
                           "mtllib a.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n")
        packed = shutil.copy(ROOT / "tests/data/version2.sinew", self.folder)
        scene = self.write("sheet.json", json.dumps({"files": ["version2.sinew"]}))
        (self.folder / "link.png").symlink_to("skin.png")
        os.link(model, self.folder / "report.html")
        before = {path: path.read_bytes() for path in self.folder.iterdir()}
        for words in [("render", model, "-o", self.folder / "skin.png"),
                      ("render", model, "-o", self.folder / "link.png"),
                      ("render", scene, "--sprite-sheet", "-o", self.folder / "sheet.png"),
                      ("compress", packed, "-o", packed),
                      ("check", model, "--html", self.folder / "report.html")]:
            self.sinew(*words, status=2)
        self.assertEqual({path: path.read_bytes() for path in self.folder.iterdir()}, before)

    def test_saving_keeps_permissions_and_links_and_refuses_a_read_only_file(self):
        clip = self.write("a.bvh", bvh())
        old = self.write("a.glb", "old")
        old.chmod(0o444)
        self.assertIn("read-only", self.sinew("export", clip, "-o", old, status=3).stderr)
        self.assertEqual(old.read_text(), "old")
        old.chmod(0o660)
        (self.folder / "link.glb").symlink_to(old)
        self.sinew("export", clip, "-o", self.folder / "link.glb")
        self.assertEqual((old.read_bytes()[:4], old.stat().st_mode & 0o777), (b"glTF", 0o660))


class TrueOutput(ProgramTest):
    def test_a_gif_takes_as_long_as_its_clip_at_any_rate(self):
        for fps in (24, 30, 60):
            self.sinew("render", self.write("a.bvh", bvh()), "--fps", fps, "--size", "64x64",
                       "-o", self.folder / "a.gif")
            delays = []
            with Image.open(self.folder / "a.gif") as movie:
                for frame in range(movie.n_frames):
                    movie.seek(frame)
                    delays.append(movie.info["duration"])
            self.assertAlmostEqual(sum(delays), 1000, delta=10)
            self.assertGreaterEqual(min(delays), 20)  # Browsers make 100 ms of less.

    def test_an_mp4_is_tagged_bt709_and_has_the_colours_of_a_still(self):
        self.write("a.mtl", "newmtl a\nKd 0 0 0\nKe 0.1 0.7 0.1\n")
        card = self.write("a.obj", "mtllib a.mtl\nusemtl a\nv -1 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3\n")
        flags = [card, "--size", "64x64", "--camera", "0,0"]
        self.sinew("render", *flags, "-o", self.folder / "a.png")
        self.sinew("render", *flags, "--turntable", "--frames", 2, "-o", self.folder / "a.mp4")
        probed = subprocess.run(["ffprobe", "-v", "error", "-show_streams", "-of", "json",
                                 self.folder / "a.mp4"], capture_output=True, check=True)
        stream = json.loads(probed.stdout)["streams"][0]
        self.assertEqual({stream[key] for key in ("color_space", "color_transfer", "color_primaries")},
                         {"bt709"})
        planes = subprocess.run(["ffmpeg", "-i", self.folder / "a.mp4", "-f", "rawvideo", "-"],
                                capture_output=True, check=True).stdout
        luma = 16 + 219 / 255 * np.dot(pixels(self.folder / "a.png")[36, 32], [0.2126, 0.7152, 0.0722])
        self.assertAlmostEqual(planes[36 * 64 + 32], luma, delta=3)

    def test_the_thumbnailer_takes_any_names(self):
        entry = (ROOT / "packaging/linux/sinew.thumbnailer").read_text("utf-8")
        line = entry.split("\nExec=sinew")[1].splitlines()[0]
        self.write("--odd.bvh", bvh())
        for name in ("thumb", "thumb.gif", "a.png.XXXX"):
            words = shlex.split(line.replace("%s", "32").replace("%o", name).replace("%i", "--odd.bvh"))
            subprocess.run([SINEW, *words], cwd=self.folder, env=self.env, check=True, capture_output=True)
            with Image.open(self.folder / name) as picture:
                self.assertEqual((picture.format, picture.size), ("PNG", (32, 32)))

    def test_time_alone_says_whose_clip_it_takes(self):
        files = self.write("own.bvh", bvh()), self.write("added.bvh", bvh())
        self.assertIn("'own', the character's own clip", self.sinew("pose", *files, "--time", 0.5).stderr)
        self.assertNotIn("own clip", self.sinew("pose", *files, "--time", 0.5, "--clip", "own").stderr)
