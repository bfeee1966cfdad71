"""Every library that a package holds: its pinned Debian package, and how it is built.

They are Debian 12's, which Sinew's own build and tests use, unless a comment says otherwise. All are linked
statically but the two under the LGPL, which a user may replace.
"""
from dataclasses import replace

from .debian import Pin
from .recipe import DESKTOPS, NATIVE, WINDOWED, CMake, Library, Plain

STB_SOURCE = """#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include "stb_image.h"
#include "stb_image_write.h"
"""
DRACO_FEATURES = "".join(
    f"#define DRACO_{feature}_SUPPORTED\n"
    for feature in ("POINT_CLOUD_COMPRESSION", "MESH_COMPRESSION", "NORMAL_ENCODING", "STANDARD_EDGEBREAKER",
                    "PREDICTIVE_EDGEBREAKER", "BACKWARDS_COMPATIBILITY", "ATTRIBUTE_INDICES_DEDUPLICATION",
                    "ATTRIBUTE_VALUES_DEDUPLICATION")
)
# Sinew reads the first four itself, and refuses the fifth. IFC is for buildings, and is slow to compile.
UNUSED_IMPORTERS = ("GLTF", "BVH", "SMD", "MD3", "BLEND", "IFC")
SPHINX_CONFIG = """#define SIZEOF_LONG __SIZEOF_LONG__
#define HAVE_LONG_LONG 1
#define SIZEOF_LONG_LONG 8
#define HAVE_SYS_STAT_H 1
#define HAVE_SYS_TYPES_H 1
#define HAVE_UNISTD_H 1
#define HAVE_SNPRINTF 1
"""
SPHINX_FLAGS = "-DHAVE_CONFIG_H -fno-strict-aliasing -Wno-incompatible-pointer-types"

ZLIB = Library(Pin("zlib", "1:1.2.13.dfsg-1"), Plain("z", "*.c", without="gz", package="zlib"),
               copies={"zlib.h": "include", "zconf.h": "include"})
DEFLATE = Library(Pin("libdeflate", "1.14-1"),
                  Plain("deflate", "lib/*.c lib/x86/*.c lib/arm/*.c", package="libdeflate"),
                  copies={"libdeflate.h": "include"})

MODELS = [
    Library(
        Pin("assimp", "5.2.5~ds0-1"),
        CMake("ASSIMP_NO_EXPORT=ON ASSIMP_BUILD_TESTS=OFF ASSIMP_BUILD_ASSIMP_TOOLS=OFF "
              "ASSIMP_BUILD_ZLIB=OFF ASSIMP_WARNINGS_AS_ERRORS=OFF ASSIMP_INJECT_DEBUG_POSTFIX=OFF "
              + " ".join(f"ASSIMP_BUILD_{name}_IMPORTER=OFF" for name in UNUSED_IMPORTERS),
              precompiled="assimp"),
        needs=("zlib", "minizip", "libutfcpp-dev", "libstb"),
        reverted_patch="use-system-libdraco.patch",
        # Its own copy of pugixml gets another namespace, or the linker would mix it up with Sinew's.
        optimisation="-O1 -Dpugi=assimp_pugi",
    ),
    Library(Pin("minizip", "1.1-8+deb12u1"), Plain("minizip", "ioapi.c unzip.c", flags="-DNOUNCRYPT"),
            needs=("zlib",), copies={"*.h": "include/minizip"}),
    # It is only headers, and Debian's binary package of them is for any system.
    Library(Pin("libutfcpp-dev", "3.2.3-1"), origin="binary",
            copies={"usr/include/utf8cpp/./**/*.h": "include"}),
    Library(
        Pin("draco", "1.5.5+dfsg-2"),
        Plain("draco", " ".join(f"src/draco/{part}/**/*.cc" for part in
                                ("attributes", "compression", "core", "mesh", "metadata", "point_cloud")),
              includes="src", flags="-include cstdint",
              without=r"_test|test_utils|encode[r.]|encoding|mesh_(are|cleanup|splitter|stripifier|utils)"),
        writes={"src/draco/draco_features.h": DRACO_FEATURES},
        copies={"src/./draco/**/*.h": "include"},
        optimisation="-O1",
    ),
    Library(Pin("meshoptimizer", "0.18+dfsg-2"), CMake()),
    Library(Pin("tinygltf", "2.7.0+dfsg-2"), copies={"tiny_gltf.h": "include"}),
    Library(Pin("pugixml", "1.13-0.2"), CMake()),
    Library(Pin("yaml-cpp", "0.7.0+dfsg-8"), Plain("yaml-cpp", "src/*.cpp", "include", "-include cstdint"),
            copies={"include/./**/*.h": "include"}, optimisation="-O1"),
]

IMAGES = [
    Library(Pin("openexr", "3.1.5-5"),
            CMake("OPENEXR_BUILD_TOOLS=OFF OPENEXR_INSTALL_TOOLS=OFF OPENEXR_INSTALL_EXAMPLES=OFF",
                  precompiled="OpenEXR OpenEXRUtil"),
            needs=("imath", "zlib"), optimisation="-O1 -include stdint.h"),
    Library(Pin("imath", "3.1.6-1"), CMake()),
    Library(Pin("libstb", "0.0~git20220908.8b5f1f3+ds-1"), Plain("stb", "sinew.c", flags="-fwrapv"),
            writes={"sinew.c": STB_SOURCE}, copies={"stb_image*.h": "include/stb"}),
    Library(Pin("libsquish", "1.15-3"), Plain("squish", "*.cpp"), copies={"squish.h": "include"}),
    Library(Pin("tiff", "4.5.0-6+deb12u4"),
            CMake("tiff-tools=OFF tiff-tests=OFF tiff-contrib=OFF tiff-docs=OFF cxx=OFF libdeflate=OFF "
                  "jbig=OFF lerc=OFF lzma=OFF zstd=OFF webp=OFF CMAKE_REQUIRE_FIND_PACKAGE_JPEG=ON "
                  "CMAKE_REQUIRED_LIBRARIES=m"),
            needs=("zlib", "libjpeg-turbo")),
    Library(Pin("libjpeg-turbo", "1:2.1.5-2"),
            CMake("ENABLE_SHARED=OFF WITH_SIMD=OFF WITH_TURBOJPEG=OFF"), optimisation="-O1"),
    Library(Pin("libwebp", "1.2.4-0.2+deb12u1"),
            Plain("webp", "src/dec/*.c src/dsp/*.c src/utils/*.c", without=r"enc|cost|ssim|mips|msa",
                  package="libwebp"),
            copies={"src/./webp/*.h": "include"}),
    # Debian 13's.
    Library(Pin("cgif", "0.5.0-1"), Plain("cgif", "src/*.c", "inc"), copies={"inc/cgif.h": "include"},
            systems=WINDOWED),
]

SOUND = [
    Library(Pin("libsndfile", "1.2.0-1+deb12u1"),
            CMake("BUILD_SHARED_LIBS=ON BUILD_PROGRAMS=OFF BUILD_EXAMPLES=OFF ENABLE_CPACK=OFF "
                  "INSTALL_MANPAGES=OFF", on_windows="CMAKE_C_STANDARD_LIBRARIES=-lshlwapi"),
            needs=("flac", "libvorbis", "opus", "mpg123", "lame"), optimisation="-O1 -DFLAC__NO_DLL"),
    Library(Pin("libogg", "1.3.5-3"), CMake("INSTALL_DOCS=OFF")),
    Library(Pin("libvorbis", "1.3.7-1"), CMake(), needs=("libogg",), optimisation="-O1"),
    Library(Pin("opus", "1.3.1-3"),
            Plain("opus", "src/*.c celt/*.c silk/*.c silk/float/*.c", "include celt silk silk/float",
                  "-DOPUS_BUILD -DUSE_ALLOCA -DHAVE_LRINTF", without="demo|compare"),
            copies={"include/*.h": "include/opus"}, optimisation="-O1"),
    Library(Pin("flac", "1.4.2+ds-2"),
            CMake("BUILD_CXXLIBS=OFF BUILD_PROGRAMS=OFF BUILD_EXAMPLES=OFF BUILD_DOCS=OFF "
                  "INSTALL_MANPAGES=OFF WITH_ASM=OFF WITH_STACK_PROTECTOR=OFF WITH_FORTIFY_SOURCE=OFF"),
            needs=("libogg",), optimisation="-O1"),
    # Debian 13's.
    Library(Pin("mpg123", "1.32.10-1+deb13u1"),
            CMake("BUILD_LIBOUT123=OFF BUILD_PROGRAMS=OFF", "ports/cmake"), optimisation="-O1"),
    # Sinew writes no MP3, but libsndfile reads it only when it can write it too.
    Library(Pin("lame", "3.100-6"),
            Plain("mp3lame", "libmp3lame/*.c", "include libmp3lame",
                  "-DSTDC_HEADERS -DHAVE_ERRNO_H -DHAVE_FCNTL_H -DHAVE_STDINT_H -Dieee754_float32_t=float"),
            copies={"include/lame.h": "include/lame"}, optimisation="-O0"),
    # Debian 13's.
    Library(Pin("openal-soft", "1:1.24.2-1"),
            CMake("ALSOFT_UTILS=OFF ALSOFT_EXAMPLES=OFF ALSOFT_EAX=OFF ALSOFT_EMBED_HRTF_DATA=OFF "
                  "ALSOFT_INSTALL_CONFIG=OFF ALSOFT_INSTALL_HRTF_DATA=OFF ALSOFT_INSTALL_AMBDEC_PRESETS=OFF "
                  "ALSOFT_UPDATE_BUILD_VERSION=OFF ALSOFT_RTKIT=OFF ALSOFT_BACKEND_PIPEWIRE=OFF "
                  "ALSOFT_BACKEND_JACK=OFF ALSOFT_BACKEND_SNDIO=OFF ALSOFT_BACKEND_PORTAUDIO=OFF "
                  "ALSOFT_BACKEND_OTHERIO=OFF ALSOFT_BACKEND_DSOUND=OFF", precompiled="OpenAL"),
            needs=("fmtlib",), optimisation="-O1", systems=DESKTOPS),
    Library(Pin("sphinxbase", "0.8+5prealpha+1-16"),
            Plain("sphinxbase", "src/libsphinxbase/*/*.c", "include", SPHINX_FLAGS),
            writes={"include/config.h": SPHINX_CONFIG, "include/sphinx_config.h": SPHINX_CONFIG},
            copies={"include/./sphinxbase/*.h": "include", "include/sphinx_config.h": "include/sphinxbase"},
            systems=NATIVE),
    Library(Pin("pocketsphinx", "0.8+5prealpha+1-15"),
            Plain("pocketsphinx", "src/libpocketsphinx/*.c", "include {prefix}/include/sphinxbase",
                  SPHINX_FLAGS),
            needs=("sphinxbase",), writes={"include/config.h": SPHINX_CONFIG},
            copies={"include/p*.h": "include/pocketsphinx", "include/cmdln_macro.h": "include/pocketsphinx",
                    "model/./en-us/**/*": "share/speech"},
            systems=NATIVE),
]

HIGHWAY = Library(Pin("highway", "1.0.3-3+deb12u1"),
                  CMake("HWY_ENABLE_CONTRIB=OFF HWY_ENABLE_EXAMPLES=OFF HWY_ENABLE_TESTS=OFF"),
                  systems=NATIVE)

GENERAL = [
    Library(Pin("bullet", "3.24+dfsg-2"), Plain("bullet", "src/bt*All.cpp", "src"),
            copies={"src/./**/*.h": "include"}),
    Library(Pin("libfast-float-dev", "3.9.0-1"), origin="binary",
            copies={"usr/include/./**/*.h": "include"}),
    Library(Pin("fmtlib", "9.1.0+ds1-2"), CMake("FMT_TEST=OFF FMT_DOC=OFF")),
    Library(Pin("glm", "0.9.9.8+ds-6"), CMake("GLM_TEST_ENABLE=OFF")),
    HIGHWAY,
    # Emscripten refuses to have exceptions both on and off.
    replace(HIGHWAY, edits=(("CMakeLists.txt", "-fno-exceptions", ""),), systems=("web",)),
    Library(Pin("nlohmann-json3", "3.11.2-2"), CMake("JSON_BuildTests=OFF")),
    Library(Pin("onetbb", "2021.8.0-2+deb12u1"),
            CMake("TBB_TEST=OFF TBB_STRICT=OFF TBBMALLOC_BUILD=OFF TBB_DISABLE_HWLOC_AUTOMATIC_SEARCH=ON "
                  "TBB_ENABLE_IPO=OFF"), systems=NATIVE),
]

IMGUI = Library(
    Pin("imgui", "1.86+ds-1"),
    Plain("imgui", "*.cpp backends/imgui_impl_opengl3.cpp misc/cpp/*.cpp misc/freetype/*.cpp",
          ". {prefix}/include/freetype2", without="demo"),
    needs=("freetype",), optimisation="-O1", systems=DESKTOPS,
    copies={"*.h": "include/imgui", "misc/*/imgui_*.h": "include/imgui",
            "backends/imgui_impl_opengl3.h": "include/imgui/backends"},
)

WINDOW = [
    Library(Pin("cli11", "2.1.2+ds-1"),
            CMake("CLI11_BUILD_TESTS=OFF CLI11_BUILD_EXAMPLES=OFF CLI11_BUILD_DOCS=OFF"), systems=WINDOWED),
    # Debian 13's, which chooses between Wayland and X11 when it starts.
    Library(Pin("glfw3", "3.4-3"), CMake("GLFW_BUILD_EXAMPLES=OFF GLFW_BUILD_TESTS=OFF GLFW_BUILD_DOCS=OFF"),
            # It crashes on a compositor with no input devices, such as a headless Weston.
            edits=(("src/wl_init.c", "if (wl_seat_get_", "if (_glfw.wl.seat && wl_seat_get_"),),
            systems=DESKTOPS),
    Library(Pin("freetype", "2.12.1+dfsg-5+deb12u4"),
            CMake(" ".join(f"FT_DISABLE_{part}=ON" for part in ("BZIP2", "PNG", "HARFBUZZ", "BROTLI"))),
            needs=("zlib",), optimisation="-O1", systems=WINDOWED),
    IMGUI,
    # WebGL cannot offset indices, so a list of more than 65,536 vertices needs wider ones.
    replace(IMGUI, edits=(("imconfig.h", "//#define ImDrawIdx", "#define ImDrawIdx"),), systems=("web",)),
]

TESTS = [
    Library(Pin("googletest", "1.12.1-0.2"), CMake(), optimisation="-O0", is_shipped=False),
    # Debian 13's.
    Library(Pin("rapidcheck", "0~1048-a5724ea-1"), CMake(), optimisation="-O0",
            origin="upstream source", is_shipped=False),
]

LIBRARIES = [ZLIB, DEFLATE, *MODELS, *IMAGES, *SOUND, *GENERAL, *WINDOW, *TESTS]
