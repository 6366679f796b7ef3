find_package(hwy REQUIRED)
tessera_folder(measures PUBLIC tessera_graph tessera_groups PRIVATE hwy::hwy)
