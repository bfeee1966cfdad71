"""Builds the program with other lists of features, from the build's own objects, and runs it."""
import json
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import driver
from common import ROOT, SINEW, ProgramTest, bvh

BUILD = Path(SINEW).parent
LIST = ROOT / "app/features.cpp"


class Features(driver.WindowTest):
    def compile(self, name, text):
        entries = json.loads((BUILD / "compile_commands.json").read_text())
        words = shlex.split(next(one["command"] for one in entries if Path(one["file"]) == LIST))
        source = self.write(name, text)
        subprocess.run(words[:words.index("-o")] + ["-c", source, "-o", f"{source}.o"], cwd=BUILD, check=True)
        return f"{source}.o"

    def link(self, objects):
        commands = subprocess.check_output(["ninja", "-t", "commands", "sinew"], cwd=BUILD, text=True)
        words = shlex.split(commands.splitlines()[-1].strip(":& "))
        at = words.index("app/libsinew_features.a")
        words[at:at + 1] = objects
        words[words.index("-o") + 1] = program = self.folder / "sinew"
        subprocess.run(words, cwd=BUILD, check=True)
        if not (self.folder / "share").exists():
            shutil.copytree(BUILD / "share", self.folder / "share")
        return program

    def objects(self, without=None):
        sources = [path for path in ROOT.glob("app/features/*/*.cpp") if path.parent.name != without]
        return [f"app/CMakeFiles/sinew_features.dir/{path.relative_to(ROOT / 'app')}.o" for path in sources]

    def test_the_program_runs_without_any_one_of_them(self):
        lines = LIST.read_text().splitlines(keepends=True)
        for name in sorted(path.name for path in (ROOT / "app/features").iterdir()):
            with self.subTest(name):
                rest = [line for line in lines if f"make_{name}_feature" not in line]
                self.assertEqual(len(rest), len(lines) - 1)
                program = self.link([self.compile("features.cpp", "".join(rest)), *self.objects(name)])
                subprocess.run([program, "--quit-after", "3", "--ui-report", self.report], env=self.env,
                               check=True, timeout=driver.PATIENCE)
                state = json.loads(self.report.read_text())
                self.assertEqual(state["files"], [str(self.folder / "share/sinew/demo.fbx")])
                self.assertNotIn(f"tab.{name}", state["controls"])
                self.assertIn("tab.joint", state["controls"])

    def test_the_one_that_the_guide_adds_works(self):
        source, line = re.findall(r"```cpp\n(.*?)```", (ROOT / "CONTRIBUTING.md").read_text(), re.DOTALL)
        listed = LIST.read_text().replace("    return features;", line + "    return features;")
        added = [self.compile("features.cpp", listed), self.compile("height.cpp", source)]
        self.program = self.link(added + self.objects())
        self.start(self.write("leg.bvh", bvh()), "--unit", 1, "--joint", "Hips", "--floor", 0.25)
        self.wait(height=0.75)
        self.click("tab.height")
        self.click("set_floor")
        self.wait(height=0)


class Layers(ProgramTest):
    def faults(self, path, text):
        (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
        file = self.write(path, text)
        done = subprocess.run(["/usr/bin/python3", ROOT / "scripts/lib/layers.py", self.folder],
                              capture_output=True)
        file.unlink()
        return done.returncode

    def test_an_include_against_the_order_is_a_fault(self):
        for path, included, expected in [
            ("app/features/ik/a.cpp", '"app/features/ik/ik.h"', 0),
            ("app/features/ik/a.cpp", '"app/shell/view/gizmo.h"', 0),
            ("app/features/ik/a.cpp", '"app/features/face/face.h"', 1),
            ("app/features/ik/a.cpp", '"../face/face.h"', 1),
            ("app/shell/a.cpp", '"app/features/ik/ik.h"', 1),
            ("app/shell/view/a.h", '"app/shell/panels/panels.h"', 1),
            ("app/document/a.h", "<imgui.h>", 1),
            ("app/document/a.h", '"engine/render/camera.h"', 1),
            ("app/ui/a.h", '"engine/scene/scene.h"', 1),
            ("engine/scene/a.h", '"app/ui/text.h"', 1),
        ]:
            self.assertEqual(self.faults(path, f"#include {included}\n"), expected, (path, included))

    def test_only_a_job_starts_a_thread(self):
        self.assertEqual(self.faults("app/document/jobs.cpp", "std::thread([] {});"), 0)
        self.assertEqual(self.faults("app/features/ik/a.cpp", "std::async([] {});"), 1)
