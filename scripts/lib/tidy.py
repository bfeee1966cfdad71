"""Runs clang-tidy on every source file of a build, and skips those that passed with the same inputs.

    tidy.py BUILD_FOLDER

Nearly all of clang-tidy's time goes into the headers of libraries. So files that are compiled alike are
checked in batches, each as one translation unit. The files of a batch that fails are then checked one by one.
"""
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
LARGEST_BATCH = 16
OWN_INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)
PRIVATE_BLOCK = re.compile(r"^namespace \{$(.*?)^\}  // namespace$", re.MULTILINE | re.DOTALL)
DEFINED_NAME = re.compile(r"^(?!TEST|RC_|template)\w[^=({;\n]*?(\w+)(?: final)?(?: : | ?[=({;])", re.M)
PRECOMPILED_HEADER = re.compile(r" -Winvalid-pch .*?cmake_pch\.hxx\"?(?= (?:-O2 )?-o )")
NEEDS_OWN_UNIT = re.compile(r"^#define |^int main\(", re.MULTILINE)


@dataclass
class Source:
    path: Path
    flags: list[str]
    stamp: Path
    private_names: set[str]
    stands_alone: bool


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


def read_source(build: Path, path: Path, command: str) -> Source:
    digest = hashlib.sha256(command.encode())
    for one in sorted(own_inputs(path) | {ROOT / ".clang-tidy"}):
        digest.update(one.read_bytes())
    words = shlex.split(PRECOMPILED_HEADER.sub("", command))
    text = path.read_text("utf-8")
    names = {name for block in PRIVATE_BLOCK.findall(text) for name in DEFINED_NAME.findall(block)}
    stamp = build / "tidy" / digest.hexdigest()
    return Source(path, words[1:words.index("-o")], stamp, names, bool(NEEDS_OWN_UNIT.search(text)))


def can_join(source: Source, batch: list[Source]) -> bool:
    return len(batch) < LARGEST_BATCH and all(
        other.flags == source.flags
        and not (other.stands_alone or source.stands_alone or other.private_names & source.private_names)
        for other in batch
    )


def make_batches(sources: list[Source]) -> list[list[Source]]:
    batches: list[list[Source]] = []
    for source in sources:
        batch = next((batch for batch in batches if can_join(source, batch)), None)
        if batch is None:
            batches.append([source])
        else:
            batch.append(source)
    return sorted(batches, key=len, reverse=True)


def count_failures(batch: list[Source]) -> int:
    unit = batch[0].path
    if len(batch) > 1:
        unit = batch[0].stamp.with_suffix(".cpp")
        unit.write_text("".join(f'#include "{source.path}"  // NOLINT\n' for source in batch), "utf-8")
    command = ["clang-tidy", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", str(unit), "--"]
    done = subprocess.run(command + batch[0].flags, capture_output=True, text=True)
    if done.returncode == 0:
        for source in batch:
            source.stamp.touch()
        return 0
    if len(batch) == 1:
        print(done.stdout or done.stderr, flush=True)
        return 1
    failures = sum(count_failures([source]) for source in batch)
    if failures == 0:
        clash = (done.stdout or done.stderr).partition("\n")[0]
        print(f"clang-tidy: slow, since files that are clean apart clash in a batch: {clash}", flush=True)
    return failures


def main() -> int:
    build = Path(sys.argv[1]).resolve()
    (build / "tidy").mkdir(exist_ok=True)
    entries = json.loads((build / "compile_commands.json").read_text("utf-8"))
    commands = {Path(entry["file"]).resolve(): entry["command"] for entry in entries}
    paths = sorted(path for path in commands if build not in path.parents)
    sources = [read_source(build, path, commands[path]) for path in paths]
    batches = make_batches([source for source in sources if not source.stamp.exists()])
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        failures = sum(pool.map(count_failures, batches))
    print(f"clang-tidy: {len(sources) - failures} of {len(sources)} files are clean")
    return 0 if failures == 0 else 1


if __name__ == "__main__":
    sys.exit(main())
