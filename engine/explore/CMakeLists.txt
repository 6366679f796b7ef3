pkg_check_modules(glib REQUIRED IMPORTED_TARGET glib-2.0)
pkg_check_modules(saved_zip REQUIRED IMPORTED_TARGET libzip)
tessera_folder(explore UNITY
  PUBLIC tessera_io tessera_measures tessera_layout tessera_transform tessera_chance tessera_groups
  PRIVATE nlohmann_json::nlohmann_json PkgConfig::glib PkgConfig::saved_zip)
file(GLOB sample_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/data/*.csv ${PROJECT_SOURCE_DIR}/data/*.jsonl)
tessera_embed(tessera_explore sample_file ${sample_files})
set_source_files_properties(action_json.cpp saved_read.cpp saved_write.cpp PROPERTIES COMPILE_OPTIONS -O1)
