"""The compiler for each system that Sinew is built for."""
import shutil
from dataclasses import dataclass
from pathlib import Path

from .debian import Archive, Pin
from .shell import CACHE, PACKAGING, BuildError, digest, output_of, say

# Debian 12's GCC 12 garbles Unicode paths. Debian's builds also emit the unaligned moves that AVX needs on
# Windows, whose stack GCC cannot align.
MINGW = Pin("g++-mingw-w64-ucrt64", "14.2.0-19+27+b1")
# From conda-forge. Debian 12's Emscripten has no C++20 ranges.
EMSCRIPTEN = "emscripten=4.0.9"
# The one that comes with it is too old to optimise what it links.
BINARYEN = "binaryen=121"


@dataclass(frozen=True)
class Toolchain:
    system: str  # windows, linux, arm or web
    root: Path  # It holds usr/bin and usr/share/doc, or Emscripten's bin and lib.

    @property
    def file(self) -> Path:
        return PACKAGING / "toolchains" / f"{self.system}.cmake"


def make_runnable(root: Path) -> None:
    """Points unpacked programs at the C library that came with them, which is newer than Debian 12's."""
    loader = next(path for path in root.glob("usr/lib/*/ld-linux*.so*"))
    for program in [*root.glob("usr/bin/*mingw32*"), *root.glob("usr/lib*/gcc/*mingw32*/*/*")]:
        if program.is_symlink() or not program.is_file():
            continue
        with program.open("rb") as file:
            is_program = file.read(4) == b"\x7fELF" and ".so" not in program.name
        if is_program:
            output_of(["patchelf", "--set-interpreter", loader, program])
            output_of(["patchelf", "--force-rpath", "--set-rpath", loader.parent, program])


def unpack_mingw(archive: Archive) -> Path:
    root = CACHE / f"mingw-{digest(MINGW)}"
    if not (root / "ready").exists():
        say(f"Unpacking {MINGW.name} {MINGW.version} into {root}")
        shutil.rmtree(root, ignore_errors=True)
        archive.unpack_binaries(archive.with_dependencies(MINGW, "trixie"), root)
        make_runnable(root)
        (root / "ready").touch()
    return root


def install_from_conda_forge(package: str) -> Path:
    root = CACHE / f"{package.partition('=')[0]}-{digest(package)}"
    if not (root / "ready").exists():
        installer = next(filter(shutil.which, ("micromamba", "mamba", "conda")), None)
        if installer is None:
            raise BuildError(
                f"The web viewer is built with {package} from conda-forge, and there is nothing here to "
                "install it with. Put micromamba, mamba or conda on your PATH."
            )
        say(f"Installing {package} into {root}")
        shutil.rmtree(root, ignore_errors=True)
        output_of([installer, "create", "-y", "-p", root, "--override-channels", "-cconda-forge", package])
        (root / "ready").touch()
    return root


def install_emscripten() -> Path:
    root, binaryen = install_from_conda_forge(EMSCRIPTEN), install_from_conda_forge(BINARYEN)
    settings = next(root.glob("lib/emscripten-*/.emscripten"))
    if (line := f"BINARYEN_ROOT = {str(binaryen)!r}\n") not in (text := settings.read_text("utf-8")):
        settings.write_text(f"{text}\n{line}", "utf-8")
    return root


def find_toolchain(system: str, archive: Archive) -> Toolchain:
    if system == "web":
        return Toolchain(system, install_emscripten())
    return Toolchain(system, unpack_mingw(archive) if system == "windows" else Path("/"))
