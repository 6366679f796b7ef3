tessera_tests(measures tessera_measures)
add_test(NAME "measures: the command line" COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/command_test.py $<TARGET_FILE:tessera>)
