"""The compiler for each system that Sinew is built for."""
import shutil
from dataclasses import dataclass
from pathlib import Path

from .debian import Archive, Pin
from .shell import CACHE, PACKAGING, digest, output_of, say

# Debian 12's GCC 12 garbles Unicode paths. Debian's builds also emit the unaligned moves that AVX needs on
# Windows, whose stack GCC cannot align.
MINGW = Pin("g++-mingw-w64-ucrt64", "14.2.0-19+27+b1")


@dataclass(frozen=True)
class Toolchain:
    system: str  # windows, linux or arm
    root: Path  # It holds usr/bin and usr/share/doc.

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


def find_toolchain(system: str, archive: Archive) -> Toolchain:
    return Toolchain(system, unpack_mingw(archive) if system == "windows" else Path("/"))
