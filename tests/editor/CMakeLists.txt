add_library(test_editor_fixture STATIC fixture.c)
target_link_libraries(test_editor_fixture PUBLIC test_support octray_editor)
foreach(name commands editor gestures line_history list_commands overlay render_export scene_colors
             swatches task tools)
  octray_test(${name})
  target_link_libraries(test_editor_${name} PRIVATE test_editor_fixture)
endforeach()
target_link_libraries(test_editor_render_export PRIVATE PkgConfig::IO_LIBRARIES)

add_test(NAME editor.call_graph
         COMMAND ${PROJECT_SOURCE_DIR}/tests/support/check_call_graph.sh
                 "$<TARGET_OBJECTS:octray_editor>" /commands/ /tools/ /overlay/ /editor.c)
set_tests_properties(editor.call_graph PROPERTIES SKIP_RETURN_CODE 77)
