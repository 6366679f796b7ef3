option(TESSERA_FUZZ "Build the libFuzzer target fuzz_read, as tests/fuzz/run does" OFF)

if(TESSERA_FUZZ)
  add_executable(fuzz_read fuzz_read.cpp)
  target_link_options(fuzz_read PRIVATE -fsanitize=fuzzer)
else()
  # Never built, but its compile command lets the lint check read it.
  add_library(fuzz_read OBJECT EXCLUDE_FROM_ALL fuzz_read.cpp)
endif()
target_link_libraries(fuzz_read PRIVATE tessera_io PkgConfig::LIBZIP)
