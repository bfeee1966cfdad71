# Gives the targets in SINEW_PRECOMPILED, of a library's own project, the standard library as a precompiled header.
function(sinew_precompile)
    foreach(target IN LISTS SINEW_PRECOMPILED)
        foreach(header IN ITEMS algorithm cmath functional iostream map memory mutex set sstream string vector)
            target_precompile_headers(${target} PRIVATE "$<$<COMPILE_LANGUAGE:CXX>:<${header}$<ANGLE-R>>")
        endforeach()
    endforeach()
endfunction()
cmake_language(DEFER DIRECTORY "${CMAKE_SOURCE_DIR}" CALL sinew_precompile)
