# What `cmake --install` and CPack put where. The component "sinew" is the program, and "dev" the engine.

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Sinew")
get_directory_property(layers DIRECTORY ../engine BUILDSYSTEM_TARGETS)
list(REMOVE_ITEM layers sinew_render)
install(TARGETS ${layers} sinew_options tinygltf EXPORT SinewTargets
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
    ../third_party/engine_dependencies.cmake DESTINATION "${package_folder}" COMPONENT dev)

if(NOT SINEW_BUILD_APP)
    return()
endif()

foreach(form IN ITEMS man bash fish)
    add_custom_command(OUTPUT sinew.${form} COMMAND sinew manual ${form} > sinew.${form} DEPENDS sinew)
endforeach()
add_custom_target(sinew_manual ALL DEPENDS sinew.man sinew.bash sinew.fish)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME sinew)
set(share "${CMAKE_INSTALL_DATADIR}")
set(made "${CMAKE_CURRENT_BINARY_DIR}")
install(TARGETS sinew)
install(DIRECTORY "${PROJECT_BINARY_DIR}/share/sinew" DESTINATION share)
install(DIRECTORY ../docs DESTINATION "${share}/doc/sinew")
install(FILES ../CONTRIBUTING.md ../README.md ../third_party/NOTICES.md DESTINATION "${share}/doc/sinew")
install(FILES ../LICENSE DESTINATION "${share}/doc/sinew" RENAME copyright)
install(FILES sinew.desktop DESTINATION "${share}/applications")
install(FILES sinew.svg DESTINATION "${share}/icons/hicolor/scalable/apps")
install(FILES sinew.xml DESTINATION "${share}/mime/packages")
install(FILES sinew.thumbnailer DESTINATION "${share}/thumbnailers")
install(FILES "${made}/sinew.man" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" RENAME sinew.1)
install(FILES "${made}/sinew.bash" DESTINATION "${share}/bash-completion/completions" RENAME sinew)
install(FILES "${made}/sinew.fish" DESTINATION "${share}/fish/vendor_completions.d")
# These are inside the program or copied beside it, so their licences go with it.
foreach(package IN ITEMS fonts-fork-awesome fonts-inter libcli11-dev libglm-dev libimgui-dev libtinygltf-dev
        nlohmann-json3-dev python3-glad)
    install(FILES "/usr/share/doc/${package}/copyright" DESTINATION "${share}/doc/sinew/licences"
        RENAME ${package} OPTIONAL)
endforeach()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME sinew)
set(CPACK_PACKAGE_CONTACT "The Sinew authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_SINEW_PACKAGE_NAME sinew)
set(CPACK_DEBIAN_SINEW_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_SINEW_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_SINEW_DESCRIPTION "It shows a character as it was exported, and then what a game engine will do to it.")
# OpenGL and the speech model are loaded at run time, where no tool sees them.
set(CPACK_DEBIAN_SINEW_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri, pocketsphinx-en-us")
set(CPACK_DEBIAN_SINEW_PACKAGE_RECOMMENDS "ffmpeg, fonts-droid-fallback")
set(CPACK_DEBIAN_DEV_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEV_DESCRIPTION "Sinew's animation engine, as a CMake package.")
set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS "libassimp-dev, libdraco-dev, libfmt-dev, libglm-dev, libhwy-dev, \
libmeshoptimizer-dev, libopenexr-dev, libpocketsphinx-dev, libpugixml-dev, libsndfile1-dev, libsphinxbase-dev, \
libsquish-dev, libstb-dev, libtbb-dev, libtiff-dev, libwebp-dev, libyaml-cpp-dev, nlohmann-json3-dev, pkg-config, \
zlib1g-dev")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
