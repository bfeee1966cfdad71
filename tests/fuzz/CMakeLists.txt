# The list of formats is in tests/support/fuzzing.h.
set(support cards collada_text compressed fbx6_text fbx_binary fbx_text fuzzing gltf_text graphs quake_samples rigs samples)
list(TRANSFORM support REPLACE ".+" "../support/\\0.cpp")
add_library(sinew_fuzz_support STATIC ${support})
target_link_libraries(sinew_fuzz_support PUBLIC sinew_import sinew_scene PRIVATE meshoptimizer::meshoptimizer pugixml::pugixml ZLIB::ZLIB)
target_compile_definitions(sinew_fuzz_support PRIVATE SINEW_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

foreach(format IN ITEMS bvh dae image mtl fbx_ascii fbx_binary fbx_6_ascii fbx_6_binary gltf md2 md3 scene sinew smd)
    add_executable(fuzz_${format} fuzz_import.cpp)
    target_compile_definitions(fuzz_${format} PRIVATE SINEW_FUZZ_FORMAT="${format}")
    target_link_libraries(fuzz_${format} PRIVATE sinew_fuzz_support)
    target_link_options(fuzz_${format} PRIVATE -fsanitize=fuzzer)
endforeach()

add_executable(write_seeds write_seeds.cpp)
target_link_libraries(write_seeds PRIVATE sinew_fuzz_support)
