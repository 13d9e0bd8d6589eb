add_library(octray_gl_backend STATIC fallback.c)
target_link_libraries(octray_gl_backend PUBLIC liboctray)
# Compiled even where it is not needed, so that it is checked.
add_library(octray_gl_absent OBJECT absent.c)
target_link_libraries(octray_gl_absent PRIVATE liboctray)

# The glad command names its own interpreter, which need not be the first python3 on the path.
# Version 1 has the same name, but no --reproducible.
find_program(GLAD_EXECUTABLE glad)
if(GLAD_EXECUTABLE AND OCTRAY_OPENGL)
  execute_process(COMMAND ${GLAD_EXECUTABLE} --help OUTPUT_VARIABLE glad_help ERROR_QUIET)
endif()
if(NOT glad_help MATCHES "--reproducible")
  message(STATUS "OCTRAY_OPENGL is off, or glad 2 was not found: "
                 "nothing that needs OpenGL is built")
  target_link_libraries(octray_gl_backend PRIVATE octray_gl_absent)
  return()
endif()

# Without a loader of its own, so that nothing links to a driver: the caller supplies the lookup.
set(glad ${PROJECT_BINARY_DIR}/generated/glad)
add_custom_command(
  OUTPUT ${glad}/src/gl.c ${glad}/include/glad/gl.h
  COMMAND ${GLAD_EXECUTABLE} --quiet --reproducible --api gl:core=3.3
          --extensions=GL_MESA_framebuffer_flip_y --out-path ${glad} c
  COMMENT "Generating the OpenGL loader"
  VERBATIM)
add_library(octray_glad STATIC ${glad}/src/gl.c)
target_include_directories(octray_glad SYSTEM PUBLIC ${glad}/include)
target_compile_options(octray_glad PRIVATE -w)

add_library(octray_gl STATIC program.c)
target_link_libraries(octray_gl PUBLIC liboctray octray_glad)

set(constants ${PROJECT_BINARY_DIR}/generated/shaders/constants.glsl)
add_executable(octray_write_constants write_constants.c)
target_include_directories(octray_write_constants PRIVATE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(octray_write_constants PRIVATE m)
set_target_properties(octray_write_constants PROPERTIES RUNTIME_OUTPUT_DIRECTORY .)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated/shaders)
add_custom_command(
  OUTPUT ${constants}
  COMMAND octray_write_constants ${constants}
  DEPENDS octray_write_constants
  VERBATIM)

# Lets the target's sources use `#include "shaders/NAME.inc"` as the initializer of a string.
# After PARTS come the files that the shaders include.
function(octray_embed_shaders target)
  cmake_parse_arguments(shaders "" "" PARTS ${ARGN})
  foreach(name IN LISTS shaders_UNPARSED_ARGUMENTS)
    set(input ${PROJECT_SOURCE_DIR}/shaders/${name})
    set(output ${PROJECT_BINARY_DIR}/generated/shaders/${name})
    set(script ${PROJECT_SOURCE_DIR}/cmake/embed.cmake)
    add_custom_command(
      OUTPUT ${output}.inc
      BYPRODUCTS ${output}
      COMMAND ${CMAKE_COMMAND} -DINPUT=${input} -DOUTPUT=${output} -P ${script}
      DEPENDS ${input} ${script} ${shaders_PARTS}
      VERBATIM)
    target_sources(${target} PRIVATE ${output}.inc)
  endforeach()
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endfunction()

# Only EGL's headers: the library is loaded at run time.
find_path(EGL_INCLUDE_DIR EGL/egl.h)
if(NOT EGL_INCLUDE_DIR)
  message(STATUS "EGL's headers were not found: octray is built without its OpenGL back end")
  target_link_libraries(octray_gl_backend PRIVATE octray_gl_absent)
  return()
endif()
target_sources(octray_gl_backend PRIVATE backend.c tile_atlas.c context.c node_upload.c scene_uniforms.c buffer_texture.c)
target_include_directories(octray_gl_backend SYSTEM PRIVATE ${EGL_INCLUDE_DIR})
target_link_libraries(octray_gl_backend PRIVATE octray_gl)
file(GLOB parts CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/shaders/*.glsl)
octray_embed_shaders(octray_gl_backend viewport.vert path.frag preview.frag data.frag gather.frag
                     PARTS ${parts} ${constants})
