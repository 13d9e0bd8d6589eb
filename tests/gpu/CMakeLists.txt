add_test(NAME gpu.program
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_program.sh $<TARGET_FILE:octray>)
set_tests_properties(gpu.program PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)

if(NOT TARGET octray_gpu OR NOT EGL_INCLUDE_DIR)
  return()
endif()
foreach(name backend light march real_scenes)
  octray_test(${name} twins.c)
  target_link_libraries(test_gpu_${name} PRIVATE octray_gl_backend)
endforeach()

if(TARGET octray_viewer)
  add_test(NAME gpu.window COMMAND ${PROJECT_SOURCE_DIR}/tests/viewer/test_window.sh
                                   $<TARGET_FILE:octray> --backend gl)
  set_tests_properties(gpu.window PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
endif()
