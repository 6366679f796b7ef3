tessera_tests(window tessera_window tessera_panels)
tessera_script_tests(window window_test.py Navigation Queries Files Measures Layouts Stories)
