# Puts text files inside a target, so that the program needs nothing beside it.
# vg_embed(TARGET PATTERN...) turns each matching file into a string: page.css becomes
# vg_embedded_page_css.

if(CMAKE_SCRIPT_MODE_FILE)
  file(READ ${INPUT} bytes HEX)
  string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${bytes}")
  file(WRITE ${OUTPUT} "const char ${SYMBOL}[] = {${bytes}0};\n")
  return()
endif()

function(vg_embed target)
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS ${ARGN})
  foreach(input ${inputs})
    get_filename_component(name ${input} NAME)
    string(MAKE_C_IDENTIFIER vg_embedded_${name} symbol)
    set(output ${PROJECT_BINARY_DIR}/embedded/${symbol}.c)
    add_custom_command(OUTPUT ${output} DEPENDS ${input} ${CMAKE_CURRENT_FUNCTION_LIST_FILE} VERBATIM
      COMMAND ${CMAKE_COMMAND} -DINPUT=${input} -DOUTPUT=${output} -DSYMBOL=${symbol}
              -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE})
    target_sources(${target} PRIVATE ${output})
  endforeach()
endfunction()
