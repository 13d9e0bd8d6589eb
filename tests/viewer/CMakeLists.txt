foreach(name app dynamic_resolution orbit overlay_mesh render_thread)
  octray_test(${name})
  target_link_libraries(test_viewer_${name} PRIVATE octray_app)
endforeach()
octray_test(threads)
target_link_libraries(test_viewer_threads PRIVATE octray_app test_project)

if(TARGET octray_viewer)
  add_test(NAME viewer.window
           COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/test_window.sh $<TARGET_FILE:octray>)
  set_tests_properties(viewer.window PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
  find_program(PYTHON python3)
  if(PYTHON)
    add_test(NAME viewer.editing COMMAND ${PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_editing.py
                                         $<TARGET_FILE:octray>)
    set_tests_properties(viewer.editing PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
  endif()
endif()
