# Three programs: the site, the importer that it fetches when it first needs it, and the viewer in a sent page.

function(sinew_set_source target file)
    set_source_files_properties("${PROJECT_SOURCE_DIR}/${file}" TARGET_DIRECTORY ${target} PROPERTIES ${ARGN})
endfunction()

# These need libraries that a page does not have.
sinew_set_source(sinew_face engine/face/recognizer.cpp HEADER_FILE_ONLY ON)
sinew_set_source(sinew_features app/features/face/sound_device.cpp HEADER_FILE_ONLY ON)
# A program that has its own function in place of one of these must not meet it again in a batch.
sinew_set_source(sinew_asset engine/asset/codecs/exr.cpp SKIP_UNITY_BUILD_INCLUSION ON)
sinew_set_source(sinew_asset engine/asset/codecs/tiff.cpp SKIP_UNITY_BUILD_INCLUSION ON)
sinew_set_source(sinew_import engine/import/import_child.cpp SKIP_UNITY_BUILD_INCLUSION ON)
sinew_set_source(sinew_face engine/face/read_sound.cpp SKIP_UNITY_BUILD_INCLUSION ON)
sinew_set_source(sinew_features app/features/face/sound_player.cpp SKIP_UNITY_BUILD_INCLUSION ON)
sinew_set_source(sinew_features app/features/skinning/skinning_feature.cpp SKIP_UNITY_BUILD_INCLUSION ON)

# `script` runs the program in a worker, by calling the function `factory`.
function(sinew_add_program name factory script)
    add_executable(${name} ${ARGN})
    set(script "${CMAKE_CURRENT_SOURCE_DIR}/${script}")
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}" LINK_DEPENDS "${script}")
    target_link_options(${name} PRIVATE -Wno-version-check "--extern-post-js=${script}" -sMODULARIZE -sEXPORT_NAME=${factory}
        -sENVIRONMENT=worker -sWASM_ASYNC_COMPILATION=0 -sINVOKE_RUN=0 -sDYNAMIC_EXECUTION=0 -sFORCE_FILESYSTEM
        -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -sSTACK_SIZE=8MB LINKER:--stack-first
        -sEXPORTED_RUNTIME_METHODS=callMain,files,stringToNewUTF8)
endfunction()

sinew_add_program(importer createImporter importer/worker.js importer/convert.cpp importer/main.cpp)
target_link_libraries(importer PRIVATE sinew_face sinew_import)
target_link_libraries(importer PRIVATE FLAC mp3lame mpg123 ogg opus vorbis vorbisenc)  # For a static libsndfile.

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(sinew_page OBJECT ${sources})
target_link_libraries(sinew_page PUBLIC sinew_features)
target_precompile_headers(sinew_page REUSE_FROM sinew_shell)
target_compile_options(sinew_page PUBLIC ${sinew_app_optimisation})
target_link_options(sinew_page INTERFACE "--js-library=${CMAKE_CURRENT_SOURCE_DIR}/imports.js"
    -Oz -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sEXPORTED_FUNCTIONS=_main,_free,_sinew_receive)
set_property(TARGET sinew_page PROPERTY INTERFACE_LINK_DEPENDS "${CMAKE_CURRENT_SOURCE_DIR}/imports.js")

foreach(program IN ITEMS site viewer)
    file(GLOB sources CONFIGURE_DEPENDS ${program}/*.cpp)
    sinew_add_program(${program} createProgram worker.js ${sources})
    target_link_libraries(${program} PRIVATE sinew_page)
    target_precompile_headers(${program} REUSE_FROM sinew_shell)
endforeach()
