tessera_tests(graph)
