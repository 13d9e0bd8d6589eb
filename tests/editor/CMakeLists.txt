add_library(test_desk STATIC desk.c)
target_link_libraries(test_desk PUBLIC test_support octray_editor)
foreach(name commands editor gestures guides line_history list_commands scene_colors still swatches
             tools)
  octray_test(${name})
  target_link_libraries(test_editor_${name} PRIVATE test_desk)
endforeach()
target_link_libraries(test_editor_still PRIVATE PkgConfig::IO_LIBRARIES)
