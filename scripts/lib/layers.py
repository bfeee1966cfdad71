"""Checks that the folders of app/ and engine/ include one way only, as docs/architecture.md describes.

    layers.py [ROOT]
"""
import re
import sys
from pathlib import Path

# Each may include those before it. The folders of app/features/ may not include one another.
ORDER = [
    "engine",
    "app/ui",
    "app/document",
    "app/cli",
    "app/shell/system",
    "app/shell/view",
    "app/shell/workspace",
    "app/shell/panels",
    "app/shell",
    "app/features",
    "app/web",
    "app",
]
WINDOWING = r"imgui|backends/|misc/|GLFW/"
# What a folder may not include, though it comes earlier or is a library.
BARRED = {
    "engine": WINDOWING,
    "app/ui": r"engine/(?!core/|platform/)",
    "app/document": WINDOWING + r"|app/ui/|engine/render/|glad/",
    "app/cli": WINDOWING + r"|app/ui/",
    "app/features": r"app/shell/\w+\.h",
}
JOBS = "app/document/jobs."
STARTS_THREAD = re.compile(r"std::(j?thread\b(?!::)|async\b)|pthread_create|BackgroundThread")
INCLUDE = re.compile(r'^\s*#\s*include\s*([<"])([^>"]+)', re.MULTILINE)


def layer_of(path: str) -> str:
    return max((folder for folder in ORDER if path.startswith(folder + "/")), key=len, default="")


def why_barred(path: str, included: str, is_own: bool) -> str:
    own, other = layer_of(path), layer_of(included)
    if is_own and (not other or ".." in included):
        return "name the header by its path from the root"
    if re.match(BARRED.get(own, "$^"), included):
        return f"{own}/ must do without it"
    if other and ORDER.index(other) > ORDER.index(own):
        return f"{other}/ comes after {own}/"
    if other == "app/features" and own != "app/web" and path.split("/")[:3] != included.split("/")[:3]:
        return "only a feature's own files may include its headers"
    return ""


def find_faults(root: Path) -> list[str]:
    faults = []
    for file in sorted([*root.glob("app/**/*"), *root.glob("engine/**/*")]):
        if file.suffix not in (".h", ".cpp"):
            continue
        path, text = file.relative_to(root).as_posix(), file.read_text("utf-8")
        for bracket, included in INCLUDE.findall(text):
            if reason := why_barred(path, included, bracket == '"'):
                faults.append(f"{path} includes {included}: {reason}.")
        if path.startswith("app/") and not path.startswith(JOBS) and STARTS_THREAD.search(text):
            faults.append(f"{path} starts a thread: start a job of {JOBS}h instead.")
    return faults


def main() -> int:
    faults = find_faults(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).resolve().parents[2])
    print("\n".join(faults) or "layers: every include goes one way")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
