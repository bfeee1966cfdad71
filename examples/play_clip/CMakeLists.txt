cmake_minimum_required(VERSION 3.22)
project(PlayClip LANGUAGES C CXX)

if(SINEW_GIT_URL)
    include(FetchContent)
    FetchContent_Declare(Sinew GIT_REPOSITORY "${SINEW_GIT_URL}" GIT_TAG main)
    FetchContent_MakeAvailable(Sinew)
elseif(NOT TARGET Sinew::engine)
    find_package(Sinew 0.1 REQUIRED)
endif()

add_executable(play_clip main.cpp)
target_link_libraries(play_clip PRIVATE Sinew::engine)
