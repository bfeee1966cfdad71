"""The Windows package under Wine, in a prefix of its own that is thrown away.

    wine.py COMMAND...      runs it with Wine ready, and with $SINEW standing for the zip's sinew.exe
"""
import contextlib
import ctypes
import os
import shlex
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from packages import newest_package, x_server


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class Wine:
    """`sinew` is a script that runs the unpacked zip's sinew.exe as if it were a Linux program."""

    def __init__(self, folder, display):
        self.drive_c = folder / "prefix/drive_c"
        self.env = {name: value for name, value in os.environ.items() if "DISPLAY" not in name}
        self.env.update(
            DISPLAY=display,
            WINEPREFIX=str(folder / "prefix"),
            WINEDEBUG="-all",
            LC_ALL="C.UTF-8",
            WINEDLLOVERRIDES="mscoree,mshtml,winemenubuilder.exe=",
            ALSOFT_DRIVERS="null",
        )
        self.unpacked = folder / "Sinew für alle"
        with zipfile.ZipFile(newest_package("sinew-*-windows.zip")) as archive:
            archive.extractall(self.unpacked)
        self.sinew = folder / "sinew"
        self.sinew.write_text(f'#!/bin/sh\nexec wine {shlex.quote(str(self.unpacked / "sinew.exe"))} "$@"\n')
        self.sinew.chmod(0o755)

    def run(self, *words, **options):
        options = {
            "env": self.env,
            "capture_output": True,
            "encoding": "utf-8",
            "errors": "replace",
            **options,
        }
        return subprocess.run(["wine", *map(str, words)], timeout=600, **options)

    def user_folder(self):
        return next(path for path in (self.drive_c / "users").iterdir() if path.name != "Public")


def keep_heaps_in_place():
    """Linux puts a program's heap at a random address. Debian's Wine 8 reserves nothing beforehand, so once
    in some thousand starts its heap covers a page whose address Windows fixes, and it exits with 1 before
    loading the program. This holds for the processes that this one starts, as `setarch -R` would."""
    addr_no_randomize = 0x0040000
    if ctypes.CDLL(None).personality(addr_no_randomize) == -1:
        print("Addresses stay random here, so Wine may now and then fail to start.", file=sys.stderr)


@contextlib.contextmanager
def running_wine():
    keep_heaps_in_place()
    with tempfile.TemporaryDirectory() as folder, x_server() as display:
        wine = Wine(Path(folder), display)
        wine.drive_c.parent.mkdir()
        # Wine's own processes are started first, so that none of them inherits a pipe of a test's.
        quiet = {"env": wine.env, "check": True, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        subprocess.run(["wineserver", "--persistent"], **quiet)
        try:
            subprocess.run(["wineboot", "--init"], **quiet)
            # Wine's desktop ends with its last program. The next would start another, which inherits that
            # program's stderr and keeps it open. So one program stays, waiting for its input, and the
            # desktop is started here, by a first window.
            idle = {"stdin": subprocess.PIPE, "stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
            with subprocess.Popen(["wine", "cmd"], env=wine.env, **idle):
                subprocess.run(["wine", "winecfg", "/v", "win10"], **quiet)
                subprocess.run(["wine", wine.unpacked / "sinew.exe", "--quit-after", "1"], **quiet)
                yield wine
        finally:
            subprocess.run(["wineserver", "--kill"], env=wine.env)
            subprocess.run(["wineserver", "--wait"], env=wine.env)


if __name__ == "__main__":
    with running_wine() as ready:
        sys.exit(subprocess.run(sys.argv[1:], env={**ready.env, "SINEW": str(ready.sinew)}).returncode)
