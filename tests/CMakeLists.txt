pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/tests/(fuzz|agents/own/libraries)/")
add_executable(vgdlab_tests ${sources})
set_target_properties(vgdlab_tests PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(vgdlab_tests PRIVATE vg_cli PkgConfig::CRITERION)
target_compile_definitions(vgdlab_tests PRIVATE
  SOURCE_DIR="${PROJECT_SOURCE_DIR}" PROGRAM="$<TARGET_FILE:vgdlab>")
# For support/allocations.c.
target_link_options(vgdlab_tests PRIVATE
  LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=strdup)
add_dependencies(vgdlab_tests vgdlab)
add_test(NAME vgdlab_tests COMMAND vgdlab_tests)

# Agents as users build them: from the public header alone.
function(vg_test_agent name source)
  add_library(${name} MODULE ${source})
  target_include_directories(${name} PRIVATE ${PROJECT_SOURCE_DIR}/include)
  target_compile_definitions(${name} PRIVATE ${ARGN})
  set_target_properties(${name} PROPERTIES PREFIX "" C_VISIBILITY_PRESET hidden)
  add_dependencies(vgdlab_tests ${name})
endfunction()
vg_test_agent(breadth ${PROJECT_SOURCE_DIR}/examples/agents/breadth.c)
vg_test_agent(trial agents/own/libraries/trial.c NEWER_BY=0)
vg_test_agent(newer agents/own/libraries/trial.c NEWER_BY=1)
set_source_files_properties(agents/own/own_test.c PROPERTIES
  COMPILE_DEFINITIONS AGENTS_DIR="${CMAKE_CURRENT_BINARY_DIR}")

# So that the linter sees it. tests/python/test_install.py builds it as a user does.
if(TARGET vgdlab::vgdlab)
  add_executable(rollouts ${PROJECT_SOURCE_DIR}/examples/c/rollouts.c)
  target_link_libraries(rollouts PRIVATE vgdlab::vgdlab)
endif()

# A file that includes every header of the product, which compiles only if each global name has one meaning. Left out
# are the kernels' templates, and the headers of pictures in a build without Cairo.
set(headers base vgdl engine agents generators render cli python include)
list(TRANSFORM headers REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0/*.h")
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${headers})
list(FILTER headers EXCLUDE REGEX "^generators/model/kernels/")
list(APPEND headers generators/model/kernels/kernels.h)
get_target_property(features vg_render COMPILE_DEFINITIONS)
if(NOT VG_HAVE_CAIRO IN_LIST features)
  list(FILTER headers EXCLUDE REGEX "^render/picture/(canvas|captions|demands|lesson_caption|stamps)\\.h$")
endif()
list(TRANSFORM headers REPLACE ".+" "#include \"\\0\"\n")
list(JOIN headers "" includes)
file(CONFIGURE OUTPUT all_headers.c CONTENT "${includes}")
target_sources(vgdlab_tests PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/all_headers.c)
