"""Holds Sinew to what it promises of awkward real files.

    check_robustness.py SINEW CORPUS [CUTS_PER_FILE]

Every FBX opens, and each one cut short gives exit status 3 or a warning. The cuts are near both ends, and at
seeded random lengths between.
"""
import random
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def info(sinew, path):
    return subprocess.run([sinew, "info", path], capture_output=True, text=True, errors="replace", timeout=60)


def faults_of(sinew, path, cuts):
    whole = info(sinew, path)
    if whole.returncode != 0:
        yield f"{path.name} does not open: {whole.stderr}"
    data = path.read_bytes()
    end = len(data.rstrip()) if not data.startswith(b"Kaydara") else len(data)
    lengths = [0, 20, 27, end - 1, end - 17, end - 170, *random.Random(path.name).sample(range(end), cuts)]
    with tempfile.TemporaryDirectory() as folder:
        for length in lengths:
            cut = Path(folder, path.name)
            cut.write_bytes(data[:length])
            done = info(sinew, cut)
            is_refused = done.returncode == 3 and "crashed" not in done.stderr
            if not (is_refused or (done.returncode == 0 and "cut short" in done.stderr)):
                yield f"{path.name} cut to {length} of {end} bytes: exit {done.returncode}, {done.stderr!r}"


def main():
    sinew, corpus = sys.argv[1:3]
    cuts = int(sys.argv[3]) if len(sys.argv) > 3 else 12
    paths = sorted(Path(corpus).rglob("*.fbx"))
    with ThreadPoolExecutor(2) as pool:
        faults = sum(pool.map(lambda path: list(faults_of(sinew, path, cuts)), paths), [])
    print(*faults, f"robustness: {len(paths)} files, {len(faults)} faults", sep="\n")
    return 0 if paths and not faults else 1


if __name__ == "__main__":
    sys.exit(main())
