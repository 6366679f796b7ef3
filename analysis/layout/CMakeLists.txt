find_package(hwy REQUIRED)
tessera_folder(layout PUBLIC tessera_graph PRIVATE hwy::hwy)
