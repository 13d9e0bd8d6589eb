add_library(octray_editor STATIC held_scene.c task.c)
target_link_libraries(octray_editor PUBLIC liboctray)
