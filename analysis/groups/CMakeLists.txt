find_package(Eigen3 REQUIRED NO_MODULE)
find_path(SPECTRA_INCLUDE_DIR Spectra/GenEigsSolver.h REQUIRED)
tessera_folder(groups PUBLIC tessera_graph PRIVATE Eigen3::Eigen)
target_include_directories(tessera_groups SYSTEM PRIVATE ${SPECTRA_INCLUDE_DIR})
# GCC 12 misreads Eigen's resizing of a matrix inside Spectra.
set_source_files_properties(directed_spectrum.cpp PROPERTIES COMPILE_OPTIONS $<$<CXX_COMPILER_ID:GNU>:-Wno-use-after-free>)
