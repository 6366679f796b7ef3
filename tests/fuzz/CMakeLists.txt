option(TESSERA_FUZZ "Build the libFuzzer targets, as tests/fuzz/run does" OFF)

foreach(target fuzz_read fuzz_work)
  if(TESSERA_FUZZ)
    add_executable(${target} ${target}.cpp)
    target_link_options(${target} PRIVATE -fsanitize=fuzzer)
  else()
    # Never built, but its compile command lets the lint check read it.
    add_library(${target} OBJECT EXCLUDE_FROM_ALL ${target}.cpp)
  endif()
endforeach()
target_link_libraries(fuzz_read PRIVATE tessera_io PkgConfig::LIBZIP)
target_link_libraries(fuzz_work PRIVATE tessera_plot)
