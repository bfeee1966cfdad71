"""Exports the corpus's characters to FBX, with their own clips and with retargeted ones, and reads them back.

    check_export.py SINEW CORPUS

Blender's skinned vertices must be within 0.1 % of `sinew pose`, Assimp must open each file, and `sinew diff`
must find nothing between a source and its plain export.
"""
import json
import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import numpy
from scipy.spatial import cKDTree

HUMANOIDS = ["kaykit/Knight.fbx", "pab/arnaud.fbx", "rocketbox/Male_Adult_04.fbx", "quaternius/Robot.fbx",
             "quaternius/RobotExpressive.glb", "ufbx/maya_kenney_character_7700_binary.fbx"]
OTHERS = ["quaternius/Horse.fbx", "gltf/Fox/Fox.glb", "gltf/MorphStressTest/MorphStressTest.gltf",
          "rocketbox/Male_Adult_03_facial.fbx", "kaykit/Rig_Medium_MovementBasic.fbx", "cmu/01_01.bvh",
          "reports/zup.fbx", "reports/morph.fbx", "reports/prerot.fbx", "reports/start160.fbx"]
TOLERANCE = 1e-3


@dataclass
class Export:
    file: Path
    words: list  # The files and flags of the scene.
    poses: list = field(default_factory=list)  # Pairs of a clip and a time.


class Sinew:
    def __init__(self, program):
        self.program = program

    def run(self, *words):
        done = subprocess.run([self.program, *map(str, words), "--json"], capture_output=True, check=False)
        if not done.stdout:
            sys.exit(done.stderr.decode())
        return json.loads(done.stdout)

    def export(self, file, words, clips):
        """Picks three frames of the first and of the last clip that `clips` accepts."""
        takes = self.run("export", *words, "-o", file)["animations"]
        listed = [clip | take for clip, take in zip(self.run("info", file)["clips"], takes)
                  if take["duration"] > 0 and clips(take)]
        poses = [(clip["name"], round(share * clip["duration"] * clip["fps"]) / clip["fps"])
                 for clip in listed[:1] + listed[1:][-1:] for share in (0.1, 0.5, 0.9)]
        return Export(file, words, poses or [("", 0.0)])

    def points(self, words, clip, time):
        moment = ["--clip", clip, "--time", time] if clip else []
        pose = self.run("pose", *words, "--influences", "all", *moment)
        vertices = [point for mesh in pose["meshes"] for point in mesh["positions"]]
        return numpy.array(vertices or [joint["position"] for joint in pose["joints"]])


def make_exports(sinew, corpus, folder):
    plain = [sinew.export(folder / f"{index}.fbx", [corpus / name], lambda clip: True)
             for index, name in enumerate(HUMANOIDS + OTHERS)]
    added = [corpus / "pab/walk.fbx", corpus / "pab/run.fbx"]
    retargeted = [sinew.export(folder / f"{index}{mode}.fbx", [corpus / name, *added, "--root-motion", mode],
                               lambda clip: clip["name"] in ("walk", "run"))
                  for index, name in enumerate(HUMANOIDS) for mode in ("keep", "root-joint")]
    knight = [corpus / "kaykit/Knight.fbx", corpus / "pab/run.fbx", "--clip", "run", "--cloth", "Knight_Cape"]
    simulated = [sinew.export(folder / f"physics{index}.fbx", knight + flags, lambda clip: True)
                 for index, flags in enumerate([[], ["--ragdoll", "0.3"]])]
    return plain, retargeted + simulated


def distance(ours, theirs):
    """The furthest that a point of either is from the other, in sizes of the character."""
    gap = max(cKDTree(ours).query(theirs)[0].max(), cKDTree(theirs).query(ours)[0].max())
    return gap / numpy.linalg.norm(numpy.ptp(ours, axis=0))


def pose_in_blender(exports, folder):
    requests = [{"file": str(one.file), "output": f"{one.file}.npz", "poses": one.poses} for one in exports]
    (folder / "requests.json").write_text(json.dumps(requests))
    # Blender takes the first Python on the path, and only Debian's has its numpy.
    done = subprocess.run(["blender", "-b", "--python-exit-code", "1", "--python",
                           Path(__file__).with_name("blender_poses.py"), "--", folder / "requests.json"],
                          env={**os.environ, "PATH": "/usr/bin:" + os.environ["PATH"]}, capture_output=True,
                          text=True, check=False)
    if done.returncode != 0:
        sys.exit(done.stdout[-2000:] + done.stderr[-2000:])


def main(sinew, corpus, folder):
    plain, retargeted = make_exports(sinew, corpus, folder)
    faults = [f"{one.words[0]}: {change['message']}" for one in plain
              for change in sinew.run("diff", one.words[0], one.file)["changes"]]
    pose_in_blender(plain + retargeted, folder)
    worst = 0.0
    for one in plain + retargeted:
        name = " ".join(Path(word).name for word in one.words)
        if subprocess.run(["assimp", "info", one.file, "--raw"], capture_output=True, check=False).returncode:
            faults.append(f"{name}: Assimp refuses it")
        theirs = numpy.load(f"{one.file}.npz").values()
        gap = max(distance(sinew.points(one.words, *pose), points) for pose, points in zip(one.poses, theirs))
        worst = max(worst, gap)
        if not gap <= TOLERANCE:
            faults.append(f"{name}: Blender is {100 * gap:.3f} % off")
    print("\n".join(faults) or f"{len(plain + retargeted)} files: Blender is within {100 * worst:.4f} %")
    return 1 if faults else 0


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Sinew(sys.argv[1]), Path(sys.argv[2]), Path(scratch)))
