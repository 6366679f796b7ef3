find_package(pugixml REQUIRED)
find_package(ZLIB REQUIRED)
find_package(Iconv REQUIRED)
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)
tessera_folder(io UNITY
  PUBLIC tessera_graph
  PRIVATE nlohmann_json::nlohmann_json pugixml ZLIB::ZLIB Iconv::Iconv PkgConfig::LIBZIP)
