# What is installed, in three components: `program`, `library` and `python`. Everything finds the rest by relative
# paths, so the prefix can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(games ${CMAKE_INSTALL_DATADIR}/vgdlab/games)

# ---- The program ----

# Libraries from outside the system's folders, such as a cluster's modules, are then found at run time too.
set_target_properties(vgdlab PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
add_custom_command(OUTPUT vgdlab.1 COMMAND vgdlab --manual > vgdlab.1 DEPENDS vgdlab)
add_custom_target(product ALL DEPENDS vgdlab.1)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME program)
if(SKBUILD)
  set(bin ${SKBUILD_SCRIPTS_DIR})
  set(share ${SKBUILD_DATA_DIR}/share)
else()
  set(bin ${CMAKE_INSTALL_BINDIR})
  set(share ${CMAKE_INSTALL_DATADIR})
endif()
install(TARGETS vgdlab DESTINATION ${bin})
install(DIRECTORY games DESTINATION ${share}/vgdlab)
# The pages are laid out as in the checkout, so that their links hold.
install(FILES README.md DESTINATION ${share}/doc/vgdlab)
install(DIRECTORY docs examples DESTINATION ${share}/doc/vgdlab)
install(DIRECTORY bench/results DESTINATION ${share}/doc/vgdlab/bench)
install(FILES ${PROJECT_BINARY_DIR}/vgdlab.1 DESTINATION ${share}/man/man1)
install(FILES cli/manual/completion.bash DESTINATION ${share}/bash-completion/completions RENAME vgdlab)
install(FILES cli/manual/completion.zsh DESTINATION ${share}/zsh/vendor-completions RENAME _vgdlab)
install(FILES cli/manual/completion.fish DESTINATION ${share}/fish/vendor_completions.d RENAME vgdlab.fish)

# ---- libvgdlab ----

# It exports the functions that the public headers declare, and nothing else.
set(functions "")
foreach(header include/vgdlab/errors.h include/vgdlab/vgdlab.h)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${header})
  file(READ ${header} text)
  string(REGEX MATCHALL "vg_[a-z_]+\\(" found "${text}")
  string(REPLACE "(" "" found "${found}")
  list(APPEND functions ${found})
endforeach()
set(exports ${PROJECT_BINARY_DIR}/libvgdlab.map)
file(CONFIGURE OUTPUT ${exports} CONTENT "{ global: ${functions}; local: *; };\n")

add_library(library SHARED $<TARGET_OBJECTS:vg_engine> $<TARGET_OBJECTS:vg_vgdl> $<TARGET_OBJECTS:vg_base>)
add_library(vgdlab::vgdlab ALIAS library)
set_target_properties(library PROPERTIES OUTPUT_NAME vgdlab EXPORT_NAME vgdlab VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR} LINK_DEPENDS ${exports} INSTALL_RPATH_USE_LINK_PATH ON)
target_include_directories(library INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
target_link_libraries(library PRIVATE PkgConfig::LUA PkgConfig::CJSON Threads::Threads m ${CMAKE_DL_LIBS})
target_link_options(library PRIVATE LINKER:--version-script=${exports},-Bsymbolic)
add_dependencies(product library)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/vgdlab)
file(RELATIVE_PATH prefix_from_pkgconfig ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
configure_file(cmake/vgdlab.pc.in vgdlab.pc @ONLY)
configure_package_config_file(cmake/vgdlab-config.cmake.in vgdlab-config.cmake
  INSTALL_DESTINATION ${package} PATH_VARS games)
write_basic_package_version_file(vgdlab-config-version.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS library EXPORT vgdlab-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/vgdlab TYPE INCLUDE)
install(EXPORT vgdlab-targets NAMESPACE vgdlab:: DESTINATION ${package})
install(FILES ${PROJECT_BINARY_DIR}/vgdlab-config.cmake ${PROJECT_BINARY_DIR}/vgdlab-config-version.cmake
  DESTINATION ${package})
install(FILES ${PROJECT_BINARY_DIR}/vgdlab.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# ---- The Debian package ----

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The vgdlab maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Runs games in the Video Game Description Language as GVGAI does, benchmarks agents\n\
on them, and generates levels that show their mechanics. It has the program,\nthe bundled games, and libvgdlab with its headers.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS openmpi-bin)
include(CPack)
