tessera_tests(transform tessera_transform)
tessera_script_tests(transform igraph_test.py Igraph)
