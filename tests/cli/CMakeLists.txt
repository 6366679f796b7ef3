tessera_script_tests(cli commands_test.py Commands Figures Saving Videos)
