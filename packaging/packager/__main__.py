"""python3 -m packager SYSTEM [--with-tests]. scripts/package installs its tools, and then runs it."""
import argparse
import fcntl
import sys

from . import linux, web, windows
from .debian import Archive
from .prefix import Prefix
from .program import build_program
from .shell import CACHE, BuildError, say
from .toolchains import find_toolchain


def build_libraries(system: str, with_tests: bool) -> Prefix:
    archive = Archive()
    CACHE.mkdir(parents=True, exist_ok=True)
    with (CACHE / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)  # Several checkouts share the cache.
        prefix = Prefix(find_toolchain(system, archive), archive)
        prefix.build(with_tests)
    return prefix


def build(system: str, with_tests: bool) -> None:
    if system == "arm":
        build_program(build_libraries(system, with_tests), ["sinew_tests"], with_tests=True)
        return
    for_web = build_libraries("web", with_tests=False)
    page = web.make_page(for_web)
    if system == "web":
        made = [web.make_site(for_web, page)]
    elif system == "windows":
        made = windows.make_packages(build_libraries(system, with_tests), page, with_tests)
    else:
        made = linux.make_packages(build_libraries(system, with_tests), page)
    for package in made:
        print(package)


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/package")
    parser.add_argument("system", choices=["windows", "linux", "web", "arm"])
    parser.add_argument("--with-tests", action="store_true", help="also builds the engine's tests")
    options = parser.parse_args()
    try:
        build(options.system, options.with_tests)
    except BuildError as error:
        say(str(error))
        return 1
    return 0


sys.exit(main())
