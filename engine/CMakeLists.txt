# One library for each folder. A folder links only those before it, so the linker holds the layering.
function(sinew_add_layer folder)
    cmake_parse_arguments(arg "" "" "PUBLIC;PRIVATE" ${ARGN})
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
    add_library(sinew_${folder} STATIC ${sources})
    set_target_properties(sinew_${folder} PROPERTIES EXPORT_NAME ${folder})
    target_link_libraries(sinew_${folder} PUBLIC sinew_options ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    sinew_compile_in_batches(sinew_${folder})
    if(folder STREQUAL "asset")
        target_precompile_headers(sinew_asset PRIVATE ${sinew_common_headers})
    elseif(TARGET sinew_asset)
        target_precompile_headers(sinew_${folder} REUSE_FROM sinew_asset)
    endif()
endfunction()

sinew_add_layer(core PUBLIC fmt::fmt)
target_include_directories(sinew_core SYSTEM PRIVATE "${FAST_FLOAT_INCLUDE_DIR}")
add_subdirectory(platform)
sinew_add_layer(math PUBLIC glm::glm hwy::hwy)
sinew_add_layer(asset PUBLIC sinew_platform sinew_math
    PRIVATE libsquish OpenEXR::OpenEXR PkgConfig::stb PkgConfig::tiff PkgConfig::webp PkgConfig::deflate)
sinew_add_layer(import PUBLIC sinew_asset sinew_platform
    PRIVATE tinygltf assimp::assimp libdraco meshoptimizer::meshoptimizer nlohmann_json::nlohmann_json
    pugixml::pugixml PkgConfig::deflate PkgConfig::yaml ZLIB::ZLIB)
sinew_add_layer(animation PUBLIC sinew_asset)
sinew_add_layer(skinning PUBLIC sinew_asset PRIVATE meshoptimizer::meshoptimizer)
sinew_add_layer(ik PUBLIC sinew_animation)
sinew_add_layer(retarget PUBLIC sinew_ik PRIVATE sinew_import)
sinew_add_layer(edit PUBLIC sinew_retarget PRIVATE sinew_import)
sinew_add_layer(physics PUBLIC sinew_retarget sinew_skinning PRIVATE PkgConfig::bullet)
sinew_add_layer(face PUBLIC sinew_ik PRIVATE PkgConfig::sndfile)
if(TARGET pocketsphinx)
    target_link_libraries(sinew_face PRIVATE pocketsphinx)
    target_compile_definitions(sinew_face PRIVATE SINEW_SPEECH_MODELS="${SINEW_SPEECH_MODELS}")
endif()
sinew_add_layer(compress PUBLIC sinew_animation PRIVATE TBB::tbb)
sinew_add_layer(scene PUBLIC sinew_compress sinew_edit sinew_face sinew_physics sinew_retarget sinew_skinning
    PRIVATE nlohmann_json::nlohmann_json)
sinew_add_layer(open PUBLIC sinew_scene sinew_import)
sinew_add_layer(curves PUBLIC sinew_scene)
sinew_add_layer(crowd PUBLIC sinew_scene TBB::tbb PRIVATE meshoptimizer::meshoptimizer)
sinew_add_layer(export PUBLIC sinew_scene PRIVATE sinew_import tinygltf nlohmann_json::nlohmann_json PkgConfig::deflate)
sinew_add_layer(check PUBLIC sinew_scene PRIVATE sinew_import nlohmann_json::nlohmann_json)

# All that needs no OpenGL, for other programs.
add_library(sinew_engine INTERFACE)
add_library(Sinew::engine ALIAS sinew_engine)
set_target_properties(sinew_engine PROPERTIES EXPORT_NAME engine)
target_link_libraries(sinew_engine INTERFACE sinew_check sinew_crowd sinew_curves sinew_export sinew_open)

if(NOT SINEW_BUILD_APP)
    return()
endif()
sinew_add_layer(render PUBLIC sinew_crowd sinew_desktop glad)

file(GLOB shader_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/shaders/*")
add_custom_command(
    OUTPUT embedded_shaders.cpp
    COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${PROJECT_SOURCE_DIR}/shaders" -DOUTPUT=embedded_shaders.cpp
            -P "${PROJECT_SOURCE_DIR}/shaders/embed.cmake"
    DEPENDS ${shader_files} COMMENT "Embedding shaders" VERBATIM)
target_sources(sinew_render PRIVATE embedded_shaders.cpp)
