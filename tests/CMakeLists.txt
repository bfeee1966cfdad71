find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_program(SINEW_PYTHON python3 HINTS /usr/bin REQUIRED)
include(GoogleTest)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(sinew_test_support STATIC ${support_sources})
target_link_libraries(sinew_test_support PUBLIC sinew_import sinew_crowd PRIVATE meshoptimizer::meshoptimizer pugixml::pugixml ZLIB::ZLIB)
target_compile_definitions(sinew_test_support PUBLIC SINEW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_precompile_headers(sinew_test_support REUSE_FROM sinew_asset)

function(sinew_add_tests name library)
    add_executable(${name} ${ARGN})
    target_link_libraries(${name} PRIVATE ${library} sinew_test_support GTest::gmock_main rapidcheck assimp::assimp tinygltf ZLIB::ZLIB)
    # The code under test is optimised. The tests themselves build in half the time without it.
    target_compile_options(${name} PRIVATE -O0)
    target_precompile_headers(${name} PRIVATE ${sinew_common_headers} <gtest/gtest.h> support/rigs.h)
    sinew_compile_in_batches(${name})
    if(WIN32)
        # --wrap=main hides that `main` is needed until gmock_main has been passed over.
        target_link_options(${name} PRIVATE LINKER:--undefined=main)
        target_compile_options(${name} PRIVATE -Wa,-mbig-obj)
        target_compile_definitions(${name} PRIVATE NOMINMAX WIN32_LEAN_AND_MEAN)
    endif()
    gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1")
endfunction()

file(GLOB_RECURSE engine_tests CONFIGURE_DEPENDS *_test.cpp)
file(GLOB_RECURSE app_tests CONFIGURE_DEPENDS app/*_test.cpp)
file(GLOB document_tests CONFIGURE_DEPENDS app/document/*_test.cpp)
list(REMOVE_ITEM engine_tests ${app_tests})
list(REMOVE_ITEM app_tests ${document_tests})
if(WIN32)
    list(FILTER engine_tests EXCLUDE REGEX /platform/posix/)
else()
    list(FILTER engine_tests EXCLUDE REGEX /platform/windows/)
endif()
if(NOT SINEW_BUILD_APP)
    list(FILTER engine_tests EXCLUDE REGEX /tests/render/)
    sinew_add_tests(sinew_tests sinew_engine ${engine_tests})
    target_sources(sinew_tests PRIVATE ../engine/render/camera.cpp)  # It needs no OpenGL.
    return()
endif()
sinew_add_tests(sinew_tests "sinew_engine;sinew_render" ${engine_tests})
# These link neither ImGui, GLFW nor OpenGL, which holds the document to its place.
sinew_add_tests(sinew_document_tests sinew_document ${document_tests})
sinew_add_tests(sinew_app_tests sinew_features ${app_tests})

# Mesa's other software driver shares little with llvmpipe, and has no multisampling.
add_test(NAME Softpipe COMMAND sinew_tests --gtest_filter=Surfaces.*:Layers.WithinOneMesh*:Light.AWhiteSphere*)
set_tests_properties(Softpipe PROPERTIES ENVIRONMENT "LIBGL_ALWAYS_SOFTWARE=1;GALLIUM_DRIVER=softpipe")

# These run the real program, one test case of a file at a time.
file(GLOB program_tests CONFIGURE_DEPENDS program/test_*.py)
foreach(file IN LISTS program_tests)
    cmake_path(GET file STEM module)
    file(STRINGS "${file}" classes REGEX "^class [A-Z]")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    foreach(class IN LISTS classes)
        string(REGEX REPLACE "^class ([A-Za-z]+).*" "\\1" class "${class}")
        add_test(NAME Program.${class} COMMAND "${SINEW_PYTHON}" -B -m unittest ${module}.${class}
            WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/program")
        set_tests_properties(Program.${class} PROPERTIES ENVIRONMENT "SINEW=$<TARGET_FILE:sinew>" TIMEOUT 600)
    endforeach()
endforeach()

file(GLOB benchmark_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
foreach(source IN LISTS benchmark_sources)
    cmake_path(GET source STEM name)
    add_executable(${name} "${source}")
    target_link_libraries(${name} PRIVATE sinew_test_support sinew_check sinew_curves sinew_export sinew_render assimp::assimp)
    target_precompile_headers(${name} REUSE_FROM sinew_asset)
endforeach()

# Built here too, so that the compiler and the linter see the fuzz targets.
add_library(sinew_fuzz_target OBJECT fuzz/fuzz_import.cpp fuzz/write_seeds.cpp)
target_link_libraries(sinew_fuzz_target PRIVATE sinew_test_support)
