find_package(PNG REQUIRED)
pkg_check_modules(gio REQUIRED IMPORTED_TARGET gio-2.0)
tessera_folder(figure UNITY PUBLIC tessera_render PRIVATE PkgConfig::pangocairo PkgConfig::gio PNG::PNG)
