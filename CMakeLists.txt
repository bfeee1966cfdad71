cmake_minimum_required(VERSION 3.22)
project(Sinew VERSION 0.1.0 DESCRIPTION "A viewer for skinned characters" LANGUAGES C CXX)

option(SINEW_BUILD_TESTS "Build the tests and benchmarks" OFF)
option(SINEW_BUILD_FUZZERS "Build the libFuzzer targets, with ASan and UBSan (needs Clang)" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

if(SINEW_BUILD_FUZZERS)
    add_compile_options(-g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
endif()

include(third_party/dependencies.cmake)

# What every target of our own is compiled with.
add_library(sinew_options INTERFACE)
target_include_directories(sinew_options INTERFACE "${PROJECT_SOURCE_DIR}")
target_compile_options(sinew_options INTERFACE
    "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Wall;-Wextra;-Wpedantic;-Wshadow;-Werror>"
    # Designated initializers leave out the members whose defaults are right.
    "$<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Wno-missing-field-initializers>")

# Most of a build goes into parsing these, so they are compiled once. The linter sees each file without them.
set(sinew_common_headers <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <mutex> <numeric>
    <optional> <set> <span> <string> <variant> <vector> <fmt/format.h> <glm/glm.hpp> <glm/gtc/quaternion.hpp>)

add_subdirectory(engine)
add_subdirectory(app)

if(SINEW_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
if(SINEW_BUILD_FUZZERS)
    add_subdirectory(tests/fuzz)
endif()
