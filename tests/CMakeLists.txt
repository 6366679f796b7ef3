find_package(Catch2 2 REQUIRED)
include(Catch)
find_library(RAPIDCHECK rapidcheck REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_compile_options(test_support PRIVATE ${TESSERA_COMPILE_OPTIONS} -O0)
target_link_libraries(test_support PUBLIC tessera_graph Catch2::Catch2 ${RAPIDCHECK})

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(path IN LISTS folders)
  get_filename_component(folder ${path} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
