# tessera_folder(NAME [PUBLIC libs...] [PRIVATE libs...] [UNITY]): the library tessera_NAME, from this folder's sources.
# UNITY compiles several sources at a time. Headers are most of what compiler and linter read, so that is about three
# times as fast; file-local names must then be unique within the folder.
function(tessera_folder name)
  cmake_parse_arguments(ARG "UNITY" "" "PUBLIC;PRIVATE" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(tessera_${name} STATIC ${sources})
  set_target_properties(tessera_${name} PROPERTIES UNITY_BUILD ${ARG_UNITY} UNITY_BUILD_BATCH_SIZE 6)
  target_include_directories(tessera_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
  target_compile_options(tessera_${name} PRIVATE ${TESSERA_COMPILE_OPTIONS})
  target_link_libraries(tessera_${name} PUBLIC ${ARG_PUBLIC} PRIVATE ${ARG_PRIVATE})
  file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
  if(folder MATCHES "^analysis/")
    set_property(GLOBAL APPEND PROPERTY TESSERA_ANALYSIS_TARGETS tessera_${name})
  endif()
endfunction()

# tessera_tests(NAME [UNITY] libs...): the Catch2 program test_NAME, from this folder's sources.
function(tessera_tests name)
  cmake_parse_arguments(ARG "UNITY" "" "" ${ARGN})
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  set_target_properties(test_${name} PROPERTIES UNITY_BUILD ${ARG_UNITY})
  # Unoptimised test code compiles in a third of the time; the code under test is optimised.
  target_compile_options(test_${name} PRIVATE ${TESSERA_COMPILE_OPTIONS} -O0)
  target_link_libraries(test_${name} PRIVATE test_support ${ARG_UNPARSED_ARGUMENTS})
  catch_discover_tests(test_${name} TEST_PREFIX "${name}: " WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

# tessera_embed(TARGET FUNCTION files...): defines std::string_view tessera::FUNCTION(std::string_view file_name).
function(tessera_embed target function)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
  add_custom_command(
    OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -DOUTPUT=${output} -DFUNCTION=${function} "-DFILES=${ARGN}"
            -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    DEPENDS ${ARGN} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    VERBATIM)
  target_sources(${target} PRIVATE ${output})
  set_source_files_properties(${output} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()

# tessera_script_tests(NAME SCRIPT classes...): a test for each unittest class in SCRIPT, which drives the program.
function(tessera_script_tests name script)
  foreach(class IN LISTS ARGN)
    add_test(NAME ${name}:${class} COMMAND /usr/bin/python3 -B ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${class})
    set_tests_properties(${name}:${class} PROPERTIES ENVIRONMENT TESSERA=$<TARGET_FILE:tessera> TIMEOUT 600 PROCESSORS 2)
  endforeach()
endfunction()
