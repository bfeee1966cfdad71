"""Builds the libraries for one system into a folder of the cache, and skips those that are there."""
import os
import re
import shutil
import time
from concurrent.futures import Future, ThreadPoolExecutor
from graphlib import TopologicalSorter
from pathlib import Path

from .debian import Archive
from .libraries import LIBRARIES
from .recipe import CMake, Library, Plain
from .shell import CACHE, PACKAGING, BuildError, digest, output_of, say
from .toolchains import Toolchain

CORES = os.cpu_count() or 1


class Prefix:
    """A folder with include/, lib/ and licences/."""

    def __init__(self, toolchain: Toolchain, archive: Archive) -> None:
        self.toolchain = toolchain
        self.folder = CACHE / f"{toolchain.system}-{digest(toolchain.root, toolchain.file.read_bytes())}"
        self._archive = archive
        self._libraries = {one.pin.name: one for one in LIBRARIES if toolchain.system in one.systems}

    def cmake_options(self) -> list[str]:
        """What makes a CMake project build with this toolchain and these libraries."""
        return [
            "-GNinja",
            "-Wno-dev",
            "--no-warn-unused-cli",
            f"-DCMAKE_TOOLCHAIN_FILE={self.toolchain.file}",
            f"-DSINEW_TOOLCHAIN_ROOT={self.toolchain.root}",
            f"-DCMAKE_FIND_ROOT_PATH={self.folder}",
            f"-DCMAKE_PREFIX_PATH={self.folder}",
            "-DCMAKE_INSTALL_LIBDIR:PATH=lib",
            "-DCMAKE_BUILD_TYPE=Release",
        ]

    def build(self, with_tests: bool) -> None:
        """Builds a library for each core at a time, since much of the work on one takes a single core."""
        wanted = {name: one.needs for name, one in self._libraries.items() if one.is_shipped or with_tests}
        builds: dict[str, Future[None]] = {}

        def build_after_needs(library: Library) -> None:
            for name in library.needs:
                builds[name].result()
            self._build(library)

        with ThreadPoolExecutor(CORES) as pool:
            for name in TopologicalSorter(wanted).static_order():
                builds[name] = pool.submit(build_after_needs, self._libraries[name])
        for one in builds.values():
            one.result()

    def _licence(self, library: Library) -> Path:
        return self.folder / "licences" / f"{library.pin.name}.txt"

    def _key(self, library: Library) -> str:
        return digest(library, [self._key(self._libraries[name]) for name in library.needs])

    def _build(self, library: Library) -> None:
        stamp = self.folder / "built" / library.pin.name
        if stamp.exists() and stamp.read_text("utf-8") == self._key(library):
            return
        start = time.monotonic()
        work = self.folder / "work" / library.pin.name
        shutil.rmtree(work, ignore_errors=True)
        source = work / "source"
        version = self._unpack(library, source)
        for pattern, folder in library.copies.items():
            copy_files(source, pattern, self.folder / folder)
        if library.build is not None:
            self._compile(library, library.build, source, work / "build")
        if library.is_shipped:
            self._keep_licence(library, version, source)
        shutil.rmtree(work)
        stamp.parent.mkdir(exist_ok=True)
        stamp.write_text(self._key(library), "utf-8")
        seconds = time.monotonic() - start
        say(f"Built {library.pin.name} {version} for {self.toolchain.system} in {seconds:.0f} s")

    def _unpack(self, library: Library, source: Path) -> str:
        unpack = {
            "source": self._archive.unpack_source,
            "upstream source": self._archive.unpack_upstream_source,
            "binary": self._archive.unpack_binary,
        }[library.origin]
        version = unpack(library.pin, source)
        if library.reverted_patch:
            output_of(["patch", "-Rp1", "-i", f"debian/patches/{library.reverted_patch}"], source)
        for name, text in library.writes.items():
            (source / name).write_text(text, "utf-8")
        for name, old, new in library.edits:
            text = (source / name).read_text("utf-8")
            if old not in text:
                raise BuildError(f"{name} of {library.pin.name} has changed. Revise its edits.")
            (source / name).write_text(text.replace(old, new), "utf-8")
        return version

    def _compile(self, library: Library, build: CMake | Plain, source: Path, folder: Path) -> None:
        flags = f"{library.optimisation} -DNDEBUG -w -ffunction-sections -isystem {self.folder}/include"
        options = [
            f"CMAKE_INSTALL_PREFIX={self.folder}",
            f"CMAKE_C_FLAGS_RELEASE={flags}",
            f"CMAKE_CXX_FLAGS_RELEASE={flags}",
            "CMAKE_POSITION_INDEPENDENT_CODE=ON",
            "BUILD_SHARED_LIBS=OFF",
            "BUILD_TESTING=OFF",
        ]
        if isinstance(build, CMake):
            project, options = source / build.folder, options + build.options.split()
            options += build.on_windows.split() if self.toolchain.system == "windows" else []
            options += [
                f"CMAKE_PROJECT_INCLUDE={PACKAGING / 'toolchains/precompile.cmake'}",
                f"SINEW_PRECOMPILED={';'.join(build.precompiled.split())}",
            ]
        else:
            project, options = PACKAGING / "plain_library", options + self._plain_options(build, source)
        output_of(["cmake", "-S", project, "-B", folder, *self.cmake_options(), *(f"-D{o}" for o in options)])
        output_of(["cmake", "--build", folder, "--parallel", str(CORES), "--target", "install"])

    def _plain_options(self, build: Plain, source: Path) -> list[str]:
        files = [file for pattern in build.sources.split() for file in sorted(source.glob(pattern))]
        if build.without:
            files = [file for file in files if not re.search(build.without, str(file.relative_to(source)))]
        includes = [source / folder.format(prefix=self.folder) for folder in build.includes.split()]
        return [
            f"NAME={build.name}",
            f"PACKAGE={build.package or build.name}",
            f"SOURCES={';'.join(map(str, files))}",
            f"INCLUDES={';'.join(map(str, includes))}",
            f"FLAGS={';'.join(build.flags.split())}",
        ]

    def _keep_licence(self, library: Library, version: str, source: Path) -> None:
        name = library.pin.name
        folder = f"usr/share/doc/{name}" if library.origin == "binary" else "debian"
        self._licence(library).parent.mkdir(exist_ok=True)
        heading = f"From Debian's package {name} {version}. Its source: apt-get source {name}={version}\n\n"
        self._licence(library).write_bytes(heading.encode() + (source / folder / "copyright").read_bytes())


def copy_files(source: Path, pattern: str, into: Path) -> None:
    base, marker, _ = pattern.partition("/./")
    for file in source.glob(pattern.replace("/./", "/")):
        if file.is_file():
            copy = into / (file.relative_to(source / base) if marker else file.name)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
