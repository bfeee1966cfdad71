# Builds and installs a static library from a list of its files, for one whose own build is not CMake's, or
# builds far more than Sinew uses. packaging/packager/libraries.py gives the variables.
cmake_minimum_required(VERSION 3.22)
project(PlainLibrary LANGUAGES C CXX)

add_library(${NAME} STATIC ${SOURCES})
target_include_directories(${NAME} PRIVATE ${INCLUDES} "${CMAKE_INSTALL_PREFIX}/include")
target_compile_options(${NAME} PRIVATE ${FLAGS})
install(TARGETS ${NAME})
install(DIRECTORY DESTINATION include/${NAME})

file(CONFIGURE OUTPUT ${PACKAGE}.pc CONTENT "Name: ${NAME}\nDescription:\nVersion: 1\n\
Cflags: -I${CMAKE_INSTALL_PREFIX}/include/${NAME}\nLibs: -L${CMAKE_INSTALL_PREFIX}/lib -l${NAME}\n")
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/${PACKAGE}.pc" DESTINATION lib/pkgconfig)
