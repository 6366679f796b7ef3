find_program(GLAD glad PATHS /usr/bin REQUIRED)
set(glad_folder ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(
  OUTPUT ${glad_folder}/src/gl.c ${glad_folder}/include/glad/gl.h
  COMMAND ${GLAD} --quiet --api gl:core=3.3 --extensions= --reproducible --out-path ${glad_folder} c
  VERBATIM)
add_library(glad STATIC ${glad_folder}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${glad_folder}/include)

tessera_folder(render UNITY PUBLIC tessera_plot PRIVATE glad)
if(TESSERA_EGL)
  pkg_check_modules(egl REQUIRED IMPORTED_TARGET egl)
  target_link_libraries(tessera_render PRIVATE PkgConfig::egl)
else()
  target_compile_definitions(tessera_render PRIVATE TESSERA_WITHOUT_EGL)
endif()
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
tessera_embed(tessera_render shader_source ${shaders})
