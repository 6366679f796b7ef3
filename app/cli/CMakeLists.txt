find_package(CLI11 REQUIRED)
tessera_folder(cli UNITY PUBLIC tessera_window PRIVATE CLI11::CLI11)
set_source_files_properties(command.cpp PROPERTIES COMPILE_DEFINITIONS TESSERA_VERSION="${PROJECT_VERSION}")

add_executable(tessera main.cpp)
target_compile_options(tessera PRIVATE ${TESSERA_COMPILE_OPTIONS})
target_link_libraries(tessera PRIVATE tessera_cli)
set_target_properties(tessera PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
