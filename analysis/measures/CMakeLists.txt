find_package(hwy REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
tessera_folder(measures PUBLIC tessera_graph tessera_groups PRIVATE hwy::hwy Eigen3::Eigen)
set_source_files_properties(description.cpp PROPERTIES COMPILE_DEFINITIONS TESSERA_VERSION="${PROJECT_VERSION}")
