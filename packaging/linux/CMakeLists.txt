# The layout of an installed Sinew on Linux, and its .deb packages.

foreach(form IN ITEMS man bash fish)
    add_custom_command(OUTPUT sinew.${form} COMMAND sinew manual ${form} > sinew.${form} DEPENDS sinew)
endforeach()
add_custom_target(sinew_manual ALL DEPENDS sinew.man sinew.bash sinew.fish)

set(share "${CMAKE_INSTALL_DATADIR}")
set(made "${CMAKE_CURRENT_BINARY_DIR}")
install(TARGETS sinew)
install(FILES sinew.desktop DESTINATION "${share}/applications")
install(FILES ../sinew.svg DESTINATION "${share}/icons/hicolor/scalable/apps")
install(FILES sinew.xml DESTINATION "${share}/mime/packages")
install(FILES sinew.thumbnailer DESTINATION "${share}/thumbnailers")
install(FILES "${made}/sinew.man" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1" RENAME sinew.1)
install(FILES "${made}/sinew.bash" DESTINATION "${share}/bash-completion/completions" RENAME sinew)
install(FILES "${made}/sinew.fish" DESTINATION "${share}/fish/vendor_completions.d")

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
# These are loaded at run time, where no tool sees them.
if(SINEW_LIBRARIES)
    set_target_properties(sinew PROPERTIES INSTALL_RPATH "$ORIGIN/../${shared_libraries_folder}")
    set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS "${SINEW_LIBRARIES}/lib")
    set(CPACK_DEBIAN_SINEW_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri, libwayland-client0, libwayland-cursor0, \
libwayland-egl1, libx11-6, libxcursor1, libxi6, libxkbcommon0, libxrandr2")
    set(CPACK_DEBIAN_SINEW_PACKAGE_RECOMMENDS "ffmpeg, libdecor-0-0, libpulse0")
else()
    set(CPACK_DEBIAN_SINEW_PACKAGE_DEPENDS "libegl1, libgl1, libgl1-mesa-dri, pocketsphinx-en-us")
    set(CPACK_DEBIAN_SINEW_PACKAGE_RECOMMENDS "ffmpeg, fonts-droid-fallback")
endif()
set(CPACK_DEBIAN_DEV_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_DEV_DESCRIPTION "Sinew's animation engine, as a CMake package.")
set(CPACK_DEBIAN_DEV_PACKAGE_DEPENDS "libassimp-dev, libbullet-dev, libdraco-dev, libfmt-dev, libglm-dev, libhwy-dev, \
libmeshoptimizer-dev, libopenexr-dev, libpocketsphinx-dev, libpugixml-dev, libsndfile1-dev, libsphinxbase-dev, \
libsquish-dev, libstb-dev, libtbb-dev, libtiff-dev, libwebp-dev, libyaml-cpp-dev, nlohmann-json3-dev, pkg-config, \
libdeflate-dev, zlib1g-dev")
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
