import json
import os
import signal
import subprocess
import time

import driver
from common import DEMO, SINEW, ProgramTest, bvh


class CrashInTheWindow(driver.WindowTest):
    def test_the_report_and_the_unsaved_scene_are_offered_by_the_next_start(self):
        self.write("leg.bvh", bvh())
        scene = self.write("a.scene.json", json.dumps({"files": ["leg.bvh"], "time": 0.5}))
        original = scene.read_bytes()
        self.start(scene)
        self.keys("2")
        self.wait(unsaved=True, skinning="dqs")
        crashes = self.folder / "sinew/crashes"
        self.wait(lambda _: list(crashes.glob("*.scene.json")))
        self.process.send_signal(signal.SIGSEGV)
        self.assertEqual(self.process.wait(), -signal.SIGSEGV)
        (report,) = crashes.glob("*.txt")
        for part in (self.sinew("--version").stdout.strip(), "SIGSEGV", "GPU: llvmpipe", "leg.bvh"):
            self.assertIn(part, report.read_text("utf-8"))

        self.start("--time", 0)
        self.wait(lambda state: str(report) in (state["notice"] or ""))
        self.click("notice.open")
        self.wait(files=[str(self.folder / "leg.bvh")], skinning="dqs", unsaved=True)
        self.keys("ctrl+s")
        self.place("dialog.name")
        self.type("b")
        self.keys("Return")
        self.wait(unsaved=False)
        self.quit()
        self.assertEqual(json.loads((self.folder / "b.scene.json").read_text())["skinning"], "dqs")
        self.assertEqual(scene.read_bytes(), original)

        self.start("--time", 0)
        self.assertIsNone(self.wait()["notice"])


class CrashInACommand(ProgramTest):
    def test_it_names_its_report_and_a_good_run_leaves_none(self):
        self.sinew("info", DEMO)
        self.assertEqual(list(self.folder.iterdir()), [])
        process = subprocess.Popen(
            [SINEW, "render", DEMO, "--turntable", "--frames", "2000", "-o", self.folder / "a.gif"],
            env=self.env,
            stderr=subprocess.PIPE,
            text=True,
        )
        while not os.listdir(self.folder) and process.poll() is None:
            time.sleep(0.05)
        process.send_signal(signal.SIGABRT)
        said = process.communicate()[1]
        (report,) = self.folder.glob("sinew/crashes/*.txt")
        self.assertIn(str(report), said)
        self.assertIn(f"Last file opened: {DEMO}", report.read_text("utf-8"))

    def test_the_version_names_the_commit_the_system_and_the_compiler(self):
        self.assertRegex(
            self.sinew("--version").stdout,
            r"^Sinew \d+\.\d+\.\d+ \(([0-9a-f]{7,}(-modified)?|unknown commit), Linux \w+, \w+ \d+",
        )
