# WebAssembly with SIMD and exceptions, through Emscripten. It has no threads, which would need special headers
# from the server.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES SINEW_TOOLCHAIN_ROOT CMAKE_FIND_ROOT_PATH)
set(own_libraries "${CMAKE_FIND_ROOT_PATH}")
file(GLOB emscripten "${SINEW_TOOLCHAIN_ROOT}/lib/emscripten-*")
set(EMSCRIPTEN_SYSTEM_PROCESSOR wasm32)
set(CMAKE_CROSSCOMPILING_EMULATOR "${SINEW_TOOLCHAIN_ROOT}/bin/node")
include("${emscripten}/cmake/Modules/Platform/Emscripten.cmake")
list(GET own_libraries 0 CMAKE_FIND_ROOT_PATH)
set(CMAKE_C_FLAGS_INIT "-msimd128 -fwasm-exceptions")
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT}")
include("${CMAKE_CURRENT_LIST_DIR}/own_libraries_only.cmake")
