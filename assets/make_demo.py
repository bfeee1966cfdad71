"""Builds `demo.fbx` beside this file. Runs inside Blender; `docs/demo.md` has the command."""

import sys
from pathlib import Path

ASSETS = Path(__file__).resolve().parent


def main() -> None:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(ASSETS))
    from demo.build import build

    build(ASSETS / "demo.fbx")


if __name__ == "__main__":
    main()
