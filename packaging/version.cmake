# Writes the definitions of app/cli/version.h to OUTPUT, and leaves that file alone while they stay the same.
set(commit "unknown commit")
if(EXISTS "${SOURCE}/.git")
    execute_process(COMMAND git -C "${SOURCE}" describe --always --exclude=* --dirty=-modified
        OUTPUT_VARIABLE described OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    if(described)
        set(commit "${described}")
    endif()
endif()
file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT "#include \"app/cli/version.h\"
const char* const sinew::kVersion = \"${VERSION}\";
const char* const sinew::kBuildName = \"Sinew ${VERSION} (${commit}, ${TARGET_SYSTEM}, ${COMPILER})\";
")
