"""The zip and the installer that scripts/package has left, under Wine."""
import json
import os
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

import numpy as np
from packages import CORPUS, newest_package  # Before the others, which it makes importable.
from PIL import Image
from wine import running_wine, windows_path

import driver
from common import DEMO, ROOT, ProgramTest, bvh, changed_share, pixels

wine = None


def setUpModule():
    global wine
    wine = unittest.enterModuleContext(running_wine())


def hold_open(test, path):
    """A Windows process that has emptied the file, and keeps it open for writing until it is killed."""
    if not path.exists():
        path.write_text("not yet")
    path.with_name("held").hardlink_to(path)  # A name that cmd needs no quotes for.
    command = ["wine", "cmd", "/c", "set /p text=>held"]
    holder = test.enterContext(
        subprocess.Popen(command, cwd=path.parent, env=wine.env, stdin=subprocess.PIPE)
    )
    test.addCleanup(holder.kill)
    while path.stat().st_size:
        test.assertIsNone(holder.poll())
        time.sleep(0.02)
    return holder


def import_children():
    commands = {int(path.parent.name): path for path in Path("/proc").glob("[0-9]*/cmdline")}
    found = []
    for process, path in commands.items():
        try:
            words = path.read_bytes()
            if b"--sinew-child-task" in words and os.fsencode(wine.unpacked.parent.name) in words:
                found.append(process)
        except OSError:
            pass
    return found


class Commands(ProgramTest):
    def windows(self, *words, status=0, program="sinew.exe"):
        done = wine.run(wine.unpacked / program, *words, cwd=self.folder)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def test_the_console_program_passes_on_arguments_output_and_status(self):
        self.write("角色 ü.bvh", bvh(child="Genou_é"))
        self.assertIn("Genou_é", self.windows("pose", "角色 ü.bvh", "--json", program="sinew.com").stdout)
        self.assertIn(
            "缺.fbx: there is no such file",
            self.windows("info", "缺.fbx", status=3, program="sinew.com").stderr,
        )
        self.assertRegex(self.windows("--version").stdout, r"^Sinew \d.*Windows")

    def test_only_the_launcher_asks_for_a_console(self):
        for name, subsystem in [("sinew.exe", "(GUI)"), ("sinew.com", "(console)")]:
            self.assertIn(subsystem, subprocess.check_output(["file", wine.unpacked / name], text=True))

    def test_a_long_path_and_a_share_are_read_and_written(self):
        deep = self.folder / ("a" * 150) / ("ü" * 120)
        deep.mkdir(parents=True)
        shares = wine.drive_c.parent / "dosdevices/unc/server"
        shares.mkdir(parents=True)
        (shares / "art").symlink_to(self.folder)
        for folder, name in [(deep, windows_path(deep)), (self.folder, r"\\server\art")]:
            shutil.copy(DEMO, folder / "a.fbx")
            self.windows("render", rf"{name}\a.fbx", "--size", "64x64", "--frames", 2, "-o", rf"{name}\a.gif")
            with Image.open(folder / "a.gif") as movie:
                self.assertEqual(movie.n_frames, 2)
        scene = self.write("a.scene.json", json.dumps({"files": [r"\\server\art\a.fbx"]}))
        self.assertEqual(
            self.windows("pose", scene, "--json").stdout, self.windows("pose", DEMO, "--json").stdout
        )

    def test_a_picture_is_the_one_that_linux_draws(self):
        scene = ROOT / "assets/demo.scene.json"
        self.windows("render", scene, "--size", "320x240", "--names", "-o", "windows.png")
        self.sinew("render", scene, "--size", "320x240", "--names", "-o", self.folder / "linux.png")
        self.assertLess(
            changed_share(pixels(self.folder / "windows.png"), pixels(self.folder / "linux.png")), 0.01
        )

    def test_the_package_has_the_viewer_for_a_page(self):
        self.windows("export", DEMO, "-o", "demo.html")
        page = (self.folder / "demo.html").read_text("utf-8")
        self.assertIn('"wasm": "H4sI', page)
        self.assertIn('"demo.sinew":"H4sI', page)

    def test_an_mp4_says_what_it_needs(self):
        self.assertIn(
            "An MP4 needs ffmpeg",
            self.windows("render", DEMO, "--size", "64x64", "--frames", 2, "-o", "a.mp4").stderr,
        )

    def test_every_format_of_image_is_read(self):
        red = Image.new("RGB", (16, 16), (255, 0, 0))
        names = [f"a.{ending}" for ending in ("png", "jpg", "tga", "bmp", "webp", "dds")]
        for name in names:
            red.save(self.folder / name)
        for compression in ("tiff_lzw", "tiff_adobe_deflate", "jpeg"):
            names.append(f"{compression}.tif")
            red.save(self.folder / names[-1], compression=compression)
        subprocess.run(
            ["ffmpeg", "-v", "error", "-i", "a.png", "-compression", "zip16", "a.exr"],
            cwd=self.folder,
            check=True,
        )
        shutil.copy(self.folder / "a.png", self.folder / "häut.png")
        self.write("a.obj", "mtllib a.mtl\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1\n")
        for name in [*names, "a.exr", "häut.png"]:
            self.write("a.mtl", f"newmtl m\nKd 1 1 1\nmap_Kd {name}\n".encode("latin-1"))
            self.windows(
                "render",
                "a.obj",
                "--view",
                "base-color",
                "--camera",
                "0,0",
                "--size",
                "33x33",
                "-o",
                "out.png",
            )
            np.testing.assert_allclose(
                pixels(self.folder / "out.png")[16, 16], (255, 0, 0), atol=8, err_msg=name
            )

    def test_every_format_of_sound_is_heard_as_on_linux(self):
        for name in ("a.wav", "a.flac", "a.ogg", "a.mp3", "a.aiff"):
            subprocess.run(
                ["ffmpeg", "-v", "error", "-i", ROOT / "assets/hello.wav", self.folder / name], check=True
            )
            heard = [
                json.loads(run("lipsync", self.folder / name, "--text", "hello", "--json").stdout)["visemes"]
                for run in (self.windows, self.sinew)
            ]
            self.assertGreater(len(heard[0]), 3)
            self.assertEqual(*[[span["viseme"] for span in spans] for spans in heard], name)

    def test_a_format_that_only_assimp_knows_opens(self):
        self.write(
            "a.stl",
            "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\n"
            "endloop\nendfacet\nendsolid a\n",
        )
        self.assertEqual(
            len(json.loads(self.windows("pose", "a.stl", "--json").stdout)["meshes"][0]["positions"]), 3
        )

    def test_a_child_that_crashes_becomes_a_message(self):
        hold_open(self, self.folder / "a.fbx")  # The child waits for it, and so is there to be hit.
        sinew = self.enterContext(
            subprocess.Popen(
                [wine.sinew, "info", "a.fbx"],
                cwd=self.folder,
                env=wine.env,
                stderr=subprocess.PIPE,
                text=True,
            )
        )
        while not import_children() and sinew.poll() is None:
            time.sleep(0.05)
        time.sleep(1)
        os.kill(import_children()[0], signal.SIGKILL)
        self.assertIn("a.fbx: the importer crashed on it", sinew.communicate()[1])
        self.assertEqual(sinew.returncode, 3)

    def test_an_exporter_that_opens_its_file_long_before_it_writes_is_waited_for(self):
        writer = hold_open(self, self.folder / "a.bvh")
        sinew = self.enterContext(
            subprocess.Popen(
                [wine.sinew, "pose", "a.bvh", "--json"],
                cwd=self.folder,
                env=wine.env,
                stdout=subprocess.PIPE,
                text=True,
            )
        )
        time.sleep(13)  # Longer than a file that has something in it is given.
        self.write("a.bvh", bvh())
        writer.kill()
        self.assertIn("Knee", sinew.communicate()[0])

    def test_the_program_has_an_icon_a_version_and_the_switches_for_the_discrete_gpu(self):
        program = wine.unpacked / "sinew.exe"
        resources = subprocess.check_output(["wrestool", "--list", program], text=True)
        self.assertIn("type=group_icon", resources)
        block = subprocess.check_output(["wrestool", "--extract", "--raw", "--type=16", program])
        self.assertIn(self.windows("--version").stdout.split()[1].encode("utf-16-le"), block)
        exports = subprocess.check_output(["objdump", "-p", program], text=True)
        for name in ("NvOptimusEnablement", "AmdPowerXpressRequestHighPerformance"):
            self.assertRegex(exports, rf"\[ *\d+\].* {name}\n")

    def test_each_library_brings_its_licence(self):
        licences = wine.unpacked / "licences"
        for name, words in [
            ("assimp.txt", "BSD"),
            ("libsndfile.txt", "LGPL"),
            ("mingw-w64-common.txt", "Copyright"),
            ("common-licenses/LGPL-2.1", "GNU LESSER"),
            ("common-licenses/Apache-2.0", "Apache"),
        ]:
            self.assertIn(words, (licences / name).read_text("utf-8"))


class Window(driver.WindowTest):
    window_search = ("--onlyvisible", "--name", "Sinew$")

    def setUp(self):
        super().setUp()
        self.program = wine.sinew
        self.env.update(wine.env)
        self.settings = wine.user_folder() / "AppData/Roaming/Sinew"
        shutil.rmtree(self.settings, ignore_errors=True)

    def open_display(self):
        return wine.env["DISPLAY"]

    def test_a_file_with_a_unicode_name_opens_and_reloads_once_its_writer_has_closed_it(self):
        file = self.write("角色 ü.fbx", (CORPUS / "reports/角色 ü.fbx").read_bytes())
        self.start(windows_path(file), "--time", 0)
        before = self.wait(files=[windows_path(file)])
        first = self.picture()
        writer = hold_open(self, file)
        file.write_bytes(DEMO.read_bytes())
        time.sleep(2)
        self.assertEqual(self.wait()["joints"], before["joints"])
        writer.kill()
        self.wait(
            lambda state: "Reloaded 角色 ü.fbx" in (state["notice"] or "") and "Spine" in str(state["joints"])
        )
        self.assertGreater(changed_share(first, self.picture()), 0.02)
        self.keys("b")
        self.quit()
        self.assertTrue(json.loads((self.settings / "settings.json").read_text("utf-8"))["bones"])

    def test_the_systems_dialog_saves_a_scene_that_linux_opens(self):
        del self.env["SINEW_FILE_DIALOG"]
        (self.folder / "rigs").mkdir()
        self.start(windows_path(self.write("rigs/leg ü.bvh", bvh())), "--time", 0.5)
        self.keys("ctrl+s")
        self.xdotool("search", "--sync", "--onlyvisible", "--name", "Save the scene", "windowfocus", "--sync")
        time.sleep(1)
        self.keys("ctrl+a")
        self.type(windows_path(self.folder / "a.scene.json"))
        self.keys("Return")
        self.wait(notice="Saved a.scene.json.")
        scene = self.folder / "a.scene.json"
        self.assertEqual(json.loads(scene.read_text("utf-8"))["files"], ["rigs/leg ü.bvh"])
        self.assertEqual(
            self.sinew("pose", scene, "--json").stdout,
            self.sinew("pose", self.folder / "rigs/leg ü.bvh", "--time", 0.5, "--json").stdout,
        )

    def test_the_demo_is_heard(self):
        played = self.folder / "played.wav"
        self.env["ALSOFT_DRIVERS"] = "wave"
        self.env["ALSOFT_CONF"] = windows_path(
            self.write("al.conf", f"[wave]\nfile={windows_path(played)}\n")
        )
        self.start()
        self.wait(lambda state: state["speech"]["time"] > 1, sound_device=True)
        self.quit()
        self.assertGreater(len(set(played.read_bytes()[100:])), 200)

    def test_at_144_dpi_it_is_drawn_half_as_large_again_and_fits_the_screen(self):
        heights = []
        for dpi in (144, 96):  # The last is Wine's own.
            wine.run(
                "reg",
                "add",
                r"HKCU\Control Panel\Desktop",
                "/v",
                "LogPixels",
                "/t",
                "REG_DWORD",
                "/d",
                dpi,
                "/f",
                check=True,
            )
            self.start("--time", 0)
            controls = self.wait()["controls"]
            heights.append(controls["clip/Walk"][3] - controls["clip/Walk"][1])
            self.assertLessEqual(controls["ruler"][3], 900)
            self.quit()
        self.assertAlmostEqual(heights[0] / heights[1], 1.5, delta=0.05)

    def test_unsaved_work_survives_a_kill(self):
        self.write("leg.bvh", bvh())
        self.start(self.write("a.scene.json", json.dumps({"files": ["leg.bvh"], "time": 0.5})))
        self.keys("2")
        self.wait(lambda _: list(self.settings.glob("crashes/*.scene.json")), unsaved=True)
        self.process.kill()
        self.process.wait()
        self.start("--time", 0)
        self.click("notice.open")
        self.wait(files=[windows_path(self.folder / "leg.bvh")], skinning="dqs", unsaved=True)


class Installer(ProgramTest):
    def registry(self):
        """All of the user's keys and values under Software, as lines that each name their key."""
        wine.run("reg", "export", r"HKCU\Software", self.folder / "a.reg", "/y", check=True)
        key, lines = "", set()
        for line in (self.folder / "a.reg").read_text("utf-16").splitlines():
            key = line if line.startswith("[") else key
            lines.add(key + line)
        return {line for line in lines if "\\Classes\\." in line or "sinew" in line.lower().split("]")[0]}

    def test_it_installs_runs_and_uninstalls_and_takes_no_file_type_over(self):
        wine.run("reg", "add", r"HKCU\Software\Classes\.fbx", "/ve", "/d", "Maya.File", "/f", check=True)
        before = self.registry()
        for _ in ("install", "install over it"):
            wine.run(newest_package("sinew-*-setup.exe"), "/S", check=True)
        installed = wine.user_folder() / "AppData/Local/Programs/Sinew"
        files = [{path.relative_to(top) for path in top.rglob("*")} for top in (installed, wine.unpacked)]
        self.assertEqual(files[0], files[1] | {Path("uninstall.exe")})
        self.assertEqual(len(list(wine.user_folder().rglob("Sinew.lnk"))), 1)
        added = self.registry() - before
        self.assertLessEqual(before, self.registry())
        self.assertIn(r'[HKEY_CURRENT_USER\Software\Classes\.fbx\OpenWithProgids]"Sinew.Model"=""', added)
        self.assertEqual([line for line in added if "\\Classes\\." in line and "]@=" in line], [])
        wine.run(
            installed / "sinew.exe", "--quit-after", 3, "--screenshot", self.folder / "a.png", check=True
        )
        self.assertGreater(pixels(self.folder / "a.png").std(), 10)

        (installed / "mine.txt").write_text("the user's own")
        # It would copy itself away and return at once. This way it can be waited for.
        uninstaller = shutil.copy(installed / "uninstall.exe", self.folder)
        wine.run(
            uninstaller,
            "/S",
            "_?=C:" + windows_path("/" / installed.relative_to(wine.drive_c))[2:],
            check=True,
        )
        self.assertEqual(list(installed.iterdir()), [installed / "mine.txt"])
        self.assertEqual(list(wine.user_folder().rglob("Sinew.lnk")), [])
        self.assertEqual(self.registry(), before)
