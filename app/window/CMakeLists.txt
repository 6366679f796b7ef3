find_package(glfw3 3.3 REQUIRED)
pkg_check_modules(fonts REQUIRED IMPORTED_TARGET fontconfig freetype2)
tessera_folder(window UNITY PUBLIC tessera_figure PRIVATE tessera_panels glfw PkgConfig::fonts ${CMAKE_DL_LIBS})
