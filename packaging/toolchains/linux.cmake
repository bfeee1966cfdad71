# This machine's own compiler. Its C library is the oldest on which the result runs.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
