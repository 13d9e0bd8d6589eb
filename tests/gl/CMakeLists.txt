add_test(NAME gl.program
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_program.sh $<TARGET_FILE:octray>)
set_tests_properties(gl.program PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)

if(NOT TARGET octray_gl OR NOT EGL_INCLUDE_DIR)
  return()
endif()
foreach(name backend light march real_scenes)
  octray_test(${name} parity.c)
  target_link_libraries(test_gl_${name} PRIVATE octray_gl_backend)
endforeach()

if(TARGET octray_viewer)
  add_test(NAME gl.window COMMAND ${PROJECT_SOURCE_DIR}/tests/viewer/test_window.sh
                                   $<TARGET_FILE:octray> --backend gl)
  set_tests_properties(gl.window PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endif()
