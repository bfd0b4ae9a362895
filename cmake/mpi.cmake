# Open MPI. It is optional: without it, a run under mpirun names the package to install. Only its header is used
# here. base/ranks.c loads the library once it finds itself under a launcher, so nothing links to it.
option(VG_WITH_MPI "Spread generate, illuminate and bench over the ranks of mpirun, if Open MPI is found" ON)

function(vg_use_mpi target)
  if(VG_WITH_MPI)
    pkg_check_modules(OPENMPI QUIET ompi-c>=3)
  endif()
  if(VG_WITH_MPI AND OPENMPI_FOUND)
    target_include_directories(${target} SYSTEM PRIVATE ${OPENMPI_INCLUDE_DIRS})
    target_link_libraries(${target} PUBLIC ${CMAKE_DL_LIBS})
    target_compile_definitions(${target} PUBLIC VG_HAVE_MPI)
  else()
    message(STATUS "Building without MPI")
  endif()
endfunction()
