find_package(PNG REQUIRED)
tessera_folder(figure UNITY PUBLIC tessera_render PRIVATE PkgConfig::pangocairo PNG::PNG)
