tessera_tests(layout tessera_layout)
