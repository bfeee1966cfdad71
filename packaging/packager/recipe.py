"""How one library is described."""
from dataclasses import dataclass, field
from typing import Literal

from .debian import Pin

DESKTOPS = ("windows", "linux")
NATIVE = (*DESKTOPS, "arm")
WINDOWED = (*DESKTOPS, "web")
EVERYWHERE = (*NATIVE, "web")


@dataclass(frozen=True)
class CMake:
    """The library's own CMake project."""

    options: str = ""  # NAME=VALUE, with spaces between
    folder: str = "."
    on_windows: str = ""  # More options.
    precompiled: str = ""  # Its C++ targets that build faster with the standard library precompiled.


@dataclass(frozen=True)
class Plain:
    """A static library of the files that the patterns match. Each list has spaces between its words."""

    name: str
    sources: str
    includes: str = "."
    flags: str = ""
    without: str = ""  # A regular expression for the paths to leave out.
    package: str = ""  # Its name for pkg-config, if that is another.


@dataclass(frozen=True)
class Library:
    pin: Pin
    build: CMake | Plain | None = None  # None for one that is only headers.
    needs: tuple[str, ...] = ()  # The names of the libraries that are built before it.
    # Files to copy, as a pattern in the source and a folder of the prefix. After "/./" a path is kept.
    copies: dict[str, str] = field(default_factory=dict)
    writes: dict[str, str] = field(default_factory=dict)  # Files to add to the source, and their text.
    edits: tuple[tuple[str, str, str], ...] = ()  # A file of the source, a text in it, and its replacement.
    reverted_patch: str = ""  # One of Debian's that ties it to a library which it does not need here.
    optimisation: str = "-O2"  # Less builds faster.
    systems: tuple[str, ...] = field(default=EVERYWHERE, repr=False)  # No part of what is built.
    origin: Literal["source", "upstream source", "binary"] = "source"
    is_shipped: bool = True  # False for what only the tests link.
