# All of the program but its command line, so that tests can link it.
file(GLOB sources CONFIGURE_DEPENDS bench/*.cpp commands/*.cpp panels/*.cpp panels/*/*.cpp
    share/*.cpp ui/*.cpp viewer/*.cpp)
add_library(sinew_app STATIC ${sources})
target_link_libraries(sinew_app PUBLIC sinew_engine sinew_render
    PRIVATE PkgConfig::imgui PkgConfig::openal nlohmann_json::nlohmann_json Threads::Threads)
target_compile_definitions(sinew_app PRIVATE IMGUI_DEFINE_MATH_OPERATORS PUBLIC SINEW_VERSION="${PROJECT_VERSION}")
target_precompile_headers(sinew_app PRIVATE ${sinew_common_headers} <imgui.h> <imgui_internal.h> viewer/workspace.h)
# Little of a frame is spent outside the engine, and less optimisation builds faster.
target_compile_options(sinew_app PRIVATE $<$<CONFIG:Release>:-O1>)
set_source_files_properties(bench/baseline.cpp bench/race.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)

add_executable(sinew main.cpp flag_options.cpp)
target_link_libraries(sinew PRIVATE sinew_app CLI11::CLI11)
target_compile_options(sinew PRIVATE $<$<CONFIG:Release>:-O1>)

set_target_properties(sinew PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

set(resources "${PROJECT_BINARY_DIR}/share/sinew")
foreach(asset IN ITEMS bottle.gltf demo.fbx demo.scene.json hello.wav puppet.glb)
    configure_file("${PROJECT_SOURCE_DIR}/assets/${asset}" "${resources}/${asset}" COPYONLY)
endforeach()
configure_file("${SINEW_FONT_REGULAR}" "${resources}/regular.otf" COPYONLY)
configure_file("${SINEW_FONT_BOLD}" "${resources}/bold.otf" COPYONLY)
configure_file("${SINEW_FONT_ICONS}" "${resources}/icons.ttf" COPYONLY)
