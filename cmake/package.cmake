# The Debian packages `tessera` and `libtessera-dev`, which scripts/package builds.
# The format demands an address. This one is reserved, and reaches nobody.
set(CPACK_PACKAGE_CONTACT "The Tessera developers <nobody@tessera.invalid>" CACHE STRING "The packages' maintainer")
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME tessera)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "explorer of networks with many attributes")
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/cmake/debian_files.cmake)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE xz)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME tessera)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
# What is loaded at run time, which the linker's list does not show.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS
    "libegl-mesa0, libgl1, libglx-mesa0, libgl1-mesa-dri, fonts-inter, fonts-dejavu-core")
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS "ffmpeg, fonts-noto-cjk, libxcursor1, libxi6, libxinerama1, libxrandr2")
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION [[
Every attribute of the nodes and links, every centrality and every layout is
an axis, and any two make a node-link plot. You roll from plot to plot like a
die, and sculpt selections on the way.

It reads tables, GraphML, GEXF, GML, Pajek and other formats. Its commands
compute measures and draw figures without a display.]])

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libtessera-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
    "libfmt-dev, libtbb-dev, libhwy-dev, libpugixml-dev, libzip-dev, zlib1g-dev, pkgconf")
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION [[
Tessera's readers, writers, measures, groupings and layouts as a static C++20
library, with its headers and a CMake package. It needs no display or OpenGL.]])
include(CPack)
