"""Builds Sinew itself against a prefix, and lays out its files."""
import re
import shutil
from pathlib import Path

from .prefix import CORES, Prefix
from .shell import ROOT, BuildError, output_of, run

PACKAGES = ROOT / "build/packages"
COMMON_LICENCES = Path("/usr/share/common-licenses")


def project_version() -> str:
    return (ROOT / "CMakeLists.txt").read_text("utf-8").partition("project(Sinew VERSION ")[2].split()[0]


def build_program(prefix: Prefix, targets: list[str], with_tests: bool) -> Path:
    """Returns the build's folder."""
    folder = ROOT / "build" / prefix.toolchain.system
    cache = folder / "CMakeCache.txt"
    if cache.exists() and str(prefix.folder) not in cache.read_text("utf-8"):
        shutil.rmtree(folder)  # CMake cannot change a folder's toolchain.
    options = [
        f"-DSINEW_LIBRARIES={prefix.folder}",
        f"-DSINEW_BUILD_TESTS={'ON' if with_tests else 'OFF'}",
        f"-DSINEW_BUILD_APP={'OFF' if prefix.toolchain.system == 'arm' else 'ON'}",
        "-DSINEW_BUILD_IN_BATCHES=ON",
    ]
    output_of(["cmake", "-S", ROOT, "-B", folder, *prefix.cmake_options(), *options])
    run(["cmake", "--build", folder, "--parallel", str(CORES), "--target", *targets])
    return folder


def lay_out(build: Path, page: Path, name: str) -> Path:
    """Installs the program, with the page that it exports, into a fresh folder of this name."""
    shutil.copy(page, build / "share/sinew")
    folder = build / "staged" / name
    shutil.rmtree(folder.parent, ignore_errors=True)
    output_of(["cmake", "--install", build, "--component", "sinew", "--strip", "--prefix", folder])
    return folder


def common_licences_named_in(texts: bytes) -> list[Path]:
    """Debian's licence files only point to the long texts, which other systems do not have."""
    return [
        text
        for text in sorted(COMMON_LICENCES.iterdir())
        if re.search(rb"common-licenses/" + re.escape(text.name.encode()) + rb"(?![-\w]|\.\d)", texts)
    ]


def add_common_licences(licences: Path) -> None:
    named = common_licences_named_in(b"".join(file.read_bytes() for file in licences.iterdir()))
    (licences / "common-licenses").mkdir()
    for text in named:
        shutil.copyfile(text, licences / "common-licenses" / text.name)


def require_self_contained(binaries: list[Path], objdump: Path, of_the_system: str) -> None:
    """Fails if one links a library that is neither among them nor matched by the regular expression."""
    own = {binary.name.lower() for binary in binaries}
    for binary in binaries:
        for needed in re.findall(r"(?:DLL Name:|NEEDED) +(\S+)", output_of([objdump, "-p", binary])):
            if needed.lower() not in own and not re.fullmatch(of_the_system, needed.lower()):
                raise BuildError(
                    f"{binary.name} needs {needed}, which users may not have. Link it statically."
                )


def publish(draft: Path) -> Path:
    """Moves a finished package to where they are left."""
    PACKAGES.mkdir(exist_ok=True)
    return draft.replace(PACKAGES / draft.name)
