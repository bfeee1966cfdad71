# find_package(Sinew) gives the target Sinew::engine.
include("${CMAKE_CURRENT_LIST_DIR}/engine_dependencies.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/SinewTargets.cmake")
