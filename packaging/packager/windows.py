"""The portable zip and the installer."""
import re
import shutil
from pathlib import Path

from .prefix import Prefix
from .program import (
    add_common_licences,
    build_program,
    lay_out,
    project_version,
    publish,
    require_self_contained,
)
from .shell import PACKAGING, ROOT, output_of

WINDOWS_DLLS = (
    r"(api-ms-win-crt-.*|advapi32|avrt|gdi32|imm32|kernel32|ole32|opengl32|shell32|shlwapi|user32|winmm)\.dll"
)
RUNTIME_PACKAGES = ("gcc-mingw-w64-base", "mingw-w64-common")


def write_lists(folder: Path, header: Path) -> None:
    """The installer's macros. It removes only its own files, and no folder with others in it."""
    removals = []
    for path in sorted(folder.rglob("*"), reverse=True):
        name = str(path.relative_to(folder)).replace("/", "\\").replace("$", "$$")
        removals.append(f'{"RMDir" if path.is_dir() else "Delete"} "$INSTDIR\\{name}"')
    extensions = re.findall(r'"(\.\w+)"', (ROOT / "engine/import/extensions.h").read_text("utf-8"))
    lines = [
        "!macro REMOVE_FILES",
        *removals,
        "!macroend",
        "!macro FOR_EACH_EXTENSION MACRO",
        *(f"!insertmacro ${{MACRO}} {extension}" for extension in extensions),
        "!macroend",
    ]
    header.write_text("\n".join(lines) + "\n", "utf-8")


def make_installer(folder: Path, icon: Path) -> Path:
    installer = folder.with_name(f"{folder.name}-setup.exe")
    write_lists(folder, folder.with_name("lists.nsh"))
    definitions = {
        "VERSION": project_version(),
        "FOLDER": folder,
        "ICON": icon,
        "LISTS": folder.with_name("lists.nsh"),
        "KILOBYTES": sum(file.stat().st_size for file in folder.rglob("*")) // 1024,
        "OUTPUT": installer,
    }
    flags = [f"-D{name}={value}" for name, value in definitions.items()]
    output_of(["makensis", "-WX", *flags, PACKAGING / "windows/installer.nsi"])
    return installer


def make_packages(prefix: Prefix, page: Path, with_tests: bool) -> list[Path]:
    targets = ["sinew", "sinew_launcher"] + (["sinew_tests", "sinew_document_tests"] if with_tests else [])
    build = build_program(prefix, targets, with_tests)
    folder = lay_out(build, page, f"sinew-{project_version()}")
    tools = prefix.toolchain.root / "usr/bin"
    output_of([tools / "x86_64-w64-mingw32ucrt-strip", *folder.glob("*.dll")])
    binaries = [file for file in folder.iterdir() if file.suffix in (".com", ".dll", ".exe")]
    require_self_contained(binaries, tools / "x86_64-w64-mingw32ucrt-objdump", WINDOWS_DLLS)
    for name in RUNTIME_PACKAGES:
        copyright_file = prefix.toolchain.root / "usr/share/doc" / name / "copyright"
        shutil.copyfile(copyright_file, folder / "licences" / f"{name}.txt")
    shutil.copyfile("/usr/share/doc/nsis-common/copyright", folder / "licences/nsis.txt")
    add_common_licences(folder / "licences")

    archive = Path(shutil.make_archive(f"{folder}-windows", "zip", folder))
    return [publish(archive), publish(make_installer(folder, build / "packaging/windows/sinew.ico"))]
