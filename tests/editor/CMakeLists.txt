# What the panels do.
foreach(name line_history list_commands scene_colors still swatches)
  octray_test(${name})
  target_link_libraries(test_editor_${name} PRIVATE octray_editor)
endforeach()
target_link_libraries(test_editor_still PRIVATE PkgConfig::IO_LIBRARIES)

# The core and the tools.
add_library(test_desk STATIC desk.c)
target_link_libraries(test_desk PUBLIC test_support octray_editor)
foreach(name editor tools gestures commands guides)
  octray_test(${name})
  target_link_libraries(test_editor_${name} PRIVATE test_desk)
endforeach()
