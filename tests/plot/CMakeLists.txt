tessera_tests(plot UNITY tessera_plot)
