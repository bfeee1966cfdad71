"""Debian's packages of any suite, through a private apt configuration. It needs no root."""
import platform
import shutil
import subprocess
import threading
from dataclasses import dataclass
from functools import cmp_to_key
from pathlib import Path

from .shell import CACHE, BuildError, output_of, say

SUITES = ("bookworm", "trixie")
KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"


@dataclass(frozen=True)
class Pin:
    """A package at one version."""

    name: str
    version: str


def upstream_part(version: str) -> str:
    return version.rpartition("-")[0]


def compare_versions(first: str, second: str) -> int:
    return -1 if subprocess.run(["dpkg", "--compare-versions", first, "lt", second]).returncode == 0 else 1


def choose_version(pin: Pin, offered: list[str]) -> str:
    """Debian withdraws a revision when it publishes a security fix, and that fix then stands in for it."""
    if pin.version in offered:
        return pin.version
    revisions = [version for version in offered if upstream_part(version) == upstream_part(pin.version)]
    if not revisions:
        raise BuildError(
            f"Debian no longer offers {pin.name} {pin.version}, but only: {', '.join(offered) or 'none'}. "
            "Pin one of those in packaging/packager, and run the package's tests."
        )
    newest = max(revisions, key=cmp_to_key(compare_versions))
    say(f"{pin.name} {pin.version} has been replaced by its revision {newest}, which is used instead.")
    return newest


def find_mirror() -> str:
    """The archive from which this machine takes its own suite."""
    suites = (platform.freedesktop_os_release().get("VERSION_CODENAME"), "stable", "oldstable")
    listing = [
        "apt-get",
        "indextargets",
        "--no-release-info",
        "--format",
        "$(RELEASE) $(COMPONENT) $(REPO_URI)",
    ]
    for line in output_of(listing).splitlines():
        suite, component, address = line.split(" ", 2)
        if suite in suites and suite in (*SUITES, "stable", "oldstable") and component == "main":
            return address
    raise BuildError("apt's sources name no archive of Debian 12 or 13. Build the packages on one of those.")


class Archive:
    """The lists of packages are fetched when the first package is asked for."""

    def __init__(self) -> None:
        self._folder = CACHE / "apt"
        self._is_updated = False
        self._lock = threading.Lock()

    def _apt(self, program: str, *words: str, folder: Path | None = None) -> str:
        settings = {
            "Dir::Etc::SourceList": self._folder / "sources.list",
            "Dir::Etc::SourceParts": self._folder / "none",
            "Dir::Etc::PreferencesParts": self._folder / "none",
            "Dir::State::Lists": self._folder / "lists",
            "Dir::State::status": self._folder / "status",
            "Dir::Cache": self._folder,
            "Dir::Cache::pkgcache": "pkgcache.bin",
            "Dir::Cache::srcpkgcache": "srcpkgcache.bin",
            "Acquire::Retries": "3",
            "Debug::NoLocking": "1",
        }
        apt = [f"-o{name}={value}" for name, value in settings.items()]
        with self._lock:
            if not self._is_updated:
                self._write_configuration()
                output_of(["apt-get", *apt, "update", "--error-on=any"])
                self._is_updated = True
        return output_of([program, *apt, *words], folder)

    def _write_configuration(self) -> None:
        for folder in ("none", "lists/partial", "archives/partial"):
            (self._folder / folder).mkdir(parents=True, exist_ok=True)
        (self._folder / "status").touch()
        origin = f"[signed-by={KEYRING}] {find_mirror()}"
        lines = [f"{kind} {origin} {suite} main\n" for kind in ("deb", "deb-src") for suite in SUITES]
        (self._folder / "sources.list").write_text("".join(lines), "utf-8")

    def _choose(self, pin: Pin, *listing: str) -> str:
        lines = self._apt("apt-cache", *listing, pin.name).splitlines()
        return choose_version(pin, [line.split()[1] for line in lines if line.startswith("Version: ")])

    def unpack_source(self, pin: Pin, into: Path) -> str:
        """Leaves the source, with Debian's patches applied, in a new folder. Returns its version."""
        version = self._choose(pin, "showsrc", "--only-source")
        downloads = into.with_name("downloads")
        downloads.mkdir(parents=True)
        self._apt(
            "apt-get", "source", "--download-only", "--only-source", f"{pin.name}={version}", folder=downloads
        )
        output_of(["dpkg-source", "--no-check", "--no-copy", "-x", next(downloads.glob("*.dsc")), into])
        shutil.rmtree(downloads)
        return version

    def unpack_upstream_source(self, pin: Pin, into: Path) -> str:
        """The same, from only the authors' own tarball."""
        version = self._choose(pin, "showsrc", "--only-source")
        files = self._apt("apt-get", "source", "--print-uris", "--only-source", f"{pin.name}={version}")
        address, name, _, checksum = next(line for line in files.splitlines() if ".orig.tar" in line).split()
        into.mkdir(parents=True)
        output_of(["/usr/lib/apt/apt-helper", "download-file", address.strip("'"), into / name, checksum])
        output_of(["tar", "--extract", "--file", name], into)
        return version

    def unpack_binary(self, pin: Pin, into: Path) -> str:
        """Adds the files of a binary package to a folder. Returns its version."""
        version = self._choose(pin, "show")
        self.unpack_binaries([f"{pin.name}={version}"], into)
        return version

    def unpack_binaries(self, names: list[str], into: Path) -> None:
        into.mkdir(parents=True, exist_ok=True)
        self._apt("apt-get", "download", *names, folder=into)
        for package in into.glob("*.deb"):
            output_of(["dpkg-deb", "--extract", package, into])
            package.unlink()

    def with_dependencies(self, pin: Pin, suite: str) -> list[str]:
        """The package and all that it needs, as NAME=VERSION."""
        wanted = f"{pin.name}={self._choose(pin, 'show')}"
        plan = self._apt("apt-get", "install", "--simulate", "--no-install-recommends", "-t", suite, wanted)
        steps = [line.split() for line in plan.splitlines() if line.startswith("Inst ")]
        return [f"{words[1]}={words[2].lstrip('(')}" for words in steps]
