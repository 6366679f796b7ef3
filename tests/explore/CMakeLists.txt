tessera_tests(explore UNITY tessera_explore)
