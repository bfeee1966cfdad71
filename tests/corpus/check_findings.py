"""Holds `sinew check` and `sinew diff` to what is known of the corpus.

    check_findings.py SINEW CORPUS
"""
import json
import subprocess
import sys
from pathlib import Path

# The rules that give an error or a warning. docs/check.md says how they were confirmed.
EXPECTED = {
    "reports/base.fbx": set(),
    "reports/w8.fbx": {"too-many-influences", "stray-weights"},
    "reports/wbad.fbx": {"unweighted-vertices", "unnormalized-weights"},
    "reports/mirror.fbx": {"mirrored"},
    "kaykit/Knight.fbx": {"unnormalized-weights"},
    "pab/arnaud.fbx": {"too-many-influences"},
    "pab/walk.fbx": set(),
    "cmu/01_01.bvh": set(),
    "rocketbox/Male_Adult_04.fbx": {"missing-texture"},
}
ALIKE = [("w8.fbx", "w8.glb"), ("armscale.fbx", "armscale.glb"), ("base.fbx", "zup.fbx"),
         ("ok.bvh", "bom.bvh")]


def main(sinew, corpus):
    def run(*words):
        return json.loads(subprocess.run([sinew, *words, "--json"], capture_output=True).stdout)

    faults = []
    for name, expected in EXPECTED.items():
        findings = run("check", corpus / name)["files"][0]["findings"]
        if (rules := {one["rule"] for one in findings if one["severity"] != "note"}) != expected:
            faults.append(f"{name}: {rules} for {expected}")
    for pair in ALIKE:
        faults += [str(one) for one in run("diff", *(corpus / "reports" / name for name in pair))["changes"]]
    print("\n".join(faults) or "findings and changes: as expected")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], Path(sys.argv[2])))
