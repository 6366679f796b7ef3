# What `cmake --install` puts where, in two components: `program` and `library`.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(share ${CMAKE_INSTALL_DATADIR})
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
install(TARGETS tessera)
install(FILES packaging/tessera.desktop DESTINATION ${share}/applications)
install(FILES packaging/tessera.svg DESTINATION ${share}/icons/hicolor/scalable/apps)
install(FILES packaging/tessera.png DESTINATION ${share}/icons/hicolor/128x128/apps)
install(FILES packaging/mime.xml DESTINATION ${share}/mime/packages RENAME tessera.xml)
install(FILES packaging/completion/tessera.bash DESTINATION ${share}/bash-completion/completions RENAME tessera)
install(FILES packaging/completion/tessera.fish DESTINATION ${share}/fish/vendor_completions.d)
# Debian's zsh looks in site-functions only under /usr/local.
install(CODE [[
  set(zsh_folder site-functions)
  if(CMAKE_INSTALL_PREFIX MATCHES "/usr$" AND EXISTS /etc/debian_version)
    set(zsh_folder vendor-completions)
  endif()]])
install(FILES packaging/completion/tessera.zsh DESTINATION "${share}/zsh/\${zsh_folder}" RENAME _tessera)

if(NOT CMAKE_CROSSCOMPILING)
  install(CODE "execute_process(COMMAND \"$<TARGET_FILE:tessera>\" --manual
                  OUTPUT_FILE \"${PROJECT_BINARY_DIR}/tessera.1\" COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${PROJECT_BINARY_DIR}/tessera.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

# The manual keeps the checkout's shape, so that its links hold. `data` is the samples' source.
install(FILES README.md LICENSE packaging/copyright DESTINATION ${share}/doc/tessera)
install(DIRECTORY docs data DESTINATION ${share}/doc/tessera PATTERN __pycache__ EXCLUDE)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
get_property(analysis_targets GLOBAL PROPERTY TESSERA_ANALYSIS_TARGETS)
foreach(target IN LISTS analysis_targets)
  # These are all headers and already compiled in, so users need not have them.
  get_property(links TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES)
  list(FILTER links EXCLUDE REGEX "LINK_ONLY:(Eigen3|nlohmann_json)::")
  set_property(TARGET ${target} PROPERTY INTERFACE_LINK_LIBRARIES ${links})
endforeach()
add_library(analysis INTERFACE)
add_library(Tessera::analysis ALIAS analysis)
target_link_libraries(analysis INTERFACE ${analysis_targets})
target_compile_features(analysis INTERFACE cxx_std_20)
install(TARGETS analysis ${analysis_targets} EXPORT TesseraTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tessera)
install(DIRECTORY analysis DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/tessera FILES_MATCHING PATTERN *.hpp)

set(config_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Tessera)
write_basic_package_version_file(${PROJECT_BINARY_DIR}/TesseraConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT TesseraTargets NAMESPACE Tessera:: DESTINATION ${config_folder})
install(FILES cmake/TesseraConfig.cmake ${PROJECT_BINARY_DIR}/TesseraConfigVersion.cmake DESTINATION ${config_folder})
install(FILES packaging/copyright DESTINATION ${share}/doc/libtessera-dev)
install(DIRECTORY examples DESTINATION ${share}/doc/libtessera-dev)
