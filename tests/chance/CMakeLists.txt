tessera_tests(chance tessera_chance tessera_groups)
tessera_script_tests(chance command_test.py Chance)
