# Each NAME_fuzz.c is a libFuzzer program, fuzz_NAME. README.md has the commands.
add_library(vg_fuzz_support STATIC fuzz.c ../support/composer.c ../support/lockstep.c ../support/reference.c)
target_link_libraries(vg_fuzz_support PUBLIC vg_engine)

add_custom_target(fuzzers)
foreach(name game level actions mechanics play)
  add_executable(fuzz_${name} ${name}_fuzz.c)
  set_target_properties(fuzz_${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  target_link_libraries(fuzz_${name} PRIVATE vg_fuzz_support)
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endforeach()
