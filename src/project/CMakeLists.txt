add_library(octray_project STATIC origin.c)
target_link_libraries(octray_project PUBLIC octray_editor)
