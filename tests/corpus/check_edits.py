"""Holds clip edits and the root joint to real takes. It measures them on exported BVH, without Sinew.

    check_edits.py SINEW CORPUS
"""
import json
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy

sys.dont_write_bytecode = True
sys.path.append(str(Path(__file__).parents[1] / "program"))
from bvh import read_bvh  # noqa: E402

CMU = "cmu/01_01.bvh"
CMU_UNIT = 0.0564
CHARACTERS = [None, "kaykit/Knight.fbx", "pab/arnaud.fbx", "rocketbox/Male_Adult_04.fbx"]


def planted_spans(path, frame_time):
    """Where a point stays within 15 mm for a quarter of a second, and within 5 cm of its lowest."""
    length = round(0.25 / frame_time)
    windows = numpy.lib.stride_tricks.sliding_window_view(path, length, axis=0)
    is_still = numpy.linalg.norm(numpy.ptp(windows, axis=2), axis=1) < 0.015
    is_low = windows[:, 1].max(axis=1) < numpy.percentile(path[:, 1], 2) + 0.05
    return [slice(first, first + length) for first in numpy.flatnonzero(is_still & is_low)]


def slide(path, spans):
    return max(numpy.linalg.norm((path[span] - path[span][0])[:, [0, 2]], axis=1).max() for span in spans)


def check(run, files, folder):
    """Yields a name, a figure in millimetres or a count, and the most that it may be."""
    def export(*flags, clip="01_01"):
        run("export", *files, "--clip", clip, *flags, "-o", folder / "out.bvh")
        return read_bvh(folder / "out.bvh", 0.01 if len(files) > 1 else CMU_UNIT)

    body = {slot: name.replace(" ", "_") for slot, name in run("info", *files)["body"].items()}
    frame_time, plain = export()
    locked = export("--lock-feet", "01_01")[1]
    spans = {body[slot]: planted_spans(plain[body[slot]], frame_time) for slot in ("left_toes", "right_toes")}
    yield "slide before", 1000 * max(slide(plain[foot], own) for foot, own in spans.items()), None
    yield "slide locked", 1000 * max(slide(locked[foot], own) for foot, own in spans.items()), 2

    rooted = export("--root-motion", "root-joint")[1]
    yield "moved by a root", 1000 * max(abs(rooted[name] - plain[name]).max() for name in body.values()), 0.1
    yield "root's height", 1000 * abs(rooted["root"][:, 1]).max(), 0.1

    flags = ["--find-loop", "01_01,name=Loop", "--lock-feet", "Loop"]
    loop = export(*flags, "--root-motion", "in-place", clip="Loop")[1]
    yield "seam", 1000 * max(numpy.linalg.norm(path[-1] - path[0]) for path in loop.values()), 1
    run("export", *files, *flags, "--clip", "Loop", "-o", folder / "out.fbx")
    rules = [finding["rule"] for finding in run("check", folder / "out.fbx")["files"][0]["findings"]]
    yield "findings", rules.count("loop-pop") + rules.count("foot-slide"), 0


def main(sinew, corpus, folder):
    def run(*words):
        return json.loads(subprocess.run([sinew, *words, "--json"], capture_output=True, check=False).stdout)

    has_faults = False
    for character in CHARACTERS:
        figures = list(check(run, [corpus / name for name in (character, CMU) if name], folder))
        has_faults |= any(most is not None and not figure <= most for _, figure, most in figures)
        print(character or CMU, "-", ", ".join(f"{name} {figure:.2f}" for name, figure, _ in figures))
    return 1 if has_faults else 0


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(sys.argv[1], Path(sys.argv[2]), Path(scratch)))
