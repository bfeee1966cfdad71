"""Runs clang-tidy on every source file of a build, and skips those that passed with the same inputs.

    tidy.py BUILD_FOLDER
"""
import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
OWN_INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def own_inputs(source: Path) -> set[Path]:
    """The file, and the project's headers that it includes at any depth."""
    found: set[Path] = set()
    pending = [source]
    while pending:
        path = pending.pop()
        if path not in found:
            found.add(path)
            pending += [ROOT / name for name in OWN_INCLUDE.findall(path.read_text("utf-8"))]
    return found


def check(build: Path, source: Path, command: str) -> bool:
    digest = hashlib.sha256(command.encode())
    for path in sorted(own_inputs(source) | {ROOT / ".clang-tidy"}):
        digest.update(path.read_bytes())
    stamp = build / "tidy" / digest.hexdigest()
    if stamp.exists():
        return True
    done = subprocess.run(["clang-tidy", "--quiet", "-p", build, source], capture_output=True, text=True)
    if done.returncode == 0:
        stamp.touch()
    else:
        print(done.stdout or done.stderr, flush=True)
    return done.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    (build / "tidy").mkdir(exist_ok=True)
    entries = json.loads((build / "compile_commands.json").read_text("utf-8"))
    commands = {Path(entry["file"]).resolve(): entry["command"] for entry in entries}
    sources = [source for source in commands if build not in source.parents]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        passed = list(pool.map(lambda source: check(build, source, commands[source]), sources))
    print(f"clang-tidy: {sum(passed)} of {len(passed)} files are clean")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
