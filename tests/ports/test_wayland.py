"""The Linux archive's window on Weston, with no X server that it could fall back on."""
import subprocess
import tarfile
import time

from packages import newest_package  # Before the others, which it makes importable.

import driver
from common import changed_share, pixels


class Wayland(driver.WindowTest):
    window_search = ("--class", "weston")

    def setUp(self):
        super().setUp()
        with tarfile.open(newest_package("sinew-*-linux.tar.gz")) as archive:
            archive.extractall(self.folder)
        (sinew,) = self.folder.glob("sinew-*/sinew")
        self.program = self.write("without_x", f'#!/bin/sh\nunset DISPLAY\nexec "{sinew}" "$@"\n')
        self.program.chmod(0o755)

    def start_weston(self, backend, *flags):
        self.env.update(
            XDG_RUNTIME_DIR=str(self.folder), WAYLAND_DISPLAY="weston", XDG_SESSION_TYPE="wayland"
        )
        weston = self.enterContext(
            subprocess.Popen(
                [
                    "weston",
                    f"--backend={backend}-backend.so",
                    "--socket=weston",
                    "--use-pixman",
                    "--no-config",
                    *flags,
                ],
                env=self.env,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
        )
        self.addCleanup(weston.terminate)
        while not (self.folder / "weston").exists() and weston.poll() is None:
            time.sleep(0.05)

    def test_headless_at_twice_the_scale_it_draws_twice_the_pixels(self):
        self.start_weston("headless", "--width=1600", "--height=1000", "--scale=2")
        subprocess.run(
            [self.program, "--quit-after", "20", "--screenshot", self.folder / "a.png"],
            env=self.env,
            check=True,
            timeout=driver.PATIENCE,
        )
        picture = pixels(self.folder / "a.png")
        self.assertEqual(picture.shape[:2], (2 * 840, 2 * 1360))
        self.assertGreater(picture.std(), 10)

    def test_it_takes_the_mouse_and_the_keys(self):
        """Weston is here a window on an X server, for xdotool to drive. Its kiosk shell fills that."""
        self.start_weston("x11", "--width=1400", "--height=900", "--shell=kiosk-shell.so")
        self.start("--clip", "Walk", "--time", 0)
        self.wait(lambda state: state["controls"]["ruler"][2] > 1300)
        before = self.picture()
        self.click("clip/Wave")
        self.wait(clip="Wave")
        self.keys("space", "2")
        self.wait(playing=False, skinning="dqs")
        self.drag((600, 400), (750, 420))
        self.assertGreater(changed_share(before, self.picture()), 0.02)
        self.quit()
