cmake_minimum_required(VERSION 3.22)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of the release build")
project(Tessera VERSION 0.1.0 LANGUAGES C CXX)

option(TESSERA_TESTS "Build the tests" ON)
option(TESSERA_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/toolchain.cmake)
include(cmake/folders.cmake)

find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(TBB REQUIRED)
find_package(nlohmann_json REQUIRED)

# A folder links only to folders above it.
add_subdirectory(analysis/graph)
add_subdirectory(analysis/io)
add_subdirectory(analysis/groups)
add_subdirectory(analysis/measures)
add_subdirectory(analysis/layout)
add_subdirectory(engine/explore)
add_subdirectory(engine/plot)
add_subdirectory(engine/render)
add_subdirectory(engine/figure)
add_subdirectory(app/panels)
add_subdirectory(app/window)
add_subdirectory(app/cli)

if(TESSERA_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
