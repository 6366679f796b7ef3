find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
tessera_folder(io UNITY PUBLIC tessera_graph PRIVATE nlohmann_json::nlohmann_json pugixml ZLIB::ZLIB PkgConfig::LIBZIP)
