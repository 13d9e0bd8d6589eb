octray_command_test(gl.program ${CMAKE_CURRENT_SOURCE_DIR}/test_program.sh
                    $<TARGET_FILE:octray>)

if(NOT TARGET octray_gl OR NOT EGL_INCLUDE_DIR)
  return()
endif()
foreach(name backend light march real_scenes)
  octray_test(${name} parity.c)
  target_link_libraries(test_gl_${name} PRIVATE octray_gl_backend)
endforeach()

if(TARGET octray_viewer)
  octray_command_test(gl.window ${PROJECT_SOURCE_DIR}/tests/viewer/test_window.sh
                      $<TARGET_FILE:octray> --backend gl)
endif()
