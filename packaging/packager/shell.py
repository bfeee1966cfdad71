"""Running programs, and where their results are kept."""
import hashlib
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PACKAGING = ROOT / "packaging"
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "sinew"

Command = Sequence[str | Path]


class BuildError(Exception):
    """Its text says what failed, and what to do about it."""


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def run(command: Command) -> None:
    """Runs a program, whose output the user sees."""
    if subprocess.run(command, stdout=sys.stderr).returncode != 0:
        raise BuildError(f"{command[0]} failed; its messages are above.")


def output_of(command: Command, folder: Path | None = None) -> str:
    """Runs a program, whose output the user sees only if it fails."""
    variables = {**os.environ, "LC_ALL": "C.UTF-8"}
    done = subprocess.run(command, cwd=folder, env=variables, capture_output=True, errors="replace")
    if done.returncode != 0:
        tail = done.stdout.splitlines()[-40:] + done.stderr.splitlines()[-40:]
        raise BuildError("\n".join([*tail, f"This failed: {' '.join(map(str, command))}"]))
    return done.stdout


def digest(*parts: object) -> str:
    """A short name for whatever is built from these parts."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:12]
