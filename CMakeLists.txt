cmake_minimum_required(VERSION 3.22)
project(Sinew VERSION 0.1.0 DESCRIPTION "A viewer for skinned characters" LANGUAGES C CXX)

option(SINEW_BUILD_APP "Build the renderer and the program, and not only the engine" ${PROJECT_IS_TOP_LEVEL})
option(SINEW_BUILD_TESTS "Build the tests and benchmarks" OFF)
option(SINEW_BUILD_IN_BATCHES "Compile several files as one: twice as fast from scratch, slower after an edit" OFF)
option(SINEW_BUILD_FUZZERS "Build the libFuzzer targets, with ASan and UBSan (needs Clang)" OFF)
set(SINEW_LIBRARIES "" CACHE PATH "The libraries that scripts/package has built, which the program then brings along")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")
if(EMSCRIPTEN)
    string(REPLACE "-O2" "-Os" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")  # It is all downloaded.
endif()
include(GNUInstallDirs)
if(APPLE)
    enable_language(OBJCXX)
endif()

if(SINEW_BUILD_FUZZERS)
    add_compile_options(-g -fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all)
    add_link_options(-fsanitize=address,undefined)
endif()

if(SINEW_LIBRARIES)
    link_directories("${SINEW_LIBRARIES}/lib")  # A static Assimp asks for minizip by its name alone.
endif()
include(third_party/engine_dependencies.cmake)
include(third_party/tinygltf.cmake)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)  # No user of the engine needs its headers.
if(SINEW_BUILD_APP)
    include(third_party/app_dependencies.cmake)
endif()

# What every target of our own is compiled with, and those that use them.
add_library(sinew_options INTERFACE)
target_compile_features(sinew_options INTERFACE cxx_std_20)
target_include_directories(sinew_options INTERFACE
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/sinew>")
if(PROJECT_IS_TOP_LEVEL AND CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    # Designated initializers leave out the members whose defaults are right.
    target_compile_options(sinew_options INTERFACE
        "$<BUILD_INTERFACE:-Wall;-Wextra;-Wpedantic;-Wshadow;-Werror;-Wno-missing-field-initializers>")
endif()

# At -O2, GCC leaves glm's operators on vectors as calls in any large file, which costs a fifth of the time.
add_compile_definitions(GLM_FORCE_INLINE)

# Most of a build goes into parsing these, so they are compiled once. The linter sees each file without them.
set(sinew_common_headers <algorithm> <array> <cmath> <filesystem> <functional> <map> <memory> <mutex> <numeric>
    <optional> <set> <span> <string> <variant> <vector> <fmt/format.h> <glm/glm.hpp> <glm/gtc/quaternion.hpp>)

# CMake's own unity builds would join files that have private names in common.
function(sinew_compile_in_batches target)
    if(NOT SINEW_BUILD_IN_BATCHES)
        return()
    endif()
    find_program(SINEW_PYTHON python3 HINTS /usr/bin REQUIRED)
    get_target_property(sources ${target} SOURCES)
    execute_process(COMMAND "${SINEW_PYTHON}" -B "${PROJECT_SOURCE_DIR}/scripts/lib/batching.py" ${sources}
        OUTPUT_VARIABLE batches OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
    string(REPLACE "\n" ";" batches "${batches}")
    foreach(source batch IN ZIP_LISTS sources batches)
        set_source_files_properties("${source}" PROPERTIES UNITY_GROUP batch${batch})
    endforeach()
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
endfunction()

add_subdirectory(engine)
if(SINEW_BUILD_APP)
    add_subdirectory(app)
endif()
if(PROJECT_IS_TOP_LEVEL AND NOT EMSCRIPTEN)
    add_subdirectory(packaging)
endif()

if(SINEW_BUILD_TESTS)
    enable_testing()
    add_subdirectory(examples/play_clip)
    add_subdirectory(examples/recipes)
    add_subdirectory(tests)
endif()
if(SINEW_BUILD_FUZZERS)
    add_subdirectory(tests/fuzz)
endif()
