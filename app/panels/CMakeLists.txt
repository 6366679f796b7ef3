pkg_check_modules(imgui REQUIRED IMPORTED_TARGET GLOBAL imgui)
tessera_folder(panels UNITY PUBLIC tessera_figure PkgConfig::imgui)
# Widget code spends its time in ImGui and GL, and compiles in half the time like this.
target_compile_options(tessera_panels PRIVATE $<$<CONFIG:Release>:-O1>)
