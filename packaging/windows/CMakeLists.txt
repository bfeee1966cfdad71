# What makes the program a Windows one, and the layout of its folder.

find_program(RSVG_CONVERT rsvg-convert REQUIRED)
find_program(ICOTOOL icotool REQUIRED)
set(drawing)
set(pictures)
foreach(size IN ITEMS 16 20 24 32 40 48 64 256)
    list(APPEND drawing COMMAND "${RSVG_CONVERT}" -w ${size} -o ${size}.png "${PROJECT_SOURCE_DIR}/packaging/sinew.svg")
    list(APPEND pictures ${size}.png)
endforeach()
list(TRANSFORM pictures PREPEND --raw= AT -1)
add_custom_command(OUTPUT sinew.ico ${drawing} COMMAND "${ICOTOOL}" --create -o sinew.ico ${pictures}
    DEPENDS ../sinew.svg VERBATIM)

configure_file(sinew.rc.in sinew.rc @ONLY)
add_library(sinew_resources OBJECT "${CMAKE_CURRENT_BINARY_DIR}/sinew.rc")
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/sinew.rc" PROPERTIES
    OBJECT_DEPENDS "${CMAKE_CURRENT_BINARY_DIR}/sinew.ico;${CMAKE_CURRENT_SOURCE_DIR}/sinew.manifest")

target_sources(sinew PRIVATE switches.cpp $<TARGET_OBJECTS:sinew_resources>)
set_target_properties(sinew PROPERTIES WIN32_EXECUTABLE ON)

add_executable(sinew_launcher console_launcher.cpp $<TARGET_OBJECTS:sinew_resources>)
target_link_libraries(sinew_launcher PRIVATE sinew_options)
set_target_properties(sinew_launcher PROPERTIES OUTPUT_NAME sinew SUFFIX .com)

install(TARGETS sinew sinew_launcher RUNTIME DESTINATION .)
