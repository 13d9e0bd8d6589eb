foreach(name app dynamic_resolution orbit overlay_mesh render_thread)
  octray_test(${name})
  target_link_libraries(test_viewer_${name} PRIVATE octray_app)
endforeach()
octray_test(threads)
target_link_libraries(test_viewer_threads PRIVATE octray_app test_project)

if(TARGET octray_viewer)
  octray_command_test(viewer.window ${CMAKE_CURRENT_SOURCE_DIR}/test_window.sh
                      $<TARGET_FILE:octray>)
  find_program(PYTHON python3)
  if(PYTHON)
    octray_command_test(viewer.editing ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_editing.py
                        $<TARGET_FILE:octray>)
  endif()
endif()
