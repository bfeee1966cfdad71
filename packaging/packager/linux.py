"""The relocatable archive, and the .deb of the same files."""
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
from .shell import output_of

# The C++ library is not brought along: the graphics driver in the same process needs the system's own.
EVERY_LINUX = r"(ld-linux.*|libc|libdl|libgcc_s|libm|libpthread|librt|libstdc\+\+)\.so\.\d+"


def make_packages(prefix: Prefix, page: Path) -> list[Path]:
    build = build_program(prefix, ["sinew_manual"], with_tests=False)
    folder = lay_out(build, page, f"sinew-{project_version()}")
    require_self_contained([folder / "bin/sinew", *folder.glob("lib/sinew/*")], Path("objdump"), EVERY_LINUX)
    add_common_licences(folder / "share/doc/sinew/licences")
    (folder / "sinew").symlink_to("bin/sinew")
    archive = folder.with_name(f"{folder.name}-linux.tar.gz")
    output_of(
        ["tar", "--create", "--gzip", "--owner=0", "--group=0", "--file", archive, folder.name], folder.parent
    )

    output_of(
        ["cpack", "--config", build / "CPackConfig.cmake", "-D", "CPACK_COMPONENTS_ALL=sinew"], folder.parent
    )
    return [publish(archive), *map(publish, folder.parent.glob("*.deb"))]
