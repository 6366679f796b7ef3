tessera_tests(render tessera_figure)
