find_program(GLAD glad PATHS /usr/bin REQUIRED)
set(glad_folder ${CMAKE_CURRENT_BINARY_DIR}/glad)
add_custom_command(
  OUTPUT ${glad_folder}/src/gl.c ${glad_folder}/include/glad/gl.h
  COMMAND ${GLAD} --quiet --api gl:core=3.3 --extensions= --reproducible --out-path ${glad_folder} c
  VERBATIM)
add_library(glad STATIC ${glad_folder}/src/gl.c)
target_include_directories(glad SYSTEM PUBLIC ${glad_folder}/include)

pkg_check_modules(egl REQUIRED IMPORTED_TARGET egl)
tessera_folder(render UNITY PUBLIC tessera_plot PRIVATE glad PkgConfig::egl)
file(GLOB shaders CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*)
tessera_embed(tessera_render shader_source ${shaders})
