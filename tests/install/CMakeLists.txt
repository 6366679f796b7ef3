tessera_script_tests(install install_test.py Program Desktop Shells Library)

# Never built here, but its compile command lets the lint check read it.
add_library(example OBJECT EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/examples/brokers.cpp)
target_link_libraries(example PRIVATE Tessera::analysis)
