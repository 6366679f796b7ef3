# Writes FILES into the C++ source OUTPUT, behind a look-up by file name. Run by tessera_embed.
set(body "")
foreach(path IN LISTS FILES)
  get_filename_component(name "${path}" NAME)
  file(READ "${path}" bytes HEX)
  file(SIZE "${path}" size)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND body "    if (name == \"${name}\") return {\"${bytes}\", ${size}};\n")
endforeach()
file(WRITE "${OUTPUT}" "#include <string_view>\nnamespace tessera {\n"
     "std::string_view ${FUNCTION}(std::string_view name) {\n${body}    return {};\n}\n}\n")
