find_package(hwy REQUIRED)
tessera_tests(layout tessera_layout hwy::hwy)
