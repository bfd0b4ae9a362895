# The transformer's arithmetic. oneDNN is optional: without it, `train` uses its built-in products for wide
# models too, and names the package to install.
option(VG_WITH_DNNL "Take wide matrix products from oneDNN, if it is found" ON)

function(vg_use_matrix_kernels target)
  # One source is compiled for each instruction set, and the program picks a set when it runs.
  set(kernels ${PROJECT_SOURCE_DIR}/generators/model/kernels)
  set(plain -ffp-contract=fast -ftree-vectorize)
  set_source_files_properties(${kernels}/plain.c PROPERTIES COMPILE_OPTIONS "${plain}")
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    set_source_files_properties(${kernels}/avx2.c PROPERTIES COMPILE_OPTIONS "${plain};-mavx2;-mfma")
    set_source_files_properties(${kernels}/avx512.c PROPERTIES
      COMPILE_OPTIONS "${plain};-mavx512f;-mavx512dq;-mavx512bw;-mfma")
  endif()

  if(VG_WITH_DNNL)
    find_path(DNNL_INCLUDE_DIR dnnl.h)
    find_library(DNNL_LIBRARY dnnl)
  endif()
  if(VG_WITH_DNNL AND DNNL_INCLUDE_DIR AND DNNL_LIBRARY)
    get_filename_component(folder ${DNNL_LIBRARY} DIRECTORY)
    set_source_files_properties(${PROJECT_SOURCE_DIR}/generators/model/onednn.c PROPERTIES
      COMPILE_DEFINITIONS VG_ONEDNN_FOLDER="${folder}" INCLUDE_DIRECTORIES ${DNNL_INCLUDE_DIR})
    target_link_libraries(${target} PUBLIC ${CMAKE_DL_LIBS})
  else()
    message(STATUS "Building without DNNL")
  endif()
endfunction()
