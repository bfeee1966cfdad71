"""Runs clang-tidy on every source file of a build, and skips those that passed with the same inputs.

    tidy.py BUILD_FOLDER

Nearly all of clang-tidy's time goes into the headers of libraries. So files that are compiled alike are
checked in batches, each as one translation unit. The files of a batch that fails are then checked one by one.

The files for Windows are in no build here, and are checked against MinGW's headers. Those for the web
are checked against this system's.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from batching import Source, make_batches, read_source

ROOT = Path(__file__).resolve().parents[2]
OWN_INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)
PRECOMPILED_HEADER = re.compile(r" -Winvalid-pch .*?cmake_pch\.hxx\"?(?= (?:-O2 )?-o )")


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


def stamp_of(build: Path, path: Path, command: str) -> Path:
    digest = hashlib.sha256(command.encode())
    for one in sorted(own_inputs(path) | {ROOT / ".clang-tidy"}):
        digest.update(one.read_bytes())
    return build / "tidy" / digest.hexdigest()


def flags_of(command: str) -> list[str]:
    words = shlex.split(PRECOMPILED_HEADER.sub("", command))
    return words[1:words.index("-o")]


def windows_commands() -> dict[Path, str]:
    library = max(Path("/usr/lib/gcc/x86_64-w64-mingw32").glob("*-posix/include/c++"))
    words = ["clang++", "--target=x86_64-w64-mingw32", "-std=c++20", "-DNOMINMAX", f"-I{ROOT}",
             "-isystem", str(library), "-isystem", str(library / "x86_64-w64-mingw32"),
             "-idirafter", "/usr/include", "-o", "unused"]
    tops = ("engine", "packaging", "tests")
    return {path: shlex.join(words) for top in tops for path in (ROOT / top).glob("**/windows/*.cpp")}


def web_commands(commands: dict[Path, str]) -> dict[Path, str]:
    """They declare what they need of Emscripten, so they compile as a feature's files do."""
    command = commands[ROOT / "app/features.cpp"]
    return {path: command for top in ("app", "engine") for path in (ROOT / top).glob("**/web/**/*.cpp")}


def count_failures(batch: list[Source], stamps: dict[Path, Path]) -> int:
    unit = batch[0].path
    if len(batch) > 1:
        unit = stamps[unit].with_suffix(".cpp")
        unit.write_text("".join(f'#include "{source.path}"  // NOLINT\n' for source in batch), "utf-8")
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit), "--"]
    done = subprocess.run(command + batch[0].flags, capture_output=True, text=True)
    if done.returncode == 0:
        for source in batch:
            stamps[source.path].touch()
        return 0
    if len(batch) == 1:
        print(done.stdout or done.stderr, flush=True)
        return 1
    failures = sum(count_failures([source], stamps) for source in batch)
    if failures == 0:
        clash = (done.stdout or done.stderr).partition("\n")[0]
        print(f"clang-tidy: slow, since files that are clean apart clash in a batch: {clash}", flush=True)
    return failures


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    (build / "tidy").mkdir(exist_ok=True)
    entries = json.loads((build / "compile_commands.json").read_text("utf-8"))
    commands = {Path(entry["file"]).resolve(): entry["command"] for entry in entries}
    commands |= windows_commands() | web_commands(commands)
    paths = sorted(path for path in commands if build not in path.parents)
    stamps = {path: stamp_of(build, path, commands[path]) for path in paths}
    sources = [read_source(path, flags_of(commands[path])) for path in paths]
    batches = make_batches([source for source in sources if not stamps[source.path].exists()])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = sum(pool.map(lambda batch: count_failures(batch, stamps), batches))
    print(f"clang-tidy: {len(sources) - failures} of {len(sources)} files are clean")
    return 0 if failures == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
