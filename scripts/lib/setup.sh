# shellcheck shell=bash
# What scripts/run, scripts/test, scripts/lint and scripts/fuzz share: the Debian 12 packages that
# each needs, how to install the missing ones, and how to build.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# shellcheck disable=SC2034 # each script picks its lists
{
    viewer_packages=(
        build-essential cmake ninja-build pkg-config python3-glad
        libassimp-dev libcli11-dev libdraco-dev libfmt-dev libfreetype-dev libglfw3-dev libglm-dev
        libhwy-dev libimgui-dev libmeshoptimizer-dev libpugixml-dev libstb-dev libtbb-dev libtinygltf-dev
        libopenexr-dev libsquish-dev libtiff-dev libwebp-dev libyaml-cpp-dev nlohmann-json3-dev zlib1g-dev
        libopenal-dev libpocketsphinx-dev libsndfile1-dev libsphinxbase-dev pocketsphinx-en-us
        libegl-dev libegl-mesa0 libgl1 libgl1-mesa-dri libglx-mesa0
        fonts-droid-fallback fonts-fork-awesome fonts-inter
    )
    test_packages=(
        assimp-testmodels ffmpeg file libgmock-dev libgtest-dev librapidcheck-dev
        python3-numpy python3-pil python3-xlib x11-xkb-utils xauth xdotool xvfb
    )
    lint_packages=(clang-format clang-tidy flake8 mypy shellcheck)
    fuzz_packages=(clang libclang-rt-14-dev)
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
    [[ -f $root/build/CMakeCache.txt ]] && generator=()
    cmake -S "$root" -B "$root/build" "${generator[@]}" --log-level=WARNING "$@" >&2
}

# build TARGET: progress goes to stderr, so that stdout is Sinew's alone.
build() {
    cmake --build "$root/build" --parallel "$(getconf _NPROCESSORS_ONLN)" --target "$1" >&2
}
