# The Python package. It calls this library through ctypes, so one build serves every version of Python, and
# needs none of Python's headers. The linker keeps only the parts of the upper layers that are used, and none of
# those needs a graphics library.
file(GLOB sources CONFIGURE_DEPENDS native/*.c)
add_library(python_native MODULE ${sources} $<TARGET_OBJECTS:vg_engine>)
set_target_properties(python_native PROPERTIES OUTPUT_NAME vgdlab_python INSTALL_RPATH_USE_LINK_PATH ON)
target_link_libraries(python_native PRIVATE vg_render)
target_link_options(python_native PRIVATE LINKER:--as-needed,-Bsymbolic)

# Only pip installs it, or `cmake --install build --component python --prefix DIR`.
set(where COMPONENT python EXCLUDE_FROM_ALL)
install(TARGETS python_native DESTINATION vgdlab ${where})
install(DIRECTORY vgdlab DESTINATION . ${where} PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/games DESTINATION vgdlab ${where})
