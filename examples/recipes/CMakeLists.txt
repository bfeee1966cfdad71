cmake_minimum_required(VERSION 3.22)
project(Recipes LANGUAGES C CXX)

if(NOT TARGET Sinew::engine)
    find_package(Sinew 0.1 REQUIRED)
endif()

add_executable(recipes main.cpp)
target_link_libraries(recipes PRIVATE Sinew::engine)
