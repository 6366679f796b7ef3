set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  # The base directory lets several checkouts share one cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${CCACHE})
endif()

if(MSVC OR NOT CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  message(FATAL_ERROR "The kernels use GCC's and Clang's built-in functions. On Windows, build with MinGW-w64.")
endif()
if(WIN32)
  add_compile_definitions(NOMINMAX)
endif()

include(CheckLinkerFlag)
if(NOT APPLE AND NOT WIN32)
  check_linker_flag(CXX -fuse-ld=mold TESSERA_HAS_MOLD)
endif()
if(TESSERA_HAS_MOLD)
  add_link_options(-fuse-ld=mold -Wl,--as-needed)
endif()

# No fused multiply-add behind our back: results must not depend on the processor.
set(TESSERA_COMPILE_OPTIONS -Wall -Wextra -Wshadow -Wno-missing-field-initializers -ffp-contract=off -fno-math-errno)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 reports overlaps that cannot happen inside std::string.
  list(APPEND TESSERA_COMPILE_OPTIONS $<$<COMPILE_LANGUAGE:CXX>:-Wno-restrict>)
endif()
if(TESSERA_WERROR)
  list(APPEND TESSERA_COMPILE_OPTIONS -Werror)
endif()
