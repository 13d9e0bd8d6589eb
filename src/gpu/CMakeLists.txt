# The glad command names its own interpreter, which need not be the first python3 on the path.
# Version 1 has the same name, but no --reproducible.
find_program(GLAD_EXECUTABLE glad)
if(GLAD_EXECUTABLE)
  execute_process(COMMAND ${GLAD_EXECUTABLE} --help OUTPUT_VARIABLE glad_help ERROR_QUIET)
endif()
if(NOT glad_help MATCHES "--reproducible")
  message(STATUS "glad 2 was not found: nothing that needs OpenGL is built")
  return()
endif()

# Without a loader of its own, so that nothing links to a driver: the caller supplies the lookup.
set(glad ${PROJECT_BINARY_DIR}/generated/glad)
add_custom_command(
  OUTPUT ${glad}/src/gl.c ${glad}/include/glad/gl.h
  COMMAND ${GLAD_EXECUTABLE} --quiet --reproducible --api gl:core=3.3 --extensions=
          --out-path ${glad} c
  COMMENT "Generating the OpenGL loader"
  VERBATIM)
add_library(octray_glad STATIC ${glad}/src/gl.c)
target_include_directories(octray_glad SYSTEM PUBLIC ${glad}/include)
target_compile_options(octray_glad PRIVATE -w)

add_library(octray_gpu STATIC program.c)
target_link_libraries(octray_gpu PUBLIC liboctray octray_glad)

# Lets the target's sources use `#include "shaders/NAME.inc"` as the initializer of a string.
function(octray_embed_shaders target)
  foreach(name IN LISTS ARGN)
    set(input ${PROJECT_SOURCE_DIR}/shaders/${name})
    set(output ${PROJECT_BINARY_DIR}/generated/shaders/${name}.inc)
    set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
    add_custom_command(
      OUTPUT ${output}
      COMMAND ${CMAKE_COMMAND} -DINPUT=${input} -DOUTPUT=${output} -P ${script}
      DEPENDS ${input} ${script}
      VERBATIM)
    target_sources(${target} PRIVATE ${output})
  endforeach()
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()
