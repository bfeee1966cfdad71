import subprocess
from pathlib import Path

import numpy as np
from common import ROOT, SINEW, ProgramTest, bvh, pixels

BUILD = Path(SINEW).parent


class Install(ProgramTest):
    def run_in_folder(self, *words):
        done = subprocess.run(list(map(str, words)), cwd=self.folder, env=self.env, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_the_deb_runs_from_anywhere_and_knows_nothing_of_the_checkout(self):
        self.run_in_folder("cpack", "--config", BUILD / "CPackConfig.cmake", "-D",
                           "CPACK_COMPONENTS_ALL=sinew",
                           "-B", self.folder)
        package, = self.folder.glob("sinew_*.deb")
        self.assertIn("libassimp", self.run_in_folder("dpkg-deb", "--field", package, "Depends"))
        self.run_in_folder("dpkg-deb", "--extract", package, "moved")
        usr = self.folder / "moved/usr"
        self.assertFalse(bytes(ROOT) in (usr / "bin/sinew").read_bytes())
        self.run_in_folder(usr / "bin/sinew", "render", usr / "share/sinew/demo.scene.json", "--names",
                           "--size", "99x99", "-o", "a.png")
        self.assertGreater(pixels(self.folder / "a.png").std(), 10)
        self.assertIn("\\-\\-fail\\-on", (usr / "share/man/man1/sinew.1").read_text("utf-8"))
        for words, expected in [("sinew ch", "check"), ("sinew check --fail-on w", "warning"),
                                ("sinew render --turn", "--turntable")]:
            script = (f"source moved/usr/share/bash-completion/completions/sinew; COMP_WORDS=({words}); "
                      f"COMP_CWORD={words.count(' ')}; _sinew; echo ${{COMPREPLY[*]}}")
            self.assertEqual(self.run_in_folder("bash", "-c", script).strip(), expected)

    def test_the_example_builds_against_the_installed_engine(self):
        self.run_in_folder("cmake", "--install", BUILD, "--component", "dev", "--prefix",
                           self.folder / "first")
        prefix = (self.folder / "first").rename(self.folder / "moved")
        self.run_in_folder("cmake", "-G", "Ninja", "-S", ROOT / "examples/play_clip", "-B", "example",
                           f"-DCMAKE_PREFIX_PATH={prefix}")
        self.run_in_folder("cmake", "--build", "example")
        printed = self.run_in_folder("example/play_clip", self.write("a.bvh", bvh()), "a", "Knee")
        np.testing.assert_allclose(np.loadtxt(printed.splitlines())[[0, -1]], [[0, 1, 1, 0], [1, 0, 1, -1]],
                                   atol=1e-4)
