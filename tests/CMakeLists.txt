pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/tests/fuzz/")
add_executable(vgdlab_tests ${sources})
set_target_properties(vgdlab_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(vgdlab_tests PRIVATE vg_cli PkgConfig::CRITERION)
target_compile_definitions(vgdlab_tests PRIVATE
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" PROGRAM="$<TARGET_FILE:vgdlab>")
add_dependencies(vgdlab_tests vgdlab)
add_test(NAME vgdlab_tests COMMAND vgdlab_tests)
