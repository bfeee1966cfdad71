"""What the tests of the packages share. Importing it makes the helpers of tests/program importable."""
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "program"))

from common import ROOT  # noqa: E402
from driver import x_server  # noqa: E402, F401

CORPUS = ROOT.parent / "shared/corpus"


def newest_package(pattern):
    return max((ROOT / "build/packages").glob(pattern), key=lambda path: path.stat().st_mtime)
