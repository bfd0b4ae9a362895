cmake_minimum_required(VERSION 3.20)
project(vgdlab VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "A fast VGDL engine, with agents and level generators")

option(VG_TESTS "Build the tests (needs Criterion)" OFF)
option(VG_FUZZ "Build the fuzzers (needs Clang; see tests/fuzz/README.md)" OFF)
option(VG_WERROR "Treat compiler warnings as errors" OFF)
option(VG_UNITY "Compile the engine's inner loop as one unit" ON)
set(VG_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_FLAGS_RELEASE "-O2 -g")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# A fused multiply-add rounds differently from Java's two steps, and continuous physics would drift.
add_compile_options(-ffp-contract=off -fno-math-errno)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_compile_options(-mpopcnt)
endif()
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wvla -Wformat=2 -Wno-format-nonliteral
                    -Wno-missing-field-initializers)
add_compile_definitions(_GNU_SOURCE VG_VERSION="${PROJECT_VERSION}")
if(VG_WERROR)
  add_compile_options(-Werror)
endif()
if(VG_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
if(VG_SANITIZE)
  add_compile_options(-fsanitize=${VG_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${VG_SANITIZE})
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CJSON IMPORTED_TARGET libcjson)
pkg_search_module(LUA IMPORTED_TARGET lua5.4 lua-5.4 lua54 lua>=5.4)
if(NOT CJSON_FOUND OR NOT LUA_FOUND)
  message(FATAL_ERROR "vgdlab needs cJSON and Lua 5.4: install libcjson-dev and liblua5.4-dev. "
                      "docs/install.md tells what to do without root.")
endif()

# One library for each layer. A layer links only to the one below it.
function(vg_layer name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.c)
  list(FILTER sources EXCLUDE REGEX "/main\\.c$")
  add_library(vg_${name} STATIC ${sources})
  target_include_directories(vg_${name} PUBLIC ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/include)
  target_link_libraries(vg_${name} PUBLIC ${ARGN})
  # One set of objects serves the program, libvgdlab and Python. With no interposition to allow for, the compiler
  # inlines and calls directly, as it does in a program.
  set_target_properties(vg_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  target_compile_options(vg_${name} PRIVATE -fno-semantic-interposition)
endfunction()

vg_layer(base PkgConfig::CJSON Threads::Threads m)
vg_layer(vgdl vg_base)
vg_layer(engine vg_vgdl PkgConfig::LUA)
vg_layer(agents vg_engine)
vg_layer(generators vg_agents)
vg_layer(cli vg_generators)
# Amounts in a game wrap around as Java's do.
target_compile_options(vg_engine PRIVATE -fwrapv)
if(NOT VG_SANITIZE)
  target_compile_options(vg_engine PRIVATE $<$<CONFIG:Release>:-O3> -fno-tree-slp-vectorize)
endif()
# The files of a tick are compiled as one, so that calls between them can be inlined.
set_target_properties(vg_engine PROPERTIES UNITY_BUILD ${VG_UNITY} UNITY_BUILD_MODE GROUP)
set_source_files_properties(engine/tick.c engine/collide.c engine/probe.c engine/sprites.c engine/physics.c
                            engine/search.c engine/tiles.c PROPERTIES UNITY_GROUP tick)

include(cmake/dnnl.cmake)
include(cmake/embed.cmake)
include(cmake/mpi.cmake)
include(cmake/pictures.cmake)
include(cmake/sat.cmake)
vg_embed(vg_engine vg engine/*.lua)
vg_embed(vg_cli cli cli/*.shapes cli/*.html cli/*.css cli/*.js cli/*.roff cli/starter/* cli/styles/*.json)
vg_use_mpi(vg_base)
vg_use_picture_libraries(vg_cli)
vg_use_sat_solver(vg_generators)
vg_use_matrix_kernels(vg_generators)

add_executable(vgdlab cli/main.c)
target_link_libraries(vgdlab PRIVATE vg_cli)
# The program looks for the bundled games beside itself.
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/games ${PROJECT_BINARY_DIR}/games SYMBOLIC)

if(NOT VG_FUZZ)
  include(cmake/install.cmake)
  add_subdirectory(python)
endif()
if(VG_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(VG_FUZZ)
  add_subdirectory(tests/fuzz)
endif()
