tessera_tests(window tessera_window tessera_panels)
tessera_script_tests(window navigation_test.py Navigation)
tessera_script_tests(window queries_test.py Queries Measures)
tessera_script_tests(window documents_test.py Files Layouts Stories)
