find_package(hwy REQUIRED)
tessera_folder(layout UNITY PUBLIC tessera_graph tessera_measures PRIVATE hwy::hwy)
# Highway includes this file once for each vector width.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
