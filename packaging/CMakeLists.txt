# What `cmake --install` and CPack put where. The component "sinew" is the program, and "dev" the engine.

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Sinew")
get_directory_property(layers DIRECTORY ../engine BUILDSYSTEM_TARGETS)
list(REMOVE_ITEM layers sinew_render)
install(TARGETS ${layers} sinew_platform sinew_options tinygltf EXPORT SinewTargets
    ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}/sinew" COMPONENT dev)
install(EXPORT SinewTargets NAMESPACE Sinew:: DESTINATION "${package_folder}" COMPONENT dev)
# A header on this list is a promise to other programs, and docs/library.md must name any that joins it.
file(STRINGS public_headers.txt public_headers)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS public_headers.txt)
foreach(header IN LISTS public_headers)
    cmake_path(GET header PARENT_PATH folder)
    install(FILES "../${header}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/sinew/${folder}" COMPONENT dev)
endforeach()
write_basic_package_version_file(SinewConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES SinewConfig.cmake "${CMAKE_CURRENT_BINARY_DIR}/SinewConfigVersion.cmake"
    ../third_party/engine_dependencies.cmake ../third_party/find_plain_library.cmake
    DESTINATION "${package_folder}" COMPONENT dev)

if(NOT SINEW_BUILD_APP)
    return()
endif()

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME sinew)
if(WIN32)
    set(manual_folder .)
    set(licence_name LICENSE.txt)
    set(shared_libraries_folder .)
else()
    set(manual_folder "${CMAKE_INSTALL_DATADIR}/doc/sinew")
    set(licence_name copyright)
    set(shared_libraries_folder lib/sinew)
endif()
install(DIRECTORY "${PROJECT_BINARY_DIR}/share/sinew" DESTINATION share)
install(DIRECTORY ../docs DESTINATION "${manual_folder}")
install(FILES ../CONTRIBUTING.md ../README.md ../third_party/NOTICES.md DESTINATION "${manual_folder}")
install(FILES ../LICENSE DESTINATION "${manual_folder}" RENAME ${licence_name})

# What is inside the program or copied beside it takes its licence along.
set(licensed fonts-fork-awesome fonts-inter python3-glad)
if(SINEW_LIBRARIES)
    file(GLOB shared_libraries "${SINEW_LIBRARIES}/bin/*.dll" "${SINEW_LIBRARIES}/lib/*.so.*")
    install(FILES ${shared_libraries} DESTINATION "${shared_libraries_folder}")
    install(DIRECTORY "${SINEW_LIBRARIES}/share/speech" DESTINATION share/sinew)
    install(FILES /usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf DESTINATION share/sinew RENAME fallback.ttf)
    install(DIRECTORY "${SINEW_LIBRARIES}/licences" DESTINATION "${manual_folder}")
    list(APPEND licensed fonts-droid-fallback)
else()
    list(APPEND licensed libcli11-dev libfast-float-dev libglm-dev libimgui-dev libtinygltf-dev nlohmann-json3-dev)
endif()
foreach(package IN LISTS licensed)
    install(FILES "/usr/share/doc/${package}/copyright" DESTINATION "${manual_folder}/licences"
        RENAME ${package}.txt OPTIONAL)
endforeach()

if(WIN32)
    add_subdirectory(windows)
else()
    add_subdirectory(linux)
endif()
