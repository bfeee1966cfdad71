"""The static site, and the page that `sinew export -o OUT.html` fills in."""
import base64
import gzip
import json
import shutil
from pathlib import Path

from .prefix import Prefix
from .program import PACKAGES, build_program, common_licences_named_in
from .shell import PACKAGING, ROOT, BuildError, output_of

WEB = ROOT / "app/web"
FONTS = ("regular.otf", "bold.otf", "icons.ttf")
FIRST_RESOURCES = (*FONTS, "demo.scene.json", "demo.sinew", "bottle.sinew", "hello.wav")
# What is inside the viewer. The site has every library of the prefix.
VIEWER_LIBRARIES = (
    "bullet",
    "fmtlib",
    "freetype",
    "glm",
    "highway",
    "imgui",
    "libfast-float-dev",
    "libsquish",
    "libstb",
    "libwebp",
    "meshoptimizer",
    "nlohmann-json3",
    "zlib",
)
DEBIAN_PARTS = ("fonts-fork-awesome", "fonts-inter", "python3-glad")


def joined_scripts(*folders: str) -> str:
    """They share one scope. Only start.js runs anything, and it comes last."""
    scripts = [script for folder in folders for script in sorted((WEB / folder).glob("*.js"))]
    return "\n".join(
        script.read_text("utf-8") for script in sorted(scripts, key=lambda one: one.stem == "start")
    )


def licences(prefix: Prefix, libraries: list[str]) -> bytes:
    emscripten = next(prefix.toolchain.root.glob("lib/emscripten-*"))
    files = {
        "Sinew": ROOT / "LICENSE",
        "Emscripten": emscripten / "LICENSE",
        "musl": emscripten / "system/lib/libc/musl/COPYRIGHT",
        "libc++": emscripten / "system/lib/libcxx/LICENSE.TXT",
        **{name: Path("/usr/share/doc") / name / "copyright" for name in DEBIAN_PARTS},
        **{name: prefix.folder / "licences" / f"{name}.txt" for name in libraries},
    }
    named = common_licences_named_in(b"".join(file.read_bytes() for file in files.values()))
    files |= {f"common-licenses/{text.name}": text for text in named}
    return b"\n\n".join(f"==== {name} ====\n\n".encode() + file.read_bytes() for name, file in files.items())


def make_page(prefix: Prefix) -> Path:
    """It is left where the ordinary build finds it too."""
    build = build_program(prefix, ["viewer"], with_tests=False)
    parts = {
        "script": (build / "viewer.js").read_bytes(),
        "wasm": (build / "viewer.wasm").read_bytes(),
        "licences": licences(prefix, list(VIEWER_LIBRARIES)),
        **{name: (build / "share/sinew" / name).read_bytes() for name in FONTS},
    }
    packed = {name: base64.b64encode(gzip.compress(data, mtime=0)).decode() for name, data in parts.items()}
    text = (WEB / "viewer/page.html").read_text("utf-8")
    text = text.replace("/*style*/", (WEB / "page/page.css").read_text("utf-8"))
    text = text.replace("/*script*/", joined_scripts("page", "viewer"))
    page = ROOT / "build/share/sinew/page.html"
    page.parent.mkdir(parents=True, exist_ok=True)
    page.with_suffix(".draft").write_text(text.replace("<!--program-->", json.dumps(packed)), "utf-8")
    return page.with_suffix(".draft").replace(page)


def convert_demo(prefix: Prefix, build: Path, share: Path) -> None:
    """As .sinew files, its characters show before the importer has been fetched."""
    scene = (share / "demo.scene.json").read_text("utf-8")
    for file in (share / "demo.fbx", share / "bottle.gltf"):
        converted = file.with_suffix(".sinew")
        output_of([prefix.toolchain.root / "bin/node", PACKAGING / "web/convert.js", build, file, converted])
        file.unlink()
        if f'"{file.name}"' not in scene:
            raise BuildError(
                f"The demo's scene no longer names {file.name}. Revise packaging/packager/web.py."
            )
        scene = scene.replace(f'"{file.name}"', f'"{converted.name}"')
    (share / "demo.scene.json").write_text(scene, "utf-8")


def make_site(prefix: Prefix, page: Path) -> Path:
    build = build_program(prefix, ["site", "importer"], with_tests=False)
    site = build / "staged"
    shutil.rmtree(site, ignore_errors=True)
    share = Path(shutil.copytree(build / "share/sinew", site / "share"))
    shutil.copy(page, share)
    convert_demo(prefix, build, share)
    programs = [build / f"{name}.{ending}" for name in ("site", "importer") for ending in ("js", "wasm")]
    for file in (*programs, WEB / "site/index.html", WEB / "page/page.css", PACKAGING / "sinew.svg"):
        shutil.copy(file, site)
    libraries = sorted(file.stem for file in (prefix.folder / "licences").iterdir())
    (site / "licences.txt").write_bytes(licences(prefix, libraries))

    resources = {
        file.name: {"size": file.stat().st_size, "isFirst": file.name in FIRST_RESOURCES}
        for file in sorted(share.iterdir())
    }
    listing = f"'use strict';\nconst resources = {json.dumps(resources)};\n"
    (site / "page.js").write_text(listing + joined_scripts("page", "site"), "utf-8")

    shutil.rmtree(PACKAGES / "web", ignore_errors=True)
    PACKAGES.mkdir(exist_ok=True)
    return site.replace(PACKAGES / "web") / "index.html"
