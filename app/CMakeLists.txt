# Little of a frame is spent outside the engine. Less optimisation builds faster, and a page must be small.
set(sinew_app_optimisation "$<$<CONFIG:Release>:$<IF:$<PLATFORM_ID:Emscripten>,-Oz,-O1>>")

# One library for each folder, which links only those before it. scripts/lib/layers.py holds their includes to that.
function(sinew_add_app_layer folder)
    cmake_parse_arguments(arg "" "" "PUBLIC;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
    add_library(sinew_${folder} STATIC ${sources})
    target_link_libraries(sinew_${folder} PUBLIC sinew_options ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    # Except in a package, the tests link the features' objects one by one.
    if(SINEW_LIBRARIES OR NOT folder STREQUAL "features")
        sinew_compile_in_batches(sinew_${folder})
    endif()
    target_compile_options(sinew_${folder} PRIVATE ${sinew_app_optimisation})
endfunction()

sinew_add_app_layer(ui PUBLIC sinew_platform glm::glm PkgConfig::imgui PRIVATE glad)
target_compile_definitions(sinew_ui PUBLIC IMGUI_DEFINE_MATH_OPERATORS)
sinew_add_app_layer(document PUBLIC sinew_engine Threads::Threads)
target_precompile_headers(sinew_document PRIVATE ${sinew_common_headers} ../engine/scene/scene.h)
sinew_add_app_layer(cli PUBLIC sinew_document sinew_render PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
target_precompile_headers(sinew_cli PRIVATE ${sinew_common_headers} ../engine/scene/evaluate.h)
add_custom_target(sinew_version BYPRODUCTS version.cpp
    COMMAND "${CMAKE_COMMAND}" -DOUTPUT=version.cpp "-DSOURCE=${PROJECT_SOURCE_DIR}" -DVERSION=${PROJECT_VERSION}
        "-DTARGET_SYSTEM=${CMAKE_SYSTEM_NAME} ${CMAKE_SYSTEM_PROCESSOR}"
        "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" -P "${PROJECT_SOURCE_DIR}/packaging/version.cmake"
    COMMENT "Naming the build" VERBATIM)
target_sources(sinew_cli PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/version.cpp")
sinew_add_app_layer(shell PUBLIC sinew_cli sinew_ui nlohmann_json::nlohmann_json)
target_precompile_headers(sinew_shell PRIVATE ${sinew_common_headers} <nlohmann/json.hpp> shell/workspace/workspace.h)
sinew_add_app_layer(features PUBLIC sinew_shell PRIVATE libcgif $<TARGET_NAME_IF_EXISTS:PkgConfig::openal>)
target_sources(sinew_features PRIVATE features.cpp)
target_precompile_headers(sinew_features REUSE_FROM sinew_shell)
set_source_files_properties(features/bench/baseline.cpp features/bench/bench_cases.cpp
    PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)

if(EMSCRIPTEN)
    add_subdirectory(web)
else()
    add_executable(sinew main.cpp)
    target_link_libraries(sinew PRIVATE sinew_features)
    set_target_properties(sinew PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
endif()

set(resources "${PROJECT_BINARY_DIR}/share/sinew")
foreach(asset IN ITEMS bottle.gltf demo.fbx demo.scene.json hello.wav puppet.glb)
    configure_file("${PROJECT_SOURCE_DIR}/assets/${asset}" "${resources}/${asset}" COPYONLY)
endforeach()
configure_file("${SINEW_FONT_REGULAR}" "${resources}/regular.otf" COPYONLY)
configure_file("${SINEW_FONT_BOLD}" "${resources}/bold.otf" COPYONLY)
configure_file("${SINEW_FONT_ICONS}" "${resources}/icons.ttf" COPYONLY)
