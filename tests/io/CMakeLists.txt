find_package(ZLIB REQUIRED)
tessera_tests(io UNITY tessera_io ZLIB::ZLIB PkgConfig::LIBZIP)

add_test(NAME "io: igraph and NetworkX read what Tessera writes, and the reverse"
         COMMAND /usr/bin/python3 ${CMAKE_CURRENT_SOURCE_DIR}/peers_test.py $<TARGET_FILE:tessera>)
