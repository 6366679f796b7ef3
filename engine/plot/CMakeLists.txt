find_package(glm REQUIRED)
pkg_check_modules(pangocairo REQUIRED IMPORTED_TARGET GLOBAL pangocairo)
tessera_folder(plot UNITY PUBLIC tessera_explore glm::glm PRIVATE PkgConfig::pangocairo)
