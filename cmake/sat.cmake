# The SAT solver. It is optional: without it, `solve` and `explore` name the package to install.
option(VG_WITH_CADICAL "Generate levels from patterns, if CaDiCaL is found" ON)

function(vg_use_sat_solver target)
  if(VG_WITH_CADICAL)
    find_path(CADICAL_INCLUDE_DIR ccadical.h)
    find_library(CADICAL_LIBRARY cadical)
  endif()
  if(VG_WITH_CADICAL AND CADICAL_INCLUDE_DIR AND CADICAL_LIBRARY)
    target_include_directories(${target} PRIVATE ${CADICAL_INCLUDE_DIR})
    # CaDiCaL is written in C++, and comes as a static library.
    target_link_libraries(${target} PUBLIC ${CADICAL_LIBRARY} $<IF:$<PLATFORM_ID:Darwin>,c++,stdc++>)
    target_compile_definitions(${target} PUBLIC VG_HAVE_CADICAL)
  else()
    message(STATUS "Building without CADICAL")
  endif()
endfunction()
