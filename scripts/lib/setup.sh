# shellcheck shell=bash
# What the scripts share: the packages of Debian 12 or 13 that each needs,
# how to install the missing ones, and how to build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build_folder=$root/build

# shellcheck disable=SC2034 # each script picks its lists
{
    viewer_packages=(
        build-essential cmake ninja-build pkg-config python3-glad
        libassimp-dev libbullet-dev libcgif-dev libcli11-dev libdbus-1-dev libdraco-dev libfmt-dev libfreetype-dev
        libglfw3-dev libglm-dev libhwy-dev libimgui-dev libmeshoptimizer-dev libpugixml-dev libstb-dev
        libtbb-dev libtinygltf-dev libopenexr-dev libsquish-dev libtiff-dev libwebp-dev
        libdeflate-dev libfast-float-dev libyaml-cpp-dev nlohmann-json3-dev zlib1g-dev
        libopenal-dev libpocketsphinx-dev libsndfile1-dev libsphinxbase-dev pocketsphinx-en-us
        libegl-dev libegl-mesa0 libgl1 libgl1-mesa-dri libglx-mesa0
        fonts-droid-fallback fonts-fork-awesome fonts-inter
    )
    test_packages=(
        assimp-testmodels dbus-daemon ffmpeg file libgmock-dev libgtest-dev librapidcheck-dev
        python3-jeepney python3-numpy python3-pil python3-xlib x11-xkb-utils xauth xdotool xvfb
    )
    reader_packages=(assimp-utils blender python3-scipy)
    lint_packages=(clang-format clang-tidy flake8 g++-mingw-w64-x86-64-posix mypy shellcheck)
    fuzz_packages=(clang libclang-rt-dev)
    packager_packages=(
        cmake debian-archive-keyring dpkg-dev ninja-build patch pkg-config python3 python3-glad xz-utils
        fonts-droid-fallback fonts-fork-awesome fonts-inter
    )
    windows_packages=(icoutils librsvg2-bin nsis patchelf)
    site_packages=(webp)
    browser_packages=(chromium chromium-driver python3-selenium)
    wine_packages=(wine wine64)
    linux_packages=(file libasound2-dev libpulse-dev libwayland-dev libxkbcommon-dev xorg-dev)
}

say() { printf '%s\n' "$*" >&2; }

# install_missing PACKAGE...
install_missing() {
    if ! command -v dpkg-query >/dev/null; then
        say "This is not Debian, so nothing is installed for you. Sinew needs the likes of: $*"
        return
    fi
    local package missing=() as_root=()
    for package in "$@"; do
        if [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]})) || return 0

    say "Installing with apt-get: ${missing[*]}"
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            say "There is no sudo here. As root, run: apt-get install ${missing[*]}"
            exit 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq >&2
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq -y --no-install-recommends "${missing[@]}" >&2
}

# configure [CMAKE_OPTION...]: a folder that plain CMake made keeps its generator.
configure() {
    local generator=(-G Ninja)
    [[ -f $build_folder/CMakeCache.txt ]] && generator=()
    cmake -S "$root" -B "$build_folder" "${generator[@]}" --log-level=WARNING "$@" >&2
}

run_packager() {
    PYTHONPATH=$root/packaging /usr/bin/python3 -B -m packager "$@"
}

# build TARGET...: progress goes to stderr, so that stdout is Sinew's alone.
build() {
    cmake --build "$build_folder" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "$@" >&2
}
