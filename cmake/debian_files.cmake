# Run by CPack on the staged files: adds what Debian's policy asks of a package.
if(NOT CPACK_GENERATOR STREQUAL DEB)
  return()
endif()
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(GLOB doc_folders ${CPACK_TEMPORARY_DIRECTORY}/*/usr/share/doc/*)
file(GLOB plain_files ${CPACK_TEMPORARY_DIRECTORY}/*/usr/share/man/man1/*.1)
foreach(folder IN LISTS doc_folders)
  file(WRITE ${folder}/changelog "tessera (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
       "  * Tessera ${CPACK_PACKAGE_VERSION}. The source's commits list the changes.\n\n"
       " -- ${CPACK_PACKAGE_CONTACT}  ${now}\n")
  list(APPEND plain_files ${folder}/changelog)
endforeach()
execute_process(COMMAND gzip -9 --no-name ${plain_files} COMMAND_ERROR_IS_FATAL ANY)
