"""Prints the figures in `docs/demo.md`, measured on `demo.fbx` as Blender imports and skins it."""

import sys
from pathlib import Path

ASSETS = Path(__file__).resolve().parent


def main() -> None:
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(ASSETS))
    from demo.measure import report

    report(ASSETS / "demo.fbx")


if __name__ == "__main__":
    main()
